//! Reads the text of a system, such as `(9/2)^4` or `[Ar] 3d7.(4F).4s`, into a [`System`](crate::System).
//!
//! One grammar accepts what physicists type and what their programs print; docs/notation.md lists the
//! forms. It is written by hand because what a digit or a sign means depends on the physics around it.
//! Where a text has two meanings it is refused, unless one is much the likelier: then that one is taken,
//! and a note names the other.
//!
//! Start with `parse.rs`, which takes a text through these steps:
//!
//! 1. `alternatives.rs` divides a list into its configurations. In each, `cursor.rs` strips LaTeX, HTML
//!    and Unicode scripts, and remembers where each character came from.
//! 2. `grammar.rs` reads a sequence of cores, *items* and labels of parents (`term.rs`). An item
//!    (`item.rs`) is one subshell or several (`orbital.rs`) with their particles (`occupation.rs`).
//!    `species.rs` tells protons from neutrons, and `statistics.rs` bosons from fermions.
//! 3. `meaning.rs` settles what depends on the whole text, and makes the system.
//! 4. `other_readings.rs` and `possible_lists.rs` add the notes.
//!
//! `other_names.rs` only explains refusals: it knows elements and molecular orbitals. `active_set.rs`
//! reads the active sets of `csfs`.

mod active_set;
mod alternatives;
mod cursor;
mod grammar;
mod item;
mod meaning;
mod occupation;
mod orbital;
mod other_names;
mod other_readings;
mod parse;
mod possible_lists;
mod species;
mod statistics;
mod term;

pub use active_set::active_set;
pub use alternatives::{choice_sizes, each_configuration};
pub use meaning::Written;
pub use occupation::Flag;
pub use parse::Reading;
pub use term::typed_term;
