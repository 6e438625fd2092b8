//! Makes a system of what was parsed. This is where the questions are settled that need the whole
//! text: whether a bare `3d` is all of the subshell or only j = 5/2, whether subshells overlap, and
//! which subshells a condition or a parent term belongs to.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cursor::Cursor;
use super::grammar::{Label, Parsed};
use super::item::{Item, mixed_kinds, no_shell_of_bosons};
use super::occupation::{Flag, Form};
use super::orbital::{Mark, Orbital};
use super::{other_readings, possible_lists, statistics};
use crate::Result;
use crate::system::{Ancestry, Condition, Coupling, Genealogy, Subshell, SubshellGroup, System};
use crate::work::invalid;
use crate::work::setting::JJ;

/// A system, with the flags that only the reference of an active space needs.
pub struct Written {
    pub system: System,
    /// One for each group.
    pub flags: Vec<Flag>,
    /// Whether the core has a star, which opens it to excitations.
    pub open_core: bool,
}

impl Written {
    /// The system alone. A note is added where a flag such as the 5 of `2p(1,5)` may be something else.
    pub fn without_flags(mut self) -> System {
        for (group, flag) in self.system.groups.iter().zip(self.flags) {
            if let Flag::AtLeast(least) = flag
                && (least > group.particles || !self.system.parents.is_empty())
            {
                let note = format!(
                    "({},{least}) is read as {group} with a flag of GRASP's generator, and neither \
                     as a decimal nor as a pair of J: write a j like 3d5/2, and a pair like (6,1)<7>",
                    group.particles
                );
                self.system.notes.push(note.into());
            }
        }
        self.system
    }
}

/// The signs that a text, or a whole list, is in jj notation, where a bare `3d` is j = l + 1/2.
#[derive(Default)]
pub struct JjSigns {
    is_jj: bool,
    has_plus: bool,
    /// The n and l of the subshells that have a minus.
    minus: FxHashSet<(Option<u64>, Option<u64>)>,
    /// Those of the subshells that have no sign and no j.
    bare: FxHashSet<(Option<u64>, Option<u64>)>,
}

impl JjSigns {
    /// For a text that its user says is in jj notation.
    pub fn declared() -> JjSigns {
        JjSigns { is_jj: true, ..JjSigns::default() }
    }

    pub fn with(mut self, items: &[Item]) -> JjSigns {
        for orbital in
            items.iter().filter(|item| !item.has_bosons()).flat_map(|item| &item.orbitals)
        {
            let name = (orbital.subshell.n, orbital.subshell.l);
            match orbital.mark {
                Mark::Minus => _ = self.minus.insert(name),
                Mark::Bare => _ = self.bare.insert(name),
                Mark::Plus => self.has_plus = true,
                Mark::Written => {}
            }
            // A bare subshell beside its own minus partner can only be j = l + 1/2.
            self.is_jj |= self.minus.contains(&name) && self.bare.contains(&name);
        }
        self
    }
}

impl Parsed {
    /// The subshells of the items and of the conditions.
    fn orbitals_mut(&mut self) -> impl Iterator<Item = &mut Orbital> {
        let members = self.items.iter_mut().flat_map(|item| &mut item.orbitals);
        members.chain(self.conditions.iter_mut().map(|(orbital, _)| orbital))
    }
}

