//! Finds the subshells that each parent's label belongs to, and what it keeps of their levels.
//!
//! A label is written after its last subshell, but the text seldom says which is its first. So each
//! *run* of subshells that ends at the label is tried in turn, and the first that can have the label
//! is taken. The terms of a run are those of its subshells, and of the parents inside it, coupled by
//! the triangle rule in S and in L.

use std::collections::hash_map::Entry;
use std::ops::Range;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::parent::{Multiplets, Parent, divide, levels_of, open_names};
use super::subshell::{Subshell, SubshellGroup};
use super::term::{Coupling, Tag, Term, coupled, symbol};
use crate::filling::Budget;
use crate::shell::{Shell, ShellPlan};
use crate::work::{Cost, invalid, limits, too_large};
use crate::{Control, Error, HalfInt, Message, Parity, Result};

/// What stands before a label in its configuration.
pub struct Ancestry<'a> {
    pub groups: &'a [SubshellGroup],
    pub parents: &'a [Parent],
    /// The first group that the label may belong to. It is 0 outside brackets that have a J.
    pub first: usize,
}

impl Ancestry<'_> {
    /// Where a run that stops at `end` may start without cutting a parent, from the longest run on.
    fn starts(&self, end: usize) -> Vec<usize> {
        let mut is_inside = vec![false; self.groups.len()];
        for parent in self.parents.iter().filter(|parent| parent.groups.len() > 1) {
            is_inside[parent.groups.start + 1..parent.groups.end].fill(true);
        }
        (self.first..end).filter(|&start| !is_inside[start]).collect()
    }

    /// The runs that an LS term may belong to, the likeliest first.
    ///
    /// After two or more new electrons, as in `3d6 (5D) 4s 4p (3P*)`, a term is usually theirs alone.
    /// Otherwise it is usually the term of everything before it.
    fn runs_of_a_term(&self) -> Vec<Range<usize>> {
        let end = self.groups.len();
        let since = self.parents.last().map_or(0, |parent| parent.groups.end).max(self.first);
        let new = self.groups[since..].iter().filter(|group| group.is_open());
        let mut starts = match new.map(|group| group.particles).sum::<u64>() {
            _ if since == end || since == self.first => vec![self.first],
            0 | 1 => vec![self.first, since],
            _ => vec![since, self.first],
        };
        starts.extend(
            self.starts(end).into_iter().filter(|&start| start != self.first && start != since),
        );
        starts.into_iter().map(|start| start..end).collect()
    }

    fn open(&self, run: &Range<usize>) -> impl Iterator<Item = &SubshellGroup> {
        self.groups[run.clone()].iter().filter(|group| group.is_open())
    }

    fn parity(&self, run: &Range<usize>) -> Parity {
        let each = self.open(run).map(|group| group.members[0].parity().pow(group.particles));
        each.fold(Parity::Even, Parity::times)
    }

    fn allows_parity(&self, term: &Term, run: &Range<usize>) -> bool {
        term.parity.is_none_or(|parity| parity == self.parity(run))
    }

    /// Why a run has no LS terms, if it has none.
    fn without_terms(&self, run: &Range<usize>) -> Option<String> {
        let (parents, groups) = divide(self.groups, self.parents, run.clone());
        if let Some(parent) = parents.iter().find(|parent| !parent.term.keeps_ls()) {
            let parent = parent.description(self.groups);
            return Some(format!("after {parent} only J is known, so no LS term can hold it"));
        }
        let is_nl = |group: &SubshellGroup| matches!(group.members[..], [only] if only.is_nl());
        let other = groups.into_iter().find(|group| group.is_open() && !is_nl(group))?;
        Some(format!("a parent term needs whole nl subshells, and {other} is none"))
    }

    /// The parent of a run. A star is supplied where the run is odd.
    fn parent(&self, term: Term, groups: Range<usize>, multiplets: Multiplets) -> Parent {
        let parity = Some(self.parity(&groups)).filter(|&parity| parity == Parity::Odd);
        Parent {
            term: Term { parity, ..term },
            groups,
            middle: None,
            copies: 1u8.into(),
            multiplets,
        }
    }
}

