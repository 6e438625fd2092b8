//! Typographic characters, letters for l, and users' text in messages.

use crate::Result;
use crate::work::invalid;

/// The ASCII character that a typographic one stands for; `None` for an invisible one.
pub fn plain_char(c: char) -> Option<char> {
    Some(match c {
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' | '\u{ad}' => return None,
        '\u{2212}' | '\u{2010}'..='\u{2015}' | '\u{fe63}' => '-',
        '\u{2044}' | '\u{2215}' => '/',
        '\u{2217}' => '*',
        '\u{ff01}'..='\u{ff5e}' => char::from((c as u32 - 0xfee0) as u8),
        c if c.is_whitespace() => ' ',
        c => c,
    })
}

/// `text` with its typographic blanks, dashes and slashes made plain.
pub fn plain(text: &str) -> String {
    text.chars().filter_map(plain_char).collect()
}

/// The character that a superscript stands for.
pub fn superscript(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻".chars().zip("0123456789+-".chars()).find(|pair| pair.0 == c).map(|pair| pair.1)
}

/// The character that a subscript stands for.
pub fn subscript(c: char) -> Option<char> {
    "₀₁₂₃₄₅₆₇₈₉₊₋".chars().zip("0123456789+-".chars()).find(|pair| pair.0 == c).map(|pair| pair.1)
}

/// `c`, unless it would disturb a terminal.
pub fn printable(c: char) -> char {
    match c {
        c if c.is_whitespace() => ' ',
        c if c.is_control() => '\u{fffd}',
        c => c,
    }
}

/// The user's text as a message shows it: in quotes, and cut short if it is long.
pub fn quoted(text: &str) -> String {
    const SHOWN: usize = 80;
    let shown: String = text.chars().take(SHOWN).map(printable).collect();
    format!("\"{shown}{}\"", if text.chars().nth(SHOWN).is_some() { "..." } else { "" })
}

/// Letters for l in atoms, which skip j.
pub const ATOMIC_LETTERS: &str = "spdfghiklmnoqrtuvwxyz";
/// Letters for l in nuclei.
pub const NUCLEAR_LETTERS: &str = "spdfghijklmno";

/// The letter of `l`, or the number in square brackets past the alphabet.
pub fn l_letter(l: u64, letters: &str) -> String {
    let letter = usize::try_from(l).ok().and_then(|l| letters.chars().nth(l));
    letter.map_or_else(|| format!("[{l}]"), String::from)
}

/// Looks `text` up among `names`, whatever its case, and lists them if it is none.
pub fn choose<T: Copy>(text: &str, what: &str, names: &[(&str, T)]) -> Result<T> {
    let wanted = plain(text).trim().replace('_', "-");
    let found = names.iter().find(|(name, _)| name.eq_ignore_ascii_case(&wanted));
    found.map(|(_, value)| *value).ok_or_else(|| {
        let names: Vec<_> = names.iter().map(|(name, _)| *name).collect();
        invalid!("{} is not {what}: choose from {}", quoted(text), names.join(", "))
    })
}
