//! The number of particles after a subshell: `6`, `^6`, `^{6}`, `( 6)` or `(6,i)`; or of holes, `^-2`.

use super::cursor::Cursor;
use super::orbital::{Mark, Orbital, upcoming_l, written_j};
use super::term::pair_of_j;
use crate::Result;
use crate::work::invalid;

/// What the generator of an active space may do with a subshell of a reference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    Active,
    Inactive,
    Closed,
    AtLeast(u64),
    Pairs,
}

/// How an occupation was written, which bears on what the text means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Absent,
    Digits,
    Power,
    Bracket,
    /// `3p ( 3)` or `3p-( 1)`: the fixed columns of GRASP's lists of CSFs.
    Columns,
}

#[derive(Clone, Copy)]
pub struct Occupation {
    pub particles: u64,
    pub flag: Flag,
    pub form: Form,
    /// Whether the digits were shared with the next subshell's n.
    pub run_together: bool,
    /// Whether it was written as a number of holes.
    pub as_holes: bool,
}

pub fn occupation(c: &mut Cursor, orbitals: &[Orbital]) -> Result<Occupation> {
    let (start, capacity) =
        (c.at, orbitals.iter().map(|orbital| orbital.subshell.capacity()).sum::<u64>());
    let mut found = Occupation {
        particles: 1,
        flag: Flag::Active,
        form: Form::Absent,
        run_together: false,
        as_holes: false,
    };
    if let Some((digits, flag)) = c.attempt(|c| bracketed(c, orbitals)) {
        let sign = if orbitals[0].mark == Mark::Minus { "" } else { " " };
        let in_columns = c.between(start, c.at) == format!("{sign}({digits:>2})");
        return Ok(Occupation {
            form: if in_columns { Form::Columns } else { Form::Bracket },
            particles: c.value(&digits)?,
            flag: parse_flag(c, &flag)?,
            ..found
        });
    }
    let caret = c.eat("^");
    let braced = caret && c.eat("{");
    let holes = (caret || c.look(|c| is_lowered_power(c, orbitals))) && c.eat("-");
    let mut digits = c.digits();
    if !braced && !digits.is_empty() && orbitals[0].subshell.n.is_some() {
        if c.peek() == 'i' && c.parts_at(1) && digits.parse().is_ok_and(|all: u64| all <= capacity)
        {
            let name = orbitals[0].subshell;
            return Err(c.point(
                c.at,
                invalid!(
                    "this i could mean inactive or l = 6: write {name}({digits},i), or put a \
                 blank before the next subshell"
                ),
            ));
        }
        let kept = occupation_digits(c, &digits, capacity, usize::from(caret));
        if kept == 0 && orbitals[0].mark == Mark::Plus {
            return Err(c.point(
                start,
                invalid!(
                    "this plus could mean j = l + 1/2, a list or shared electrons: write 3d+1 4s \
                 or (3d+4s)3"
                ),
            ));
        }
        found.run_together = kept < digits.len() && digits.len() > 1;
        c.at -= digits.len() - kept;
        digits.truncate(kept);
    }
    if digits.is_empty() && !caret {
        if c.peek() == '*' {
            return Err(c.point(
                c.at,
                invalid!(
                    "a star on a subshell has several meanings: for j = l - 1/2 write 2p-, and \
                 for a whole shell 2*8"
                ),
            ));
        }
        return Ok(found);
    }
    found.particles = c.value(&digits)?;
    found.form = if caret || holes { Form::Power } else { Form::Digits };
    if c.look(is_decimal) {
        return Err(c.point(
            start,
            invalid!(
                "an average occupation has no levels to count: give whole numbers, or a \
             supershell like (2s+2p)2"
            ),
        ));
    }
    if braced {
        c.require("}")?;
    }
    if holes {
        if orbitals.iter().any(|orbital| orbital.mark != Mark::Written) {
            return Err(c.point(
                start,
                invalid!(
                    "a negative power could mean holes or j = l - 1/2: write the electrons \
                 (2p5), or the sign before them (2p-1)"
                ),
            ));
        }
        let more = || {
            c.point(
                start,
                invalid!("cannot make {digits} holes: the shell holds at most {capacity}"),
            )
        };
        found.particles = capacity.checked_sub(found.particles).ok_or_else(more)?;
        found.as_holes = true;
    }
    // After plain digits without an n, as in `s2i`, an i is one more subshell.
    if c.parts_at(1) && (c.peek() != 'i' || caret) {
        found.flag = status(c).unwrap_or(found.flag);
    }
    Ok(found)
}

