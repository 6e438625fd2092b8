//! `formula`: closed forms that hold for every j.

use jcount::Formula;

use super::shared::{BOSONS, statistics};
use crate::answer::{Answer, Kind};
use crate::host::Host;
use crate::option::Kind::{Choice, Number};
use crate::option::{Many, Opt};
use crate::question::{Given, Question};
use crate::refusal::{Failure, refuse};

const QUANTITIES: &[(&str, &str)] =
    &[("levels", "Levels, Q(J)"), ("states", "States, P(M)"), ("total", "Total levels")];

pub const FORMULA: Question = Question {
    name: "formula",
    about: "Derive and prove the closed form for N particles in one j shell",
    examples: "  jcount formula levels -N 5
  jcount formula total -N 6 --format latex
  jcount formula states -N 4 --bosons --format python",
    own: &[&[
        Opt::new("quantity", Choice(QUANTITIES), "Quantity")
            .argument(Many::No)
            .value("QUANTITY", "levels")
            .help("What the formula gives: Q(J), P(M), or the total number of levels"),
        Opt::new("n", Number, "Particles").value("N", "4").help("The number of particles"),
        BOSONS,
    ]],
    complete: &[&["quantity", "n"]],
    interpret: Some(number_alone),
    answer,
    ..Question::PLAIN
};

/// In `formula 4`, the argument can only be N.
fn number_alone(given: &mut Given) -> Result<(), Failure> {
    if given.peek("quantity").iter().any(|own| own.text().parse::<u64>().is_ok()) && !given.has("n")
    {
        let n = given.remove("quantity");
        given.give_named("n", n);
    }
    Ok(())
}

fn answer(given: &mut Given, _: &dyn Host) -> Result<Answer, Failure> {
    let derive = match given.get::<String>("quantity")?.unwrap_or_default().as_str() {
        "levels" => Formula::levels_of,
        "states" => Formula::states_of,
        "total" => Formula::total_of,
        other => {
            return refuse(format!(
                "{other:?} is not a formula: choose from levels, states, total"
            ));
        }
    };
    let formula = derive(given.get("n")?.unwrap_or(0), statistics(given))?;
    Ok(Kind::Formula(formula, Default::default()).into())
}
