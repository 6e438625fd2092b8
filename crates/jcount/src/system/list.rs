//! Makes a list of configurations, and divides it into pieces that have no level in common.
//!
//! Two members can share levels only if they hold the same nl configuration, so members are first
//! sorted by that. A member whose levels all lie in another is dropped, and members whose parents or
//! j differ are kept apart. What may still overlap becomes one piece, which `union.rs` counts.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::configuration::{List, System};
use super::labels::{Labels, surplus_copy};
use super::subshell::{Species, Subshell, SubshellGroup};
use super::union::{SubshellKey, keyed_groups, nl_key};
use crate::filling::Budget;
use crate::work::message;
use crate::{Error, ErrorKind, Message, Result};

/// How many notes of a list's members are shown.
const NOTES: usize = 10;

/// Adds to a message which member, by its number, it is about.
type Locate<'a> = &'a dyn Fn(usize, Message) -> Message;

/// The particles of each occupied subshell.
type Occupations = Vec<(SubshellKey, u64)>;

/// The occupations, with those that `name` makes equal added up. A supershell has none.
fn occupations(
    groups: &[(SubshellGroup, Vec<SubshellKey>)],
    name: fn(SubshellKey) -> SubshellKey,
) -> Option<Occupations> {
    let mut sums = BTreeMap::new();
    for (group, keys) in groups.iter().filter(|(group, _)| group.particles > 0) {
        let [only] = keys[..] else { return None };
        *sums.entry(name(only)).or_default() += group.particles;
    }
    Some(sums.into_iter().collect())
}

/// Whether a member with supershells holds an nl configuration; `None` if that depends on its j.
fn holds(groups: &[(SubshellGroup, Vec<SubshellKey>)], occupations: &Occupations) -> Option<bool> {
    let mut holds = true;
    for (group, keys) in groups {
        let has_j = group.conditions.iter().any(|condition| {
            condition.subshell.twice_j.is_some() && condition.subshell.l.is_some()
        });
        if has_j || keys.iter().any(|&key| nl_key(key) != key) {
            return None;
        }
        let in_group = || occupations.iter().filter(|(key, _)| keys.contains(key));
        holds &= in_group().map(|(_, particles)| particles).sum::<u64>() == group.particles;
        holds &= group.conditions.iter().all(|condition| {
            let inside = in_group().filter(|(key, _)| condition.subshell.contains(key.1));
            let particles = inside.map(|(_, particles)| particles).sum::<u64>() as i64;
            (condition.range().0..=condition.range().1).contains(&particles)
        });
    }
    Some(holds)
}

/// How the levels of one member lie to those of another with the same nl configuration.
struct Overlap {
    /// The two share no level.
    is_none: bool,
    /// The second has every level of the first.
    is_total: bool,
}

fn overlap(a: &System, b: &System) -> Overlap {
    let (labels, others) = (Labels::of(a), Labels::of(b));
    let [a, b] = [a, b].map(|member| occupations(&keyed_groups(member), |key| key));
    let given_by_j = |occupations: &Option<Occupations>| -> FxHashSet<_> {
        let keys = occupations.iter().flatten().map(|&(key, _)| key);
        keys.filter(|&key| nl_key(key) != key).map(nl_key).collect()
    };
    // If both give the j of the same subshells, any difference in occupation keeps them apart.
    let differ_in_j = given_by_j(&a) == given_by_j(&b) && a != b;
    Overlap {
        is_none: labels.exclude(&others) || differ_in_j,
        is_total: labels.imply(&others) && (a == b || given_by_j(&b).is_empty()),
    }
}

/// Refuses members that cannot be states of one atom or nucleus.
fn check(members: &[System], locate: Locate) -> Result<()> {
    let count = |member: &System, counted: fn(&SubshellGroup) -> bool| -> u64 {
        member.groups.iter().filter(|group| counted(group)).map(|group| group.particles).sum()
    };
    let protons = |member| count(member, |group| group.species == Some(Species::Proton));
    let bosons = |member| count(member, SubshellGroup::has_bosons);
    let first = &members[0];
    for (index, member) in members.iter().enumerate() {
        let fault = if member.particles() != first.particles() {
            let is_nuclear = |group: &SubshellGroup| group.species.is_some() || group.has_bosons();
            let name = if member.groups.iter().any(is_nuclear) { "particles" } else { "electrons" };
            format!(
                "has {} {name}, and {first} has {}: write the same closed subshells and cores in each",
                member.particles(),
                first.particles()
            )
        } else if protons(member) != protons(first) {
            format!("has another number of protons than {first}")
        } else if (member.has_bosons(), member.has_parity(), member.is_whole())
            != (first.has_bosons(), first.has_parity(), first.is_whole())
        {
            format!(
                "differs from {first} in its statistics, in having an l, or in whether J is whole"
            )
        } else if bosons(member) != bosons(first) {
            format!("has another number of bosons than {first}")
        } else {
            continue;
        };
        let fault = message!["{member} {fault}", first.doubt(), member.doubt()];
        return Err(Error::new(ErrorKind::Input, locate(index, fault)));
    }
    Ok(())
}

