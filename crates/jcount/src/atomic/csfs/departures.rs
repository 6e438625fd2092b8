//! Where GRASP's generator departs from its own rules, and what it would write instead.
//!
//! Where we can, we count the expansion again as the generator would make it, so that the note on a
//! departure is given only if it changes the number of CSFs.

use num_bigint::BigUint;

use super::expansion::{Expansion, Folds, List, total};
use super::reference::is_open;
use crate::filling::{Budget, Charge, Exclusion, Filling, Fold, SumBounds};
use crate::notation::Flag;
use crate::system::{Core, Subshell};
use crate::work::{Cost, Meter};
use crate::{Filter, Parity, Result};

/// The generator's own bounds.
const HIGHEST_N: u64 = 15;
const HIGHEST_L: u64 = 10;
const HIGHEST_L_IN_A_REFERENCE: u64 = 8;
const OCCUPIED_SUBSHELLS: u64 = 20;
/// A subshell from this 2j on takes at most two electrons.
const CAPPED_FROM: u64 = 9;

const CROWDED: &str = "drops the configurations that have more than 20 occupied subshells";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Departure {
    Capped,
    LastEntry,
    LateClosing,
    LateMinimum,
}

impl Departure {
    const ALL: [Departure; 4] =
        [Departure::Capped, Departure::LastEntry, Departure::LateClosing, Departure::LateMinimum];

    fn reason(self) -> &'static str {
        match self {
            Departure::Capped => "puts at most 2 electrons in a subshell with j >= 9/2",
            Departure::LastEntry => "takes the highest l from the last entry of the active set",
            Departure::LateClosing => "reads a c that the first reference lacks as * (i is safe)",
            Departure::LateMinimum => {
                "reads a minimum of 10 or more as its first digit, after the first reference"
            }
        }
    }

    /// Changes an expansion as the generator does, and says whether that could matter.
    fn apply(self, expansion: &mut Expansion) -> bool {
        let (core, closed, mut matters) = (expansion.core, expansion.closed(), false);
        for (index, list) in expansion.lists.iter_mut().enumerate() {
            match self {
                Departure::Capped => matters |= may_hold_three(list),
                Departure::LastEntry => {
                    let (highest, entries) = (highest_l(list, core), list.active.len());
                    list.active.retain(|top| top.l <= Some(highest));
                    matters |= list.active.len() < entries;
                }
                Departure::LateClosing | Departure::LateMinimum => {
                    let later = list.references.iter_mut().skip(usize::from(index == 0));
                    for (subshell, _, flag) in later.flat_map(|reference| &mut reference.entries) {
                        let read = match (self, *flag) {
                            (Departure::LateClosing, Flag::Closed)
                                if !closed.contains(subshell) =>
                            {
                                Flag::Active
                            }
                            (Departure::LateMinimum, Flag::AtLeast(least @ 10..)) => {
                                Flag::AtLeast(least / 10u64.pow(least.ilog10()))
                            }
                            _ => continue,
                        };
                        (*flag, matters) = (read, true);
                    }
                }
            }
        }
        matters
    }
}

fn is_capped(subshell: Subshell) -> bool {
    subshell.multiplets().any(|twice| twice >= CAPPED_FROM)
}

fn may_hold_three(list: &List) -> bool {
    let named = list.references.iter().flat_map(|reference| &reference.entries);
    let all = named.map(|entry| (entry.0, entry.1)).chain(list.active.iter().map(|&top| (top, 0)));
    let moved = list.excitations.unsigned_abs();
    all.filter(|&(subshell, _)| is_capped(subshell)).any(|(_, electrons)| electrons + moved > 2)
}

/// The last entry's l, or the core's if that is higher. Beside radon, an f is put in after the d.
fn highest_l(list: &List, core: Option<Core>) -> u64 {
    let last = list.active.last().and_then(|top| top.l).unwrap_or(0);
    let has_f = list.active.iter().any(|top| top.l == Some(3));
    let own = core.into_iter().flat_map(Core::subshells).filter_map(|subshell| subshell.l).max();
    if core == Some(Core::LARGEST) && last == 2 && !has_f {
        3
    } else {
        last.max(own.unwrap_or(0).min(2))
    }
}

