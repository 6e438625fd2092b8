//! Clusters and rings of distinguishable spins.

mod cluster;
mod notation;
mod question;
mod ring;

pub use question::Spins;
