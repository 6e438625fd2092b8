//! Notes on text that has a second common reading. Each says which reading was taken, and how to
//! write the other. docs/notation.md has an example of each.

use super::cursor::Cursor;
use super::item::Item;
use super::occupation::Form;
use super::orbital::{Mark, Orbital};
use super::possible_lists;
use crate::system::{Species, Subshell};
use crate::text::atomic_number;
use crate::work::message;
use crate::work::setting::J;
use crate::{HalfInt, Message};

/// Without an n, the letters from this l on are more often a flag, an n, or not an l at all.
const RARE_L: u64 = 6;

pub fn notes(c: &Cursor, items: &[Item]) -> Vec<Message> {
    let of_the_text =
        [capitals(c, items).or_else(|| two_letters(c, items)), possible_lists::note(c, items)];
    let mut notes: Vec<Message> = of_the_text.into_iter().flatten().map(Message::from).collect();
    for (index, item) in items.iter().enumerate() {
        let before = items[..index].last();
        let letters =
            item.orbitals.iter().map(|orbital| rare_letter(c, orbital).or_else(|| energy(orbital)));
        let others = [
            decimal_comma(c, item),
            before.and_then(|before| comma_between(c, before, item)),
            before.and_then(|before| transition(c, before, item)),
            before.and_then(|before| digit_between(c, before, item)),
            nucleons(item),
            without_n(item, items),
        ];
        notes.extend(letters.chain(others).flatten().map(Message::from));
        notes.extend(list(c, item));
        notes.extend(before.and_then(|before| bare_j(before, item)));
    }
    let mut seen = std::collections::BTreeSet::new();
    notes.retain(|note| seen.insert(note.to_string()));
    notes
}

/// NIST names some levels by their energy and parity, as `45159o`.
fn energy(orbital: &Orbital) -> Option<String> {
    let Subshell { n: Some(n), l: Some(l), twice_j: None } = orbital.subshell else { return None };
    (orbital.capital.is_some() && n > if l == 11 { 20 } else { 999 }).then(|| {
        format!(
            "{} is read as a subshell with n = {n} and l = {l}: if it names a level by its energy, \
             with o for odd parity, it has no configuration to count. Write {n}[{l}] to confirm it",
            orbital.subshell
        )
    })
}

/// Kurucz leaves out the n of the inner subshells only, so that his `fd6p` is f, d and 6p. A digit
/// after the first letter, as in `d5s`, is an occupation to everyone.
fn digit_between(c: &Cursor, before: &Item, item: &Item) -> Option<String> {
    let ([inner], [outer]) = (&before.orbitals[..], &item.orbitals[..]) else { return None };
    let (inner, outer, digit) = (inner.subshell, outer.subshell, before.occupation.particles);
    let is_joined =
        before.end == item.at && before.at > 0 && c.char_at(before.at - 1).is_alphanumeric();
    let is_full = digit == before.capacity() && item.occupation.form != Form::Absent;
    let is_n = (3..10).contains(&digit) && outer.l.is_some_and(|l| l < digit);
    let is_bare = inner.n.or(outer.n).is_none() && before.occupation.form == Form::Digits;
    (is_joined && is_bare && is_n && !is_full).then(|| {
        format!(
            "the {digit} of {inner}{digit}{outer} is read as the occupation of {inner}: for Kurucz's \
             {inner} {digit}{outer}, put a blank before it"
        )
    })
}

/// A letter such as the x of `x30`, which is legal for l = 18 but seldom means it.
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

/// A comma among the j in brackets, which is a decimal mark in `(4,5)` and is not in `(1,5,2,5)`.
fn decimal_comma(c: &Cursor, item: &Item) -> Option<String> {
    let typed = c.between(item.at, item.end);
    let (inside, _) = typed.strip_prefix('(')?.split_once(')')?;
    let (numbers, j) = (inside.split(',').collect::<Vec<_>>(), item.orbitals[0].subshell);
    let has_decimals = |decimals: &str| {
        let is_decimal =
            |pair: &[&str]| pair.len() == 2 && pair[1].trim_end_matches('0') == decimals;
        numbers.chunks(2).all(is_decimal) && !inside.contains(['/', '.'])
    };
    if j.l.is_some() || numbers.len() == 1 {
        None
    } else if item.orbitals.len() == 1 {
        Some(format!(
            "({inside}) is read as j = {j}: for two shells, write ({})",
            numbers.join(" ")
        ))
    } else {
        (numbers.len() == item.orbitals.len() && (has_decimals("5") || has_decimals(""))).then(|| {
            format!(
                "({inside}) is read as {} shells: if its commas are decimal marks, write each j \
                 like 3/2",
                numbers.len()
            )
        })
    }
}

/// The comma of `g4,5^2`, which ends an occupation but looks like a decimal mark.
fn comma_between(c: &Cursor, before: &Item, item: &Item) -> Option<String> {
    let is_decimal = c.char_at(before.end.checked_sub(1)?).is_ascii_digit()
        && [",5^", ",0^"].contains(&c.between(before.end, item.at + 2).as_str());
    is_decimal.then(|| {
        format!(
            "the comma of {} separates two shells: if it is a decimal mark, write the j like g9/2",
            c.between(before.at, item.end)
        )
    })
}

