//! An item of a text: one subshell with its particles, such as `3d6` or `(9/2)^4`, or several that
//! share them, such as `(3s 3p)^2` or `2*7`.

use super::cursor::Cursor;
use super::occupation::{Form, Occupation, occupation};
use super::orbital::{Mark, Orbital, Plus, bracketed_j, orbitals, written_j};
use super::{other_names, species};
use crate::system::{Species, Subshell};
use crate::work::setting::J;
use crate::work::{invalid, limits, too_large};
use crate::{HalfInt, Result, Statistics};

/// Subshells with their particles, before the text as a whole says how to read a bare one.
pub struct Item {
    pub species: Option<Species>,
    /// It is `Fermions` until the whole text has been read.
    pub statistics: Statistics,
    pub orbitals: Vec<Orbital>,
    pub occupation: Occupation,
    /// Whether the j stands after the occupation, as in `2p5<3/2>`.
    pub j_follows: bool,
    pub at: usize,
    pub end: usize,
}

impl Item {
    pub fn read(c: &mut Cursor, species: Option<Species>) -> Result<Item> {
        other_names::check_orbital(c)?;
        let (at, bracketed) = (c.at, c.peek() == '(');
        let mut orbitals = subshells(c, species)?;
        if let ([only @ Orbital { mark: Mark::Bare, .. }], false) = (&mut orbitals[..], bracketed)
            && let Some(twice) = bracketed_j(c, only.subshell)
        {
            only.set_j(c, twice)?;
        }
        // The holes of `h^{-2}_{11/2}` are those of the j that follows them.
        let mut end = None;
        if let [only @ Orbital { mark: Mark::Bare, .. }] = &mut orbitals[..]
            && let Some((twice, after)) = c.look(j_after_holes)
        {
            only.set_j(c, twice)?;
            end = Some(after);
        }
        let occupation = occupation(c, &orbitals)?;
        c.at = end.unwrap_or(c.at);
        let (counted, mut j_follows) = (occupation.form != Form::Absent, false);
        if let [only @ Orbital { mark: Mark::Bare, .. }] = &mut orbitals[..] {
            if bracketed && !counted {
                return Err(c.point(at, parent_term()));
            }
            // 3d^2_{5/2}, and NIST's 2p2<1/2>
            let j = c.attempt(|c| (c.eat(".") && c.peek() == '<').then(|| written_j(c))?);
            if let Some(twice) = j.or_else(|| "_<".contains(c.peek()).then(|| written_j(c))?) {
                only.set_j(c, twice)?;
                j_follows = true;
            }
        }
        if !counted
            && (c.peek().is_ascii_alphabetic() || c.peek() == '[')
            && !runs_on(c, at)
            && !c.look(shares_n)
        {
            return Err(c.expected("an occupation or a blank"));
        }
        if c.look(|c| c.eat("(") && !c.digits().is_empty() && c.eat(")") && c.peek() != '^')
            || "_<".contains(c.peek())
        {
            return Err(c.point(c.at, parent_term()));
        }
        let statistics = Statistics::Fermions;
        let item = Item { species, statistics, orbitals, occupation, j_follows, at, end: c.at };
        match item.occupation.particles {
            j @ ..=1 if item.may_be_a_level(c) => Err(c.point(
                at,
                invalid!([
                    "this is the label of a level with J = {j}: write the subshells without brackets and give ",
                    J.to(j),
                    ". A supershell takes a power, like (1s 2s)^{j}"
                ]),
            )),
            _ => Ok(item),
        }
    }

    /// Reads items in brackets that only group them, as in NIST's `(2p2<1/2>.2p<3/2>)`.
    pub fn group(c: &mut Cursor, species: Option<Species>) -> Result<Option<Vec<Item>>> {
        if c.peek() != '(' || c.look(is_parent_term) || c.look(|c| subshells(c, species)).is_ok() {
            return Ok(None);
        }
        let found = c.attempt(|c| {
            c.at += 1;
            let mut items = Vec::new();
            while !c.eat(")") {
                items.push(Item::read(c, species).ok()?);
                c.take_while(|c| " .,".contains(c));
            }
            let mut all = items.iter().flat_map(|item| &item.orbitals);
            // One bare subshell in brackets may be a term in small letters.
            let plain = items.len() > 1 || all.clone().any(|orbital| orbital.mark != Mark::Bare);
            (plain && all.all(|orbital| orbital.subshell.l.is_some())).then_some(items)
        });
        if found.is_some() && (c.peek().is_ascii_digit() || "^_<*".contains(c.peek())) {
            return Err(c.point(c.at, parent_term()));
        }
        Ok(found)
    }

