//! P(M): the polynomial that every count comes from.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::limbs::{self, Counts};
use crate::work::Meter;
use crate::{HalfInt, Result, Span};

/// Which count is read off a polynomial: the states P(M), or the levels Q(J).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    States,
    Levels,
}

impl Quantity {
    pub fn label(self) -> &'static str {
        if self == Quantity::States { "M" } else { "J" }
    }

    /// As the only count in the rows of a table.
    pub fn alone(self) -> &'static [Quantity] {
        if self == Quantity::States { &[Quantity::States] } else { &[Quantity::Levels] }
    }

    pub fn read(self, p: &Projections, at: HalfInt) -> BigUint {
        if self == Quantity::States { p.states(at) } else { p.levels(at) }
    }

    /// Every M or J of a system whose largest is `max`.
    pub fn up_to(self, max: HalfInt) -> Span {
        Span { lo: HalfInt(if self == Quantity::States { -max.0 } else { max.0 % 2 }), hi: max }
    }

    /// The sum of the counts over a range. That of the levels telescopes.
    pub fn sum(self, p: &Projections, Span { lo, hi }: Span) -> BigUint {
        match self {
            Quantity::Levels => p.states(lo) - p.states(HalfInt(hi.0 + 2)),
            Quantity::States if (lo.0, hi.0) == (-p.max().0, p.max().0) => p.total_states(),
            Quantity::States => {
                p.states_between(lo.0.max(0), hi.0) + p.states_between((-hi.0).max(1), -lo.0)
            }
        }
    }
}

/// The number of states of each projection M. P is even in M, so half of it is kept.
#[derive(Clone, Debug)]
pub struct Projections {
    /// Twice the largest M.
    pub top: usize,
    /// P(Mmax), P(Mmax - 1), ... down to M = 0 or 1/2.
    pub half: Counts,
}

impl Projections {
    /// One state, with M = 0.
    pub fn one() -> Projections {
        Projections { top: 0, half: Counts { width: 1, words: vec![1] } }
    }

    /// No state at all. M is whole or a half-integer, like half of `twice_m`.
    pub fn none(twice_m: u128) -> Projections {
        Projections { top: (twice_m % 2) as usize, half: Counts::zeros(1, 1) }
    }

    /// The states of some levels, given as a count for each doubled J. There must be at least one.
    pub fn of_levels(levels: &BTreeMap<u64, BigUint>) -> Projections {
        let top = levels.keys().last().copied().unwrap_or(0);
        let sums = (0..=top).rev().step_by(2).scan(BigUint::ZERO, |sum, twice| {
            levels.get(&twice).into_iter().for_each(|count| *sum += count);
            Some(sum.clone())
        });
        Projections { top: top as usize, half: Counts::from_big(&sums.collect::<Vec<_>>()) }
    }

    /// The states of two independent parts together.
    pub fn times(&self, other: &Projections, width: usize, meter: &Meter) -> Result<Projections> {
        Ok(Projections::sum_of_products(&[(self, other)], width, meter)?
            .expect("one product was given"))
    }

    pub fn max(&self) -> HalfInt {
        HalfInt(self.top as i128)
    }

    /// The lowest J possible: 0 or 1/2.
    pub fn min(&self) -> HalfInt {
        HalfInt(self.top as i128 % 2)
    }

    /// The index of `m` in `half`, which is Mmax - |M|; `None` past Mmax.
    fn depth(&self, m: HalfInt) -> Option<usize> {
        usize::try_from(self.max().0 - m.0.abs()).ok().map(|twice| twice / 2)
    }

    pub fn states(&self, m: HalfInt) -> BigUint {
        self.depth(m).map_or(BigUint::ZERO, |t| self.half.get(t))
    }

    pub fn levels(&self, j: HalfInt) -> BigUint {
        self.depth(j).map_or(BigUint::ZERO, |t| self.half.rise(t))
    }

    /// The largest count in a range.
    pub fn largest(&self, span: Span, quantity: Quantity) -> BigUint {
        let nearest = HalfInt(span.lo.0.max(-span.hi.0).max(self.min().0));
        let Some(last) = self.depth(nearest) else { return BigUint::ZERO };
        match quantity {
            // P never falls towards M = 0.
            Quantity::States => self.half.get(last),
            Quantity::Levels => self.half.largest_rise(self.depth(span.hi).unwrap_or(0)..last + 1),
        }
    }

    pub fn has_levels(&self, j: HalfInt) -> bool {
        self.depth(j).is_some_and(|t| t == 0 || self.half.entry(t) != self.half.entry(t - 1))
    }

    /// Each J that occurs, from the lowest, with its number of levels.
    pub fn all_levels(&self) -> impl Iterator<Item = (HalfInt, BigUint)> {
        let js = (self.min().0..=self.max().0).step_by(2).map(HalfInt);
        js.filter(|&j| self.has_levels(j)).map(|j| (j, self.levels(j)))
    }

    /// Every level has one state of the lowest |M|, so this is P(0) or P(1/2).
    pub fn total_levels(&self) -> BigUint {
        self.half.get(self.top / 2)
    }

    /// One word of the entry `t` below Mmax, which may be past the middle.
    #[inline(always)]
    fn word(&self, t: usize, place: usize) -> u64 {
        self.half.words[t.min(self.top - t) * self.half.width + place]
    }

