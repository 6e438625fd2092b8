//! Term symbols, and the other labels that say how some subshells of a configuration are coupled.
//!
//! Every angular momentum here is held doubled, so that half-integers are exact.

use std::fmt;

use crate::text::{ATOMIC_LETTERS, l_letter};
use crate::{HalfInt, Parity};

/// What tells one copy of a repeated term from the others: the a of `a2D`, or the last 2 of `2D2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tag {
    Letter(char),
    Index(u64),
}

/// The quantum numbers that a label gives, apart from its parity and its total J.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coupling {
    /// A term, `(4F)`.
    LS { twice_s: u64, twice_l: u64, tag: Option<Tag> },
    /// The total L with every S, as the `G` of `2p (2P*) 4f G` gives it.
    LK { twice_l: u64 },
    /// The J of two neighbouring runs of subshells, `(7/2,1/2)`.
    JJ([u64; 2]),
    /// Brackets around some subshells, which give nothing but their J: `[3s 3p]<1>`.
    Bracket,
}

/// The label of a parent, as it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term {
    pub coupling: Coupling,
    pub parity: Option<Parity>,
    pub twice_j: Option<u64>,
}

/// The symbol of the term with twice this S and L: `4F`, or `2[21]` past the alphabet.
pub fn symbol((twice_s, twice_l): (u64, u64)) -> String {
    format!("{}{}", twice_s + 1, capital(twice_l))
}

pub fn capital(twice_l: u64) -> String {
    match twice_l % 2 {
        0 => l_letter(twice_l / 2, ATOMIC_LETTERS).to_uppercase(),
        _ => format!("[{twice_l}/2]"),
    }
}

/// Twice each angular momentum that two can couple to, by the triangle rule.
pub fn coupled(a: u64, b: u64) -> impl Iterator<Item = u64> + Clone {
    (a.abs_diff(b)..=a + b).step_by(2)
}

impl Term {
    /// Whether S and L are still good quantum numbers, which they are not once a J is given.
    pub fn keeps_ls(&self) -> bool {
        self.twice_j.is_none() && !matches!(self.coupling, Coupling::JJ(_))
    }

    /// The label as it stands in a configuration, after the last of its subshells.
    pub fn written(&self) -> String {
        self.enclosed(self.to_string())
    }

    /// The label in the markup of a caption, with its multiplicity raised and its J lowered.
    pub fn markup(&self) -> String {
        let j = self.twice_j.map_or(String::new(), |j| format!("_{{{}}}", HalfInt(j.into())));
        self.enclosed(self.label(|multiplicity| format!("^{{{multiplicity}}}"), "°") + &j)
    }

    fn enclosed(&self, label: String) -> String {
        match self.coupling {
            Coupling::LS { .. } => format!("({label})"),
            Coupling::Bracket => format!("]{label}"),
            Coupling::LK { .. } | Coupling::JJ(_) => label,
        }
    }

    /// The label without its J. The caller says how to write a multiplicity and odd parity.
    fn label(&self, multiplicity: fn(u64) -> String, odd: &str) -> String {
        let name = match self.coupling {
            Coupling::LS { twice_s, twice_l, tag } => {
                let name = multiplicity(twice_s + 1) + &capital(twice_l);
                match tag {
                    Some(Tag::Letter(letter)) => format!("{letter}{name}"),
                    Some(Tag::Index(index)) => format!("{name}{index}"),
                    None => name,
                }
            }
            Coupling::LK { twice_l } => capital(twice_l),
            Coupling::JJ([a, b]) => format!("({},{})", HalfInt(a.into()), HalfInt(b.into())),
            Coupling::Bracket => return String::new(),
        };
        name + self.parity.map_or("", |parity| if parity == Parity::Odd { odd } else { "e" })
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.label(|multiplicity| multiplicity.to_string(), "*"))?;
        self.twice_j.map_or(Ok(()), |twice| write!(f, "<{}>", HalfInt(twice.into())))
    }
}
