//! Parent terms: whose term each is, and what it leaves of a configuration.

use std::collections::BTreeMap;
use std::{fmt, ops::Range};

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::subshell::SubshellGroup;
use crate::filling::Budget;
use crate::shell::{Shell, ShellPlan};
use crate::text::{ATOMIC_LETTERS, l_letter};
use crate::work::{Cost, invalid, limits, too_large};
use crate::{Control, ErrorKind, HalfInt, Parity, Result};

/// The copies of each term, by twice its S and twice its L.
pub type TermSet = BTreeMap<(u64, u64), BigUint>;

/// What tells one copy of a repeated term from the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    Letter(char),
    Index(u64),
}

/// A term as it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term {
    /// Twice S and twice L.
    pub spins: (u64, u64),
    pub parity: Option<Parity>,
    pub tag: Option<Tag>,
    pub twice_j: Option<u64>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parent {
    /// With its parity.
    pub term: Term,
    /// The groups that it belongs to. It is written after the last.
    pub groups: Range<usize>,
    /// Those that it keeps.
    pub copies: BigUint,
}

/// `4F`, or `2[21]` past the alphabet.
pub fn symbol((twice_s, twice_l): (u64, u64)) -> String {
    match twice_l % 2 {
        0 => format!("{}{}", twice_s + 1, l_letter(twice_l / 2, ATOMIC_LETTERS).to_uppercase()),
        _ => format!("{}[{twice_l}/2]", twice_s + 1),
    }
}

/// Twice each angular momentum that two can couple to.
pub fn coupled(a: u64, b: u64) -> impl Iterator<Item = u64> + Clone {
    (a.abs_diff(b)..=a + b).step_by(2)
}

impl Term {
    /// The letter, the symbol, the index, whether it is odd, and J.
    fn parts(&self) -> (String, String, String, bool, Option<HalfInt>) {
        let (letter, index) = match self.tag {
            Some(Tag::Letter(letter)) => (letter.into(), String::new()),
            Some(Tag::Index(index)) => (String::new(), index.to_string()),
            None => Default::default(),
        };
        let j = self.twice_j.map(|twice| HalfInt(twice.into()));
        (letter, symbol(self.spins), index, self.parity == Some(Parity::Odd), j)
    }

    pub fn markup(&self) -> String {
        let (letter, symbol, index, is_odd, j) = self.parts();
        let name = symbol.trim_start_matches(|c: char| c.is_ascii_digit());
        let j = j.map_or(String::new(), |j| format!("_{{{j}}}"));
        format!(
            "{letter}^{{{}}}{name}{index}{}{j}",
            self.spins.0 + 1,
            if is_odd { "°" } else { "" }
        )
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (letter, symbol, index, is_odd, j) = self.parts();
        write!(f, "{letter}{symbol}{index}{}", if is_odd { "*" } else { "" })?;
        j.map_or(Ok(()), |j| write!(f, "<{j}>"))
    }
}

/// The parents that lie in no other. Together they cover the first groups, without a gap.
pub fn outermost(parents: &[Parent]) -> &[Parent] {
    &parents[parents.iter().rposition(|parent| parent.groups.start == 0).unwrap_or(0)..]
}

/// The open subshells of some groups, as text.
pub fn open_names(groups: &[SubshellGroup]) -> String {
    let open: Vec<_> = groups
        .iter()
        .filter(|group| !group.is_closed(false))
        .map(SubshellGroup::to_string)
        .collect();
    if open.is_empty() { "closed subshells".into() } else { open.join(" ") }
}

/// Finds whose term each parent is. One serves a whole list, and remembers its subshells.
pub struct Genealogy {
    known: FxHashMap<(u64, u64), TermSet>,
    budget: Budget,
}

impl Genealogy {
    pub fn new() -> Genealogy {
        Genealogy { known: FxHashMap::default(), budget: Budget::new() }
    }

    /// Those of M_S = S less those of M_S = S + 1.
    fn of_subshell(&mut self, l: u64, n: u64) -> Result<TermSet> {
        let n = n.min(4 * l + 2 - n);
        if n * l > limits::PARENT_L {
            return Err(too_large!(
                "this subshell is too large for a parent term: the limit on its electrons or holes times l is {}",
                limits::PARENT_L
            ));
        }
        if let Some(terms) = self.known.get(&(l, n)) {
            return Ok(terms.clone());
        }
        let (control, mut terms, mut higher) = (Control::new(), TermSet::new(), None);
        for up in (n.div_ceil(2)..=n).rev() {
            let shells = [up, n - up].map(|n| Shell::fermions(2 * l, n));
            let states = ShellPlan::fastest(shells.into()).run(&control.meter(Cost::default()))?;
            for (own, count) in states.without(higher.as_ref()).iter().flat_map(|p| p.all_levels())
            {
                terms.insert((2 * up - n, own.0 as u64), count);
            }
            higher = Some(states);
        }
        self.known.insert((l, n), terms.clone());
        Ok(terms)
    }

