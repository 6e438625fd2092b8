//! The polynomial Σ P(M) q^M, in which P(M) is the number of states with the projection M.
//!
//! Every count in jcount is read off such a polynomial. Two independent parts together have the
//! product of their polynomials, and alternatives have the sum. A level of angular momentum J has
//! one state at each M from -J to J, so the number of levels is Q(J) = P(J) - P(J + 1).
//!
//! Open [`projections`] first, which holds one polynomial. [`sectors`] keeps one for each parity,
//! and [`characters`] gets the polynomial of one symmetry from the traces of a
//! group. [`limbs`] is the arithmetic on the coefficients, and [`size`] estimates its cost.

mod characters;
pub mod limbs;
mod projections;
mod sectors;
mod size;

pub use characters::project;
pub use limbs::Counts;
pub use projections::{Projections, Quantity};
pub use sectors::{BySector, Products};
pub use size::Size;
