//! The whole command: a subcommand for each question, and the two that describe them.

use clap::{ArgMatches, Args, CommandFactory, FromArgMatches, Parser, Subcommand};
use jcount_commands::door::{Door, Flags, Given, Opt, Refusal, shared_words, shell_line};
use jcount_commands::{Command, Failure, Options};

use crate::manual;
use crate::terminal::Terminal;

/// Exact counts of the states and levels of each angular momentum in many-particle systems
#[derive(Parser)]
#[command(
    name = "jcount",
    bin_name = "jcount",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  jcount levels \"(9/2)^4\"
  jcount terms 4f7
  jcount space pf --nucleus 56Ni
  jcount ci \"CAS(6,8)\"
  jcount spins 30x5/2

Give j itself, not 2j: 7/2, 3.5 or 3. A range LO..HI includes both ends.
The exit status is 0, 1 where verify finds a false identity, or 2 for an error."
)]
struct Cli {
    #[command(flatten)]
    options: Options,
}

#[derive(Subcommand)]
enum Manual {
    Completions(manual::Completions),
    Man(manual::Man),
}

/// The command's words, with the shared options that were typed, such as `--format`.
struct Typed(Vec<String>);

impl Door for Typed {
    fn option(&self, option: &Opt, value: Option<&str>) -> String {
        Flags.option(option, value)
    }

    fn call(&self, given: &Given) -> String {
        shell_line(&[given.words(), self.0.clone()].concat())
    }
}

pub fn parser() -> clap::Command {
    Manual::augment_subcommands(Cli::augment_args(Command::command()))
}

/// The exit status.
pub fn run(matches: &ArgMatches) -> Result<u8, Failure> {
    let options = Cli::from_arg_matches(matches)?.options;
    if matches.subcommand_name().is_some_and(Manual::has_subcommand) {
        options.check(None)?;
        match Manual::from_arg_matches(matches)? {
            Manual::Completions(command) => command.run(parser())?,
            Manual::Man(_) => manual::man_page(parser())?,
        }
        return Ok(0);
    }
    let command = Command::from_arg_matches(matches)?;
    options.check(Some(&command))?;
    let terminal = Terminal::new(options);
    let mut given = command.into_given();
    let answer = given.answer(&terminal);
    let door = Typed(shared_words(matches));
    let mut answer =
        answer.map_err(|failure| given.word(&Refusal::from(failure).message, &door))?;
    // The JSON holds its notes, and is the same from every door.
    if !door.0.iter().any(|word| word == "json") {
        given.word_notes(&mut answer, &door);
    }
    terminal.write(&answer)?;
    Ok(u8::from(!answer.holds()))
}
