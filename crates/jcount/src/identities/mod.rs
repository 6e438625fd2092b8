//! Every identity of the paper, each side computed on its own.

mod counting;
mod pair_rules;
mod piecewise;
mod rule;
mod sum_rules;
mod verify;

pub use verify::{Verification, Verify};
