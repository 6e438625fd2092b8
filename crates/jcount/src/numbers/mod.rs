//! The small values in which questions are asked, each of which reads itself from text.
//!
//! Open [`half_int`] first: a [`HalfInt`] is an angular momentum or a projection, held doubled so
//! that 7/2 is exact, and [`arithmetic`] adds them. A [`Span`] is a range of them, and [`Bounds`] is a
//! range of whole numbers, such as occupations. [`euclid`] reduces the long fractions of the exact
//! coefficients.

mod arithmetic;
mod euclid;
mod half_int;
mod parity;
mod span;
mod statistics;

pub use euclid::{gcd, lowest_terms};
pub use half_int::HalfInt;
pub use parity::Parity;
pub use span::{Bounds, Span};
pub use statistics::Statistics;