/// Places the parents of a configuration, or of a whole list. It remembers the terms of each
/// subshell, and one limit on the work holds for all that it does.
pub struct Genealogy {
    known: FxHashMap<(Subshell, u64), Multiplets>,
    budget: Budget,
}

impl Genealogy {
    pub fn new() -> Genealogy {
        Genealogy { known: FxHashMap::default(), budget: Budget::new() }
    }

    /// The parent that a label makes. Where it may not be what was meant, a note is added.
    pub fn place(
        &mut self,
        term: Term,
        past: &Ancestry,
        notes: &mut Vec<Message>,
    ) -> Result<Parent> {
        self.budget.spend((past.groups.len() * past.parents.len()) as u64)?;
        let everything = past.first..past.groups.len();
        let mut parent = match term.coupling {
            Coupling::LS { .. } => self.place_term(term, past, &past.runs_of_a_term(), notes)?,
            Coupling::LK { .. } => self.place_term(term, past, &[everything], notes)?,
            Coupling::JJ(pair) => self.place_pair(term, pair, past)?,
            Coupling::Bracket => {
                past.parent(term, everything.clone(), self.levels(past, everything)?)
            }
        };
        if !past.allows_parity(&term, &parent.groups) {
            let names = open_names(&past.groups[parent.groups]);
            return Err(impossible(term, format!("{names} has the other parity")));
        }
        if !term.keeps_ls() {
            let mut levels = levels_of(&parent.multiplets);
            let all = list_j(&levels);
            levels.retain(|&(_, twice), _| term.twice_j.is_none_or(|wanted| wanted == twice));
            if levels.is_empty() {
                let names = open_names(&past.groups[parent.groups]);
                return Err(impossible(term, format!("so coupled, {names} has J = {all}")));
            }
            parent.multiplets = levels;
        }
        Ok(parent)
    }

    /// Gives an LS term, or an L, to the first of `runs` that has it.
    fn place_term(
        &mut self,
        term: Term,
        past: &Ancestry,
        runs: &[Range<usize>],
        notes: &mut Vec<Message>,
    ) -> Result<Parent> {
        let Some((index, kept)) = self.first_with(term, past, runs)? else {
            let reasons = runs.iter().take(2).map(|run| self.list_terms(past, run));
            let mut reasons = reasons.collect::<Result<Vec<_>>>()?;
            reasons.dedup();
            return Err(impossible(term, reasons.join("; ")));
        };
        let mut parent = past.parent(term, runs[index].clone(), kept);
        let names = open_names(&past.groups[parent.groups.clone()]);
        // NIST writes every star, but Kurucz none, so a term without one can have two owners.
        let even = Term { parity: Some(Parity::Even), ..term };
        if term.parity.is_none()
            && parent.term.parity.is_some()
            && let Some((other, _)) = self.first_with(even, past, runs)?
        {
            notes.push(format!(
                "({term}) is read as the odd term of {names}: for the even term of {}, write ({even})",
                open_names(&past.groups[runs[other].clone()])
            ).into());
        }
        if term == even && runs[..index].iter().any(|run| past.parity(run) == Parity::Odd) {
            parent.term = even;
        }
        if let Coupling::LS { twice_s, twice_l, tag } = term.coupling {
            let copies = parent.multiplets.entry((twice_s, twice_l)).or_default();
            notes.extend(note_on_copies(&parent.term, copies, &names).map(Message::from));
            parent.copies = copies.clone();
            if tag.is_some() {
                *copies = 1u8.into();
            }
        }
        Ok(parent)
    }

