//! `energies` and `cfp`: one j shell in detail.

use jcount::{Cfp, Energies, System};

use super::shared::{BOSONS, filtered, statistics, system};
use crate::answer::Answer;
use crate::host::Host;
use crate::option::Kind::{Number, Switch, Text};
use crate::option::{Many, Opt};
use crate::question::{Given, Question};
use crate::refusal::Failure;

pub const ENERGIES: Question = Question {
    name: "energies",
    about: "Give the mean energy of each J in one j shell, exactly, in terms of the pair energies",
    examples: r#"  jcount energies "(7/2)^3"
  jcount energies "(7/2)^3" --pairs 0=-3.11,2=-1.586,4=-0.358,6=0.079
  jcount energies "(9/2)^3" --matrix -J 9/2

V_L projects on the pair spin L, and is summed over all pairs, each taken once."#,
    own: &[
        SHELL,
        &[
            Opt::new("pairs", Text, "Pair energies")
                .value("L=V,...", "0=-3.11,2=-1.586")
                .help("The energy of each pair spin L; decimals are exact, and one that is not given is 0"),
            Opt::new("matrix", Switch, "Matrices")
                .help("Give the matrices between the levels of each J, in place of their traces"),
        ],
    ],
    filters: &["J", "L", "plot"],
    complete: &[&["shell"], &["j", "n"]],
    answer: energies,
    ..Question::PLAIN
};

pub const CFP: Question = Question {
    name: "cfp",
    about: "Give the exact coefficients of fractional parentage of one j shell",
    examples: r#"  jcount cfp "(5/2)^3"
  jcount cfp -j 2 -N 4 --bosons -J 2

The parent (v1, J1, index1) is coupled first, and the new particle last."#,
    own: &[SHELL],
    filters: &["J"],
    answer: cfp,
    ..ENERGIES
};

const SHELL: &[Opt] = &[
    Opt::new("shell", Text, "Shells")
        .argument(Many::Phrase)
        .value("SHELL", "(7/2)^3")
        .help(r#"One j shell, like "(9/2)^4""#),
    Opt::new("j", Number, "Spin j").value("j", "7/2").help("The j of the shell, in place of SHELL"),
    Opt::new("n", Number, "Particles").value("N", "3").help("The particles in that shell"),
    BOSONS,
];

fn shell(given: &mut Given, host: &dyn Host) -> Result<System, Failure> {
    match given.get("j")?.zip(given.get("n")?) {
        Some((j, n)) => Ok(System::shell(j, n, statistics(given))?),
        None => system(given, "shell", host),
    }
}

fn energies(given: &mut Given, host: &dyn Host) -> Result<Answer, Failure> {
    let energies = Energies::of(&shell(given, host)?);
    let energies = given.try_set(energies, "pairs", |own, pairs: String| own.pairs(&pairs))?;
    let view = if given.is_on("matrix") { Energies::matrix } else { Energies::count };
    filtered(given, host, |filter, control| view(&energies.filter(filter).control(control)))
}

fn cfp(given: &mut Given, host: &dyn Host) -> Result<Answer, Failure> {
    let cfp = Cfp::of(&shell(given, host)?);
    filtered(given, host, |filter, control| cfp.filter(filter).control(control).count())
}