impl System {
    /// The list of these members, which has every level that any of them has.
    pub(crate) fn either(mut members: Vec<System>, locate: Locate) -> Result<System> {
        if members.len() == 1 {
            return Ok(members.swap_remove(0));
        }
        check(&members, locate)?;
        let (mut budget, mut list) = (Budget::new(), List::default());
        // A bucket holds the members of one nl configuration. Those with supershells span several.
        let (mut known, mut buckets, mut shared) =
            (FxHashMap::default(), Vec::<(Occupations, Vec<usize>)>::new(), Vec::new());
        for (index, member) in members.iter().enumerate() {
            let groups = keyed_groups(member);
            match occupations(&groups, nl_key) {
                None => shared.push((index, groups)),
                Some(key) => {
                    let at = *known.entry(key.clone()).or_insert(buckets.len());
                    buckets.extend((at == buckets.len()).then(|| (key, Vec::new())));
                    buckets[at].1.push(index);
                }
            }
        }
        // The supershells are one piece, with every bucket that they may hold in part.
        let mut joined: Vec<usize> = shared.iter().map(|&(index, _)| index).collect();
        for (key, bucket) in buckets {
            budget.spend((shared.len() * key.len() * 10) as u64)?;
            let verdict = |(index, groups): &(usize, Vec<_>)| {
                holds(groups, &key).filter(|&holds| !holds || members[*index].parents.is_empty())
            };
            let verdicts: Vec<_> = shared.iter().map(verdict).collect();
            if verdicts.contains(&Some(true)) {
                list.repeats.extend(bucket);
            } else if verdicts.contains(&None) {
                joined.extend(bucket);
            } else {
                list.add(&members, bucket, locate, &mut budget)?;
            }
        }
        list.pieces.extend((!joined.is_empty()).then_some(joined));
        list.pieces.sort_unstable();
        for piece in list.pieces.iter().filter(|piece| piece.len() > 1) {
            if let Some(&index) = piece.iter().find(|&&index| !members[index].parents.is_empty()) {
                let other = &members[piece[usize::from(piece[0] == index)]];
                let member = &members[index];
                let fault = message![
                    "{member} may share levels with {other}, which is coupled otherwise, so they \
                     cannot be counted once: give both the same kinds of parent term"
                ];
                return Err(Error::new(ErrorKind::Input, locate(index, fault)));
            }
        }
        let (first, notes) = (members[0].clone(), notes(&members, locate));
        Ok(System { notes, list: Some(Arc::new(List { members, ..list })), ..first })
    }
}

impl List {
    /// Adds the members of one nl configuration.
    fn add(
        &mut self,
        members: &[System],
        bucket: Vec<usize>,
        locate: Locate,
        budget: &mut Budget,
    ) -> Result<()> {
        let (mut kept, mut are_apart) = (Vec::<usize>::new(), true);
        for index in bucket {
            budget.spend(300 * kept.len() as u64)?;
            let overlaps: Vec<_> =
                kept.iter().map(|&other| overlap(&members[index], &members[other])).collect();
            if overlaps.iter().any(|overlap| overlap.is_total) {
                self.repeats.push(index);
                continue;
            }
            let mut overlaps = overlaps.into_iter();
            kept.retain(|&other| {
                let is_apart = overlaps.next().is_some_and(|overlap| overlap.is_none);
                let is_held = !is_apart && overlap(&members[other], &members[index]).is_total;
                self.repeats.extend(is_held.then_some(other));
                are_apart &= is_apart || is_held;
                !is_held
            });
            kept.push(index);
        }
        if let Some((index, fault)) =
            (kept.len() > 1).then(|| surplus_copy(members, &kept)).flatten()
        {
            return Err(Error::new(ErrorKind::Input, locate(index, fault)));
        }
        match are_apart {
            true => self.pieces.extend(kept.into_iter().map(|index| vec![index])),
            false => self.pieces.push(kept),
        }
        Ok(())
    }
}

/// The first notes of the members, and one more if a subshell stands both with and without its n.
fn notes(members: &[System], locate: Locate) -> Vec<Message> {
    let mut seen = BTreeSet::new();
    let all = members
        .iter()
        .enumerate()
        .flat_map(|(index, member)| member.notes.iter().map(move |note| (index, note)));
    let mut all = all.filter(|(_, note)| seen.insert(note.to_string()));
    let mut notes: Vec<_> =
        all.by_ref().take(NOTES).map(|(index, note)| locate(index, note.clone())).collect();
    notes.extend(
        Some(all.count())
            .filter(|&more| more > 0)
            .map(|more| format!("the list has {more} more notes of this kind").into()),
    );
    let subshells: BTreeSet<_> =
        members.iter().flat_map(|member| &member.groups).flat_map(|group| &group.members).collect();
    let twice = subshells
        .iter()
        .find(|named| named.n.is_some() && subshells.contains(&Subshell { n: None, ..***named }));
    notes.extend(twice.map(|named| {
        format!(
            "{} and {named} are taken as two subshells: if they are one, give it its n throughout",
            Subshell { n: None, ..**named }
        )
        .into()
    }));
    notes
}
