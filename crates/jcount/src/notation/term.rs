//! A parent term in brackets: `(4F)`, `(a3P*)`, `(2D2)`, `(2P*<3/2>)` or `(^2P^o_{3/2})`.

use super::cursor::Cursor;
use crate::system::{Tag, Term};
use crate::text::ATOMIC_LETTERS;
use crate::{HalfInt, Parity};

/// Reads one, if it comes next. `(3D5/2)^2` is a subshell in capitals.
pub fn parent(c: &mut Cursor) -> Option<Term> {
    c.attempt(|c| {
        c.eat("(").then_some(())?;
        let start = c.at;
        c.take_while(|c| c != ')');
        let mut inside = c.between(start, c.at);
        c.eat(")").then_some(())?;
        // Its J may stand outside.
        let start = c.at;
        if c.eat("<") || c.eat("_{") {
            c.take_while(|c| !">}".contains(c));
            c.at += usize::from(!c.at_end());
            inside += &c.between(start, c.at);
        }
        term(&inside.replace(' ', "")).filter(|_| c.peek() != '^')
    })
}

/// A number of up to three digits at the start, and the rest.
fn number(text: &str) -> Option<(u64, &str)> {
    let (digits, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    Some((digits.parse().ok().filter(|&number| number < 1000)?, rest))
}

fn term(text: &str) -> Option<Term> {
    let letter = text.chars().next().filter(char::is_ascii_lowercase);
    let text = &text[usize::from(letter.is_some())..];
    let (multiplicity, mut rest) = number(text.strip_prefix('^').unwrap_or(text))?;
    let mut tag = letter.map(Tag::Letter);
    // Racah's seniority stands below the multiplicity.
    if let Some((seniority, after)) = rest.strip_prefix('_').and_then(number) {
        (tag, rest) = (tag.or(Some(Tag::Index(seniority))), after);
    }
    let capital = rest.chars().next().filter(char::is_ascii_uppercase)?;
    let l = ATOMIC_LETTERS.find(capital.to_ascii_lowercase())? as u64;
    let mut term =
        Term { spins: (multiplicity.checked_sub(1)?, 2 * l), parity: None, tag, twice_j: None };
    rest = &rest[1..];
    while !rest.is_empty() {
        rest = suffix(&mut term, rest)?;
    }
    Some(term)
}

/// Reads the parity, the index or the J, each at most once.
fn suffix<'a>(term: &mut Term, text: &'a str) -> Option<&'a str> {
    let raised = text.strip_prefix('^').unwrap_or(text);
    let marks = ["*", "o", "°", "º", "ᵒ", "˚", "∘", "\\circ", "e"];
    if let Some((mark, rest)) =
        marks.iter().find_map(|mark| Some((*mark, raised.strip_prefix(mark)?)))
    {
        let parity = if mark == "e" { Parity::Even } else { Parity::Odd };
        return term.parity.replace(parity).is_none().then_some(rest);
    }
    let bare = text.strip_prefix(['<', '_']).unwrap_or(text);
    let (digits, rest) =
        bare.split_at(bare.find(|c: char| !c.is_ascii_digit() && c != '/').unwrap_or(bare.len()));
    let twice =
        u64::try_from(digits.parse::<HalfInt>().ok()?.0).ok().filter(|&twice| twice < 2000)?;
    // A whole subscript is J where J is whole, and can otherwise only be an index.
    let is_j = text.starts_with('<')
        || twice % 2 == 1
        || (text.starts_with('_') && term.spins.0.is_multiple_of(2));
    if is_j {
        term.twice_j.replace(twice).is_none().then_some(())?;
    } else {
        term.tag.get_or_insert(Tag::Index(twice / 2));
    }
    if text.starts_with('<') { rest.strip_prefix('>') } else { Some(rest) }
}
