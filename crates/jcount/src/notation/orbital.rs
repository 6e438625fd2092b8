//! The name of one subshell: `3d`, `3d+`, `3d_{5/2}`, `g9/2`, `3[d-]`, `24[21]`.

use super::cursor::Cursor;
use crate::system::Subshell;
use crate::text::ATOMIC_LETTERS;
use crate::work::{invalid, limits, too_large};
use crate::{HalfInt, Result};

/// How a subshell's j was given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Bare,
    Minus,
    Plus,
    Written,
}

/// What a plus may mean after a letter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Plus {
    /// j = l + 1/2, as in `3d+2`.
    IsSign,
    /// Before another subshell it only joins the two, as in `(3d+4s)3`.
    MayJoin,
}

/// A subshell as it stands in the text.
#[derive(Clone, Copy)]
pub struct Orbital {
    pub subshell: Subshell,
    pub mark: Mark,
    /// Whether its letter is a capital; `None` if l is a number.
    pub capital: Option<bool>,
    pub at: usize,
}

impl Orbital {
    /// A subshell that needs no further reading.
    pub fn settled(subshell: Subshell, at: usize) -> Orbital {
        Orbital { subshell, mark: Mark::Written, capital: None, at }
    }

    pub fn set_j(&mut self, c: &Cursor, twice: u64) -> Result<()> {
        let whole = Subshell { twice_j: None, ..self.subshell };
        if !whole.multiplets().any(|allowed| allowed == twice) {
            let j = HalfInt(twice.into());
            return Err(
                c.point(self.at, invalid!("{whole} cannot have j = {j}: j is l + 1/2 or l - 1/2"))
            );
        }
        (self.subshell.twice_j, self.mark) = (Some(twice), Mark::Written);
        Ok(())
    }

    fn set_sign(&mut self, c: &Cursor, mark: Mark) -> Result<()> {
        let twice_l = 2 * self.subshell.l.unwrap_or(0);
        let twice = if mark == Mark::Plus { Some(twice_l + 1) } else { twice_l.checked_sub(1) };
        let twice = twice.ok_or_else(|| {
            let name = self.subshell;
            c.point(self.at, invalid!("{name} has j = 1/2 only, so it takes no minus: for a hole, write the electrons that are left"))
        })?;
        (self.subshell.twice_j, self.mark) = (Some(twice), mark);
        Ok(())
    }

    /// Refuses an n that is too small for the l. Beside a written j, n is only a label.
    pub fn check(&self, c: &Cursor) -> Result<()> {
        match self.subshell {
            Subshell { n: Some(n), l: Some(l), .. } if n <= l && self.mark != Mark::Written => {
                let name = Subshell::whole(n, l);
                Err(c.point(
                    self.at,
                    invalid!(
                        "there is no {name} subshell: l = {l} needs n to be at least {}",
                        l + 1
                    ),
                ))
            }
            _ => Ok(()),
        }
    }
}

/// The l that a letter names. Nuclear physicists alone use j, for l = 7.
fn l_of_letter(letter: char) -> Option<u64> {
    match letter.to_ascii_lowercase() {
        'j' => Some(7),
        letter => ATOMIC_LETTERS.find(letter).map(|l| l as u64),
    }
}

/// Twice a j that follows a letter: `5/2`, `_5/2`, `_{5/2}` or `<5/2>`. Between brackets or
/// braces it may be a decimal.
pub fn written_j(c: &mut Cursor) -> Option<u64> {
    c.attempt(|c| {
        let close = if c.eat("_{") {
            "}"
        } else if c.eat("<") {
            ">"
        } else {
            c.eat("_");
            ""
        };
        let number: u64 = c.digits().parse().ok()?;
        let is_decimal = !close.is_empty() && (c.eat(".5") || c.eat(",5"));
        let twice = if is_decimal { number.checked_mul(2)? + 1 } else { number };
        ((is_decimal || c.eat("/2")) && c.eat(close)).then_some(twice)
    })
}

