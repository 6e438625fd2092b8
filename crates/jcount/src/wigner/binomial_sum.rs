//! Racah's sums. Small ones read their binomials from a table. In large ones, each term is made
//! from the one before it by one small product and one exact division.

use std::sync::OnceLock;

use num_bigint::{BigInt, Sign};
use smallvec::{SmallVec, smallvec};

use super::integer::Integer;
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
        let (n, k) = (n as u64, k.min(n - k) as u64);
        // C(n - k + i, i) for each i in turn, from the last that the table has.
        let known = (ROWS as u64 - 1).saturating_sub(n - k).min(k);
        if known > 0 {
            multiply(&mut number, pascal()[place((n - k + known) as i64, known as i64)]);
        }
        for i in known + 1..k + 1 {
            let factor = n - k + i;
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

fn multiply(number: &mut Natural, factor: u128) {
    let (low, high, mut carries) = (factor as u64, (factor >> 64) as u64, (0, 0));
    for word in number.iter_mut() {
        let (own, middle) = word.carrying_mul(low, carries.0);
        carries = word.carrying_mul_add(high, middle, carries.1);
        *word = own;
    }
    number.extend_from_slice(
        &[carries.0, carries.1][..if carries.1 > 0 { 2 } else { (carries.0 > 0).into() }],
    );
}

/// The sum over z of (-1)^z Π C(n, z - offset) for three (n, offset), each term also times
/// C(z + 1, perimeter + 1) if there is a `perimeter`. Four numbers of this size must fit a word.
#[inline(always)]
pub fn alternating(binomials: [(i64, i64); 3], perimeter: Option<i64>) -> Integer {
    let first =
        binomials.iter().map(|&(_, offset)| offset).fold(perimeter.unwrap_or(i64::MIN), i64::max);
    let last = binomials.iter().map(|&(n, offset)| n + offset).fold(i64::MAX, i64::min);
    if first > last {
        return Integer::ZERO;
    }
    // Each C(n, k) is at most 2^n, and so is the sum of a row.
    if binomials[0].0 + binomials[1].0 + binomials[2].0 + perimeter.map_or(0, |_| last + 1) < 63 {
        return Integer::Small(in_one_word(binomials, perimeter, first, last).into());
    }
    in_two_words(binomials, perimeter, first, last).map_or_else(
        || Integer::Big(in_many_words(binomials, perimeter, first, last)),
        Integer::Small,
    )
}

#[inline(always)]
fn in_one_word(binomials: [(i64, i64); 3], perimeter: Option<i64>, first: i64, last: i64) -> i64 {
    static PASCAL: [[i64; 64]; 64] = {
        let (mut rows, mut n) = ([[1; 64]; 64], 2);
        while n < 64 {
            let mut k = 1;
            while k < n {
                rows[n][k] = rows[n - 1][k - 1] + rows[n - 1][k];
                k += 1;
            }
            n += 1;
        }
        rows
    };
    let binomial = |n: i64, k: i64| PASCAL[n as usize % 64][k as usize % 64];
    // Each term is taken less the sum so far, which leaves the last with a plus.
    let mut sum = 0;
    for z in first..last + 1 {
        let [a, b, c] = binomials;
        let outer = perimeter.map_or(1, |perimeter| binomial(z + 1, perimeter + 1));
        sum = binomial(a.0, z - a.1) * binomial(b.0, z - b.1) * (binomial(c.0, z - c.1) * outer)
            - sum;
    }
    if last % 2 == 0 { sum } else { -sum }
}

/// The rows of Pascal's triangle that fit two words.
const ROWS: usize = 128;

#[inline]
fn place(n: i64, k: i64) -> usize {
    (n * (n + 1) / 2 + k) as usize
}

fn pascal() -> &'static [u128] {
    static TRIANGLE: OnceLock<Vec<u128>> = OnceLock::new();
    TRIANGLE.get_or_init(|| {
        let mut all = Vec::with_capacity(ROWS * (ROWS + 1) / 2);
        for n in 0..ROWS {
            for k in 0..=n {
                let above = |k: usize| all[n * (n - 1) / 2 + k];
                all.push(if k == 0 || k == n { 1 } else { above(k - 1) + above(k) });
            }
        }
        all
    })
}

/// `None` where a term or a partial sum does not fit.
fn in_two_words(
    binomials: [(i64, i64); 3],
    perimeter: Option<i64>,
    first: i64,
    last: i64,
) -> Option<i128> {
    let triangle = pascal();
    let terms = (last - first + 1) as usize;
    let row = |(n, offset): (i64, i64)| triangle.get(place(n, first - offset)..)?.get(..terms);
    let [a, b, c] = binomials;
    let (a, b, c) = (row(a)?, row(b)?, row(c)?);
    let mut sum = 0i128;
    for (z, ((a, b), c)) in (first..).zip(a.iter().zip(b).zip(c)) {
        let mut term = a.checked_mul(*b)?.checked_mul(*c)?;
        if let Some(perimeter) = perimeter {
            term = term.checked_mul(*triangle.get(place(z + 1, perimeter + 1))?)?;
        }
        sum = i128::try_from(term).ok()?.checked_sub(sum)?;
    }
    if last % 2 == 0 { Some(sum) } else { sum.checked_neg() }
}

fn in_many_words(
    binomials: [(i64, i64); 3],
    perimeter: Option<i64>,
    first: i64,
    last: i64,
) -> BigInt {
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
