//! Counts the non-zero elements of a two-body Hamiltonian as MFDn does, without listing a state.
//!
//! The elements are the diagonal, and the pairs of determinants that differ in one or two nucleons.
//! Such a pair is C + A and C + B, where A and B are disjoint sets of one or two single-particle
//! states with the same species, M and parity, and the common part C avoids both. Let t_s be the
//! monomial that records the species, m, parity and weights of the state s. The C are then counted by
//!
//! ```text
//! Π over all s of (1 + t_s)  /  Π over s in A and B of (1 + t_s)
//! ```
//!
//! States with the same t_s are of one *kind*, and the quotient depends only on the kinds in A and B.
//! `kinds.rs` finds the kinds, `sets.rs` counts the ways to choose A and B from them, and `grid.rs`
//! holds the polynomial and divides it. Open `count.rs` first, which puts these together.

mod count;
mod grid;
mod kinds;
mod sets;

pub use count::ElementPlan;
