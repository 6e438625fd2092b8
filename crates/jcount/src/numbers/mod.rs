//! Half-integers, parities, ranges and statistics.

mod euclid;
mod half_int;
mod parity;
mod span;
mod statistics;

pub use euclid::{fraction_of, gcd, lowest_terms};
pub use half_int::HalfInt;
pub use parity::Parity;
pub use span::{Bounds, Span};
pub use statistics::Statistics;
