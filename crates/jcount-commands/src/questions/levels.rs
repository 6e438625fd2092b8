//! `levels` and `states`: Q(J) and P(M) of shells and configurations, and sweeps over j and N.

use jcount::door::SWEEP;
use jcount::{Query, Span, Statistics, Sweep, System};

use super::shared::{BOSONS, JJ, LIST_FILE, MOMENTS, STATISTICAL, filtered, statistics, system};
use crate::answer::Answer;
use crate::host::Host;
use crate::option::Kind::{Choice, Configurations, Number, Switch};
use crate::option::{Many, Opt};
use crate::question::{Given, Question};
use crate::refusal::Failure;

pub const LEVELS: Question = Question {
    name: "levels",
    about: "Count the levels of each total angular momentum, Q(J)",
    examples: r#"  jcount levels "(9/2)^4"
  jcount levels "[Xe] 4f7 5d" -J 0..4
  jcount levels "3d7.(4F).4s"
  jcount levels "3*4 | 3d3 4s" --by-configuration --total
  jcount levels -j 7/2 -N 4 --seniority
  jcount levels -j 3/2..41/2 -N 4 -J 0
  jcount levels "(s d g)^8" --bosons
  jcount levels "(15/2)^8" --statistical
  jcount levels -j 999999999/2 -N 1000 --missing
  jcount levels -j 999999999/2 -N 20 --total

(5/2)^4 is four identical fermions. For four distinguishable spins, use the command spins: 4x5/2."#,
    own: &[
        OPTIONS,
        &[
            Opt::new("seniority", Switch, "By seniority")
                .help("Split the levels of one open shell by seniority"),
            Opt::new("missing", Switch, "Only the J that never occur")
                .help("List the J up to Jmax that have no level, in place of the counts"),
        ],
    ],
    filters: &["J", "parity", "total", "plot"],
    complete: &[&["system"], &["j", "n"], &["input"]],
    answer: |given, host| answer(given, host, System::levels, Sweep::levels),
    ..Question::PLAIN
};

pub const STATES: Question = Question {
    name: "states",
    about: "Count the states of each projection, P(M)",
    examples: r#"  jcount states "(7/2)^3 (5/2)^2"
  jcount states -j 2 -N 6 --bosons -M -2..2"#,
    own: &[OPTIONS],
    filters: &["M", "parity", "total", "plot"],
    answer: |given, host| answer(given, host, System::states, Sweep::states),
    ..LEVELS
};

const METHODS: &[(&str, &str)] =
    &[("auto", ""), ("closed-form", ""), ("product", ""), ("recurrence", ""), ("enumerate", "")];

const OPTIONS: &[Opt] = &[
    Opt::new("system", Configurations, "Shells")
        .argument(Many::Phrase)
        .value("SYSTEM", "(9/2)^4")
        .help(r#"Shells or a configuration, like "(9/2)^4", "p:g9/2^2 n:g9/2^3", "[Ar] 3d6 4s2", "3d7.(4F).4s", "2*7 3*1" or "3d8 | 3d7 4s""#),
    Opt::new("j", Number, "Spin j")
        .value("j", "9/2")
        .help("The j of one shell, in place of SYSTEM; a range LO..HI makes a sweep"),
    Opt::new("n", Number, "Particles").value("N", "4").help("The particles in that shell, or a range"),
    LIST_FILE,
    Opt::new("by_configuration", Switch, "By configuration")
        .help("Split a list or a supershell by nl configuration; with --total, each has one row"),
    BOSONS,
    JJ,
    Opt::new("method", Choice(METHODS), "Method")
        .value("METHOD", "product")
        .by_default("auto")
        .help("The algorithm for j shells"),
    Opt::new("approx", Switch, "Smooth form, for four fermions")
        .help("Add the paper's smooth form for four fermions, with its error and the bound on it"),
    STATISTICAL,
    MOMENTS,
];

fn answer(
    given: &mut Given,
    host: &dyn Host,
    query: fn(&System) -> Query<'_>,
    sweep: fn(Span, Span, Statistics) -> Sweep,
) -> Result<Answer, Failure> {
    let is_range = |name| given.peek(name).iter().any(|value| value.text().contains(".."));
    if (is_range("j") || is_range("n"))
        && let Some((j, n)) = given.get("j")?.zip(given.get("n")?)
    {
        given.asked(Some(SWEEP)).check_exclusions()?;
        let sweep = sweep(j, n, statistics(given));
        let sweep = given.set(sweep, "method", Sweep::method)?;
        let sweep = given.switch(sweep, "seniority", Sweep::seniority);
        let sweep = given.switch(sweep, "missing", Sweep::missing);
        let sweep = given.switch(sweep, "moments", Sweep::moments);
        return filtered(given, host, |filter, control| {
            sweep.filter(filter).control(control).count()
        });
    }
    let system = match given.get("j")?.zip(given.get("n")?) {
        Some((j, n)) => System::shell(j, n, statistics(given))?,
        None => system(given, "system", host)?,
    };
    let query = given.set(query(&system), "method", Query::method)?;
    let query = given.switch(query, "seniority", Query::seniority);
    let query = given.switch(query, "by_configuration", Query::by_configuration);
    let query = given.switch(query, "approx", Query::approx);
    let query = given.switch(query, "missing", Query::missing);
    let query = given.switch(query, "moments", Query::moments);
    let query = given.switch(query, "statistical", Query::statistical);
    filtered(given, host, |filter, control| query.filter(filter).control(control).count())
}
