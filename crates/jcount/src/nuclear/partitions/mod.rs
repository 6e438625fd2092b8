//! Lists a space as KSHELL does. A *partition* is the occupation of each orbit of one species, and a
//! space is a list of pairs of a proton and a neutron partition.
//!
//! Most counts need no such list, but a truncation by monopole energy (`monopole.rs`, with the formula
//! in `energies.rs`) and a `.ptn` file (`writer.rs`) do. Open `pools.rs` first, which lists the
//! partitions of each species and says which of them go together.

mod energies;
mod monopole;
mod pools;
mod writer;

pub use monopole::Monopole;
pub use writer::write_partitions;