    /// The number of the first run that has a term, with the copies of the term that it has.
    fn first_with(
        &mut self,
        term: Term,
        past: &Ancestry,
        runs: &[Range<usize>],
    ) -> Result<Option<(usize, Multiplets)>> {
        for (index, run) in runs.iter().enumerate() {
            self.budget.spend((run.len() + past.parents.len()) as u64)?;
            if !past.allows_parity(&term, run) || past.without_terms(run).is_some() {
                continue;
            }
            let mut terms = self.coupled(past, run.clone(), Multiplets::clone)?;
            terms.retain(|&(s, l), _| match term.coupling {
                Coupling::LS { twice_s, twice_l, .. } => (s, l) == (twice_s, twice_l),
                other => other == Coupling::LK { twice_l: l },
            });
            if !terms.is_empty() {
                return Ok(Some((index, terms)));
            }
        }
        Ok(None)
    }

    /// Says what terms a run has, for a refusal.
    fn list_terms(&mut self, past: &Ancestry, run: &Range<usize>) -> Result<String> {
        if let Some(reason) = past.without_terms(run) {
            return Ok(reason);
        }
        let star = if past.parity(run) == Parity::Odd { "*" } else { "" };
        let terms = self.coupled(past, run.clone(), Multiplets::clone)?;
        let all: Vec<_> = terms.into_keys().rev().map(|spins| symbol(spins) + star).collect();
        let has_parents = past.parents.iter().any(|parent| parent.groups.start >= run.start);
        let under = if has_parents { ", under the terms before," } else { "" };
        Ok(format!("{}{under} has {}", open_names(&past.groups[run.clone()]), all.join(" ")))
    }

    /// Gives the second J of a pair to the shortest run that can have it. The first goes to the
    /// nearest open run before that, if that has no other J, and otherwise to the longest that can.
    fn place_pair(&mut self, term: Term, pair: [u64; 2], past: &Ancestry) -> Result<Parent> {
        let (end, [first, second]) = (past.groups.len(), pair.map(|twice| (0, twice)));
        for middle in past.starts(end).into_iter().rev() {
            let Some(outer) = self.levels(past, middle..end)?.remove(&second) else { continue };
            let mut starts = past.starts(middle);
            let is_open = |&&start: &&usize| past.open(&(start..middle)).next().is_some();
            if let Some(&nearest) = starts.iter().rfind(is_open)
                && self.levels(past, nearest..middle)?.len() == 1
            {
                starts.insert(0, nearest);
            }
            for start in starts {
                if let Some(inner) = self.levels(past, start..middle)?.remove(&first) {
                    let levels =
                        self.couple(&[(first, inner)].into(), &[(second, outer)].into())?;
                    return Ok(Parent {
                        middle: Some(middle),
                        ..past.parent(term, start..end, levels)
                    });
                }
            }
        }
        let names = open_names(&past.groups[past.first..]);
        Err(impossible(term, format!("no two parts at the end of {names} have these J")))
    }

    fn levels(&mut self, past: &Ancestry, run: Range<usize>) -> Result<Multiplets> {
        self.budget.spend(10 * (run.len() + past.parents.len()) as u64)?;
        self.coupled(past, run, levels_of)
    }

    /// Couples the parts of a run, after `each` has made of their terms what is to be coupled.
    fn coupled(
        &mut self,
        past: &Ancestry,
        run: Range<usize>,
        each: fn(&Multiplets) -> Multiplets,
    ) -> Result<Multiplets> {
        let (parents, groups) = divide(past.groups, past.parents, run);
        let mut all = Multiplets::from([((0, 0), 1u8.into())]);
        for parent in parents {
            all = self.couple(&all, &each(&parent.multiplets))?;
        }
        for group in groups.into_iter().filter(|group| group.is_open()) {
            let [subshell] = group.members[..] else {
                return Err(invalid!("a parent needs single subshells, and {group} is none"));
            };
            let multiplets = each(self.of_subshell(subshell, group.particles)?);
            all = self.couple(&all, &multiplets)?;
        }
        Ok(all)
    }

