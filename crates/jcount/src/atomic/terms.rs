//! LS terms, from a second projection and a second difference.
//!
//! The states with u electrons of spin up are a polynomial in M_L. Less those with u + 1, they are
//! the multiplets of spin S = u - N/2, whose differences in M_L are the terms.

use num_bigint::BigUint;

use crate::filling::{Budget, Filling, Fold, IndependentParts, Orbit};
use crate::polynomial::{BySector, Projections, Size};
use crate::shell::{PricedShells, Shell};
use crate::system::{Group, Subshell};
use crate::table::{Quantum, Title, Weight};
use crate::text::ATOMIC_LETTERS;
use crate::work::{Cost, Meter, invalid, limits, too_large};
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
        let (has_parity, mut sources) =
            (table.column_of(Quantum::Parity).is_some(), self.sources()?.peekable());
        let (mut budget, mut cost, mut works) = (Budget::new(), Cost::default(), Vec::new());
        while let Some((v, source)) = sources.next() {
            let work = Spins::new(&source, &mut budget)?;
            cost = cost + work.cost;
            cost.check_part(
                sources.peek().is_none(),
                format_args!("the table of terms of {}", table.system()),
                "Take fewer particles, or ask for the levels",
            )?;
            works.push((v, work));
        }
        let (meter, mut terms, mut levels) =
            (self.control.meter(cost), BigUint::ZERO, BigUint::ZERO);
        let mut fewer: Vec<BySector> = Vec::new();
        for (v, work) in works {
            let by_spin = work.run(&meter)?;
            let own: Vec<_> = by_spin
                .iter()
                .enumerate()
                .map(|(step, all)| all.without(fewer.get(step)))
                .collect();
            for parity in Parity::BOTH {
                let labels: Vec<_> = v
                    .map(Cell::whole)
                    .into_iter()
                    .chain(has_parity.then_some(Cell::Parity(parity)))
                    .collect();
                for (step, both) in own.iter().enumerate() {
                    let s = HalfInt(i128::from(work.particles % 2) + 2 * step as i128);
                    for (l, count) in both.get(parity).into_iter().flat_map(Projections::all_levels)
                    {
                        terms += &count;
                        levels += &count * (s.min(l).0 as u128 + 1);
                        table.push_row(
                            [
                                &labels[..],
                                &[Cell::Label(s), Cell::Label(l), symbol(s, l), Cell::Count(count)],
                            ]
                            .concat(),
                        );
                    }
                }
            }
            fewer = by_spin;
        }
        table.set_totals([(Total::Terms, terms), (Total::Levels, levels)]);
        Ok(table.filtered(&self.filter))
    }

    /// The table, still without rows, once the filter is known to fit it.
    fn table(&self) -> Result<Table> {
        let (name, title, n, whole_l, notes) = match &self.source {
            Source::Configuration(system) => {
                let electrons = system.groups.iter().map(|group| group.particles % 2).sum();
                (system.to_string(), system.markup(), electrons, true, system.notes.clone())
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
        let layout = labels.into_iter().flatten().chain([
            Column::new("S", Role::Label, Content::Momentum).picked_by(Quantum::S),
            Column::new("L", Role::Axis, Content::Momentum).picked_by(Quantum::L),
            Column::detail("term", Content::Symbol),
            Column::count("terms"),
        ]);
        let mut table = Table::new(name, Kind::Distribution, layout.collect());
        (table.title, table.notes) = (Title::Given(Caption::new(title)), notes);
        table.sums = &[(Total::Terms, Weight::One), (Total::Levels, Weight::Levels)];
        self.filter.fit(&mut table, &self.control)?;
        self.filter.require_kind(Quantum::S, n % 2 == 0)?;
        self.filter.require_kind(Quantum::L, whole_l || n % 2 == 0)?;
        Ok(table)
    }

    fn new(source: Source) -> Terms {
        Terms { source, seniority: false, filter: Filter::new(), control: Control::new() }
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

fn symbol(s: HalfInt, l: HalfInt) -> Cell {
    let letter = ATOMIC_LETTERS.chars().nth(l.0 as usize / 2).filter(|_| l.is_whole());
    Cell::Text(format!(
        "{}{}",
        s.0 + 1,
        letter.map_or_else(|| format!("[{l}]"), |letter| letter.to_uppercase().to_string())
    ))
}

/// For each open group, a priced polynomial for each M_S, from the largest down to 0 or 1/2.
struct Spins {
    /// With each group, twice its largest M_S.
    groups: Vec<(usize, Vec<IndependentParts>)>,
    particles: u64,
    cost: Cost,
}

impl Spins {
    fn new(source: &Source, budget: &mut Budget) -> Result<Spins> {
        let mut spins = Spins { groups: Vec::new(), particles: 0, cost: Cost::default() };
        match source {
            &Source::Shell { twice_l, n } => {
                spins.push(n, twice_l + 1, |up| one_orbit(twice_l, up, n - up))?
            }
            Source::Configuration(system) => {
                for group in &system.groups {
                    let mut named = group
                        .members
                        .iter()
                        .chain(group.conditions.iter().map(|condition| &condition.subshell));
                    if let Some(split) = named.find(|member| {
                        member.twice_j.is_some() && (member.l != Some(0) || system.bosons)
                    }) {
                        return Err(invalid!(
                            "LS terms need whole nl subshells, and {split} has a j: ask for its \
                             levels, or use terms -l L -N N"
                        ));
                    }
                    let n = group.particles;
                    spins.push(n, group.capacity() / 2, |up| match group.members[..] {
                        [Subshell { l: Some(l), .. }] => one_orbit(2 * l, up, n - up),
                        _ => Ok(IndependentParts::of(vec![Fold::new(shared(group, up), budget)?])),
                    })?;
                    if spins.groups.last().is_some_and(|(_, products)| {
                        products.iter().all(IndependentParts::is_empty)
                    }) {
                        return Err(system.impossible());
                    }
                }
            }
        }
        let (mut size, mut top) = (Size::default(), 0);
        for (own_top, products) in &spins.groups {
            let own = products[products.len() - 1].size;
            let pairs = (top + 1) as f64 * (own_top + 1) as f64 / 2.0;
            spins.cost = spins.cost + Cost::time(pairs * size.coupling_cost(own).nanos / 2.0);
            (size, top) = (size.times(own), top + own_top);
        }
        spins.cost =
            spins.cost + Cost::rows((top / 2 + 1) as f64 * (size.top / 2.0 + 1.0), size.words());
        Ok(spins)
    }

    /// Adds a group of `n` particles that has `places` for each spin.
    fn push(
        &mut self,
        n: u64,
        places: u64,
        mut with_up: impl FnMut(u64) -> Result<IndependentParts>,
    ) -> Result<()> {
        let most = n.min(places);
        if most - n / 2 > limits::SENIORITY {
            return Err(too_large!(
                "{n} particles are too many for a table of terms: the limit is {}",
                2 * limits::SENIORITY
            ));
        }
        let products =
            (n.div_ceil(2)..=most).rev().map(&mut with_up).collect::<Result<Vec<_>>>()?;
        self.cost = self.cost + products.iter().map(|product| product.cost).sum();
        self.groups.push(((2 * most - n) as usize, products));
        self.particles += n;
        Ok(())
    }

    /// The multiplets of each S, from the lowest, as polynomials in M_L.
    fn run(&self, meter: &Meter) -> Result<Vec<BySector>> {
        let (mut top, mut all) = (0, vec![BySector::one()]);
        for (own_top, products) in &self.groups {
            let own = meter.map(products, |product| product.run(meter))?;
            all = meter.map(0..=(top + own_top) / 2, |depth| {
                let splits = (depth.saturating_sub(top)..=depth.min(*own_top))
                    .map(|part| (depth - part, part));
                BySector::couple(
                    &splits
                        .map(|(a, b)| (&all[a.min(top - a)], &own[b.min(own_top - b)]))
                        .collect::<Vec<_>>(),
                    meter,
                )
            })?;
            top += own_top;
        }
        let multiplets = (0..all.len())
            .rev()
            .map(|depth| all[depth].without(depth.checked_sub(1).map(|above| &all[above])));
        Ok(multiplets.collect())
    }
}

fn one_orbit(twice_l: u64, up: u64, down: u64) -> Result<IndependentParts> {
    let shells = vec![Shell::fermions(twice_l, up), Shell::fermions(twice_l, down)];
    Ok(IndependentParts::new(
        Some(PricedShells::fastest(shells)),
        Parity::of(twice_l / 2).pow(up + down),
        Vec::new(),
    ))
}

/// A supershell whose two spins are two pools.
fn shared(group: &Group, up: u64) -> Filling {
    let orbit = |member: &Subshell, pool| {
        Orbit::new(vec![2 * member.l.unwrap_or(0)], member.parity(), pool)
    };
    let orbits = [0, 1]
        .into_iter()
        .flat_map(|pool| group.members.iter().map(move |member| orbit(member, pool)));
    let members: Vec<_> = group.members.repeat(2).into_iter().map(Some).collect();
    Filling::limited(orbits.collect(), vec![up, group.particles - up], group.limits(&members))
}
