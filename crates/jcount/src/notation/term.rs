//! The labels of parents: a term such as `(4F)`, `(a3P*)`, `(2D2)` or `(^2P^o_{3/2})`, a pair of J
//! such as `(7/2,1/2)*<3>`, the `G` of LK coupling, and the J after a closing bracket.

use super::cursor::Cursor;
use crate::system::{Coupling, Tag, Term};
use crate::text::ATOMIC_LETTERS;
use crate::{HalfInt, Parity};

/// Every way to mark a parity. All but the last say that it is odd.
const PARITY_MARKS: [&str; 9] = ["*", "o", "°", "º", "ᵒ", "˚", "∘", "\\circ", "e"];

/// Reads an LS term in brackets, if one comes next.
pub fn ls_term(c: &mut Cursor) -> Option<Term> {
    c.attempt(|c| {
        // A question mark only says that the assignment is in doubt.
        let mut term = symbol(&in_brackets(c)?.replace([' ', '?'], ""))?;
        // Its J may stand outside.
        let start = c.at;
        if c.eat("<") || c.eat("_{") {
            c.take_while(|c| !">}".contains(c));
            c.at += usize::from(!c.at_end());
            suffix(&mut term, &c.between(start, c.at))?.is_empty().then_some(())?;
        }
        // `(3D5/2)^2` is a subshell in capitals.
        (c.peek() != '^').then_some(term)
    })
}

/// Reads a pair of J, if one comes next. With an occupation, `(7/2,5/2)^2` is two shells instead.
pub fn pair_of_j(c: &mut Cursor) -> Option<Term> {
    c.attempt(|c| {
        let inside = in_brackets(c)?;
        let (first, second) = inside.split_once(',')?;
        let coupling = Coupling::JJ([twice(first)?, twice(second)?]);
        let term = Term { coupling, parity: parity(c), twice_j: subscript_j(c) };
        (term.twice_j.is_some() || c.parts_at(0) && !second.contains(',')).then_some(term)
    })
}

/// Reads a capital that stands alone, which is the L of LK coupling.
pub fn total_l(c: &mut Cursor) -> Option<Term> {
    c.attempt(|c| {
        let coupling = Coupling::LK { twice_l: twice_l(c.peek())? };
        c.at += 1;
        Some(Term { coupling, parity: parity(c), twice_j: None }).filter(|_| c.parts_at(0))
    })
}

/// Reads the `*<1>` after the closing bracket of `(4s.4p<3/2>)*<1>`.
pub fn bracket_j(c: &mut Cursor) -> Option<Term> {
    c.attempt(|c| {
        Some(Term {
            coupling: Coupling::Bracket,
            parity: parity(c),
            twice_j: Some(subscript_j(c)?),
        })
    })
}

fn in_brackets(c: &mut Cursor) -> Option<String> {
    let start = c.eat("(").then_some(c.at)?;
    c.take_while(|c| c != ')');
    c.eat(")").then(|| c.between(start, c.at - 1))
}

fn parity(c: &mut Cursor) -> Option<Parity> {
    c.attempt(|c| {
        let braced = c.eat("^") && c.eat("{");
        let mark = PARITY_MARKS.into_iter().find(|mark| c.eat(mark))?;
        (!braced || c.eat("}")).then(|| parity_of(mark))
    })
}

fn parity_of(mark: &str) -> Parity {
    if mark == "e" { Parity::Even } else { Parity::Odd }
}

/// Twice the J of `<3/2>`, `_{3/2}` or `_3/2`.
fn subscript_j(c: &mut Cursor) -> Option<u64> {
    c.attempt(|c| {
        let (_, close) =
            [("<", ">"), ("_{", "}"), ("_", "")].into_iter().find(|(open, _)| c.eat(open))?;
        let j = c.take_while(|c| is_in_number(c) && !(close.is_empty() && ".,".contains(c)));
        twice(&j).filter(|_| c.eat(close))
    })
}

fn is_in_number(c: char) -> bool {
    c.is_ascii_digit() || "/.,".contains(c)
}

/// Twice an angular momentum below 1000.
fn twice(text: &str) -> Option<u64> {
    u64::try_from(text.parse::<HalfInt>().ok()?.0).ok().filter(|&twice| twice < 2000)
}

fn twice_l(capital: char) -> Option<u64> {
    let l = ATOMIC_LETTERS.find(capital.to_ascii_lowercase())?;
    capital.is_ascii_uppercase().then_some(2 * l as u64)
}

/// A number of up to three digits at the start, and the rest.
fn number(text: &str) -> Option<(u64, &str)> {
    let (digits, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    Some((digits.parse().ok().filter(|&number| number < 1000)?, rest))
}

/// A term symbol as people type it, with any blanks, LaTeX or raised digits.
pub fn typed_term(text: &str) -> Option<Term> {
    symbol(&Cursor::new(text).ok()?.between(0, usize::MAX).replace(' ', ""))
}

/// A whole text as a term symbol, without brackets, blanks or braces.
pub fn symbol(text: &str) -> Option<Term> {
    let letter = text.chars().next().filter(char::is_ascii_lowercase);
    let text = &text[usize::from(letter.is_some())..];
    let (multiplicity, mut rest) = number(text.strip_prefix('^').unwrap_or(text))?;
    let mut tag = letter.map(Tag::Letter);
    // Racah's seniority stands below the multiplicity.
    if let Some((seniority, after)) = rest.strip_prefix('_').and_then(number) {
        (tag, rest) = (tag.or(Some(Tag::Index(seniority))), after);
    }
    let (twice_s, twice_l) = (multiplicity.checked_sub(1)?, twice_l(rest.chars().next()?)?);
    let mut term =
        Term { coupling: Coupling::LS { twice_s, twice_l, tag }, parity: None, twice_j: None };
    rest = &rest[1..];
    while !rest.is_empty() {
        rest = suffix(&mut term, rest)?;
    }
    Some(term)
}

/// Reads the parity, the index or the J of a term, each at most once, and returns the rest.
fn suffix<'a>(term: &mut Term, text: &'a str) -> Option<&'a str> {
    let Coupling::LS { twice_s, tag, .. } = &mut term.coupling else { return None };
    let raised = text.strip_prefix('^').unwrap_or(text);
    if let Some(mark) = PARITY_MARKS.into_iter().find(|mark| raised.starts_with(mark)) {
        return term.parity.replace(parity_of(mark)).is_none().then(|| &raised[mark.len()..]);
    }
    let bare = text.strip_prefix(['<', '_']).unwrap_or(text);
    let (digits, rest) = bare.split_at(bare.find(|c| !is_in_number(c)).unwrap_or(bare.len()));
    let twice = twice(digits)?;
    // A whole subscript is J where J is whole, and can otherwise only be an index.
    let is_j = text.starts_with('<')
        || twice % 2 == 1
        || digits.contains(['.', ','])
        || (text.starts_with('_') && twice_s.is_multiple_of(2));
    if is_j {
        term.twice_j.replace(twice).is_none().then_some(())?;
    } else {
        tag.get_or_insert(Tag::Index(twice / 2));
    }
    if text.starts_with('<') { rest.strip_prefix('>') } else { Some(rest) }
}
