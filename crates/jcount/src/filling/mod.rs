//! Counts the states of particles that are shared among several orbits, under limits on the
//! occupations. Atoms, nuclei and molecules all state their spaces this way and count them here.
//!
//! Let P_i(k) be the polynomial Σ P(M) q^M of k particles in orbit i. Once the occupations are
//! fixed the orbits are independent, so the whole space has the polynomial
//!
//! ```text
//! Σ P_1(k_1) · P_2(k_2) · ... · P_n(k_n)
//! ```
//!
//! where the sum runs over every configuration (k_1, ..., k_n) that is allowed. There can be far too
//! many configurations to list, so the sum is *folded*: the orbits are taken one at a time, and
//! partial configurations that leave the later orbits the same task are added up before the next
//! orbit is multiplied in. What is left of the task is called a *situation*. It consists of the
//! particles still to be placed, and of how much of each limit has been used.
//!
//! For example, put 4 neutrons in d5/2, s1/2 and d3/2. After the first two orbits, the partial
//! configurations (2, 0), (1, 1) and (0, 2) all leave 2 neutrons for d3/2. They are one situation,
//! so their polynomials are added, and the sum is multiplied by P_3(2) just once.
//!
//! Open [`conditions`] first: its [`Filling`] is how a field states what is to be counted.
//!
//! | File | Job |
//! |---|---|
//! | [`orbit`] | P_i(k) for one orbit |
//! | [`graph`], [`remainder`] | The first pass, which finds the situations without any polynomial |
//! | [`fold`] | The estimate of the cost, and the second pass, which does the sum |
//! | [`budget`] | The limit on the steps of the first pass |
//! | [`parts`] | The product of fillings that share no particles and no limit |
//! | [`partition_plan`], [`listed`] | Configurations as explicit lists, as in KSHELL's files |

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
pub use fold::{ByLz, Fold};
pub use graph::{Edge, Layer, layers};
pub use listed::{Listed, Partitions};
pub use orbit::{Exclusion, Orbit};
pub use partition_plan::PartitionPlan;
pub use parts::IndependentParts;
