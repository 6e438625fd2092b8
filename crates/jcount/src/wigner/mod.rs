//! Exact 3j, 6j, 9j and Clebsch-Gordan coefficients.
//!
//! By Racah's formulas, each symbol is an integer times the root of a ratio of factorials. The integer
//! is an alternating sum of products of binomials, so it is found with no fractions and no rounding.
//! A [`SignedRoot`] keeps the two parts as they are, and cancels or rounds only when it is asked to.
//! Inside this folder every angular momentum is doubled.
//!
//! | File | Job |
//! |---|---|
//! | `symbols.rs` | The formulas for 3j, 6j and their kin. **Open this first** |
//! | `nine_j.rs`, `nine_j_recurrence.rs` | The 9j symbol as a sum over three 6j symbols; a faster way for long sums |
//! | `nine_j_estimate.rs`, `double_double.rs` | That sum to 100 bits with a bound on its error, where only a double is wanted |
//! | `binomial_sum.rs`, `integer.rs` | The alternating sums, in one, two or many words |
//! | `signed_root.rs`, `arithmetic.rs`, `surd.rs` | The public value, its arithmetic, and its reduced form |
//! | `quick_rounding.rs`, `rounding.rs` | The nearest double: a quick attempt, and the way that always settles it |

mod arithmetic;
mod binomial_sum;
mod double_double;
mod integer;
mod nine_j;
mod nine_j_estimate;
mod nine_j_recurrence;
mod quick_rounding;
mod rounding;
mod signed_root;
mod surd;
mod symbols;

pub use binomial_sum::alternating;
pub use nine_j::{NineJ, wigner_9j, wigner_9j_f64};
pub use rounding::nearest_root;
pub use signed_root::SignedRoot;
pub use symbols::{
    clebsch_gordan, clebsch_gordan_note, couples, dunlap_judd, racah, wigner_3j, wigner_6j,
};
