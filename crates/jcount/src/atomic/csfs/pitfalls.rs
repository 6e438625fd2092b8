//! Spots an expansion that is probably not the one that was meant, and says what may have been.

use std::collections::BTreeSet;

use super::expansion::{Expansion, List, listing};
use super::reference::{Reference, is_active};
use crate::system::{Core, Subshell};
use crate::work::message;
use crate::work::setting::{ACTIVE, CORE, EXCITATIONS};
use crate::{Message, Suggestion};

pub fn notes(expansion: &Expansion) -> Vec<Message> {
    let own = expansion.references().flat_map(|reference| reference.notes.clone());
    let all = own.chain(expansion.lists.iter().filter_map(repeated_l));
    let mut notes = Vec::new();
    for note in all.chain(lost_quotes(expansion)).chain(empty_inner(expansion)) {
        notes.extend((!notes.contains(&note)).then_some(note));
    }
    notes
}

fn repeated_l(list: &List) -> Option<Message> {
    list.active.iter().find_map(|top| {
        let last = list.active.iter().rfind(|other| other.l == top.l)?;
        (last.n < top.n).then(|| {
            message!("the active set has both {top} and {last}: the last holds, as in GRASP")
        })
    })
}

/// The references `3s2` and `3p2` are likely to be one that has lost its quotes.
fn lost_quotes(expansion: &Expansion) -> Option<Message> {
    let [list @ List { references, j: None, .. }] = &expansion.lists[..] else { return None };
    let count = references.len();
    let note = message![
        "these are {count} references of one subshell each: quote them together if they are one \
         configuration"
    ];
    Some(note.suggesting(with_quotes(list, expansion.core)?))
}

/// The question with one reference, if each of its several is a different single subshell.
pub fn with_quotes(list: &List, core: Option<Core>) -> Option<Suggestion> {
    let references = &list.references;
    let subshells: BTreeSet<_> = references.iter().flat_map(Reference::subshells).collect();
    let are_single = references.iter().all(|reference| reference.entries.len() == 1);
    (are_single && references.len() > 1 && subshells.len() == references.len()).then(|| {
        let joined = references.iter().map(Reference::to_string).collect::<String>();
        asking(list, &list.active, core).argument(joined)
    })
}

/// The question with a longer active set, if its last references are entries of that set which
/// blanks have cut off.
pub fn with_commas(list: &List, core: Option<Core>) -> Option<Suggestion> {
    let count = list.references.iter().rposition(|reference| reference.electrons() > 1)? + 1;
    let (references, entries) = list.references.split_at(count);
    let more = entries.iter().flat_map(Reference::subshells);
    let active: Vec<_> = list.active.iter().copied().chain(more).collect();
    let question = references.iter().fold(asking(list, &active, core), Suggestion::argument);
    (!entries.is_empty()).then_some(question)
}

fn asking(list: &List, active: &[Subshell], core: Option<Core>) -> Suggestion {
    let settings = [ACTIVE.to(listing(active)), EXCITATIONS.to(list.excitations)];
    let settings = settings.into_iter().chain(core.map(|core| CORE.to(core.name())));
    settings.fold(Suggestion::of("csfs"), Suggestion::with)
}

/// Subshells below all that the references name, which a spectroscopist would take to be full.
fn empty_inner(expansion: &Expansion) -> Option<Message> {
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
        // A list has a range of J only in the generator's own input, which also sets the core.
        Some(core) if expansion.lists[0].j.is_some() => message!["choose the core {core}"],
        Some(core) => message!["give ", CORE.to(core.name())],
        None => "name them in the reference, with the flag i".into(),
    };
    let names = open.iter().map(|subshell| subshell.to_string()).collect::<Vec<_>>().join(" ");
    (!open.is_empty()).then(|| {
        message![
            "the inner subshells {names} are taken as empty and open to electrons, as in GRASP: if \
             they are full, ",
            cure
        ]
    })
}
