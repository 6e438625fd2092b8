//! Reads what GRASP's generator is given: a file of answers, its log, or a shell script that runs it.
//!
//! `answers.rs` reads the answers of one run, and `runs.rs` finds the runs of a script, among the
//! programs that `programs.rs` lists. This file tells the two kinds of file apart.

mod answers;
mod programs;
mod runs;
mod source;

use std::io::Read;

pub use runs::{Operands, Origin, Reducer, Splitter};
pub use source::Neighbours;

use super::expansion::Answers;
use crate::text::{LineReader, printable};
use crate::{Message, Result};
use programs::names_generator;
use runs::Script;
use source::{read_text, without_comment};

/// The runs of the generator that a file holds.
pub struct Input {
    pub file: String,
    /// Each with its name, which matters only in a script of several.
    pub runs: Vec<(String, Answers)>,
    /// The runs of `rcsfinteract` in a script.
    pub reducers: Vec<Reducer>,
    /// Those of `rcsfsplit`.
    pub splitters: Vec<Splitter>,
    pub notes: Vec<Message>,
}

pub fn read(reader: impl Read, name: &str, neighbours: Neighbours) -> Result<Input> {
    let file: String = name.chars().map(printable).collect();
    let (text, other_end) = read_text(reader, &file)?;
    // Any first line passes for the orbital order, so the start of a script can look like answers.
    let feeds_generator = |line: &str| line.contains(['<', '|']) && names_generator(line);
    if !text.lines().map(without_comment).any(feeds_generator) {
        let lines = (1..).zip(text.lines().map(|line| without_comment(line).to_string()));
        let is_command = |line: &str| {
            let is_answer =
                line.trim_start().starts_with(|c: char| "*!".contains(c) || c.is_ascii_digit());
            line.starts_with("#!/")
                || without_comment(line).contains("<<")
                || (!is_answer && names_generator(line))
        };
        match answers::read(LineReader::replay(lines, &file)) {
            Ok(answers) => {
                let runs = vec![(String::new(), answers)];
                let (reducers, splitters, notes) = Default::default();
                return Ok(Input { file, runs, reducers, splitters, notes });
            }
            Err(error) if !text.lines().any(is_command) => return Err(error),
            Err(_) => {}
        }
    }
    let Script { runs, reducers, splitters, mut notes, .. } = runs::read(&text, &file, neighbours)?;
    let stray = "the line ends with a carriage return, which is left out here, but not by bash";
    notes.extend(other_end.map(|line| Message::from(stray).at_line(&file, line)));
    let named = |run: runs::Run| {
        let answers = answers::read(LineReader::replay(run.answers, &run.file))?;
        Ok((run.copy.unwrap_or(run.place), answers))
    };
    Ok(Input {
        runs: runs.into_iter().map(named).collect::<Result<_>>()?,
        file,
        reducers,
        splitters,
        notes,
    })
}
