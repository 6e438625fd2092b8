//! The options that every command has.

use clap::Args;

use crate::command::Command;
use crate::format::Format;
use crate::refusal::Failure;
use crate::value::FromText;

/// The options that every command has.
#[derive(Args)]
#[command(about = None, long_about = None)]
#[non_exhaustive]
pub struct Options {
    /// How to write the result; python is for formula only
    #[arg(
        long,
        global = true,
        value_enum,
        default_value_t,
        ignore_case = true,
        display_order = 100
    )]
    pub format: Format,
    /// Use at most this many threads; 0 is one for each core
    #[arg(long, global = true, env = "JCOUNT_THREADS", default_value = "0")]
    #[arg(value_parser = threads, display_order = 101)]
    pub threads: u64,
    /// Say on standard error what the counting is expected to take, as it starts
    #[arg(long, global = true, display_order = 102)]
    pub estimate: bool,
}

fn threads(text: &str) -> Result<u64, String> {
    u64::from_text(text).map_err(|failure| failure.to_string())
}

impl Options {
    /// Refuses a format that the command does not have. `None` stands for one of the host's own.
    pub fn check(&self, command: Option<&Command>) -> Result<(), Failure> {
        if self.format == Format::Python && !command.is_some_and(Command::is_formula) {
            return Err(
                "--format python is for the formula command: choose table, json, csv or latex"
                    .into(),
            );
        }
        Ok(())
    }
}
