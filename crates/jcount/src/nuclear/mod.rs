//! Nuclear shell-model spaces: their orbits, truncations and dimensions.

mod chart;
mod checked;
mod costs;
mod dimensions;
mod elements;
mod files;
mod intrinsic;
mod memory;
mod model;
mod named;
mod nuclide;
mod orbit_names;
mod partitions;
mod planning;
mod priced;
mod question;
mod scan;
mod space;
mod truncating;
mod truncation;

pub use memory::{Memory, Precision};
pub use nuclide::Nuclide;
pub use space::Space;
