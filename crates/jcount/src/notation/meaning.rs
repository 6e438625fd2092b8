//! What only the whole text can settle: whether a bare subshell is nl or nlj, and what overlaps.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cursor::Cursor;
use super::grammar::{Label, Parsed};
use super::item::{Item, mixed_kinds};
use super::occupation::{Flag, Form};
use super::orbital::{Mark, Orbital};
use super::other_readings;
use crate::Result;
use crate::system::{
    Ancestry, Coupling, Genealogy, Subshell, SubshellGroup, System, check_occupation,
};
use crate::work::invalid;

/// A system, with the flags that only the reference of an active space needs.
pub struct Written {
    pub system: System,
    /// One for each group.
    pub flags: Vec<Flag>,
    /// Whether the core has a star, which opens it to excitations.
    pub open_core: bool,
}

/// What a whole text, which may be a list, shows of being relativistic.
pub struct Signs {
    is_relativistic: bool,
    has_plus: bool,
    /// The n and l of the subshells that have a minus, and of the bare ones.
    marked: [FxHashSet<(Option<u64>, Option<u64>)>; 2],
}

impl Signs {
    pub fn new(jj: bool) -> Signs {
        Signs { is_relativistic: jj, has_plus: false, marked: Default::default() }
    }

    pub fn with(mut self, items: &[Item]) -> Signs {
        for orbital in all(items) {
            self.has_plus |= orbital.mark == Mark::Plus;
            if let Some(kind) =
                [Mark::Minus, Mark::Bare].iter().position(|&mark| mark == orbital.mark)
            {
                let name = (orbital.subshell.n, orbital.subshell.l);
                self.marked[kind].insert(name);
                // A bare subshell beside its own minus partner is j = l + 1/2.
                self.is_relativistic |= self.marked[1 - kind].contains(&name);
            }
        }
        self
    }
}

