//! Plans the count of one matrix, and adds up the common parts of each pair of sets A and B.

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::grid::{BUILD_NANOS, Grid, Monomial, Shape, Words, add, sub};
use super::kinds::Kinds;
use super::sets::{Channel, Choices, Set, channels, ways};
use crate::filling::SumBounds;
use crate::nuclear::model::Model;
use crate::nuclear::plan::SMALLER;
use crate::polynomial::limbs;
use crate::work::setting::ELEMENTS;
use crate::work::{Cost, Meter, limits, too_large};
use crate::{Error, HalfInt, Parity, Result};

const WHAT: &str = "this count of matrix elements";
/// The time for one word of a division, for one term of a series, and for one pair of sets.
const DIVIDE_NANOS: f64 = 0.4;
const TERM_NANOS: f64 = 1.0;
const PAIR_NANOS: f64 = 20.0;

/// The pairs of determinants that differ in so many protons and neutrons.
struct Excitation {
    taken: [usize; 2],
    shape: Shape,
    channels: Vec<Channel>,
    /// One task for each set A. Those with the same first kind stand together, and share a division.
    tasks: Vec<Vec<Task>>,
}

struct Task {
    channel: usize,
    set: usize,
    /// Whether its second state is divided out in a pass, rather than in each of its series.
    divides: bool,
    nanos: f64,
}

/// The plan for counting the non-zero elements in one triangle of one matrix, with its diagonal.
pub struct ElementPlan {
    kinds: Kinds,
    shape: Shape,
    excitations: Vec<Excitation>,
    twice_m: i64,
    parity: usize,
    dimension: BigUint,
    pub cost: Cost,
}

/// The words that the counts are held in.
fn words(dimension: &BigUint) -> usize {
    [1, 2, 4].into_iter().find(|&words| words >= limbs::width(dimension)).unwrap_or(16)
}

fn grid_cost(kinds: &Kinds, rows: f64, row_words: f64) -> Cost {
    let states: usize = kinds.all.iter().map(|kind| kind.twice_js.len()).sum();
    Cost {
        nanos: states as f64 * rows * (row_words * BUILD_NANOS + 1.0),
        // The grid, a part of it, and a quotient for each of two threads.
        bytes: 4.0 * rows * (8.0 * row_words + 16.0),
    }
}

/// Refuses a grid that is too large even with the shortest of rows.
fn check_least(kinds: &Kinds, words: f64) -> Result<()> {
    let weights = kinds.axes.iter().map(|axis| axis.hi as f64 + 1.0);
    let rows = 2.0 * weights.chain(kinds.valence.map(|n| n as f64 + 1.0)).product::<f64>();
    grid_cost(kinds, rows, 8.0 * words).ensure_part_fits(WHAT, SMALLER)
}

impl ElementPlan {
    /// Refuses what is plainly too large, before its dimension has been counted.
    pub fn probe(model: &Model, valence: [u64; 2], limits: &[SumBounds]) -> Result<()> {
        check_least(&Kinds::new(model, valence, limits)?, 1.0)
    }

    /// The `dimension` at this M and parity is not 0.
    pub fn new(
        model: &Model,
        valence: [u64; 2],
        limits: &[SumBounds],
        (parity, m): (Parity, HalfInt),
        dimension: BigUint,
    ) -> Result<ElementPlan> {
        if dimension.bits() > limits::ELEMENT_BITS {
            let bits = limits::ELEMENT_BITS;
            return Err(too_large!([
                "a dimension past the limit of 2^{bits} is too large for ",
                ELEMENTS
            ]));
        }
        let (kinds, words) = (Kinds::new(model, valence, limits)?, words(&dimension) as f64);
        check_least(&kinds, words)?;
        let numbers = valence.map(|n| n + 1);
        let top = kinds.top();
        let shape = Shape::new(&kinds, numbers, top);
        let cost = grid_cost(&kinds, shape.rows as f64, shape.len as f64 * words);
        let (twice_m, parity, excitations) = (m.0 as i64, parity as usize, Vec::new());
        let mut elements =
            ElementPlan { kinds, shape, excitations, twice_m, parity, dimension, cost };
        for taken in [[1, 0], [0, 1], [2, 0], [0, 2], [1, 1]] {
            if taken[0] as u64 <= valence[0] && taken[1] as u64 <= valence[1] {
                elements.cost.ensure_part_fits(WHAT, SMALLER)?;
                elements.plan(taken, top, words);
            }
        }
        Ok(elements)
    }