/// Whether holes follow that have lost their caret, as in `(h11/2)-2` and `h11/2-2`. The dash of
/// `2p3/2-1s` and of `3/2-7/2` leads to something else.
fn is_lowered_power(c: &mut Cursor, orbitals: &[Orbital]) -> bool {
    let has_j =
        |orbital: &Orbital| orbital.mark == Mark::Written && orbital.subshell.twice_j.is_some();
    let is_named = orbitals[0].subshell.l.is_some() || c.char_at(c.at - 1) == ')';
    orbitals.iter().all(has_j)
        && is_named
        && c.eat("-")
        && !c.digits().is_empty()
        && c.peek() != '/'
        && (c.look(upcoming_l).is_none() || c.sees("pi") || c.sees("nu"))
}

/// Reads a status mark of AtomicLevels.jl, if one comes next.
pub fn status(c: &mut Cursor) -> Option<Flag> {
    let flag = match c.peek() {
        '*' => Flag::Active,
        'c' | 'ᶜ' => Flag::Closed,
        'i' | 'ⁱ' => Flag::Inactive,
        _ => return None,
    };
    c.at += 1;
    Some(flag)
}

/// Whether a decimal fraction follows, rather than a full stop and the next subshell.
fn is_decimal(c: &mut Cursor) -> bool {
    let stop = c.eat(".");
    (stop || c.eat(","))
        && !c.digits().is_empty()
        && upcoming_l(c).is_none()
        && c.peek() != '*'
        && (stop || !"/.,^".contains(c.peek()))
}

/// `(2)`, `( 2)` or `(2,i)`: the digits and the flag.
fn bracketed(c: &mut Cursor, orbitals: &[Orbital]) -> Option<(String, String)> {
    // GRASP leaves a blank where a plus would stand.
    if c.skip_blanks() && orbitals[0].mark == Mark::Written {
        return None;
    }
    // `(6,1)` is a pair of J where it has a J or a star, or where an earlier parent has a J.
    let pair = c.look(pair_of_j).map(|pair| pair.twice_j.is_some() || pair.parity.is_some());
    if pair.is_some_and(|is_marked| is_marked || c.between(0, c.at).contains(">)")) {
        return None;
    }
    c.eat("(").then(|| c.skip_blanks())?;
    let digits = c.digits();
    c.skip_blanks();
    let flag = if c.eat(",") {
        c.take_while(|c| c.is_ascii_alphanumeric() || "* ".contains(c))
    } else {
        "*".into()
    };
    (!digits.is_empty() && c.eat(")") && c.peek() != '^').then_some((digits, flag))
}

fn parse_flag(c: &Cursor, flag: &str) -> Result<Flag> {
    match flag.trim().to_ascii_lowercase().as_str() {
        "*" => Ok(Flag::Active),
        "i" => Ok(Flag::Inactive),
        "c" => Ok(Flag::Closed),
        "d" => Ok(Flag::Pairs),
        other => other.parse().map(Flag::AtLeast).map_err(|_| {
            c.point(
                c.at - 1 - flag.len(),
                invalid!("expected a flag after the comma: *, i, c, d or the least occupation"),
            )
        }),
    }
}

/// How many of `digits` are the occupation, which takes at least the `fewest`. In run-together text
/// such as `3d104s2` a letter follows, and the last digits are the smallest n that is legal for it.
fn occupation_digits(c: &mut Cursor, digits: &str, capacity: u64, fewest: usize) -> usize {
    let Some((l, labelled)) = c.look(|c| Some((upcoming_l(c)?, written_j(c).is_some()))) else {
        return digits.len();
    };
    let legal = |&kept: &usize| {
        let (occupation, n) = digits.split_at(kept);
        let n_fits = (labelled && n.len() == 1)
            || (!n.starts_with('0') && n.parse().is_ok_and(|n: u64| n > l));
        n_fits
            && (occupation.is_empty()
                || occupation.parse().is_ok_and(|particles: u64| particles <= capacity))
    };
    // Where no division is legal, the usual one gives the clearest error.
    (fewest..digits.len()).rev().find(legal).unwrap_or((digits.len() - 1).max(fewest))
}
