//! The tables.

pub mod chart;
pub mod dimensions;
pub mod resources;
pub mod scan;
