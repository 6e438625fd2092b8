//! Follows a bash script without running it, and shows a [`Host`] each program that it would start.
//!
//! No reader can follow every script, so doubt is the default. A line is passed over in silence only
//! if it is followed exactly, or is known to be harmless. Any other line is named in a note.
//!
//! `syntax/` parses the script, and `shell/` follows its commands. `host.rs` is all that they know of
//! the disk and of the programs that matter.
//!
//! This crate serves `jcount`, which finds the runs of GRASP in a script with it.

mod host;
mod message;
mod shell;
mod syntax;

use std::rc::Rc;

pub use host::{Call, Entry, Host, Input, Line};
pub use message::Message;

use message::Concern;
use shell::{Shell, without_marks};
use syntax::{Parser, from_csh};

/// Follows a script that starts in its own folder. Gives the notes, in the order of their lines, and
/// the last line that is reached.
pub fn follow(script: &str, host: Rc<dyn Host>) -> Result<(Vec<Message>, u64), Message> {
    let (mut text, mut shell) = (without_marks(script), Shell::new(host));
    // The first line names the shell, and may set its options, as in `#!/bin/bash -e`.
    let first_line = script.lines().next().and_then(|line| line.strip_prefix("#!")).unwrap_or("");
    for word in first_line.split_whitespace().filter(|word| !word.ends_with("/env")) {
        match word.rsplit('/').next() {
            Some("sh" | "bash" | "dash" | "-l" | "--login" | "-S" | "-" | "--") => {}
            _ if word.starts_with('-') => drop(shell.set_options(&[word.into()])),
            _ => shell.note(Concern::OtherShell),
        }
        if word.ends_with("csh") {
            text = from_csh(&text);
        }
    }
    shell.script(Parser::new(&text))?;
    Ok((shell.notes.messages(), shell.line))
}
