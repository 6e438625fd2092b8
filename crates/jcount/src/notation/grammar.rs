//! Reads a text from left to right, as a sequence of cores, items, labels of parents and conditions.

use super::cursor::Cursor;
use super::item::{Item, check_final_term, shares_n};
use super::occupation::Flag;
use super::orbital::{Orbital, Plus, orbitals};
use super::{occupation, other_names, species, term};
use crate::system::{Condition, Core, Relation, Species, Term};
use crate::work::invalid;
use crate::{Result, Statistics};

/// The label of a parent, at its place in the text.
pub struct Label {
    pub term: Term,
    pub at: usize,
    /// Where the innermost brackets with a J open that hold the label, or end with it; 0 if none do.
    pub scope: usize,
}

/// The word `bosons` or `fermions`, at its place in the text.
#[derive(Clone, Copy)]
pub struct Word {
    pub statistics: Statistics,
    pub at: usize,
}

impl Word {
    /// Reads one, if it comes next. A single particle may have it in the singular.
    fn read(c: &mut Cursor) -> Option<Word> {
        let (at, stems) =
            (c.at, [("boson", Statistics::Bosons), ("fermion", Statistics::Fermions)]);
        let (_, statistics) = stems.into_iter().find(|(stem, _)| c.eat(stem))?;
        c.eat("s");
        Some(Word { statistics, at })
    }
}

/// Brackets around several items, as in `[(3d9<3/2>.4s)<2>.4p].6f`.
struct Brackets {
    close: usize,
    /// The [`Label::scope`] of what stands in them.
    scope: usize,
}

/// All that one configuration holds, before `meaning.rs` has settled how to read it.
#[derive(Default)]
pub struct Parsed {
    pub core: Option<Core>,
    pub open_core: bool,
    pub items: Vec<Item>,
    pub conditions: Vec<(Orbital, Condition)>,
    pub labels: Vec<Label>,
    pub words: Vec<Word>,
}

impl Parsed {
    pub fn read(c: &mut Cursor) -> Result<Parsed> {
        let mut parsed = Parsed::default();
        let (mut species, mut open) = (None, Vec::<Brackets>::new());
        loop {
            // NIST marks a doubtful assignment with a question mark.
            let doubtful = !parsed.items.is_empty();
            c.take_while(|c| " .,·".contains(c) || (c == '?' && doubtful));
            if c.at_end() {
                break;
            }
            let (at, scope) = (c.at, open.last().map_or(0, |brackets| brackets.scope));
            if open.pop_if(|brackets| brackets.close == at).is_some() {
                c.at += 1;
                parsed.labels.extend(term::bracket_j(c).map(|term| Label { term, at, scope }));
                continue;
            }
            if let Some(term) = parsed.label(c) {
                parsed.labels.push(Label { term, at, scope });
                continue;
            }
            if let Some(brackets) = c.look(|c| brackets(c, scope)) {
                open.push(brackets);
                c.at += 1;
                continue;
            }
            if !parsed.labels.is_empty() {
                check_final_term(c)?;
            }
            other_names::check_orbital(c)?;
            if let Some((named, close)) = c.look(species_inside) {
                species = Some(named);
                // With an occupation the brackets are one item. Without one, they only group.
                if matches!(c.char_at(close + 1), '^' | '-' | '0'..='9') {
                    parsed.items.push(Item::read(c, species)?);
                } else {
                    open.push(Brackets { close, scope });
                    c.at += 1;
                }
            } else if let Some(named) = species::prefix(c) {
                species = Some(named);
                parsed.after_species(c, species)?;
            } else if let Some(word) = Word::read(c) {
                parsed.words.push(word);
            } else if c.eat(";") {
                parsed.condition(c)?;
            } else if !parsed.core(c)? {
                parsed.item(c, species)?;
            }
        }
        if let Some(brackets) = open.last() {
            return Err(c.point(brackets.close, invalid!("this bracket closes inside an item")));
        }
        if parsed.items.is_empty() && parsed.core.is_none() {
            return Err(c.expected("a system, like (9/2)^4 or 3d6 4s2"));
        }
        Ok(parsed)
    }
}

