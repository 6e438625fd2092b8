//! Reads the files of shell-model programs, whose layouts are described in docs/nuclei.md.
//!
//! Open `detect.rs` first. It tells a file's kind from its first lines, and hands it to `snt.rs`,
//! `sps.rs`, `sp.rs`, `antoine.rs` or `mfdn.rs`, each of which returns a `Model`. Two more things are
//! read only when a question needs them: the interaction of a `.snt` file (`interaction.rs`), and a
//! list of partitions (`ptn.rs`, whose orbits `ptn_snt.rs` and `ptn_order.rs` find). `input.rs` sees
//! to it that those are read only once.

mod antoine;
mod detect;
mod input;
mod interaction;
mod mfdn;
mod orbits;
mod ptn;
mod ptn_order;
mod ptn_snt;
mod snt;
mod sp;
mod sps;

pub use detect::read_model;
pub use input::InputFile;
pub use interaction::{Interaction, check_energy};
pub use ptn::{PartitionFile, read_partitions};
pub use ptn_snt::NamedSnt;
