//! Nuclear shell-model spaces: their orbits, truncations and dimensions.

mod dimensions;
mod files;
mod job;
mod model;
mod named;
mod nuclide;
mod orbit_names;
mod setting;
mod space;
mod survey;
mod truncation;

pub use nuclide::Nuclide;
pub use space::Space;
