//! Reads what users type: a nuclide (`24Mg`), a list of orbits (`0p1/2,0d5/2`), the orbits of an
//! occupation limit (`p:0f7/2`) and an amount of memory (`256GB`).

mod memory;
mod nuclide;
pub mod orbit_list;
pub mod orbit_names;

pub use memory::{Memory, Precision};
pub use nuclide::Nuclide;
