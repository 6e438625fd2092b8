//! Typed text.

pub mod memory;
pub mod nuclide;
pub mod orbit_names;
