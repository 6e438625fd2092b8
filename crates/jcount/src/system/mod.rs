//! Shells and configurations as people write them, and their levels and states.

mod approximate;
mod notation;
mod particles;
mod priced;
mod priced_query;
mod query;
mod subshell;
mod sweep;
mod title;

pub use notation::{Flag, Written, active_set};
pub use particles::System;
pub use query::Query;
pub use subshell::{Core, Group, Species, Subshell};
pub use sweep::Sweep;
