//! Carries a polynomial for each sector through the graph of situations.

use num_bigint::BigUint;

use super::budget::Budget;
use super::conditions::Filling;
use super::graph;
use super::graph::Layer;
use super::orbit::Orbit;
use crate::polynomial::{BySector, Products, Sector, Size, limbs};
use crate::work::{Cost, Meter};
use crate::{Error, Result};

/// A set of sectors.
#[derive(Clone, Copy, Default)]
struct Sectors(u8);

impl Sectors {
    fn of(sector: Sector) -> Sectors {
        Sectors(1 << sector.index())
    }

    fn len(self) -> f64 {
        self.0.count_ones().into()
    }

    /// Adds the product of `factor` with each of `others`.
    fn add(&mut self, others: Sectors, factor: Sector) {
        let present = Sector::all().filter(|&sector| others.0 & Sectors::of(sector).0 != 0);
        self.0 |= present.fold(0, |all, sector| all | Sectors::of(sector * factor).0);
    }
}

struct Step {
    orbit: Orbit,
    edges: Layer,
    /// The occupations that occur, in order.
    occupations: Vec<u64>,
    /// The situations after the orbit, and the words that their largest count needs.
    situations: usize,
    width: usize,
    nanos: f64,
}

/// A filling that has been planned and priced.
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
        let mut fold = Fold {
            steps: Vec::new(),
            states: BigUint::ZERO,
            size: Size::default(),
            cost: Cost::default(),
        };
        let Some(layers) = graph::layers(&mut filling, budget)? else { return Ok(fold) };
        // For each situation: its states, its top, and which sectors it has.
        let mut before = vec![(BigUint::from(1u8), 0.0, Sectors::of(Sector::SYMMETRIC))];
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
            let mut after = vec![(BigUint::ZERO, 0.0, Sectors::default()); situations];
            let mut nanos = 0.0;
            for edge in &edges {
                let (k, (count, top, sectors)) =
                    (u64::from(edge.particles), &before[edge.from as usize]);
                let (sum, highest, reached) = &mut after[edge.to as usize];
                *sum += count * &states[occupations.partition_point(|&known| known < k)];
                *highest = f64::max(*highest, top + sizes[k as usize].top);
                reached.add(*sectors, orbit.sector.pow(k));
                let size = Size { top: *top, bits: count.bits() as f64 };
                nanos += sectors.len() * size.product_cost(sizes[k as usize]).nanos;
            }
            let width = after.iter().map(|(count, ..)| limbs::width(count)).max().unwrap_or(1);
            let bytes = |(_, top, sectors): &(BigUint, f64, Sectors)| {
                Size { top: *top, bits: 64.0 * width as f64 }.bytes() * sectors.len()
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
        let (states, top, _) = before.swap_remove(0);
        Ok(Fold { size: Size { top, bits: states.bits() as f64 }, states, ..fold })
    }

    /// The memory of the plan itself, and of its result.
    pub fn kept_bytes(&self) -> f64 {
        let step = |step: &Step| {
            300 + 18 * step.edges.len() + 8 * (step.occupations.len() + step.orbit.multiplets.len())
        };
        self.steps.iter().map(step).sum::<usize>() as f64 + 2.0 * self.size.bytes()
    }

    /// The number of states of one sector, counted without polynomials.
    pub fn states_of(&self, sector: Sector) -> BigUint {
        let mut before = vec![[BigUint::ZERO; Sector::ORDER]];
        before[0][Sector::SYMMETRIC.index()] = u8::from(!self.is_empty()).into();
        for step in &self.steps {
            let states: Vec<_> = step.occupations.iter().map(|&k| step.orbit.states(k)).collect();
            let mut after = vec![[BigUint::ZERO; Sector::ORDER]; step.situations];
            for edge in &step.edges {
                let k = u64::from(edge.particles);
                let own = &states[step.occupations.partition_point(|&known| known < k)];
                for (from, count) in Sector::all().zip(&before[edge.from as usize]) {
                    after[edge.to as usize][(from * step.orbit.sector.pow(k)).index()] +=
                        count * own;
                }
            }
            before = after;
        }
        before[0][sector.index()].clone()
    }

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
        let mut sources = vec![Products::new(); self.situations];
        for edge in &self.edges {
            let k = u64::from(edge.particles);
            let table = &tables[self.occupations.partition_point(|&known| known < k)];
            let from = before[edge.from as usize].iter();
            sources[edge.to as usize]
                .extend(from.map(|(sector, p)| (sector * self.orbit.sector.pow(k), (p, table))));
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
