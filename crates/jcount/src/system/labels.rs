//! What the parents of the members of a list say about the levels that they share.
//!
//! Each parent fixes some quantum numbers of a set of subshells. Two members share no level if they
//! fix one of these differently, and one holds all the levels of another if it only fixes fewer.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::discriminant;

use super::configuration::System;
use super::parent::{Parent, open_names};
use super::term::{Coupling, Tag, symbol};
use super::union::{SubshellKey, keyed_groups};
use crate::Message;
use crate::work::message;

/// A quantum number that a parent fixes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Number {
    S(u64),
    L(u64),
    J(u64),
    /// Which copy of a repeated term it is.
    Copy(Tag),
}

/// A quantum number, with the open subshells that it is of.
type Fixed = (BTreeSet<SubshellKey>, Number);

struct Label<'a> {
    fixed: Fixed,
    /// What defines the copies that a tag chooses among: the term, and all that the parents inside
    /// it fix. The 2D1 of `3d2 4p` need not be the 2D1 of `3d2 (3F) 4p`. It is empty for S, L and J.
    among: BTreeSet<Fixed>,
    parent: &'a Parent,
}

impl Label<'_> {
    /// Whether both give a value to the same thing. A letter and an index do not, since they may
    /// name the same copy of a term.
    fn is_comparable(&self, other: &Label) -> bool {
        let is_same_kind = match (self.fixed.1, other.fixed.1) {
            (Number::Copy(a), Number::Copy(b)) => discriminant(&a) == discriminant(&b),
            (a, b) => discriminant(&a) == discriminant(&b),
        };
        is_same_kind && self.fixed.0 == other.fixed.0 && self.among == other.among
    }
}

/// All that the parents of one configuration fix.
pub struct Labels<'a>(Vec<Label<'a>>);

impl<'a> Labels<'a> {
    pub fn of(member: &'a System) -> Labels<'a> {
        let groups = keyed_groups(member);
        let groups = &groups[groups.len() - member.groups.len()..];
        let fixed = |start: usize, end: usize, number: Number| -> Fixed {
            let open = groups[start..end].iter().filter(|(group, _)| group.is_open());
            (open.map(|(_, keys)| keys[0]).collect(), number)
        };
        let mut labels = Vec::<Label>::new();
        for parent in &member.parents {
            let (start, end) = (parent.groups.start, parent.groups.end);
            let label = |fixed| Label { fixed, among: BTreeSet::new(), parent };
            match (parent.term.coupling, parent.middle) {
                (Coupling::LS { twice_s, twice_l, tag }, _) => {
                    let numbers = [Number::S(twice_s), Number::L(twice_l)];
                    labels.extend(numbers.map(|number| label(fixed(start, end, number))));
                    // Every tag of a term that occurs once names that one copy, and so says nothing.
                    if let Some(tag) = tag.filter(|_| parent.copies > 1u8.into()) {
                        let inside =
                            labels.iter().filter(|label| label.parent.groups.start >= start);
                        let among = inside.map(|label| label.fixed.clone()).collect();
                        labels.push(Label { among, ..label(fixed(start, end, Number::Copy(tag))) });
                    }
                }
                (Coupling::LK { twice_l }, _) => {
                    labels.push(label(fixed(start, end, Number::L(twice_l))));
                }
                (Coupling::JJ([first, second]), Some(middle)) => {
                    labels.push(label(fixed(start, middle, Number::J(first))));
                    labels.push(label(fixed(middle, end, Number::J(second))));
                }
                _ => {}
            }
            labels.extend(parent.term.twice_j.map(|j| label(fixed(start, end, Number::J(j)))));
        }
        Labels(labels)
    }

    /// Whether no level has both these labels and the others.
    pub fn exclude(&self, others: &Labels) -> bool {
        let differ = |a: &Label, b: &Label| a.fixed.1 != b.fixed.1 && a.is_comparable(b);
        self.0.iter().any(|a| others.0.iter().any(|b| differ(a, b)))
    }

    /// Whether every level that has these labels has the others too.
    pub fn imply(&self, others: &Labels) -> bool {
        let agree = |a: &Label, b: &Label| a.fixed.1 == b.fixed.1 && a.is_comparable(b);
        others.0.iter().all(|b| self.0.iter().any(|a| agree(a, b)))
    }
}

/// Finds the first of some members of one configuration with which they name more copies of a term
/// than there are, and says so. Different tags count as different copies, so the surplus would
/// count some levels twice.
pub fn surplus_copy(members: &[System], numbers: &[usize]) -> Option<(usize, Message)> {
    let mut named = BTreeMap::<_, BTreeSet<Tag>>::new();
    for &number in numbers {
        let member = &members[number];
        for Label { fixed: (subshells, value), among, parent } in Labels::of(member).0 {
            let (Number::Copy(tag), Coupling::LS { twice_s, twice_l, .. }) =
                (value, parent.term.coupling)
            else {
                continue;
            };
            let tags = named.entry((subshells, among, matches!(tag, Tag::Letter(_)))).or_default();
            tags.insert(tag);
            if parent.copies < tags.len().into() {
                let (term, copies, count) =
                    (symbol((twice_s, twice_l)), &parent.copies, tags.len());
                let names = open_names(&member.groups[parent.groups.clone()]);
                let advice = match tag {
                    Tag::Index(j) if twice_s % 2 == 0 => {
                        format!(". If the number is a J, write it like ({term}<{j}>)")
                    }
                    _ => String::new(),
                };
                let fault = message![
                    "{names} has {term} {copies} times, but with {member} the list names {count} \
                     of them: give each copy one index or letter throughout{advice}"
                ];
                return Some((number, fault));
            }
        }
    }
    None
}
