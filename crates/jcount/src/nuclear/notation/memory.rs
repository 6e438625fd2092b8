//! Amounts of memory, and the precision of what is stored in them.

use std::{fmt, str::FromStr};

use crate::text::{plain, quoted};
use crate::work::{invalid, too_large};
use crate::{Error, Result};

/// An amount of memory. It parses from `256GB`, `1.5 TB` or `64GiB`, where GB is 10⁹ bytes and GiB 2³⁰.
///
/// ```
/// assert_eq!("1.5 kB".parse::<jcount::Memory>()?, jcount::Memory::from(1500));
/// assert!("256G".parse::<jcount::Memory>().is_err());
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Memory(pub(crate) u128);

impl From<u64> for Memory {
    fn from(bytes: u64) -> Memory {
        Memory(bytes.into())
    }
}

const PREFIXES: &str = "kMGTPE";

impl FromStr for Memory {
    type Err = Error;

    fn from_str(text: &str) -> Result<Memory> {
        let clean = plain(text).trim().to_ascii_lowercase();
        let (number, unit) = clean
            .split_at(clean.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(clean.len()));
        let (whole, decimals) = number.split_once('.').unwrap_or((number, ""));
        let power = |prefix: &str| {
            PREFIXES
                .to_ascii_lowercase()
                .find(prefix)
                .filter(|_| prefix.len() == 1)
                .map(|place| place as u32 + 1)
        };
        let unit = unit.trim();
        let size = match (unit.strip_suffix("ib"), unit.strip_suffix('b')) {
            (_, Some("")) => Some(1),
            (Some(prefix), _) => power(prefix).map(|power| 1024u128.pow(power)),
            (_, prefix) => prefix.and_then(power).map(|power| 1000u128.pow(power)),
        };
        if whole.len() + decimals.len() > 18 {
            return Err(too_large!("{} is too long: the limit is 18 digits", quoted(text)));
        }
        match ([whole, decimals].concat().parse::<u128>(), size) {
            (Ok(digits), Some(size)) => {
                Ok(Memory(digits * size / 10u128.pow(decimals.len() as u32)))
            }
            (Ok(_), None) if power(unit).is_some() => {
                let unit = unit.to_ascii_uppercase();
                Err(invalid!(
                    "{} may count in thousands or in 1024s: write {number}{unit}B, or {number}{unit}iB as Slurm means it",
                    quoted(text)
                ))
            }
            _ => Err(invalid!(
                "{} is not an amount of memory: write it like 256GB, 1.5TB or 64GiB",
                quoted(text)
            )),
        }
    }
}

impl fmt::Display for Memory {
    /// Exactly, in the largest unit that goes into it.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let units = (1..).zip(PREFIXES.chars()).flat_map(|(power, prefix)| {
            [
                (1000u128.pow(power), format!("{prefix}B")),
                (1024u128.pow(power), format!("{}iB", prefix.to_ascii_uppercase())),
            ]
        });
        let unit = units.filter(|(size, _)| self.0 > 0 && self.0.is_multiple_of(*size)).last();
        let (size, name) = unit.unwrap_or((1, "B".into()));
        write!(f, "{}{name}", self.0 / size)
    }
}

/// How a program stores a number: in 4 bytes, as BIGSTICK and MFDn do, or in 8.
///
/// ```
/// assert_eq!("single".parse::<jcount::Precision>()?, jcount::Precision::Single);
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Precision {
    /// 4 bytes.
    Single,
    /// 8 bytes.
    Double,
}

impl Precision {
    pub(crate) fn bytes(self) -> u8 {
        if self == Precision::Single { 4 } else { 8 }
    }
}

impl FromStr for Precision {
    type Err = Error;

    fn from_str(text: &str) -> Result<Precision> {
        match text {
            "single" => Ok(Precision::Single),
            "double" => Ok(Precision::Double),
            _ => Err(invalid!("{} is not a precision: choose from single, double", quoted(text))),
        }
    }
}

impl fmt::Display for Precision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Precision::Single { "single" } else { "double" })
    }
}
