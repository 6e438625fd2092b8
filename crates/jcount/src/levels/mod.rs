//! The questions `levels` and `states`: how many levels of each J, or states of each M, a system has.
//!
//! The numbers of states P(M) are the coefficients of a polynomial. Independent subshells multiply
//! their polynomials, and configurations that share no level add them. A level of angular momentum J
//! has one state for each M from -J to J, so the number of levels is Q(J) = P(J) - P(J + 1).
//!
//! Start with `count.rs`, which takes a question through the other floors. `question.rs` gathers it,
//! `checked.rs` refuses settings that do not go together, and `plan.rs` chooses a method and estimates
//! its cost before anything is counted. The plan is made of these:
//!
//! | File | Plans and counts |
//! |---|---|
//! | `distribution.rs` | P(M) for every M, of any system |
//! | `range.rs` | A few values of J or M, which j shells can give without all the others |
//! | `by_configuration.rs` | The same counts for each nl configuration of a list or supershell |
//! | `summaries.rs` | The J that have no level, or the moments of P(M), in place of the counts |
//! | `sweep.rs` | One shell after another, over a range of j or N |
//!
//! `remarks.rs` adds to a table how parents were read, and how far the members of a list overlap.

mod by_configuration;
mod checked;
mod count;
mod distribution;
mod plan;
mod question;
mod range;
mod remarks;
mod summaries;
mod sweep;

pub use by_configuration::{Breakdown, ListedConfiguration};
pub use distribution::DistributionPlan;
pub use question::Query;
pub use sweep::Sweep;
