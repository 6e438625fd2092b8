//! Nuclear shell-model spaces: their orbits, truncations and dimensions.

mod chart;
mod checked;
mod dimensions;
mod files;
mod model;
mod named;
mod nuclide;
mod orbit_names;
mod priced;
mod question;
mod scan;
mod space;
mod truncation;

pub use nuclide::Nuclide;
pub use space::Space;