    /// The item itself, unless it is a hole with its j. NIST's `5d9<3/2>` has more electrons than
    /// 5d3/2 holds: the hole is in 5d3/2, and 5d5/2 is full.
    pub fn with_hole_placed(self) -> Vec<Item> {
        let orbital = self.orbitals[0];
        let nl = Subshell { twice_j: None, ..orbital.subshell };
        if !self.j_follows || self.has_bosons() || self.occupation.particles != nl.capacity() - 1 {
            return vec![self];
        }
        let half = |subshell: Subshell| {
            let particles = subshell.capacity() - u64::from(subshell == orbital.subshell);
            let occupation = Occupation { particles, ..self.occupation };
            Item { orbitals: vec![Orbital { subshell, ..orbital }], occupation, ..self }
        };
        nl.split().map(half).collect()
    }

    pub fn has_bosons(&self) -> bool {
        self.statistics == Statistics::Bosons
    }

    pub fn capacity(&self) -> u64 {
        self.orbitals.iter().map(|orbital| orbital.subshell.capacity()).sum()
    }

    /// Whether it reads like `(1s2s)0`: an electron in each subshell, then a J that they can have.
    pub fn may_be_a_level(&self, c: &Cursor) -> bool {
        let typed = c.between(self.at, self.end);
        let plus_marks = self.orbitals.iter().filter(|orbital| orbital.mark == Mark::Plus).count();
        let top = self.orbitals.iter().filter_map(|orbital| orbital.subshell.multiplets().last());
        typed.starts_with('(')
            && !typed.contains('=')
            && typed.matches('+').count() == plus_marks
            && self.occupation.form == Form::Digits
            && self.orbitals.len().is_multiple_of(2)
            && self.occupation.particles <= top.sum::<u64>() / 2
    }
}

/// Twice the j of `^{-2}_{11/2}`, and the place after it.
fn j_after_holes(c: &mut Cursor) -> Option<(u64, usize)> {
    let has_holes = c.eat("^{-") && !c.digits().is_empty() && c.eat("}") && c.peek() == '_';
    Some((has_holes.then(|| written_j(c))??, c.at))
}

/// Passes over the sign of a species inside the brackets of an item, whose particles are all of one.
fn skip_species(c: &mut Cursor, species: Option<Species>) -> Result<()> {
    let at = c.at;
    if species::prefix_in_brackets(c).is_some_and(|named| Some(named) != species) {
        let error = invalid!(
            "shells that share particles are of one species: give protons and neutrons each their \
             number, like (πh11/2)^2 (νh11/2)^2"
        );
        return Err(c.point(at, error));
    }
    c.skip_blanks();
    Ok(())
}

/// Whether one common letter without an n has just ended, and another follows, as in `sp3`.
fn runs_on(c: &Cursor, start: usize) -> bool {
    let [first, next] = [c.char_at(start), c.peek()].map(|letter| letter.to_ascii_lowercase());
    c.at == start + 1
        && "spdf".contains(first)
        && ("spdf".contains(next) || [first, next] == ['f', 'g'])
}

/// Whether the rest of Kurucz's `4sp(3P)` follows, in which both letters have one n.
pub fn shares_n(c: &mut Cursor) -> bool {
    let is_after_s = c.at > 1 && c.char_at(c.at - 1) == 's' && c.char_at(c.at - 2).is_ascii_digit();
    is_after_s && c.eat("p") && is_parent_term(c)
}

/// Refuses a level's own term, such as `a5F` or `2[7/2]`, after its configuration.
pub fn check_final_term(c: &mut Cursor) -> Result<()> {
    let at = c.at;
    let is_term = c.look(|c| {
        c.at += usize::from("abcewxyz".contains(c.peek()));
        let is_lettered = c.at > at;
        // An l that has a letter is not written as a number, so `3[2]` gives the K of jK coupling.
        let is_k = |c: &mut Cursor| {
            let has_letter = c.digits().parse().is_ok_and(|l: u64| l <= 20);
            c.sees("/2]") || has_letter && c.eat("]") && (c.parts_at(0) || c.sees("*"))
        };
        !c.digits().is_empty()
            && (is_lettered && c.peek().is_ascii_uppercase() || c.eat("[") && is_k(c))
    });
    let error = || {
        invalid!(
            "this looks like the level's own term: leave it out. An LS term may also be put in \
             brackets, for its levels alone"
        )
    };
    if is_term { Err(c.point(at, error())) } else { Ok(()) }
}

pub fn no_shell_of_bosons() -> crate::Error {
    invalid!("bosons need shells of one j each, like (2)^3, d3 or (s d)^6, and no core")
}

pub fn mixed_kinds() -> crate::Error {
    invalid!("shells that share particles need j that are all whole or all half-integers")
}

fn parent_term() -> crate::Error {
    invalid!([
        "this looks like a parent term or a coupling, in a form that is not read: write a parent \
         term after its subshells, like 3d7 (4F) 4s or 3p5 (2P*<3/2>) 4s, and a final J with ",
        J
    ])
}

