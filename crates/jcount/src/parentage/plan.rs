//! Which levels a basis needs, and what building it costs.

use num_traits::ToPrimitive;

use crate::shell::Shell;
use crate::work::Cost;
use crate::{Control, HalfInt, Result, Span};

pub const CHEAPER: &str = "Ask for one J with -J, or for the traces, with energies";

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
    /// The estimated length of the longest fractions, in words of 64 bits.
    pub words: f64,
    /// The time that the basis takes for each of those words.
    nanos_per_word: f64,
}

/// Whether the angular momenta `a` and `b` can add up to `total`, if all three are of the right kind.
pub fn couples(a: i64, b: i64, total: i64) -> bool {
    ((a - b).abs()..=a + b).contains(&total)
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
        let mut plan = BasisPlan { shell, levels, sizes, numbers, words: 4.0, nanos_per_word: 0.0 };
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
                let [parents, grandparents] =
                    [1, 2].map(|fewer| plan.near(n.wrapping_sub(fewer), at));
                let symbols = (parents.len() * grandparents.len()) as f64 * (40.0 + 6.0 * j as f64);
                let [parents, grandparents] = [parents, grandparents]
                    .map(|blocks| blocks.iter().map(|own| own.1 as f64).sum::<f64>());
                let count = count as f64;
                numbers += count * parents;
                plan.nanos_per_word +=
                    count * (parents * (0.8 * grandparents + 2.0 * count + 50.0) + symbols + 2e3);
                plan.words =
                    plan.words.max(4.0 + count * (j as f64 / 20.0).max(0.6) + j as f64 / 8.0);
            }
            // In a long chain, the norms gather a factorial from each layer.
            let depth =
                n.saturating_sub(8) as f64 * (j + 1) as f64 * (n as f64 * j as f64 + 2.0).log2();
            plan.words = plan.words.max(depth / 18.0);
            plan.sizes.push(sizes);
            plan.numbers.push(numbers);
            plan.cost(0.0, 0.0).check_part(false, "this basis", CHEAPER)?;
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
        self.words * self.nanos_per_word
    }

    /// The cost of the basis, of `nanos_per_word` of further work, and of so many `rows` of an answer.
    pub fn cost(&self, nanos_per_word: f64, rows: f64) -> Cost {
        let (words, held) = (self.words, 16.0 * self.numbers.iter().sum::<f64>());
        let row = 3000.0 + 1000.0 * words + 16.0 * words * words;
        Cost {
            nanos: self.nanos() + words * nanos_per_word + rows * row,
            bytes: held + rows * (800.0 + 28.0 * words),
        }
    }
}