    /// How often a channel counts. At M = 0, those of opposite M give the same.
    fn images(&self, taken: [usize; 2], channel: &Channel) -> u64 {
        let halves = self.kinds.halves.iter().zip(taken).map(|(half, n)| half * n as i64);
        if self.twice_m == 0 {
            ((2 * channel.m + halves.sum::<i64>()).signum() + 1) as u64
        } else {
            1
        }
    }

    /// The most that the common part can weigh on the first axis.
    fn spare(&self, set: &Set) -> i64 {
        self.kinds.axes.first().map_or(0, |axis| axis.hi - set.weights[0])
    }

    fn plan(&mut self, taken: [usize; 2], top: i64, words: f64) {
        let kinds = &self.kinds;
        let numbers = [0, 1].map(|species| match taken[species] as u64 {
            0 => 1,
            taken => kinds.valence[species] + 1 - taken,
        });
        let (shape, mut channels) = (Shape::new(kinds, numbers, top), channels(kinds, taken));
        channels.retain(|channel| self.images(taken, channel) > 0);
        let corners = 2f64.powi(kinds.axes.iter().filter(|axis| axis.lo > 0).count() as i32);
        let pass = |rows: usize| rows as f64 * (shape.len as f64 * words * DIVIDE_NANOS + 10.0);
        let mut tasks: Vec<_> = kinds.all.iter().map(|_| Vec::new()).collect();
        for (channel, own) in channels.iter().enumerate() {
            let mut series = 0.0;
            for (place, set) in own.sets.iter().enumerate().rev() {
                let terms = |&kind: &usize| {
                    let kind = &kinds.all[kind];
                    let by_weight = kind
                        .weights
                        .first()
                        .and_then(|&weight| self.spare(set).checked_div(weight));
                    (numbers[kind.species] as f64)
                        .min(by_weight.map_or(f64::MAX, |most| most as f64 + 1.0))
                };
                series +=
                    set.kinds.iter().map(terms).product::<f64>() * corners * words * TERM_NANOS;
                let ways = [
                    series * set.kinds.get(1).map_or(1.0, terms),
                    series + pass(shape.rows_within(self.spare(set))),
                ];
                let states = set.kinds.iter().map(|&kind| kinds.all[kind].twice_js.len() as f64);
                // The ranges of J are compared for each pair, and state by state where they share a kind.
                let choices = states.product::<f64>();
                let pairs = (own.sets.len() - place) as f64 * PAIR_NANOS * (1.0 + choices / 20.0)
                    + 6.0 * choices.powf(1.5);
                let divides = set.kinds.len() > 1 && ways[1] < ways[0];
                let nanos = 500.0 + pairs + ways[usize::from(divides)];
                tasks[set.kinds[0]].push(Task { channel, set: place, divides, nanos });
            }
        }
        tasks.retain(|tasks| !tasks.is_empty());
        let each = tasks.iter().flatten().map(|task| Cost { nanos: task.nanos, bytes: 400.0 });
        self.cost = self.cost + each.sum() + Cost::time(tasks.len() as f64 * pass(shape.rows));
        self.excitations.push(Excitation { taken, shape, channels, tasks });
    }

    /// The memory of the plan itself.
    pub fn kept_bytes(&self) -> f64 {
        100.0
            * self
                .excitations
                .iter()
                .flat_map(|excitation| &excitation.tasks)
                .map(Vec::len)
                .sum::<usize>() as f64
    }

    /// Counts. The cost must have been checked.
    pub fn run(&self, meter: &Meter) -> Result<BigUint> {
        match words(&self.dimension) {
            1 => self.run_in::<1>(meter),
            2 => self.run_in::<2>(meter),
            4 => self.run_in::<4>(meter),
            _ => self.run_in::<16>(meter),
        }
    }

    fn run_in<const W: usize>(&self, meter: &Meter) -> Result<BigUint> {
        let all = Grid::<W>::of_states(&self.kinds, self.shape.clone(), meter)?;
        let (nothing, m) = (vec![0; self.kinds.axes.len()], self.kinds.whole_m(self.twice_m));
        let recounted = self.common(
            &all,
            &all.entries,
            all.shape.full(self.parity, m),
            [&nothing; 2].map(Vec::as_slice),
            &[],
        );
        if limbs::to_big(&recounted) != self.dimension {
            return Err(Error::internal("two counts of the dimension differ"));
        }
        let mut ordered = BigUint::ZERO;
        for excitation in &self.excitations {
            let grid = all.part(excitation.shape.clone(), excitation.taken.map(|taken| taken == 0));
            let choices = meter.map(&excitation.channels, |channel| {
                Ok(channel.sets.iter().map(|set| Choices::new(&self.kinds, set)).collect())
            })?;
            let sums = meter.map_with(&excitation.tasks, |scratch, tasks| {
                self.sum(excitation, &grid, &choices, tasks, scratch, meter)
            })?;
            ordered += sums.into_iter().sum::<BigUint>();
        }
        Ok(ordered / 2u8 + &self.dimension)
    }

