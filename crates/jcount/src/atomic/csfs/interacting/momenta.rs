//! Sets of angular momenta, and the levels of the j^w that a count meets. Every value here is doubled.
//!
//! Coupling makes long runs of consecutive values, so a set is kept as its runs. Unlike a mask of
//! bits, that holds any J at the same cost.

use std::collections::hash_map::Entry;

use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use crate::filling::Budget;
use crate::shell::{Shell, ShellPlan};
use crate::work::{limits, too_large};
use crate::{Control, Error, HalfInt, Result, Span};

/// The angular momenta from `lo` to `hi` in whole steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Run {
    pub lo: i32,
    pub hi: i32,
}

impl Run {
    pub fn only(twice: i32) -> Run {
        Run { lo: twice, hi: twice }
    }

    /// The values that make a triangle with `a` and `b`.
    pub fn triangle(a: i32, b: i32) -> Run {
        Run { lo: (a - b).abs(), hi: a + b }
    }

    /// The J of so many electrons that lie in a range. `None` is every J.
    pub fn of_span(span: Option<Span>, electrons: u64) -> Run {
        // No expansion within the limits comes near this J.
        let (least, far) = ((electrons % 2) as i32, (1 << 29) + (electrons % 2) as i32);
        let near = |end: HalfInt| end.0.min(far.into()) as i32;
        span.map_or(Run { lo: least, hi: far }, |span| Run { lo: near(span.lo), hi: near(span.hi) })
    }

    /// All that a value of this run and one of the other can couple to.
    pub fn coupled(self, other: Run) -> Run {
        let gap = (self.lo - other.hi).max(other.lo - self.hi);
        Run { lo: gap.max((self.lo + other.lo) % 2), hi: self.hi + other.hi }
    }

    /// The values that lie in both. The two must be of one kind, whole or half-integer.
    pub fn within(self, other: Run) -> Option<Run> {
        Some(Run { lo: self.lo.max(other.lo), hi: self.hi.min(other.hi) })
            .filter(|both| both.lo <= both.hi)
    }

    pub fn contains(self, twice: i32) -> bool {
        (self.lo..=self.hi).contains(&twice) && (twice - self.lo) % 2 == 0
    }

    pub fn values(self) -> impl Iterator<Item = i32> {
        (self.lo..self.hi + 1).step_by(2)
    }

    /// Takes in a run that starts no lower, unless there is a gap between the two.
    pub fn absorbs(&mut self, next: Run) -> bool {
        let touches = next.lo <= self.hi + 2;
        if touches {
            self.hi = self.hi.max(next.hi);
        }
        touches
    }
}

/// The union of some runs, as the fewest runs in rising order.
pub fn joined(runs: impl IntoIterator<Item = Run>) -> Vec<Run> {
    let mut runs = Vec::from_iter(runs);
    runs.sort_unstable();
    runs.dedup_by(|next, kept| kept.absorbs(*next));
    runs
}

/// The levels of one j^w.
pub struct Levels {
    /// Each J that occurs, from the lowest, with its number of levels.
    pub counts: Vec<(i32, u128)>,
    pub spins: Vec<Run>,
}

impl Levels {
    pub fn highest(&self) -> i32 {
        self.counts[self.counts.len() - 1].0
    }
}

/// Each way to share `w` electrons of an nl subshell between its two j, as 2j and the electrons of
/// each. In an s subshell the first j is -1/2, which has no room.
pub fn splits(l: i32, w: i32) -> impl ExactSizeIterator<Item = [(i32, i32); 2]> {
    ((w - 2 * l - 2).max(0)..w.min(2 * l) + 1)
        .map(move |lower| [(2 * l - 1, lower), (2 * l + 1, w - lower)])
}

/// The levels of each j^w that has been met, by 2j and w.
#[derive(Default)]
pub struct Shells(FxHashMap<(i32, i32), Levels>);

impl Shells {
    /// Counts the levels of every part of `w` electrons in an nl subshell. They are few and small,
    /// so this is done while planning.
    pub fn learn(&mut self, l: i32, w: i32, budget: &mut Budget) -> Result<()> {
        for (twice_j, w) in splits(l, w).flatten() {
            budget.spend(2)?;
            if let Entry::Vacant(entry) = self.0.entry((twice_j, w)) {
                entry.insert(levels(twice_j, w, budget)?);
            }
        }
        Ok(())
    }

    pub fn levels(&self, twice_j: i32, w: i32) -> &Levels {
        &self.0[&(twice_j, w)]
    }
}

/// Refuses a configuration whose states, of so many bits, are too many for the counts of a walk.
pub fn check_bits(bits: f64) -> Result<()> {
    if bits > limits::REDUCED_BITS {
        return Err(too_large!(
            "a configuration is too large for its reduction to be counted: the limit is 2^{} states",
            limits::REDUCED_BITS
        ));
    }
    Ok(())
}

/// log2 of the ways to put `w` electrons into so many states.
pub fn bits(states: i32, w: i32) -> f64 {
    (0..w.min(states - w)).map(|k| (f64::from(states - k) / f64::from(k + 1)).log2()).sum()
}

fn levels(twice_j: i32, w: i32, budget: &mut Budget) -> Result<Levels> {
    check_bits(bits(twice_j + 1, w))?;
    let plan = ShellPlan::fastest(vec![Shell::fermions(twice_j.max(0) as u64, w as u64)]);
    budget.spend((plan.cost.nanos / 6.0 + 5.0 * plan.size.top) as u64)?;
    let states = plan.run(&Control::new().threads(1).meter(plan.cost))?;
    let counts = states.all_levels().map(|(j, count)| Some((j.0 as i32, count.to_u128()?)));
    let counts: Vec<_> = counts
        .collect::<Option<_>>()
        .ok_or_else(|| Error::internal("a subshell has more levels than states"))?;
    Ok(Levels { spins: joined(counts.iter().map(|&(j, _)| Run::only(j))), counts })
}
