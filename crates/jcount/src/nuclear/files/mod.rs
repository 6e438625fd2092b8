//! The files of shell-model programs. docs/nuclei.md describes their layouts.

mod antoine;
mod mfdn;
mod ptn;
mod ptn_order;
mod snt;
mod sp;
mod sps;

use std::collections::BTreeSet;

pub use ptn::{PartitionFile, read_partitions};

use super::model::{Model, Nlj};
use crate::error::{invalid, too_large};
use crate::text::{Line, Lines};
use crate::{Result, limits};

/// Reads the orbits of a file, whose first lines show its kind.
pub fn read_model(mut lines: Lines) -> Result<Model> {
    const FIRST: &str = "the start of a .snt file (four numbers), a .sps file (iso, pnw, wpn or \
         pns), a .sp file (t or pn), or a header of ANTOINE, TAURUS or MFDn";
    // A title may say anything, so this layout is known by what follows.
    let is_tag = |line: Line| {
        ["iso", "pnw", "wpn", "pns", "t", "pn"].contains(&&*line.text.to_ascii_lowercase())
    };
    if !lines.peek(0)?.is_some_and(is_tag)
        && let Some(title) = antoine::title_lines(&mut lines)?
    {
        return antoine::read(lines, title);
    }
    let second = lines.peek(1)?.map_or(String::new(), |line| line.text.to_ascii_lowercase());
    let line = lines.expect(FIRST)?;
    let first = line.fields().next().unwrap_or("").trim_matches(['"', '\'']).to_ascii_lowercase();
    match (first.get(..3), first.as_str(), line.first(FIRST)) {
        (Some(tag @ ("iso" | "pnw" | "wpn" | "pns")), ..) => sps::read(lines, tag),
        (_, tag @ ("t" | "pn"), _) => sp::read(lines, tag == "t"),
        (_, mfdn::VERSION, _) => mfdn::read(lines),
        (.., Ok(header)) => snt::read(lines, header),
        _ => Err(match other_kind(&line, &second) {
            Some(kind) => line.blame(invalid!("this looks like {kind}")),
            None => line.expected(FIRST),
        }),
    }
}

/// What a file that holds no space is, and what to give instead.
fn other_kind(first: &Line, second: &str) -> Option<&'static str> {
    let numbers: Vec<_> = first.leading().collect();
    let is_word = |word: &str| word.len() > 1 && word.chars().all(|c| "pn".contains(c));
    let has_word = first.fields().chain(second.split_whitespace().take(1)).any(is_word);
    let reals = first.fields().filter(|field| field.contains('.') && field.parse::<f64>().is_ok());
    Some(match numbers[..] {
        [(0..), (0..), 1 | -1] => {
            "KSHELL's partitions (.ptn), which name no orbits: give it with --partitions, beside \
             its .snt file or the name of its space"
        }
        [_, ..] if has_word => {
            "a work file of NuShellX, which only shares the ending .sps: give the .sp file"
        }
        [15055 | 15200] => {
            "an orbital file of MFDn in another version than 15099, which is the one read"
        }
        [_, ..] if reals.count() > 0 => {
            "an interaction (.int), which names no orbits: give its .sp or .sps file"
        }
        _ if first.text.starts_with("Number:") => {
            "a list of orbits printed by imsrg: give its .snt or .sp file"
        }
        _ => return None,
    })
}

/// A number of orbits that a line states, checked before anything is allocated for it.
fn orbit_count(line: &Line, count: i64) -> Result<usize> {
    match u64::try_from(count) {
        Ok(..=limits::ORBITS) => Ok(count as usize),
        Ok(_) => Err(line.blame(too_large!(
            "{count} orbits are too many: the limit is {} for each species",
            limits::ORBITS
        ))),
        Err(_) => Err(line.expected("a number of orbits that is 0 or more")),
    }
}

/// The Z and N of a core.
fn core(line: &Line, core: [i64; 2]) -> Result<[i64; 2]> {
    if core.iter().any(|count| count.abs() > 100_000) {
        return Err(line.expected("a core of at most 100000 protons and neutrons"));
    }
    Ok(core)
}

/// One species' orbits, none of them twice.
#[derive(Default)]
struct List {
    orbits: Vec<Nlj>,
    seen: BTreeSet<Nlj>,
}

impl List {
    fn push(&mut self, line: &Line, orbit: Result<Nlj>) -> Result<()> {
        let orbit = orbit.map_err(|error| line.blame(error))?;
        if !self.seen.insert(orbit) {
            return Err(line.blame(invalid!(
                "expected a new orbit, but {orbit} is listed twice for one species"
            )));
        }
        self.orbits.push(orbit);
        Ok(())
    }
}
