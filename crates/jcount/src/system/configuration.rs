//! A system, and what follows from its groups of particles without any counting: its name, its
//! parity, whether J is whole, and the seniorities that it has.

use std::{fmt, sync::Arc};

use super::parent::{Parent, divide};
use super::subshell::{Core, Subshell, SubshellGroup, word_in_mixture};
use super::term::{Coupling, Term};
use crate::work::{invalid, limits, message, too_large};
use crate::{HalfInt, Message, Parity, Result, Statistics};

/// Particles in shells: one j shell, coupled shells, an electron configuration with or without parent
/// terms, a superconfiguration, a mixture of bosons and fermions, or a list of such.
///
/// It parses from the usual notations, and prints in a form that it reads back.
///
/// ```
/// use jcount::System;
/// assert_eq!("π(g9/2)^2 ν(g9/2)³".parse::<System>()?.to_string(), "π(g9/2)^2 ν(g9/2)^3");
/// assert_eq!("[Xe]4f^{7}.5d".parse::<System>()?.to_string(), "[Xe] 4f7 5d1");
/// assert!("2p7".parse::<System>().is_err());
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct System {
    pub(crate) core: Option<Core>,
    pub(crate) groups: Vec<SubshellGroup>,
    /// Remarks on how the text was read.
    pub(crate) notes: Vec<Message>,
    /// In the order in which their labels are written.
    pub(crate) parents: Vec<Parent>,
    /// Set for a list. The fields above are then those of its first member, with the notes of all.
    pub(crate) list: Option<Arc<List>>,
}

#[derive(Debug, Default)]
pub(crate) struct List {
    pub members: Vec<System>,
    /// The numbers of the members, divided into *pieces*. Members of one piece may share levels, but
    /// two pieces share none, so the counts of the pieces can be added.
    pub pieces: Vec<Vec<usize>>,
    /// The members that are in no piece, because another member holds all their levels.
    pub repeats: Vec<usize>,
}

impl List {
    pub fn of(&self, piece: &[usize]) -> Vec<&System> {
        piece.iter().map(|&index| &self.members[index]).collect()
    }
}

impl System {
    /// How many members of a list the head of a table shows.
    pub(crate) const SHOWN: usize = 6;