    fn couple(&mut self, first: &Multiplets, second: &Multiplets) -> Result<Multiplets> {
        let mut terms = Multiplets::new();
        for (&(s1, l1), a) in first {
            for (&(s2, l2), b) in second {
                self.budget.spend(5 * (s1.min(s2) + 1) * (l1.min(l2) + 1))?;
                for spins in coupled(s1, s2).flat_map(|s| coupled(l1, l2).map(move |l| (s, l))) {
                    *terms.entry(spins).or_default() += a * b;
                }
            }
        }
        Ok(terms)
    }

    /// The terms of an nl subshell, or the levels of a j shell.
    ///
    /// The electrons of each spin fill the orbitals as they would a shell of j = l. The states with
    /// M_S = S, less those with M_S = S + 1, are the terms of spin S. A j shell has no spin to add.
    fn of_subshell(&mut self, subshell: Subshell, electrons: u64) -> Result<&Multiplets> {
        let (subshell, n) =
            (Subshell { n: None, ..subshell }, electrons.min(subshell.capacity() - electrons));
        let twice_j = subshell.twice_j.filter(|_| !subshell.is_nl());
        let twice_l = twice_j.unwrap_or(2 * subshell.l.unwrap_or(0));
        if n.saturating_mul(twice_l) > 2 * limits::PARENT_L {
            return Err(too_large!(
                "this subshell is too large for a parent term: the limit on its electrons or holes \
                 times l, or times j, is {}",
                limits::PARENT_L
            ));
        }
        if let Entry::Vacant(unknown) = self.known.entry((subshell, n)) {
            let (control, mut terms, mut higher) = (Control::new(), Multiplets::new(), None);
            for up in (if twice_j.is_some() { n } else { n.div_ceil(2) }..=n).rev() {
                let shells = [up, n - up].map(|n| Shell::fermions(twice_l, n));
                let states =
                    ShellPlan::fastest(shells.into()).run(&control.meter(Cost::default()))?;
                let twice_s = if twice_j.is_some() { 0 } else { 2 * up - n };
                for (l, count) in
                    states.without(higher.as_ref()).iter().flat_map(|p| p.all_levels())
                {
                    terms.insert((twice_s, l.0 as u64), count);
                }
                higher = Some(states);
            }
            terms.retain(|_, count| *count != BigUint::ZERO);
            unknown.insert(terms);
        }
        Ok(&self.known[&(subshell, n)])
    }
}

fn impossible(term: Term, reason: String) -> Error {
    invalid!("the parent term {term} cannot occur: {reason}")
}

fn list_j(levels: &Multiplets) -> String {
    let each = levels.keys().map(|&(_, twice)| HalfInt(twice.into()).to_string());
    each.collect::<Vec<_>>().join(", ")
}

/// Says so where a repeated term has no tag, or where an index picks no copy and could be a J.
fn note_on_copies(term: &Term, copies: &BigUint, names: &str) -> Option<String> {
    let Coupling::LS { twice_s, twice_l, tag } = term.coupling else { return None };
    let (name, is_repeated) = (symbol((twice_s, twice_l)), *copies > 1u8.into());
    let could_be_j = |index: u64| coupled(twice_s, twice_l).any(|twice| twice == 2 * index);
    // An index counts the copies from 1, or is a seniority. That is at least 2S, and is even where
    // J is whole.
    let picks_a_copy = |index: u64| {
        let is_seniority = index >= twice_s && index.is_multiple_of(2);
        is_repeated && (is_seniority || index > 0 && *copies >= index.into())
    };
    match tag {
        None if is_repeated => Some(format!(
            "{names} has {name} {copies} times, and all are kept: for one of them, write ({name}1) \
             or (a{name})"
        )),
        Some(Tag::Index(index)) if !picks_a_copy(index) && term.keeps_ls() && could_be_j(index) => {
            let held =
                if is_repeated { format!("{name} {copies} times") } else { format!("one {name}") };
            Some(format!(
                "the {index} of ({term}) is read as an index, although {names} has {held}: for \
                 J = {index}, write ({name}<{index}>)"
            ))
        }
        _ => None,
    }
}
