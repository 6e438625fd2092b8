//! Reads the arguments as the command does.

use clap::{ArgMatches, Args, CommandFactory, FromArgMatches};
use jcount_commands::{Command, Failure, Options, protect_minus};

use crate::python;

pub struct Asked {
    pub command: Command,
    /// The same question in Python.
    pub python: String,
}

/// The message, without the lines that speak of a terminal.
fn misused(error: &clap::Error) -> Failure {
    let text = error.render().to_string();
    let text = text.trim_start_matches("error: ");
    let end =
        ["\n\nUsage:", "\n\nFor more information"].iter().filter_map(|tail| text.find(tail)).min();
    text[..end.filter(|_| error.use_stderr()).unwrap_or(text.len())].trim_end().into()
}

pub fn read(words: Vec<String>) -> Result<Asked, Failure> {
    let mut parser =
        Options::augment_args(Command::command()).no_binary_name(true).bin_name("jcount");
    let words = words.into_iter().map(|word| protect_minus(word.into()));
    let given: ArgMatches =
        parser.try_get_matches_from_mut(words).map_err(|error| misused(&error))?;
    let command = Command::from_arg_matches(&given)?;
    Options::from_arg_matches(&given)?.check(Some(&command))?;
    let own =
        given.subcommand().and_then(|(name, given)| Some((parser.find_subcommand(name)?, given)));
    Ok(Asked {
        command,
        python: own.map_or(String::new(), |(own, given)| python::call(own, given)),
    })
}
