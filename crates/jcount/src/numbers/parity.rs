//! The parity of a state, and how parities multiply.

use std::{fmt, str::FromStr};

use crate::text::{plain, quoted};
use crate::work::invalid;
use crate::{Error, Result};

/// The parity of a state. It parses from `+`, `-`, `even` or `odd`, and prints as `+` or `-`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Parity {
    /// `+`
    Even,
    /// `-`
    Odd,
}

impl Parity {
    pub(crate) const BOTH: [Parity; 2] = [Parity::Even, Parity::Odd];

    /// (-1)^power.
    pub(crate) fn of(power: u64) -> Parity {
        Parity::BOTH[(power % 2) as usize]
    }

    pub(crate) fn times(self, other: Parity) -> Parity {
        Parity::of(self as u64 + other as u64)
    }

    /// The parity of `particles` particles that each have this one.
    pub(crate) fn pow(self, particles: u64) -> Parity {
        Parity::of(self as u64 * particles)
    }
}

impl FromStr for Parity {
    type Err = Error;

    fn from_str(text: &str) -> Result<Parity> {
        match plain(text).trim().to_ascii_lowercase().as_str() {
            "+" | "+1" | "1" | "even" => Ok(Parity::Even),
            "-" | "-1" | "odd" => Ok(Parity::Odd),
            _ => Err(invalid!("{} is not a parity: write + or -", quoted(text))),
        }
    }
}

impl fmt::Display for Parity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["+", "-"][*self as usize])
    }
}
