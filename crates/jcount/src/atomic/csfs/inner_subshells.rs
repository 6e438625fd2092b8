//! Spots inner subshells that the references leave out, and that a spectroscopist would take to be
//! full. The generator takes them as empty, and lets electrons into them.
//!
//! A reference does not name its element, so this goes by the periodic table. A subshell is taken to
//! be meant as full if it lies in the noble gas before the reference's period, or if more electrons
//! stand above it than an atom or a doubly excited state has there while it is empty.

use std::collections::BTreeSet;

use super::expansion::Expansion;
use super::reference::{Entry, Reference, is_active, is_open};
use crate::Message;
use crate::system::{Core, Subshell};
use crate::work::message;
use crate::work::setting::CORE;

/// Subshells in the order in which they close, from the inside out.
fn closing_order() -> Vec<Subshell> {
    let beyond_radon = [(5, 3), (6, 2), (7, 0)].map(|(n, l)| Subshell::whole(n, l));
    Core::LARGEST.subshells().chain(beyond_radon).collect()
}

/// The noble gas before the period in which a subshell fills: Ar for 4s, 3d and 4p, and Xe for 4f.
fn gas_before(subshell: Subshell) -> Option<Core> {
    let delay = match subshell.l? {
        0 | 1 => 0,
        3 => 2,
        _ => 1,
    };
    let period = subshell.n?.saturating_add(delay).min(7);
    Some(Core::NOBLE[period.checked_sub(2)? as usize])
}

/// The most electrons that ordinarily stand above a subshell while it is empty.
fn most_above(subshell: Subshell) -> u64 {
    match (subshell.n, subshell.l) {
        // Lanthanum is 5d 6s2, and thorium 6d2 7s2.
        (Some(4), Some(3)) => 3,
        (Some(5), Some(3)) => 4,
        // Calcium is 4s2, and a doubly excited state such as 1s2 2p2 skips any subshell.
        _ => 2,
    }
}

/// Whether the electrons of a reference show that the subshell at a place in `order` is full.
fn is_buried(reference: &Reference, order: &[Subshell], place: usize) -> bool {
    let subshell = order[place];
    let (below, above): (Vec<&Entry>, Vec<_>) =
        reference.entries.iter().partition(|entry| order[..place].contains(&entry.0));
    let electrons: u64 = above.iter().map(|entry| entry.1).sum();
    // With nothing written below it, 3p2 is more likely silicon than a state of magnesium.
    let is_p_block = below.is_empty()
        && subshell.l == Some(0)
        && above.iter().any(|entry| (entry.0.n, entry.0.l) == (subshell.n, Some(1)) && entry.1 > 1);
    // An open subshell has empty ones above it, as 5d is in 4f7 6s2 6p. In highly charged ions, such
    // as 4d10 4f5, the next shell has not begun.
    (electrons > most_above(subshell) || is_p_block)
        && below.iter().all(|entry| entry.1 == entry.0.capacity() || entry.1 == 0)
        && reference.subshells().any(|named| named.n >= subshell.n)
}

/// The subshells outside the core that no reference names, and that are probably meant as full.
fn meant_as_full(expansion: &Expansion) -> Option<Vec<Subshell>> {
    let named: BTreeSet<_> = expansion.references().flat_map(Reference::subshells).collect();
    let (first, mut order) = (expansion.references().next()?, closing_order());
    order.retain(|&subshell| !expansion.core.is_some_and(|core| core.holds(subshell)));
    let gases = named.iter().map(|&subshell| gas_before(subshell));
    let gas = gases.min_by_key(|gas| gas.map(|gas| gas.subshells().count()))?;
    let last = (0..order.len()).rfind(|&place| {
        let is_in_gas = gas.is_some_and(|gas| gas.holds(order[place]));
        !named.contains(&order[place]) && (is_in_gas || is_buried(first, &order, place))
    })?;
    Some(order[..=last].iter().copied().filter(|subshell| !named.contains(subshell)).collect())
}

/// The note on those of them that electrons can reach, with the way to fill them.
pub fn note(expansion: &Expansion) -> Option<Message> {
    let full = meant_as_full(expansion)?;
    let is_reached = |&subshell: &Subshell| {
        let mut lists = expansion.lists.iter();
        lists.any(|list| list.excitations != 0 && is_active(&list.active, subshell))
    };
    let empty: Vec<_> = full.iter().copied().filter(is_reached).collect();
    let may_be_core = |subshell: Subshell| {
        let is_closed = |reference: &Reference| {
            reference.entries.iter().any(|entry| entry.0 == subshell && !is_open(&entry))
        };
        full.contains(&subshell)
            || expansion.core.is_some_and(|core| core.holds(subshell))
            || expansion.references().all(is_closed)
    };
    let core = Core::NOBLE.into_iter().rfind(|core| core.subshells().all(may_be_core));
    let core = core.filter(|core| empty.iter().any(|&subshell| core.holds(subshell)));
    let names = |subshells: &mut dyn Iterator<Item = &Subshell>| {
        subshells.map(Subshell::to_string).collect::<Vec<_>>().join(" ")
    };
    let rest = names(
        &mut empty.iter().filter(|&&subshell| !core.is_some_and(|core| core.holds(subshell))),
    );
    let by_flag = format!("name {rest} in the reference, with the flag i");
    let cure = match core {
        None => by_flag.into(),
        Some(core) => {
            // A list has a range of J only in the generator's own input, which also sets the core.
            let by_core = match expansion.lists[0].j {
                Some(_) => message!["choose the core {core}"],
                None => message!["give ", CORE.to(core.name())],
            };
            if rest.is_empty() { by_core } else { message![by_core, " and {by_flag}"] }
        }
    };
    let all = names(&mut empty.iter());
    let (subject, they_are) = match empty.len() {
        0 => return None,
        1 => (format!("subshell {all} is"), "it is"),
        _ => (format!("subshells {all} are"), "they are"),
    };
    Some(message![
        "the inner {subject} taken as empty and open to electrons, as in GRASP: if {they_are} full, ",
        cure
    ])
}
