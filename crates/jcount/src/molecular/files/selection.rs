//! Checks the labels of ORBSYM against the integrals.
//!
//! An integral h(ij) or (ij|kl) vanishes unless the product of its orbitals' irreps is totally
//! symmetric. With the irreps of D2h or a subgroup numbered from 0, that product is an XOR.

use super::integrals::Sample;

/// What the integrals say of one way to read the labels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Verdict {
    /// There are too few integrals to tell, or the labels are not of the kind that obeys the rule.
    #[default]
    Untested,
    Obeyed,
    /// The labels forbid so many integrals that are not zero, of which the first has these indices.
    Broken {
        integrals: usize,
        first: [u64; 4],
    },
}

/// The place of a label in its group's order, where the totally symmetric irrep has the label `first`.
/// The last digit of PySCF's label for an atom or a linear molecule is that of the subgroup.
pub fn place_of(label: u64, first: u64) -> Option<u64> {
    if first == 0 { Some(label % 10) } else { label.checked_sub(1) }
}

impl Verdict {
    /// Tests a label for each of NORB, read as counting from `first`.
    pub fn of(sample: &Sample, labels: &[u64], first: u64) -> Verdict {
        let irreps: Option<Vec<_>> = labels.iter().map(|&label| place_of(label, first)).collect();
        let Some(irreps) = irreps.filter(|own| sample.largest_index() <= own.len() as u64) else {
            return Verdict::Untested;
        };
        let irrep = |index: u64| index.checked_sub(1).map_or(0, |place| irreps[place as usize]);
        let product = |indices: &[u64; 4]| indices.iter().fold(0, |all, &own| all ^ irrep(own));
        let mut forbidden = sample.non_zero().filter(|indices| product(indices) != 0);
        match forbidden.next() {
            Some(first) => Verdict::Broken { integrals: 1 + forbidden.count(), first },
            // A sample that pairs no two irreps has not come to where a forbidden integral would be.
            None if sample.pairs().any(|[i, j]| irreps[i] != irreps[j]) => Verdict::Obeyed,
            None => Verdict::Untested,
        }
    }

    pub fn is_broken(self) -> bool {
        matches!(self, Verdict::Broken { .. })
    }
}
