//! The files of shell-model programs. docs/nuclei.md describes their layouts.

mod ptn;
mod snt;
mod sp;
mod sps;

use std::collections::BTreeSet;

pub use ptn::{PartitionFile, read_partitions};

use super::model::{Model, Nlj};
use crate::error::{invalid, too_large};
use crate::text::{Line, Lines};
use crate::{Result, limits};

/// Reads a `.snt`, `.sps` or `.sp` file, whichever its first line shows it to be.
pub fn read_model(mut lines: Lines) -> Result<Model> {
    const FIRST: &str = "the start of a .snt file (four numbers), a .sps file (iso, pnw, wpn or \
         pns) or a .sp file (t or pn)";
    let line = lines.expect(FIRST)?;
    let first = line.fields().next().unwrap_or("").to_ascii_lowercase();
    match first.as_str() {
        tag @ ("iso" | "pnw" | "wpn" | "pns") => sps::read(lines, tag),
        tag @ ("t" | "pn") => sp::read(lines, tag == "t"),
        _ => {
            let header = line.numbers(FIRST)?;
            snt::read(lines, header)
        }
    }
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
