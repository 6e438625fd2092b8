//! The one grammar of systems. docs/notation.md lists its forms.
//!
//! It is written by hand because what a digit or a sign means depends on the physics around it,
//! and each ambiguity has a message of its own.

mod cursor;
mod occupation;
mod orbital;
mod reading;

use cursor::Cursor;
pub use occupation::Flag;
use occupation::occupation;
use orbital::{Mark, Orbital, orbitals, written_j};

use super::subshell::Condition;
use super::{Core, Species, Subshell, System};
use crate::error::{invalid, too_large};
use crate::{HalfInt, Result, limits};

/// A system, with the flags that only the reference of an active space needs.
pub struct Written {
    pub system: System,
    /// One for each group.
    pub flags: Vec<Flag>,
    /// Whether the core has a star, which opens it to excitations.
    pub open_core: bool,
}

/// Subshells with their particles, before the text as a whole says how to read a bare one.
struct Item {
    species: Option<Species>,
    orbitals: Vec<Orbital>,
    particles: u64,
    flag: Flag,
    at: usize,
    /// Whether an occupation was written.
    counted: bool,
}

/// All that a text holds.
#[derive(Default)]
struct Parsed {
    core: Option<Core>,
    open_core: bool,
    items: Vec<Item>,
    conditions: Vec<(Orbital, Condition)>,
    bosons: bool,
    run_together: bool,
}

impl Written {
    pub fn parse(text: &str, jj: bool, bosons: bool) -> Result<Written> {
        let mut c = Cursor::new(text)?;
        let mut parsed = Parsed { bosons, ..Parsed::default() };
        let mut species = None;
        loop {
            c.take_while(|c| " .,·".contains(c));
            if c.at_end() {
                break;
            }
            if let Some(named) = species_prefix(&mut c) {
                species = Some(named);
                parsed.after_species(&mut c, species)?;
            } else if c.eat("bosons") {
                parsed.bosons = true;
            } else if c.eat(";") {
                parsed.condition(&mut c)?;
            } else if !parsed.core(&mut c)? {
                parsed.item(&mut c, species)?;
            }
        }
        if parsed.items.is_empty() && parsed.core.is_none() {
            return Err(c.expected("a system, like (9/2)^4 or 3d6 4s2"));
        }
        reading::settle(&c, parsed, jj)
    }
}

fn species_prefix(c: &mut Cursor) -> Option<Species> {
    let names = [("π:", "p:", "π", Species::Proton), ("ν:", "n:", "ν", Species::Neutron)];
    names.into_iter().find(|(a, b, bare, _)| c.eat(a) || c.eat(b) || c.eat(bare)).map(|name| name.3)
}

impl Parsed {
    /// One item, or several in brackets: `π(g9/2^2 p1/2^1)`.
    fn after_species(&mut self, c: &mut Cursor, species: Option<Species>) -> Result<()> {
        c.skip_blanks();
        let close = if c.peek() == '[' { ']' } else { ')' };
        let several = "([".contains(c.peek())
            && c.look(|c| {
                c.take_while(|c| c != close && c != '^').len() > 1 && c.peek() == '^'
                    || c.sees("((")
            });
        if !several && !c.sees("((") {
            return self.item(c, species);
        }
        c.at += 1;
        while !c.eat(close.encode_utf8(&mut [0; 4])) {
            self.item(c, species)?;
            c.take_while(|c| " ,".contains(c));
        }
        Ok(())
    }

    /// Reads a core, if one comes next.
    fn core(&mut self, c: &mut Cursor) -> Result<bool> {
        let at = c.at;
        let found = c.attempt(|c| {
            let bracket = c.eat("[");
            let word = c.take_while(|c| c.is_ascii_alphabetic());
            let core = Core::ALL.into_iter().find(|core| core.name().eq_ignore_ascii_case(&word));
            (word.len() > 1 && if bracket { c.eat("]") } else { core.is_some() })
                .then_some((word, core))
        });
        let Some((word, core)) = found else { return Ok(false) };
        if core.is_none() {
            return Err(c.point(
                at,
                invalid!(
                    "[{word}] is no core: choose from {}",
                    Core::ALL.map(Core::name).join(", ")
                ),
            ));
        }
        if self.core.is_some() {
            return Err(
                c.point(at, invalid!("the core {word} overlaps the core before it: give one"))
            );
        }
        (self.core, self.open_core) = (core, c.eat("*"));
        Ok(true)
    }

