//! Several configurations on one set of orbits, so that what they share is counted once.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::configuration::System;
use super::subshell::{Species, Subshell, SubshellGroup};
use crate::filling::{Allowed, Budget, Choice, Filling, Orbit, SumBounds};
use crate::{Parity, Result, Statistics};

/// A subshell. Those without n go by their order, which is the last number.
pub type Place = (Option<Species>, Subshell, usize);

/// The nl subshell that holds a place. A shell without an l, or of bosons, is its own.
pub fn whole(place: Place) -> Place {
    let (species, subshell, repeat) = place;
    let is_part = subshell.l.is_some() && subshell.twice_j.is_some_and(|twice| twice % 2 == 1);
    if is_part { (species, Subshell { twice_j: None, ..subshell }, repeat) } else { place }
}

/// The groups, with those of the core, and the places of each.
pub fn placed(system: &System) -> Vec<(SubshellGroup, Vec<Place>)> {
    let mut seen = FxHashMap::<_, usize>::default();
    let each = system.all_groups().into_iter().map(|group| {
        let places = group.members.iter().map(|&member| {
            let times = member.n.is_none().then(|| {
                *seen.entry((group.species, member)).and_modify(|times| *times += 1).or_default()
            });
            let place = (group.species, member, times.unwrap_or(0));
            // An s subshell has one j.
            if member.l == Some(0) { whole(place) } else { place }
        });
        let places = places.collect();
        (group, places)
    });
    each.collect()
}

/// The configurations that lie in any of the members, and the place of each orbit. Their parent terms
/// are not looked at. With `up`, each subshell is two orbits, and so many electrons have spin up.
pub fn union(
    members: &[&System],
    up: Option<u64>,
    budget: &mut Budget,
) -> Result<(Filling, Vec<Place>)> {
    let (first, all): (_, Vec<_>) =
        (members[0], members.iter().map(|member| placed(member)).collect());
    let (mut named, mut by_j) = (BTreeSet::new(), BTreeSet::new());
    for (group, places) in all.iter().flatten() {
        let has_j = group.conditions.iter().any(|condition| {
            condition.subshell.twice_j.is_some() && condition.subshell.l != Some(0)
        });
        named.extend(places.iter().copied());
        by_j.extend(
            places
                .iter()
                .filter(|&&place| has_j || whole(place) != place)
                .map(|&place| whole(place)),
        );
    }
    let parts = |place: Place| match by_j.contains(&place) {
        true => place.1.split().map(|part| (place.0, part, place.2)).collect(),
        false => vec![place],
    };
    let places = Vec::from_iter(BTreeSet::from_iter(named.into_iter().flat_map(parts)));
    let pools = if up.is_some() { 2 } else { 1 };
    let mut choices = Vec::new();
    for groups in &all {
        let (mut allowed, mut limits) =
            (vec![Allowed::exactly(0); pools * places.len()], Vec::new());
        for (group, own) in groups {
            budget.spend((allowed.len() * (2 + group.conditions.len())) as u64)?;
            let mut inside = vec![None; allowed.len()];
            for at in own
                .iter()
                .flat_map(|&place| parts(place))
                .filter_map(|part| places.binary_search(&part).ok())
            {
                inside[pools * at..][..pools].fill(Some(places[at].1));
            }
            let is_alone = inside.iter().flatten().count() == 1;
            let each = Allowed {
                lo: if is_alone { group.particles } else { 0 },
                ..Allowed::exactly(group.particles)
            };
            allowed
                .iter_mut()
                .zip(&inside)
                .filter(|own| own.1.is_some())
                .for_each(|own| *own.0 = each);
            let (weights, n) =
                (inside.iter().map(|own| own.is_some().into()), group.particles as i64);
            limits.extend((!is_alone).then(|| SumBounds::weighted(weights, n, n)));
            limits.extend(group.limits(&inside));
        }
        choices.push(Choice { allowed, limits });
    }
    let has_parity = first.has_parity();
    let orbit = |(subshell, pool): (Subshell, usize)| Orbit {
        multiplets: if up.is_some() {
            vec![2 * subshell.l.unwrap_or(0)]
        } else {
            subshell.multiplets().collect()
        },
        parity: if has_parity { subshell.parity() } else { Parity::Even },
        pool,
        exclusion: Statistics::of(first.bosons).into(),
    };
    let orbits =
        places.iter().flat_map(|place| (0..pools).map(|pool| (place.1, pool))).map(orbit).collect();
    let particles = up.map_or(vec![first.particles()], |up| vec![up, first.particles() - up]);
    Ok((Filling { orbits, particles, choices }, places))
}
