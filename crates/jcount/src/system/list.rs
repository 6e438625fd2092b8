//! A list of configurations, cut into pieces that share no level.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::discriminant;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::configuration::{List, System};
use super::subshell::{Species, Subshell, SubshellGroup};
use super::term::{Coupling, Tag};
use super::union::{Place, placed, whole};
use crate::filling::Budget;
use crate::work::invalid;
use crate::{Message, Result};

/// The notes of a list's members that are shown.
const NOTES: usize = 10;

/// The particles of each occupied place.
type Occupations = Vec<(Place, u64)>;

/// `None` if some particles are shared among subshells.
fn occupations(
    groups: &[(SubshellGroup, Vec<Place>)],
    name: fn(Place) -> Place,
) -> Option<Occupations> {
    let mut sums = BTreeMap::new();
    for (group, places) in groups.iter().filter(|(group, _)| group.particles > 0) {
        let [only] = places[..] else { return None };
        *sums.entry(name(only)).or_default() += group.particles;
    }
    Some(sums.into_iter().collect())
}

/// Whether a member with supershells holds an nl configuration; `None` if that turns on j.
fn holds(groups: &[(SubshellGroup, Vec<Place>)], occupations: &Occupations) -> Option<bool> {
    let mut holds = true;
    for (group, places) in groups {
        let has_j = group
            .conditions
            .iter()
            .any(|own| own.subshell.twice_j.is_some() && own.subshell.l.is_some());
        if has_j || places.iter().any(|&place| whole(place) != place) {
            return None;
        }
        let own = || occupations.iter().filter(|(place, _)| places.contains(place));
        holds &= own().map(|own| own.1).sum::<u64>() == group.particles;
        holds &= group.conditions.iter().all(|condition| {
            let inside = own().filter(|(place, _)| condition.subshell.contains(place.1));
            (condition.range().0..=condition.range().1)
                .contains(&(inside.map(|own| own.1).sum::<u64>() as i64))
        });
    }
    Some(holds)
}

/// A quantum number that a parent fixes for some subshells.
#[derive(Clone, Copy, PartialEq)]
enum Label {
    S(u64),
    L(u64),
    J(u64),
    Copy(Tag),
}

impl Label {
    /// Whether no level has both labels. A letter and an index may name the same copy of a term.
    fn excludes(self, other: Label) -> bool {
        match (self, other) {
            (Label::Copy(a), Label::Copy(b)) => a != b && discriminant(&a) == discriminant(&b),
            (a, b) => a != b && discriminant(&a) == discriminant(&b),
        }
    }
}

/// Each quantum number that the parents of a member fix, with the open subshells that it is of.
fn labels(member: &System) -> Vec<(BTreeSet<Place>, Label)> {
    let groups = placed(member);
    let groups = &groups[groups.len() - member.groups.len()..];
    let mut labels = Vec::new();
    let mut fix = |start: usize, end: usize, label: Label| {
        let open = groups[start..end].iter().filter(|(group, _)| group.is_open());
        labels.push((open.map(|(_, places)| places[0]).collect(), label));
    };
    for parent in &member.parents {
        let (start, end) = (parent.groups.start, parent.groups.end);
        match (parent.term.coupling, parent.middle) {
            (Coupling::LS { twice_s, twice_l, tag }, _) => {
                let own = [Label::S(twice_s), Label::L(twice_l)].into_iter();
                own.chain(tag.map(Label::Copy)).for_each(|label| fix(start, end, label));
            }
            (Coupling::LK { twice_l }, _) => fix(start, end, Label::L(twice_l)),
            (Coupling::JJ([first, second]), Some(middle)) => {
                fix(start, middle, Label::J(first));
                fix(middle, end, Label::J(second));
            }
            _ => {}
        }
        parent.term.twice_j.into_iter().for_each(|twice| fix(start, end, Label::J(twice)));
    }
    labels
}

/// For two members of one configuration: whether they share no level, and whether `b` holds all of `a`.
fn relation(a: &System, b: &System) -> (bool, bool) {
    let (own, others) = (labels(a), labels(b));
    let are_apart = others.iter().any(|(places, other)| {
        own.iter().any(|(own_places, label)| own_places == places && label.excludes(*other))
    });
    let is_held = others.iter().all(|other| own.contains(other));
    let [a, b] = [a, b].map(|member| occupations(&placed(member), |place| place));
    // Two that give the j of the same subshells, and differ, have no state in common.
    let split = |own: &Option<Occupations>| {
        own.iter()
            .flatten()
            .filter(|own| whole(own.0) != own.0)
            .map(|own| whole(own.0))
            .collect::<FxHashSet<_>>()
    };
    let same_kind = split(&a) == split(&b);
    (are_apart || (same_kind && a != b), is_held && (a == b || split(&b).is_empty()))
}

