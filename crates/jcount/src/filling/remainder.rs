//! The least and the most that the remaining orbits can add to the sum of a limit.
//!
//! With this range the first pass can tell early that a limit is sure to fail, and drop the
//! situation, or that it is sure to hold, and stop keeping track of its sum.

use super::budget::Budget;
use super::conditions::{Allowed, Filling, SumBounds};
use crate::Result;

/// The least and the most, or `None` where the particles cannot be placed at all.
type Range = Option<(i64, i64)>;

/// The ranges of one limit, tabulated from the last orbit backwards.
pub struct Remainder {
    /// The indices are the pool, the number of its orbits that remain, and the particles it has left.
    ranges: Vec<Vec<Vec<Range>>>,
}

impl Remainder {
    pub fn new(
        filling: &Filling,
        allowed: &[Allowed],
        limit: &SumBounds,
        budget: &mut Budget,
    ) -> Result<Remainder> {
        let mut ranges = vec![vec![vec![Some((0, 0))]]; filling.particles.len()];
        for (index, orbit) in filling.orbits.iter().enumerate().rev() {
            let later: &Vec<Range> =
                ranges[orbit.pool].last().expect("every pool starts with a row");
            let particles = filling.particles[orbit.pool];
            let most = orbit.capacity().min(allowed[index].hi).min(particles);
            let len = particles.min(later.len() as u64 - 1 + most) + 1;
            budget.spend(8 + 4 * len + later.len() as u64 * (most + 1) / 4)?;
            let mut row: Vec<Range> = vec![None; len as usize];
            for k in (0..=most).filter(|&k| allowed[index].admits(k)) {
                let charge = limit.charges[index].of(k);
                for (range, rest) in row[k as usize..].iter_mut().zip(later) {
                    let Some((lo, hi)) = rest.map(|(lo, hi)| (lo + charge, hi + charge)) else {
                        continue;
                    };
                    *range =
                        Some(range.map_or((lo, hi), |known| (known.0.min(lo), known.1.max(hi))));
                }
            }
            ranges[orbit.pool].push(row);
        }
        Ok(Remainder { ranges })
    }

    /// The range, given each pool's orbits still to come and particles left.
    pub fn of(&self, orbits: &[usize], particles: &[i64]) -> Range {
        self.ranges.iter().zip(orbits).zip(particles).try_fold(
            (0, 0),
            |sum, ((pool, &orbits), &left)| {
                let (lo, hi) = (*pool[orbits].get(usize::try_from(left).ok()?)?)?;
                Some((sum.0 + lo, sum.1 + hi))
            },
        )
    }
}
