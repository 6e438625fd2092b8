//! The one grammar of systems. docs/notation.md lists its forms.
//!
//! It is written by hand because what a digit or a sign means depends on the physics around it,
//! and each ambiguity has a message of its own.

mod active;
mod cursor;
mod doubts;
mod entry;
mod foreign;
mod grammar;
mod item;
mod occupation;
mod orbital;
mod parent;
mod reading;

pub use active::active_set;
pub use entry::Reading;
pub use occupation::Flag;
pub use reading::Written;
