//! The 9j symbol, as a sum over x of products of three 6j symbols:
//!
//! ```text
//! {a b c; d e f; g h i} = Σ_x (-1)^(2x) (2x + 1) {a i x; f b c} {f b x; h d e} {d h x; i a g}
//! ```
//!
//! The triangle coefficients that hold x cancel, so the sum is one of Racah's integers alone.

use pulp::Arch;
use rustc_hash::FxHashMap;

use super::integer::Integer;
use super::nine_j_estimate::{self, Estimate};
use super::nine_j_recurrence;
use super::rounding::{self, Factorial};
use super::signed_root::SignedRoot;
use super::symbols::{delta, momenta, racah, signed, triangle};
use crate::work::{limits, vectorised};
use crate::{HalfInt, Result};

/// Below this doubled j, the exact sum is as quick as its estimate.
const SMALLEST_ESTIMATED: i64 = 60;

/// The 9j symbol, row by row. Each j is at most 1,000. A failed triangle gives 0.
///
/// ```
/// let symbol = jcount::wigner_9j([3, 3, 2, 4, 4, 4, 1, 1, 2].map(jcount::HalfInt::from_twice))?;
/// assert_eq!(symbol.to_string(), "sqrt(210)/300");
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn wigner_9j(arguments: [HalfInt; 9]) -> Result<SignedRoot> {
    nine_j(arguments, |given| {
        let (shortest, phase) = with_fewest_terms(given);
        let (first, last) = range(shortest);
        let sum = match first {
            _ if last - first < 12 => term_by_term(shortest, first, last, racah),
            0 => {
                term_by_term(shortest, 0, 0, racah)
                    + nine_j_recurrence::sum(six_js(shortest), 2, last)
            }
            _ => nine_j_recurrence::sum(six_js(shortest), first, last),
        };
        signed(sum, phase)
    })
}

/// The double nearest to a 9j symbol. It is always that of [`wigner_9j`], and for large j it is found
/// in under half the time, since the exact value is seldom needed to settle the rounding.
///
/// ```
/// let arguments = [30, 41, 52, 63, 34, 45, 56, 27, 38].map(jcount::HalfInt::from);
/// assert_eq!(jcount::wigner_9j_f64(arguments)?, jcount::wigner_9j(arguments)?.to_f64());
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn wigner_9j_f64(arguments: [HalfInt; 9]) -> Result<f64> {
    match estimated(momenta(arguments, limits::NINEJ_J)?) {
        Some(value) => Ok(value),
        None => Ok(wigner_9j(arguments)?.to_f64()),
    }
}

/// The nearest double, if the sum is long and double-doubles come close enough to it.
fn estimated(given: [i64; 9]) -> Option<f64> {
    let largest = given.into_iter().fold(0, i64::max);
    if !(SMALLEST_ESTIMATED..=nine_j_estimate::LARGEST).contains(&largest) {
        return None;
    }
    let (root, (shortest, phase)) = (root(given)?, with_fewest_terms(given));
    let (first, last) = range(shortest);
    let exact = || wigner_9j(given.map(HalfInt::from_twice)).expect("it was checked").square();
    [(first, last, 2), (last, first, -2)].into_iter().find_map(|(from, to, step)| {
        let mut estimate = None;
        // This is for the fused multiply-add, which not every processor has.
        vectorised(
            Arch::new(),
            #[inline(always)]
            || estimate = nine_j_estimate::sum(six_js(shortest), from, to, step),
        );
        let Estimate { sum, error, factorials } = estimate?;
        let all = factorials.as_flattened().iter().chain(root.as_flattened());
        let size = rounding::of_estimate(sum, error, all, exact)?;
        Some(size.copysign(if phase % 2 == 1 { -sum.high } else { sum.high }))
    })
}

/// Computes many 9j symbols, and keeps their 6j symbols so that none is computed twice.
#[derive(Default)]
pub struct NineJ(FxHashMap<[i64; 6], Integer>);

impl NineJ {
    pub fn get(&mut self, arguments: [HalfInt; 9]) -> Result<SignedRoot> {
        let known = |sixj| self.0.entry(sixj).or_insert_with(|| racah(sixj)).clone();
        nine_j(arguments, |given| {
            let (first, last) = range(given);
            signed(term_by_term(given, first, last, known), first)
        })
    }
}

#[inline]
fn nine_j(arguments: [HalfInt; 9], sum: impl FnOnce([i64; 9]) -> Integer) -> Result<SignedRoot> {
    let all = momenta(arguments, limits::NINEJ_J)?;
    Ok(match root(all) {
        Some(root) => SignedRoot::new(sum(all), root.as_flattened()),
        None => SignedRoot::default(),
    })
}

