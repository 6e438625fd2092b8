//! What the reader asks of its user: the files on the disk, and what the programs that matter do.
//!
//! A path is absolute, or relative to the script's folder. In the name or the arguments of a program,
//! a character from U+F0000 on stands for text that is unknown.

use super::message::Message;

/// The disk, and the programs that a script is read for.
pub trait Host {
    /// What is at a path. The empty path is the script's own folder.
    fn entry(&self, path: &str) -> Option<Entry>;

    /// The text of a file, if it can be read.
    fn read(&self, path: &str) -> Option<String>;

    /// Whether this program succeeds, starts no other, and changes no file that matters but those
    /// which [`Host::run`] writes.
    fn knows(&self, program: &str) -> bool;

    /// Is shown each of those programs as it starts, and each that nobody knows. An error ends the reading.
    fn run(&self, program: &str, arguments: &[String], call: &mut dyn Call) -> Result<(), Message>;

    /// Is told of each file that is copied or moved, with the label that it has.
    fn copied(&self, source: &str, target: &str, label: Option<usize>);
}

/// What is at a path on the disk.
#[derive(Clone, Copy, PartialEq)]
pub enum Entry {
    /// A regular file.
    File,
    /// A folder.
    Folder,
}

/// One start of a program. The names of files are relative to the folder that it starts in.
pub trait Call {
    /// The line of the script.
    fn line(&self) -> u64;

    /// The line, with the values of the loops around it: `line 7 n=3`.
    fn place(&self) -> String;

    /// A line that decides, in a way that cannot be told, whether the program starts, or how often.
    fn doubt(&self) -> Option<u64>;

    /// Takes the standard input. This says that the call matters, so any line that may keep the
    /// script from getting here, or may have changed the input, gets its note.
    fn input(&mut self) -> Result<Input, Message>;

    /// The label of a file, if it is a whole copy of one that was written with a label.
    fn label(&mut self, name: &str) -> Result<Option<usize>, Message>;

    /// Writes a file whose text is unknown. A `*` in the name stands for any characters.
    fn write(&mut self, name: &str, label: Option<usize>) -> Result<(), Message>;

    /// Lets the script take a file of no interest to be there. A `*` stands for any characters.
    fn leave(&mut self, name: &str);

    /// Copies a file, as `cp` does.
    fn copy(&mut self, source: &str, target: &str) -> Result<(), Message>;
}

/// The standard input of a program.
pub enum Input {
    /// That of the script itself.
    Inherited,
    /// The path of a file that the host could not read.
    Unread(String),
    /// The path of the file on the disk that holds the text, unless the script makes it, and the text.
    Text(Option<String>, Vec<Line>),
}

/// A line of input.
pub struct Line {
    /// The line of the file or of the script that it comes from.
    pub number: u64,
    /// The text without its line end, as far as it is known.
    pub text: String,
    /// What the rest depends on, such as `the value of "$n"`.
    pub unknown: Option<String>,
}
