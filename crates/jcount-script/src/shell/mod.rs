//! Follows the commands of a script as bash would, without running any.
//!
//! Much of what a script does cannot be told from its text: its arguments, its environment, the
//! output of a program. Such a value is *unknown*, and is carried along as a mark in the text. Commands
//! behind an unknown condition are followed *in doubt*: whatever they change is unknown afterwards.
//! The host is told if one of its programs starts in doubt, or reads a mark. Whatever is neither
//! followed nor made unknown gets a note.
//!
//! Open `state.rs` first, which holds the [`Shell`] and its doubts. The other files add one job each.
//!
//! | File | Follows |
//! |---|---|
//! | `control.rs` | Lists, pipelines, conditions, loops and functions |
//! | `builtins.rs` | Assignments, and the commands of bash itself, such as `cd` and `exit` |
//! | `programs.rs` | The host's programs, the harmless ones, `cp` and the like |
//! | `files.rs` | Redirections, and what each file holds as the script goes on |
//! | `words.rs`, `marks.rs` | Variables, substitutions and braces; unknown values |
//! | `values.rs` | Arithmetic, comparisons, and what `echo`, `printf` and `seq` print |

mod builtins;
mod control;
mod files;
mod marks;
mod programs;
mod state;
mod values;
mod words;

pub use marks::without_marks;
pub use state::Shell;