/// Refuses members that are no alternatives of one system.
fn check(members: &[System], place: &dyn Fn(usize) -> String) -> Result<()> {
    let protons = |member: &System| {
        member
            .groups
            .iter()
            .filter(|group| group.species == Some(Species::Proton))
            .map(|group| group.particles)
            .sum::<u64>()
    };
    let first = &members[0];
    for (index, member) in members.iter().enumerate() {
        let fault = if member.particles() != first.particles() {
            format!(
                "has {} electrons, and {first} has {}: write the same closed subshells and cores in each",
                member.particles(),
                first.particles()
            )
        } else if protons(member) != protons(first) {
            format!("has another number of protons than {first}")
        } else if (member.bosons, member.has_parity(), member.is_whole())
            != (first.bosons, first.has_parity(), first.is_whole())
        {
            format!(
                "differs from {first} in its statistics, in having an l, or in whether J is whole"
            )
        } else {
            continue;
        };
        return Err(invalid!("{}: {member} {fault}", place(index)));
    }
    Ok(())
}

impl System {
    /// The levels that any member has. `place` names a member in messages.
    pub(crate) fn either(
        mut members: Vec<System>,
        place: &dyn Fn(usize) -> String,
    ) -> Result<System> {
        if members.len() == 1 {
            return Ok(members.swap_remove(0));
        }
        check(&members, place)?;
        let (mut budget, mut list) = (Budget::new(), List::default());
        // The members of each nl configuration, and those that span several.
        let (mut known, mut buckets, mut shared) =
            (FxHashMap::default(), Vec::<(Occupations, Vec<usize>)>::new(), Vec::new());
        for (index, member) in members.iter().enumerate() {
            let groups = placed(member);
            match occupations(&groups, whole) {
                None => shared.push((index, groups)),
                Some(key) => {
                    let at = *known.entry(key.clone()).or_insert(buckets.len());
                    buckets.extend((at == buckets.len()).then(|| (key, Vec::new())));
                    buckets[at].1.push(index);
                }
            }
        }
        let mut joined: Vec<usize> = shared.iter().map(|own| own.0).collect();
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
                list.add(&members, bucket, &mut budget)?;
            }
        }
        list.pieces.extend((!joined.is_empty()).then_some(joined));
        list.pieces.sort_unstable();
        for piece in list.pieces.iter().filter(|piece| piece.len() > 1) {
            if let Some(&index) = piece.iter().find(|&&index| !members[index].parents.is_empty()) {
                let other = &members[piece[usize::from(piece[0] == index)]];
                return Err(invalid!(
                    "{}: {} may share levels with {other}, which is coupled otherwise, so they cannot be counted \
                     once: give both the same kinds of parent term",
                    place(index),
                    members[index]
                ));
            }
        }
        let (first, notes) = (members[0].clone(), notes(&members, place));
        Ok(System { notes, list: Some(Arc::new(List { members, ..list })), ..first })
    }
}

impl List {
    /// Adds the members of one nl configuration.
    fn add(&mut self, members: &[System], bucket: Vec<usize>, budget: &mut Budget) -> Result<()> {
        let (mut kept, mut are_apart) = (Vec::<usize>::new(), true);
        for index in bucket {
            budget.spend(300 * kept.len() as u64)?;
            let relations: Vec<_> =
                kept.iter().map(|&other| relation(&members[index], &members[other])).collect();
            if relations.iter().any(|own| own.1) {
                self.repeats.push(index);
                continue;
            }
            let mut relations = relations.into_iter();
            kept.retain(|&other| {
                let is_apart = relations.next().is_some_and(|own| own.0);
                let is_held = !is_apart && relation(&members[other], &members[index]).1;
                self.repeats.extend(is_held.then_some(other));
                are_apart &= is_apart || is_held;
                !is_held
            });
            kept.push(index);
        }
        match are_apart {
            true => self.pieces.extend(kept.into_iter().map(|index| vec![index])),
            false => self.pieces.push(kept),
        }
        Ok(())
    }
}

fn notes(members: &[System], place: &dyn Fn(usize) -> String) -> Vec<Message> {
    let mut seen = BTreeSet::new();
    let all = members
        .iter()
        .enumerate()
        .flat_map(|(index, member)| member.notes.iter().map(move |note| (index, note)));
    let mut all = all.filter(|(_, note)| seen.insert(note.to_string()));
    let mut notes: Vec<_> =
        all.by_ref().take(NOTES).map(|(index, note)| note.clone().within(place(index))).collect();
    notes.extend(
        Some(all.count())
            .filter(|&more| more > 0)
            .map(|more| format!("the list has {more} more notes of this kind").into()),
    );
    let subshells: BTreeSet<_> =
        members.iter().flat_map(|member| &member.groups).flat_map(|group| &group.members).collect();
    let twice = subshells
        .iter()
        .find(|own| own.n.is_some() && subshells.contains(&Subshell { n: None, ..***own }));
    notes.extend(twice.map(|own| {
        format!(
            "{} and {own} are taken as two subshells: if they are one, give it its n throughout",
            Subshell { n: None, ..**own }
        )
        .into()
    }));
    notes
}