pub fn settle(
    c: &Cursor,
    mut parsed: Parsed,
    signs: &Signs,
    genealogy: &mut Genealogy,
) -> Result<Written> {
    if parsed.bosons {
        read_bosons(c, &mut parsed)?;
    } else {
        parsed.items = parsed.items.into_iter().flat_map(Item::with_hole_placed).collect();
    }
    check_mixture(c, &parsed)?;
    let relativistic = signs.is_relativistic;
    if !relativistic {
        read_columns(&mut parsed.items);
        check_bare(c, &parsed.items, signs)?;
    } else {
        let members = parsed.items.iter_mut().flat_map(|item| &mut item.orbitals);
        for orbital in members.chain(parsed.conditions.iter_mut().map(|(orbital, _)| orbital)) {
            if orbital.mark == Mark::Bare {
                orbital.subshell.twice_j = orbital.subshell.l.map(|l| 2 * l + 1);
            }
        }
    }
    check_overlaps(c, &parsed)?;
    let mut groups = Vec::new();
    for item in &parsed.items {
        let members = item.orbitals.iter().map(|orbital| orbital.subshell).collect();
        let group = SubshellGroup {
            species: item.species,
            members,
            particles: item.occupation.particles,
            conditions: Vec::new(),
        };
        check_occupation(&group, parsed.bosons).map_err(|error| c.point(item.at, error))?;
        groups.push(group);
    }
    for (orbital, mut condition) in parsed.conditions {
        condition.subshell = orbital.subshell;
        let holds = |group: &SubshellGroup| {
            group.members.len() > 1
                && orbital
                    .subshell
                    .split()
                    .all(|part| group.members.iter().any(|member| member.contains(part)))
        };
        let owner = parsed
            .items
            .iter()
            .zip(&mut groups)
            .rev()
            .find(|(item, group)| item.at < orbital.at && holds(group));
        let unknown = || {
            c.point(
                orbital.at,
                invalid!("{} is in no supershell before this condition", orbital.subshell),
            )
        };
        owner.ok_or_else(unknown)?.1.conditions.push(condition);
    }
    let (mut notes, mut parents) =
        (other_readings::notes(c, &parsed.items, relativistic), Vec::new());
    for Label { term, at, scope } in parsed.labels {
        let [first, end] = [scope, at].map(|at| parsed.items.partition_point(|item| item.at < at));
        let is_of_core = end == 0 && parsed.core.is_some() && term.coupling != Coupling::Bracket;
        if parsed.bosons || (first == end && !is_of_core) {
            let error =
                invalid!("the parent term {term} needs its electrons before it, like 3d7 (4F) 4s");
            return Err(c.point(at, error));
        }
        let past = Ancestry { groups: &groups[..end], parents: &parents, first };
        parents.push(genealogy.place(term, &past, &mut notes).map_err(|error| c.point(at, error))?);
    }
    let notes = notes.into_iter().map(Into::into).collect();
    let mut system =
        System { core: parsed.core, groups, bosons: parsed.bosons, notes, parents, list: None };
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

fn all(items: &[Item]) -> impl Iterator<Item = &Orbital> {
    items.iter().flat_map(|item| &item.orbitals)
}

/// Bosons have no spin of their own, so a letter is j = l.
fn read_bosons(c: &Cursor, parsed: &mut Parsed) -> Result<()> {
    let refusal = |at: usize| {
        let error =
            invalid!("bosons need shells of one j each, like (2)^3, d3 or (s d)^6, and no core");
        c.point(at, error)
    };
    if parsed.core.is_some() {
        return Err(refusal(0));
    }
    let members = parsed.items.iter_mut().flat_map(|item| &mut item.orbitals);
    for orbital in members.chain(parsed.conditions.iter_mut().map(|(orbital, _)| orbital)) {
        match (orbital.mark, orbital.subshell.twice_j) {
            (Mark::Written, Some(_)) => {}
            (Mark::Bare, _) => {
                orbital.subshell.twice_j = orbital.subshell.l.map(|l| 2 * l);
                orbital.mark = Mark::Written;
            }
            _ => return Err(refusal(orbital.at)),
        }
    }
    for item in &parsed.items {
        let kinds =
            || item.orbitals.iter().map(|orbital| orbital.subshell.twice_j.map(|twice| twice % 2));
        if kinds().min() != kinds().max() {
            return Err(c.point(item.at, mixed_kinds()));
        }
    }
    Ok(())
}

/// Refuses mixtures that are more likely a term symbol or a stray number than a system.
fn check_mixture(c: &Cursor, parsed: &Parsed) -> Result<()> {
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

/// Refuses a bare subshell that a minus elsewhere leaves in doubt.
fn check_bare(c: &Cursor, items: &[Item], signs: &Signs) -> Result<()> {
    match all(items).find(|own| own.mark == Mark::Bare && own.subshell.l > Some(0)) {
        Some(bare) if !signs.marked[0].is_empty() && !signs.has_plus => {
            let name = bare.subshell;
            Err(c.point(
                bare.at,
                invalid!(
                    "beside a minus subshell, {name} could be the whole subshell or j = l + 1/2: \
                 for j = l + 1/2 write {name}+ or give --jj; for the whole subshell write \
                 the other's j in full, like 2p1/2^1. If the minus is a hole, write the \
                 electrons that are left"
                ),
            ))
        }
        _ => Ok(()),
    }
}

fn check_overlaps(c: &Cursor, parsed: &Parsed) -> Result<()> {
    let core = parsed.core.into_iter().flat_map(|core| core.subshells()).flat_map(Subshell::split);
    let mut seen: FxHashMap<_, Option<usize>> = core.map(|part| ((None, part), None)).collect();
    for (index, item) in parsed.items.iter().enumerate() {
        for orbital in &item.orbitals {
            // Without n, `p p` and `(7/2)^2 (7/2)^2` are different shells. `g9/2` twice is likelier a slip.
            let subshell = orbital.subshell;
            if subshell.n.is_none() && (subshell.l.is_none() || subshell.twice_j.is_none()) {
                continue;
            }
            let Some(earlier) =
                subshell.split().find_map(|part| seen.insert((item.species, part), Some(index)))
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
