//! Counts the configuration state functions (CSFs) of an active-space expansion, as GRASP's generator
//! `rcsfgenerate` defines it.
//!
//! A reference configuration yields every configuration of its parity that moves at most X electrons
//! into the active subshells. There is one CSF for each level, so the answer is Q(J) = P(J) - P(J + 1)
//! over the union of all those configurations, where P(M) counts their states. None is ever listed:
//! each reference becomes a set of limits on the occupations, and `filling/` sums P(M) under them, one
//! subshell at a time. Such a sum is called a fold.
//!
//! Open `reference.rs` first, for what one reference allows, and then `expansion.rs`, for the union.
//! `files/` reads the generator's own input, `departures.rs` tells where the generator would write
//! another number, and `pitfalls.rs` spots questions that are probably not the ones meant.
//!
//! Two further counts go along the same configurations, which `graph.rs` gives them. `interacting/`
//! counts the CSFs that GRASP's `rcsfinteract` keeps, and `terms.rs` counts those in LS coupling.
//! `splits.rs` counts the lists that a script's `rcsfsplit` writes.

mod by_configuration;
mod checked;
mod count;
mod departures;
mod expansion;
mod files;
mod graph;
mod inner_subshells;
mod interacting;
mod layout;
mod notation;
mod order;
mod pitfalls;
mod plan;
mod question;
mod reference;
mod splits;
mod terms;

pub use interacting::Hamiltonian;
pub use order::OrbitalOrder;
pub use question::Csfs;
