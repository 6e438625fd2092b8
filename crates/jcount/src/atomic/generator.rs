//! The answers given to GRASP's `rcsfgenerate`, which its log repeats with comments.
//!
//! A reference has brackets and an active set has none, so empty lines carry no meaning here.

use super::csfs::List;
use super::reference::Reference;
use crate::error::too_large;
use crate::system::{Core, active_set};
use crate::text::Lines;
use crate::{HalfInt, Result, Span, limits};

pub fn read(mut lines: Lines) -> Result<(Option<Core>, Vec<List>)> {
    const ORDER: &str = "the orbital order (*, r, s or u)";
    const CORE: &str = "the core, a number from 0 to 6";
    let line = lines.expect(ORDER)?;
    if !["*", "r", "s", "u"].iter().any(|order| line.text.eq_ignore_ascii_case(order)) {
        return Err(line.expected(ORDER));
    }
    let line = lines.expect(CORE)?;
    let core = match line.numbers(CORE)? {
        [0] => None,
        [number @ 1..=6] => Some(Core::ALL[number as usize - 1]),
        _ => return Err(line.expected(CORE)),
    };
    let (mut lists, mut room) = (Vec::new(), limits::REFERENCES);
    loop {
        lists.push(list(&mut lines, &mut room)?);
        const MORE: &str = "y or n, for whether more lists follow";
        let line = lines.expect(MORE)?;
        match line.text.to_ascii_lowercase().as_str() {
            "y" | "yes" => {}
            "n" | "no" => return Ok((core, lists)),
            _ => return Err(line.expected(MORE)),
        }
    }
}

fn list(lines: &mut Lines, room: &mut usize) -> Result<List> {
    const REFERENCE: &str = "a reference like 1s(2,i)2s(2,*)";
    const ACTIVE: &str = "the active set, like 5s,4p,3d";
    const RANGE: &str = "the lowest and the highest 2J";
    const EXCITATIONS: &str = "the number of excitations";
    let mut references = Vec::new();
    let mut line = lines.expect(REFERENCE)?;
    while line.text.contains('(') {
        *room = room.checked_sub(1).ok_or_else(|| {
            line.blame(too_large!(
                "there are too many references: the limit is {}",
                limits::REFERENCES
            ))
        })?;
        references.push(Reference::parse(line.text).map_err(|error| line.blame(error))?);
        line = lines.expect(ACTIVE)?;
    }
    if references.is_empty() {
        return Err(line.expected(REFERENCE));
    }
    if line.text == "*" {
        line = lines.expect(ACTIVE)?;
    }
    let active = active_set(&line.text.to_ascii_lowercase())
        .map_err(|error| line.blame(error.within(ACTIVE)))?;
    let line = lines.expect(RANGE)?;
    let [lo, hi] = line.numbers(RANGE)?.map(HalfInt::from_twice);
    let j = Span::new(lo, hi)
        .and_then(|j| j.require_kind("J", references[0].electrons() % 2 == 0).map(|()| j));
    let j = Some(j.map_err(|error| line.blame(error))?);
    let [excitations] = lines.expect(EXCITATIONS)?.numbers(EXCITATIONS)?;
    Ok(List { references, active, excitations, j })
}