    /// The total levels of the product with `other`. Only its middle coefficient is computed.
    pub fn total_levels_with(&self, other: &Projections) -> BigUint {
        let depth = (self.top + other.top) / 2;
        let mut sum = vec![0; self.half.width + other.half.width + 1];
        let (first, last) = (depth.saturating_sub(other.top), depth.min(self.top));
        // One pair of words at a time, so that the sum over M stays in registers.
        for i in 0..self.half.width {
            for k in 0..other.half.width {
                let (mut low, mut high) = (0, 0u128);
                for t in first..last + 1 {
                    let (own, others) = (self.word(t, i), other.word(depth - t, k));
                    let (next, carry) = limbs::mul_add(own, others, low, 0);
                    (low, high) = (next, high + u128::from(carry));
                }
                for (shift, word) in [low, high as u64, (high >> 64) as u64].into_iter().enumerate()
                {
                    limbs::accumulate(&mut sum[i + k + shift..], &[word], 1);
                }
            }
        }
        limbs::to_big(&sum)
    }

    pub fn total_states(&self) -> BigUint {
        self.states_of_levels(Quantity::Levels.up_to(self.max()))
    }

    /// Σ (2J + 1) Q(J) over a range of J, which is summed by parts into a sum of P.
    pub fn states_of_levels(&self, Span { lo, hi }: Span) -> BigUint {
        let weighted = |j: HalfInt, m| self.states(HalfInt(m)) * (j.0.unsigned_abs() + 1);
        weighted(lo, lo.0) + (self.states_between(lo.0 + 2, hi.0) << 1) - weighted(hi, hi.0 + 2)
    }

    /// Σ P(M) over the M from `lo` to `hi`, which are doubled. `lo` is not negative.
    fn states_between(&self, lo: i128, hi: i128) -> BigUint {
        let top = self.top as i128;
        let (first, end) = ((top - hi.min(top) + 1) / 2, (top - lo + 2) / 2);
        if first < end { self.half.sum(first as usize..end as usize) } else { BigUint::ZERO }
    }

    /// The first `len` entries from Mmax downwards, past the middle too, each `width` words long.
    fn unfolded(&self, len: usize, width: usize) -> Vec<u64> {
        let mut words = Vec::new();
        self.unfold_into(&mut words, len, width);
        words
    }

    fn unfold_into(&self, words: &mut Vec<u64>, len: usize, width: usize) {
        words.clear();
        words.resize(len.min(self.top + 1) * width, 0);
        for (t, entry) in words.chunks_exact_mut(width).enumerate() {
            let from = self.half.entry(t.min(self.top - t));
            entry.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
        }
    }

    /// The same polynomial with entries of `width` words, which must be enough to hold them.
    pub fn widened(&self, width: usize) -> Projections {
        let words = self.unfolded(self.half.len(), width);
        Projections { top: self.top, half: Counts { width, words } }
    }

    /// The sum of the products of pairs: alternatives, each made of two independent parts.
    ///
    /// The sum must fit `width`. Then no entry carries into the next, and a whole row of entries is
    /// multiplied as one long number.
    pub fn sum_of_products(
        pairs: &[(&Projections, &Projections)],
        width: usize,
        meter: &Meter,
    ) -> Result<Option<Projections>> {
        let Some(top) = pairs.iter().map(|(a, b)| a.top + b.top).max() else { return Ok(None) };
        let (mut half, mut long) = (Counts::zeros(top / 2 + 1, width), Vec::new());
        for &(a, b) in pairs {
            let (longer, short) = if a.top < b.top { (b, a) } else { (a, b) };
            let start = (top - a.top - b.top) / 2;
            let len = half.len() - start;
            longer.unfold_into(&mut long, len, width);
            for t in 0..len.min(short.top + 1) {
                let factor = short.half.entry(t.min(short.top - t));
                for (shift, &word) in factor.iter().enumerate().filter(|(_, word)| **word != 0) {
                    let sum = &mut half.words[(start + t) * width + shift..];
                    let carry = limbs::add_mul(sum, &long[..long.len() - shift], word);
                    assert_eq!(carry, 0, "a count outgrew its width");
                }
                if long.len() > 1 << 12 {
                    meter.tick(0.0)?;
                }
            }
        }
        Ok(Some(Projections { top, half }))
    }

    /// Adds `other`. The sum must fit this width.
    pub fn add(&mut self, other: &Projections) {
        let width = self.half.width;
        if other.top > self.top {
            self.half.words.splice(..0, std::iter::repeat_n(0, (other.top - self.top) / 2 * width));
            self.top = other.top;
        }
        let sum = &mut self.half.words[(self.top - other.top) / 2 * width..];
        let carry = match other.half.width == width {
            true => limbs::add(sum, &other.half.words),
            false => limbs::add(sum, &other.unfolded(other.half.len(), width)),
        };
        assert!(!carry, "a count outgrew its width");
    }

    /// These states without those of `part`, which must be among them; `None` if none is left.
    pub fn without(&self, part: Option<&Projections>) -> Option<Projections> {
        let mut rest = self.clone();
        if let Some(part) = part {
            let width = rest.half.width;
            let start = (self.top - part.top) / 2 * width;
            let borrow =
                limbs::sub(&mut rest.half.words[start..], &part.unfolded(part.half.len(), width));
            assert!(!borrow, "more states were taken than there are");
        }
        rest.trimmed()
    }

    /// Drops the highest M for as long as they have no states; `None` if no M has any.
    pub fn trimmed(mut self) -> Option<Projections> {
        let empty = self.half.words.iter().position(|&word| word != 0)? / self.half.width;
        self.half.words.drain(..empty * self.half.width);
        self.top -= 2 * empty;
        Some(self)
    }
}
