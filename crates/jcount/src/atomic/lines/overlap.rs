//! The levels that lie in both configurations. For example, `3*2` and `3d2` share those of 3d2.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::Result;
use crate::filling::{Budget, Filling, SumBounds};
use crate::system::{Species, Subshell, SubshellGroup};

/// Gives a subshell without an n that of the other end, as the `d` in `d2` beside `3d2`. The outermost
/// are matched first. Returns both ends, and the subshells that were given an n.
pub fn with_missing_n(ends: &[Vec<SubshellGroup>; 2]) -> ([Vec<SubshellGroup>; 2], Vec<Subshell>) {
    // For each species and l: how often it has no n, and each n that it has.
    let survey = |groups: &Vec<SubshellGroup>| {
        let mut seen = BTreeMap::<_, (usize, BTreeSet<u64>)>::new();
        for group in groups {
            for member in &group.members {
                let (without, ns) = seen.entry((group.species, member.l)).or_default();
                *without += usize::from(member.n.is_none());
                ns.extend(member.n);
            }
        }
        seen
    };
    let (seen, mut named, mut matched) =
        (ends.each_ref().map(survey), ends.clone(), BTreeSet::new());
    for end in [0, 1] {
        for (&(species, l), (without, own)) in &seen[end] {
            let Some((shared, other)) = seen[1 - end].get(&(species, l)) else { continue };
            let mut spare: Vec<u64> = other.difference(own).copied().collect();
            spare.drain(..spare.len().saturating_sub(without.saturating_sub(*shared)));
            // Two values of j are two halves of one subshell, and take one n.
            let mut given = FxHashMap::<Option<u64>, usize>::default();
            for group in named[end].iter_mut().filter(|group| group.species == species).rev() {
                for member in group
                    .members
                    .iter_mut()
                    .filter(|member| (member.n, member.l) == (None, l))
                    .rev()
                {
                    let earlier = given.entry(member.twice_j).or_default();
                    let before = *member;
                    member.n = spare.iter().rev().nth(*earlier).copied();
                    *earlier += 1;
                    let own = group
                        .conditions
                        .iter_mut()
                        .filter(|condition| before.contains(condition.subshell));
                    own.for_each(|condition| condition.subshell.n = member.n);
                    matched.extend(member.n.map(|_| *member));
                }
            }
        }
    }
    (named, matched.into_iter().collect())
}

/// The states that lie in both configurations: a filling under the conditions of both.
pub fn intersection(
    ends: &[Vec<SubshellGroup>; 2],
    particles: u64,
    budget: &mut Budget,
) -> Result<Filling> {
    // For each nlj subshell, the group that holds it at each end. Those without n go by their order.
    let mut owners = BTreeMap::<(Option<Species>, Subshell, usize), [Option<usize>; 2]>::new();
    for (end, groups) in ends.iter().enumerate() {
        let mut seen = FxHashMap::<_, usize>::default();
        for (index, group) in groups.iter().enumerate() {
            for part in group.members.iter().flat_map(|member| member.split()) {
                budget.spend(30)?;
                let repeat =
                    *seen.entry((group.species, part)).and_modify(|times| *times += 1).or_default();
                owners.entry((group.species, part, repeat)).or_default()[end] = Some(index);
            }
        }
    }
    owners.retain(|_, owners| owners.iter().all(Option::is_some));
    let mut limits = Vec::new();
    for (end, groups) in ends.iter().enumerate() {
        for (index, group) in groups.iter().enumerate() {
            budget.spend((owners.len() * (1 + group.conditions.len())) as u64)?;
            let own: Vec<_> = owners
                .iter()
                .map(|(key, owners)| (owners[end] == Some(index)).then_some(key.1))
                .collect();
            limits.push(SumBounds::weighted(
                own.iter().map(|part| part.is_some().into()),
                group.particles as i64,
                group.particles as i64,
            ));
            limits.extend(group.limits(&own));
        }
    }
    Ok(Filling::limited(owners.keys().map(|key| key.1.orbit()).collect(), vec![particles], limits))
}
