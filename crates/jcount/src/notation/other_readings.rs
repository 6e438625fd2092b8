//! Notes on text that has a second common reading. Each names that reading, and how to write it.

use super::cursor::Cursor;
use super::item::Item;
use super::occupation::Form;
use super::orbital::{Mark, Orbital};
use crate::HalfInt;
use crate::system::{Species, Subshell};
use crate::text::atomic_number;

/// Without an n, the letters from this l on are more often a flag, an n, or not an l at all.
const RARE_L: u64 = 6;

pub fn notes(c: &Cursor, items: &[Item], relativistic: bool) -> Vec<String> {
    let orbitals = || items.iter().flat_map(|item| &item.orbitals);
    let plainly_jj = relativistic
        || items.iter().any(|item| item.occupation.form == Form::Columns)
        || orbitals()
            .any(|orbital| orbital.mark != Mark::Minus && orbital.subshell.twice_j.is_some());
    let mut notes = Vec::from_iter(capitals(c, items).or_else(|| nuclear_shell(c, items)));
    for (index, item) in items.iter().enumerate() {
        let (before, next) = (items[..index].last(), items.get(index + 1));
        notes.extend(item.orbitals.iter().filter_map(|orbital| rare_letter(c, orbital)));
        notes.extend(list(c, item));
        notes.extend(decimal_comma(c, item));
        notes.extend(minus(c, item, next, plainly_jj));
        notes.extend(nucleons(item));
        notes.extend(before.and_then(|before| bare_j(before, item)));
        notes.extend(without_n(item, items));
    }
    let mut seen = std::collections::BTreeSet::new();
    notes.retain(|note| seen.insert(note.clone()));
    notes
}

fn rare_letter(c: &Cursor, orbital: &Orbital) -> Option<String> {
    let Subshell { n: None, l: Some(l @ RARE_L..), twice_j: None } = orbital.subshell else {
        return None;
    };
    // `ni` and `[21]` say plainly that they give an l.
    let name = orbital.subshell.to_string();
    let written = c.char_at(orbital.at);
    (orbital.capital.is_some() && name.starts_with(written.to_ascii_lowercase())).then(|| {
        format!(
            "the letter {written} is read as a subshell with l = {l}: leave it out if it means \
             something else, or write [{l}] or its n to confirm it"
        )
    })
}

fn decimal_comma(c: &Cursor, item: &Item) -> Option<String> {
    let [Orbital { subshell: j @ Subshell { l: None, .. }, .. }] = item.orbitals[..] else {
        return None;
    };
    let typed = c.between(item.at, item.end);
    let (inside, _) = typed.strip_prefix('(')?.split_once(')')?;
    inside.contains(',').then(|| {
        format!(
            "({inside}) is read as j = {j}: for two shells, write ({})",
            inside.replace(',', " ")
        )
    })
}

/// A list in brackets whose number may not be its electrons.
fn list(c: &Cursor, item: &Item) -> Option<String> {
    if c.char_at(item.at) != '('
        || item.orbitals.len() < 2
        || c.between(item.at, item.end).contains('=')
    {
        return None;
    }
    let names: Vec<_> = item.orbitals.iter().map(|orbital| orbital.subshell.to_string()).collect();
    let (names, particles) = (names.join(" "), item.occupation.particles);
    if item.occupation.form == Form::Absent {
        return Some(format!(
            "({names}) is read as one particle shared among these subshells: for one in each, \
             leave the brackets out"
        ));
    }
    item.may_be_a_level(c).then(|| {
        format!(
            "({names}){particles} is read as {particles} particles shared among these subshells: \
             for the levels with J = {particles}, write {names} and give -J {particles}"
        )
    })
}

fn minus(c: &Cursor, item: &Item, next: Option<&Item>, plainly_jj: bool) -> Option<String> {
    let [Orbital { mark: Mark::Minus, subshell, .. }] = item.orbitals[..] else { return None };
    let (whole, count) = (Subshell { twice_j: None, ..subshell }, item.occupation.particles);
    let typed = c.between(item.at, item.end);
    match item.occupation.form {
        Form::Absent if typed.ends_with('-') && next.is_some_and(|next| next.at == item.end) => {
            Some(format!(
                "{typed} is read as one electron in {subshell}: for a transition between two \
                 configurations, use the command lines"
            ))
        }
        Form::Digits if !plainly_jj && !typed.contains('[') && count > 0 => Some(format!(
            "{typed} is read as {subshell} with {count} electron{s}: for {count} hole{s} in \
             {whole}, write {whole}{}",
            whole.capacity().checked_sub(count)?,
            s = if count == 1 { "" } else { "s" },
        )),
        _ => None,
    }
}

/// Nuclear physicists write f7 for f7/2, and chemists πg for an orbital.
fn nucleons(item: &Item) -> Option<String> {
    let ([orbital], Some(species)) = (&item.orbitals[..], item.species) else { return None };
    let (name, count) = (orbital.subshell, item.occupation.particles);
    if name.twice_j.is_some() {
        None
    } else if item.occupation.form == Form::Digits && name.multiplets().any(|twice| twice == count)
    {
        Some(format!(
            "{name}{count} is read as the whole {name} subshell with occupation {count}: for one \
             nucleon with j = {count}/2, write {name}{count}/2"
        ))
    } else {
        (species == Species::Proton && (name.n, name.l) == (None, Some(4))).then(|| {
            "πg is read as protons with l = 4: a molecular orbital has no J to count".into()
        })
    }
}