/// The expansion as the generator would make it with just these departures.
fn modelled(expansion: &Expansion, departures: &[Departure], budget: &mut Budget) -> Result<Folds> {
    let (mut changed, closed) = (expansion.clone(), expansion.closed());
    for departure in departures {
        departure.apply(&mut changed);
    }
    changed.folds(budget, &|filling, subshells| {
        for (orbit, &subshell) in filling.orbits.iter_mut().zip(subshells) {
            if departures.contains(&Departure::Capped)
                && is_capped(subshell)
                && !closed.contains(&subshell)
            {
                let cap = |twice: u64| if twice < CAPPED_FROM { twice + 1 } else { 2 };
                orbit.exclusion = Exclusion::Capped([0, 1].map(|j| cap(orbit.multiplets[j])));
            }
        }
    })
}

/// The configurations whose electrons can occupy too many nlj subshells outside the core.
fn crowded(expansion: &Expansion, budget: &mut Budget) -> Result<Option<Folds>> {
    let closed = expansion.closed();
    let outside =
        expansion.electrons - closed.iter().map(|subshell| subshell.capacity()).sum::<u64>();
    let Some(spare) = outside.checked_sub(OCCUPIED_SUBSHELLS + 1) else { return Ok(None) };
    // An electron beyond the first of each j opens no further subshell.
    let doubled = |subshell: &Subshell| Charge {
        weight: (!closed.contains(subshell)).into(),
        free: subshell.multiplets().count() as u64,
    };
    let alter = |filling: &mut Filling, subshells: &[Subshell]| {
        let limit =
            SumBounds { charges: subshells.iter().map(doubled).collect(), lo: 0, hi: spare as i64 };
        filling.choices.iter_mut().for_each(|choice| choice.limits.push(limit.clone()));
    };
    expansion.folds(budget, &alter).map(Some)
}

