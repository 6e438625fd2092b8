//! A parent: a run of neighbouring subshells, of whose levels a label keeps only some.
//!
//! In `3d7 (4F) 4s`, the label 4F keeps four of the 19 levels of 3d7. Parents may lie side by side
//! or one inside another, but never overlap in part. A count therefore needs only the outermost
//! parents, and the subshells that lie in none.

use std::collections::BTreeMap;
use std::ops::Range;

use num_bigint::BigUint;

use super::subshell::SubshellGroup;
use super::term::{Coupling, Term, coupled};
use crate::polynomial::{BySector, Projections};
use crate::{HalfInt, Parity};

/// How often each term occurs, by twice its S and twice its L. Where only J is known, a level is
/// held as a term with S = 0 and L = J, since it couples in just the same way.
pub type Multiplets = BTreeMap<(u64, u64), BigUint>;

/// The levels of some terms.
pub fn levels_of(terms: &Multiplets) -> Multiplets {
    let mut levels = Multiplets::new();
    for (&(twice_s, twice_l), copies) in terms {
        coupled(twice_s, twice_l).for_each(|j| *levels.entry((0, j)).or_default() += copies);
    }
    levels
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parent {
    /// Its parity is `None` where it is even and the text need not say so.
    pub term: Term,
    /// The groups that it belongs to. It is written after the last.
    pub groups: Range<usize>,
    /// For a pair of J, the first group of the second J.
    pub middle: Option<usize>,
    /// For an LS term, how often its groups have it under the parents inside. A tag keeps one copy.
    pub copies: BigUint,
    /// The terms, or the levels, of its groups that its label keeps.
    pub multiplets: Multiplets,
}

impl Parent {
    /// P(M) of the levels that it keeps.
    pub fn states(&self) -> BySector {
        self.orbital_states(&levels_of(&self.multiplets), 0)
    }

    /// Twice the highest S that it keeps.
    pub fn highest_spin(&self) -> u64 {
        self.multiplets.keys().last().map_or(0, |&(twice_s, _)| twice_s)
    }

    /// P(M_L) of its states with twice this M_S, which must be between 0 and the highest S.
    pub fn states_with_spin(&self, twice_ms: u64) -> BySector {
        self.orbital_states(&self.multiplets, twice_ms)
    }

    fn orbital_states(&self, terms: &Multiplets, twice_ms: u64) -> BySector {
        let mut by_l = BTreeMap::new();
        for (&(_, twice_l), copies) in terms.range((twice_ms, 0)..) {
            *by_l.entry(twice_l).or_default() += copies;
        }
        BySector::of(self.term.parity.unwrap_or(Parity::Even), Projections::of_levels(&by_l))
    }

    /// Says which of a configuration's subshells it was taken to belong to: "4F of 3d7".
    pub fn description(&self, groups: &[SubshellGroup]) -> String {
        let (Range { start, end }, term) = (self.groups.clone(), self.term);
        let names = |from: usize, to: usize| open_names(&groups[from..to]);
        match (self.middle, term.coupling, term.twice_j) {
            (Some(middle), ..) => {
                format!("{term} of {} with {}", names(start, middle), names(middle, end))
            }
            (_, Coupling::Bracket, Some(twice)) => {
                format!("J = {} of {}", HalfInt(twice.into()), names(start, end))
            }
            _ => format!("{term} of {}", names(start, end)),
        }
    }
}

/// Divides a run of groups into the parents that lie in no other parent of the run, and the groups
/// that lie in no parent. The run must not cut a parent in two.
pub fn divide<'a>(
    groups: &'a [SubshellGroup],
    parents: &'a [Parent],
    run: Range<usize>,
) -> (Vec<&'a Parent>, Vec<&'a SubshellGroup>) {
    let (mut outermost, mut free, mut end) = (Vec::new(), Vec::new(), run.end);
    // An inner parent is written before the one that holds it, so the outer one is met first.
    for parent in parents.iter().rev() {
        if parent.groups.start >= run.start && parent.groups.end <= end {
            free.extend(groups[parent.groups.end..end].iter().rev());
            outermost.push(parent);
            end = parent.groups.start;
        }
    }
    free.extend(groups[run.start..end].iter().rev());
    free.reverse();
    (outermost, free)
}

/// The open subshells of some groups, as text.
pub fn open_names(groups: &[SubshellGroup]) -> String {
    let open = groups.iter().filter(|group| group.is_open()).map(SubshellGroup::to_string);
    open.reduce(|a, b| format!("{a} {b}")).unwrap_or("closed subshells".into())
}
