//! Every identity of the paper, each side computed on its own.

mod counting;
mod pair_rules;
mod piecewise;
mod question;
mod rule;
mod sum_rules;

pub use question::{Verification, Verify};