pub fn settle(
    c: &Cursor,
    mut parsed: Parsed,
    signs: &JjSigns,
    genealogy: &mut Genealogy,
) -> Result<Written> {
    let has_bosons = parsed.items.iter().any(Item::has_bosons);
    read_bosons(c, &mut parsed)?;
    parsed.items = parsed.items.into_iter().flat_map(Item::with_hole_placed).collect();
    check_strays(c, &parsed)?;
    if signs.is_jj {
        for orbital in parsed.orbitals_mut().filter(|orbital| orbital.mark == Mark::Bare) {
            orbital.subshell.twice_j = orbital.subshell.l.map(|l| 2 * l + 1);
        }
    } else {
        read_columns(&mut parsed.items);
        check_bare(c, &parsed.items, signs)?;
    }
    check_overlaps(c, &parsed).map_err(|error| match possible_lists::note(c, &parsed.items) {
        Some(note) => error.followed_by(format!(". Note that {note}")),
        None => error,
    })?;
    let groups = groups(c, &parsed)?;
    let (mut notes, mut parents) = (other_readings::notes(c, &parsed.items), Vec::new());
    notes.extend(statistics::note(&parsed.words, &parsed.items));
    if !signs.is_jj {
        notes.extend(other_readings::holes(c, &parsed.items));
    }
    for Label { term, at, scope } in parsed.labels {
        let [first, end] = [scope, at].map(|at| parsed.items.partition_point(|item| item.at < at));
        let is_of_core = end == 0 && parsed.core.is_some() && term.coupling != Coupling::Bracket;
        if has_bosons {
            let error = invalid!("a system with bosons takes no parent term: leave {term} out");
            return Err(c.point(at, error));
        }
        if first == end && !is_of_core {
            let error =
                invalid!("the parent term {term} needs its electrons before it, like 3d7 (4F) 4s");
            return Err(c.point(at, error));
        }
        let past = Ancestry { groups: &groups[..end], parents: &parents, first };
        parents.push(genealogy.place(term, &past, &mut notes).map_err(|error| c.point(at, error))?);
    }
    let mut system = System { core: parsed.core, groups, notes, parents, list: None };
    if parsed.items.iter().any(|item| item.occupation.run_together) {
        let note =
            format!("the run-together text was read as {system}: blanks can divide it otherwise");
        system.notes.insert(0, note.into());
    }
    Ok(Written {
        system,
        flags: parsed.items.iter().map(|item| item.occupation.flag).collect(),
        open_core: parsed.open_core,
    })
}

/// A group for each item. A condition goes to the nearest supershell before it that holds its subshell.
fn groups(c: &Cursor, parsed: &Parsed) -> Result<Vec<SubshellGroup>> {
    let mut groups = Vec::new();
    for item in &parsed.items {
        let members = item.orbitals.iter().map(|orbital| orbital.subshell).collect();
        let group = SubshellGroup {
            species: item.species,
            statistics: item.statistics,
            members,
            particles: item.occupation.particles,
            conditions: Vec::new(),
        };
        group.check_occupation().map_err(|error| {
            let has_next_n =
                item.orbitals[0].subshell.n.is_none() && c.char_at(item.end).is_alphabetic();
            let advice = ". If the last digit is the n of the next subshell, put a blank before it";
            c.point(item.at, error.followed_by(if has_next_n { advice } else { "" }))
        })?;
        groups.push(group);
    }
    for &(Orbital { subshell, at, .. }, condition) in &parsed.conditions {
        let holds = |group: &SubshellGroup| {
            let has = |part| group.members.iter().any(|member| member.contains(part));
            group.members.len() > 1 && subshell.split().all(has)
        };
        let before = parsed.items.partition_point(|item| item.at < at);
        let Some(owner) = groups[..before].iter_mut().rfind(|group| holds(group)) else {
            let error = invalid!("{subshell} is in no supershell before this condition");
            return Err(c.point(at, error));
        };
        owner.conditions.push(Condition { subshell, ..condition });
    }
    Ok(groups)
}

fn all(items: &[Item]) -> impl Iterator<Item = &Orbital> {
    items.iter().flat_map(|item| &item.orbitals)
}

/// Settles the shells of bosons. Bosons have no spin to add to l, so a letter is j = l.
fn read_bosons(c: &Cursor, parsed: &mut Parsed) -> Result<()> {
    let Parsed { items, conditions, .. } = parsed;
    let settle = |orbital: &mut Orbital| match (orbital.mark, orbital.subshell.twice_j) {
        (Mark::Written, Some(_)) => Ok(()),
        (Mark::Bare, _) => {
            orbital.subshell.twice_j = orbital.subshell.l.map(|l| 2 * l);
            orbital.mark = Mark::Written;
            Ok(())
        }
        _ => Err(c.point(orbital.at, no_shell_of_bosons())),
    };
    for item in items.iter_mut().filter(|item| item.has_bosons()) {
        if item.occupation.as_holes {
            let error =
                invalid!("bosons never fill a shell, so it has no holes: give their number");
            return Err(c.point(item.at, error));
        }
        item.orbitals.iter_mut().try_for_each(settle)?;
        let kinds =
            || item.orbitals.iter().map(|orbital| orbital.subshell.twice_j.map(|twice| twice % 2));
        if kinds().min() != kinds().max() {
            return Err(c.point(item.at, mixed_kinds()));
        }
    }
    // A condition is on the kind of particle that stands just before it.
    for (orbital, _) in conditions {
        if items.iter().rfind(|item| item.at < orbital.at).is_some_and(Item::has_bosons) {
            settle(orbital)?;
        }
    }
    Ok(())
}

