//! The tables of `energies`: the traces of the V_L, the mean energies, and the matrices.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{label, root_cells, root_columns};
use crate::numbers::{gcd, lowest_terms};
use crate::parentage::checked::CheckedShell;
use crate::parentage::matrix::{Matrix, product};
use crate::parentage::notation::Interaction;
use crate::parentage::pair_matrices::raw_matrices;
use crate::parentage::plan::{BasisPlan, Levels};
use crate::parentage::question::Energies;
use crate::parentage::traces::{self, Traces};
use crate::polynomial::Quantity;
use crate::table::Quantum;
use crate::work::setting::{J, L};
use crate::work::{Cost, Remedy};
use crate::{Caption, Cell, Column, Content, HalfInt, Kind, Result, Role, Table};

fn pair_column() -> Column {
    Column::new("L", Role::Label, Content::Momentum).picked_by(Quantum::L)
}

impl Energies {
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
        let (CheckedShell { shell, span, mut draft }, spins) =
            self.checked(Kind::Spectrum, layout)?;
        let each = traces::cost(shell);
        let values = span
            .map_or(f64::MAX, |span| span.len() as f64)
            .min(shell.gaussian().size().top / 2.0 + 1.0);
        let (rows, words) = (values * spins.len() as f64, shell.twice_j as f64 / 8.0 + 1.0);
        let kept = if self.pairs.is_some() {
            Cost::rows(rows, words)
        } else {
            Cost::rows(2.0 * rows, words) + Cost::time(rows * 200.0 * words)
        };
        let cost = Cost { nanos: each.nanos * spins.len() as f64, ..each } + kept;
        // With pair energies, the table has no column L to pick by.
        let remedies = [
            Remedy::Give(L, "fewer pair spins"),
            Remedy::Give(J, "fewer levels"),
            Remedy::Other("count the levels instead"),
        ];
        cost.ensure_fits(
            format_args!("the table of traces of {}", self.system),
            &remedies[usize::from(self.pairs.is_some())..],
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
                draft.push_row(vec![
                    Cell::Label(at),
                    Cell::Count(count),
                    Cell::fraction(mean),
                    value,
                ]);
            }
            return Ok(draft.finish());
        }
        let found = meter.map(levels, |(place, (at, count))| {
            let own = spins.iter().zip(&all).filter(|(_, own)| !own.above[place].is_zero());
            let traces =
                own.map(|(&l, own)| (l, lowest_terms(own.above[place].clone(), own.below.clone())));
            meter.tick(0.0)?;
            Ok(rows_of(at, &count, &traces.collect::<Vec<_>>()))
        })?;
        let formulas: Vec<_> = found.iter().filter_map(|own| own.1.as_deref()).collect();
        // With some L left out, a formula would lack terms.
        if self.filter.span(Quantum::L).is_none() && !formulas.is_empty() {
            let column = Column::detail("formulas", Content::Equations);
            draft.remarks.described_text(column, formulas.join("\n"));
        }
        found.into_iter().flat_map(|own| own.0).for_each(|row| draft.push_row(row));
        Ok(draft.finish())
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
        let (CheckedShell { shell, span, mut draft }, spins) =
            self.checked(Kind::Listing, layout.collect())?;
        let each = || spins.iter().map(|&l| Interaction::from([(l, BigRational::one())])).collect();
        let interactions = self.pairs.clone().map_or_else(each, |pairs| vec![pairs]);
        // Only the seniority basis is the same for holes as for particles.
        let built = if shell.has_seniority() { shell.fewest() } else { shell };
        let plan = BasisPlan::new(built, Levels::All, span, &self.control)?;
        let cost = plan.with_matrices(&interactions);
        cost.ensure_fits("this matrix", plan.remedies())?;
        let (meter, is_of_holes) = (self.control.meter(cost), built != shell);
        let blocks = raw_matrices(&plan, &interactions, cost.nanos - plan.nanos(), &meter)?;
        let is_wanted = |j| span.is_none_or(|span| span.contains(HalfInt::from_twice(j)));
        let jobs = blocks
            .iter()
            .filter(|own| is_wanted(own.0.j))
            .flat_map(|(block, all)| all.iter().enumerate().map(move |own| (block, own)));
        let rows = meter.map(jobs, |(block, (index, raw))| {
            let (states, size, mut rows) = (&block.states, block.len(), Vec::new());
            let shifts =
                interactions[index].iter().map(|(&l, energy)| shell.hole_shift(l) * energy);
            let shift = if is_of_holes { shifts.sum() } else { BigRational::zero() };
            let raw = Matrix::sum([size; 2], vec![raw.clone(), states.gram.clone().times(&shift)]);
            let matrix = states.orthogonal.dot_rows(&raw).dot_rows(&states.orthogonal);
            let square = product([&matrix.scale; 2]);
            for [a, b] in (0..size).flat_map(|a| (a..size).map(move |b| [a, b])) {
                let integer = &matrix.integers(a)[b];
                // The sum for given pair energies keeps its diagonal, so that every level is seen.
                if integer.is_zero() && (a != b || self.pairs.is_none()) {
                    continue;
                }
                // Between holes, the elements that change the seniority by 2 change their sign.
                let flips = is_of_holes && block.seniorities[a].abs_diff(block.seniorities[b]) == 2;
                let integer = if flips != matrix.scale.is_negative() { &-integer } else { integer };
                let mut row = vec![label(block.j)];
                row.extend(self.pairs.is_none().then(|| label(spins[index] as i64)));
                row.extend([a, b].map(|place| Cell::whole(place as u64 + 1)));
                row.extend(root_cells(
                    integer,
                    &product([&square, &states.weights[a], &states.weights[b]]),
                ));
                rows.push(row);
            }
            meter.tick(0.0)?;
            Ok(rows)
        })?;
        rows.into_iter().flatten().for_each(|row| draft.push_row(row));
        Ok(draft.finish())
    }

    /// The checked question for a table that has J and these columns, and the doubled L that it needs.
    fn checked(&self, kind: Kind, layout: Vec<Column>) -> Result<(CheckedShell, Vec<u64>)> {
        let layout = [vec![Column::axis(Quantity::Levels)], layout].concat();
        let mut checked =
            CheckedShell::new(&self.system, kind, layout, &self.filter, &self.control)?;
        let spins = checked.pair_spins(self.pairs.as_ref(), &self.filter)?;
        Ok((checked, spins))
    }
}

/// Brings the sum of the traces times their pair energies over one denominator. It gives the factor
/// for the numerators of each L, and that denominator.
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