/// The brackets that open here, if they have a J or hold others that do. Any other brackets are
/// part of an item.
fn brackets(c: &mut Cursor, scope: usize) -> Option<Brackets> {
    let (start, mut depth, mut holds_j) = (c.at, 0, false);
    while "([".contains(c.char_at(start)) && !c.at_end() {
        let next = c.peek();
        c.at += 1;
        depth += i32::from("([".contains(next)) - i32::from(")]".contains(next));
        let has_j = ")]".contains(next) && c.look(term::bracket_j).is_some();
        if depth == 0 {
            // `[d]<5/2>` and `[21]<41/2>` are one subshell with its j.
            let inside = c.between(start + 1, c.at - 1);
            let has_j = has_j && inside.len() > 1 && inside.parse::<u64>().is_err();
            let scope = if has_j { start } else { scope };
            let is_match = (c.char_at(start) == '(') == (next == ')');
            return (is_match && (has_j || holds_j)).then_some(Brackets { close: c.at - 1, scope });
        }
        holds_j |= has_j;
    }
    None
}

/// The species that is named first inside the brackets that open here, as in `(πh11/2)^2`, and the
/// place where they close.
fn species_inside(c: &mut Cursor) -> Option<(Species, usize)> {
    let (start, mut depth) = (c.at, 0);
    "([".contains(c.peek()).then(|| c.take_while(|c| "([ ".contains(c)))?;
    let named = species::prefix_in_brackets(c)?;
    c.at = start;
    while !c.at_end() {
        depth += i32::from("([".contains(c.peek())) - i32::from(")]".contains(c.peek()));
        if depth == 0 {
            let is_match = (c.char_at(start) == '(') == (c.peek() == ')');
            return is_match.then_some((named, c.at));
        }
        c.at += 1;
    }
    None
}

impl Parsed {
    /// Reads the label of a parent, if one comes next. A pair of J or a lone capital is one only
    /// where it cannot be a shell.
    fn label(&self, c: &mut Cursor) -> Option<Term> {
        term::ls_term(c).or_else(|| {
            let last = self.items.last()?;
            let follows_electron = last.occupation.particles == 1
                && matches!(last.orbitals[..], [Orbital { capital: Some(false), .. }]);
            let may_be_l = follows_electron || !self.labels.is_empty();
            let pair = last.orbitals[0].subshell.l.and_then(|_| term::pair_of_j(c));
            pair.or_else(|| may_be_l.then(|| term::total_l(c))?)
        })
    }

    /// Reads what follows the sign of a species: one item, or several in brackets, as in `π(g9/2^2 p1/2^1)`.
    fn after_species(&mut self, c: &mut Cursor, species: Option<Species>) -> Result<()> {
        c.skip_blanks();
        if c.look(|c| brackets(c, 0)).is_some() || c.look(species_inside).is_some() {
            return Ok(());
        }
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

    /// Reads one item, or several in brackets that only group them.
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

    /// Reads a condition such as `3p>5`, after its semicolon.
    fn condition(&mut self, c: &mut Cursor) -> Result<()> {
        c.skip_blanks();
        let at = c.at;
        let [orbital] = orbitals(c, Plus::IsSign)?[..] else {
            return Err(c.point(at, invalid!("a condition is on one subshell, like 3p>5")));
        };
        c.skip_blanks();
        let relation = Relation::ALL.into_iter().find(|relation| c.eat(relation.symbol()));
        let relation =
            relation.ok_or_else(|| c.expected("a condition after the semicolon, like 3p>5"))?;
        c.skip_blanks();
        let bound = u32::try_from(c.number()?).unwrap_or(u32::MAX);
        self.conditions.push((orbital, Condition { subshell: orbital.subshell, relation, bound }));
        Ok(())
    }
}
