//! P(M), its words, and its sectors.

mod characters;
pub mod limbs;
mod projections;
mod quantity;
mod sectors;

pub use characters::project;
pub use limbs::Counts;
pub use projections::{Projections, Size};
pub use quantity::Quantity;
pub use sectors::{BySector, Products, Sector};
