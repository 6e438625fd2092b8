//! Reads the active set and the core as they are typed.

use std::collections::BTreeSet;

use super::reference::Reference;
use crate::system::{Core, Subshell};
use crate::work::invalid;
use crate::work::setting::{ACTIVE, CORE};
use crate::{Result, Suggestion, notation, text};

pub fn active_set(text: &str) -> Result<Vec<Subshell>> {
    // People speak of "the n = 4 layer", but often stop short of its highest l.
    match text.trim_start_matches(['n', '=', ' ']).trim().parse::<usize>() {
        Ok(n @ 1..=9) => {
            let all = ACTIVE.to(format!("{n}{}", &"spdfghikl"[..n]));
            let error = invalid!("an active set names each l with its highest n, like 5s,4p,3d");
            Err(error.suggesting(Suggestion::amended().with(all)))
        }
        _ => notation::active_set(text),
    }
}

/// A core by its name, or written out as in `1s2 2s2 2p6`.
pub fn core(text: &str) -> Result<Core> {
    let bare = text.trim().trim_start_matches('[').trim_end_matches(']');
    let name = if bare.contains(['[', ']']) { text.trim() } else { bare };
    let written = Reference::parse(name).ok().and_then(|reference| {
        let named: BTreeSet<_> = reference.subshells().collect();
        let is_same = |core: &Core| named == core.subshells().collect();
        Core::ALL.into_iter().find(is_same).filter(|core| electrons(*core) == reference.electrons())
    });
    let named = text::choose(name, "a core", &Core::ALL.map(|core| (core.name(), core)));
    written.map_or(named, Ok).map_err(|error| {
        // A number is the core's place in the generator's menu, or its electrons.
        let is_meant = |&(place, core): &(u64, Core)| {
            name.parse().is_ok_and(|number| [place, electrons(core)].contains(&number))
        };
        let meant = (1..).zip(Core::NOBLE).filter(is_meant);
        meant.fold(error, |error, (_, core)| {
            error.suggesting(Suggestion::amended().with(CORE.to(core.name())))
        })
    })
}

fn electrons(core: Core) -> u64 {
    core.subshells().map(Subshell::capacity).sum()
}