/// Whether two lists with different ranges of J share a configuration.
fn merges_badly(expansion: &Expansion, budget: &mut Budget) -> Result<bool> {
    let lists = &expansion.lists;
    let pairs = (0..lists.len()).flat_map(|b| (0..b).map(move |a| [a, b]));
    for [a, b] in pairs.filter(|&[a, b]| lists[a].j != lists[b].j) {
        let has = |list: &List, parity| list.references.iter().any(|own| own.parity() == parity);
        for parity in Parity::BOTH
            .into_iter()
            .filter(|&parity| has(&lists[a], parity) && has(&lists[b], parity))
        {
            let mut states = |picked: &[usize]| {
                let filling = expansion.filling(picked, parity, budget)?.0;
                Fold::new(filling, budget).map(|fold| fold.states_of(parity))
            };
            if states(&[a])? + states(&[b])? > states(&[a, b])? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// What the generator does wrong in ways that cannot be counted.
fn misreadings(expansion: &Expansion) -> Vec<String> {
    let mut reasons = Vec::new();
    for list in &expansion.lists {
        let highest = highest_l(list, expansion.core);
        for entry in list.references.iter().flat_map(|reference| &reference.entries) {
            let subshell = entry.0;
            if subshell.l > Some(HIGHEST_L_IN_A_REFERENCE) {
                reasons.push(format!("misreads the l of {subshell} in a reference"));
            } else if subshell.l > Some(highest) && entry.1 > 0 && is_open(&entry) {
                reasons.push(format!(
                    "loses {subshell}, whose l is above that of the last entry of the active set"
                ));
            }
        }
    }
    reasons.sort_unstable();
    reasons.dedup();
    reasons
}

/// A subshell of an expansion that the generator does not take at all.
pub fn beyond(expansion: &Expansion) -> Option<Subshell> {
    let named = expansion.references().flat_map(|reference| reference.subshells());
    let mut all = named.chain(expansion.lists.iter().flat_map(|list| list.active.clone()));
    all.find(|subshell| subshell.n > Some(HIGHEST_N) || subshell.l > Some(HIGHEST_L))
}

/// A planned comparison with the generator.
#[derive(Default)]
pub struct Comparison {
    /// A subshell that the generator does not take at all.
    beyond: Option<Subshell>,
    uncounted: Vec<String>,
    suspects: Vec<Departure>,
    /// The count with all the suspects applied. If there are several, counts follow that each leave
    /// one out, to tell which of them matter. It is empty if all that would cost too much.
    models: Vec<Folds>,
    crowded: Option<Folds>,
}

impl Comparison {
    /// `spent` is the cost of all else that the question needs.
    pub fn new(expansion: &Expansion, spent: Cost, budget: &mut Budget) -> Comparison {
        let beyond = beyond(expansion);
        if beyond.is_some() {
            return Comparison { beyond, ..Comparison::default() };
        }
        let suspects = Departure::ALL.into_iter().filter(|one| one.apply(&mut expansion.clone()));
        let mut comparison = Comparison {
            suspects: suspects.collect(),
            uncounted: misreadings(expansion),
            ..Comparison::default()
        };
        if merges_badly(expansion, budget).unwrap_or(false) {
            let reason = "can lose CSFs when it merges lists that share configurations but not their range of J";
            comparison.uncounted.push(reason.into());
        }
        let suspects = &comparison.suspects;
        let without =
            |left_out: &Departure| suspects.iter().copied().filter(|one| one != left_out).collect();
        let sets = (!suspects.is_empty()).then(|| suspects.clone()).into_iter();
        let sets = sets.chain(suspects.iter().filter(|_| suspects.len() > 1).map(without));
        let models = sets.map(|set| modelled(expansion, &set, budget)).collect::<Result<_>>();
        comparison.models = models.unwrap_or_default();
        comparison.crowded = crowded(expansion, budget).unwrap_or(None);
        if !(spent + comparison.cost()).fits() {
            (comparison.models, comparison.crowded) = Default::default();
        }
        comparison
    }

    pub fn cost(&self) -> Cost {
        self.models.iter().chain(&self.crowded).map(Folds::cost).sum()
    }

    /// The note, if the generator would not write the `right` number of the CSFs that a filter keeps.
    pub fn note(&self, right: &BigUint, filter: &Filter, meter: &Meter) -> Result<Option<String>> {
        if let Some(subshell) = self.beyond {
            return Ok(Some(format!(
                "GRASP's generator cannot make this expansion: it stops at n = {HIGHEST_N} and \
                 l = {HIGHEST_L}, short of {subshell}"
            )));
        }
        let count = |folds: &Folds| folds.run(meter).map(|blocks| total(&blocks, filter));
        let counts = self.models.iter().map(count).collect::<Result<Vec<_>>>()?;
        let mut uncounted = self.uncounted.clone();
        if self.crowded.as_ref().map(count).transpose()?.is_some_and(|some| some != BigUint::ZERO) {
            uncounted.push(CROWDED.into());
        }
        let mut guilty = self.suspects.clone();
        if let Some((written, without_each)) = counts.split_first() {
            let bites = guilty.iter().zip(without_each).filter(|(_, count)| *count != written);
            let bites: Vec<_> = bites.map(|(&one, _)| one).collect();
            if !bites.is_empty() || written == right {
                guilty = bites;
            }
        }
        let claim = match counts.first() {
            _ if guilty.is_empty() && uncounted.is_empty() => return Ok(None),
            Some(written) if uncounted.is_empty() => {
                format!("would write {written} CSFs, not {right}")
            }
            _ => format!("may not write these {right} CSFs"),
        };
        let reasons: Vec<_> =
            guilty.iter().map(|one| one.reason().to_string()).chain(uncounted).collect();
        Ok(Some(format!("GRASP's generator {claim}: it {}", reasons.join(", and it "))))
    }
}
