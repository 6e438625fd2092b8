//! What is to be counted: the orbits, the particles, and the conditions on the occupations.
//!
//! A *pool* is a fixed number of identical particles with orbits of their own: a nucleus has one
//! pool of protons and one of neutrons. There are two kinds of condition. [`Allowed`] restricts the
//! occupation of one orbit, and [`SumBounds`], a *limit*, restricts a weighted sum over the orbits.
//! A [`Choice`] is a set of conditions that must all hold, and a configuration is counted, once, if
//! it meets any of the choices. An atomic expansion has one choice for each reference configuration.

use rustc_hash::FxHashMap;

use super::orbit::{Exclusion, Orbit};

/// The occupations that one orbit may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Allowed {
    pub lo: u64,
    pub hi: u64,
    pub even_only: bool,
}

impl Allowed {
    pub const ANY: Allowed = Allowed { lo: 0, hi: u64::MAX, even_only: false };

    pub fn exactly(particles: u64) -> Allowed {
        Allowed { lo: particles, hi: particles, even_only: false }
    }

    pub(super) fn admits(self, particles: u64) -> bool {
        (self.lo..=self.hi).contains(&particles) && !(self.even_only && particles % 2 == 1)
    }
}

/// What an orbit adds to the sum of a limit: `weight` for each particle beyond the first `free`.
///
/// It is a charge in the sense of a fee. To count excitations from a reference configuration, give
/// each orbit the weight 1, with the reference's own occupation free.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Charge {
    pub weight: i64,
    pub free: u64,
}

impl Charge {
    pub(super) fn of(self, particles: u64) -> i64 {
        self.weight * particles.saturating_sub(self.free) as i64
    }
}

/// Bounds on a sum over the orbits: an occupation, oscillator quanta, a weight or an excitation number.
#[derive(Clone, Debug)]
pub struct SumBounds {
    /// One for each orbit.
    pub charges: Vec<Charge>,
    pub lo: i64,
    pub hi: i64,
}

impl SumBounds {
    pub fn weighted(weights: impl IntoIterator<Item = i64>, lo: i64, hi: i64) -> SumBounds {
        SumBounds {
            charges: weights.into_iter().map(|weight| Charge { weight, free: 0 }).collect(),
            lo,
            hi,
        }
    }
}

/// One way for a configuration to be allowed: all of these conditions must hold.
#[derive(Clone, Debug)]
pub struct Choice {
    /// One for each orbit.
    pub allowed: Vec<Allowed>,
    pub limits: Vec<SumBounds>,
}

/// Every way to put each pool's particles into its orbits that meets at least one choice.
#[derive(Clone, Debug)]
pub struct Filling {
    /// In the order in which they are folded.
    pub orbits: Vec<Orbit>,
    /// The particles of each pool.
    pub particles: Vec<u64>,
    pub choices: Vec<Choice>,
}

impl Filling {
    /// A filling in which any occupations are allowed that keep within the limits.
    pub fn limited(orbits: Vec<Orbit>, particles: Vec<u64>, limits: Vec<SumBounds>) -> Filling {
        let choices = vec![Choice { allowed: vec![Allowed::ANY; orbits.len()], limits }];
        Filling { orbits, particles, choices }
    }

    /// The same filling with fewer orbits: those that no condition tells apart are made into one.
    pub(super) fn merged(mut self) -> Filling {
        let mut first_of = FxHashMap::default();
        let mut kept: Vec<usize> = Vec::new();
        for index in 0..self.orbits.len() {
            let charges = || {
                self.choices
                    .iter()
                    .flat_map(|choice| &choice.limits)
                    .map(|limit| limit.charges[index])
            };
            let Orbit { pool, parity, lz, exclusion, .. } = self.orbits[index];
            let can_merge = !matches!(exclusion, Exclusion::Capped(_))
                && self.choices.iter().all(|choice| choice.allowed[index] == Allowed::ANY)
                && charges().all(|charge| charge.free == 0);
            let weights: Vec<_> = charges().map(|charge| charge.weight).collect();
            let kind = (pool, parity, lz, exclusion, weights);
            let first = if can_merge { *first_of.entry(kind).or_insert(index) } else { index };
            if first == index {
                kept.push(index);
            } else {
                let moved = std::mem::take(&mut self.orbits[index].multiplets);
                self.orbits[first].multiplets.extend(moved);
            }
        }
        self.select(&kept)
    }

    /// The filling of just these orbits, in this order.
    pub fn select(&self, orbits: &[usize]) -> Filling {
        fn pick<T: Clone>(all: &[T], indices: &[usize]) -> Vec<T> {
            indices.iter().map(|&index| all[index].clone()).collect()
        }
        let choice = |choice: &Choice| Choice {
            allowed: pick(&choice.allowed, orbits),
            limits: choice
                .limits
                .iter()
                .map(|limit| SumBounds { charges: pick(&limit.charges, orbits), ..*limit })
                .collect(),
        };
        Filling {
            orbits: pick(&self.orbits, orbits),
            particles: self.particles.clone(),
            choices: self.choices.iter().map(choice).collect(),
        }
    }
}
