//! Counts the lines of a transition array: the pairs of levels that a multipole can join.
//!
//! If the two configurations have Q1(J) and Q2(J) levels, then Q1(J1) Q2(J2) lines join J1 to J2,
//! provided that J1, J2 and the rank of the multipole form a triangle and that the parities fit.
//! Among levels that lie in both configurations, this counts each pair twice and pairs each level with
//! itself, so those lines are taken off again. Open `count.rs` first. `overlap.rs` finds the shared levels.

mod checked;
mod count;
mod overlap;
mod plan;
mod question;

pub use question::Lines;
