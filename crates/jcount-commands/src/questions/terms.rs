//! `terms`: the LS terms of a configuration.

use jcount::Terms;

use super::shared::{LIST_FILE, filtered, system};
use crate::answer::Answer;
use crate::host::Host;
use crate::option::Kind::{Configurations, Number, Switch};
use crate::option::{Many, Opt};
use crate::question::{Given, Question};
use crate::refusal::Failure;

pub const TERMS: Question = Question {
    name: "terms",
    about: "Count the LS terms of a configuration",
    examples: r#"  jcount terms "3d3 4s"
  jcount terms "3d7.(4F).4p" --levels
  jcount terms 4f7 --seniority
  jcount terms 4f7 -S 3/2 --total
  jcount terms -l 7/2 -N 6"#,
    own: &[&[
        Opt::new("configuration", Configurations, "Configuration")
            .argument(Many::Phrase)
            .value("CONFIGURATION", "3d3")
            .help(r#"Whole nl subshells or supershells, like "3d6 4s2" or "(3d+4s)3 4p""#),
        LIST_FILE,
        Opt::new("levels", Switch, "Split by J").help("Split each term by J"),
        Opt::new("l", Number, "l of one orbit")
            .value("l", "2")
            .help("The l of one orbit of spin-1/2 fermions, which may be a half-integer"),
        Opt::new("n", Number, "Particles").value("N", "3").help("The particles in that orbit"),
        Opt::new("seniority", Switch, "By seniority")
            .help("Split the terms of one open subshell by seniority"),
    ]],
    filters: &["J", "L", "S", "parity", "total", "plot"],
    complete: &[&["configuration"], &["l", "n"], &["input"]],
    answer,
    ..Question::PLAIN
};

fn answer(given: &mut Given, host: &dyn Host) -> Result<Answer, Failure> {
    let terms = match given.get("l")?.zip(given.get("n")?) {
        Some((l, n)) => Terms::shell(l, n)?,
        None => Terms::of(&system(given, "configuration", host)?),
    };
    let terms = given.switch(terms, "seniority", Terms::seniority);
    let terms = given.switch(terms, "levels", Terms::levels);
    filtered(given, host, |filter, control| terms.filter(filter).control(control).count())
}
