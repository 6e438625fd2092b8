//! The files of shell-model programs. docs/nuclei.md describes their layouts.

mod antoine;
mod detect;
mod interaction;
mod mfdn;
mod orbits;
mod ptn;
mod ptn_order;
mod snt;
mod sp;
mod sps;

pub use detect::read_model;
pub use interaction::{Element, read_interaction};
pub use ptn::{PartitionFile, read_partitions};
