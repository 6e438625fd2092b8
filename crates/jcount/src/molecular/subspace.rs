//! The nouns of a CI space: the symmetry of an orbital or a determinant, and a set of orbitals.

use std::collections::BTreeMap;

use crate::{Bounds, Parity};

/// The symmetry of an orbital, or of a row of determinants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Symmetry {
    /// The angular momentum about the axis of a linear molecule. It is 0 where it is not followed.
    pub lz: i64,
    /// The irrep of D2h or a subgroup. In a linear molecule it is 0 for g, and 1 for u.
    pub irrep: usize,
    /// For a Σ term, its sign under a reflection through the axis.
    pub reflection: Option<Parity>,
}

impl Symmetry {
    pub fn new(irrep: usize, lz: i64) -> Symmetry {
        Symmetry { lz, irrep, reflection: None }
    }
}

/// The number of orbitals of each symmetry that has any.
pub type Orbitals = BTreeMap<Symmetry, u64>;

/// Orbitals that share one bound on their electrons.
#[derive(Clone, Debug, Default)]
pub struct Subspace {
    pub orbitals: Orbitals,
    pub bounds: Option<Bounds>,
}

impl Subspace {
    pub fn size(&self) -> u64 {
        self.orbitals.values().sum()
    }

    /// The orbitals of one irrep, whatever their Lz.
    pub fn of_irrep(&self, irrep: usize) -> u64 {
        self.orbitals.iter().filter(|(own, _)| own.irrep == irrep).map(|(_, count)| count).sum()
    }

    /// An Lz that has more orbitals than its mirror image -Lz, if there is one.
    pub fn unpaired_lz(&self) -> Option<i64> {
        let mirrored = |own: &Symmetry| self.orbitals.get(&Symmetry { lz: -own.lz, ..*own });
        let mut all = self.orbitals.iter();
        all.find(|&(own, count)| mirrored(own) < Some(count)).map(|(own, _)| own.lz)
    }
}

/// Adds up numbers of orbitals by their symmetry.
pub fn tally(all: impl IntoIterator<Item = (Symmetry, u64)>) -> Orbitals {
    let mut orbitals = Orbitals::new();
    for (symmetry, count) in all.into_iter().filter(|(_, count)| *count > 0) {
        *orbitals.entry(symmetry).or_default() += count;
    }
    orbitals
}
