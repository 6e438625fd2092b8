//! Racah's sums, each term made from the one before it by one small product and one exact division.

use num_bigint::{BigInt, Sign};
use smallvec::{SmallVec, smallvec};

use crate::polynomial::limbs;

type Natural = SmallVec<[u64; 8]>;

/// Multiplies by `above` / `below`, which must leave a whole number.
#[inline]
fn scale(number: &mut Natural, above: u64, below: u64) {
    // The odd part of `below` is divided out from the low end, as the product is made.
    let twos = below.trailing_zeros();
    let shared = twos.min(above.trailing_zeros());
    let (above, odd, shift) = (above >> shared, below >> twos, twos - shared);
    let inverse = limbs::inverse(odd);
    number.push(0);
    let words = number.as_mut_slice();
    let (mut carry, mut owed) = (0, 0u64);
    for word in words.iter_mut() {
        let low;
        (low, carry) = word.carrying_mul(above, carry);
        let (rest, borrow) = low.overflowing_sub(owed);
        *word = rest.wrapping_mul(inverse);
        owed = word.carrying_mul(odd, 0).1.wrapping_add(borrow.into());
    }
    assert_eq!(owed, 0, "a binomial was not whole");
    if shift > 0 {
        let mut higher = 0;
        for word in words.iter_mut().rev() {
            (*word, higher) = (*word >> shift | higher, *word << (64 - shift));
        }
    }
    while number.last() == Some(&0) {
        number.pop();
    }
}

/// The product of the binomials C(n, k).
fn product(binomials: [(i64, i64); 4]) -> Natural {
    let mut number = smallvec![1];
    let (mut above, mut below) = (1u64, 1u64);
    for (n, k) in binomials {
        let k = k.min(n - k) as u64;
        for i in 1..=k {
            let factor = n as u64 - k + i;
            if above.checked_mul(factor).is_none() {
                scale(&mut number, above, below);
                (above, below) = (1, 1);
            }
            above *= factor;
            below *= i;
        }
    }
    scale(&mut number, above, below);
    number
}

/// The sum over z of (-1)^z Π C(n, z - offset) for three (n, offset), each term also times
/// C(z + 1, perimeter + 1) if there is a `perimeter`. Four numbers of this size must fit a word.
pub fn alternating(binomials: [(i64, i64); 3], perimeter: Option<i64>) -> BigInt {
    let first =
        binomials.iter().map(|&(_, offset)| offset).fold(perimeter.unwrap_or(i64::MIN), i64::max);
    let last = binomials.iter().map(|&(n, offset)| n + offset).fold(i64::MAX, i64::min);
    if first > last {
        return BigInt::ZERO;
    }
    let [a, b, c] = binomials.map(|(n, offset)| (n, first - offset));
    let mut term =
        product([a, b, c, perimeter.map_or((0, 0), |perimeter| (first + 1, perimeter + 1))]);
    // Each C(n, k) is below 2^n, and the sum has fewer than 2^64 terms.
    let bits = a.0 + b.0 + c.0 + perimeter.map_or(0, |_| last + 1);
    let zero: Natural = smallvec![0; bits as usize / 64 + 2];
    let mut sums = [zero.clone(), zero];
    for z in first..=last {
        let (low, high) = sums[(z & 1) as usize].split_at_mut(term.len());
        let mut carry = limbs::add(low, &term);
        for word in high {
            if !carry {
                break;
            }
            (*word, carry) = word.overflowing_add(1);
        }
        if z < last {
            let (mut above, mut below) =
                perimeter.map_or((1, 1), |perimeter| (z + 2, z + 1 - perimeter));
            for (n, offset) in binomials {
                above *= n + offset - z;
                below *= z + 1 - offset;
            }
            scale(&mut term, above as u64, below as u64);
        }
    }
    let [mut even, mut odd] = sums;
    let negative = even.iter().rev().lt(odd.iter().rev());
    let (larger, smaller) = if negative { (&mut odd, &even) } else { (&mut even, &odd) };
    limbs::sub(larger, smaller);
    let used = larger.iter().rposition(|&word| word != 0).map_or(1, |top| top + 1);
    BigInt::from_biguint(
        if negative { Sign::Minus } else { Sign::Plus },
        limbs::to_big(&larger[..used]),
    )
}
