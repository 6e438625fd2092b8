//! One value at any j, from the q-binomial theorem, in a time that grows as log j.
//!
//! With `(q)_k = (1-q)...(1-q^k)`, the Gaussian binomial is the sum over k of
//! `(-1)^k q^(km + k(k+1)/2) / ((q)_k (q)_(n-k))`.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::gaussian::Gaussian;
use crate::polynomial::{Counts, Quantity, limbs};
use crate::work::{Cost, Meter};
use crate::{Error, Result};

/// For each word that is added.
const NANOS: f64 = 0.6;

/// The a of each factor 1 / (1 - q^a) in term `k`.
pub fn parts(n: u64, k: u64) -> impl Iterator<Item = usize> {
    (1..=k as usize).chain(1..=(n - k) as usize)
}

/// The parts for `quantity`. Q is P times 1 - q, which cancels the first factor.
pub fn parts_for(quantity: Quantity, parts: impl Iterator<Item = usize>) -> Vec<usize> {
    parts.skip(usize::from(quantity == Quantity::Levels)).collect()
}

/// P or Q at Jmax - t for coupled shells.
pub fn value(shells: &[Gaussian], quantity: Quantity, t: u128, meter: &Meter) -> Result<BigUint> {
    // Each term takes one k from each shell, and what is left of t.
    let mut terms = vec![(Vec::new(), t)];
    for shell in shells {
        let branch = |(ks, left): (Vec<u64>, u128)| {
            (0..=shell.n).map_while(move |k| {
                let wide = u128::from(k);
                let left = left.checked_sub(wide * u128::from(shell.m) + wide * (wide + 1) / 2)?;
                Some(([&ks[..], &[k]].concat(), left))
            })
        };
        terms = terms.into_iter().flat_map(branch).collect();
    }
    let terms = meter.map(terms, |(ks, left)| {
        let all = shells.iter().zip(&ks).flat_map(|(shell, &k)| parts(shell.n, k));
        let term = BigInt::from(partitions(parts_for(quantity, all), left, meter)?);
        Ok(if ks.iter().sum::<u64>() % 2 == 0 { term } else { -term })
    })?;
    whole_quotient(&terms.into_iter().sum(), &1.into())
}

/// The coefficient of q^x in 1 / Π (1 - q^a).
///
/// Multiplying above and below by 1 + q^a for each odd a leaves an even denominator. Then only the
/// terms above that have x's parity matter, and x and every exponent can be halved.
fn partitions(mut parts: Vec<usize>, mut x: u128, meter: &Meter) -> Result<BigUint> {
    let mut above = Counts { width: 1, words: vec![1] };
    let (mut start, mut step, mut bits) = (0, 1, 1);
    while x > 0 {
        parts.retain(|&a| a as u128 <= x);
        parts.sort_unstable();
        let odd: Vec<usize> = parts.iter().copied().filter(|a| a % 2 == 1).collect();
        // Each factor 1 + q^a at most doubles an entry, so none carries into the next.
        let width = (bits + odd.len()).div_ceil(64);
        let mut len = above.len().saturating_sub(start).div_ceil(step);
        if len == 0 {
            return Ok(BigUint::ZERO);
        }
        let mut next = Counts::zeros(len + odd.iter().sum::<usize>(), width);
        let kept = above.words.chunks_exact(above.width).skip(start).step_by(step);
        for (to, from) in next.words.chunks_exact_mut(width).zip(kept) {
            let words = width.min(from.len());
            to[..words].copy_from_slice(&from[..words]);
        }
        let mut shifted = above.words;
        for &a in &odd {
            shifted.clear();
            shifted.extend_from_slice(&next.words[..len * width]);
            assert!(
                !limbs::add(&mut next.words[a * width..], &shifted),
                "a count outgrew its width"
            );
            len += a;
        }
        meter.tick((odd.len() * len * width) as f64 * NANOS)?;
        bits = largest_bits(&next);
        above = next;
        parts.iter_mut().filter(|a| **a % 2 == 0).for_each(|a| *a /= 2);
        (start, step, x) = ((x % 2) as usize, 2, x / 2);
    }
    Ok(if start < above.len() { above.get(start) } else { BigUint::ZERO })
}

fn largest_bits(counts: &Counts) -> usize {
    let bits = |word: usize| {
        let any = counts.words[word..].iter().step_by(counts.width).fold(0, |any, word| any | word);
        any.checked_ilog2().map(|log| 64 * word + log as usize + 1)
    };
    (0..counts.width).rev().find_map(bits).unwrap_or(1)
}

/// The cost of [`value`].
pub fn cost(shells: &[Gaussian], t: u128) -> Cost {
    let (mut terms, mut parts, mut length) = (1.0, 0.0, 1.0);
    for shell in shells {
        let n = shell.n as f64;
        terms *= n.min((t / (u128::from(shell.m) + 1)) as f64) + 1.0;
        parts += n;
        length += n * n / 3.0;
    }
    let halvings = (t as f64 + 2.0).log2();
    // An entry gains a bit for each part at each halving, but slowly while the parts are still even.
    let words = 1.0 + parts * (halvings - (parts + 1.0).log2()).max(2.0) / 128.0;
    let halving = 250.0 + parts * 15.0 + length * 12.0 + parts * length * words * NANOS;
    Cost {
        nanos: terms * halvings * halving,
        bytes: 128.0 * length * words + terms * (200.0 + 16.0 * words),
    }
}

/// A quotient that has to be a count.
pub fn whole_quotient(scaled: &BigInt, denominator: &BigInt) -> Result<BigUint> {
    let (count, rest) = scaled.div_rem(denominator);
    let count = BigUint::try_from(count).ok().filter(|_| rest == BigInt::ZERO);
    count.ok_or_else(|| Error::internal("a closed form gave no natural number"))
}