    fn item(&mut self, c: &mut Cursor, species: Option<Species>) -> Result<()> {
        let (at, bracketed) = (c.at, c.peek() == '(');
        let mut orbitals = subshells(c)?;
        let before = c.at;
        let found = occupation(c, &orbitals)?;
        let counted = c.at > before;
        if let [only @ Orbital { mark: Mark::Bare, .. }] = &mut orbitals[..] {
            if bracketed && !counted {
                return Err(c.point(at, parent_term()));
            }
            // 3d^2_{5/2}
            if let Some(twice) = c.sees("_").then(|| written_j(c)).flatten() {
                only.set_j(c, twice)?;
            }
        }
        if !counted && (c.peek().is_ascii_alphabetic() || c.peek() == '[') {
            return Err(c.expected("an occupation or a blank"));
        }
        if c.look(|c| c.eat("(") && !c.digits().is_empty() && c.eat(")") && c.peek() != '^')
            || "_<".contains(c.peek())
        {
            return Err(c.point(c.at, parent_term()));
        }
        self.run_together |= found.run_together;
        self.items.push(Item {
            species,
            orbitals,
            particles: found.particles,
            flag: found.flag,
            at,
            counted,
        });
        Ok(())
    }

    /// `3p>5`, after a semicolon.
    fn condition(&mut self, c: &mut Cursor) -> Result<()> {
        c.skip_blanks();
        let at = c.at;
        let [orbital] = orbitals(c, false)?[..] else {
            return Err(c.point(at, invalid!("a condition is on one subshell, like 3p>5")));
        };
        c.skip_blanks();
        let relation = [">=", "<=", ">", "<", "="].into_iter().find(|relation| c.eat(relation));
        let relation =
            relation.ok_or_else(|| c.expected("a condition after the semicolon, like 3p>5"))?;
        c.skip_blanks();
        let bound = u32::try_from(c.number()?).unwrap_or(u32::MAX);
        self.conditions.push((orbital, Condition { subshell: orbital.subshell, relation, bound }));
        Ok(())
    }
}

fn parent_term() -> crate::Error {
    invalid!(
        "this is a parent term or a coupling, which selects some of the levels: jcount counts \
         whole configurations, so leave it out if you want them all"
    )
}

/// What comes before an occupation: a j, a subshell, a whole shell, or a list in brackets.
fn subshells(c: &mut Cursor) -> Result<Vec<Orbital>> {
    let at = c.at;
    if c.peek() == '^' || c.look(is_parent_term) {
        return Err(c.point(at, parent_term()));
    }
    let bracket = c.eat("(");
    if !bracket && !c.peek().is_ascii_alphanumeric() && !"[-½ε".contains(c.peek()) {
        return Err(c.expected("a shell, like (9/2)^4 or 3d6"));
    }
    c.skip_blanks();
    let is_number = c.look(|c| {
        let digits = c.eat("-") | !c.digits().is_empty();
        c.peek() == '½' || (digits && !c.peek().is_ascii_alphabetic() && !"[*".contains(c.peek()))
    });
    let found = if is_number {
        vec![bare_j(c)?]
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
        let mut found = orbitals(c, bracket)?;
        while bracket && {
            c.take_while(|c| " +,".contains(c));
            c.peek().is_ascii_alphanumeric() || c.peek() == '['
        } {
            found.extend(orbitals(c, true)?);
        }
        found
    };
    if bracket {
        c.skip_blanks();
        c.require(")")?;
    }
    Ok(found)
}

/// `(4F)`, `(3P*)`, `(a2D)`, `(^4F)` and the like.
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

fn bare_j(c: &mut Cursor) -> Result<Orbital> {
    let at = c.at;
    let mut text = c.take_while(|c| c.is_ascii_digit() || "-½".contains(c));
    if "/.,".contains(c.peek()) && c.ahead(1).is_ascii_digit() {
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

/// The highest n for each l, from a list like `5s,4p,3d`.
pub fn active_set(text: &str) -> Result<Vec<Subshell>> {
    let mut c = Cursor::new(text)?;
    let mut found = Vec::new();
    while found.is_empty() || !c.at_end() {
        c.take_while(|c| " ,".contains(c));
        let at = c.at;
        for orbital in orbitals(&mut c, false)? {
            match orbital.subshell {
                Subshell { n: Some(..=limits::L), twice_j: None, .. } => {
                    found.push(orbital.subshell)
                }
                Subshell { n: Some(n), twice_j: None, .. } => {
                    return Err(c.point(
                        at,
                        too_large!("n = {n} is too large: the limit is {}", limits::L),
                    ));
                }
                _ => {
                    return Err(c.point(
                        at,
                        invalid!("an active set gives the highest n for each l, like 5s,4p,3d"),
                    ));
                }
            }
        }
        if c.take_while(|c| " ,".contains(c)).is_empty() && !c.at_end() {
            return Err(c.expected("a comma"));
        }
    }
    Ok(found)
}
