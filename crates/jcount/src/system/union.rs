//! Counts the levels that several configurations have between them, each level once.
//!
//! `3*2` and `3d2` both hold the levels of 3d2, so their counts cannot be added. Instead, all their
//! subshells become the orbits of one [`Filling`], and each configuration one of its choices. The
//! engine then counts every sharing of the particles that any choice allows.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::configuration::System;
use super::subshell::{Species, Subshell, SubshellGroup};
use crate::filling::{Allowed, Budget, Choice, Filling, Orbit, SumBounds};
use crate::{Parity, Result, Statistics};

/// Identifies a subshell across configurations. Subshells without n, as in `p p`, are told apart by
/// their order, which is the number.
pub type SubshellKey = (Option<Species>, Subshell, usize, Statistics);

/// The key of the nl subshell that holds an nlj one. Any other key is returned as it is.
pub fn nl_key(key: SubshellKey) -> SubshellKey {
    let (species, subshell, repeat, statistics) = key;
    let is_part = subshell.l.is_some() && subshell.twice_j.is_some_and(|twice| twice % 2 == 1);
    if is_part {
        (species, Subshell { twice_j: None, ..subshell }, repeat, statistics)
    } else {
        key
    }
}

/// The groups, with those of the core, each with the keys of its subshells.
pub fn keyed_groups(system: &System) -> Vec<(SubshellGroup, Vec<SubshellKey>)> {
    let mut seen = FxHashMap::<_, usize>::default();
    let each = system.all_groups().into_iter().map(|group| {
        let keys = group.members.iter().map(|&member| {
            let times = member.n.is_none().then(|| {
                let name = (group.species, member, group.statistics);
                *seen.entry(name).and_modify(|times| *times += 1).or_default()
            });
            let key = (group.species, member, times.unwrap_or(0), group.statistics);
            // An s subshell has one j.
            if member.l == Some(0) { nl_key(key) } else { key }
        });
        let keys = keys.collect();
        (group, keys)
    });
    each.collect()
}

/// The filling that allows what any of the members allows, and the key of each orbit. Parent terms are
/// not looked at. For LS terms, `up` is the number of electrons with spin up: each subshell is then
/// two orbits, one for each spin.
pub fn union(
    members: &[&System],
    up: Option<u64>,
    budget: &mut Budget,
) -> Result<(Filling, Vec<SubshellKey>)> {
    let (first, all): (_, Vec<_>) =
        (members[0], members.iter().map(|member| keyed_groups(member)).collect());
    // An nl subshell is split into its two j wherever any member tells them apart.
    let (mut named, mut by_j) = (BTreeSet::new(), BTreeSet::new());
    for (group, keys) in all.iter().flatten() {
        let has_j = group.conditions.iter().any(|condition| {
            condition.subshell.twice_j.is_some() && condition.subshell.l != Some(0)
        });
        named.extend(keys.iter().copied());
        by_j.extend(
            keys.iter().filter(|&&key| has_j || nl_key(key) != key).map(|&key| nl_key(key)),
        );
    }
    let parts = |key: SubshellKey| match by_j.contains(&key) {
        true => key.1.split().map(|part| (key.0, part, key.2, key.3)).collect(),
        false => vec![key],
    };
    let keys = Vec::from_iter(BTreeSet::from_iter(named.into_iter().flat_map(parts)));
    let pools = if up.is_some() { 2 } else { 1 };
    let mut choices = Vec::new();
    for groups in &all {
        let (mut allowed, mut limits) = (vec![Allowed::exactly(0); pools * keys.len()], Vec::new());
        for (group, group_keys) in groups {
            budget.spend((allowed.len() * (2 + group.conditions.len())) as u64)?;
            let mut inside = vec![None; allowed.len()];
            for at in group_keys
                .iter()
                .flat_map(|&key| parts(key))
                .filter_map(|part| keys.binary_search(&part).ok())
            {
                inside[pools * at..][..pools].fill(Some(keys[at].1));
            }
            let is_alone = inside.iter().flatten().count() == 1;
            let each = Allowed {
                lo: if is_alone { group.particles } else { 0 },
                ..Allowed::exactly(group.particles)
            };
            for (allowed, _) in allowed.iter_mut().zip(&inside).filter(|(_, orbit)| orbit.is_some())
            {
                *allowed = each;
            }
            let (weights, n) =
                (inside.iter().map(|orbit| orbit.is_some().into()), group.particles as i64);
            limits.extend((!is_alone).then(|| SumBounds::weighted(weights, n, n)));
            limits.extend(group.limits(&inside));
        }
        choices.push(Choice { allowed, limits });
    }
    let has_parity = first.has_parity();
    let orbit = |((_, subshell, _, statistics), pool): (SubshellKey, usize)| Orbit {
        multiplets: if up.is_some() {
            vec![2 * subshell.l.unwrap_or(0)]
        } else {
            subshell.multiplets().collect()
        },
        parity: if has_parity { subshell.parity() } else { Parity::Even },
        lz: 0,
        pool,
        exclusion: statistics.into(),
    };
    let orbits =
        keys.iter().flat_map(|&key| (0..pools).map(move |pool| (key, pool))).map(orbit).collect();
    let particles = up.map_or(vec![first.particles()], |up| vec![up, first.particles() - up]);
    Ok((Filling { orbits, particles, choices }, keys))
}
