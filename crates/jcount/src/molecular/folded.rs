//! Counts the determinants of each symmetry, from fillings that know only a parity and an Lz.
//!
//! Under one operation of the group each orbital is even or odd, so a set of orbitals is just two
//! orbits of a [`Filling`] for each Lz. That is far less work than an orbit for each irrep, and
//! operations that split the orbitals alike share one count. The characters then pick out each irrep.
//!
//! In a linear molecule, the determinants of Lz = 0 are also split into Σ+ and Σ-, as (their number ±
//! the trace of a reflection through the axis) / 2. The reflection turns Lz into -Lz, so no other
//! determinants add to its trace, and a trace is the same in any basis. It can therefore be taken
//! over all the determinants of the real orbitals, where one orbital of each shell is even and the
//! other odd.

use std::collections::{BTreeMap, BTreeSet};

use super::checked::CheckedCi;
use super::naming::Naming;
use super::point_group::{group_order, parity};
use super::subspace::Symmetry;
use crate::filling::{Budget, ByLz, Filling, Fold, Orbit, SumBounds};
use crate::polynomial::{Projections, project};
use crate::work::{Cost, Meter};
use crate::{Parity, Result};

/// For each space, the number of orbitals of each Lz and parity.
type Split = Vec<BTreeMap<(i64, Parity), u64>>;

fn split(checked: &CheckedCi, kind: impl Fn(Symmetry) -> (i64, Parity)) -> Split {
    let each = checked.spaces.iter().map(|space| {
        let mut orbitals = BTreeMap::new();
        for (&symmetry, count) in &space.orbitals {
            *orbitals.entry(kind(symmetry)).or_default() += count;
        }
        orbitals
    });
    each.collect()
}

fn filling(checked: &CheckedCi, split: &Split) -> Filling {
    let (mut orbits, mut owners) = (Vec::new(), Vec::new());
    for (space, orbitals) in split.iter().enumerate() {
        // With the smallest |Lz| first, the range of the total stays short for as long as it can.
        let mut orbitals = Vec::from_iter(orbitals);
        orbitals.sort_by_key(|((lz, _), _)| lz.abs());
        for (&(lz, parity), &count) in orbitals {
            orbits.push(Orbit { lz, ..Orbit::new(vec![1; count as usize], parity, 0) });
            owners.push(space);
        }
    }
    let limits = checked.spaces.iter().enumerate().filter_map(|(index, space)| {
        let covers = |&owner: &usize| owner == index || (checked.ci.cumulative && owner < index);
        let weights = owners.iter().map(|owner| covers(owner).into());
        space.bounds.map(|bounds| SumBounds::weighted(weights, bounds.lo, bounds.hi))
    });
    Filling::limited(orbits, vec![checked.electrons], limits.collect())
}

/// The plan for the determinants that are even and odd under each operation but the identity.
pub struct FoldedPlan {
    folds: Vec<Fold>,
    /// Which of the folds serves each operation.
    of_operation: Vec<usize>,
    /// In a linear molecule, those of the reflection, alone and times the inversion.
    of_reflection: Vec<usize>,
    pub cost: Cost,
}

impl FoldedPlan {
    pub fn new(checked: &CheckedCi) -> Result<FoldedPlan> {
        // A fold needs one operation beside the identity. Without symmetry, every orbital is even under that.
        let operations = (1..group_order(&checked.spaces).max(2))
            .map(|operation| split(checked, |own| (own.lz, parity(operation, own.irrep))));
        let is_linear = matches!(checked.naming, Naming::Terms(_));
        let reflections = (0..2).filter(|_| is_linear).map(|operation| {
            // The orbital of negative Lz stands for the odd one of its shell.
            let sign = |own: Symmetry| Parity::of((own.lz < 0).into());
            split(checked, |own| (0, parity(operation, own.irrep).times(sign(own))))
        });
        let splits = [Vec::from_iter(operations), Vec::from_iter(reflections)];
        let distinct = Vec::from_iter(BTreeSet::from_iter(splits.iter().flatten()));
        let mut budget = Budget::new();
        let folds = distinct.iter().map(|split| Fold::new(filling(checked, split), &mut budget));
        let folds = folds.collect::<Result<Vec<_>>>()?;
        let each = |fold: &Fold| fold.cost + Cost { nanos: 0.0, bytes: fold.kept_bytes() };
        let cost = folds.iter().map(each).sum::<Cost>() + Cost::time(budget.nanos());
        let place = |split| distinct.partition_point(|&known| known < split);
        let [of_operation, of_reflection] =
            splits.each_ref().map(|own| own.iter().map(place).collect());
        Ok(FoldedPlan { folds, of_operation, of_reflection, cost })
    }

    /// The determinants of each symmetry that has any, by M. The cost must have been checked.
    pub fn run(self, meter: &Meter) -> Result<BTreeMap<Symmetry, Projections>> {
        let counts = meter.map(&self.folds, |fold| fold.run_by_lz(meter))?;
        let mut all = BTreeMap::new();
        let is_linear = !self.of_reflection.is_empty();
        // A term of Λ > 0 is counted by its component of Lz = +Λ.
        for &lz in counts[self.of_operation[0]].keys().filter(|&&lz| lz >= 0 || !is_linear) {
            let signs = if is_linear && lz == 0 { &Parity::BOTH.map(Some)[..] } else { &[None] };
            for irrep in 0..=self.of_operation.len() {
                for &reflection in signs {
                    let symmetry = Symmetry { lz, irrep, reflection };
                    all.extend(self.projected(&counts, symmetry)?.map(|own| (symmetry, own)));
                }
            }
        }
        Ok(all)
    }

    /// The sum over the operations of the character times the trace, over their number. A trace is
    /// the even determinants less the odd ones.
    fn projected(&self, counts: &[ByLz], symmetry: Symmetry) -> Result<Option<Projections>> {
        // Each fold, with the character of the operation that it serves.
        let character = |operation| parity(operation, symmetry.irrep);
        let mut operations = Vec::from_iter(self.of_operation.iter().zip((1..).map(character)));
        if let Some(sign) = symmetry.reflection {
            operations
                .extend(self.of_reflection.iter().zip((0..).map(|own| character(own).times(sign))));
        }
        let mut weights = vec![[0; 2]; counts.len()];
        // The trace of the identity is the sum of the two parities, under any operation.
        weights[self.of_operation[0]] = [1, 1];
        for &(&fold, character) in &operations {
            weights[fold][character as usize] += 1;
            weights[fold][1 - character as usize] -= 1;
        }
        let terms = counts.iter().zip(weights).flat_map(|(count, weights)| {
            let each = weights.into_iter().zip(Parity::BOTH).filter(|(weight, _)| *weight != 0);
            each.filter_map(|(weight, own)| Some((weight, count.get(&symmetry.lz)?.get(own)?)))
        });
        project(&terms.collect::<Vec<_>>(), operations.len() as u64 + 1)
    }
}
