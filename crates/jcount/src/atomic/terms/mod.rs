//! Counts the LS terms of a configuration.
//!
//! Let P(M_S, M_L) be the number of states with those two projections. Two differences give the
//! number of terms of spin S and orbital momentum L:
//!
//! ```text
//! Q(S, L) = P(S, L) - P(S, L + 1) - P(S + 1, L) + P(S + 1, L + 1)
//! ```
//!
//! The terms of seniority v in l^N are those of l^v less those of l^(v-2).
//! Open `multiplets.rs` first, which computes P and takes the difference in M_S.

mod checked;
mod count;
mod multiplets;
mod plan;
mod question;

pub use question::Terms;
