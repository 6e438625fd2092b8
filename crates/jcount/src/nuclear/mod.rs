//! Nuclear shell-model spaces: their orbits, truncations and dimensions.

mod centre_of_mass;
mod checked;
mod elements;
mod files;
mod model;
mod notation;
mod partitions;
mod plan;
mod planning;
mod question;
mod space;
mod tables;
mod truncating;

pub use notation::memory::{Memory, Precision};
pub use notation::nuclide::Nuclide;
pub use space::Space;
