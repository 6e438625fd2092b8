//! The answers given to GRASP's `rcsfgenerate` or GRASPG's, which the log repeats with comments.
//!
//! A reference has brackets and an active set has none, so empty lines carry no meaning here.

use crate::atomic::csfs::expansion::{Answers, List};
use crate::atomic::csfs::order::OrbitalOrder;
use crate::atomic::csfs::reference::{Reference, check_references};
use crate::notation::active_set;
use crate::system::Core;
use crate::text::{Line, LineReader, quoted};
use crate::work::{invalid, message};
use crate::{HalfInt, Message, Result, Span};

pub fn read(mut lines: LineReader) -> Result<Answers> {
    const CORE: &str = "the core, a number from 0 to 6";
    // GRASP takes any answer for the orbital order, and GRASPG does not ask for one.
    let is_number = lines.peek(0)?.is_some_and(|line| line.first::<1>("").is_ok());
    let mut letter = None;
    if !is_number || lines.peek(1)?.is_some_and(|line| !line.text.contains('(')) {
        let text = lines.expect("the orbital order (*, r, s or u)")?.text;
        letter =
            text.trim_start_matches(['"', '\'']).chars().next().map(|c| c.to_ascii_lowercase());
    }
    let line = lines.expect(CORE)?;
    let core = match line.first(CORE)? {
        [0] => None,
        [number @ 1..=6] => Some(Core::NOBLE[number as usize - 1]),
        _ => return Err(line.expected(CORE)),
    };
    let order = match letter {
        Some('r') => OrbitalOrder::Reverse,
        Some('s') => OrbitalOrder::Symmetry,
        _ => OrbitalOrder::Default,
    };
    let mut answers =
        Answers { order, has_own_order: letter == Some('u'), core, ..Answers::default() };
    answers.notes.extend(decimal_comma(&line, 1));
    loop {
        let list = list(&mut lines, &mut answers)?;
        answers.lists.push(list);
        let more = lines.expect("y or n, for whether more lists follow")?.text;
        if !more.trim_start_matches(['"', '\'']).starts_with(['y', 'Y']) {
            return Ok(answers);
        }
    }
}

fn list(lines: &mut LineReader, answers: &mut Answers) -> Result<List> {
    const REFERENCE: &str = "a reference with its flags, like 1s(2,i)2s(2,*)";
    const ACTIVE: &str = "the active set, like 5s,4p,3d";
    const RANGE: &str = "the lowest and the highest 2J";
    const EXCITATIONS: &str = "the number of excitations";
    let earlier: usize = answers.lists.iter().map(|list| list.references.len()).sum();
    let mut references = Vec::new();
    let mut line = lines.expect(REFERENCE)?;
    while line.text.contains('(') {
        let count = earlier + references.len() + answers.notes.len() + 1;
        check_references(count).map_err(|error| line.blame(error))?;
        if line.text.matches(',').count() < line.text.matches('(').count() {
            let text = quoted(line.text);
            answers.notes.push(note_on(&line, message![
                "{text} lacks a flag, so it is discarded, as in GRASP: write each subshell like 2s(2,*)"
            ]));
        } else {
            references.push(Reference::parse(line.text).map_err(|error| line.blame(error))?);
        }
        line = lines.expect(ACTIVE)?;
    }
    if references.is_empty() {
        return Err(line.expected(REFERENCE));
    }
    // The generator asks again for an active set that it cannot read, so the last one holds.
    let is_letter = |c: char| c.is_ascii_alphabetic();
    while lines
        .peek(0)?
        .is_some_and(|next| next.leading().next().is_none() && next.text.contains(is_letter))
        && (lines.current().text == "*" || !is_comma_list(lines.current().text))
    {
        lines.advance()?;
    }
    let line = if lines.current().text == "*" { lines.expect(ACTIVE)? } else { lines.current() };
    let active = active_set(&line.text.to_ascii_lowercase())
        .map_err(|error| line.blame(error.within(ACTIVE)))?;
    let line = lines.expect(RANGE)?;
    answers.notes.extend(decimal_comma(&line, 2));
    let range = match line.first(RANGE) {
        Ok(both) => both,
        // Fortran reads on into the next line.
        Err(_) if line.fields().count() == 1 => {
            let ([lo], next) = (line.first(RANGE)?, lines.expect(RANGE)?);
            answers.notes.extend(decimal_comma(&next, 1));
            [lo, next.first::<1>(RANGE)?[0]]
        }
        Err(error) => return Err(error),
    };
    let [lo, hi] = range.map(HalfInt::from_twice);
    let whole = references[0].over(answers.core).electrons() % 2 == 0;
    let j = Span::new(lo, hi).and_then(|j| j.require_kind("J", whole).map(|()| j));
    let j = Some(j.map_err(|error| lines.current().blame(error))?);
    let line = lines.expect(EXCITATIONS)?;
    let [excitations] = line.first(EXCITATIONS).map_err(|_| {
        line.blame(invalid!(
            "expected {EXCITATIONS}, after both values of 2J, but found {}",
            quoted(line.text)
        ))
    })?;
    answers.notes.extend(decimal_comma(&line, 1));
    Ok(List { references, active, excitations, j })
}

fn note_on(line: &Line, note: Message) -> Message {
    line.blame(invalid!([note])).message().clone()
}

/// The note on a line such as `0,0 4,0`, of which the generator takes only the first `wanted` numbers.
fn decimal_comma(line: &Line, wanted: usize) -> Option<Message> {
    let is_decimal = |word: &str| {
        word.split_once(',')
            .is_some_and(|(_, after)| after.starts_with(|c: char| c.is_ascii_digit()))
    };
    let taken: Vec<_> = line.leading().take(wanted).map(|number| number.to_string()).collect();
    (line.text.split_whitespace().any(is_decimal) && line.leading().count() > wanted).then(|| {
        let (text, taken) = (quoted(line.text), taken.join(" and "));
        note_on(line, message![
            "{text} is read as {taken}, as in GRASP: a comma there separates whole numbers, and is no \
             decimal sign"
        ])
    })
}

/// Whether the generator itself would take this for an active set.
fn is_comma_list(text: &str) -> bool {
    text.split(',').all(|entry| (2..=3).contains(&entry.trim().len()))
}
