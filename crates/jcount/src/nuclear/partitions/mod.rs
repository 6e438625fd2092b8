//! Spaces as KSHELL sees them: pairs of a proton and a neutron partition.

mod energies;
mod monopole;
mod pools;
mod writer;

pub use monopole::Monopole;
pub use writer::write_partitions;
