//! Reads the parts of a question, and checks that they fit together.

use super::naming::Naming;
use super::notation::{self, Subspace};
use super::orbsym;
use super::point_group::IrrepOrder;
use super::question::Ci;
use crate::table::Quantum;
use crate::text::{plain, quoted, superscript};
use crate::work::setting::{
    CUMULATIVE, ELECTRONS, FCIDUMP, FIRST_IRREP, GROUP, IRREP, ORDER, RAS, S,
};
use crate::work::{invalid, limits, message, too_large};
use crate::{Bounds, HalfInt, Message, Result, Suggestion};

/// A space that has at least one configuration, and is within the limits on its input.
pub struct CheckedCi<'a> {
    pub ci: &'a Ci,
    pub electrons: u64,
    pub spaces: Vec<Subspace>,
    pub naming: Naming,
    /// The one irrep that is asked for.
    pub irrep: Option<usize>,
    /// How a file's labels were read.
    pub reading: Option<String>,
    pub notes: Vec<Message>,
}

impl<'a> CheckedCi<'a> {
    pub fn new(ci: &'a Ci) -> Result<CheckedCi<'a>> {
        let (mut notes, mut reading, mut first_irrep) = (Vec::new(), None, 1);
        let (mut spaces, electrons, naming) = if let Some(file) = &ci.file {
            notes.clone_from(&file.notes);
            let labelled = orbsym::read(file, ci, &mut notes)?;
            (reading, first_irrep) = (Some(labelled.reading), labelled.first);
            let space = Subspace { orbitals: labelled.orbitals, bounds: None };
            (vec![space], ci.electrons.unwrap_or(file.electrons), labelled.naming)
        } else {
            check_typed(ci)?;
            let (spaces, electrons) = notation::read(ci)?;
            let order = ci.order.unwrap_or(IrrepOrder::Cotton);
            (spaces, electrons, ci.group.map_or(Naming::Nothing, |own| Naming::Names(own, order)))
        };
        let (orbitals, limit) = (spaces.iter().map(Subspace::size).sum::<u64>(), limits::ORBITALS);
        if orbitals > limit {
            return Err(too_large!("{orbitals} orbitals are too many: the limit is {limit}"));
        }
        if electrons > 2 * orbitals {
            return Err(invalid!(
                "cannot put {electrons} electrons in {orbitals} orbitals: they hold at most {}",
                2 * orbitals
            ));
        }
        restrict(&mut spaces, ci)?;
        check_bounds(&spaces, electrons, ci)?;
        ci.filter.require_kind(Quantum::S, electrons.is_multiple_of(2))?;
        let irrep = ci.irrep.as_ref().map(|text| irrep(text, ci, naming, first_irrep, &mut notes));
        let irrep = irrep.transpose()?;
        if ci.cumulative && spaces.iter().skip(1).all(|space| space.bounds.is_none()) {
            notes.push(message![CUMULATIVE, " changes nothing, as no later space has =LO..HI"]);
        }
        let group = ci.group.or(ci.file.as_ref().and_then(|file| file.group));
        // Cotton's order also tells that a file's labels may start from 0.
        let tells_first = first_irrep == 0 && ci.first_irrep.is_none();
        let order_matters = group.map_or(tells_first, |group| group.has_two_orders());
        let is_named = |text: &String| text.contains(char::is_alphabetic);
        let has_one_row = ci.irrep.as_ref().map_or(ci.filter.total, is_named);
        if ci.order.is_some() && !order_matters {
            notes.push(message![
                ORDER,
                " changes no row here: it matters only where ",
                GROUP,
                " is D2h, C2v, C2h or D2"
            ]);
        } else if ci.order.is_some()
            && ci.file.is_none()
            && has_one_row
            && ci.spaces.iter().all(is_named)
        {
            notes.push(message![ORDER, " has no effect, since every irrep is given by its name"]);
        }
        Ok(CheckedCi { ci, electrons, spaces, naming, irrep, reading, notes })
    }
}

/// Refuses what cannot go with spaces that are typed.
fn check_typed(ci: &Ci) -> Result<()> {
    if ci.spaces.is_empty() {
        return Err(invalid!([
            "there are no orbitals: give CAS(6,8), or ",
            ELECTRONS,
            " and some spaces, or ",
            FCIDUMP
        ]));
    }
    if ci.spaces.len() > limits::CI_SPACES {
        return Err(too_large!("there are too many spaces: the limit is {}", limits::CI_SPACES));
    }
    if ci.first_irrep.is_some() {
        return Err(invalid!([FIRST_IRREP, " is for the labels of an FCIDUMP: leave it out"]));
    }
    if ci.order.is_some() && ci.group.is_none() {
        return Err(invalid!([ORDER, " is the order of a group's irreps, and needs ", GROUP]));
    }
    Ok(())
}

/// Turns the limits of a restricted active space (RAS) into bounds on its first and third space.
fn restrict(spaces: &mut [Subspace], ci: &Ci) -> Result<()> {
    let Some([holes, electrons]) = ci.ras else { return Ok(()) };
    if ci.cumulative || spaces.iter().any(|space| space.bounds.is_some()) {
        let clash = " sets the bounds itself, and cannot go with =LO..HI or ";
        return Err(invalid!([RAS, clash, CUMULATIVE]));
    }
    let given = spaces.len();
    let [first, _, third] = spaces else {
        return Err(invalid!([
            RAS,
            " needs three spaces, and has {given}: write 0 for one that is empty"
        ]));
    };
    let full = 2 * first.size();
    first.bounds = Some(Bounds { lo: full.saturating_sub(holes) as i64, hi: full as i64 });
    third.bounds = Some(Bounds { lo: 0, hi: electrons.min(2 * third.size()) as i64 });
    Ok(())
}

/// Refuses bounds that cannot be met, and says if they could under the other convention.
fn check_bounds(spaces: &[Subspace], electrons: u64, ci: &Ci) -> Result<()> {
    let Some(why) = obstacle(spaces, electrons, ci.cumulative) else { return Ok(()) };
    let advice = match obstacle(spaces, electrons, !ci.cumulative) {
        None if ci.cumulative => {
            message![". If each is for its space alone, leave out ", CUMULATIVE]
        }
        None if ci.ras.is_none() => {
            message![". If each is for its space and all before it, give ", CUMULATIVE]
        }
        _ => Message::default(),
    };
    Err(invalid!(["no configuration meets the limits: {why}", advice]))
}

/// Says why no way to share the electrons meets the bounds, if none does.
fn obstacle(spaces: &[Subspace], electrons: u64, cumulative: bool) -> Option<String> {
    // The electrons that the spaces so far can hold together.
    let (mut least, mut most) = (0, 0);
    for (number, space) in (1..).zip(spaces) {
        let room = 2 * space.size() as i64;
        let bounds @ Bounds { lo, hi } = space.bounds.unwrap_or(Bounds { lo: 0, hi: Bounds::OPEN });
        let (from, to) = if cumulative { (least, most + room) } else { (0, room) };
        if lo > to || hi < from {
            let which = if cumulative && number > 1 {
                format!("spaces 1 to {number}")
            } else {
                format!("space {number}")
            };
            return Some(format!("{which} can hold {from}..{to} electrons, not {bounds}"));
        }
        let before = if cumulative { (0, 0) } else { (least, most) };
        (least, most) = (before.0 + from.max(lo), before.1 + to.min(hi));
    }
    let fits = (least..=most).contains(&(electrons as i64));
    (!fits).then(|| format!("they allow {least}..{most} electrons in all, not {electrons}"))
}

/// The irrep that is asked for by its name, or by its number counted from `first`.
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
        (Naming::Nothing, _) => {
            Err(invalid!([IRREP, " needs ", GROUP, ", and the orbitals of each irrep"]))
        }
        (Naming::Names(group, _), Some(&(irrep, _))) if ci.file.is_none() => {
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
        (_, Some(&(irrep, _))) => Ok(irrep),
        (Naming::Names(group, _), None) if number.is_none() => {
            group.irrep(text).map_err(|error| match term_symbol(text) {
                Some((spin, name)) if group.find(name).is_some() => {
                    error.suggesting(Suggestion::amended().with(IRREP.to(name)).with(S.to(spin)))
                }
                _ => error,
            })
        }
        (Naming::Names(group, _), None) => {
            Err(invalid!("the irreps of {group} are numbered from {first} to {last}, not {shown}"))
        }
        (Naming::Numbers(_), None) => Err(invalid!([
            "{shown} is not an irrep of the file: give its number, from {first} to {last}, or ",
            GROUP,
            " for names"
        ])),
    }
}

/// The spin and the irrep of a term such as `3B1u`, whose number is the multiplicity 2S + 1.
fn term_symbol(text: &str) -> Option<(HalfInt, &str)> {
    let (digits, name) = text.split_at(text.find(|c: char| c.is_ascii_alphabetic())?);
    let digits: String = digits.chars().map(|c| superscript(c).unwrap_or(c)).collect();
    Some((HalfInt(digits.trim().parse::<u32>().ok()?.checked_sub(1)?.into()), name))
}
