//! Splits a count by nl configuration, to show where the size of a list, a supershell or an expansion
//! comes from. Unlike the other counts, this one must list every configuration, so it has a lower limit.

use std::collections::BTreeMap;
use std::hash::Hash;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::filling::{Budget, Filling, Fold, IndependentParts, PartitionPlan};
use crate::polynomial::{BySector, Projections, Quantity};
use crate::system::{
    Core, Subshell, SubshellGroup, SubshellKey, System, keyed_groups, nl_key, union,
    word_in_mixture,
};
use crate::table::{Draft, Quantum, Remarks};
use crate::work::setting::BY_CONFIGURATION;
use crate::work::{Cost, Meter, Remedy, invalid, limits, too_large};
use crate::{Cell, Control, HalfInt, Method, Parity, Result, Span};

const UNSPLIT: &[Remedy] = &[Remedy::LeaveOut(BY_CONFIGURATION)];

/// Where configurations come from.
enum Source {
    /// One configuration, by name.
    One(String, IndependentParts),
    /// Every sharing of the particles among these subshells, or those of one parity.
    Each(PartitionPlan, Vec<SubshellKey>, Option<Parity>),
}

/// The plan for a count by configuration. A source may be kept to a range of J, as those of GRASP are.
#[derive(Default)]
pub struct Breakdown {
    sources: Vec<(Source, Option<Span>)>,
    /// Written in front of each name, in key of its subshells.
    core: Option<Core>,
    pub cost: Cost,
    pub configurations: f64,
    /// Twice the largest J.
    pub top: f64,
}

/// The rows of one configuration over a range of J.
struct Entry {
    number: usize,
    span: Option<Span>,
    states: BySector,
}

/// One configuration of a filling, for a count that goes beyond its levels.
pub struct ListedConfiguration {
    pub name: String,
    /// The subshells that it occupies.
    pub occupations: Vec<(Subshell, u64)>,
    pub parity: Parity,
    /// For each range of J that it is kept to.
    pub states: Vec<(Option<Span>, Projections)>,
}

impl Breakdown {
    pub fn of(system: &System, budget: &mut Budget) -> Result<Breakdown> {
        let core = system
            .core
            .filter(|_| system.members().iter().all(|member| member.core == system.core));
        let mut breakdown = Breakdown { core, ..Breakdown::default() };
        for piece in system.pieces() {
            let (first, parts) = (piece[0], System::piece(&piece, Method::Auto, budget)?);
            if piece.len() == 1 && first.groups.iter().all(|group| group.members.len() == 1) {
                let own =
                    keyed_groups(first).into_iter().map(|(group, keys)| (keys[0], group.particles));
                let name =
                    if first.parents.is_empty() { breakdown.name(own) } else { first.to_string() };
                breakdown.add_cost(
                    1.0,
                    parts.size.top,
                    parts.cost + Cost { nanos: 0.0, bytes: parts.kept_bytes() },
                );
                breakdown.sources.push((Source::One(name, parts), None));
            } else if first.parents.is_empty() {
                let (filling, keys) = union(&piece, None, budget)?;
                breakdown.push(filling, keys, None, None, budget)?;
            } else {
                return Err(invalid!([
                    BY_CONFIGURATION,
                    " cannot split the supershell of {first}, which has parent terms"
                ]));
            }
        }
        Ok(breakdown)
    }

    fn add_cost(&mut self, configurations: f64, top: f64, cost: Cost) {
        self.cost = self.cost
            + cost
            + Cost { nanos: 1500.0 * configurations, bytes: 700.0 * configurations };
        (self.configurations, self.top) = (self.configurations + configurations, self.top.max(top));
    }

    /// Adds each configuration of a filling, whose orbits have these keys.
    pub fn push(
        &mut self,
        filling: Filling,
        keys: Vec<SubshellKey>,
        parity: Option<Parity>,
        span: Option<Span>,
        budget: &mut Budget,
    ) -> Result<()> {
        if filling.particles[0] > u16::MAX.into() {
            let error =
                too_large!("there are too many particles to list: the limit is {}", u16::MAX);
            return Err(error.advising(UNSPLIT));
        }
        let size = Fold::new(filling.clone(), budget)?.size;
        let paths = PartitionPlan::new(filling, budget)?;
        let rows = paths.rows() as f64;
        if self.configurations + rows > limits::PARTITIONS as f64 {
            return Err(too_large!(
                "there are too many configurations to list: the limit is {}, of both parities",
                limits::PARTITIONS
            )
            .advising(UNSPLIT));
        }
        let each =
            Cost { nanos: rows * 4.0 * size.bytes() * size.words(), bytes: rows * size.bytes() };
        self.add_cost(rows, size.top, paths.cost() + each);
        self.sources.extend((rows > 0.0).then_some((Source::Each(paths, keys, parity), span)));
        Ok(())
    }

