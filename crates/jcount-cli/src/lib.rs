//! The `jcount` command as a function, so that the binary and the Python package run the same code.

mod cli;
mod files;
mod manual;
mod messages;
mod output;
mod progress;
mod terminal;

pub use files::write_partitions;

use std::ffi::OsString;

use jcount_commands::door::{Unread, read_command_line};
use messages::tell;

/// Runs the command with these arguments, the first being its name, and returns its exit status:
/// 0, 1 where `verify` finds a false identity, or 2 for any error.
///
/// ```
/// assert_eq!(jcount_cli::run(["jcount", "levels", "(9/2)^4"]), 0);
/// assert_eq!(jcount_cli::run(["jcount", "levels", "(3/2)^5"]), 2);
/// ```
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let words: Vec<OsString> = arguments.into_iter().skip(1).map(Into::into).collect();
    // In its own colours, clap would pass control characters on to the terminal as they are.
    let has_controls = words.iter().any(|word| word.to_string_lossy().contains(char::is_control));
    let outcome = match read_command_line(cli::parser(), words, &jcount::Folder::default()) {
        Ok(matches) => cli::run(&matches),
        Err(Unread::Usage(usage)) if !(usage.use_stderr() && has_controls) => {
            output::finished(usage.print()).map(|()| usage.exit_code() as u8)
        }
        Err(unread) => Err(unread.text().into()),
    };
    outcome.unwrap_or_else(|failure| {
        tell("error", &failure.to_string());
        2
    })
}