/// What comes before an occupation: a j, a subshell, a whole shell, or a list in brackets.
fn subshells(c: &mut Cursor, species: Option<Species>) -> Result<Vec<Orbital>> {
    let at = c.at;
    if c.peek() == '^' || c.look(is_parent_term) {
        return Err(c.point(at, parent_term()));
    }
    let bracket = c.eat("(");
    if !bracket && !c.peek().is_ascii_alphanumeric() && !"[-½ε".contains(c.peek()) {
        return Err(c.expected("a shell, like (9/2)^4 or 3d6"));
    }
    c.skip_blanks();
    if bracket {
        skip_species(c, species)?;
    }
    let is_number = c.look(|c| {
        let digits = c.eat("-") | !c.digits().is_empty();
        c.peek() == '½' || (digits && !c.peek().is_ascii_alphabetic() && !"[*".contains(c.peek()))
    });
    let found = if is_number {
        if bracket { bare_js(c)? } else { vec![bare_j(c, ".,")?] }
    } else if bracket && c.eat("n=") {
        whole_shell(c)?
    } else if !bracket && c.look(|c| !c.digits().is_empty() && c.peek() == '*') {
        let shell = whole_shell(c)?;
        c.at += 1;
        if !c.peek().is_ascii_digit() && c.peek() != '^' {
            return Err(c.expected("the number of electrons after the star"));
        }
        shell
    } else {
        let mut found = orbitals(c, if bracket { Plus::MayJoin } else { Plus::IsSign })?;
        while bracket && {
            let is_apart = !c.take_while(|c| " +,".contains(c)).is_empty();
            if is_apart || !c.peek().is_ascii() {
                skip_species(c, species)?;
            }
            c.peek().is_ascii_alphanumeric() || c.peek() == '['
        } {
            found.extend(orbitals(c, Plus::MayJoin)?);
        }
        found
    };
    if bracket {
        c.skip_blanks();
        c.require(")")?;
    }
    Ok(found)
}

/// Whether something like `(4F)`, `(3P*)`, `(a2D)` or `(^4F)` comes next, even if it is malformed.
fn is_parent_term(c: &mut Cursor) -> bool {
    c.eat("(") && {
        c.skip_blanks();
        c.take_while(|c| c.is_ascii_lowercase() || "^{".contains(c));
        let multiplicity = !c.digits().is_empty();
        c.eat("}");
        let capital = c.peek().is_ascii_uppercase();
        c.at += usize::from(capital);
        let rest = c.take_while(|c| c != ')');
        // (3D+4S)3 and (3D5/2)^2 are subshells in capitals.
        multiplicity && capital && !rest.contains('+') && !c.sees(")^")
    }
}

/// One j or several, up to a closing bracket: `7/2 5/2`, `0,2` or `7/2+5/2`.
fn bare_js(c: &mut Cursor) -> Result<Vec<Orbital>> {
    let inside = c.look(|c| c.take_while(|c| c != ')'));
    let inside = inside.trim_end();
    // A comma is a decimal mark where blanks or plus signs separate the members, and in `(4,5)`.
    let decimal_commas = inside.contains([' ', '+'])
        || (inside.matches(',').count() == 1 && (inside.ends_with(",5") || inside.ends_with(",0")));
    let decimal_marks = if decimal_commas { ".," } else { "." };
    let mut found = vec![bare_j(c, decimal_marks)?];
    while c
        .attempt(|c| {
            let parted = !c.take_while(|c| " +,".contains(c)).is_empty();
            (parted && (c.peek().is_ascii_digit() || c.peek() == '½')).then_some(())
        })
        .is_some()
    {
        let next = bare_j(c, decimal_marks)?;
        if next.subshell.twice_j.map(|twice| twice % 2)
            != found[0].subshell.twice_j.map(|twice| twice % 2)
        {
            return Err(c.point(next.at, mixed_kinds()));
        }
        found.push(next);
    }
    Ok(found)
}

fn bare_j(c: &mut Cursor, decimal_marks: &str) -> Result<Orbital> {
    let at = c.at;
    let mut text = c.take_while(|c| c.is_ascii_digit() || "-½".contains(c));
    if (c.peek() == '/' || decimal_marks.contains(c.peek())) && c.ahead(1).is_ascii_digit() {
        text.push(c.peek());
        c.at += 1;
        text += &c.digits();
    }
    let twice = text.parse().and_then(HalfInt::as_spin).map_err(|error| c.point(at, error))?;
    Ok(Orbital::settled(Subshell { n: None, l: None, twice_j: Some(twice) }, at))
}

fn whole_shell(c: &mut Cursor) -> Result<Vec<Orbital>> {
    let (at, n) = (c.at, c.number()?);
    match n {
        0 => Err(c.point(at, invalid!("there is no shell n = 0: n starts from 1"))),
        1..=limits::L => Ok((0..n).map(|l| Orbital::settled(Subshell::whole(n, l), at)).collect()),
        _ => Err(c.point(
            at,
            too_large!("n = {n} is too large for a whole shell: the limit is {}", limits::L),
        )),
    }
}
