//! Strips the markup from a text, and moves through what is left. Each character remembers where it
//! stood in the original, so that an error can point there.

use crate::text::{check_length, plain_char, quoted, subscript, superscript};
use crate::work::{invalid, limits, too_large};
use crate::{Error, Result};

/// Markup, and what it stands for. A longer form comes before one that begins it.
const MARKUP: [(&str, &str); 31] = [
    ("<sup>", "^{"),
    ("</sup>", "}"),
    ("<sub>", "_{"),
    ("</sub>", "}"),
    ("<i>", ""),
    ("</i>", ""),
    ("&nbsp;", " "),
    ("&thinsp;", " "),
    ("\\mathrm", ""),
    ("\\mathit", ""),
    ("\\textrm", ""),
    ("\\text", ""),
    ("\\rm", ""),
    ("\\left", ""),
    ("\\right", ""),
    ("\\otimes", " "),
    ("\\times", " "),
    ("\\quad", " "),
    ("\\pi", "π"),
    ("\\nu", "ν"),
    ("\\,", " "),
    ("\\;", " "),
    ("\\ ", " "),
    ("\\(", ""),
    ("\\)", ""),
    ("$", ""),
    ("~", " "),
    ("⊗", " "),
    ("×", " "),
    ("𝜋", "π"),
    ("𝜈", "ν"),
];

/// Reads a text in which every superscript is `^{...}` and every subscript `_{...}`.
#[derive(Clone)]
pub struct Cursor<'a> {
    text: &'a str,
    /// Each character, with the place in `text` that it came from.
    chars: Vec<(char, usize)>,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Result<Cursor<'a>> {
        check_length(text)?;
        let mut chars: Vec<(char, usize)> = Vec::new();
        // What each open brace leaves behind when it closes.
        let mut closers = Vec::new();
        let (mut place, mut script) = (0, None);
        while let Some(c) = text[place..].chars().next() {
            let rest = &text[place..];
            let raised = superscript(c).map(|c| ('^', c)).or(subscript(c).map(|c| ('_', c)));
            // The slash of ₃/₂ belongs to the subscript around it.
            let slash = plain_char(c) == Some('/') && script == Some('_');
            let now = if slash { script } else { raised.map(|(mark, _)| mark) };
            let after_mark = matches!(chars.last(), Some(('^' | '_', _)));
            let mut push = |text: &str| chars.extend(text.chars().map(|c| (c, place)));
            if now != script {
                push(if script.is_some() { "}" } else { "" });
                push(&now.map_or(String::new(), |mark| format!("{mark}{{")));
                script = now;
            }
            let mut length = c.len_utf8();
            if let Some((from, to)) = MARKUP
                .iter()
                .take_while(|_| !c.is_ascii_alphanumeric() && c != ' ')
                .find(|(from, _)| rest.starts_with(from))
            {
                push(to);
                length = from.len();
            } else if let Some(from) =
                ["\\frac{", "\\tfrac{"].iter().find(|from| rest.starts_with(**from))
            {
                closers.push("/");
                length = from.len();
            } else if c == '{' {
                push(if after_mark { "{" } else { "" });
                closers.push(if after_mark { "}" } else { "" });
            } else if c == '}' {
                push(closers.pop().unwrap_or("}"));
            } else if let Some(c) = raised.map(|(_, c)| c).or(plain_char(c)) {
                push(c.encode_utf8(&mut [0; 4]));
            }
            place += length;
        }
        chars.extend(script.map(|_| ('}', text.len())));
        let cursor = Cursor { text, chars, at: 0 };
        if closers.is_empty() {
            Ok(cursor)
        } else {
            Err(cursor.point(cursor.chars.len(), invalid!("a brace {{ is never closed")))
        }
    }

    /// The character so far ahead, or NUL past the end.
    pub fn ahead(&self, offset: usize) -> char {
        self.char_at(self.at + offset)
    }

    pub fn peek(&self) -> char {
        self.ahead(0)
    }

    /// The character at a place, or NUL past the end.
    pub fn char_at(&self, at: usize) -> char {
        self.chars.get(at).map_or('\0', |&(c, _)| c)
    }

    /// The characters between two places, without the braces of their scripts.
    pub fn between(&self, from: usize, to: usize) -> String {
        (from..to.min(self.chars.len()))
            .map(|at| self.char_at(at))
            .filter(|c| !"{}".contains(*c))
            .collect()
    }

    /// Whether an item could end so far ahead.
    pub fn parts_at(&self, offset: usize) -> bool {
        " .,?)]\0".contains(self.ahead(offset))
    }

    pub fn at_end(&self) -> bool {
        self.at >= self.chars.len()
    }

    pub fn sees(&self, word: &str) -> bool {
        word.chars().enumerate().all(|(offset, c)| self.ahead(offset) == c)
    }

    pub fn eat(&mut self, word: &str) -> bool {
        let seen = self.sees(word);
        self.at += if seen { word.chars().count() } else { 0 };
        seen
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        let taken: String =
            self.chars[self.at..].iter().map(|&(c, _)| c).take_while(|&c| wanted(c)).collect();
        self.at += taken.chars().count();
        taken
    }

    pub fn digits(&mut self) -> String {
        self.take_while(|c| c.is_ascii_digit())
    }

    pub fn skip_blanks(&mut self) -> bool {
        !self.take_while(|c| c == ' ').is_empty()
    }

    /// Runs `read`, and goes back to where it began if it finds nothing.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.at;
        read(self).or_else(|| {
            self.at = start;
            None
        })
    }

    /// What `read` finds from here, without moving.
    pub fn look<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.at;
        let found = read(self);
        self.at = start;
        found
    }

    pub fn require(&mut self, word: &str) -> Result<()> {
        if self.eat(word) { Ok(()) } else { Err(self.expected(&format!("\"{word}\""))) }
    }

    /// `digits`, which were read up to here, as a number.
    pub fn value(&self, digits: &str) -> Result<u64> {
        if digits.is_empty() {
            return Err(self.expected("a number"));
        }
        let start = self.at.saturating_sub(digits.len());
        digits.parse().map_err(|_| {
            self.point(
                start,
                too_large!("{} is too large: the limit is {}", quoted(digits), limits::PARTICLES),
            )
        })
    }

    pub fn number(&mut self) -> Result<u64> {
        let digits = self.digits();
        self.value(&digits)
    }

    pub fn expected(&self, what: &str) -> Error {
        let found = if self.at_end() {
            "the text ends".into()
        } else {
            format!("found {}", quoted(&self.peek().to_string()))
        };
        self.point(self.at, invalid!("expected {what}, but {found}"))
    }

    /// Gives `error` its place, which is the character `at`.
    pub fn point(&self, at: usize, error: Error) -> Error {
        error.at_byte(self.text, self.byte(at))
    }

    /// What the user typed between two places, with its markup and its own kinds of blank.
    pub fn typed(&self, from: usize, to: usize) -> &str {
        &self.text[self.byte(from)..self.byte(to.max(from))]
    }

    fn byte(&self, at: usize) -> usize {
        self.chars.get(at).map_or(self.text.len(), |&(_, byte)| byte)
    }
}
