//! Reads the spaces that a user types: `CAS(6,8)`, or several like `3a1+b1+2b2=0..2`.
//!
//! Text that is neither is refused, with the question that was probably meant if there is one.

use super::linear::{Name, Shells};
use super::point_group::{GROUPS, IRREPS, IrrepOrder, LINEAR_GROUPS, PointGroup};
use super::question::Ci;
use super::subspace::{Orbitals, Subspace, Symmetry, tally};
use crate::text::{leading_digits, natural, pieces, plain, quoted};
use crate::work::setting::{ELECTRONS, FCIDUMP, GROUP, RAS};
use crate::work::{invalid, message};
use crate::{Bounds, Error, Result, Suggestion};

/// The spaces of a question, and its electrons.
pub fn read(ci: &Ci) -> Result<(Vec<Subspace>, u64)> {
    // A shell splits `6e 8o` or `CAS 6 8` into several words.
    let text = plain(&ci.spaces.join(" "));
    if let Some([electrons, orbitals]) = cas(&text, ci) {
        let (electrons, shown) = (natural(&electrons, "the electrons")?, quoted(&text));
        if let Some(group) = ci.group.filter(|group| group.size() > 1 || group.is_linear()) {
            let electrons = message![", and give ", ELECTRONS.to(electrons)];
            return Err(needs_irreps(&shown, group).followed_by(electrons));
        }
        if let Some(other) = ci.electrons.filter(|&other| other != electrons) {
            let clash = format!("{shown} has {electrons} electrons, not {other}: leave out ");
            return Err(invalid!([clash, ELECTRONS]));
        }
        return Ok((vec![subspace(&orbitals, None, None)?], electrons));
    }
    let spaces = ci.spaces.iter().map(|word| match cas(&plain(word), ci) {
        Some(_) if word.contains(char::is_alphabetic) => Err(invalid!([
            quoted(word),
            " is the whole space: for several, give ",
            ELECTRONS,
            " and the orbitals of each"
        ])),
        _ => subspace(word, ci.group, ci.order),
    });
    let missing = || {
        invalid!([
            "the electrons are missing: give ",
            ELECTRONS,
            ", or write the space like CAS(6,8)"
        ])
    };
    let read = spaces
        .collect::<Result<_>>()
        .and_then(|spaces| Ok((spaces, ci.electrons.ok_or_else(missing)?)));
    read.map_err(|error| meant(&text, ci).into_iter().fold(error, Error::suggesting))
}

/// The digits of the electrons and of the orbitals in `CAS(6,8)`, `CASSCF(8o,6e)`, `6e8o` or `6,8`.
pub fn cas(text: &str, ci: &Ci) -> Option<[String; 2]> {
    let text = text.trim().to_lowercase();
    let (name, rest) = before_digits(&text);
    let (first, rest) = leading_digits(rest);
    let (between, rest) = before_digits(rest);
    let (second, end) = leading_digits(rest);
    let name = name.trim_end_matches([' ', '(', '[']);
    if !["", "cas", "casscf", "casci", "fci"].contains(&name) || second.is_empty() {
        return None;
    }
    let unit = |text: &str| match text.trim_end_matches("in ").trim_matches([' ', ',', '/', ';']) {
        "" => Some(' '),
        "e" | "e-" | "el" | "electrons" => Some('e'),
        "o" | "orb" | "orbitals" => Some('o'),
        _ => None,
    };
    // With a group, electrons or a file, two bare numbers are orbitals.
    let is_alone = ci.group.is_none() && ci.electrons.is_none() && ci.file.is_none();
    let is_pair = between.contains([',', 'i']) && is_alone;
    match [unit(between)?, unit(end.trim_end_matches([')', ']']))?] {
        [' ', ' '] if name.is_empty() && !is_pair => None,
        [' ' | 'e', ' ' | 'o'] => Some([first.into(), second.into()]),
        ['o', 'e'] => Some([second.into(), first.into()]),
        _ => None,
    }
}

