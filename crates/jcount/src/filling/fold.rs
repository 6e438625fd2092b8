//! The second pass: carries polynomials through the graph of situations, one orbit at a time.
//!
//! Each situation holds a polynomial for each parity. An edge that puts k
//! particles into the orbit multiplies the polynomial of its origin by the orbit's P(k), and adds
//! the product to its destination. The situation at the end then holds the answer.
//!
//! [`Fold::new`] first makes the same walk with plain numbers of states in place of polynomials.
//! That gives the estimate of the cost, the words that each count needs, and a check on the result.

use num_bigint::BigUint;

use super::budget::Budget;
use super::conditions::Filling;
use super::graph::{self, Layer};
use super::orbit::Orbit;
use crate::polynomial::{BySector, Products, Size, limbs};
use crate::work::{Cost, Meter};
use crate::{Error, Parity, Result};

/// What is known of a situation's polynomials before they are computed.
#[derive(Clone, Default)]
struct Outline {
    states: BigUint,
    /// Twice the largest M.
    top: f64,
    /// Whether it has states of each parity.
    parities: [bool; 2],
}

impl Outline {
    fn polynomials(&self) -> f64 {
        self.parities.iter().filter(|&&has| has).count() as f64
    }

    /// Adds the product of `origin` with the states of an orbit, which all have one parity.
    fn add(&mut self, origin: &Outline, states: &BigUint, top: f64, parity: Parity) {
        self.states += &origin.states * states;
        self.top = self.top.max(origin.top + top);
        for own in Parity::BOTH {
            self.parities[own.times(parity) as usize] |= origin.parities[own as usize];
        }
    }
}

/// The part of the plan that takes in one orbit.
struct Step {
    orbit: Orbit,
    edges: Layer,
    /// The occupations that occur, in order.
    occupations: Vec<u64>,
    /// How many situations there are after the orbit.
    situations: usize,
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
        let mut before = vec![Outline { states: 1u8.into(), top: 0.0, parities: [true, false] }];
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
            let mut nanos = 0.0;
            for edge in &edges {
                let (k, origin) = (u64::from(edge.particles), &before[edge.from as usize]);
                let (own, size) = (&states[place(&occupations, k)], sizes[k as usize]);
                after[edge.to as usize].add(origin, own, size.top, orbit.parity.pow(k));
                let carried = Size { top: origin.top, bits: origin.states.bits() as f64 };
                nanos += origin.polynomials() * carried.product_cost(size).nanos;
            }
            let width = after.iter().map(|own| limbs::width(&own.states)).max().unwrap_or(1);
            let bytes = |own: &Outline| {
                Size { top: own.top, bits: 64.0 * width as f64 }.bytes() * own.polynomials()
            };
            let bytes = after.iter().map(bytes).sum::<f64>() + 100.0 * situations as f64;
            let tables =
                orbit.cost(&occupations) + Cost { nanos: 0.0, bytes: 60.0 * edges.len() as f64 };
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
            300 + 18 * step.edges.len() + 8 * (step.occupations.len() + step.orbit.multiplets.len())
        };
        self.steps.iter().map(step).sum::<usize>() as f64 + 2.0 * self.size.bytes()
    }

    /// The number of states of one parity, counted without polynomials.
    pub fn states_of(&self, parity: Parity) -> BigUint {
        let mut before = vec![[u8::from(!self.is_empty()).into(), BigUint::ZERO]];
        for step in &self.steps {
            let states: Vec<_> = step.occupations.iter().map(|&k| step.orbit.states(k)).collect();
            let mut after = vec![[BigUint::ZERO; 2]; step.situations];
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

    /// Counts. The cost must have been checked.
    pub fn run(&self, meter: &Meter) -> Result<BySector> {
        if self.is_empty() {
            return Ok(BySector::default());
        }
        let mut before = vec![BySector::one()];
        for step in &self.steps {
            before = step.run(&before, meter)?;
        }
        let result = before.swap_remove(0);
        if result.total_states() != self.states {
            return Err(Error::internal("the states of each M do not add up to their total"));
        }
        Ok(result)
    }
}

impl Step {
    fn run(&self, before: &[BySector], meter: &Meter) -> Result<Vec<BySector>> {
        let tables = self.orbit.tables(&self.occupations, meter)?;
        let mut sources = vec![Products::default(); self.situations];
        for edge in &self.edges {
            let k = u64::from(edge.particles);
            let table = &tables[place(&self.occupations, k)];
            for (parity, p) in before[edge.from as usize].iter() {
                let parity = parity.times(self.orbit.parity.pow(k));
                sources[edge.to as usize][parity as usize].push((p, table));
            }
        }
        let situation = |products: Products| {
            meter.tick(self.nanos / self.situations as f64)?;
            BySector::sum_of_products(products, |_| self.width, meter)
        };
        if Meter::repays_threads(self.nanos) {
            meter.map(sources, situation)
        } else {
            sources.into_iter().map(situation).collect()
        }
    }
}
