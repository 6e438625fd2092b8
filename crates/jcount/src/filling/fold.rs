//! The second pass: carries polynomials through the graph of situations, one orbit at a time.
//!
//! Each situation holds a polynomial for each parity. An edge that puts k
//! particles into the orbit multiplies the polynomial of its origin by the orbit's P(k), and adds
//! the product to its destination. The situation at the end then holds the answer.
//!
//! In a linear molecule the orbits also have an Lz. A situation then holds its polynomials once for
//! each total Lz, and an edge raises that total by k times the orbit's. Elsewhere Lz is always 0.
//!
//! [`Fold::new`] first makes the same walk with plain numbers of states in place of polynomials.
//! That gives the estimate of the cost, the words that each count needs, and a check on the result.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use num_bigint::BigUint;

use super::budget::Budget;
use super::conditions::Filling;
use super::graph::{self, Layer};
use super::orbit::Orbit;
use crate::polynomial::{BySector, Products, Size, limbs};
use crate::work::{Cost, Meter};
use crate::{Error, Parity, Result};

/// The polynomials of each total Lz that has any states.
pub type ByLz = BTreeMap<i64, BySector>;

/// What is known of a situation's polynomials before they are computed.
#[derive(Clone, Default)]
struct Outline {
    states: BigUint,
    /// Twice the largest M.
    top: f64,
    /// Whether it has states of each parity.
    parities: [bool; 2],
    /// The least and the greatest Lz, once it has any states.
    lz: Option<[i64; 2]>,
}

impl Outline {
    fn polynomials(&self) -> f64 {
        let [lo, hi] = self.lz.unwrap_or_default();
        self.parities.iter().filter(|&&has| has).count() as f64 * (hi - lo + 1) as f64
    }

    /// Adds the product of `origin` with the `states` of k particles in an orbit.
    fn add(&mut self, origin: &Outline, orbit: &Orbit, k: u64, states: &BigUint, top: f64) {
        self.states += &origin.states * states;
        self.top = self.top.max(origin.top + top);
        for own in Parity::BOTH {
            self.parities[own.times(orbit.parity.pow(k)) as usize] |= origin.parities[own as usize];
        }
        let [lo, hi] = origin.lz.unwrap_or_default().map(|lz| lz + k as i64 * orbit.lz);
        self.lz = Some(self.lz.map_or([lo, hi], |[least, most]| [least.min(lo), most.max(hi)]));
    }
}

/// Where a situation's polynomials lie in the one list that all the situations of a step share.
struct Slots {
    first: usize,
    lz: RangeInclusive<i64>,
}

impl Slots {
    /// Those of the situation before any orbit.
    const START: Slots = Slots { first: 0, lz: 0..=0 };

    fn of_all(situations: &[Outline]) -> Vec<Slots> {
        let mut next = 0;
        let slots = situations.iter().map(|own| {
            let [lo, hi] = own.lz.unwrap_or_default();
            let slots = Slots { first: next, lz: lo..=hi };
            next = slots.end();
            slots
        });
        slots.collect()
    }

    fn at(&self, lz: i64) -> usize {
        self.first.saturating_add((lz - self.lz.start()) as usize)
    }

    fn end(&self) -> usize {
        self.at(self.lz.end() + 1)
    }
}

/// The part of the plan that takes in one orbit.
struct Step {
    orbit: Orbit,
    edges: Layer,
    /// The occupations that occur, in order.
    occupations: Vec<u64>,
    /// The situations after the orbit.
    situations: Vec<Slots>,
    /// The words that the largest of their counts needs.
    width: usize,
    nanos: f64,
}

/// The index of `k` among the sorted occupations.
fn place(occupations: &[u64], k: u64) -> usize {
    occupations.partition_point(|&known| known < k)
}

/// The plan for counting one filling, with an estimate of its cost.
#[derive(Default)]
pub struct Fold {
    steps: Vec<Step>,
    /// The number of states, counted without polynomials. It is 0 if no configuration is allowed.
    states: BigUint,
    pub size: Size,
    pub cost: Cost,
}

