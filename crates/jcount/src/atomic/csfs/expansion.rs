//! Lists of references that have been checked against each other, and the folds that count them.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use num_bigint::BigUint;

use super::order::OrbitalOrder;
use super::reference::{Reference, check_references, is_active};
use crate::filling::{Budget, Filling, Fold};
use crate::levels::Breakdown;
use crate::polynomial::{Projections, Quantity};
use crate::system::{Core, Subshell};
use crate::work::{Cost, Meter, invalid};
use crate::{Filter, HalfInt, Message, Parity, Result, Span, Statistics};

/// References that share an active set, an excitation number and a range of J.
#[derive(Clone, Debug)]
pub struct List {
    pub references: Vec<Reference>,
    pub active: Vec<Subshell>,
    pub excitations: i64,
    pub j: Option<Span>,
}

/// What one run of the generator is given.
#[derive(Clone, Debug, Default)]
pub struct Answers {
    pub order: OrbitalOrder,
    /// Whether the order is the user's own instead, which the generator reads from a file.
    pub has_own_order: bool,
    pub core: Option<Core>,
    pub lists: Vec<List>,
    pub notes: Vec<Message>,
}

/// An active set as it is written: `5s,4p,3d`.
pub fn listing(set: &[Subshell]) -> String {
    set.iter().map(Subshell::to_string).collect::<Vec<_>>().join(",")
}

/// The parities of the configurations that a reference yields.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Parities {
    /// Its own, as in GRASP.
    Own,
    /// Both, as in AMBiT and pCI.
    Both,
}

/// All the configurations that some lists of references yield.
#[derive(Clone)]
pub struct Expansion {
    pub core: Option<Core>,
    /// Their references lie outside the core.
    pub lists: Vec<List>,
    pub electrons: u64,
    /// The range of J that the filter keeps.
    at: Option<Span>,
    pub parities: Parities,
}

impl Expansion {
    pub fn new(answers: &Answers, at: Option<Span>, parities: Parities) -> Result<Expansion> {
        let (core, mut lists) = (answers.core, answers.lists.clone());
        check_references(lists.iter().map(|list| list.references.len()).sum())?;
        let mut all = lists.iter_mut().flat_map(|list| &mut list.references);
        let first =
            all.next().ok_or_else(|| invalid!("an expansion needs a reference, like 1s2 2s2"))?;
        *first = first.over(core);
        let (closed, electrons) = (Vec::from_iter(first.closed()), first.electrons());
        for other in all {
            *other = other.over(core);
            other.close(&closed);
            if other.electrons() != electrons {
                return Err(invalid!(
                    "the references must hold equally many electrons, but {first} has {electrons} \
                     and {other} has {}",
                    other.electrons()
                ));
            }
        }
        Ok(Expansion { core, lists, electrons, at, parities })
    }

    pub fn references(&self) -> impl Iterator<Item = &Reference> {
        self.lists.iter().flat_map(|list| &list.references)
    }

    /// The subshells that the first reference has closed.
    pub fn closed(&self) -> Vec<Subshell> {
        self.references().take(1).flat_map(Reference::closed).collect()
    }

    /// The references with no excitations.
    pub fn references_alone(&self) -> Expansion {
        let alone = |list: &List| List { active: Vec::new(), excitations: 0, ..list.clone() };
        Expansion { lists: self.lists.iter().map(alone).collect(), ..*self }
    }

    /// These lists, and then those of another expansion with the same core and electrons.
    pub fn beside(&self, other: &Expansion) -> Expansion {
        Expansion { lists: [&self.lists[..], &other.lists].concat(), ..*self }
    }

    /// As the generator is asked for it. Where a file gives the range of J, a filter only picks rows.
    pub fn as_generated(&self) -> Expansion {
        Expansion { at: self.at.filter(|_| self.lists[0].j.is_none()), ..self.clone() }
    }

    /// Moves the core into the references, as closed subshells.
    pub fn write_out_core(&mut self) {
        let core = Vec::from_iter(self.core.take().into_iter().flat_map(Core::subshells));
        let references = self.lists.iter_mut().flat_map(|list| &mut list.references);
        references.for_each(|reference| reference.close(&core));
        self.electrons += core.into_iter().map(Subshell::capacity).sum::<u64>();
    }

