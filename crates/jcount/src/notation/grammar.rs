//! The sequence of cores, items and conditions in a text.

use super::cursor::Cursor;
use super::item::{Item, check_final_term, shares_n};
use super::occupation::Flag;
use super::orbital::{Orbital, orbitals};
use super::term::parent;
use super::{occupation, other_names};
use crate::Result;
use crate::system::{Condition, Core, Species, Term};
use crate::work::invalid;

/// All that a text holds.
#[derive(Default)]
pub struct Parsed {
    pub core: Option<Core>,
    pub open_core: bool,
    pub items: Vec<Item>,
    pub conditions: Vec<(Orbital, Condition)>,
    /// Each with the number of items before it, and its place in the text.
    pub parents: Vec<(Term, usize, usize)>,
    pub bosons: bool,
}

impl Parsed {
    pub fn read(c: &mut Cursor, bosons: bool) -> Result<Parsed> {
        let mut parsed = Parsed { bosons, ..Parsed::default() };
        let mut species = None;
        loop {
            // NIST marks a doubtful assignment with a question mark.
            let doubtful = !parsed.items.is_empty();
            c.take_while(|c| " .,·".contains(c) || (c == '?' && doubtful));
            if c.at_end() {
                break;
            }
            let at = c.at;
            if let Some(term) = parent(c) {
                parsed.parents.push((term, parsed.items.len(), at));
                continue;
            }
            if !parsed.parents.is_empty() {
                check_final_term(c)?;
            }
            other_names::check_orbital(c)?;
            if let Some(named) = species_prefix(c) {
                species = Some(named);
                parsed.after_species(c, species)?;
            } else if c.eat("bosons") {
                parsed.bosons = true;
            } else if c.eat(";") {
                parsed.condition(c)?;
            } else if !parsed.core(c)? {
                parsed.item(c, species)?;
            }
        }
        if parsed.items.is_empty() && parsed.core.is_none() {
            return Err(c.expected("a system, like (9/2)^4 or 3d6 4s2"));
        }
        Ok(parsed)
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
        // In `[He]i2`, the i has electrons of its own. In `[He]i2p6` it has none.
        let is_subshell = c.look(|c| {
            c.eat("i")
                && (c.peek() == '^' || !c.digits().is_empty() && !c.peek().is_ascii_alphabetic())
        });
        let flag = if is_subshell { None } else { occupation::status(c) };
        (self.core, self.open_core) = (core, flag == Some(Flag::Active));
        Ok(true)
    }

    fn item(&mut self, c: &mut Cursor, species: Option<Species>) -> Result<()> {
        if let Some(before) = self.items.last().filter(|_| c.look(shares_n)) {
            let mut item = Item::read(c, species)?;
            item.orbitals[0].subshell.n = before.orbitals[0].subshell.n;
            self.items.push(item);
            return Ok(());
        }
        match Item::group(c, species)? {
            Some(items) => self.items.extend(items),
            None => self.items.push(Item::read(c, species)?),
        }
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
