//! One orbit of a filling, and its polynomial P(M) for each number of particles.
//!
//! An orbit may hold several multiplets: 3d has j = 3/2 and 5/2, and n molecular orbitals are n
//! multiplets of spin 1/2. For fermions, the polynomial of k particles is the coefficient of x^k in
//! Π (1 + x q^m) over its single-particle states, and for bosons in Π 1 / (1 - x q^m). One j shell
//! goes to the faster [`crate::shell`], and spins of 1/2 need only binomial coefficients.

use num_bigint::BigUint;

use crate::polynomial::{BySector, Counts, Projections, Size, limbs};
use crate::shell::{Shell, ShellPlan};
use crate::work::{Cost, Meter, limits};
use crate::{Error, Parity, Result, Statistics};

/// How many particles the states of an orbit take.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Exclusion {
    Fermions,
    Bosons,
    /// Fermions in two multiplets, with at most so many in each.
    Capped([u64; 2]),
}

impl From<Statistics> for Exclusion {
    fn from(statistics: Statistics) -> Exclusion {
        match statistics {
            Statistics::Fermions => Exclusion::Fermions,
            Statistics::Bosons => Exclusion::Bosons,
        }
    }
}

/// Single-particle states that are filled as one: a j shell, an nl subshell or a whole oscillator shell.
#[derive(Clone, Debug)]
pub struct Orbit {
    /// Twice the j of each multiplet. They are all even, or all odd.
    pub multiplets: Vec<u64>,
    /// The parity of one particle in it.
    pub parity: Parity,
    /// What one particle in it adds to a second projection, the Lz of a linear molecule.
    pub lz: i64,
    /// The index of the pool whose particles it takes.
    pub pool: usize,
    pub exclusion: Exclusion,
}

impl Orbit {
    /// An orbit of fermions.
    pub fn new(multiplets: Vec<u64>, parity: Parity, pool: usize) -> Orbit {
        Orbit { multiplets, parity, lz: 0, pool, exclusion: Exclusion::Fermions }
    }

    /// The number of single-particle states.
    fn substates(&self) -> u64 {
        self.multiplets.iter().map(|twice_j| twice_j + 1).sum()
    }

    fn has_bosons(&self) -> bool {
        self.exclusion == Exclusion::Bosons
    }

    pub fn capacity(&self) -> u64 {
        match self.exclusion {
            Exclusion::Fermions => self.substates(),
            Exclusion::Bosons => limits::PARTICLES,
            Exclusion::Capped([first, second]) => first + second,
        }
    }

    /// The shell of `particles` that has as many states as the orbit, whatever their M.
    fn as_shell(&self, particles: u64) -> Shell {
        Shell { twice_j: self.substates() - 1, n: particles, bosons: self.has_bosons() }
    }

    /// Each way to share particles between two multiplets under their caps.
    fn shares(&self, caps: [u64; 2], particles: u64) -> impl Iterator<Item = [Shell; 2]> {
        (particles.saturating_sub(caps[1])..=particles.min(caps[0])).map(move |first| {
            [(0, first), (1, particles - first)]
                .map(|(j, n)| Shell::fermions(self.multiplets[j], n))
        })
    }

    pub fn states(&self, particles: u64) -> BigUint {
        let Exclusion::Capped(caps) = self.exclusion else {
            return self.as_shell(particles).gaussian().states();
        };
        let each = |[a, b]: [Shell; 2]| a.gaussian().states() * b.gaussian().states();
        self.shares(caps, particles).map(each).sum()
    }

    /// Twice the m of every state, from the highest down.
    fn projections(&self) -> impl Iterator<Item = i64> + use<> {
        let mut js: Vec<i64> = self.multiplets.iter().map(|&j| j as i64).collect();
        js.sort_unstable();
        let top = js.last().copied().unwrap_or(0);
        (-top..=top).rev().step_by(2).flat_map(move |m| {
            std::iter::repeat_n(m, js.len() - js.partition_point(|&j| j < m.abs()))
        })
    }

    /// Twice the m of each particle in the state of the largest M.
    fn highest(&self, particles: u64) -> Vec<i64> {
        let mut projections = self.projections();
        match self.has_bosons() {
            true => vec![projections.next().unwrap_or(0); particles as usize],
            false => projections.take(particles as usize).collect(),
        }
    }

    /// The size of the polynomial for each occupation up to `most`.
    pub fn sizes(&self, most: u64) -> Vec<Size> {
        let (shell, mut top) = (self.as_shell(0), 0);
        let sizes = self.highest(most).into_iter().zip(1..).map(|(m, n)| {
            top += i128::from(m);
            Size { top: top as f64, ..Shell { n, ..shell }.gaussian().size() }
        });
        [Size::default()].into_iter().chain(sizes).collect()
    }

    /// The particles or the holes of each occupation, whichever are fewer. Both have the same P(M).
    fn fewest(&self, occupations: &[u64]) -> impl Iterator<Item = u64> {
        let full = if self.has_bosons() { u64::MAX } else { self.substates() };
        occupations.iter().map(move |&k| k.min(full - k))
    }