    /// The title of a plot: the first reference, how far it is expanded, and any `active` set.
    pub fn markup(&self, active: &[Subshell]) -> String {
        let (list, others) = (&self.lists[0], self.references().count() - 1);
        let core = self.core.map(|core| format!("[{core}]"));
        let first = list.references[0].entries.iter();
        let first = first.map(|(subshell, electrons, _)| format!("{subshell}^{{{electrons}}}"));
        let more = (others > 0).then(|| format!("and {others} more"));
        let reference = core.into_iter().chain(first).chain(more).collect::<Vec<_>>().join(" ");
        let moved = list.excitations.unsigned_abs();
        let plural = if moved == 1 { "" } else { "s" };
        let to = if active.is_empty() { "" } else { " to " };
        let active = listing(active).replace(',', " ");
        match self.lists.len() {
            1 => format!("{reference}, {moved} excitation{plural}{to}{active}"),
            lists => format!("{reference}, in {lists} lists"),
        }
    }

    /// The name of the system in a table, with any `layers` in place of the active set. This is part
    /// of the answer and no message, so it has the command's spelling in Python and on the page too.
    pub fn heading(&self, layers: &[Vec<Subshell>]) -> String {
        let mut words = Vec::new();
        for list in &self.lists {
            words.extend((!words.is_empty()).then(|| "and".into()));
            words.extend(list.references.iter().map(|reference| format!("\"{reference}\"")));
            let sets = if layers.is_empty() { std::slice::from_ref(&list.active) } else { layers };
            words.extend(sets.iter().map(|set| format!("--active {}", listing(set))));
            words.push(format!("--excitations {}", list.excitations));
            words.extend(list.j.map(|j| format!("-J {j}")));
        }
        words.extend(self.core.map(|core| format!("--core {core}")));
        words.extend((self.parities == Parities::Both).then(|| "--any-parity".into()));
        words.join(" ")
    }

    /// Plans the count. `alter` may change each filling, whose orbits are the subshells given.
    pub fn folds(
        &self,
        budget: &mut Budget,
        alter: &dyn Fn(&mut Filling, &[Subshell]),
    ) -> Result<Folds> {
        let (segments, mut folds) = (self.segments()?, BTreeMap::new());
        for parity in Parity::BOTH {
            for covering in segments.iter().map(|(_, covering)| covering).collect::<BTreeSet<_>>() {
                let (mut filling, orbits) = self.filling(covering, parity, budget)?;
                alter(&mut filling, &orbits);
                folds.insert((parity, covering.clone()), Fold::new(filling, budget)?);
            }
        }
        Ok(Folds { segments, folds })
    }

    /// Plans the count of each configuration.
    pub fn breakdown(&self, parities: &[Parity], budget: &mut Budget) -> Result<Breakdown> {
        let mut breakdown = Breakdown::default();
        for &parity in parities {
            for (span, covering) in self.segments()? {
                let (filling, subshells) = self.filling(&covering, parity, budget)?;
                let places = subshells
                    .into_iter()
                    .map(|subshell| (None, subshell, 0, Statistics::Fermions))
                    .collect();
                breakdown.push(filling, places, Some(parity), span, budget)?;
            }
        }
        Ok(breakdown)
    }

