//! Counts the determinants of each irrep, from fillings that know only a parity.
//!
//! Under one operation of the group each orbital is even or odd, so a set of orbitals is just two
//! orbits of a [`Filling`]. That is far less work than an orbit for each irrep, and operations that
//! split the orbitals alike share one count. The characters then pick out each irrep.

use std::collections::BTreeSet;

use super::checked::CheckedCi;
use super::point_group::IRREPS;
use crate::filling::{Budget, Filling, Fold, Orbit, SumBounds};
use crate::polynomial::{BySector, Projections, project};
use crate::work::{Cost, Meter};
use crate::{Parity, Result};

fn parity(operation: usize, irrep: usize) -> Parity {
    Parity::of((operation & irrep).count_ones().into())
}

/// The even and the odd orbitals of each space.
fn split(checked: &CheckedCi, operation: usize) -> Vec<[u64; 2]> {
    let each = checked.spaces.iter().map(|space| {
        let mut both = [0; 2];
        (0..IRREPS)
            .for_each(|irrep| both[parity(operation, irrep) as usize] += space.orbitals[irrep]);
        both
    });
    each.collect()
}

fn filling(checked: &CheckedCi, split: &[[u64; 2]]) -> Filling {
    let (mut orbits, mut owners) = (Vec::new(), Vec::new());
    for (space, both) in split.iter().enumerate() {
        for (parity, &orbitals) in
            Parity::BOTH.into_iter().zip(both).filter(|(_, count)| **count > 0)
        {
            orbits.push(Orbit::new(vec![1; orbitals as usize], parity, 0));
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
pub struct CiPlan {
    folds: Vec<Fold>,
    /// Which of the folds serves each operation.
    of_operation: Vec<usize>,
    pub cost: Cost,
}

impl CiPlan {
    pub fn new(checked: &CheckedCi) -> Result<CiPlan> {
        // The smallest group that has all the irreps that occur. It needs one operation beside the
        // identity, and without symmetry every orbital is even under that.
        let occurs = |irrep: &usize| checked.spaces.iter().any(|space| space.orbitals[*irrep] > 0);
        let order = ((0..IRREPS).rfind(occurs).unwrap_or(0) + 1).next_power_of_two().max(2);
        let splits: Vec<_> = (1..order).map(|operation| split(checked, operation)).collect();
        let distinct = Vec::from_iter(BTreeSet::from_iter(&splits));
        let mut budget = Budget::new();
        let folds = distinct.iter().map(|split| Fold::new(filling(checked, split), &mut budget));
        let folds = folds.collect::<Result<Vec<_>>>()?;
        let each = |fold: &Fold| fold.cost + Cost { nanos: 0.0, bytes: fold.kept_bytes() };
        let cost = folds.iter().map(each).sum::<Cost>() + Cost::time(budget.nanos());
        let place = |split| distinct.partition_point(|&known| known < split);
        Ok(CiPlan { folds, of_operation: splits.iter().map(place).collect(), cost })
    }

    /// Counts. The cost must have been checked.
    pub fn run(self, meter: &Meter) -> Result<Traces> {
        let counts = meter.map(&self.folds, |fold| fold.run(meter))?;
        Ok(Traces { counts, of_operation: self.of_operation })
    }
}

/// The even and the odd determinants of each operation, whose difference is its trace.
pub struct Traces {
    counts: Vec<BySector>,
    of_operation: Vec<usize>,
}

impl Traces {
    /// The determinants of one irrep by M, or `None` if it has none.
    pub fn determinants(&self, irrep: usize) -> Result<Option<Projections>> {
        let order = self.of_operation.len() + 1;
        if irrep >= order {
            return Ok(None);
        }
        let mut characters = vec![[0; 2]; self.counts.len()];
        // The trace of the identity is the sum of the two parities, under any operation.
        characters[0] = [1, 1];
        for (operation, &count) in (1..).zip(&self.of_operation) {
            let own = parity(operation, irrep) as usize;
            characters[count][own] += 1;
            characters[count][1 - own] -= 1;
        }
        let terms = self.counts.iter().zip(characters).flat_map(|(count, characters)| {
            characters
                .into_iter()
                .zip(Parity::BOTH)
                .filter_map(|(character, own)| Some((character, count.get(own)?)))
        });
        let terms: Vec<_> = terms.filter(|(character, _)| *character != 0).collect();
        project(&terms, order as u64)
    }
}
