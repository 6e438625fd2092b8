//! Numbers on the command line.

use std::ffi::OsString;

use jcount::{HalfInt, Span, Statistics};

const MINUS: &str = "\u{2212}";

/// Makes `-1/2` or `-3..3` a value rather than an option. The library reads either minus sign.
///
/// ```
/// assert_eq!(jcount_commands::protect_minus("-1/2".into()), "\u{2212}1/2");
/// ```
pub fn protect_minus(argument: OsString) -> OsString {
    match argument.to_str().and_then(|text| text.strip_prefix('-')) {
        Some(rest) if rest.starts_with(|c: char| c.is_ascii_digit() || ".½".contains(c)) => {
            [MINUS, rest].concat().into()
        }
        _ => argument,
    }
}

pub fn statistics(bosons: bool) -> Statistics {
    if bosons { Statistics::Bosons } else { Statistics::Fermions }
}

/// One value, or a range to sweep through.
#[derive(Clone, Copy)]
pub enum Swept<T> {
    One(T),
    Range(Span),
}

fn swept<T>(text: &str, one: fn(&str) -> Result<T, String>) -> Result<Swept<T>, String> {
    match text.contains("..") {
        true => text.parse().map(Swept::Range).map_err(|error| error.to_string()),
        false => one(text).map(Swept::One),
    }
}

pub fn swept_j(text: &str) -> Result<Swept<HalfInt>, String> {
    swept(text, |text| text.parse().map_err(|error: jcount::Error| error.to_string()))
}

pub fn swept_n(text: &str) -> Result<Swept<u64>, String> {
    swept(text, natural)
}

/// A whole number of either sign.
pub fn integer(text: &str) -> Result<i64, String> {
    let number = text.parse::<HalfInt>().ok().filter(|number| number.is_whole());
    let number = number.ok_or("expected a whole number, of at most 18 digits")?;
    i64::try_from(number.twice() / 2)
        .map_err(|_| "the number is too large: the limit is 18 digits".into())
}

/// A whole number that is 0 or more.
pub fn natural(text: &str) -> Result<u64, String> {
    let number = integer(text)?;
    u64::try_from(number).map_err(|_| format!("{number} is negative: expected 0 or more"))
}

/// An energy, with or without its unit.
pub fn mev(text: &str) -> Result<f64, String> {
    let number = text.trim().trim_end_matches("MeV").trim_end().replace(MINUS, "-");
    number.parse().map_err(|_| "expected an energy in MeV, like 7.5".into())
}

/// `question`, with an option applied if it was given.
pub fn with<Q, T>(question: Q, option: Option<T>, apply: fn(Q, T) -> Q) -> Q {
    option.into_iter().fold(question, apply)
}
