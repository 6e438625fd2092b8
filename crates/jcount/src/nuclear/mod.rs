//! Nuclear shell-model spaces: their orbits, truncations and dimensions.

mod checked;
mod dimensions;
mod files;
mod model;
mod named;
mod nuclide;
mod orbit_names;
mod priced;
mod question;
mod space;
mod survey;
mod truncation;

pub use nuclide::Nuclide;
pub use space::Space;