/// The question that was probably meant by text that could not be read.
fn meant(text: &str, ci: &Ci) -> Option<Suggestion> {
    let (lower, amended) = (text.to_lowercase(), Suggestion::amended());
    if is_file_name(text) {
        return Some(Suggestion::of("ci").with(FCIDUMP.to(text)));
    }
    let names = || {
        lower.split([' ', '+', ',']).filter_map(|term| {
            let name = leading_digits(term.split(Bounds::SIGNS).next()?).1;
            (!name.is_empty()).then_some(name)
        })
    };
    let has_all = |group: &&PointGroup| names().all(|name| group.find(name).is_some());
    let has_shells = |group: &&PointGroup| {
        names().all(|name| Name::parse(name).is_some_and(|name| name.suits(**group)))
    };
    let group = GROUPS.iter().rfind(has_all).or_else(|| LINEAR_GROUPS.iter().find(has_shells));
    if let (Some(group), Some(_)) = (group, names().next()) {
        return ci.group.is_none().then(|| amended.with(GROUP.to(group)));
    }
    let inside = lower.split_once('(').map_or(&*lower, |(_, inside)| inside);
    let numbers = inside.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    match numbers.collect::<Vec<_>>()[..] {
        [a, b, c] if ci.ras.is_some() && ci.group.is_none() && lower == format!("{a},{b},{c}") => {
            Some(amended.argument(a).argument(b).argument(c))
        }
        _ if ci.group.is_some() || ci.electrons.is_some() => None,
        _ if lower.contains(Bounds::SIGNS) || lower.contains('.') => None,
        [electrons, orbitals] if !inside.contains(char::is_alphabetic) => {
            Some(amended.argument(format!("CAS({electrons},{orbitals})")))
        }
        // Papers write RAS(electrons, holes, particles; RAS1, RAS2, RAS3).
        [electrons, holes, particles, a, b, c] if lower.starts_with("ras") => {
            let spaces = amended.argument(a).argument(b).argument(c).with(ELECTRONS.to(electrons));
            Some(spaces.with(RAS.to(format!("{holes},{particles}"))))
        }
        _ => None,
    }
}

fn is_file_name(text: &str) -> bool {
    let has_ending =
        text.rsplit_once('.').is_some_and(|(_, end)| end.starts_with(char::is_alphabetic));
    has_ending || text.to_lowercase().contains("dump")
}

fn before_digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| c.is_ascii_digit()).unwrap_or(text.len()))
}

/// Reads `ORBITALS`, `ORBITALS=LO..HI`, or a comparison such as `ORBITALS<=HI`.
pub fn subspace(
    text: &str,
    group: Option<PointGroup>,
    order: Option<IrrepOrder>,
) -> Result<Subspace> {
    let text = plain(text);
    let (orbitals, bounds) = with_bounds(&text)?;
    if is_rest(orbitals) {
        return Err(invalid!([
            "rest is the orbitals that are left in a file, and needs ",
            FCIDUMP
        ]));
    }
    let orbitals = match orbitals.contains(char::is_alphabetic) {
        true => by_name(&text, orbitals, group)?,
        false => by_place(&text, orbitals, group, order)?,
    };
    Ok(Subspace { orbitals, bounds })
}

/// Splits the text of a space into that of its orbitals, and its bounds.
pub fn with_bounds(text: &str) -> Result<(&str, Option<Bounds>)> {
    let Some((orbitals, bounds)) = Bounds::split(text) else { return Ok((text, None)) };
    let after_sign = text[orbitals.len()..].trim_start_matches(Bounds::SIGNS);
    let bounds = bounds.map_err(|error| error.at_byte(text, text.len() - after_sign.len()))?;
    Ok((orbitals, Some(bounds)))
}

pub fn is_rest(orbitals: &str) -> bool {
    orbitals.trim().eq_ignore_ascii_case("rest")
}

