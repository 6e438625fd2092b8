//! `verify`: the paper's identities, checked.

use jcount::{Span, Verify};

use crate::answer::{Answer, Kind};
use crate::host::Host;
use crate::option::Kind::{Number, Text};
use crate::option::{Many, Opt};
use crate::question::{Given, Question};
use crate::refusal::Failure;

pub const VERIFY: Question = Question {
    name: "verify",
    about: "Check the paper's identities in exact arithmetic",
    examples: "  jcount verify
  jcount verify ninej -j 9/2
  jcount verify sixj-modular rosensteel-rowe -j 1/2..21/2",
    own: &[&[
        Opt::new("names", Text, "Identities")
            .argument(Many::Words)
            .value("NAME", "sixj")
            .help("Identities to show in full, like sixj, ninej-total or dunlap-judd [default: a line for every one]"),
        Opt::new("j", Number, "Spin j")
            .value("j", "1/2..9/2")
            .help("One j, or the range LO..HI [default: 1/2..25/2 for sum rules, 1/2..199/2 for counts]"),
    ]],
    answer,
    ..Question::PLAIN
};

fn answer(given: &mut Given, host: &dyn Host) -> Result<Answer, Failure> {
    let verify = given.set(Verify::new(), "names", |verify, name: String| verify.rule(&name))?;
    let verify = given.set::<_, Span>(verify, "j", Verify::j)?;
    Ok(Kind::Verification(verify.control(host.control()).run()?).into())
}
