//! The question `terms`.

use num_bigint::BigUint;

use super::spins;
use super::spins::Spins;
use crate::filling::Budget;
use crate::polynomial::{BySector, Projections, Quantity};
use crate::system::{coupled, symbol};
use crate::table::{Quantum, Title, Weight};
use crate::work::{Cost, Meter, invalid};
use crate::{
    Caption, Cell, Column, Content, Control, Filter, HalfInt, Kind, Parity, Result, Role, System,
    Table, Total,
};

#[derive(Clone, Debug)]
enum Source {
    Configuration(System),
    Shell { twice_l: u64, n: u64 },
}

/// A question about LS terms and their multiplicities.
///
/// ```
/// let terms = jcount::Terms::of(&"2p3".parse()?).count()?;
/// let symbols: Vec<_> = terms.rows().map(|row| row[3].to_string()).collect();
/// assert_eq!(symbols, ["2P", "2D", "4S"]);
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is counted until `count` is called"]
pub struct Terms {
    source: Source,
    seniority: bool,
    levels: bool,
    filter: Filter,
    control: Control,
}

impl Terms {
    /// The terms of a configuration of whole nl subshells or supershells.
    ///
    /// ```
    /// let terms = jcount::Terms::of(&"4f7".parse()?).count()?;
    /// assert_eq!(terms.total("total_terms"), Some(&119u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn of(configuration: &System) -> Terms {
        Terms::new(Source::Configuration(configuration.clone()))
    }

    /// The terms of `n` fermions of spin 1/2 in an orbit `l`, which may be a half-integer: the
    /// quantum Hall sphere, or one j shell with isospin.
    ///
    /// ```
    /// let terms = jcount::Terms::shell("7/2".parse()?, 2)?.count()?;
    /// assert_eq!(terms.total("total_terms"), Some(&8u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn shell(l: HalfInt, n: u64) -> Result<Terms> {
        let twice_l = l.as_spin().map_err(|error| error.within("l"))?;
        if n > 2 * (twice_l + 1) {
            return Err(invalid!(
                "cannot put {n} fermions of spin 1/2 in l = {l}: it holds at most {}",
                2 * (twice_l + 1)
            ));
        }
        Ok(Terms::new(Source::Shell { twice_l, n }))
    }

    /// Splits the terms of one open subshell by seniority, in a column `v`.
    ///
    /// ```
    /// assert_eq!(jcount::Terms::of(&"3d3".parse()?).seniority().count()?.len(), 8);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn seniority(self) -> Terms {
        Terms { seniority: true, ..self }
    }

    /// Splits each term by `J`, and names each level as NIST does in a column `level`: `3P*<2>`.
    ///
    /// ```
    /// let table = jcount::Terms::of(&"2s 2p".parse()?).levels().count()?;
    /// assert_eq!(table.cell(3, 5).unwrap().to_string(), "3P*<2>");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn levels(self) -> Terms {
        Terms { levels: true, ..self }
    }

    /// Keeps some of the rows, or gives only their totals.
    ///
    /// ```
    /// let quartets = jcount::Filter::new().s(jcount::HalfInt::from_twice(3));
    /// assert_eq!(jcount::Terms::of(&"3d3".parse()?).filter(quartets).count()?.len(), 2);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn filter(self, filter: Filter) -> Terms {
        Terms { filter, ..self }
    }

    /// Sets the threads and the progress callback.
    ///
    /// ```
    /// let stop = jcount::Control::new().progress(|_| false);
    /// assert!(jcount::Terms::of(&"6h11".parse()?).control(stop).count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn control(self, control: Control) -> Terms {
        Terms { control, ..self }
    }

    /// Counts. The columns are `v` (with seniority), `parity` (unless l is a half-integer), `S`, `L`,
    /// `term` and `count`, and zeros are left out. The totals are `total_terms` and `total_levels`.
    ///
    /// ```
    /// let terms = jcount::Terms::of(&"3d2".parse()?).count()?;
    /// assert_eq!(terms.total("total_levels"), Some(&9u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let mut table = self.table()?;
        let (mut sources, mut cost, mut works) =
            (self.sources()?.peekable(), Cost::default(), Vec::new());
        let mut budget = Budget::new();
        while let Some((v, source)) = sources.next() {
            let pieces = match &source {
                &Source::Shell { twice_l, n } => vec![Spins::of_shell(twice_l, n)?],
                Source::Configuration(system) => {
                    system.members().iter().try_for_each(spins::check)?;
                    system
                        .pieces()
                        .iter()
                        .map(|piece| Spins::of(piece, &mut budget))
                        .collect::<Result<_>>()?
                }
            };
            // The pieces of a list have one set of rows between them.
            let own = pieces.iter().map(|piece| piece.cost);
            let own = Cost {
                nanos: own.clone().map(|cost| cost.nanos).sum(),
                bytes: own.map(|cost| cost.bytes).fold(0.0, f64::max),
            };
            cost = cost + own + Cost { nanos: 0.0, bytes: 5e3 * pieces.len() as f64 };
            let what = format_args!("the table of terms of {}", table.system());
            cost.check_part(
                sources.peek().is_none(),
                what,
                "Take fewer particles, or ask for the levels",
            )?;
            works.push((v, pieces));
        }
        let (meter, mut fewer, mut rows) =
            (self.control.meter(cost), Vec::<BySector>::new(), Vec::new());
        for (v, pieces) in works {
            let by_spin = summed(&pieces, &meter)?;
            let own: Vec<_> = by_spin
                .iter()
                .enumerate()
                .map(|(step, all)| all.without(fewer.get(step)))
                .collect();
            for parity in Parity::BOTH {
                for (twice_s, both) in (self.particles() % 2..).step_by(2).zip(&own) {
                    let each = both.get(parity).into_iter().flat_map(Projections::all_levels);
                    rows.extend(each.map(|(l, count)| (v, parity, (twice_s, l.0 as u64), count)));
                }
            }
            fewer = by_spin;
        }
        let js = |(twice_s, twice_l): (u64, u64)| twice_s.min(twice_l) + 1;
        if self.levels {
            let levels = rows.iter().map(|row| js(row.2) as f64).sum();
            Cost::rows(levels, 4.0).check(
                format_args!("the table of levels of {}", table.system()),
                "Leave --levels out",
            )?;
        }
        let (terms, levels) =
            (rows.iter().map(|row| &row.3).sum(), rows.iter().map(|row| &row.3 * js(row.2)).sum());
        rows.into_iter()
            .for_each(|(v, parity, spins, count)| self.push(&mut table, v, parity, spins, count));
        table.set_totals([(Total::Terms, terms), (Total::Levels, levels)]);
        if let Source::Configuration(system) = &self.source {
            system.describe(&mut table, "parents", &self.control)?;
        }
        Ok(table.filtered(&self.filter))
    }

    /// Adds a term, or each of its levels.
    fn push(
        &self,
        table: &mut Table,
        v: Option<u64>,
        parity: Parity,
        spins: (u64, u64),
        count: BigUint,
    ) {
        let (name, label) = (symbol(spins), |twice: u64| Cell::Label(HalfInt(twice.into())));
        let parity = table.column_of(Quantum::Parity).map(|_| parity);
        let labels = v
            .map(Cell::whole)
            .into_iter()
            .chain(parity.map(Cell::Parity))
            .chain([label(spins.0), label(spins.1)]);
        if !self.levels {
            return table.push_row(labels.chain([Cell::Text(name), Cell::Count(count)]).collect());
        }
        for twice_j in coupled(spins.0, spins.1) {
            let level = format!(
                "{name}{}<{}>",
                if parity == Some(Parity::Odd) { "*" } else { "" },
                label(twice_j)
            );
            let rest = [
                label(twice_j),
                Cell::Text(name.clone()),
                Cell::Text(level),
                Cell::Count(count.clone()),
            ];
            table.push_row(labels.clone().chain(rest).collect());
        }
    }

    fn particles(&self) -> u64 {
        match &self.source {
            Source::Configuration(system) => system.particles(),
            Source::Shell { n, .. } => *n,
        }
    }

    /// The table, still without rows, once the filter is known to fit it.
    fn table(&self) -> Result<Table> {
        let (name, title, n, whole_l, notes) = match &self.source {
            Source::Configuration(system) => {
                (system.name(), system.markup(), system.particles(), true, system.notes.clone())
            }
            &Source::Shell { twice_l, n } => {
                let l = HalfInt(twice_l.into());
                (
                    format!("-l {l} -N {n}"),
                    format!("*l* = {l}, *N* = {n}"),
                    n,
                    l.is_whole(),
                    Vec::new(),
                )
            }
        };
        let labels = [self.seniority.then(Column::seniority), whole_l.then(Column::parity)];
        let layout = labels.into_iter().chain([
            Some(Column::new("S", Role::Label, Content::Momentum).picked_by(Quantum::S)),
            Some(
                Column::new(
                    "L",
                    if self.levels { Role::Label } else { Role::Axis },
                    Content::Momentum,
                )
                .picked_by(Quantum::L),
            ),
            self.levels.then(|| Column::axis(Quantity::Levels)),
            Some(Column::detail("term", Content::Symbol)),
            self.levels.then(|| Column::detail("level", Content::Symbol)),
            Some(Column::count(if self.levels { "levels" } else { "terms" })),
        ]);
        let mut table = Table::new(name, Kind::Distribution, layout.flatten().collect());
        table.title = Title::Given(Caption::new(title));
        notes.into_iter().for_each(|note| table.note(note));
        table.sums = match self.levels {
            true => &[(Total::Levels, Weight::One)],
            false => &[(Total::Terms, Weight::One), (Total::Levels, Weight::Levels)],
        };
        if !self.levels && self.filter.span(Quantum::J).is_some() {
            return Err(invalid!("a term has no J to pick by: give --levels too"));
        }
        self.filter.fit(&mut table, &self.control)?;
        self.filter.require_kind(Quantum::S, n % 2 == 0)?;
        self.filter.require_kind(Quantum::J, !whole_l || n % 2 == 0)?;
        self.filter.require_kind(Quantum::L, whole_l || n % 2 == 0)?;
        Ok(table)
    }

    fn new(source: Source) -> Terms {
        Terms {
            source,
            seniority: false,
            levels: false,
            filter: Filter::new(),
            control: Control::new(),
        }
    }

    /// The source itself, or with v particles for each seniority v.
    fn sources(&self) -> Result<Box<dyn Iterator<Item = (Option<u64>, Source)> + '_>> {
        Ok(match &self.source {
            source if !self.seniority => Box::new([(None, source.clone())].into_iter()),
            Source::Configuration(system) => Box::new(
                system.by_seniority()?.map(|(v, system)| (Some(v), Source::Configuration(system))),
            ),
            &Source::Shell { twice_l, .. } if twice_l % 2 == 1 => {
                return Err(invalid!(
                    "l = {} has no seniority, since no pair has S = L = 0: it needs a whole l",
                    HalfInt(twice_l.into())
                ));
            }
            &Source::Shell { twice_l, n } => {
                let most = n.min(2 * (twice_l + 1) - n);
                Box::new(
                    (most % 2..=most)
                        .step_by(2)
                        .map(move |n| (Some(n), Source::Shell { twice_l, n })),
                )
            }
        })
    }
}

/// The multiplets of each S in all the pieces, from the lowest.
fn summed(pieces: &[Spins], meter: &Meter) -> Result<Vec<BySector>> {
    if let [only] = pieces {
        return only.run(meter);
    }
    pieces.chunks(256).try_fold(Vec::new(), |sums, some| {
        let mut all = meter.map(some, |piece| piece.run(meter))?;
        all.push(sums);
        let of_spin = |step| {
            BySector::sum(
                &all.iter().filter_map(|own| own.get(step).cloned()).collect::<Vec<_>>(),
                meter,
            )
        };
        (0..all.iter().map(Vec::len).max().unwrap_or(0)).map(of_spin).collect()
    })
}