/// Reads orbitals like `3a1+b1+2b2`, with which `text` begins.
fn by_name(text: &str, orbitals: &str, group: Option<PointGroup>) -> Result<Orbitals> {
    let group = group.ok_or_else(|| {
        let shown = quoted(orbitals);
        match is_file_name(orbitals) {
            true => invalid!([
                "{shown} is not a space. If it is a file, check its path, and give it as ",
                FCIDUMP
            ]),
            false => invalid!([
                "{shown} is not a space: write CAS(6,8) for 6 electrons in 8 orbitals. Irreps like \
                 3a1+b1 need ",
                GROUP
            ]),
        }
    })?;
    if orbitals.trim_end().ends_with(['+', ',']) {
        let error = invalid!("an irrep is missing: write each space as one word, like 3a1+b1");
        return Err(error.at_byte(text, orbitals.len()));
    }
    let (mut counts, mut shells) = ([None; IRREPS], Shells::default());
    for (place, term) in pieces(orbitals, |c| c == '+' || c == ',') {
        let (digits, name) = leading_digits(term);
        let at = |offset| move |error: Error| error.at_byte(text, place + offset);
        let name = name.trim_start_matches([' ', '*']);
        let count =
            if digits.is_empty() { 1 } else { natural(digits, "a number").map_err(at(0))? };
        if group.is_linear() {
            shells.add(name, count, group).map_err(at(digits.len()))?;
            continue;
        }
        let irrep = group.irrep(name).map_err(at(digits.len()))?;
        if counts[irrep].replace(count).is_some() {
            let name = group.irrep_name(irrep).to_lowercase();
            return Err(at(0)(invalid!(
                "{name} is given twice: 3{name} means three orbitals of that irrep, not the third"
            )));
        }
    }
    match group.is_linear() {
        true => shells.orbitals(group),
        false => Ok(of_each_irrep(counts.map(|count| count.unwrap_or(0)))),
    }
}

fn of_each_irrep(counts: [u64; IRREPS]) -> Orbitals {
    tally((0..).map(|irrep| Symmetry::new(irrep, 0)).zip(counts))
}

/// Reads orbitals that are one number, or a number for each irrep.
fn by_place(
    text: &str,
    orbitals: &str,
    group: Option<PointGroup>,
    order: Option<IrrepOrder>,
) -> Result<Orbitals> {
    let list = orbitals.replace(['[', ']'], " ");
    let has_commas = list.contains(',');
    let numbers = pieces(&list, if has_commas { |c| c == ',' } else { |c| c == ' ' })
        .filter(|(_, digits)| has_commas || !digits.is_empty())
        .map(|(place, digits)| {
            natural(digits, "a number of orbitals").map_err(|error| error.at_byte(text, place))
        });
    let (numbers, shown) = (numbers.collect::<Result<Vec<_>>>()?, quoted(orbitals));
    let mut counts = [0; IRREPS];
    match (group, &numbers[..]) {
        (_, []) => {
            return Err(invalid!("{} has no orbitals: write them like 8 or 19=0..2", quoted(text)));
        }
        (None, &[count]) | (_, &[count @ 0]) => counts[0] = count,
        (None, _) => {
            return Err(invalid!(["{shown} has a number for each irrep, and needs ", GROUP]));
        }
        (Some(group), _) if numbers.len() != group.size() || group.is_linear() => {
            return Err(needs_irreps(&shown, group));
        }
        (Some(group), _) => {
            for (irrep, &count) in group.irreps(group.order(order, &shown)?).zip(&numbers) {
                counts[irrep] = count;
            }
        }
    }
    Ok(of_each_irrep(counts))
}

fn needs_irreps(shown: &str, group: PointGroup) -> Error {
    let [first, last] = [0, group.size() - 1].map(|irrep| group.irrep_name(irrep).to_lowercase());
    match group.size() {
        _ if group.is_linear() => {
            let example = if group.has_centre() { "2sg+2su+pu+pg" } else { "3s+2p+d" };
            invalid!("{shown} does not give the shells of {group}: write them like {example}")
        }
        1 => invalid!("{shown} is not one number, and {group} has one irrep"),
        size => invalid!(
            "{shown} does not give the orbitals of each irrep of {group}: write {size} numbers with \
             commas, or names like 2{first}+{last}"
        ),
    }
}
