//! Notes on an expansion that may not be the one that was meant.

use std::collections::BTreeSet;

use super::expansion::{Expansion, List};
use super::reference::is_active;
use crate::system::{Core, Subshell};

pub fn notes(expansion: &Expansion) -> BTreeSet<String> {
    let own = expansion.references().flat_map(|reference| reference.notes.clone());
    own.chain(expansion.lists.iter().filter_map(repeated_l))
        .chain(lost_quotes(expansion))
        .chain(empty_inner(expansion))
        .collect()
}

fn repeated_l(list: &List) -> Option<String> {
    list.active.iter().find_map(|top| {
        let last = list.active.iter().rfind(|other| other.l == top.l)?;
        (last.n < top.n).then(|| {
            format!("the active set has both {top} and {last}: the last holds, as in GRASP")
        })
    })
}

/// `csfs 3s2 3p2` is likely to have lost its quotes.
fn lost_quotes(expansion: &Expansion) -> Option<String> {
    let [List { references, j: None, .. }] = &expansion.lists[..] else { return None };
    let count = references.len();
    (count > 1 && references.iter().all(|reference| reference.entries.len() == 1)).then(|| {
        format!(
            "these are {count} references of one subshell each: quote them together if they are \
             one configuration"
        )
    })
}

/// Subshells below all that the references name, which a spectroscopist would take to be full.
fn empty_inner(expansion: &Expansion) -> Option<String> {
    let in_core = |subshell: &Subshell| expansion.core.is_some_and(|core| core.holds(*subshell));
    let named: BTreeSet<_> = expansion.references().flat_map(|own| own.subshells()).collect();
    let order: Vec<_> = Core::LARGEST.subshells().filter(|subshell| !in_core(subshell)).collect();
    let lowest_n = named.iter().map(|subshell| subshell.n).min()?;
    let gap: Vec<_> =
        order.iter().copied().take_while(|subshell| !named.contains(subshell)).collect();
    // The 3d below 4s2 is empty in calcium, and full in germanium.
    let first = expansion.references().next()?;
    let is_crowded = order.get(gap.len()).is_some_and(|&next| {
        first.entries.iter().any(|entry| (entry.0, entry.1) == (next, next.capacity()))
            && first.electrons() > next.capacity()
    });
    let core = Core::NOBLE.into_iter().rfind(|core| {
        let mut added = core.subshells().filter(|subshell| !in_core(subshell)).peekable();
        added.peek().is_some()
            && added.all(|subshell| gap.contains(&subshell) && subshell.n <= lowest_n)
    });
    let is_open = |subshell: &&Subshell| {
        (is_crowded || core.is_some_and(|core| core.holds(**subshell)))
            && expansion
                .lists
                .iter()
                .any(|list| list.excitations != 0 && is_active(&list.active, **subshell))
    };
    let open: Vec<_> = gap.iter().filter(is_open).collect();
    let cure = match core.filter(|core| open.iter().all(|&&subshell| core.holds(subshell))) {
        Some(core) => format!("give --core {core}"),
        None => "name them in the reference, with the flag i".into(),
    };
    let names: Vec<_> = open.iter().map(|subshell| subshell.to_string()).collect();
    (!open.is_empty()).then(|| {
        format!(
            "the inner subshells {} are taken as empty and open to electrons, as in GRASP: if they \
             are full, {cure}",
            names.join(" ")
        )
    })
}