/// A list in brackets whose number may not be its electrons.
fn list(c: &Cursor, item: &Item) -> Option<Message> {
    if c.char_at(item.at) != '('
        || item.orbitals.len() < 2
        || c.between(item.at, item.end).contains('=')
    {
        return None;
    }
    let names: Vec<_> = item.orbitals.iter().map(|orbital| orbital.subshell.to_string()).collect();
    let (names, particles) = (names.join(" "), item.occupation.particles);
    if item.occupation.form == Form::Absent {
        return Some(message![
            "({names}) is read as one particle shared among these subshells: for one in each, \
             leave the brackets out"
        ]);
    }
    item.may_be_a_level(c).then(|| {
        message![
            "({names}){particles} is read as {particles} particles shared among these subshells: \
             for the levels with J = {particles}, write {names} and give ",
            J.to(particles)
        ]
    })
}

/// The minus of `2p-3s`, which may be a dash.
fn transition(c: &Cursor, before: &Item, item: &Item) -> Option<String> {
    let typed = c.between(before.at, before.end);
    (typed.ends_with('-') && item.at == before.end).then(|| {
        format!(
            "{typed} is read as one electron in {}: for a transition between two configurations, \
             ask for the lines",
            before.orbitals[0].subshell
        )
    })
}

/// The minus of `3d-1`, which AMBiT writes for a hole. Any other sign of jj notation settles it.
pub fn holes(c: &Cursor, items: &[Item]) -> Vec<Message> {
    let is_jj = |item: &Item| {
        let has_j =
            |orbital: &Orbital| orbital.mark != Mark::Minus && orbital.subshell.twice_j.is_some();
        item.occupation.form == Form::Columns || item.orbitals.iter().any(has_j)
    };
    let hole = |item: &Item| {
        let [Orbital { mark: Mark::Minus, subshell, .. }] = item.orbitals[..] else { return None };
        let (whole, count) = (Subshell { twice_j: None, ..subshell }, item.occupation.particles);
        let (typed, left) = (c.between(item.at, item.end), whole.capacity().checked_sub(count)?);
        let s = if count == 1 { "" } else { "s" };
        (item.occupation.form == Form::Digits && !typed.contains('[') && count > 0).then(|| {
            message![
                "{typed} is read as {subshell} with {count} electron{s}: for {count} hole{s} in \
                 {whole}, write {whole}{left}"
            ]
        })
    };
    if items.iter().any(is_jj) { Vec::new() } else { items.iter().filter_map(hole).collect() }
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
fn bare_j(before: &Item, item: &Item) -> Option<Message> {
    let ([last], [Orbital { subshell: Subshell { l: None, twice_j: Some(twice), .. }, .. }]) =
        (&before.orbitals[..], &item.orbitals[..])
    else {
        return None;
    };
    let (j, last) = (HalfInt((*twice).into()), last.subshell);
    match (before.occupation.form, item.occupation.form) {
        (Form::Absent, _)
            if last.twice_j.is_none() && last.multiplets().any(|allowed| allowed == *twice) =>
        {
            Some(message![
                "{last} and ({j}) are read as two shells: for the subshell with that j, write \
                 {last}{j}"
            ])
        }
        (Form::Digits | Form::Power, Form::Absent) if before.species == item.species => {
            Some(message![
                "{j} is read as one more particle: for the levels with J = {j}, give ",
                J.to(j)
            ])
        }
        _ => None,
    }
}

/// An orbit that stands both with and without its n.
fn without_n(item: &Item, items: &[Item]) -> Option<String> {
    let [Orbital { subshell: orbit @ Subshell { n: None, l: Some(_), twice_j: Some(_) }, .. }] =
        item.orbitals[..]
    else {
        return None;
    };
    let all = items.iter().filter(|other| other.species == item.species);
    let mut all = all.flat_map(|other| &other.orbitals).map(|other| other.subshell);
    let other = all.find(|other| other.n.is_some() && Subshell { n: None, ..*other } == orbit)?;
    Some(format!("{orbit} and {other} are read as two orbits: if they are one, give it once"))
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
            (twice_s.abs_diff(2 * l)..=twice_s + 2 * l).step_by(2).any(|allowed| allowed == twice)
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
            "{read}: if it is a term, put it in brackets after its configuration"
        ));
    }
    let z = atomic_number(typed.trim_matches(|c: char| c.is_ascii_digit()))?;
    let named = match (subshell.n, last.occupation.form) {
        (None, Form::Absent) => true,
        (Some(mass), Form::Absent) => mass + 2 >= 2 * z && mass <= 3 * z,
        _ => typed == "H2",
    };
    (named && others.is_empty() && last.at == 0).then(|| {
        format!("{read}: for an element give its configuration, and for a nucleus its model space")
    })
}

/// `sd4` is a nuclear shell to some, and `s2p` is 1s 2p to Kurucz.
fn two_letters(c: &Cursor, items: &[Item]) -> Option<String> {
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