    /// The ranges of J over which the same lists apply, each with those lists. `None` is every J.
    pub fn segments(&self) -> Result<Vec<(Option<Span>, Vec<usize>)>> {
        let (lists, whole) = (&self.lists, self.electrons.is_multiple_of(2));
        let spans = || lists.iter().filter_map(|list| list.j).chain(self.at);
        spans().try_for_each(|span| span.require_kind("J", whole))?;
        let mut ends: Vec<i128> = spans().flat_map(|span| [span.lo.0, span.hi.0 + 2]).collect();
        ends.sort_unstable();
        ends.dedup();
        if ends.is_empty() {
            return Ok(vec![(None, (0..lists.len()).collect())]);
        }
        let segments = ends.windows(2).map(|pair| {
            let covers = |span: Option<Span>| {
                span.is_none_or(|span| (span.lo.0..=span.hi.0).contains(&pair[0]))
            };
            let covering =
                (0..lists.len()).filter(|&index| covers(lists[index].j) && covers(self.at));
            (
                Some(Span { lo: HalfInt(pair[0]), hi: HalfInt(pair[1] - 2) }),
                covering.collect::<Vec<_>>(),
            )
        });
        Ok(segments.filter(|(_, covering)| !covering.is_empty()).collect())
    }

    /// The configurations that the references of one parity yield in some of the lists.
    pub fn filling(
        &self,
        lists: &[usize],
        parity: Parity,
        budget: &mut Budget,
    ) -> Result<(Filling, Vec<Subshell>)> {
        let lists = || lists.iter().map(|&index| &self.lists[index]);
        let references = || {
            let all = lists()
                .flat_map(|list| list.references.iter().map(move |reference| (reference, list)));
            all.filter(|(reference, _)| {
                self.parities == Parities::Both || reference.parity() == parity
            })
        };
        // The references differ only in the subshells that they name. Those are folded in first, so
        // that the work on all the others is shared between the references.
        let named: BTreeSet<Subshell> =
            references().flat_map(|(reference, _)| reference.subshells()).collect();
        let mut others = BTreeSet::new();
        for list in lists().filter(|_| !named.is_empty() || self.electrons == 0) {
            for top in &list.active {
                let (n, l) = (top.n.unwrap_or(0), top.l.unwrap_or(0));
                budget.spend(20 * n)?;
                let below = (l + 1..=n).map(|n| Subshell::whole(n, l));
                others.extend(below.filter(|&subshell| is_active(&list.active, subshell)));
            }
        }
        others.retain(|other| {
            !named.contains(other) && !self.core.is_some_and(|core| core.holds(*other))
        });
        let subshells: Vec<Subshell> = named.into_iter().chain(others).collect();
        let mut choices = Vec::new();
        for (reference, list) in references() {
            let each = 8 + (reference.subshells().count() + list.active.len()) / 4;
            budget.spend((subshells.len() * each) as u64)?;
            choices.push(reference.choice(&subshells, &list.active, list.excitations));
        }
        let orbits = subshells.iter().map(|subshell| subshell.orbit()).collect();
        Ok((Filling { orbits, particles: vec![self.electrons], choices }, subshells))
    }
}

/// The planned count of an expansion.
pub struct Folds {
    segments: Vec<(Option<Span>, Vec<usize>)>,
    /// By parity, and by the lists that apply.
    folds: BTreeMap<(Parity, Vec<usize>), Fold>,
}

/// The CSFs of one parity over a range of J.
pub struct Block {
    pub parity: Parity,
    pub span: Span,
    pub states: Arc<Projections>,
}

/// The CSFs in the blocks of the parities that a filter keeps.
pub fn total(blocks: &[Block], filter: &Filter) -> BigUint {
    let kept = blocks.iter().filter(|block| filter.keeps(block.parity));
    kept.map(|block| Quantity::Levels.sum(&block.states, block.span)).sum()
}

impl Folds {
    pub fn cost(&self) -> Cost {
        self.folds.values().map(|fold| fold.cost).sum()
    }

    /// Counts. The cost must have been checked.
    pub fn run(&self, meter: &Meter) -> Result<Vec<Block>> {
        let mut found = BTreeMap::new();
        for ((parity, covering), fold) in &self.folds {
            found.insert((*parity, covering), fold.run(meter)?.take(*parity).map(Arc::new));
        }
        let mut blocks = Vec::new();
        for parity in Parity::BOTH {
            for (span, covering) in &self.segments {
                let Some(states) = found[&(parity, covering)].clone() else { continue };
                let span = span.unwrap_or(Span { lo: states.min(), hi: states.max() });
                blocks.push(Block { parity, span, states });
            }
        }
        Ok(blocks)
    }
}
