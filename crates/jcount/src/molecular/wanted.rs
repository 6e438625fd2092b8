//! Reads the one irrep that is asked for: by its name, by its number, or as a term such as `3B1u`.

use super::linear::{self, Name};
use super::naming::Naming;
use super::point_group::{GROUPS, IrrepOrder};
use super::question::Ci;
use super::subspace::Symmetry;
use crate::table::Quantum;
use crate::text::{check_length, plain, quoted, superscript};
use crate::work::setting::{GROUP, S};
use crate::work::{invalid, message};
use crate::{Filter, HalfInt, Message, Result};

/// The irrep, if one is asked for, and the filter with any spin that its multiplicity gives.
/// A file's numbers count from `first`.
pub fn read(
    ci: &Ci,
    naming: Naming,
    first: u64,
    notes: &mut Vec<Message>,
) -> Result<(Option<Symmetry>, Filter)> {
    let Some(text) = &ci.irrep else { return Ok((None, ci.filter)) };
    check_length(text)?;
    let is_named = matches!(naming, Naming::Names(..) | Naming::Terms(_));
    let (filter, name) = match multiplicity(text, naming).filter(|_| is_named) {
        None => (ci.filter, &text[..]),
        Some((spin, name)) => {
            if let Some(other) = ci.filter.span(Quantum::S).filter(|&span| span != spin.into()) {
                let shown = quoted(text);
                return Err(invalid!(["{shown} has S = {spin}, not {other}: leave out ", S]));
            }
            (ci.filter.s(spin), name)
        }
    };
    let symmetry = match naming {
        Naming::Terms(group) => linear::term(name, group)?,
        _ => Symmetry::new(irrep(name, ci, naming, first, notes)?, 0),
    };
    Ok((Some(symmetry), filter))
}

/// The spin and the irrep of a term such as `3B1u`, whose number is the multiplicity 2S + 1.
fn multiplicity(text: &str, naming: Naming) -> Option<(HalfInt, &str)> {
    // The letter of a state, as in X1Σg+, says nothing of its symmetry. But A1g is an irrep.
    let is_irrep = Name::parse(text).is_some() || GROUPS.iter().any(|own| own.find(text).is_some());
    let has_letter = matches!(naming, Naming::Terms(_)) && !is_irrep;
    let text = text.trim_start_matches([' ', '$']);
    let text = text.strip_prefix(|c: char| has_letter && c.is_ascii_alphabetic()).unwrap_or(text);
    let is_before_name = |c: char| c.is_numeric() || " '^{}".contains(c);
    let (digits, name) = text.split_at(text.find(|c| !is_before_name(c))?);
    let digits = digits.chars().filter(|c| c.is_numeric()).map(|c| superscript(c).unwrap_or(c));
    let twice = digits.collect::<String>().parse::<u32>().ok()?.checked_sub(1)?;
    Some((HalfInt(twice.into()), name))
}

/// An irrep of D2h or a subgroup.
fn irrep(
    text: &str,
    ci: &Ci,
    naming: Naming,
    first: u64,
    notes: &mut Vec<Message>,
) -> Result<usize> {
    let (irreps, number) = (naming.irreps(), plain(text).trim().parse::<u64>().ok());
    let place = number.and_then(|number| usize::try_from(number.checked_sub(first)?).ok());
    let (shown, last) = (quoted(text), first + irreps.len() as u64 - 1);
    match (naming, place.and_then(|place| irreps.get(place))) {
        (Naming::Names(group, _), Some(&irrep)) if ci.file.is_none() => {
            // Number 1 is the totally symmetric irrep in either order.
            if irrep > 0 {
                group.order(ci.order, &format!("the irrep {shown}"))?;
            }
            if ci.order == Some(IrrepOrder::Cotton) {
                let name = group.irrep_name(irrep);
                notes.push(message![
                    "the irrep {shown} is {name}, counted from 1. Psi4 and PySCF count from 0"
                ]);
            }
            Ok(irrep)
        }
        (_, Some(&irrep)) => Ok(irrep),
        (Naming::Names(group, _), None) if number.is_none() => group.irrep(text),
        (Naming::Names(group, _), None) => {
            Err(invalid!("the irreps of {group} are numbered from {first} to {last}, not {shown}"))
        }
        (_, None) => Err(invalid!([
            "{shown} is not an irrep of the file: give its number, from {first} to {last}, or ",
            GROUP,
            " for names"
        ])),
    }
}
