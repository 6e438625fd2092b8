//! Reads the parts of a question, and checks that they fit together.

use super::active::{self, Active};
use super::naming::Naming;
use super::point_group::IrrepOrder;
use super::question::Ci;
use super::subspace::{Subspace, Symmetry};
use super::{notation, orbsym, wanted};
use crate::table::Quantum;
use crate::text::check_length;
use crate::work::setting::{
    CUMULATIVE, ELECTRONS, FCIDUMP, FIRST_IRREP, FROZEN, GROUP, IRREP, LZ, ORDER, RAS,
};
use crate::work::{Asked, invalid, limits, message, too_large};
use crate::{Bounds, Error, Filter, Message, Result};

/// A space that has at least one configuration, and is within the limits on its input.
pub struct CheckedCi<'a> {
    pub ci: &'a Ci,
    /// Those in the spaces, without the frozen ones.
    pub electrons: u64,
    pub spaces: Vec<Subspace>,
    /// The orbitals of a file that are always full, and those that are always empty.
    pub frozen: Subspace,
    pub empty: Subspace,
    pub naming: Naming,
    /// The one irrep or term that is asked for.
    pub irrep: Option<Symmetry>,
    /// The question's filter, with the spin of a term such as `3B1u`.
    pub filter: Filter,
    /// How a file's labels were read.
    pub reading: Option<String>,
    pub notes: Vec<Message>,
}

impl<'a> CheckedCi<'a> {
    /// Whether there is a column `Lz`. The terms of a linear molecule need none.
    pub fn has_lz_column(&self) -> bool {
        self.ci.lz && !matches!(self.naming, Naming::Terms(_))
    }

    pub fn new(ci: &'a Ci) -> Result<CheckedCi<'a>> {
        if ci.spaces.len() > limits::CI_SPACES {
            let limit = limits::CI_SPACES;
            return Err(too_large!("there are too many spaces: the limit is {limit}"));
        }
        ci.spaces.iter().try_for_each(|text| check_length(text))?;
        let (mut notes, mut reading, mut first_irrep) = (Vec::new(), None, 1);
        let (active, naming) = if let Some(file) = &ci.file {
            notes.clone_from(&file.notes);
            let labelled = orbsym::read(file, ci, &mut notes)?;
            let active = active::split(file, &labelled, ci, &mut notes)?;
            (reading, first_irrep) = (Some(labelled.reading), labelled.first);
            (active, labelled.naming)
        } else if ci.spaces.is_empty() {
            let fault = "there are no orbitals: give CAS(6,8), or ";
            return Err(invalid!([fault, ELECTRONS, " and some spaces, or ", FCIDUMP]));
        } else {
            let (spaces, electrons) = notation::read(ci)?;
            let naming = match ci.group {
                None => Naming::Nothing,
                Some(group) if group.is_linear() => Naming::Terms(group),
                Some(group) => Naming::Names(group, ci.order.unwrap_or(IrrepOrder::Cotton)),
            };
            // Only a file has orbitals outside the spaces.
            let (frozen, empty) = (Subspace::default(), Subspace::default());
            (Active { spaces, electrons, frozen, empty }, naming)
        };
        // The spaces are read first, since their refusal can tell which group was meant.
        asked(ci).check()?;
        let Active { mut spaces, electrons, frozen, empty } = active;
        let (orbitals, limit) = (spaces.iter().map(Subspace::size).sum::<u64>(), limits::ORBITALS);
        if orbitals > limit {
            return Err(too_large!("{orbitals} orbitals are too many: the limit is {limit}"));
        }
        if electrons > 2 * orbitals {
            let error = invalid!(
                "cannot put {electrons} electrons in {orbitals} orbitals: they hold at most {}",
                2 * orbitals
            );
            let doubt = other_reading(ci).map(|doubt| message![". Here ", doubt]);
            return Err(doubt.into_iter().fold(error, Error::followed_by));
        }
        notes.extend(other_reading(ci));
        restrict(&mut spaces, ci)?;
        check_bounds(&spaces, electrons, ci)?;
        let (irrep, filter) = wanted::read(ci, naming, first_irrep, &mut notes)?;
        filter.require_kind(Quantum::S, electrons.is_multiple_of(2))?;
        notes.extend(idle_settings(ci, &spaces, first_irrep));
        Ok(CheckedCi {
            ci,
            electrons,
            spaces,
            frozen,
            empty,
            naming,
            irrep,
            filter,
            reading,
            notes,
        })
    }
}

/// Says how the spaces were read, where they may well have meant something else.
fn other_reading(ci: &Ci) -> Option<Message> {
    if let ([lone], true, None) = (&ci.spaces[..], ci.lz, ci.frozen)
        && lone.parse::<u64>().is_ok()
    {
        let read = message!["{lone} is read as a number of orbitals, since "];
        return Some(message![read, LZ, " takes no value and gives every Lz"]);
    }
    // Chemists number their orbitals, as in 3σg 1πu, and someone who counts them seldom writes a 1.
    let shells = || ci.spaces.iter().flat_map(|text| text.split(['=', '+', ','])).map(str::trim);
    let led_by = |digits: &'static str| {
        shells().find(|shell| {
            shell
                .strip_prefix(|c| digits.contains(c))
                .is_some_and(|name| name.starts_with(char::is_alphabetic))
        })
    };
    let many = led_by("23456789")
        .filter(|_| led_by("1").is_some() && ci.group.is_some_and(|group| group.is_linear()))?;
    let (count, name) = many.split_at(1);
    Some(message![
        "{many} is read as {count} shells: for the one orbital of that label, write {name}"
    ])
}

/// A note for each setting that changes nothing.
fn idle_settings(ci: &Ci, spaces: &[Subspace], first_irrep: u64) -> Vec<Message> {
    let mut notes = Vec::new();
    if let (true, Some(group)) = (ci.lz, ci.group.filter(|group| group.is_linear())) {
        notes.push(message![
            LZ,
            " changes nothing, as the terms of {group} are split by Lz already"
        ]);
    }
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
    notes
}

fn asked(ci: &Ci) -> Asked {
    let settings = [
        (FCIDUMP, ci.file.is_some()),
        (FROZEN, ci.frozen.is_some()),
        (LZ, ci.lz),
        (GROUP, ci.group.is_some()),
        (ORDER, ci.order.is_some()),
        (FIRST_IRREP, ci.first_irrep.is_some()),
        (IRREP, ci.irrep.is_some()),
        (RAS, ci.ras.is_some()),
        (CUMULATIVE, ci.cumulative),
    ];
    Asked::new("ci", settings)
}

/// Turns the limits of a restricted active space (RAS) into bounds on its first and third space.
fn restrict(spaces: &mut [Subspace], ci: &Ci) -> Result<()> {
    let Some([holes, electrons]) = ci.ras else { return Ok(()) };
    if spaces.iter().any(|space| space.bounds.is_some()) {
        return Err(invalid!([RAS, " sets the bounds itself, and cannot go with =LO..HI"]));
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
