//! Counts the multiplets of each total spin S of distinguishable spins, in a cluster or on a ring.
//!
//! The spins are independent, so the states of each M are the coefficients of the product
//!
//! ```text
//! Σ P(M) q^M = Π (q^-s + ... + q^s)
//! ```
//!
//! over the spins, and the multiplets of spin S are P(S) - P(S + 1). On a ring they are also split by
//! their momentum, with the characters of the rotations.
//!
//! Open [`count`] first, which follows a question from start to end. [`notation`] reads the spins,
//! [`question`] gathers the rest, and [`plan`] checks it and estimates its cost. The formulas are in
//! [`cluster`] and [`ring`].

mod cluster;
mod count;
mod notation;
mod plan;
mod question;
mod ring;

pub use question::Spins;
