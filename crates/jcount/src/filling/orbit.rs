//! One orbit, and its polynomial for each occupation.

use num_bigint::BigUint;

use crate::formula::Gaussian;
use crate::polynomial::{Counts, Projections, Size, limbs};
use crate::shell::{PricedShells, Shell};
use crate::work::{Cost, Meter};
use crate::{Error, Parity, Result};

/// Single-particle states that are filled as one: a j shell, an nl subshell or a whole oscillator shell.
#[derive(Clone, Debug)]
pub struct Orbit {
    /// Twice the j of each multiplet.
    pub multiplets: Vec<u64>,
    /// That of one particle.
    pub parity: Parity,
    /// Whose particles it takes.
    pub pool: usize,
    /// For an orbit of two multiplets: the most particles in each, if that is less than it holds.
    pub caps: Option<[u64; 2]>,
}

impl Orbit {
    pub fn new(multiplets: Vec<u64>, parity: Parity, pool: usize) -> Orbit {
        Orbit { multiplets, parity, pool, caps: None }
    }

    /// The single-particle states.
    fn places(&self) -> u64 {
        self.multiplets.iter().map(|twice_j| twice_j + 1).sum()
    }

    pub fn capacity(&self) -> u64 {
        self.caps.map_or_else(|| self.places(), |[first, second]| first + second)
    }

    /// Each way to share particles between two multiplets under their caps.
    fn shares(&self, caps: [u64; 2], particles: u64) -> impl Iterator<Item = [Shell; 2]> {
        (particles.saturating_sub(caps[1])..=particles.min(caps[0])).map(move |first| {
            [(0, first), (1, particles - first)]
                .map(|(j, n)| Shell::fermions(self.multiplets[j], n))
        })
    }

    pub fn states(&self, particles: u64) -> BigUint {
        let Some(caps) = self.caps else {
            return Gaussian::new(particles, self.places() - particles).states();
        };
        self.shares(caps, particles)
            .map(|[a, b]| a.gaussian().states() * b.gaussian().states())
            .sum()
    }

    /// Twice the m of every state, from the highest down.
    fn projections(&self) -> impl Iterator<Item = i64> {
        let mut js: Vec<i64> = self.multiplets.iter().map(|&j| j as i64).collect();
        js.sort_unstable();
        let top = js.last().copied().unwrap_or(0);
        (-top..=top).rev().step_by(2).flat_map(move |m| {
            std::iter::repeat_n(m, js.len() - js.partition_point(|&j| j < m.abs()))
        })
    }

    /// The size of the polynomial for each occupation up to `most`.
    pub fn sizes(&self, most: u64) -> Vec<Size> {
        let (capacity, mut top) = (self.places(), 0);
        let sizes = self.projections().zip(1..=most).map(|(m, k)| {
            top += m;
            Size { top: top as f64, ..Gaussian::new(k, capacity - k).size() }
        });
        [Size::default()].into_iter().chain(sizes).collect()
    }

    /// Holes count as particles do.
    fn fewest(&self, occupations: &[u64]) -> impl Iterator<Item = u64> {
        let capacity = self.places();
        occupations.iter().map(move |&k| k.min(capacity - k))
    }

    /// The cost of [`Orbit::tables`].
    pub fn cost(&self, occupations: &[u64]) -> Cost {
        if let [twice_j] = self.multiplets[..] {
            return occupations
                .iter()
                .map(|&k| PricedShells::fastest(vec![Shell::fermions(twice_j, k)]).cost)
                .sum();
        }
        let most = self.fewest(occupations).max().unwrap_or(0);
        let bytes = self.sizes(most)[most as usize].bytes() * most as f64;
        Cost { nanos: bytes / 8.0 * self.places() as f64 * 0.4, bytes: 2.0 * bytes }
    }

    /// P(M) for each of the occupations.
    pub fn tables(&self, occupations: &[u64], meter: &Meter) -> Result<Vec<Projections>> {
        if let [twice_j] = self.multiplets[..] {
            return occupations
                .iter()
                .map(|&k| PricedShells::fastest(vec![Shell::fermions(twice_j, k)]).run(meter))
                .collect();
        }
        if let Some(caps) = self.caps {
            let table = |&k: &u64| {
                let width = limbs::width(&self.states(k));
                let mut sum: Option<Projections> = None;
                for shells in self.shares(caps, k) {
                    let part = PricedShells::fastest(shells.into()).run(meter)?.widened(width);
                    match &mut sum {
                        Some(sum) => sum.add(&part),
                        None => sum = Some(part),
                    }
                }
                sum.ok_or_else(|| Error::internal("an orbit was filled past its caps"))
            };
            return occupations.iter().map(table).collect();
        }
        let most = self.fewest(occupations).max().unwrap_or(0) as usize;
        let highest: Vec<i64> = self.projections().take(most).collect();
        let top = |k: usize| highest[..k].iter().sum::<i64>() as usize;
        let width = limbs::width(&self.states(most as u64));
        // Row k holds k particles among the states so far, by the depth of M below its greatest.
        let mut rows = vec![Counts::zeros(top(most) / 2 + 1, width); most + 1];
        rows[0].words[0] = 1;
        for (earlier, m) in self.projections().enumerate() {
            for k in (1..=most.min(earlier + 1)).rev() {
                let (fewer, these) = rows.split_at_mut(k);
                if let Some(sum) =
                    these[0].words.get_mut((highest[k - 1] - m) as usize / 2 * width..)
                {
                    assert!(!limbs::add(sum, &fewer[k - 1].words), "a count outgrew its width");
                }
            }
            meter.tick((most * rows[0].words.len()) as f64 * 0.4)?;
        }
        let table = |k: u64| {
            let top = top(k as usize);
            Projections {
                top,
                half: Counts {
                    width,
                    words: rows[k as usize].words[..(top / 2 + 1) * width].to_vec(),
                },
            }
        };
        Ok(self.fewest(occupations).map(table).collect())
    }
}
