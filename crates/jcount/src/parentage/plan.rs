//! Which levels a basis needs, and what building and using it costs.
//!
//! A layer is all the levels of one number of particles, and a block is those of one J in a layer.

use num_traits::{ToPrimitive, Zero};

use super::matrix::common_scale;
use super::notation::Interaction;
use crate::shell::Shell;
use crate::work::setting::J;
use crate::work::{Cost, Remedy};
use crate::{Control, HalfInt, Result, Span};

/// The time for one term of a product of matrices, for one block of parents, and for one row of an
/// answer. They were fitted to 38 runs of up to half a minute.
const PRODUCT_NANOS: f64 = 320.0;
const BLOCK_NANOS: f64 = 9200.0;
const ROW_NANOS: f64 = 12e3;

/// The levels that a basis holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Levels {
    All,
    /// Those with no pair of J = 0, whose seniority is their number of particles.
    Unpaired,
}

/// The levels that are wanted of each number of particles, and the estimated cost of building them.
pub struct BasisPlan {
    pub shell: Shell,
    pub levels: Levels,
    /// For each number of particles, each J that has levels, with how many it has.
    pub sizes: Vec<Vec<(i64, usize)>>,
    /// For each number of particles, how many overlaps its levels have with their parents.
    pub numbers: Vec<f64>,
    /// How many times as long the arithmetic takes as on the shortest fractions.
    length: f64,
    nanos: f64,
}

impl BasisPlan {
    /// `span` is the range of J that is wanted of the last layer. An earlier layer then needs only
    /// the J from which the particles still to come can reach that range.
    pub fn new(
        shell: Shell,
        levels: Levels,
        span: Option<Span>,
        control: &Control,
    ) -> Result<BasisPlan> {
        let (j, mut tables) = (shell.twice_j as i64, Vec::new());
        let (sizes, numbers) = Default::default();
        // Where the pairs of J = 0 are kept, the norms gather a factorial from each layer.
        let top = shell.n as f64 * j as f64;
        let length = 1.0 + j as f64 / 180.0 + if levels == Levels::All { top / 450.0 } else { 0.0 };
        let mut plan = BasisPlan { shell, levels, sizes, numbers, length, nanos: 0.0 };
        for n in 0..=shell.n as usize {
            tables.push(Shell { n: n as u64, ..shell }.states(control)?);
            let paired = n.checked_sub(2).filter(|_| levels == Levels::Unpaired);
            let own = tables[n].without(paired.map(|fewer| &tables[fewer]));
            let reach = i128::from(j) * i128::from(shell.n - n as u64);
            let is_wanted = |at: HalfInt| {
                span.is_none_or(|span| (span.lo.0 - reach..=span.hi.0 + reach).contains(&at.0))
            };
            let wanted = own.iter().flat_map(|p| p.all_levels()).filter(|(at, _)| is_wanted(*at));
            let sizes: Vec<_> = wanted
                .map(|(at, count)| (at.0 as i64, count.to_u32().unwrap_or(u32::MAX) as usize))
                .collect();
            let mut numbers = 0.0;
            for &(at, count) in sizes.iter().filter(|_| n > 0) {
                let (count, blocks) = (count as f64, plan.near(n - 1, at));
                let parents = blocks.iter().map(|own| own.1 as f64).sum::<f64>();
                numbers += count * parents;
                plan.nanos += PRODUCT_NANOS * length * count * count * parents
                    + BLOCK_NANOS * blocks.len() as f64 * (1.0 + top / 100.0);
            }
            plan.sizes.push(sizes);
            plan.numbers.push(numbers);
            plan.cost(0.0, 0.0).ensure_part_fits("this basis", plan.remedies())?;
        }
        Ok(plan)
    }

    /// The blocks of `n` particles whose J couples with one more particle to `at`.
    pub fn near(&self, n: usize, at: i64) -> &[(i64, usize)] {
        let (sizes, j) =
            (self.sizes.get(n).map_or(&[][..], Vec::as_slice), self.shell.twice_j as i64);
        &sizes[sizes.partition_point(|own| own.0 < (at - j).abs())
            ..sizes.partition_point(|own| own.0 <= at + j)]
    }

    /// The time that the basis alone takes.
    pub fn nanos(&self) -> f64 {
        self.nanos
    }

    /// The cost of the basis, of `nanos` of further work, and of so many `rows` of an answer.
    pub fn cost(&self, nanos: f64, rows: f64) -> Cost {
        let held = 100.0 * self.numbers.iter().sum::<f64>();
        Cost {
            nanos: self.nanos + nanos + rows * ROW_NANOS,
            bytes: held + rows * 700.0 * self.length,
        }
    }

    /// The cost of the basis and of the matrices of these interactions.
    pub fn with_matrices(&self, interactions: &[Interaction]) -> Cost {
        let bits = |interaction: &Interaction| {
            let (scale, multiples) =
                common_scale(interaction.values().filter(|own| !own.is_zero()));
            let longest = multiples.iter().map(|own| own.bits()).max().unwrap_or(0);
            scale.numer().bits() + scale.denom().bits() + longest
        };
        // Every element also holds the digits of the pair energies.
        let digits = 1.0 + interactions.iter().map(bits).max().unwrap_or(0) as f64 / 1000.0;
        let (mut nanos, last) = (0.0, self.shell.n as usize);
        for n in 1..=last {
            for &(at, count) in &self.sizes[n] {
                for &(_, parents) in self.near(n - 1, at) {
                    let (count, parents) = (count as f64, parents as f64);
                    nanos += 900.0 + 34.0 * self.length * count * parents * (count + parents);
                }
            }
        }
        let elements: f64 =
            self.sizes[last].iter().map(|own| own.1 as f64 * (own.1 as f64 + 1.0) / 2.0).sum();
        let each = interactions.len() as f64 * digits;
        self.cost(nanos * each, elements * each)
    }

    /// The ways out of a refusal. The unpaired levels are needed for every J, whichever is asked for.
    pub fn remedies(&self) -> &'static [Remedy] {
        const ALL: &[Remedy] = &[
            Remedy::Give(J, "one value"),
            Remedy::Other("ask for the mean energies, whose traces need no basis"),
        ];
        &ALL[usize::from(self.levels == Levels::Unpaired)..]
    }
}
