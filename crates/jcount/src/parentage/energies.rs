//! The question `energies`.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::checked::{self, label, root_columns};
use super::matrices::matrices;
use super::notation::{self, Interaction, listing};
use super::traces::{self, Traces, pair_spins};
use crate::numbers::{gcd, lowest_terms};
use crate::polynomial::Quantity;
use crate::shell::Shell;
use crate::table::Quantum;
use crate::work::{Cost, invalid};
use crate::{
    Caption, Cell, Column, Content, Control, Filter, HalfInt, Kind, Result, Role, System, Table,
};

/// A question about V_L, the projector on the pair spin L summed over all pairs of one j shell.
///
/// ```
/// let table = jcount::Energies::of(&"(7/2)^3".parse()?).count()?;
/// assert!(table.about()[0].1.to_string().starts_with("E(3/2) = 9/14 V2 + 33/14 V4"));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is computed until `count` or `matrix` is called"]
pub struct Energies {
    system: System,
    pairs: Option<Interaction>,
    filter: Filter,
    control: Control,
}

fn pair_column() -> Column {
    Column::new("L", Role::Label, Content::Momentum).picked_by(Quantum::L)
}

impl Energies {
    /// Of fermions or bosons in one shell, such as `(9/2)^4`.
    ///
    /// ```
    /// assert!(jcount::Energies::of(&"(7/2)^2 (5/2)^2".parse()?).count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn of(shell: &System) -> Energies {
        Energies {
            system: shell.clone(),
            pairs: None,
            filter: Filter::new(),
            control: Control::new(),
        }
    }

    /// Sums the V_L with these pair energies, like `0=-3.11,2=1/3`. Decimals are exact, and an energy
    /// that is not given is 0.
    ///
    /// ```
    /// let table = jcount::Energies::of(&"(7/2)^3".parse()?).pairs("2=1.4")?.count()?;
    /// assert_eq!(table.cell(0, 2).unwrap().to_string(), "9/10");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn pairs(self, energies: &str) -> Result<Energies> {
        Ok(Energies { pairs: Some(notation::parse(energies)?), ..self })
    }

    /// Keeps some J, or some L.
    ///
    /// ```
    /// let energies = jcount::Energies::of(&"(9/2)^4".parse()?).filter(jcount::Filter::new().j(0).l(0));
    /// assert_eq!(energies.count()?.cell(0, 3).unwrap().to_string(), "8/5");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn filter(self, filter: Filter) -> Energies {
        Energies { filter, ..self }
    }

    /// Sets the threads and the progress callback.
    ///
    /// ```
    /// let stop = jcount::Control::new().progress(|_| false);
    /// assert!(jcount::Energies::of(&"(7/2)^4".parse()?).control(stop).count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn control(self, control: Control) -> Energies {
        Energies { control, ..self }
    }

    /// The `trace` of each V_L over the `count` levels of each J, and its `mean`, without the zeros.
    /// With pair energies, each J has its `mean` energy, and that as a `value`.
    ///
    /// ```
    /// let table = jcount::Energies::of(&"(9/2)^4".parse()?).count()?;
    /// assert_eq!(table.columns(), ["J", "L", "count", "trace", "mean"]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let (count, mean) =
            (Column::detail("count", Content::Count), Column::detail("mean", Content::Fraction));
        let layout = match self.pairs {
            Some(_) => vec![
                count,
                mean,
                Column::new("value", Role::Value, Content::Double)
                    .captioned(Caption::marked("mean energy")),
            ],
            None => {
                let mean =
                    mean.with_role(Role::Value).captioned(Caption::marked("mean number of pairs"));
                vec![pair_column(), count, Column::detail("trace", Content::Fraction), mean]
            }
        };
        let (shell, spins, mut table) = self.table(Kind::Spectrum, layout)?;
        let (each, span) = (traces::cost(shell), self.filter.span(Quantum::J));
        let values = span
            .map_or(f64::MAX, |span| span.len() as f64)
            .min(shell.gaussian().size().top / 2.0 + 1.0);
        let (rows, words) = (values * spins.len() as f64, shell.twice_j as f64 / 8.0 + 1.0);
        let kept = if self.pairs.is_some() {
            Cost::rows(rows, words)
        } else {
            Cost::rows(2.0 * rows, words) + Cost::time(rows * 500.0 * words)
        };
        let cost = Cost { nanos: each.nanos * spins.len() as f64, ..each } + kept;
        cost.check(
            format_args!("the table of traces of {}", self.system),
            "Ask for fewer with -L and -J, or for the levels",
        )?;
        let (states, meter) = (shell.states(&self.control)?, self.control.meter(cost));
        let (js, counts): (Vec<_>, Vec<_>) = states
            .all_levels()
            .filter(|(at, _)| span.is_none_or(|span| span.contains(*at)))
            .unzip();
        let all = meter.map(&spins, |&l| traces::traces(shell, &states, l, &js, &meter))?;
        let levels = js.into_iter().zip(counts).enumerate();
        if let Some(pairs) = &self.pairs {
            let (factors, below) = over_one_denominator(&all, spins.iter().map(|l| &pairs[l]));
            for (place, (at, count)) in levels {
                let sum =
                    all.iter().zip(&factors).map(|(own, factor)| &own.above[place] * factor).sum();
                let mean = lowest_terms(sum, &below * BigInt::from(count.clone()));
                let value = Cell::double(mean.to_f64().unwrap_or(f64::NAN));
                table.push_row(vec![
                    Cell::Label(at),
                    Cell::Count(count),
                    Cell::fraction(mean),
                    value,
                ]);
            }
            return Ok(table);
        }
        let found = meter.map(levels, |(place, (at, count))| {
            let own = spins.iter().zip(&all).filter(|(_, own)| !own.above[place].is_zero());
            let traces =
                own.map(|(&l, own)| (l, lowest_terms(own.above[place].clone(), own.below.clone())));
            meter.tick(0.0)?;
            Ok(rows_of(at, &count, &traces.collect::<Vec<_>>()))
        })?;
        let formulas: Vec<_> = found.iter().filter_map(|own| own.1.as_deref()).collect();
        // With some L left out, they would be wrong.
        let are_whole = self.filter.span(Quantum::L).is_none() && !formulas.is_empty();
        if are_whole {
            let column = Column::detail("formulas", Content::Equations);
            table.push_about(column, Cell::Text(formulas.join("\n")));
        }
        found.into_iter().flat_map(|own| own.0).for_each(|row| table.push_row(row));
        Ok(table)
    }

    /// The matrix of each V_L between the levels of each J, in the basis of [`Cfp`](crate::Cfp): `row` and
    /// `column` from 1, on and above the diagonal, with `sign`, `square` and `value`. Zeros are left out.
    /// With pair energies there is one matrix for each J, and no L.
    ///
    /// ```
    /// let energies = jcount::Energies::of(&"(9/2)^3".parse()?).filter(jcount::Filter::new().j("9/2".parse::<jcount::HalfInt>()?));
    /// assert_eq!(energies.matrix()?.cell(2, 5).unwrap().to_string(), "13/528");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn matrix(&self) -> Result<Table> {
        let places = ["row", "column"].map(|name| Column::new(name, Role::Label, Content::Whole));
        let layout =
            self.pairs.is_none().then(pair_column).into_iter().chain(places).chain(root_columns());
        let (shell, spins, mut table) = self.table(Kind::Listing, layout.collect())?;
        if self.control.is_for_plot() {
            return Err(invalid!("a matrix has no plot: leave --matrix out"));
        }
        let each = || spins.iter().map(|&l| Interaction::from([(l, BigRational::one())])).collect();
        let interactions = self.pairs.clone().map_or_else(each, |pairs| vec![pairs]);
        let keeps_diagonal = self.pairs.is_some();
        for own in matrices(
            shell,
            &interactions,
            keeps_diagonal,
            self.filter.span(Quantum::J),
            &self.control,
        )? {
            let l = self.pairs.is_none().then(|| label(spins[own.interaction] as i64));
            let place = own.place.map(|place| Cell::whole(place as u64 + 1));
            table.push_row(
                [label(own.j)].into_iter().chain(l).chain(place).chain(own.cells).collect(),
            );
        }
        Ok(table)
    }

    /// The shell, the doubled L that are asked for, and the table without its rows.
    fn table(&self, kind: Kind, layout: Vec<Column>) -> Result<(Shell, Vec<u64>, Table)> {
        let (shell, layout) =
            (Shell::of(&self.system)?, [vec![Column::axis(Quantity::Levels)], layout].concat());
        let mut table = checked::table(&self.system, kind, layout, &self.filter, &self.control)?;
        self.filter.require_kind(Quantum::L, true)?;
        let (mut spins, asked) = (pair_spins(shell), self.filter.span(Quantum::L));
        if let Some(pairs) = &self.pairs {
            if let Some(l) = pairs.keys().find(|l| !spins.contains(l)) {
                return Err(invalid!(
                    "no pair of {} has L = {}: choose from {}. Haldane's m is 2j - L",
                    self.system,
                    l / 2,
                    listing(&spins)
                ));
            }
            let missing: Vec<_> = spins.extract_if(.., |l| !pairs.contains_key(l)).collect();
            table.notes.extend(
                (!missing.is_empty()).then(|| {
                    format!("the pair energy is taken as 0 for L = {}", listing(&missing))
                }),
            );
            let given: Vec<_> =
                pairs.iter().map(|(l, energy)| format!("V{} = {energy}", l / 2)).collect();
            table.about.push(("pairs", Cell::Text(given.join(", "))));
        }
        spins.retain(|&l| asked.is_none_or(|span| span.contains(HalfInt(l.into()))));
        Ok((shell, spins, table))
    }
}

