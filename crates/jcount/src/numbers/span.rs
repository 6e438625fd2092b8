//! Ranges that include both ends, written `LO..HI`: of angular momenta, and of whole numbers.

use std::ops::{Range, RangeInclusive};
use std::{fmt, str::FromStr};

use super::half_int::HalfInt;
use crate::text::{plain, quoted};
use crate::work::{invalid, too_large};
use crate::{Error, Result};

/// One value, or an inclusive range `LO..HI`, of an angular momentum or projection.
///
/// It is made from a number, from text, or from one of Rust's ranges. Text includes both ends, as on the
/// command line, whereas Rust's `0..5` leaves out the 5. A range of Rust's may be empty, like `2..2`
/// or `4..=2`, and a question that is given one refuses it when it is counted.
///
/// ```
/// use jcount::Span;
/// assert_eq!("0.5..3.5".parse::<Span>()?.to_string(), "1/2..7/2");
/// assert_eq!([Span::from(0..=4), Span::from(0..5)], ["0..4".parse()?; 2]);
/// assert!("4..2".parse::<Span>().is_err());
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub(crate) lo: HalfInt,
    pub(crate) hi: HalfInt,
}

impl Span {
    /// The range from `lo` to `hi`, both included.
    pub fn new(lo: HalfInt, hi: HalfInt) -> Result<Span> {
        if lo > hi {
            return Err(invalid!("the range {lo}..{hi} runs backwards: write {hi}..{lo}"));
        }
        Ok(Span { lo, hi })
    }

    /// Whether it has no values. Only a range of Rust's gives such a span.
    pub(crate) fn is_empty(self) -> bool {
        self.lo > self.hi
    }

    /// Refuses an empty range of what the message calls `label`.
    pub(crate) fn require_values(self, label: &str) -> Result<()> {
        if self.is_empty() {
            let Span { lo, hi } = self;
            return Err(invalid!(
                "the range of {label} is empty: it would run from {lo} up to {hi}"
            ));
        }
        Ok(())
    }

    /// Refuses a range of an angular momentum that is negative, or has ends of the wrong kind.
    pub(crate) fn require_kind(self, label: &str, whole: bool) -> Result<()> {
        self.lo.require_momentum(label)?;
        self.require_signed_kind(label, whole)
    }

    /// Refuses ends that are whole where only half-integers occur, or the reverse.
    pub(crate) fn require_signed_kind(self, label: &str, whole: bool) -> Result<()> {
        self.lo.require_kind(label, whole)?;
        self.hi.require_kind(label, whole)
    }

    pub(crate) fn contains(self, value: HalfInt) -> bool {
        (self.lo..=self.hi).contains(&value) && value.is_whole() == self.lo.is_whole()
    }

    /// How many values lie in the range, in steps of 1.
    pub(crate) fn len(self) -> u128 {
        (self.hi.0 - self.lo.0) as u128 / 2 + 1
    }

    pub(crate) fn values(self) -> impl Iterator<Item = HalfInt> {
        (self.lo.0..=self.hi.0).step_by(2).map(HalfInt)
    }
}

impl From<HalfInt> for Span {
    fn from(value: HalfInt) -> Span {
        Span { lo: value, hi: value }
    }
}

impl From<i32> for Span {
    fn from(value: i32) -> Span {
        HalfInt::from(value).into()
    }
}

impl<T: Into<HalfInt>> From<RangeInclusive<T>> for Span {
    fn from(range: RangeInclusive<T>) -> Span {
        let (lo, hi) = range.into_inner();
        Span { lo: lo.into(), hi: hi.into() }
    }
}

/// The values from the start, in steps of 1, that are less than the end.
impl<T: Into<HalfInt>> From<Range<T>> for Span {
    fn from(range: Range<T>) -> Span {
        let (lo, end): (HalfInt, HalfInt) = (range.start.into(), range.end.into());
        let twice_gap = if lo.is_whole() == end.is_whole() { 2 } else { 1 };
        Span { lo, hi: HalfInt(end.0 - twice_gap) }
    }
}

impl FromStr for Span {
    type Err = Error;

    fn from_str(text: &str) -> Result<Span> {
        let clean = plain(text);
        match clean.split_once("..") {
            None => Ok(text.parse::<HalfInt>()?.into()),
            // "0...5" could end at 5 or at .5
            Some((lo, hi)) if lo.is_empty() || hi.is_empty() || hi.starts_with('.') => {
                Err(invalid!("{} is not a range: write LO..HI, like 0..4", quoted(text)))
            }
            Some((lo, hi)) => Span::new(lo.parse()?, hi.parse()?),
        }
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.lo == self.hi { self.lo.fmt(f) } else { write!(f, "{}..{}", self.lo, self.hi) }
    }
}

