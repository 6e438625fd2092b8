//! The `jcount` command as a function, so that the binary and the Python package run the same code.

mod arguments;
mod commands;
mod output;
mod plot;
mod progress;

use std::ffi::OsString;
use std::io::{self, Write};

use clap::Parser;

/// Whatever stops a command. Its text is shown to the user.
type Failure = Box<dyn std::error::Error>;

/// Runs the command with these arguments, the first being its name, and returns its exit status:
/// 0, 1 where `verify` finds a false identity, or 2 for any error.
///
/// ```
/// assert_eq!(jcount_cli::run(["jcount", "levels", "(9/2)^4"]), 0);
/// assert_eq!(jcount_cli::run(["jcount", "levels", "(3/2)^5"]), 2);
/// ```
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let arguments = arguments.into_iter().map(|argument| arguments::protect_minus(argument.into()));
    let outcome = match commands::Cli::try_parse_from(arguments) {
        Ok(cli) => cli.run(),
        Err(usage) => output::finished(usage.print()).map(|()| usage.exit_code() as u8),
    };
    outcome.unwrap_or_else(|failure| {
        tell("error", &failure.to_string());
        2
    })
}

/// Writes to standard error. If that is closed too, there is nobody left to tell.
fn tell(kind: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}
