//! The words `bosons` and `fermions`, and the items that each holds for.
//!
//! Where a text has only one of the two words, that holds for every item, wherever it stands. Where
//! it has both, as `(s d)^6 bosons (h11/2)^2 fermions` does, each holds for the items before it.

use super::cursor::Cursor;
use super::grammar::{Parsed, Word};
use super::item::{Item, no_shell_of_bosons};
use crate::work::invalid;
use crate::work::setting::BOSONS;
use crate::{Message, Result, Statistics};

/// Gives each item its statistics. `all_bosons` is set where the user has said so beside the text.
pub fn assign(c: &Cursor, parsed: &mut Parsed, all_bosons: bool) -> Result<()> {
    let Parsed { core, words, items, .. } = parsed;
    let fermions = words.iter().find(|word| word.statistics == Statistics::Fermions);
    if let Some(word) = fermions.filter(|_| all_bosons) {
        let error = invalid!([
            "the word fermions contradicts ",
            BOSONS,
            ", which makes every particle a boson: leave that out. A mixture is written like \
             (s d)^6 bosons (h11/2)^2 fermions"
        ]);
        return Err(c.point(word.at, error));
    }
    let has_bosons = all_bosons || words.iter().any(|word| word.statistics == Statistics::Bosons);
    if has_bosons && core.is_some() {
        return Err(c.point(0, no_shell_of_bosons()));
    }
    if !has_bosons || fermions.is_none() {
        items.iter_mut().for_each(|item| item.statistics = Statistics::of(has_bosons));
        return Ok(());
    }
    let misplaced = |at| {
        let error = invalid!(
            "in a mixture, the word bosons or fermions follows the shells that it holds for, and \
             every shell needs one: write it like (s d)^6 bosons (h11/2)^2 fermions"
        );
        Err(c.point(at, error))
    };
    let mut start = 0;
    for word in words {
        let end = items.partition_point(|item| item.at < word.at);
        if start == end {
            return misplaced(word.at);
        }
        items[start..end].iter_mut().for_each(|item| item.statistics = word.statistics);
        start = end;
    }
    items.get(start).map_or(Ok(()), |item| misplaced(item.at))
}

/// The note on a text that is read with one statistics, but looks like a mixture.
pub fn note(words: &[Word], items: &[Item]) -> Option<Message> {
    word_between(words, items).or_else(|| half_integer_bosons(words, items))
}

/// Beside bosons of whole j, a shell of half-integer j is likely meant for fermions, unless each
/// shell has a word of its own.
fn half_integer_bosons(words: &[Word], items: &[Item]) -> Option<Message> {
    let kinds = || items.iter().map(|item| item.orbitals[0].subshell.twice_j.map(|j| j % 2));
    let is_doubtful = items.iter().all(Item::has_bosons) && words.len() < items.len();
    (is_doubtful && kinds().min() != kinds().max()).then(|| {
        "every shell holds bosons, even one of half-integer j: a mixture needs both words, like \
         (s d)^6 bosons (h11/2)^2 fermions"
            .into()
    })
}

/// A lone word between two items looks as if it held only for the first.
fn word_between(words: &[Word], items: &[Item]) -> Option<Message> {
    let (word, first, last) = (words.last()?, items.first()?, items.last()?);
    let name = if word.statistics == Statistics::Bosons { "bosons" } else { "fermions" };
    (first.at < word.at && word.at < last.at).then(|| {
        format!(
            "the word {name} holds for every shell, and so for those after it too: a mixture \
             needs both words, like (s d)^6 bosons (h11/2)^2 fermions"
        )
        .into()
    })
}
