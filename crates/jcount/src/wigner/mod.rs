//! Exact 3j, 6j, 9j and Clebsch-Gordan coefficients.
//!
//! Each is an alternating sum of products of binomials, which is an integer, times the root of a
//! ratio of factorials. Arguments are doubled throughout.

mod arithmetic;
mod binomial_sum;
mod integer;
mod nine_j;
mod nine_j_recurrence;
mod quick_rounding;
mod rounding;
mod signed_root;
mod surd;
mod symbols;

pub use binomial_sum::alternating;
pub use nine_j::{NineJ, wigner_9j};
pub use rounding::nearest_root;
pub use signed_root::SignedRoot;
pub use symbols::{clebsch_gordan, dunlap_judd, racah, wigner_3j, wigner_6j};