    /// The ordered pairs of determinants that come from these tasks, whose sets A share a first kind.
    fn sum<const W: usize>(
        &self,
        excitation: &Excitation,
        grid: &Grid<W>,
        choices: &[Vec<Choices>],
        tasks: &[Task],
        [once, twice]: &mut [Vec<Words<W>>; 2],
        meter: &Meter,
    ) -> Result<BigUint> {
        let (kinds, shape, mut total) = (&self.kinds, &grid.shape, BigUint::ZERO);
        let steps: Vec<_> = kinds.all.iter().map(|kind| shape.step(kind)).collect();
        let set_of = |task: &Task| &excitation.channels[task.channel].sets[task.set];
        let spare = tasks.iter().map(|task| self.spare(set_of(task))).max().unwrap_or(0);
        grid.divide(
            &grid.entries,
            steps[set_of(&tasks[0]).kinds[0]],
            shape.rows_within(spare),
            once,
        );
        for task in tasks {
            let (channel, a, choices) =
                (&excitation.channels[task.channel], set_of(task), &choices[task.channel]);
            let mut left: SmallVec<[Monomial; 3]> =
                a.kinds[1..].iter().map(|&kind| steps[kind]).collect();
            if let Some(second) = task.divides.then(|| left.pop()).flatten() {
                grid.divide(once, second, shape.rows_within(self.spare(a)), twice);
            }
            let (entries, own) = (if task.divides { &*twice } else { &*once }, left.len());
            let full =
                shape.full(self.parity ^ channel.parity, kinds.whole_m(self.twice_m) - channel.m);
            let (mut sum, mut carried) = ([0; W], 0u128);
            for (place, (b, of_b)) in channel.sets.iter().zip(choices).enumerate().skip(task.set) {
                let ways = ways(kinds, (&a.kinds, &choices[task.set]), (&b.kinds, of_b));
                if ways > 0 {
                    left.truncate(own);
                    b.kinds.iter().for_each(|&kind| left.push(steps[kind]));
                    let common = self.common(grid, entries, full, [&a.weights, &b.weights], &left);
                    let orders = if place == task.set { 1 } else { 2 };
                    carried += u128::from(limbs::add_mul(&mut sum, &common, orders * ways));
                }
            }
            total += (limbs::to_big(&sum) + (BigUint::from(carried) << (64 * W)))
                * self.images(excitation.taken, channel);
            meter.tick(task.nanos)?;
        }
        Ok(total)
    }

    /// The common parts that keep both determinants within the limits, and avoid the states `left`.
    #[inline(always)]
    fn common<const W: usize>(
        &self,
        grid: &Grid<W>,
        entries: &[Words<W>],
        mut place: Monomial,
        [a, b]: [&[i64]; 2],
        left: &[Monomial],
    ) -> Words<W> {
        // The axes on which the lighter parts are to be taken off again, with the distance to them.
        let mut windows = SmallVec::<[(usize, i64); 4]>::new();
        for (index, ((axis, &a), &b)) in self.kinds.axes.iter().zip(a).zip(b).enumerate() {
            let (under, most) = (axis.lo - a.min(b) - 1, axis.hi - a.max(b));
            if under >= most {
                return [0; W];
            }
            place = grid.shape.along(place, index, most);
            if under >= 0 {
                windows.push((index, under - most));
            }
        }
        let mut sum = grid.without(entries, place, left);
        for corner in 1..1u64 << windows.len() {
            let lowered = windows.iter().enumerate().filter(|(bit, _)| corner >> bit & 1 == 1);
            let place =
                lowered.fold(place, |place, (_, &(axis, by))| grid.shape.along(place, axis, by));
            let term = grid.without(entries, place, left);
            sum = if corner.count_ones() % 2 == 1 { sub(sum, term) } else { add(sum, term) };
        }
        sum
    }
}
