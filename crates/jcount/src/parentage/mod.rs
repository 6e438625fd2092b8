//! The paper's sum rules for any N: pair energies and fractional parentage in one j shell.
//!
//! docs/parentage.md states the basis. Angular momenta are doubled throughout.

mod basis;
mod cfp;
mod checked;
mod energies;
mod gram_schmidt;
mod matrices;
mod matrix;
mod notation;
mod plan;
mod traces;

pub use cfp::Cfp;
pub use energies::Energies;
pub use traces::{pair_spins, traces_of};
