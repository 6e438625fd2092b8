//! Identical particles in shells of one j each, with fixed occupations.

mod enumerate;
mod factor;
mod kernel;
mod method;
mod recombine;
mod recurrence;
mod residues;
#[cfg(test)]
mod tests;
mod words;

pub use method::{Method, Plan, Points, total_states};

use crate::formula::Gaussian;

/// N fermions or bosons in one j shell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shell {
    pub twice_j: u64,
    /// At most 2j+1 for fermions.
    pub n: u64,
    pub bosons: bool,
}

impl Shell {
    pub fn fermions(twice_j: u64, n: u64) -> Shell {
        Shell { twice_j, n, bosons: false }
    }

    pub fn gaussian(self) -> Gaussian {
        Gaussian::new(self.n, if self.bosons { self.twice_j } else { self.twice_j + 1 - self.n })
    }
}

/// Runs `work`, which must be `#[inline(always)]`, compiled for the vectors of `arch`.
///
/// The bound makes the closure an `FnOnce`. Any other kind would be called through a shim that is
/// compiled without the vector instructions.
#[inline(always)]
fn vectorised(arch: pulp::Arch, work: impl FnOnce()) {
    arch.dispatch(work);
}
