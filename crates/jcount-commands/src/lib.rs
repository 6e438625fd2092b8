//! The questions of jcount, each declared once. The command, Python and the web page are three
//! *doors* to them: a door carries a user's values in and the answer out, and decides nothing.
//!
//! ```
//! use clap::Parser;
//! use jcount_commands::{Command, Format, Host, Shown};
//!
//! struct Plain;
//! impl Host for Plain {}
//!
//! let answer = Command::parse_from(["jcount", "formula", "total", "-N", "3"]).run(&Plain)?;
//! assert!(matches!(answer.shown(Format::Latex)?, Shown::Text(text) if text.contains("align")));
//! # Ok::<(), jcount_commands::Failure>(())
//! ```
//!
//! In the source, open a file of `questions/` first, such as `spins.rs`. It lists the options of one
//! question, and turns them into the library's builder. `asking.rs` takes every question through
//! the same checks, `trials.rs` tries each suggestion, and `wording.rs` puts errors and notes into the words of a door.

mod answer;
mod asking;
mod command;
mod command_line;
mod file_kinds;
mod filters;
mod format;
mod host;
mod option;
mod options;
mod other_names;
mod question;
mod questions;
mod refusal;
mod symbol;
mod trials;
mod value;
mod wording;

pub use answer::{Answer, Shown};
pub use command::{Command, Keyword, keyword, protect_minus};
pub use format::Format;
pub use host::Host;
pub use options::Options;
pub use refusal::Failure;

/// What jcount's own doors are built from. It is no promise to other programs, and may change.
#[doc(hidden)]
pub mod door {
    pub use crate::command_line::{Unread, read_command_line, shared_words};
    pub use crate::file_kinds::reader_of;
    pub use crate::option::{InPython, Kind, Many, Opt};
    pub use crate::other_names::Tried;
    pub use crate::question::{Given, Question};
    pub use crate::questions::{QUESTIONS, question};
    pub use crate::refusal::Refusal;
    pub use crate::symbol::Symbol;
    pub use crate::trials::Trials;
    pub use crate::value::Value;
    pub use crate::wording::{Door, Flags, Keywords, Spoken, shell_line};
}
