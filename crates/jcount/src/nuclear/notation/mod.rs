//! Reads what users type: a nuclide (`24Mg`), the orbits of an occupation limit (`p:0f7/2`) and an
//! amount of memory (`256GB`).

mod memory;
mod nuclide;
pub mod orbit_names;

pub use memory::{Memory, Precision};
pub use nuclide::Nuclide;