/// An inclusive range `LO..HI` of particles or quanta.
///
/// Either end may be left open, as in `12..`. A lone number is refused, because programs differ on
/// whether it means "exactly" or "at most".
///
/// ```
/// use jcount::Bounds;
/// assert_eq!("0..2".parse::<Bounds>()?, Bounds::new(0, 2)?);
/// assert!("2".parse::<Bounds>().is_err());
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bounds {
    pub(crate) lo: i64,
    pub(crate) hi: i64,
}

impl Bounds {
    /// An upper end that no sum of particles or weights reaches.
    pub(crate) const OPEN: i64 = 1 << 60;

    /// The range from `lo` to `hi`, both included.
    pub fn new(lo: u32, hi: u32) -> Result<Bounds> {
        Span::new(HalfInt(2 * i128::from(lo)), HalfInt(2 * i128::from(hi)))?;
        Ok(Bounds { lo: lo.into(), hi: hi.into() })
    }

    /// The characters with which the bounds on something begin, as in `f7/2=10..16` or `f7/2>=10`.
    pub(crate) const SIGNS: [char; 5] = ['=', '<', '>', '≤', '≥'];

    /// Splits `text` into what is bounded and its bounds. It is `None` if there are none.
    pub(crate) fn split(text: &str) -> Option<(&str, Result<Bounds>)> {
        let (subject, rest) = text.split_at(text.find(Bounds::SIGNS)?);
        let number = rest.trim_start_matches(Bounds::SIGNS);
        let sign = &rest[..rest.len() - number.len()];
        let bounds = match (sign, number.trim().parse::<u32>().map(i64::from)) {
            ("=", _) => number.parse(),
            (">=" | "≥", Ok(lo)) => Ok(Bounds { lo, hi: Bounds::OPEN }),
            (">", Ok(below)) => Ok(Bounds { lo: below + 1, hi: Bounds::OPEN }),
            ("<=" | "≤", Ok(hi)) => Ok(Bounds { lo: 0, hi }),
            ("<", Ok(above @ 1..)) => Ok(Bounds { lo: 0, hi: above - 1 }),
            ("<", Ok(_)) => {
                Err(invalid!("{} cannot hold: no number of particles is below 0", quoted(text)))
            }
            _ => Err(invalid!(
                "{} is not a bound: write =LO..HI, or one of >=, <=, > and < before a whole number",
                quoted(rest)
            )),
        };
        Some((subject, bounds))
    }
}

impl FromStr for Bounds {
    type Err = Error;

    fn from_str(text: &str) -> Result<Bounds> {
        match plain(text).trim().split_once("..") {
            Some(("", hi)) if !hi.is_empty() && !hi.starts_with('.') => {
                return format!("0..{hi}").parse();
            }
            Some((lo, "")) if !lo.is_empty() => {
                return Ok(Bounds { hi: Bounds::OPEN, ..format!("{lo}..{lo}").parse()? });
            }
            _ => {}
        }
        let is_number = |end: &str| end.trim().parse::<u32>().is_ok();
        if let Some((lo, hi)) = plain(text)
            .split_once(['-', ':', ','])
            .filter(|(lo, hi)| is_number(lo) && is_number(hi))
        {
            return Err(invalid!(
                "{} is not a range: write {}..{}",
                quoted(text),
                lo.trim(),
                hi.trim()
            ));
        }
        let not_whole =
            || invalid!("{} must hold whole numbers, 0 or more, like 0..2", quoted(text));
        let is_no_number = |end: &str| {
            end.parse::<HalfInt>().is_err_and(|error| error.kind() == crate::ErrorKind::Input)
        };
        if plain(text).split("..").any(|end| !end.is_empty() && is_no_number(end)) {
            return Err(not_whole());
        }
        let Span { lo, hi } = text.parse()?;
        if !lo.is_whole() || !hi.is_whole() || lo.0 < 0 {
            return Err(not_whole());
        }
        if !plain(text).contains("..") {
            return Err(invalid!(
                "{} is not a range: write {}{hi}..{hi} for exactly {hi}",
                quoted(text),
                if hi.0 > 0 { format!("0..{hi} for at most, or ") } else { String::new() }
            ));
        }
        let small = |end: HalfInt| {
            u32::try_from(end.0 / 2)
                .map_err(|_| too_large!("{end} is too large: the limit is {}", u32::MAX))
        };
        Bounds::new(small(lo)?, small(hi)?)
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..", self.lo)?;
        if self.hi == Bounds::OPEN { Ok(()) } else { write!(f, "{}", self.hi) }
    }
}
