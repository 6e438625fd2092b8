//! The non-zero elements of a two-body Hamiltonian, as MFDn counts them, without listing a state.
//!
//! Two determinants that differ are two disjoint sets A and B of one or two states, and a common
//! part that avoids both. The common parts are counted by the polynomial of all states, divided by
//! the factors of those in A and B. That depends only on the kinds of these states.

mod count;
mod grid;
mod kinds;
mod sets;

pub use count::Elements;