    /// `n` fermions in one shell `j`, which may be whole or a half-integer up to 10^15.
    ///
    /// ```
    /// use jcount::System;
    /// assert_eq!(System::fermions("9/2".parse()?, 4)?, "(9/2)^4".parse()?);
    /// assert!(System::fermions("3/2".parse()?, 5).is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn fermions(j: HalfInt, n: u64) -> Result<System> {
        System::shell(j, n, Statistics::Fermions)
    }

    /// `n` bosons of spin `j`.
    pub fn bosons(j: HalfInt, n: u64) -> Result<System> {
        System::shell(j, n, Statistics::Bosons)
    }

    /// `n` identical particles in one shell `j`.
    pub fn shell(j: HalfInt, n: u64, statistics: Statistics) -> Result<System> {
        let subshell = Subshell { n: None, l: None, twice_j: Some(j.as_spin()?) };
        let group = SubshellGroup { statistics, ..SubshellGroup::single(subshell, n) };
        group.check_occupation()?;
        Ok(System {
            core: None,
            groups: vec![group],
            notes: Vec::new(),
            parents: Vec::new(),
            list: None,
        })
    }

    /// The configurations of a list, or else the system itself.
    pub(crate) fn members(&self) -> &[System] {
        self.list.as_ref().map_or(std::slice::from_ref(self), |list| &list.members)
    }

    /// The members, in sets that have no level in common.
    pub(crate) fn pieces(&self) -> Vec<Vec<&System>> {
        self.list.as_ref().map_or(vec![vec![self]], |list| {
            list.pieces.iter().map(|piece| list.of(piece)).collect()
        })
    }

    /// Whether it is a single configuration without parent terms.
    pub(crate) fn is_plain(&self) -> bool {
        self.list.is_none() && self.parents.is_empty()
    }

    /// The independent parts of one configuration: the parents that lie in no other parent, and the
    /// groups that lie in none.
    pub(crate) fn parts(&self) -> (Vec<&Parent>, Vec<&SubshellGroup>) {
        divide(&self.groups, &self.parents, 0..self.groups.len())
    }

    /// Whether any of its shells is one of bosons.
    pub(crate) fn has_bosons(&self) -> bool {
        self.groups.iter().any(SubshellGroup::has_bosons)
    }

    /// The number of particles, with those of the core.
    pub(crate) fn particles(&self) -> u64 {
        let core = self.core.iter().flat_map(|core| core.subshells()).map(Subshell::capacity);
        core.chain(self.groups.iter().map(|group| group.particles)).sum()
    }

    /// The first note on how its text was read, as a further sentence of a refusal that the reading
    /// may have caused. It is empty if there is no note.
    pub(crate) fn doubt(&self) -> Message {
        self.notes.first().map_or("".into(), |note| message![". Note that ", note.clone()])
    }

    /// The text, with a long list cut short.
    pub(crate) fn name(&self) -> String {
        self.joined(System::SHOWN, System::to_string)
    }

    pub(super) fn joined(&self, most: usize, one: fn(&System) -> String) -> String {
        let all = self.members();
        let more = (all.len() > most).then(|| format!("... ({} configurations)", all.len()));
        all.iter().take(most).map(one).chain(more).collect::<Vec<_>>().join(" | ")
    }

    /// The core, the groups and the parent terms of one configuration, in order.
    pub(super) fn written(
        &self,
        group: fn(&SubshellGroup) -> String,
        term: fn(&Term) -> String,
    ) -> String {
        let mut text = self.core.map_or(String::new(), |core| format!(" [{core}]"));
        let is_bracket = |parent: &&Parent| parent.term.coupling == Coupling::Bracket;
        for at in 0..=self.groups.len() {
            for parent in self.parents.iter().filter(|parent| parent.groups.end == at) {
                text += if is_bracket(&parent) { "" } else { " " };
                text += &term(&parent.term);
            }
            if let Some(next) = self.groups.get(at) {
                let brackets = self.parents.iter().filter(is_bracket);
                let opened = brackets.filter(|parent| parent.groups.start == at).count();
                text += &format!(" {}{}", "[".repeat(opened), group(next));
                text += word_in_mixture(&self.groups, at);
            }
        }
        let is_all_bosons = self.has_bosons() && self.groups.iter().all(SubshellGroup::has_bosons);
        text.trim_start().to_owned() + if is_all_bosons { " bosons" } else { "" }
    }

    /// Whether every orbit has an l.
    pub(crate) fn has_parity(&self) -> bool {
        self.groups.iter().flat_map(|group| &group.members).all(|member| member.l.is_some())
    }

    /// The parity of the groups that `counted` selects, each of which must have a single one.
    pub(crate) fn parity_of(&self, counted: impl Fn(&SubshellGroup) -> bool) -> Parity {
        let each = self.groups.iter().filter(|group| counted(group)).map(|group| {
            let full = group.particles == group.capacity() && group.members.len() > 1;
            if full { Parity::Even } else { group.members[0].parity().pow(group.particles) }
        });
        each.fold(Parity::Even, Parity::times)
    }

    /// Whether J is whole.
    pub(crate) fn is_whole(&self) -> bool {
        let odd = |group: &&SubshellGroup| {
            group.particles % 2 == 1 && group.members[0].twice_j.is_none_or(|twice| twice % 2 == 1)
        };
        self.groups.iter().filter(odd).count() % 2 == 0
    }

    /// The lowest J and M: 0 or 1/2.
    pub(crate) fn lowest(&self) -> HalfInt {
        HalfInt((!self.is_whole()).into())
    }

    /// The groups, with the core's subshells among them.
    pub(crate) fn all_groups(&self) -> Vec<SubshellGroup> {
        let core = self.core.iter().flat_map(|core| core.subshells());
        core.map(|subshell| SubshellGroup::single(subshell, subshell.capacity()))
            .chain(self.groups.iter().cloned())
            .collect()
    }

    /// For each seniority v from the lowest, the system with only v particles in its one open shell.
    /// The levels of seniority v are those of that system, less those of the one before.
    pub(crate) fn by_seniority(&self) -> Result<impl Iterator<Item = (u64, System)>> {
        if !self.is_plain() {
            return Err(invalid!("seniority needs one open shell, without parent terms or a list"));
        }
        let mut open = (0..self.groups.len()).filter(|&index| self.groups[index].is_open());
        let index = open.next();
        let group = index.map(|index| &self.groups[index]);
        if open.next().is_some() || group.is_some_and(|group| group.members.len() > 1) {
            return Err(invalid!("seniority needs one open shell, and {self} has several"));
        }
        if group.is_some_and(|group| {
            group.members[0].twice_j.is_some_and(|twice| (twice % 2 == 0) != group.has_bosons())
        }) {
            return Err(invalid!(
                "{self} has no seniority, since no pair of its particles has J = 0: \
                 it needs fermions of half-integer j, or bosons of whole j"
            ));
        }
        let most = group.map_or(0, |group| {
            if group.has_bosons() {
                group.particles
            } else {
                group.particles.min(group.capacity() - group.particles)
            }
        });
        if most > limits::SENIORITY {
            return Err(too_large!(
                "{self} is too large: its seniority reaches {most}, and the limit is {}",
                limits::SENIORITY
            ));
        }
        Ok((most % 2..=most).step_by(2).map(move |v| {
            let mut system = self.clone();
            if let Some(index) = index {
                system.groups[index].particles = v;
            }
            (v, system)
        }))
    }
}

/// Systems are equal if they print alike.
impl PartialEq for System {
    fn eq(&self, other: &System) -> bool {
        let same = |(a, b): (&System, &System)| {
            (a.core, &a.groups, &a.parents) == (b.core, &b.groups, &b.parents)
        };
        self.members().len() == other.members().len()
            && self.members().iter().zip(other.members()).all(same)
    }
}

impl Eq for System {}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let one = |member: &System| member.written(SubshellGroup::to_string, Term::written);
        f.write_str(&self.joined(usize::MAX, one))
    }
}