/// Reads the `(5/2)` of `3d(5/2)`, if the subshell can have that j.
pub fn bracketed_j(c: &mut Cursor, subshell: Subshell) -> Option<u64> {
    c.attempt(|c| {
        let twice = c.eat("(").then(|| written_j(c))??;
        (c.eat(")") && subshell.multiplets().any(|allowed| allowed == twice)).then_some(twice)
    })
}

/// The l of the subshell whose letter or bracket comes next, if one does.
pub fn upcoming_l(c: &mut Cursor) -> Option<u64> {
    c.attempt(|c| {
        let bracket = c.eat("[");
        if bracket && c.peek().is_ascii_digit() {
            let l = c.digits().parse().ok();
            return l.filter(|_| c.eat("]"));
        }
        let l = l_of_letter(c.peek())?;
        c.at += 1;
        // `p:` names protons, and `[Xe]` a core.
        (c.peek() != ':' && !(bracket && c.peek().is_ascii_alphabetic())).then_some(l)
    })
}

fn letter(c: &mut Cursor, n: Option<u64>, at: usize) -> Result<Orbital> {
    let (l, capital) = if c.peek().is_ascii_digit() {
        (c.number()?, None)
    } else {
        let l = l_of_letter(c.peek())
            .ok_or_else(|| c.expected("a letter for l (s, p, d, f, g, h, i, k...)"))?;
        let capital = c.peek().is_ascii_uppercase();
        c.at += 1;
        (l, Some(capital))
    };
    if l > limits::L {
        return Err(c.point(at, too_large!("l = {l} is too large: the limit is {}", limits::L)));
    }
    Ok(Orbital {
        subshell: Subshell { n, l: Some(l), twice_j: None },
        mark: Mark::Bare,
        capital,
        at,
    })
}

/// Reads the j or the sign after a letter.
fn suffix(c: &mut Cursor, orbital: &mut Orbital, plus: Plus) -> Result<()> {
    if let Some(twice) = written_j(c) {
        return orbital.set_j(c, twice);
    }
    let joins = plus == Plus::MayJoin && c.peek() == '+' && c.ahead(1).is_ascii_alphanumeric();
    if ["-", "_-", "_{-}"].iter().any(|sign| c.eat(sign)) {
        orbital.set_sign(c, Mark::Minus)?;
    } else if !joins && ["+", "_+", "_{+}"].iter().any(|sign| c.eat(sign)) {
        orbital.set_sign(c, Mark::Plus)?;
    }
    Ok(())
}

/// One subshell, or the several of `3[s,p]`.
pub fn orbitals(c: &mut Cursor, plus: Plus) -> Result<Vec<Orbital>> {
    let at = c.at;
    let digits = c.digits();
    let n = (!digits.is_empty()).then(|| c.value(&digits)).transpose()?;
    // `np` and `ks` leave n open.
    let open_n = n.is_none() && "nkε".contains(c.peek()) && "spdfghi".contains(c.ahead(1));
    c.at += usize::from(open_n);
    let mut found = Vec::new();
    if c.eat("[") {
        loop {
            c.skip_blanks();
            let mut orbital = letter(c, n, at)?;
            suffix(c, &mut orbital, Plus::IsSign)?;
            found.push(orbital);
            c.skip_blanks();
            if !c.eat(",") {
                break;
            }
        }
        c.require("]")?;
        if let [only @ Orbital { mark: Mark::Bare, .. }] = &mut found[..] {
            suffix(c, only, plus)?;
        }
        return Ok(found);
    }
    let written = c.peek();
    let mut orbital = letter(c, n, at)?;
    suffix(c, &mut orbital, plus)?;
    if orbital.mark == Mark::Written {
        return Ok(vec![orbital]);
    }
    if written.eq_ignore_ascii_case(&'j') {
        return Err(c.point(
            at,
            invalid!(
                "the letter j names no atomic subshell: write a j shell with its number, like \
                 (7/2)^4. l = 7 is k, and a nuclear orbit is written j15/2"
            ),
        ));
    }
    if n.is_none() && "KLMNO".contains(written) {
        return Err(c.point(
            at,
            invalid!(
                "{written} could be a whole shell or a letter for l: write the shell like 2*8, \
                 or the letter in lower case"
            ),
        ));
    }
    Ok(vec![orbital])
}
