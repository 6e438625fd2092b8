//! Checks every identity of the paper in exact arithmetic, with each side computed on its own.
//!
//! One side is an equation from the section files of `paper/`. The other is a count by the product
//! kernel of `shell/`, which uses no closed form, or a sum of real Wigner symbols.
//!
//! - `rules.rs` is the file to open first. It lists each identity, which we call a rule, with its
//!   equations and what is compared. `comparisons.rs` makes those comparisons for one j.
//! - `question.rs` gathers what the user asks, and `checked.rs` finds the rules and checks the j.
//! - `plan.rs` estimates the cost, and `count.rs` runs the rules and makes the table.

mod checked;
mod comparisons;
mod count;
mod plan;
mod question;
mod rules;

pub use count::Verification;
pub use question::Verify;
