//! Whole and half-integer numbers.

use std::{fmt, str::FromStr};

use num_rational::BigRational;

use crate::text::{plain, quoted};
use crate::work::{invalid, limits, too_large};
use crate::{Error, Result};

/// A whole or half-integer number, such as j, J or M, held doubled so that 7/2 is exact.
///
/// It parses from `7/2`, `3.5`, `3,5`, `3½` or `3`, and prints as `7/2` or `3`.
/// It has `+` and `-`, and `*` by a whole number. These panic beyond ±10^36, in every build, where
/// [`HalfInt::checked_add`] and its like give `None`.
///
/// ```
/// use jcount::HalfInt;
/// let j: HalfInt = "3.5".parse()?;
/// assert_eq!(j.to_string(), "7/2");
/// assert_eq!((j + j - 1, (j * 3).to_f64()), (6.into(), 10.5));
/// assert!("7/3".parse::<HalfInt>().is_err());
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HalfInt(pub(crate) i128);

impl HalfInt {
    /// Half of `twice`. Larger numbers, up to 10^36, come from text or from arithmetic.
    pub const fn from_twice(twice: i64) -> HalfInt {
        HalfInt(twice as i128)
    }

    /// Twice the number.
    pub const fn twice(self) -> i128 {
        self.0
    }

    /// Whether the number is whole.
    pub const fn is_whole(self) -> bool {
        self.0 % 2 == 0
    }

    pub(crate) fn ratio(self) -> BigRational {
        BigRational::new(self.0.into(), 2.into())
    }

    /// Refuses a negative angular momentum, which the message calls `label`.
    pub(crate) fn require_momentum(self, label: &str) -> Result<()> {
        if self.0 < 0 {
            return Err(invalid!("{label} = {self} is negative: an angular momentum is 0 or more"));
        }
        Ok(())
    }

    /// Twice the number, once it is known to be a legal j for one particle.
    pub(crate) fn as_spin(self) -> Result<u64> {
        self.require_momentum("j")?;
        if self.0 > 2 * i128::from(limits::J) {
            return Err(too_large!("j = {self} is too large: the limit is 10^15"));
        }
        Ok(self.0 as u64)
    }

    /// Refuses a `label` (J or M) that is whole where only half-integers occur, or the reverse.
    pub(crate) fn require_kind(self, label: &str, whole: bool) -> Result<()> {
        if self.is_whole() == whole {
            return Ok(());
        }
        let (is, occurs) =
            if whole { ("a half-integer", "whole") } else { ("whole", "half-integer") };
        Err(invalid!(
            "{label} = {self} is {is}, but this system has only {occurs} {label}: try {}",
            HalfInt(self.0 + 1)
        ))
    }
}

impl From<i32> for HalfInt {
    fn from(whole: i32) -> HalfInt {
        HalfInt(2 * i128::from(whole))
    }
}

impl FromStr for HalfInt {
    type Err = Error;

    fn from_str(text: &str) -> Result<HalfInt> {
        let clean = plain(text);
        let clean = clean.trim();
        let (sign, body) = match clean.strip_prefix('-') {
            Some(rest) => (-1, rest),
            None => (1, clean.strip_prefix('+').unwrap_or(clean)),
        };
        let malformed = || {
            invalid!(
                "{} is not a whole or half-integer number: write it like 7/2, 3.5 or 3",
                quoted(text)
            )
        };
        let number = |digits: &str| {
            if digits.is_empty() || !digits.bytes().all(|b| b.is_ascii_digit()) {
                return Err(malformed());
            }
            let small = digits.parse::<i128>().ok().filter(|&n| n <= 2 * limits::NUMBER);
            small.ok_or_else(|| too_large!("{} is too large: the limit is 10^36", quoted(text)))
        };
        let whole = |digits: &str| if digits.is_empty() { Ok(0) } else { number(digits) };
        let twice = if let Some((top, bottom)) = body.split_once('/') {
            match (number(top.trim())?, bottom.trim()) {
                (top, "2") => top,
                (top, "1") => 2 * top,
                _ => return Err(malformed()),
            }
        } else if let Some(digits) = body.strip_suffix('½') {
            2 * whole(digits)? + 1
        } else if let Some((digits, decimals)) = body.split_once(['.', ',']) {
            // "1,500" and "1,000" may be thousands, so a comma takes one decimal only.
            if (body.contains(',') && decimals.len() != 1) || body.len() == 1 {
                return Err(malformed());
            }
            match decimals.trim_end_matches('0') {
                "" => 2 * whole(digits)?,
                "5" => 2 * whole(digits)? + 1,
                _ => return Err(malformed()),
            }
        } else {
            2 * number(body)?
        };
        if twice > 2 * limits::NUMBER {
            return Err(too_large!("{} is too large: the limit is 10^36", quoted(text)));
        }
        Ok(HalfInt(sign * twice))
    }
}

impl fmt::Display for HalfInt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_whole() { (self.0 / 2).fmt(f) } else { f.pad(&format!("{}/2", self.0)) }
    }
}

impl fmt::Debug for HalfInt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
