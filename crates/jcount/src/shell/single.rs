//! One shell.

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
