//! The one grammar of systems. docs/notation.md lists its forms.
//!
//! It is written by hand because what a digit or a sign means depends on the physics around it,
//! and each ambiguity has a message of its own.

mod active_set;
mod cursor;
mod grammar;
mod item;
mod meaning;
mod occupation;
mod orbital;
mod other_names;
mod other_readings;
mod parse;
mod term;

pub use active_set::active_set;
pub use meaning::Written;
pub use occupation::Flag;
pub use parse::Reading;
