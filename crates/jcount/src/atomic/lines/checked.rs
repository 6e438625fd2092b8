//! Checks that a photon can join the two configurations.

use super::question::{Lines, Multipole};
use crate::system::{Species, SubshellGroup};
use crate::table::Quantum;
use crate::work::invalid;
use crate::{Error, Result, Suggestion, System};

pub struct CheckedLines<'a> {
    pub ends: &'a [System; 2],
    /// The subshells of each end, with those of its core.
    pub groups: [Vec<SubshellGroup>; 2],
    pub particles: u64,
    pub multipole: Multipole,
}

fn particles<'a>(groups: impl IntoIterator<Item = &'a SubshellGroup>) -> u64 {
    groups.into_iter().map(|group| group.particles).sum()
}

impl<'a> CheckedLines<'a> {
    pub fn new(asked: &'a Lines) -> Result<CheckedLines<'a>> {
        let ends = &asked.ends;
        if let Some(system) = ends.iter().find(|system| !system.has_parity() || system.has_bosons())
        {
            return Err(invalid!(
                "lines need fermions with a parity, and {} is not that: give each orbit its l, \
                 like (g9/2)^4",
                system.name()
            ));
        }
        let [one, other] = ends.each_ref().map(System::name);
        let groups = ends.each_ref().map(System::all_groups);
        let [a, b] = groups.each_ref().map(particles);
        if a != b {
            let error = invalid!(
                "{one} has {a} electrons and {other} has {b}: a line keeps their number, so \
                 write the same subshells and cores in both"
            );
            let error = ends.iter().map(System::doubt).fold(error, Error::followed_by);
            return Err(with_same_core(ends, &groups).into_iter().fold(error, Error::suggesting));
        }
        let is_proton = |group: &&SubshellGroup| group.species == Some(Species::Proton);
        let protons = groups.each_ref().map(|groups| particles(groups.iter().filter(is_proton)));
        if protons[0] != protons[1] {
            return Err(invalid!(
                "{one} and {other} have different numbers of protons, which no photon changes"
            ));
        }
        asked.filter.require_kind(Quantum::J, ends[0].is_whole())?;
        let multipole = asked.multipole.unwrap_or(Multipole::Electric(1));
        Ok(CheckedLines { ends, groups, particles: a, multipole })
    }
}

/// The two ends, if the one with fewer electrons only leaves out the other's innermost full subshells.
fn with_same_core(ends: &[System; 2], groups: &[Vec<SubshellGroup>; 2]) -> Option<Suggestion> {
    let short = usize::from(particles(&groups[1]) < particles(&groups[0]));
    let (long, missing) =
        (&groups[1 - short], particles(&groups[0]).abs_diff(particles(&groups[1])));
    let is_left_out = |group: &&SubshellGroup| {
        !group.is_open() && groups[short].iter().all(|own| own.members != group.members)
    };
    let most = long.iter().take_while(is_left_out).count();
    let core = (1..=most).map(|count| &long[..count]).find(|&core| particles(core) == missing)?;
    let mut texts = ends.each_ref().map(System::to_string);
    texts[short].insert_str(0, &core.iter().map(|group| format!("{group} ")).collect::<String>());
    let is_plain = ends.iter().all(System::is_plain) && ends[short].core.is_none();
    is_plain.then(|| texts.iter().fold(Suggestion::amended(), Suggestion::argument))
}
