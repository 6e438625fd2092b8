//! `lines`: the lines of a transition array.

use jcount::{Lines, Message, System};

use super::shared::{JJ, filtered, listed_in, written};
use crate::answer::Answer;
use crate::file_kinds::reader_of;
use crate::host::Host;
use crate::option::Kind::{Configurations, File, Text};
use crate::option::{Many, Opt};
use crate::question::{Given, Question};
use crate::refusal::{Failure, named, refuse, suggestions_of};
use crate::value::Value;

pub const LINES: Question = Question {
    name: "lines",
    about: "Count the lines between two configurations, or within one",
    examples: r#"  jcount lines 3d4 "3d3 4p"
  jcount lines "2p6 -> 2p5 3d"
  jcount lines 3d4 3d4 --multipole M1

-J picks by J1."#,
    own: &[&[
        Opt::new("first", Configurations, "Configuration")
            .argument(Many::No)
            .value("FIRST", "3d4")
            .help("A configuration or a list, whose levels have J1; or both ends, with -> between them"),
        Opt::new("second", Configurations, "Second configuration")
            .argument(Many::No)
            .value("SECOND", "3d3 4p")
            .help("One of as many electrons, whose levels have J2"),
        Opt::new("input", File, "List of configurations")
            .repeatable()
            .help("Read an end from a list with one configuration a line; files come after any end that is typed"),
        Opt::new("multipole", Text, "Multipole")
            .value("MULTIPOLE", "M1")
            .by_default("E1")
            .help("Ek or Mk"),
        JJ,
    ]],
    filters: &["J", "total", "plot"],
    complete: &[&["first", "second"], &["input"]],
    on_in_python: &["total"],
    interpret: Some(split_at_arrow),
    answer,
    ..Question::PLAIN
};

/// The ways in which papers and our own headings join the two ends. A bare hyphen needs its blanks,
/// since `2p-` is a subshell.
const ARROWS: [&str; 9] = ["<->", "-->", "->", "=>", "→", "↔", " – ", " — ", " - "];

fn split_at_arrow(given: &mut Given) -> Result<(), Failure> {
    if let ([both @ (Value::Word(_) | Value::Text(_))], []) =
        (given.peek("first"), given.peek("second"))
    {
        let both = both.text().into_owned();
        if let Some((first, second)) = ARROWS.iter().find_map(|arrow| both.split_once(arrow)) {
            given.give_named("first", vec![Value::Text(first.trim().into())]);
            given.give_named("second", vec![Value::Text(second.trim().into())]);
        }
    }
    Ok(())
}

fn answer(given: &mut Given, host: &dyn Host) -> Result<Answer, Failure> {
    let (typed, files) =
        ([given.values("first"), given.values("second")].concat(), given.values("input"));
    if typed.len() + files.len() != 2 {
        let has = format!(", and have {}", typed.len() + files.len());
        return refuse(
            Message::from("lines need two ends, as text or with ").then(named("input")).then(has),
        );
    }
    let mut ends = Vec::new();
    for place in 0..typed.len() {
        ends.push(typed_end(&typed, place, given, host)?);
    }
    for file in &files {
        ends.push(listed_in(file, given, host)?);
    }
    let lines = Lines::between(&ends[0], &ends[1]);
    let lines = given.try_set(lines, "multipole", |lines, own: String| lines.multipole(&own))?;
    filtered(given, host, |filter, control| lines.filter(filter).control(control).count())
}

/// One of the ends that are arguments. It may be a list's name, since `input` cannot put a list first.
fn typed_end(
    all: &[Value],
    place: usize,
    given: &mut Given,
    host: &dyn Host,
) -> Result<System, Failure> {
    let end = &all[place];
    written(&all[place..=place], given, host).or_else(|mut failure| {
        let is_list =
            || reader_of(&end.path(), &host.folder()).is_some_and(|(_, own)| own.name == "input");
        if matches!(end, Value::Word(_)) && is_list() {
            return listed_in(end, given, host);
        }
        // A suggestion that mends this end keeps the other.
        for suggestion in suggestions_of(&mut failure).into_iter().flatten() {
            if let (None, [mended]) = (suggestion.question, &suggestion.arguments[..]) {
                let mut texts: Vec<_> = all.iter().map(|end| end.text().into_owned()).collect();
                texts[place].clone_from(mended);
                suggestion.arguments = texts;
            }
        }
        Err(failure)
    })
}
