//! Text of which some stretches are unknown.
//!
//! Each such stretch is one character of Unicode's last private planes, which we call a mark. So
//! `$HOME/bin/solver` is a mark followed by `/bin/solver`, and still names that program.
//! Apart from the two wildcards, each mark stands for one value, and equal marks for equal values.

use crate::message::quoted;

/// An unquoted `*`.
pub const STAR: char = '\u{f0000}';
/// Some text that need not be the same each time, such as that which an unquoted `?` matches.
pub const ANY: char = '\u{f0001}';
/// The folder that the script is in, and in which it starts.
pub const OWN_FOLDER: char = '\u{f0002}';
const FIRST_VALUE: u32 = 0xf0003;

pub fn is_mark(c: char) -> bool {
    c >= STAR
}

pub fn is_known(text: &str) -> bool {
    !text.contains(is_mark)
}

/// Text from outside, with a stand-in for each character that would be taken for a mark.
pub fn without_marks(text: &str) -> String {
    text.replace(is_mark, "\u{fffd}")
}

/// Whether `text` fits a pattern in which each mark stands for any characters.
pub fn fits(pattern: &str, text: &str) -> bool {
    let mut pieces = pattern.split(is_mark);
    let Some(rest) = text.strip_prefix(pieces.next().unwrap_or("")) else { return false };
    let Some(last) = pieces.next_back() else { return rest.is_empty() };
    let rest = pieces.try_fold(rest, |rest, piece| Some(rest.split_once(piece)?.1));
    rest.is_some_and(|rest| rest.ends_with(last))
}

const VALUE_OF: &str = "the value of ";

/// What a refusal calls an unknown value that the script writes like this.
pub fn described(written: &str) -> String {
    VALUE_OF.to_string() + &quoted(written)
}

/// What each unknown value is called in a refusal.
#[derive(Default)]
pub struct Unknowns(Vec<String>);

impl Unknowns {
    /// The mark of a new unknown value.
    pub fn mark(&mut self, description: &str) -> String {
        let mark = char::from_u32(FIRST_VALUE + self.0.len() as u32);
        self.0.extend(mark.map(|_| description.into()));
        mark.unwrap_or(ANY).into()
    }

    /// Whether a mark stands for something like `$LOG`, and not for the output of a program.
    pub fn is_written(&self, mark: char) -> bool {
        self.describe(mark).starts_with(VALUE_OF)
    }

    pub fn describe(&self, mark: char) -> &str {
        let index = (mark as u32).checked_sub(FIRST_VALUE);
        index.and_then(|index| self.0.get(index as usize)).map_or("a value here", String::as_str)
    }
}
