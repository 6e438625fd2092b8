//! Molecules: the CSFs and determinants of a CI space, by total spin and irrep.

mod checked;
mod ci;
mod count;
mod fcidump;
mod group;
mod labels;
mod namelist;
mod notation;
mod question;

pub use ci::Ci;
pub use group::{IrrepOrder, PointGroup};
