//! The text of a bash script, parsed into a tree of commands.
//!
//! Open `tree.rs` first, which defines the tree. `lexer.rs` reads words, with their quotes and
//! substitutions, and here-documents. `parser.rs` puts words together into commands. `csh.rs`
//! rewrites a script for the C shell so that the same parser can read it.

mod csh;
mod lexer;
mod parser;
mod tree;

pub use csh::from_csh;
pub use lexer::{Parser, is_name, is_name_char};
pub use tree::*;
