//! The files of shell-model programs. docs/nuclei.md describes their layouts.

mod antoine;
mod detect;
mod input;
mod interaction;
mod mfdn;
mod orbits;
mod ptn;
mod ptn_order;
mod snt;
mod sp;
mod sps;

pub use detect::read_model;
pub use input::InputFile;
pub use interaction::{Interaction, check_energy};
pub use ptn::{PartitionFile, read_partitions};