/// Refuses an item that is more likely a term symbol or a stray number than a subshell.
fn check_strays(c: &Cursor, parsed: &Parsed) -> Result<()> {
    let items = &parsed.items;
    if all(items).any(|orbital| orbital.capital == Some(false))
        && let Some(capital) = all(items).find(|orbital| orbital.capital == Some(true))
    {
        return Err(c.point(
            capital.at,
            invalid!(
                "a capital among small letters looks like a term or a parent term, which selects \
             some of the levels: put it in brackets, leave it out, or write every subshell in one case"
            ),
        ));
    }
    all(items).try_for_each(|orbital| orbital.check(c))?;
    let atomic = parsed.core.is_some()
        || all(items)
            .any(|orbital| orbital.mark != Mark::Written || orbital.subshell.twice_j.is_none());
    let with_l = all(items).any(|orbital| orbital.subshell.l.is_some());
    for item in items {
        let Subshell { l: None, twice_j: Some(twice), .. } = item.orbitals[0].subshell else {
            continue;
        };
        if item.occupation.form == Form::Absent && (atomic || with_l || twice % 2 == 0) {
            return Err(c.point(
                item.at,
                invalid!(
                    "a number stands alone: write a j shell with its particles, like (4)^1, and \
                 an occupation against its subshell, like 3d6"
                ),
            ));
        }
    }
    Ok(())
}

/// Takes GRASP's `3p ( 3)` as j = l + 1/2, unless some such subshell holds too many for that.
fn read_columns(items: &mut [Item]) {
    let upper = |item: &Item| match item.orbitals[..] {
        [
            Orbital {
                mark: Mark::Bare,
                subshell: Subshell { n: Some(_), l: Some(l @ 1..), .. },
                ..
            },
        ] => (item.occupation.form == Form::Columns).then_some(2 * l + 1),
        _ => None,
    };
    if items
        .iter()
        .all(|item| upper(item).is_none_or(|twice| item.occupation.particles <= twice + 1))
    {
        for item in items {
            if let Some(twice) = upper(item) {
                (item.orbitals[0].subshell.twice_j, item.orbitals[0].mark) =
                    (Some(twice), Mark::Written);
            }
        }
    }
}

/// Refuses the 3d of `2p-1 3d2`, which is whole in some programs and j = 5/2 in others.
fn check_bare(c: &Cursor, items: &[Item], signs: &JjSigns) -> Result<()> {
    match all(items).find(|orbital| orbital.mark == Mark::Bare && orbital.subshell.l > Some(0)) {
        Some(bare) if !signs.minus.is_empty() && !signs.has_plus => {
            let name = bare.subshell;
            Err(c.point(
                bare.at,
                invalid!([
                    "beside a minus subshell, {name} could be the whole subshell or j = l + 1/2: for \
                     j = l + 1/2 write {name}+ or give ",
                    JJ,
                    "; for the whole subshell write the other's j in full, like 2p1/2^1. If the minus \
                     is a hole, write the electrons that are left"
                ]),
            ))
        }
        _ => Ok(()),
    }
}

fn check_overlaps(c: &Cursor, parsed: &Parsed) -> Result<()> {
    let core = parsed.core.into_iter().flat_map(|core| core.subshells()).flat_map(Subshell::split);
    let mut seen: FxHashMap<_, Option<usize>> =
        core.map(|part| ((None, false, part), None)).collect();
    for (index, item) in parsed.items.iter().enumerate() {
        for orbital in &item.orbitals {
            // Without n, `p p` and `(7/2)^2 (7/2)^2` are different shells. `g9/2` twice is likelier a slip.
            let subshell = orbital.subshell;
            if subshell.n.is_none() && (subshell.l.is_none() || subshell.twice_j.is_none()) {
                continue;
            }
            let Some(earlier) = subshell
                .split()
                .find_map(|part| seen.insert((item.species, item.has_bosons(), part), Some(index)))
            else {
                continue;
            };
            let error = match (earlier, parsed.core) {
                (None, Some(core)) => {
                    invalid!("{subshell} overlaps the core [{core}], which already holds it")
                }
                _ => invalid!(
                    "{subshell} is given twice, or overlaps a subshell or supershell before it: \
                     give it once, or tell the two apart by n or by π and ν"
                ),
            };
            return Err(c.point(orbital.at, error));
        }
    }
    Ok(())
}
