//! Half-integers, parities and ranges.

mod half_int;
mod parity;
mod span;

pub use half_int::HalfInt;
pub use parity::Parity;
pub use span::{Bounds, Span};
