//! What the readers of typed text share.

use super::characters::quoted;
use crate::Result;
use crate::work::{invalid, limits, too_large};

pub fn check_length(text: &str) -> Result<()> {
    if text.chars().nth(limits::TEXT).is_some() {
        let (text, limit) = (quoted(text), limits::TEXT);
        return Err(too_large!("{text} is too long: the limit is {limit} characters"));
    }
    Ok(())
}

/// The pieces of `text` between its separators, trimmed, each with the byte at which it starts.
pub fn pieces(text: &str, separates: fn(char) -> bool) -> impl Iterator<Item = (usize, &str)> {
    text.split_inclusive(separates).scan(0, move |end, whole| {
        let start = std::mem::replace(end, *end + whole.len());
        let piece = whole.strip_suffix(separates).unwrap_or(whole);
        Some((start + piece.len() - piece.trim_start().len(), piece.trim()))
    })
}

/// The digits with which a text starts, and the rest of it.
pub fn leading_digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()))
}

/// Digits alone, which are to be `what`.
pub fn natural(digits: &str, what: &str) -> Result<u64> {
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(match digits {
            "" => invalid!("expected {what}"),
            _ => invalid!("expected {what}, but found {}", quoted(digits)),
        });
    }
    let number = digits.parse().ok().filter(|&number| number <= limits::PARTICLES);
    number.ok_or_else(|| {
        too_large!("{} is too large: the limit is {}", quoted(digits), limits::PARTICLES)
    })
}
