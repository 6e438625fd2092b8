//! Shells and configurations as people write them, and their levels and states.

mod breakdown;
mod list;
mod notation;
mod parents;
mod particles;
mod places;
mod priced;
mod priced_query;
mod query;
mod subshell;
mod sweep;
mod title;
mod whole;

pub use breakdown::{Breakdown, split};
pub use notation::{Flag, Reading, Written, active_set};
pub use parents::{coupled, outermost, symbol};
pub use particles::System;
pub use places::union;
pub use query::Query;
pub use subshell::{Core, Group, Species, Subshell};
pub use sweep::Sweep;