    /// The cost of [`Orbit::tables`].
    pub fn cost(&self, occupations: &[u64]) -> Cost {
        if self.multiplets.len() == 1 {
            return occupations
                .iter()
                .map(|&k| ShellPlan::fastest(vec![self.as_shell(k)]).cost)
                .sum();
        }
        let most = self.fewest(occupations).max().unwrap_or(0);
        if self.is_doublets() {
            let size = Size { top: most as f64, ..self.as_shell(most).gaussian().size() };
            let bytes = size.bytes() * occupations.len() as f64;
            return Cost { nanos: bytes / 8.0 * (30.0 / size.words() + size.words() / 4.0), bytes };
        }
        let bytes = self.sizes(most)[most as usize].bytes() * most as f64;
        Cost { nanos: bytes / 8.0 * self.substates() as f64 * 0.4, bytes: 2.0 * bytes }
    }

    /// P(M) for each of the occupations.
    pub fn tables(&self, occupations: &[u64], meter: &Meter) -> Result<Vec<Projections>> {
        let each = occupations.iter();
        match self.exclusion {
            Exclusion::Capped(caps) => each.map(|&k| self.capped_table(caps, k, meter)).collect(),
            _ if self.multiplets.len() == 1 => {
                each.map(|&k| ShellPlan::fastest(vec![self.as_shell(k)]).run(meter)).collect()
            }
            _ if self.is_doublets() => self.doublets(occupations, meter),
            _ => self.state_by_state(occupations, meter),
        }
    }

    /// Whether it is orbitals that each take a spin up and a spin down.
    fn is_doublets(&self) -> bool {
        self.exclusion == Exclusion::Fermions && self.multiplets.iter().all(|&twice_j| twice_j == 1)
    }

    /// The spins up and down choose among the n orbitals independently, so P(M) = C(n, up) C(n, down).
    fn doublets(&self, occupations: &[u64], meter: &Meter) -> Result<Vec<Projections>> {
        let (orbitals, most) = (self.substates() / 2, self.fewest(occupations).max().unwrap_or(0));
        let mut binomials = vec![BigUint::from(1u8)];
        for k in 0..most {
            binomials.push(&binomials[k as usize] * (orbitals - k) / (k + 1));
        }
        let binomials = Counts::from_big(&binomials);
        let table = |k: u64| {
            let (top, own) = (k as usize, binomials.width);
            let mut half = Counts::zeros(top / 2 + 1, 2 * own);
            for (down, entry) in half.words.chunks_exact_mut(2 * own).enumerate() {
                for (shift, &word) in binomials.entry(down).iter().enumerate() {
                    entry[shift + own] =
                        limbs::add_mul(&mut entry[shift..], binomials.entry(top - down), word);
                }
            }
            meter.tick((half.words.len() * own) as f64 / 2.0)?;
            Ok(Projections { top, half })
        };
        self.fewest(occupations).map(table).collect()
    }

    /// Adds up the ways to share the particles between the two multiplets.
    fn capped_table(&self, caps: [u64; 2], particles: u64, meter: &Meter) -> Result<Projections> {
        let (width, mut sum) = (limbs::width(&self.states(particles)), BySector::default());
        for shells in self.shares(caps, particles) {
            sum.add(self.parity, &ShellPlan::fastest(shells.into()).run(meter)?.widened(width));
        }
        sum.take(self.parity).ok_or_else(|| Error::internal("an orbit was filled past its caps"))
    }

    /// Multiplies out the product at the head of this file, one single-particle state at a time.
    fn state_by_state(&self, occupations: &[u64], meter: &Meter) -> Result<Vec<Projections>> {
        let most = self.fewest(occupations).max().unwrap_or(0) as usize;
        let highest = self.highest(most as u64);
        let top = |k: usize| highest[..k].iter().sum::<i64>() as usize;
        let width = limbs::width(&self.states(most as u64));
        // Row k holds k particles among the states so far, by the depth of M below its greatest.
        let mut rows = vec![Counts::zeros(top(most) / 2 + 1, width); most + 1];
        rows[0].words[0] = 1;
        for (earlier, m) in self.projections().enumerate().take_while(|_| most > 0) {
            let add = |k: usize| {
                let (fewer, these) = rows.split_at_mut(k);
                if let Some(sum) =
                    these[0].words.get_mut((highest[k - 1] - m) as usize / 2 * width..)
                {
                    assert!(!limbs::add(sum, &fewer[k - 1].words), "a count outgrew its width");
                }
            };
            // Going up, each row builds on one that already holds this state.
            match self.has_bosons() {
                true => (1..=most).for_each(add),
                false => (1..=most.min(earlier + 1)).rev().for_each(add),
            }
            meter.tick((most * rows[0].words.len()) as f64 * 0.4)?;
        }
        let table = |k: u64| {
            let top = top(k as usize);
            let words = rows[k as usize].words[..(top / 2 + 1) * width].to_vec();
            Projections { top, half: Counts { width, words } }
        };
        Ok(self.fewest(occupations).map(table).collect())
    }
}