    fn couple(&mut self, first: &TermSet, second: &TermSet) -> Result<TermSet> {
        let mut terms = TermSet::new();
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

    /// The terms of some earlier parents and of the groups that follow them.
    fn terms(&mut self, parents: &[Parent], groups: &[SubshellGroup]) -> Result<TermSet> {
        let mut terms = TermSet::from([((0, 0), 1u8.into())]);
        for parent in parents {
            if parent.term.twice_j.is_some() {
                return Err(invalid!(
                    "after ({}) only J is known, so no LS term can hold it",
                    parent.term
                ));
            }
            terms =
                self.couple(&terms, &TermSet::from([(parent.term.spins, parent.copies.clone())]))?;
        }
        for group in groups.iter().filter(|group| !group.is_closed(false)) {
            let l = match group.members[..] {
                [only] => only.l.filter(|&l| only.twice_j.is_none() || l == 0),
                _ => None,
            };
            let l = l.ok_or_else(|| {
                invalid!("a parent term needs whole nl subshells, and {group} is none")
            })?;
            let own = self.of_subshell(l, group.particles)?;
            terms = self.couple(&terms, &own)?;
        }
        Ok(terms)
    }

    /// A term that is written after all of `groups`, with a note where it may not be what was meant.
    pub fn place(
        &mut self,
        mut term: Term,
        groups: &[SubshellGroup],
        earlier: &[Parent],
    ) -> Result<(Parent, Option<String>)> {
        let since = earlier.last().map_or(0, |parent| parent.groups.end);
        let open = groups[since..].iter().filter(|group| !group.is_closed(false));
        let mut starts = if open.map(|group| group.particles).sum::<u64>() <= 1 {
            vec![0, since]
        } else {
            vec![since, 0]
        };
        starts.retain(|&start| start == 0 || start < groups.len());
        starts.dedup();
        let mut refusals = Vec::new();
        for start in starts {
            let inner = if start == 0 { outermost(earlier) } else { &[] };
            let terms = match self.terms(inner, &groups[since..]) {
                Err(error) if error.kind() == ErrorKind::Input => {
                    refusals.push(error.to_string());
                    continue;
                }
                terms => terms?,
            };
            let open = groups[start..].iter().filter(|group| !group.is_closed(false));
            let parity = open.fold(Parity::Even, |all, group| {
                all.times(group.members[0].parity().pow(group.particles))
            });
            let names = open_names(&groups[start..]);
            let Some(copies) =
                terms.get(&term.spins).filter(|_| term.parity.is_none_or(|own| own == parity))
            else {
                let all: Vec<_> = terms
                    .keys()
                    .rev()
                    .map(|&spins| symbol(spins) + ["", "*"][parity as usize])
                    .collect();
                let under = if inner.is_empty() { "" } else { ", under the terms before," };
                refusals.push(format!("{names}{under} has {}", all.join(" ")));
                continue;
            };
            term.parity = Some(parity);
            let note = remark(&term, copies, &names)?;
            let copies = if term.tag.is_some() { 1u8.into() } else { copies.clone() };
            return Ok((Parent { term, groups: start..groups.len(), copies }, note));
        }
        Err(invalid!("the parent term {term} cannot occur: {}", refusals.join("; ")))
    }
}

/// Refuses a J that the term lacks, and says where it has been read in one of two ways.
fn remark(term: &Term, copies: &BigUint, names: &str) -> Result<Option<String>> {
    let (js, name) = (coupled(term.spins.0, term.spins.1), symbol(term.spins));
    let has = |twice: u64| js.clone().any(|own| own == twice);
    if term.twice_j.is_some_and(|twice| !has(twice)) {
        let all: Vec<_> = js.map(|twice| HalfInt(twice.into()).to_string()).collect();
        return Err(invalid!(
            "the parent term {term} cannot occur: {name} has J = {}",
            all.join(", ")
        ));
    }
    Ok(match (term.tag, *copies == 1u8.into()) {
        (None, false) => Some(format!(
            "{names} has {name} {copies} times, and all are kept: for one of them, write ({name}1) or (a{name})"
        )),
        (Some(Tag::Index(index)), true) if term.twice_j.is_none() && has(2 * index) => {
            Some(format!(
                "the {index} of ({term}) is read as an index, although {names} has one {name}: for J = {index}, write ({name}<{index}>)"
            ))
        }
        _ => None,
    })
}