/// A j without an l, after something that it may belong to.
fn bare_j(before: &Item, item: &Item) -> Option<String> {
    let ([last], [Orbital { subshell: Subshell { l: None, twice_j: Some(twice), .. }, .. }]) =
        (&before.orbitals[..], &item.orbitals[..])
    else {
        return None;
    };
    let (j, last) = (HalfInt((*twice).into()), last.subshell);
    match (before.occupation.form, item.occupation.form) {
        (Form::Absent, _)
            if last.twice_j.is_none() && last.multiplets().any(|own| own == *twice) =>
        {
            Some(format!(
                "{last} and ({j}) are read as two shells: for the subshell with that j, write \
                 {last}{j}"
            ))
        }
        (Form::Digits | Form::Power, Form::Absent) if before.species == item.species => Some(
            format!("{j} is read as one more particle: for the levels with J = {j}, give -J {j}"),
        ),
        _ => None,
    }
}

/// An orbit that stands both with and without its n.
fn without_n(item: &Item, items: &[Item]) -> Option<String> {
    let [Orbital { subshell: own @ Subshell { n: None, l: Some(_), twice_j: Some(_) }, .. }] =
        item.orbitals[..]
    else {
        return None;
    };
    let all = items.iter().filter(|other| other.species == item.species);
    let mut all = all.flat_map(|other| &other.orbitals).map(|other| other.subshell);
    let other = all.find(|other| other.n.is_some() && Subshell { n: None, ..*other } == own)?;
    Some(format!("{own} and {other} are read as two orbits: if they are one, give it once"))
}

/// Whether a subshell in capitals is also a term of `electrons` others, with or without its J.
fn is_term(c: &Cursor, item: &Item, electrons: Option<u64>) -> bool {
    let [Orbital { subshell: Subshell { n: Some(multiplicity @ 1..), l: Some(l), twice_j }, .. }] =
        item.orbitals[..]
    else {
        return false;
    };
    let twice_s = multiplicity - 1;
    let twice = match (twice_j, item.occupation.form) {
        (None, Form::Absent) => Some(twice_s.saturating_add(2 * l)),
        // Cowan's programs write two digits.
        (None, Form::Digits) if !c.char_at(item.end - 2).is_ascii_digit() => {
            Some(2 * item.occupation.particles)
        }
        (Some(twice), Form::Absent) => Some(twice),
        _ => None,
    };
    // No atom has more unpaired electrons than f7 d s p.
    twice_s <= 10
        && twice.is_some_and(|twice| {
            (twice_s.abs_diff(2 * l)..=twice_s + 2 * l).step_by(2).any(|own| own == twice)
        })
        && electrons.is_none_or(|open| twice_s <= open && twice_s % 2 == open % 2)
}

/// Capitals that may be a term, an element or a nucleus.
fn capitals(c: &Cursor, items: &[Item]) -> Option<String> {
    let (last, others) = items.split_last()?;
    let [Orbital { subshell, capital: Some(true), .. }] = last.orbitals[..] else { return None };
    let (typed, count) = (c.between(last.at, last.end), last.occupation.particles);
    let read = format!("{typed} is read as the subshell {subshell} with occupation {count}");
    let open = others.iter().map(|item| {
        let (count, capacity) = (item.occupation.particles, item.capacity());
        (item.occupation.form != Form::Absent).then_some(count.min(capacity.saturating_sub(count)))
    });
    let open = open.sum::<Option<u64>>()?;
    if (others.is_empty() && last.at == 0 || open > 0)
        && is_term(c, last, (open > 0).then_some(open))
    {
        return Some(format!(
            "{read}: if it is a term, give only the configuration, to the command terms"
        ));
    }
    let z = atomic_number(typed.trim_matches(|c: char| c.is_ascii_digit()))?;
    let named = match (subshell.n, last.occupation.form) {
        (None, Form::Absent) => true,
        (Some(mass), Form::Absent) => mass + 2 >= 2 * z && mass <= 3 * z,
        _ => typed == "H2",
    };
    (named && others.is_empty() && last.at == 0).then(|| {
        format!(
            "{read}: for an element give its configuration, and for a nucleus use the command space"
        )
    })
}

/// Letters without n that others write for something else.
fn nuclear_shell(c: &Cursor, items: &[Item]) -> Option<String> {
    let [first, second] = items else { return None };
    let (typed, count) = (c.between(first.at, second.end), second.occupation.particles);
    let letters = typed.trim_end_matches(|c: char| c.is_ascii_digit() || c == '^');
    match letters {
        "sd" | "pf" | "fp" if count > 1 => Some(format!(
            "{typed} is read as {}1 {}{count}: for {count} particles shared between the two, \
             write ({letters})^{count}",
            &letters[..1],
            &letters[1..]
        )),
        "s2p" | "s2s" if letters == typed => Some(format!(
            "{typed} is read as s2 {0}1: for Kurucz's 1s 2{0}, write that",
            &letters[2..]
        )),
        _ => None,
    }
}
