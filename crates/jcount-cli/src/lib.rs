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

use jcount_commands::protect_minus;
use messages::tell;

/// Runs the command with these arguments, the first being its name, and returns its exit status:
/// 0, 1 where `verify` finds a false identity, or 2 for any error.
///
/// ```
/// assert_eq!(jcount_cli::run(["jcount", "levels", "(9/2)^4"]), 0);
/// assert_eq!(jcount_cli::run(["jcount", "levels", "(3/2)^5"]), 2);
/// ```
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let arguments = arguments.into_iter().map(|argument| protect_minus(argument.into()));
    let arguments: Vec<_> = arguments.collect();
    let has_controls =
        || arguments.iter().any(|word| word.to_string_lossy().contains(char::is_control));
    let outcome = match cli::parser().try_get_matches_from(&arguments) {
        Ok(given) => cli::run(&given),
        // In its own colours, clap would pass those on as they are.
        Err(usage) if usage.use_stderr() && has_controls() => {
            Err(usage.render().to_string().trim_start_matches("error: ").trim_end().into())
        }
        Err(usage) => output::finished(usage.print()).map(|()| usage.exit_code() as u8),
    };
    outcome.unwrap_or_else(|failure| {
        tell("error", &failure.to_string());
        2
    })
}
