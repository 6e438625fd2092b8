//! Single-particle states, gathered into kinds that no limit tells apart.

use std::collections::BTreeMap;

use num_integer::Integer;

use crate::Result;
use crate::filling::SumBounds;
use crate::nuclear::model::Model;
use crate::work::setting::ELEMENTS;
use crate::work::{limits, too_large};

/// A truncation as one coordinate of the grid. It is restated so
/// that no weight is negative and its range is as short as can be.
pub struct Axis {
    /// By orbit.
    weights: Vec<i64>,
    /// 0 where there is no lower bound.
    pub lo: i64,
    pub hi: i64,
}

impl Axis {
    /// `None` if every state meets the limit.
    fn new(model: &Model, valence: [u64; 2], limit: &SumBounds) -> Option<Axis> {
        let [up, down] =
            [(1, limit.lo, limit.hi), (-1, -limit.hi, -limit.lo)].map(|(sign, lo, hi)| {
                let signed = || {
                    model
                        .orbits
                        .iter()
                        .zip(&limit.charges)
                        .map(|(level, charge)| (level.species, sign * charge.weight))
                };
                let lightest = [0, 1].map(|species| {
                    signed().filter(|own| own.0 == species).map(|own| own.1).min().unwrap_or(0)
                });
                let base = lightest[0] * valence[0] as i64 + lightest[1] * valence[1] as i64;
                let mut weights: Vec<_> =
                    signed().map(|(species, own)| own - lightest[species]).collect();
                let [least, most] = model.sum_range(&weights, valence);
                let (lo, hi) =
                    (if lo - base > least { lo - base } else { 0 }, most.min(hi - base).max(0));
                let unit = weights.iter().fold(0, |unit: i64, weight| unit.gcd(weight)).max(1);
                weights.iter_mut().for_each(|weight| *weight /= unit);
                (lo > 0 || hi < most).then(|| Axis {
                    weights,
                    lo: (lo + unit - 1) / unit,
                    hi: hi / unit,
                })
            });
        [up?, down?].into_iter().min_by_key(|axis| (axis.hi + 1) << u8::from(axis.lo > 0))
    }

    /// The most that these particles can weigh together, beside the lightest of the rest.
    fn room(&self, model: &Model, valence: [u64; 2], taken: [u64; 2]) -> i64 {
        let rest = [0, 1].map(|species| valence[species].saturating_sub(taken[species]));
        self.hi - model.sum_range(&self.weights, rest)[0]
    }
}

/// Single-particle states that agree in everything but their n, l and j.
pub struct Kind {
    pub species: usize,
    /// m, rounded down, so that sums of it go in whole steps.
    pub m: i64,
    pub parity: usize,
    /// By axis.
    pub weights: Vec<i64>,
    /// One for each state.
    pub twice_js: Vec<u64>,
}

/// The states that can be occupied.
pub struct Kinds {
    pub valence: [u64; 2],
    /// Whether each species has half-integer m.
    pub halves: [i64; 2],
    pub axes: Vec<Axis>,
    pub all: Vec<Kind>,
    /// [`Axis::room`] of each axis, by the protons and the neutrons taken.
    pub rooms: [[Vec<i64>; 3]; 3],
}

impl Kinds {
    pub fn new(model: &Model, valence: [u64; 2], limits: &[SumBounds]) -> Result<Kinds> {
        let mut axes: Vec<_> =
            limits.iter().filter_map(|limit| Axis::new(model, valence, limit)).collect();
        let rooms = |axes: &[Axis], taken| {
            axes.iter().map(|axis| axis.room(model, valence, taken)).collect::<Vec<_>>()
        };
        let alone = [rooms(&axes, [1, 0]), rooms(&axes, [0, 1])];
        let open: Vec<usize> = (0..model.orbits.len())
            .filter(|&orbit| {
                let species = model.orbits[orbit].species;
                let mut bounds = axes.iter().zip(&alone[species]);
                valence[species] > 0 && bounds.all(|(axis, &room)| axis.weights[orbit] <= room)
            })
            .collect();
        // A limit of 0 has done its work by closing some orbits, and needs no coordinate.
        axes.retain(|axis| axis.hi > 0);
        axes.sort_by_key(|axis| -axis.hi);
        let (mut found, mut halves) = (BTreeMap::<_, Vec<u64>>::new(), [0; 2]);
        for orbit in open {
            let (level, twice_j) = (model.orbits[orbit], model.orbits[orbit].nlj.twice_j as i64);
            let weights: Vec<_> = axes.iter().map(|axis| axis.weights[orbit]).collect();
            halves[level.species] = twice_j % 2;
            for twice_m in (-twice_j..=twice_j).step_by(2) {
                let key = (level.species, weights.clone(), level.nlj.l as usize % 2, twice_m >> 1);
                found.entry(key).or_default().push(level.nlj.twice_j);
            }
            let limit = limits::STATE_KINDS;
            if found.len() > limit {
                return Err(too_large!([
                    "this space is too large for ",
                    ELEMENTS,
                    ": its states differ in species, m, parity or weight in more than the limit of {limit} ways"
                ]));
            }
        }
        let all = found.into_iter().map(|((species, weights, parity, m), twice_js)| Kind {
            species,
            m,
            parity,
            weights,
            twice_js,
        });
        let rooms =
            [0, 1, 2].map(|protons| [0, 1, 2].map(|neutrons| rooms(&axes, [protons, neutrons])));
        Ok(Kinds { valence, halves, all: all.collect(), axes, rooms })
    }

    /// The sum of [`Kind::m`] over a whole determinant that has this M.
    pub fn whole_m(&self, twice_m: i64) -> i64 {
        let halves = self.halves.iter().zip(self.valence).map(|(half, n)| half * n as i64);
        (twice_m - halves.sum::<i64>()) >> 1
    }

    /// A bound on twice the M of up to all the particles, within the limits.
    pub fn top(&self) -> i64 {
        let by_axis = (0..self.axes.len())
            .map(|axis| self.top_within(self.axes[axis].hi, |kind| kind.weights[axis]));
        by_axis.min().unwrap_or_else(|| self.top_within(0, |_| 0))
    }

    fn top_within(&self, hi: i64, weight: impl Fn(&Kind) -> i64) -> i64 {
        let [protons, neutrons] = [0, 1].map(|species| {
            // By the most particles, and the most weight.
            let n = self.valence[species] as usize;
            let mut best = vec![vec![0; hi as usize + 1]; n + 1];
            for kind in self.all.iter().filter(|kind| kind.species == species && kind.m >= 0) {
                let (twice_m, weight) = (2 * kind.m + self.halves[species], weight(kind) as usize);
                for k in (0..kind.twice_js.len().min(n)).flat_map(|_| (1..=n).rev()) {
                    for w in weight..=hi as usize {
                        best[k][w] = best[k][w].max(best[k - 1][w - weight] + twice_m);
                    }
                }
            }
            best.swap_remove(n)
        });
        protons.iter().zip(neutrons.iter().rev()).map(|(p, n)| p + n).max().unwrap_or(0)
    }
}
