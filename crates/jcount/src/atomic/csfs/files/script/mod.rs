//! Finds the runs of GRASP's generator in a shell script.
//!
//! A script is a program, and it is never run. Reading it gives exactly the runs that bash would make
//! if no program fails, or else a refusal that names the line which stands in the way. `syntax/`
//! parses the script, and `shell/` follows its commands. The programs of GRASP are in `shell/programs.rs`.

mod shell;
mod syntax;

pub use shell::{Run, names_generator};

use super::source::Neighbours;
use crate::Result;
use crate::work::invalid;
use shell::{Findings, Shell};
use syntax::{Parser, from_csh};

/// The runs of the script `name`, of which there is at least one, and notes on what they leave out.
pub fn read(text: &str, name: &str, neighbours: Neighbours) -> Result<(Vec<Run>, Vec<String>)> {
    let first_line = text.lines().next().and_then(|line| line.strip_prefix("#!")).unwrap_or("");
    let is_csh = first_line.split_whitespace().any(|word| word.ends_with("csh"));
    // The first line may turn on `set -e`, as in `#!/bin/bash -e`.
    let is_strict = first_line.split_whitespace().any(|word| {
        word.strip_prefix('-').is_some_and(|flags| !flags.starts_with('-') && flags.contains('e'))
    });
    let text = if is_csh { from_csh(text) } else { text.into() };
    let text = if is_strict { format!("set -e {text}") } else { text };
    let (mut parser, mut shell) = (Parser::new(&text), Shell::new(name, neighbours));
    while shell.jump.is_none() {
        match parser.next_commands().map_err(|error| error.at_line(name, parser.line))? {
            Some(list) => shell.list(&list)?,
            None => break,
        }
    }
    let last_line = shell.line;
    let (Findings { runs, missing, unread, reduction }, neighbours) =
        (shell.findings, shell.neighbours);
    let lost = |(line, file): &(u64, String)| {
        format!(
            "the run on line {line} of {name} takes its answers from {file}, which {}",
            neighbours.why_missing()
        )
    };
    if runs.is_empty() {
        return Err(match missing.first() {
            Some(first) => invalid!("{}", lost(first)),
            None => {
                invalid!("the script ends without having run rcsfgenerate").at_line(name, last_line)
            }
        });
    }
    let mut notes: Vec<_> =
        missing.iter().map(|own| format!("{}. That run is left out", lost(own))).collect();
    notes.extend(unread.map(|line| {
        format!(
            "line {line} of {name} brings in commands that cannot be read here: they are taken only \
             to set variables"
        )
    }));
    notes.extend(parser.false_ends.first().map(|line| {
        format!(
            "line {line} of {name} does not end its here-document, because of the blanks around it: \
             as in bash, the lines after it are input and not commands"
        )
    }));
    notes.extend(reduction.map(|line| {
        format!(
            "line {line} of {name} runs rcsfinteract, which keeps only some of the CSFs: these \
             counts are of the lists as they are generated"
        )
    }));
    Ok((runs, notes))
}
