//! The 9j symbol, as a sum over x of products of three 6j symbols:
//!
//! ```text
//! {a b c; d e f; g h i} = Σ_x (-1)^(2x) (2x + 1) {a i x; f b c} {f b x; h d e} {d h x; i a g}
//! ```
//!
//! The triangle coefficients that hold x cancel, so the sum is one of Racah's integers alone.

use rustc_hash::FxHashMap;

use super::integer::Integer;
use super::nine_j_recurrence;
use super::signed_root::SignedRoot;
use super::symbols::{delta, momenta, racah, signed, triangle};
use crate::work::limits;
use crate::{HalfInt, Result};

/// The 9j symbol, row by row. Each j is at most 1,000. A failed triangle gives 0.
///
/// ```
/// let symbol = jcount::wigner_9j([3, 3, 2, 4, 4, 4, 1, 1, 2].map(jcount::HalfInt::from_twice))?;
/// assert_eq!(symbol.to_string(), "sqrt(210)/300");
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn wigner_9j(arguments: [HalfInt; 9]) -> Result<SignedRoot> {
    nine_j(arguments, |given| {
        let (shortest, swaps) = with_fewest_terms(given);
        let (first, last) = range(shortest);
        let sum = match first {
            _ if last - first < 12 => term_by_term(shortest, first, last, racah),
            0 => {
                term_by_term(shortest, 0, 0, racah)
                    + nine_j_recurrence::sum(six_js(shortest), 2, last)
            }
            _ => nine_j_recurrence::sum(six_js(shortest), first, last),
        };
        signed(sum, first + swaps * given.iter().sum::<i64>() / 2)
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
    let all @ [a, b, c, d, e, f, g, h, i] = momenta(arguments, limits::NINEJ_J)?;
    let triads = [[a, b, c], [d, e, f], [g, h, i], [a, d, g], [b, e, h], [c, f, i]];
    if !triads.into_iter().all(triangle) {
        return Ok(SignedRoot::default());
    }
    let mut root = [[(0, 0); 4]; 6];
    for (factorials, triad) in root.iter_mut().zip(triads) {
        *factorials = delta(triad, 1);
    }
    Ok(SignedRoot::new(sum(all), root.as_flattened()))
}

/// The first and the last x.
#[inline(always)]
fn range([a, b, _, d, _, f, _, h, i]: [i64; 9]) -> (i64, i64) {
    ((a - i).abs().max((b - f).abs()).max((d - h).abs()), (a + i).min(b + f).min(d + h))
}

/// Permutes the columns so that the sum over x has the fewest terms. The second value is 1 for an odd
/// permutation, which may change the sign.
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
    (orders[best as usize & 7], best & 1)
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
