//! The header of an interaction of ANTOINE, or of TAURUS's `.sho`. One list of orbits serves both species.

use std::collections::BTreeSet;

use super::orbits::{List, core, orbit_count};
use crate::Result;
use crate::nuclear::model::{Model, Nlj, Origin};
use crate::text::{Line, LineReader};

/// The orbit whose label is `base`·n + 100l + 2j.
fn orbit(label: i64, base: i64) -> Result<Nlj> {
    Nlj::new(label / base, label % base / 100, label % 100)
}

/// The labels that follow `skipped` numbers and their own count, if that is what the line holds.
fn labels(line: &Line, skipped: usize, base: i64) -> Option<Vec<i64>> {
    let mut numbers = line.leading().skip(skipped);
    let (count, labels) = (numbers.next()?, Vec::from_iter(numbers));
    let are_orbits = labels.iter().all(|&label| orbit(label, base).is_ok())
        && BTreeSet::from_iter(&labels).len() == labels.len();
    // A row of a .sps file goes on with its j.
    let goes_on = line
        .fields()
        .nth(skipped + 1 + labels.len())
        .is_some_and(|next| next.starts_with(|c: char| c.is_ascii_digit() || c == '.'));
    (count > 0 && count == labels.len() as i64 && are_orbits && !goes_on).then_some(labels)
}

/// If the file has this layout, the lines that its title takes: none if it is blank or a comment.
pub fn title_lines(lines: &mut LineReader) -> Result<Option<usize>> {
    for title in [1, 0] {
        let Some(line) = lines.peek(title)? else { continue };
        let found = match line.leading().take(2).collect::<Vec<_>>()[..] {
            // Three numbers at the top open a .ptn file, and four a .snt file.
            [1 | 2, _] => {
                labels(&line, 1, 1000).is_some_and(|labels| title == 1 || labels.len() > 2)
            }
            [3 | 4] => {
                lines.peek(title + 1)?.is_some_and(|next| labels(&next, 0, 10_000).is_some())
            }
            _ => false,
        };
        if found {
            return Ok(Some(title));
        }
    }
    Ok(None)
}

pub fn read(mut lines: LineReader, title: usize) -> Result<Model> {
    const KIND: &str = "the type of the interaction";
    const ORBITS: &str = "the number of orbits and their labels";
    for _ in 0..title {
        lines.advance()?;
    }
    let [kind] = lines.expect(KIND)?.first(KIND)?;
    let (line, skipped, base) =
        if kind <= 2 { (lines.current(), 1, 1000) } else { (lines.expect(ORBITS)?, 0, 10_000) };
    let labels = labels(&line, skipped, base).ok_or_else(|| line.expected(ORBITS))?;
    orbit_count(&line, labels.len() as i64)?;
    let mut list = List::default();
    labels.iter().try_for_each(|&label| list.push(&line, orbit(label, base)))?;
    let nucleons = if kind <= 2 {
        const CORE: &str = "the scaling, then the Z and N of the core";
        for _ in 0..kind {
            skip_energies(&mut lines, labels.len())?;
        }
        let [_, protons, neutrons] = lines.expect(CORE)?.first(CORE)?;
        [protons, neutrons]
    } else {
        const CORE: &str = "the Z and N of the core";
        lines.expect(CORE)?.first(CORE)?
    };
    if nucleons.iter().any(|&count| count < 0) {
        return Err(lines.current().expected("a core whose Z and N are 0 or more"));
    }
    let core = core(&lines.current(), nucleons)?;
    let model = Model::new(lines.name(), Some(core), [list.orbits.clone(), list.orbits]);
    Ok(Model { one_list: true, origin: Origin::Other, ..model })
}

/// Passes over one energy for each orbit, on as many lines as they take.
fn skip_energies(lines: &mut LineReader, count: usize) -> Result<()> {
    let (what, mut left) = (format!("{count} single-particle energies"), count);
    while left > 0 {
        let line = lines.expect(&what)?;
        match line.leading_reals().count() {
            0 => return Err(line.expected(what)),
            // Too many on a later line mean that the line of the core has been reached.
            found if found > left && left < count => return Err(line.expected(what)),
            found => left = left.saturating_sub(found),
        }
    }
    Ok(())
}
