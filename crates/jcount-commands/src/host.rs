//! What the questions need of the place where they run.

use std::io::{self, Read};
use std::path::Path;

use jcount::{Control, Folder, Space, Table};

use crate::refusal::Failure;
use crate::value::Value;

fn no_writing() -> io::Error {
    io::Error::other("only the installed command writes files")
}

/// The place where a command runs. By default it reads files from the disk, and writes none.
///
/// ```
/// use clap::Parser;
/// struct OneThread;
/// impl jcount_commands::Host for OneThread {
///     fn control(&self) -> jcount::Control {
///         jcount::Control::new().threads(1)
///     }
/// }
/// assert!(jcount_commands::Command::parse_from(["jcount", "levels", "3d2"]).run(&OneThread).is_ok());
/// ```
pub trait Host {
    /// The threads, and who hears of the progress.
    fn control(&self) -> Control {
        Control::new()
    }

    /// Where the files are.
    fn folder(&self) -> Folder {
        Folder::default()
    }

    /// What the file `-` stands for.
    fn standard_input(&self) -> Result<Box<dyn Read>, Failure> {
        Err("only the installed command has a standard input: name a file in place of -".into())
    }

    /// Fails, before anything is counted, if a file could not be written.
    fn probe(&self, _target: &Path) -> io::Result<()> {
        Err(no_writing())
    }

    /// Draws a table into a file, whose name ends in `.svg` or `.png`.
    fn draw(&self, _table: &Table, _target: &Path) -> io::Result<Result<(), Failure>> {
        Err(no_writing())
    }

    /// Writes the partitions of a space that was read from `source`.
    fn write_partitions(
        &self,
        _space: &Space,
        _source: Option<&Path>,
        _target: &Path,
    ) -> io::Result<jcount::Result<()>> {
        Err(no_writing())
    }
}

/// Hands a file, or for the word `-` the standard input, to a reader with its name.
pub fn read<T>(
    host: &dyn Host,
    file: &Value,
    read: impl FnOnce(Box<dyn Read>, &str) -> jcount::Result<T>,
) -> Result<T, Failure> {
    Ok(match file {
        Value::Word(word) if word == "-" => read(host.standard_input()?, "standard input"),
        _ => read(host.folder().open(&file.path())?, &file.text()),
    }?)
}
