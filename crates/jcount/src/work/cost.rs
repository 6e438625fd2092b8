//! The estimate of cost that is held against the limits.

use std::{fmt, iter::Sum, ops::Add};

use super::error::{Result, too_large};
use super::limits::{BYTES, SECONDS};
use super::suggestion::Remedy;

/// The page has lower limits of time, memory and rows than the installed program.
pub(super) const ELSEWHERE: &[Remedy] = match cfg!(target_family = "wasm") {
    true => {
        &[Remedy::Other("run the installed command, which has more time and memory than a browser")]
    }
    false => &[],
};

/// What a piece of work is expected to take. It only chooses methods and refuses: no count depends on it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    pub nanos: f64,
    pub bytes: f64,
}

impl Cost {
    pub fn time(nanos: f64) -> Cost {
        Cost { nanos, bytes: 0.0 }
    }

    /// Rows that are stored cell by cell, with counts of so many words.
    pub fn rows(rows: f64, words: f64) -> Cost {
        Cost { nanos: rows * (400.0 + 20.0 * words), bytes: rows * (300.0 + 16.0 * words) }
    }

    pub fn fits(self) -> bool {
        self.nanos <= SECONDS * 1e9 && self.bytes <= BYTES
    }

    /// Refuses `what` if it is past a limit, with the ways to ask for less.
    pub fn ensure_fits(self, what: impl fmt::Display, remedies: &[Remedy]) -> Result<()> {
        self.held_to_limits("about", what, remedies)
    }

    /// As [`Cost::ensure_fits`], for the cost of only a part of `what`.
    pub fn ensure_part_fits(self, what: impl fmt::Display, remedies: &[Remedy]) -> Result<()> {
        self.held_to_limits("at least", what, remedies)
    }

    fn held_to_limits(
        self,
        about: &str,
        what: impl fmt::Display,
        remedies: &[Remedy],
    ) -> Result<()> {
        if self.fits() {
            return Ok(());
        }
        let (need, limit, unit, of) = if self.bytes > BYTES {
            (self.bytes / 1e9, BYTES / 1e9, "GB", "of memory")
        } else {
            (self.nanos / 1e9, SECONDS, "s", "on one core")
        };
        let need = match need {
            ..1e5 => format!("{about} {:.1}", (need * 10.0).ceil() / 10.0),
            ..1e100 => format!("{about} {need:.0e}"),
            _ => "over 1e100".into(),
        };
        let error = too_large!(
            "{what} is too large: it needs {need} {unit} {of}, and the limit is {limit} {unit}"
        );
        Err(error.advising(remedies).advising(ELSEWHERE))
    }
}

impl Add for Cost {
    type Output = Cost;

    fn add(self, other: Cost) -> Cost {
        Cost { nanos: self.nanos + other.nanos, bytes: self.bytes + other.bytes }
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Cost>>(costs: I) -> Cost {
        costs.fold(Cost::default(), Add::add)
    }
}
