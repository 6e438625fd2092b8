//! The questions `levels` and `states`, and sweeps.

mod by_configuration;
mod distribution;
mod plan;
mod question;
mod range;
mod sweep;

pub use by_configuration::{Breakdown, split};
pub use question::Query;
pub use sweep::Sweep;
