//! Molecules: the CSFs and determinants of a CI space, by total spin and irrep.

mod checked;
mod ci;
mod count;
mod fcidump;
mod labels;
mod namelist;
mod notation;
mod point_group;
mod question;

pub use ci::Ci;
pub use point_group::{IrrepOrder, PointGroup};
