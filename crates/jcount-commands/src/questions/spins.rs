//! `spins`: clusters and rings of distinguishable spins.

use jcount::Spins;

use super::shared::filtered;
use crate::answer::Answer;
use crate::host::Host;
use crate::option::Kind::{Number, Switch, Text};
use crate::option::{Many, Opt};
use crate::question::{Given, Question};
use crate::refusal::Failure;

pub const SPINS: Question = Question {
    name: "spins",
    about: "Count the multiplets of each total spin S in a cluster or a ring of distinguishable spins",
    examples: "  jcount spins 30x5/2
  jcount spins 8x2 4x3/2 -S 10
  jcount spins 28x1/2 --ring -k 0 -S 0

In each row, count is the multiplets of spin S, and states those that have M = S.",
    own: &[&[
        Opt::new("cluster", Text, "Spins")
            .argument(Many::Phrase)
            .value("SPINS", "8x1/2")
            .help("How many spins there are of each size, like 30x5/2"),
        Opt::new("ring", Switch, "On a ring, by momentum")
            .help("Split N equal spins on a ring by their momentum 2πk/N"),
        Opt::new("k", Number, "Only this k")
            .value("k", "0")
            .help("Keep only this momentum, from 0 to N - 1"),
    ]],
    filters: &["S", "total", "plot"],
    complete: &[&["cluster"]],
    answer,
    ..Question::PLAIN
};

fn answer(given: &mut Given, host: &dyn Host) -> Result<Answer, Failure> {
    let spins: Spins = given.each::<String>("cluster")?.join(" ").parse()?;
    let spins = given.switch(spins, "ring", Spins::ring);
    let spins = given.set(spins, "k", Spins::k)?;
    filtered(given, host, |filter, control| spins.filter(filter).control(control).count())
}
