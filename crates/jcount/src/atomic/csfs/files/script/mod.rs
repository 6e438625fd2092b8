//! Finds the runs of GRASP's generator in a shell script.
//!
//! A script is a program, and it is never run. Reading it gives exactly the runs that bash would make
//! if no program fails, or else a refusal that names the line which stands in the way. `syntax/`
//! parses the script, and `shell/` follows its commands. The programs of GRASP are in `shell/programs.rs`.

mod shell;
mod syntax;

pub use shell::{Operands, Reducer, Run, names_generator};

use super::source::Neighbours;
use crate::work::{invalid, message};
use crate::{Message, Result};
use shell::{Findings, Shell};
use syntax::{Parser, from_csh};

/// What a script does with GRASP's programs.
pub struct Script {
    /// There is at least one.
    pub runs: Vec<Run>,
    pub reducers: Vec<Reducer>,
    /// Notes on what the runs leave out.
    pub notes: Vec<Message>,
}

pub fn read(text: &str, name: &str, neighbours: Neighbours) -> Result<Script> {
    // The first line names the shell, and may turn on `set -e`, as in `#!/bin/bash -e`.
    let first_line = text.lines().next().and_then(|line| line.strip_prefix("#!")).unwrap_or("");
    let has_word = |fits: fn(&str) -> bool| first_line.split_whitespace().any(fits);
    let mut text =
        if has_word(|word| word.ends_with("csh")) { from_csh(text) } else { text.into() };
    if has_word(|word| word.starts_with('-') && !word.starts_with("--") && word.contains('e')) {
        text.insert_str(0, "set -e ");
    }
    let why_missing = neighbours.why_missing();
    let (mut parser, mut shell) = (Parser::new(&text), Shell::new(name, neighbours));
    while shell.jump.is_none()
        && let Some(list) =
            parser.next_commands().map_err(|error| error.at_line(name, parser.line))?
    {
        shell.list(&list)?;
    }
    let Findings { runs, missing, unread, reducers } = shell.findings;
    let mut missing = missing.into_iter().map(|(line, file)| {
        message!["the generator takes its answers from {file}, which {why_missing}"]
            .at_line(name, line)
    });
    if runs.is_empty() {
        let idle = message!["the script ends without having run rcsfgenerate"];
        return Err(invalid!([missing.next().unwrap_or(idle.at_line(name, shell.line))]));
    }
    let remarks = [
        (
            unread,
            "this brings in commands that cannot be read: they are taken not to affect any run",
        ),
        (
            parser.false_ends.first().copied(),
            "this does not end its here-document, because of the blanks around it: as in bash, the \
             lines after it are input and not commands",
        ),
    ];
    let remarks =
        remarks.map(|(line, text)| line.map(|line| Message::from(text).at_line(name, line)));
    let missing = missing.map(|note| note.then(". That run is left out"));
    Ok(Script { runs, reducers, notes: missing.chain(remarks.into_iter().flatten()).collect() })
}