    /// A name like `2s1 2p2`, in which the two j of an atomic subshell are added up.
    fn name(&self, occupations: impl Iterator<Item = (SubshellKey, u64)>) -> String {
        let mut sums = BTreeMap::<SubshellKey, u64>::new();
        for (key, particles) in occupations.filter(|own| own.1 > 0) {
            let is_atomic = key.0.is_none() && key.1.n > key.1.l;
            *sums.entry(if is_atomic { nl_key(key) } else { key }).or_default() += particles;
        }
        let outside = sums
            .into_iter()
            .filter(|(key, _)| key.0.is_some() || !self.core.is_some_and(|core| core.holds(key.1)));
        let mut groups = Vec::from_iter(outside.map(|((species, subshell, _, statistics), n)| {
            SubshellGroup { species, statistics, ..SubshellGroup::single(subshell, n) }
        }));
        groups.sort_by_key(|group| !group.has_bosons());
        let groups =
            (0..groups.len()).map(|at| groups[at].to_string() + word_in_mixture(&groups, at));
        self.core
            .map(|core| format!("[{core}]"))
            .into_iter()
            .chain(groups)
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// Each configuration in order, with the label that is made of its name and its occupations.
    fn entries<Label: Clone + Default + Eq + Hash + Send>(
        mut self,
        meter: &Meter,
        label: fn(String, &[SubshellKey], &[u16]) -> Label,
    ) -> Result<(Vec<Label>, Vec<Entry>)> {
        let found =
            meter.map(std::mem::take(&mut self.sources), |(source, span)| match source {
                Source::One(name, parts) => {
                    Ok(vec![(label(name, &[], &[]), span, parts.run(meter)?)])
                }
                Source::Each(paths, keys, parity) => {
                    let (rows, mut found) = (paths.list(), Vec::new());
                    rows.each(
                        |row| parity.is_none_or(|parity| rows.parity(row) == parity),
                        meter,
                        |row, p| {
                            let name = self.name(
                                keys.iter().zip(rows.row(row)).map(|(&key, &k)| (key, k.into())),
                            );
                            let name = label(name, &keys, rows.row(row));
                            found.push((name, span, BySector::of(rows.parity(row), p.clone())));
                        },
                    )?;
                    // The inner subshells fill first.
                    found.reverse();
                    Ok(found)
                }
            })?;
        let (mut numbers, mut entries) = (FxHashMap::<Label, usize>::default(), Vec::new());
        for (name, span, states) in found.into_iter().flatten() {
            let count = numbers.len();
            entries.push(Entry { number: *numbers.entry(name).or_insert(count), span, states });
        }
        entries.sort_by_key(|entry| entry.number);
        let mut names = vec![Label::default(); numbers.len()];
        numbers.into_iter().for_each(|(name, number)| names[number] = name);
        Ok((names, entries))
    }

    /// The configurations of the fillings that were pushed. The cost must have been checked.
    pub fn listed(self, meter: &Meter) -> Result<Vec<ListedConfiguration>> {
        let (labels, entries) = self.entries(meter, |name, keys, row| {
            let each = keys.iter().zip(row).map(|(key, &w)| (key.1, u64::from(w)));
            (name, each.filter(|own| own.1 > 0).collect::<Vec<_>>())
        })?;
        let each = labels.into_iter().map(|(name, occupations)| {
            let parity =
                Parity::of(occupations.iter().map(|(own, w)| own.l.unwrap_or(0) * w).sum());
            ListedConfiguration { name, occupations, parity, states: Vec::new() }
        });
        let mut all: Vec<_> = each.collect();
        for Entry { number, span, states } in entries {
            all[number].states.extend(states.into_values().map(|own| (span, own)));
        }
        Ok(all)
    }

    /// Checks the cost, and adds the rows to a table whose first column is the configuration.
    pub fn fill(self, draft: &mut Draft, quantity: Quantity, control: &Control) -> Result<()> {
        let (top, what) = (HalfInt(self.top as i128), "this count by configuration");
        let asked = draft.asked(Quantum::of(quantity), top);
        let each = asked.map_or(self.top + 1.0, |span| span.len() as f64);
        let rows = self.configurations * if draft.filter().total { 1.0 } else { each };
        self.cost.ensure_fits(what, UNSPLIT)?;
        control.check_rows(rows as u128, what)?;
        let (meter, has_parity) = (control.meter(self.cost), draft.has(Quantum::Parity));
        let (names, entries) = self.entries(&meter, |name, _, _| name)?;
        for parts in entries.chunk_by(|a, b| (a.number, a.span) == (b.number, b.span)) {
            let mut all: Vec<_> = parts.iter().map(|part| part.states.clone()).collect();
            let all = if all.len() == 1 { all.remove(0) } else { BySector::sum(&all, &meter)? };
            // The note on a range that is cut has been given for the whole table.
            let span = parts[0].span.map(|span| Remarks::default().cut(span, top)).or(asked);
            for (parity, p) in all.into_sectors() {
                let mut labels = vec![Cell::Text(names[parts[0].number].clone())];
                labels.extend(has_parity.then_some(Cell::Parity(parity)));
                draft.push_ladder(labels, span, Arc::new(p), quantity.alone());
            }
        }
        Ok(())
    }
}
