//! The nouns of a shell-model space. Open `orbits.rs` first: its [`Model`] is the list of orbits and
//! the core. `named.rs` has the models that are known by name, such as `sd`, and `truncation.rs` has
//! the bounds on a weighted sum of the occupations.

mod kshell;
pub mod named;
mod orbits;
mod truncation;

pub use kshell::KshellFile;
pub use orbits::{Model, Nlj, Origin, SPECIES, SpaceOrbit};
pub use truncation::{Measure, Truncation};
