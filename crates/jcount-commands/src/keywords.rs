//! The options by their names in Python.

use clap::CommandFactory;

use crate::questions::Command;

/// An option as a keyword of the Python functions.
///
/// ```
/// assert!(jcount_commands::keyword("--any-parity").is_some_and(|keyword| keyword.is_switch));
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Keyword {
    /// Its name.
    pub name: String,
    /// Whether the option takes no value, so that the keyword takes `True`.
    pub is_switch: bool,
}

/// The keyword for a flag of any subcommand.
///
/// ```
/// assert_eq!(jcount_commands::keyword("-N").unwrap().name, "n");
/// assert!(jcount_commands::keyword("--nothing").is_none());
/// ```
pub fn keyword(flag: &str) -> Option<Keyword> {
    let name = flag.strip_prefix('-').filter(|rest| rest.len() == 1 || rest.starts_with('-'))?;
    let all = Command::command();
    let option = all.get_subcommands().flat_map(clap::Command::get_arguments).find(|option| {
        match name.strip_prefix('-') {
            Some(long) => option.get_long() == Some(long),
            None => option.get_short() == name.chars().next(),
        }
    })?;
    Some(Keyword {
        name: if name == "N" { "n".into() } else { name.trim_start_matches('-').replace('-', "_") },
        is_switch: !option.get_action().takes_values(),
    })
}
