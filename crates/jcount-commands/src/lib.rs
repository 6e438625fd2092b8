//! The subcommands of jcount, from their arguments to an answer. The command and the web page both
//! run these, and each is the [`Host`] that gives them files and takes their output.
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

mod answer;
mod arguments;
mod filters;
mod format;
mod host;
mod keywords;
mod options;
mod questions;
mod symbol;
mod systems;

pub use answer::{Answer, Shown};
pub use arguments::protect_minus;
pub use format::Format;
pub use host::{Failure, Host};
pub use keywords::{Keyword, keyword};
pub use options::Options;
pub use questions::Command;