impl Fold {
    pub fn new(filling: Filling, budget: &mut Budget) -> Result<Fold> {
        let conditions: usize = filling.choices.iter().map(|choice| 1 + choice.limits.len()).sum();
        budget.spend(200 + (filling.orbits.len() * (20 + conditions)) as u64)?;
        let mut filling = filling.merged();
        let mut fold = Fold::default();
        let Some(layers) = graph::layers(&mut filling, budget)? else { return Ok(fold) };
        let start = Outline { states: 1u8.into(), parities: [true, false], ..Outline::default() };
        let mut before = vec![start];
        let mut held = 0.0;
        for (orbit, edges) in filling.orbits.into_iter().zip(layers) {
            let mut occupations: Vec<u64> =
                edges.iter().map(|edge| edge.particles.into()).collect();
            occupations.sort_unstable();
            occupations.dedup();
            let most = occupations[occupations.len() - 1];
            budget.spend(if most > 1000 { 10 * most } else { 0 })?;
            let sizes = orbit.sizes(most);
            let words = sizes.iter().map(|size| size.words() as u64).max().unwrap_or(1);
            budget
                .spend(edges.len() as u64 * words + occupations.iter().sum::<u64>() * words / 8)?;
            let states: Vec<BigUint> = occupations.iter().map(|&k| orbit.states(k)).collect();
            let situations = edges.iter().map(|edge| edge.to as usize + 1).max().unwrap_or(0);
            let mut after = vec![Outline::default(); situations];
            let (mut nanos, mut products) = (0.0, 0.0);
            for edge in &edges {
                let (k, origin) = (u64::from(edge.particles), &before[edge.from as usize]);
                let (own, size) = (&states[place(&occupations, k)], sizes[k as usize]);
                after[edge.to as usize].add(origin, &orbit, k, own, size.top);
                let carried = Size { top: origin.top, bits: origin.states.bits() as f64 };
                nanos += origin.polynomials() * carried.product_cost(size).nanos;
                products += origin.polynomials();
            }
            let width = after.iter().map(|own| limbs::width(&own.states)).max().unwrap_or(1);
            let bytes = |own: &Outline| {
                Size { top: own.top, bits: 64.0 * width as f64 }.bytes() * own.polynomials()
            };
            let situations = Slots::of_all(&after);
            let slots = situations.last().map_or(0, Slots::end);
            let bytes = after.iter().map(bytes).sum::<f64>() + 100.0 * slots as f64;
            let lists = Cost { nanos: 0.0, bytes: 12.0 * edges.len() as f64 + 24.0 * products };
            let tables = orbit.cost(&occupations) + lists;
            fold.cost = Cost {
                nanos: fold.cost.nanos + nanos + tables.nanos,
                bytes: fold.cost.bytes.max(held + bytes + tables.bytes),
            };
            fold.steps.push(Step { orbit, edges, occupations, situations, width, nanos });
            (before, held) = (after, bytes);
        }
        let Outline { states, top, .. } = before.swap_remove(0);
        Ok(Fold { size: Size { top, bits: states.bits() as f64 }, states, ..fold })
    }

    /// The memory of the plan itself, and of its result.
    pub fn kept_bytes(&self) -> f64 {
        let step = |step: &Step| {
            let graph = 18 * step.edges.len() + 32 * step.situations.len();
            300 + graph + 8 * (step.occupations.len() + step.orbit.multiplets.len())
        };
        let results = self.steps.last().map_or(1, |step| step.situations[0].end()) as f64;
        self.steps.iter().map(step).sum::<usize>() as f64 + 2.0 * results * self.size.bytes()
    }

    /// The number of states of one parity, counted without polynomials.
    pub fn states_of(&self, parity: Parity) -> BigUint {
        let mut before = vec![[u8::from(!self.is_empty()).into(), BigUint::ZERO]];
        for step in &self.steps {
            let states: Vec<_> = step.occupations.iter().map(|&k| step.orbit.states(k)).collect();
            let mut after = vec![[BigUint::ZERO; 2]; step.situations.len()];
            for edge in &step.edges {
                let k = u64::from(edge.particles);
                let own = &states[place(&step.occupations, k)];
                for (from, count) in Parity::BOTH.iter().zip(&before[edge.from as usize]) {
                    after[edge.to as usize][from.times(step.orbit.parity.pow(k)) as usize] +=
                        count * own;
                }
            }
            before = after;
        }
        before[0][parity as usize].clone()
    }

    /// Whether no configuration is allowed.
    pub fn is_empty(&self) -> bool {
        self.states == BigUint::ZERO
    }

    /// Counts, where no orbit has an Lz. The cost must have been checked.
    pub fn run(&self, meter: &Meter) -> Result<BySector> {
        Ok(self.run_by_lz(meter)?.remove(&0).unwrap_or_default())
    }

    /// Counts the states of each Lz. The cost must have been checked.
    pub fn run_by_lz(&self, meter: &Meter) -> Result<ByLz> {
        if self.is_empty() {
            return Ok(ByLz::new());
        }
        let (mut origins, mut before) = (&[Slots::START][..], vec![BySector::one()]);
        for step in &self.steps {
            (origins, before) = (&step.situations, step.run(origins, &before, meter)?);
        }
        if before.iter().map(BySector::total_states).sum::<BigUint>() != self.states {
            return Err(Error::internal("the states of each M do not add up to their total"));
        }
        let each = origins[0].lz.clone().zip(before);
        Ok(each.filter(|(_, states)| states.values().next().is_some()).collect())
    }
}

impl Step {
    fn run(&self, origins: &[Slots], before: &[BySector], meter: &Meter) -> Result<Vec<BySector>> {
        let tables = self.orbit.tables(&self.occupations, meter)?;
        let slots = self.situations.last().map_or(0, Slots::end);
        let mut sources = vec![Products::default(); slots];
        for edge in &self.edges {
            let k = u64::from(edge.particles);
            let table = &tables[place(&self.occupations, k)];
            let (from, to) = (&origins[edge.from as usize], &self.situations[edge.to as usize]);
            for lz in from.lz.clone() {
                let products = &mut sources[to.at(lz + k as i64 * self.orbit.lz)];
                for (parity, p) in before[from.at(lz)].iter() {
                    products[parity.times(self.orbit.parity.pow(k)) as usize].push((p, table));
                }
            }
        }
        let situation = |products: Products| {
            meter.tick(self.nanos / slots as f64)?;
            BySector::sum_of_products(products, |_| self.width, meter)
        };
        if Meter::repays_threads(self.nanos) {
            meter.map(sources, situation)
        } else {
            sources.into_iter().map(situation).collect()
        }
    }
}
