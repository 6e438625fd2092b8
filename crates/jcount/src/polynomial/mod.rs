//! P(M), its words, and its sectors.

pub mod limbs;
mod projections;

pub use limbs::Counts;
pub use projections::{ByParity, Projections, Size, couple, difference, of_parity, sectors};
