//! Spots an expansion that is probably not the one that was meant, and says what may have been.

use std::collections::BTreeSet;

use super::expansion::{Expansion, List, listing};
use super::inner_subshells;
use super::reference::Reference;
use crate::text::ATOMIC_LETTERS;
use crate::work::message;
use crate::work::setting::ACTIVE;
use crate::{Message, Suggestion};

pub fn notes(expansion: &Expansion) -> Vec<Message> {
    let of_references = expansion.references().flat_map(|reference| reference.notes.clone());
    let of_sets = expansion.lists.iter().flat_map(|list| [repeated_l(list), top_alone(list)]);
    let of_all = [lost_quotes(expansion), inner_subshells::note(expansion)];
    let mut notes = Vec::new();
    for note in of_references.chain(of_sets.chain(of_all).flatten()) {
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

/// Papers name an active set by its top: `7g` is every orbital with n up to 7 and l up to 4, and
/// `7g,6h` adds 6h. A set such as `4p,3d` or `5f,5g` is more likely meant as it is written.
fn top_alone(list: &List) -> Option<Message> {
    let top = list.active.iter().min_by_key(|entry| entry.l)?;
    let (n, l) = (top.n?, usize::try_from(top.l?).ok()?);
    let others: Vec<_> = list.active.iter().copied().filter(|entry| entry != top).collect();
    let lowest_l = if others.is_empty() { 1 } else { 2 };
    let is_top = l >= lowest_l && others.iter().all(|entry| entry.n < top.n);
    let letters = ATOMIC_LETTERS.get(..=l).filter(|_| is_top && list.excitations != 0)?;
    let letter = &letters[l..];
    let rest: String = others.iter().map(|entry| format!(",{entry}")).collect();
    Some(message![
        "{top} in the active set opens only the {letter} orbitals, as in GRASP: for every l up to that, \
         write {n}{letters}{rest}"
    ])
}

/// The references `3s2` and `3p2` are likely to be one that has lost its quotes.
fn lost_quotes(expansion: &Expansion) -> Option<Message> {
    let [list @ List { references, j: None, .. }] = &expansion.lists[..] else { return None };
    let count = references.len();
    let note = message![
        "these are {count} references of one subshell each: quote them together if they are one \
         configuration"
    ];
    Some(note.suggesting(with_quotes(list)?))
}

/// The question with one reference, if each of its several is a different single subshell.
pub fn with_quotes(list: &List) -> Option<Suggestion> {
    let references = &list.references;
    let subshells: BTreeSet<_> = references.iter().flat_map(Reference::subshells).collect();
    let are_single = references.iter().all(|reference| reference.entries.len() == 1);
    (are_single && references.len() > 1 && subshells.len() == references.len()).then(|| {
        let joined = references.iter().map(Reference::to_string).collect::<String>();
        Suggestion::amended().argument(joined)
    })
}

/// The question with a longer active set, if its last references are entries of that set which
/// blanks have cut off.
pub fn with_commas(list: &List) -> Option<Suggestion> {
    let count = list.references.iter().rposition(|reference| reference.electrons() > 1)? + 1;
    let (references, entries) = list.references.split_at(count);
    let more = entries.iter().flat_map(Reference::subshells);
    let active: Vec<_> = list.active.iter().copied().chain(more).collect();
    let longer = Suggestion { replaced: vec![ACTIVE], ..Suggestion::amended() };
    let question =
        references.iter().fold(longer.with(ACTIVE.to(listing(&active))), Suggestion::argument);
    (!entries.is_empty()).then_some(question)
}