/// The triangle coefficients of the rows and the columns; `None` if a triangle fails.
#[inline(always)]
fn root([a, b, c, d, e, f, g, h, i]: [i64; 9]) -> Option<[[Factorial; 4]; 6]> {
    let triads = [[a, b, c], [d, e, f], [g, h, i], [a, d, g], [b, e, h], [c, f, i]];
    if !triads.into_iter().all(triangle) {
        return None;
    }
    let mut root = [[(0, 0); 4]; 6];
    for (factorials, triad) in root.iter_mut().zip(triads) {
        *factorials = delta(triad, 1);
    }
    Some(root)
}

/// The first and the last x.
#[inline(always)]
fn range([a, b, _, d, _, f, _, h, i]: [i64; 9]) -> (i64, i64) {
    ((a - i).abs().max((b - f).abs()).max((d - h).abs()), (a + i).min(b + f).min(d + h))
}

/// Permutes the columns so that the sum over x has the fewest terms. The second value is the power
/// of -1 that multiplies the sum: 2x, and for an odd permutation also the sum of all nine j.
#[inline]
fn with_fewest_terms(given: [i64; 9]) -> ([i64; 9], i64) {
    let [a, b, c, d, e, f, g, h, i] = given;
    let orders = [
        given,
        [b, a, c, e, d, f, h, g, i],
        [b, c, a, e, f, d, h, i, g],
        [c, b, a, f, e, d, i, h, g],
        [c, a, b, f, d, e, i, g, h],
        [a, c, b, d, f, e, g, i, h],
    ];
    let mut best = i64::MAX;
    for (place, order) in (0..).zip(orders) {
        let (first, last) = range(order);
        best = best.min((last - first) << 3 | place);
    }
    let (shortest, is_odd) = (orders[best as usize & 7], best & 1);
    (shortest, range(shortest).0 + is_odd * given.iter().sum::<i64>() / 2)
}

/// a, b, d, e and f of each {a b x; d e f}. Each leads with another of the triads that hold x, so
/// that their Δ cancel.
#[inline]
fn six_js([a, b, c, d, e, f, g, h, i]: [i64; 9]) -> [[i64; 5]; 3] {
    [[a, i, f, b, c], [f, b, h, d, e], [d, h, i, a, g]]
}

#[inline]
fn term_by_term(
    all: [i64; 9],
    first: i64,
    last: i64,
    mut racah: impl FnMut([i64; 6]) -> Integer,
) -> Integer {
    let mut sum = Integer::ZERO;
    for x in (first..last + 1).step_by(2) {
        let mut term = Integer::Small((x + 1).into());
        for [a, b, d, e, f] in six_js(all) {
            if term.sign() != 0 {
                term = term * racah([a, b, x, d, e, f]);
            }
        }
        sum = sum + term;
    }
    sum
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::strategy::ValueTree;
    use proptest::test_runner::TestRunner;

    use super::*;

    /// `JCOUNT_SYMBOLS=3000000` makes a long run of it.
    #[test]
    fn an_estimate_rounds_as_the_exact_sum_does_and_often_settles_the_symbol() {
        let count = std::env::var("JCOUNT_SYMBOLS").map_or(4000, |text| text.parse().unwrap());
        let draws = (60..=400i64).prop_flat_map(|most| (prop::array::uniform9(0..=most), 0..10));
        let (mut runner, mut settled, mut zeros) = (TestRunner::deterministic(), 0, 0);
        for _ in 0..count {
            let ([a, b, c, d, e, f, g, h, i], shape) =
                draws.new_tree(&mut runner).unwrap().current();
            // Two equal rows make the symbol 0 half of the time, and equal pairs start a 6j at x = 0.
            let [d, e, f] = if shape == 0 { [a, b, c] } else { [d, e, f] };
            let [b, e] = if shape == 1 { [a, d] } else { [b, e] };
            let coupled = |a: i64, b: i64, pick: i64| (a - b).abs() + 2 * (pick % (a.min(b) + 1));
            let [c, f, g, h] =
                [coupled(a, b, c), coupled(d, e, f), coupled(a, d, g), coupled(b, e, h)];
            let given = [a, b, c, d, e, f, g, h, coupled(c, f, i)];
            let exact = wigner_9j(given.map(HalfInt::from_twice)).unwrap().to_f64();
            let estimate = estimated(given);
            assert!(estimate.is_none_or(|value| value.to_bits() == exact.to_bits()), "{given:?}");
            settled += u32::from(estimate.is_some());
            zeros += u32::from(exact == 0.0 && root(given).is_some());
        }
        assert!(settled > count / 3 && zeros > count / 100, "{settled} settled, {zeros} zeros");
    }
}
