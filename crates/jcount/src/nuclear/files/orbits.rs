//! The checks that every list of orbits passes.

use rustc_hash::FxHashSet;

use crate::Result;
use crate::nuclear::model::Nlj;
use crate::text::Line;
use crate::work::{invalid, limits, too_large};

/// A number of things that a line states, checked before anything is allocated for them.
pub fn stated_count(line: &Line, count: i64, limit: u64, what: &str) -> Result<usize> {
    match u64::try_from(count) {
        Ok(count) if count <= limit => Ok(count as usize),
        Ok(_) => Err(line.blame(too_large!("{count} {what} are too many: the limit is {limit}"))),
        Err(_) => Err(line.expected(format_args!("a number of {what} that is 0 or more"))),
    }
}

/// The number of orbits of one species.
pub fn orbit_count(line: &Line, count: i64) -> Result<usize> {
    stated_count(line, count, limits::ORBITS, "orbits")
}

/// The Z and N of a core.
pub fn core(line: &Line, core: [i64; 2]) -> Result<[i64; 2]> {
    if core.iter().any(|count| count.abs() > limits::CORE) {
        return Err(
            line.expected(format_args!("a core of at most {} protons and neutrons", limits::CORE))
        );
    }
    Ok(core)
}

/// One species' orbits, none of them twice.
#[derive(Default)]
pub struct List {
    pub orbits: Vec<Nlj>,
    seen: FxHashSet<Nlj>,
}

impl List {
    pub fn push(&mut self, line: &Line, orbit: Result<Nlj>) -> Result<()> {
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
