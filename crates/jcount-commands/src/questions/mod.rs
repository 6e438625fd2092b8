//! A file for each question. Its `Question` declares the options, and its `answer` passes each to
//! the library's builder.
//!
//! To add an option, give the builder its method, add an `Opt` and a line of `answer` here, and add
//! the keyword to Python's signature. The flag, its help and the page's input follow by themselves.

mod ci;
mod csfs;
mod formula;
mod levels;
mod lines;
mod parentage;
mod shared;
mod space;
mod spins;
mod terms;
mod verify;
mod wigner;

use crate::question::Question;

/// Every question, in the order of `--help`.
pub const QUESTIONS: [&Question; 13] = [
    &levels::LEVELS,
    &levels::STATES,
    &terms::TERMS,
    &lines::LINES,
    &csfs::CSFS,
    &space::SPACE,
    &ci::CI,
    &spins::SPINS,
    &parentage::ENERGIES,
    &parentage::CFP,
    &formula::FORMULA,
    &wigner::WIGNER,
    &verify::VERIFY,
];

/// The question of this name.
pub fn question(name: &str) -> Option<&'static Question> {
    QUESTIONS.into_iter().find(|question| question.name == name)
}
