//! Counts every way to fill some orbits that meets some conditions. Every field uses it.
//!
//! The orbits are taken one at a time. A first pass ([`graph`]) finds the situations that can arise
//! between them and prices the work; a second ([`fold`]) carries a polynomial through each.

mod budget;
mod conditions;
mod fold;
mod graph;
mod listed;
mod orbit;
mod partition_plan;
mod parts;
mod remainder;
#[cfg(test)]
mod tests;

pub use budget::Budget;
pub use conditions::{Allowed, Charge, Choice, Filling, SumBounds};
pub use fold::Fold;
pub use listed::{Listed, Partitions};
pub use orbit::{Exclusion, Orbit};
pub use partition_plan::PartitionPlan;
pub use parts::IndependentParts;
