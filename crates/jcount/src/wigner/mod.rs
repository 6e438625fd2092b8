//! Exact 3j, 6j, 9j and Clebsch-Gordan coefficients.
//!
//! Each is an alternating sum of products of binomials, which is an integer, times the root of a
//! ratio of factorials. Arguments are doubled throughout.

mod binomial_sum;
mod rounding;
mod signed_root;
mod symbols;

pub use signed_root::SignedRoot;
pub use symbols::{NineJ, clebsch_gordan, dunlap_judd, wigner_3j, wigner_6j, wigner_9j};