/// What each L's numerators are multiplied by, and the denominator of the sum.
fn over_one_denominator<'a>(
    all: &[Traces],
    energies: impl Iterator<Item = &'a BigRational>,
) -> (Vec<BigInt>, BigInt) {
    let each: Vec<_> = all
        .iter()
        .zip(energies)
        .map(|(own, energy)| (energy.numer(), &own.below * energy.denom()))
        .collect();
    let below = each.iter().fold(BigInt::one(), |all, (_, own)| {
        own / BigInt::from(gcd(all.magnitude(), own.magnitude())) * all
    });
    (each.iter().map(|(above, own)| &below / own * *above).collect(), below)
}

/// The rows of one J, and its energy as a formula if it has one level.
fn rows_of(
    at: HalfInt,
    count: &BigUint,
    traces: &[(u64, BigRational)],
) -> (Vec<Vec<Cell>>, Option<String>) {
    let rows = traces.iter().map(|(l, trace)| {
        let shared = gcd(trace.numer().magnitude(), count);
        let mean = BigRational::new_raw(
            trace.numer() / BigInt::from(shared.clone()),
            trace.denom() * BigInt::from(count / shared),
        );
        vec![
            Cell::Label(at),
            label(*l as i64),
            Cell::Count(count.clone()),
            Cell::fraction(trace.clone()),
            Cell::fraction(mean),
        ]
    });
    let terms = traces.iter().map(|(l, trace)| {
        if trace.is_one() { format!("V{}", l / 2) } else { format!("{trace} V{}", l / 2) }
    });
    let formula = count.is_one().then(|| {
        format!("E({at}) = {}", terms.reduce(|a, b| format!("{a} + {b}")).unwrap_or("0".into()))
    });
    (rows.collect(), formula)
}
