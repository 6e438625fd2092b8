//! P(M), its words, and its sectors.

pub mod limbs;
mod projections;
mod sectors;

pub use limbs::Counts;
pub use projections::{Projections, Size};
pub use sectors::{BySector, Products, Sector};
