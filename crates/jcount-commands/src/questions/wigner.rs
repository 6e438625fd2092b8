//! `wigner`: exact coupling coefficients.

use crate::answer::{Answer, Kind};
use crate::host::Host;
use crate::option::Kind::{Choice, Number};
use crate::option::{Many, Opt};
use crate::question::{Given, Question};
use crate::refusal::Failure;
use crate::symbol::{Coefficient, SYMBOLS, Symbol};

pub const WIGNER: Question = Question {
    name: "wigner",
    about: "Give a 3j, 6j, 9j, Clebsch-Gordan or Dunlap-Judd coefficient exactly",
    examples: "  jcount wigner 6j 1 1 1 1 1 1
  jcount wigner cg 1/2 -1/2 5/2 3/2 3 1

3j takes j1 j2 j3 m1 m2 m3, and 6j and 9j their angular momenta row by row.
cg takes j1 m1 j2 m2 J M, and has the Condon-Shortley phase. dunlap-judd takes a b k.",
    own: &[&[
        Opt::new("symbol", Choice(&SYMBOLS), "Kind")
            .argument(Many::No)
            .value("SYMBOL", "6j")
            .help("The kind of coefficient"),
        Opt::new("numbers", Number, "Arguments")
            .argument(Many::Words)
            .value("NUMBERS", "1")
            .help("Its arguments"),
    ]],
    complete: &[&["symbol"]],
    answer,
    ..Question::PLAIN
};

fn answer(given: &mut Given, _: &dyn Host) -> Result<Answer, Failure> {
    let symbol = Symbol::named(&given.get::<String>("symbol")?.unwrap_or_default())?;
    let numbers = given.each("numbers")?;
    let coefficient = Coefficient::new(symbol, &numbers)?;
    given.notes.extend(symbol.note(&numbers));
    Ok(Kind::Symbol(coefficient).into())
}
