//! One j shell with a fixed number of particles.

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

    /// The Gaussian binomial whose coefficients are the shell's P(M).
    pub fn gaussian(self) -> Gaussian {
        Gaussian::new(self.n, if self.bosons { self.twice_j } else { self.twice_j + 1 - self.n })
    }
}

/// The shells that hold more than one state, by rising m, which is the order that the kernel needs.
pub fn open_shells(shells: &[Shell]) -> Vec<Gaussian> {
    let mut open: Vec<_> =
        shells.iter().map(|shell| shell.gaussian()).filter(|shell| shell.n > 0).collect();
    open.sort_unstable_by_key(|shell| shell.m);
    open
}
