//! Reads `CAS(6,8)`, and one space such as `3a1+b1+2b2=0..2`.

use super::point_group::{ByIrrep, IRREPS, IrrepOrder, PointGroup};
use crate::text::{check_length, natural, pieces, plain, pointing, quoted};
use crate::work::invalid;
use crate::{Bounds, Result};

/// Orbitals that share one bound on their electrons.
#[derive(Clone, Debug)]
pub struct Subspace {
    pub orbitals: ByIrrep,
    pub bounds: Option<Bounds>,
}

/// The electrons and the orbitals of `CAS(6,8)`, `CASSCF(8o,6e)` or `(6e,8o)`; `None` for other text.
pub fn cas(text: &str) -> Result<Option<[u64; 2]>> {
    check_length(text)?;
    let lower = plain(text).trim().to_ascii_lowercase();
    let name = ["casscf", "casci", "cas", "fci"].iter().find_map(|name| lower.strip_prefix(name));
    if name.is_none() && !(lower.starts_with('(') && lower.contains('e')) {
        return Ok(None);
    }
    let inside = name.unwrap_or(&lower).trim().strip_prefix(['(', '[']);
    let parts = inside.and_then(|rest| rest.strip_suffix([')', ']'])?.split_once([',', '/']));
    let parts = parts.map(|(first, second)| {
        [first, second].map(|part| {
            let (digits, unit) = leading_digits(part.trim());
            (digits, unit.trim())
        })
    });
    let (electrons, orbitals) = match parts {
        Some([(electrons, "" | "e" | "e-"), (orbitals, "" | "o")])
        | Some([(orbitals, "o"), (electrons, "e" | "e-")]) => (electrons, orbitals),
        _ => {
            return Err(invalid!(
                "{} is not a complete active space: write CAS(6,8) for 6 electrons in 8 orbitals",
                quoted(text)
            ));
        }
    };
    Ok(Some([natural(electrons, "the electrons")?, natural(orbitals, "the orbitals")?]))
}

fn leading_digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()))
}

pub fn subspace(
    text: &str,
    group: Option<PointGroup>,
    order: Option<IrrepOrder>,
) -> Result<Subspace> {
    let text = plain(text);
    let (orbitals, bounds) = text.split_once('=').map_or((&*text, None), |(a, b)| (a, Some(b)));
    let bounds = bounds.map(str::parse).transpose();
    let bounds = bounds.map_err(|error| pointing(&text, orbitals.len() + 1, error))?;
    let orbitals = match orbitals.contains(char::is_alphabetic) {
        true => by_name(&text, orbitals, group)?,
        false => by_place(&text, orbitals, group, order)?,
    };
    Ok(Subspace { orbitals, bounds })
}

/// `3a1+b1+2b2`, with which `text` begins.
fn by_name(text: &str, orbitals: &str, group: Option<PointGroup>) -> Result<ByIrrep> {
    let group = group.ok_or_else(|| {
        invalid!(
            "{} is not a number of orbitals: irreps need a --group, and the electrons go in -N",
            quoted(orbitals)
        )
    })?;
    if orbitals.trim_end().ends_with(['+', ',']) {
        let error = invalid!("an irrep is missing: write each space as one word, like 3a1+b1");
        return Err(pointing(text, orbitals.len(), error));
    }
    let mut counts = [None; IRREPS];
    for (place, term) in pieces(orbitals, |c| c == '+' || c == ',') {
        let (digits, name) = leading_digits(term);
        let at = |offset| move |error| pointing(text, place + offset, error);
        let irrep = group.irrep(name.trim_start_matches([' ', '*'])).map_err(at(digits.len()))?;
        let count =
            if digits.is_empty() { 1 } else { natural(digits, "a number").map_err(at(0))? };
        if counts[irrep].replace(count).is_some() {
            let name = group.irrep_name(irrep).to_lowercase();
            return Err(at(0)(invalid!(
                "{name} is given twice: 3{name} means three orbitals of that irrep, not the third"
            )));
        }
    }
    Ok(counts.map(|count| count.unwrap_or(0)))
}

/// One number, or one for each irrep.
fn by_place(
    text: &str,
    orbitals: &str,
    group: Option<PointGroup>,
    order: Option<IrrepOrder>,
) -> Result<ByIrrep> {
    let list = orbitals.replace(['[', ']'], " ");
    let has_commas = list.contains(',');
    let numbers = pieces(&list, if has_commas { |c| c == ',' } else { |c| c == ' ' })
        .filter(|(_, digits)| has_commas || !digits.is_empty())
        .map(|(place, digits)| {
            natural(digits, "a number of orbitals").map_err(|error| pointing(text, place, error))
        });
    let (numbers, shown) = (numbers.collect::<Result<Vec<_>>>()?, quoted(orbitals));
    let mut counts = [0; IRREPS];
    match (group, &numbers[..]) {
        (_, []) => {
            return Err(invalid!("{} has no orbitals: write them like 8 or 19=0..2", quoted(text)));
        }
        (None, &[count]) | (_, &[count @ 0]) => counts[0] = count,
        (None, _) => {
            return Err(invalid!("{shown} has a number for each irrep, and needs a --group"));
        }
        (Some(group), _) if numbers.len() != group.size() => {
            return Err(needs_irreps(&shown, group));
        }
        (Some(group), _) => {
            let order = group.order(order, &shown)?;
            for (place, &count) in numbers.iter().enumerate() {
                counts[group.irrep_at(place, order)] = count;
            }
        }
    }
    Ok(counts)
}

pub fn needs_irreps(shown: &str, group: PointGroup) -> crate::Error {
    let [first, last] = [0, group.size() - 1].map(|irrep| group.irrep_name(irrep).to_lowercase());
    match group.size() {
        1 => invalid!("{shown} is not one number, and {group} has one irrep"),
        size => invalid!(
            "{shown} does not give the orbitals of each irrep of {group}: write {size} numbers with \
             commas, or names like 2{first}+{last}"
        ),
    }
}
