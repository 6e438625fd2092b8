//! Matrices of exact fractions.
//!
//! A matrix is held as one fraction times a matrix of integers that share no factor. Products and
//! sums are then made in integers, and need a few greatest common divisors for the whole matrix
//! where separate fractions would need one for every term of every entry.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::numbers::{gcd, lowest_terms};
use crate::polynomial::limbs;

#[derive(Clone)]
pub struct Matrix {
    pub scale: BigRational,
    /// The numbers of rows and of columns.
    shape: [usize; 2],
    /// Row by row.
    integers: Vec<BigInt>,
}

impl Matrix {
    /// The matrix of the integers `entry(row, column)`.
    pub fn from_fn(shape: [usize; 2], mut entry: impl FnMut(usize, usize) -> BigInt) -> Matrix {
        let places = (0..shape[0]).flat_map(|row| (0..shape[1]).map(move |column| (row, column)));
        let mut integers = Vec::with_capacity(shape[0] * shape[1]);
        integers.extend(places.map(|(row, column)| entry(row, column)));
        Matrix { scale: BigRational::one(), shape, integers }
    }

    pub fn zeros(shape: [usize; 2]) -> Matrix {
        Matrix { scale: BigRational::zero(), ..Matrix::from_fn(shape, |_, _| BigInt::ZERO) }
    }

    pub fn integers(&self, row: usize) -> &[BigInt] {
        &self.integers[row * self.shape[1]..][..self.shape[1]]
    }

    /// One entry, which is not in lowest terms.
    pub fn get(&self, row: usize, column: usize) -> BigRational {
        let above = self.scale.numer() * &self.integers(row)[column];
        BigRational::new_raw(above, self.scale.denom().clone())
    }

    /// The part that lies in these rows.
    pub fn rows(&self, rows: &[usize]) -> Matrix {
        let entry = |row: usize, column: usize| self.integers(rows[row])[column].clone();
        Matrix { scale: self.scale.clone(), ..Matrix::from_fn([rows.len(), self.shape[1]], entry) }
    }

    pub fn transposed(&self) -> Matrix {
        let entry = |row: usize, column: usize| self.integers(column)[row].clone();
        Matrix {
            scale: self.scale.clone(),
            ..Matrix::from_fn([self.shape[1], self.shape[0]], entry)
        }
    }

    pub fn times(self, factor: &BigRational) -> Matrix {
        if factor.is_zero() {
            return Matrix::zeros(self.shape);
        }
        Matrix { scale: product([&self.scale, factor]), ..self }
    }

    /// The product A·Bᵀ, whose entries are the dot products of the rows of A with those of B.
    pub fn dot_rows(&self, other: &Matrix) -> Matrix {
        let shape = [self.shape[0], other.shape[0]];
        if self.scale.is_zero() || other.scale.is_zero() {
            return Matrix::zeros(shape);
        }
        let mut scratch = Default::default();
        let entry = |row, column| dot(self.integers(row), other.integers(column), &mut scratch);
        let scale = product([&self.scale, &other.scale]);
        Matrix { scale, ..Matrix::from_fn(shape, entry) }.reduced()
    }

    pub fn sum(shape: [usize; 2], mut terms: Vec<Matrix>) -> Matrix {
        terms.retain(|term| !term.scale.is_zero());
        if terms.len() <= 1 {
            return terms.pop().unwrap_or_else(|| Matrix::zeros(shape));
        }
        let (scale, factors) = common_scale(terms.iter().map(|term| &term.scale));
        let mut scratch = Default::default();
        let entry = |row: usize, column: usize| {
            dot(terms.iter().map(|term| &term.integers(row)[column]), &factors, &mut scratch)
        };
        Matrix { scale, ..Matrix::from_fn(shape, entry) }.reduced()
    }

    pub fn minus(self, other: Matrix) -> Matrix {
        Matrix::sum(self.shape, vec![self, Matrix { scale: -other.scale, ..other }])
    }

    /// The integers alone.
    pub fn without_scale(self) -> Matrix {
        Matrix { scale: BigRational::one(), ..self }
    }

    /// The rows of the matrix that is made by setting these side by side. None of them may be 0.
    pub fn joined_rows(parts: &[Matrix]) -> impl Iterator<Item = Matrix> {
        let (scale, factors) = common_scale(parts.iter().map(|part| &part.scale));
        (0..parts[0].shape[0]).map(move |row| {
            let each = parts.iter().zip(&factors);
            let integers: Vec<_> = each
                .flat_map(|(part, factor)| part.integers(row).iter().map(move |own| own * factor))
                .collect();
            Matrix { scale: scale.clone(), shape: [1, integers.len()], integers }.reduced()
        })
    }

    /// The same matrix, with the common factor of its integers moved into a scale in lowest terms.
    pub fn reduced(mut self) -> Matrix {
        let sizes = self.integers.iter().filter(|own| !own.is_zero());
        let Some(shortest) = sizes.min_by_key(|own| own.bits()) else {
            return Matrix { scale: BigRational::zero(), ..self };
        };
        let mut shared = shortest.abs();
        let mut quotients = Vec::with_capacity(self.integers.len());
        for integer in &self.integers {
            if shared.is_one() {
                break;
            }
            let (quotient, rest) = integer.div_rem(&shared);
            if rest.is_zero() {
                quotients.push(quotient);
                continue;
            }
            let smaller = BigInt::from(gcd(shared.magnitude(), rest.magnitude()));
            let lost = &shared / &smaller;
            quotients.iter_mut().for_each(|earlier| *earlier *= &lost);
            quotients.push(integer / &smaller);
            shared = smaller;
        }
        if !shared.is_one() {
            self.integers = quotients;
        }
        let (above, below) = self.scale.into_raw();
        Matrix { scale: lowest_terms(above * shared, below), ..self }
    }
}

pub fn ratio(above: i64, below: i64) -> BigRational {
    lowest_terms((above * below.signum()).into(), below.abs().into())
}

/// One over a fraction that is above 0.
pub fn inverse(positive: &BigRational) -> BigRational {
    BigRational::new_raw(positive.denom().clone(), positive.numer().clone())
}

/// The product of some fractions, which is not brought to lowest terms.
pub fn product<const N: usize>(factors: [&BigRational; N]) -> BigRational {
    let of = |part: fn(&BigRational) -> &BigInt| {
        factors[2..].iter().fold(part(factors[0]) * part(factors[1]), |all, &own| all * part(own))
    };
    BigRational::new_raw(of(BigRational::numer), of(BigRational::denom))
}

/// A fraction above 0 of which each of `scales` is a whole multiple, and those multiples. Some
/// scale must not be 0.
pub fn common_scale<'a>(
    scales: impl Iterator<Item = &'a BigRational> + Clone,
) -> (BigRational, Vec<BigInt>) {
    let (mut above, mut below) = (BigUint::ZERO, BigUint::one());
    for scale in scales.clone() {
        above = gcd(&above, scale.numer().magnitude());
        below *= scale.denom().magnitude() / gcd(&below, scale.denom().magnitude());
    }
    let (above, below) = (BigInt::from(above), BigInt::from(below));
    let multiples = scales.map(|own| own.numer() / &above * (&below / own.denom())).collect();
    (BigRational::new_raw(above, below), multiples)
}

/// Σ a·b. Nearly all the time goes here, so the positive and the negative terms are added up in
/// place, in words that are kept from call to call.
fn dot<'a>(
    a: impl IntoIterator<Item = &'a BigInt>,
    b: &[BigInt],
    [positive, negative, words]: &mut [Vec<u64>; 3],
) -> BigInt {
    positive.clear();
    negative.clear();
    for (a, b) in a.into_iter().zip(b).filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
        let sum = if a.sign() == b.sign() { &mut *positive } else { &mut *negative };
        let (a, b) = (a.iter_u64_digits(), b.iter_u64_digits());
        // One more word than the product has holds the carries of 2^64 terms.
        sum.resize(sum.len().max(a.len() + b.len() + 1), 0);
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        words.clear();
        words.extend(long);
        for (place, factor) in short.enumerate() {
            limbs::accumulate(&mut sum[place..], words, factor);
        }
    }
    let length = positive.len().max(negative.len());
    positive.resize(length, 0);
    negative.resize(length, 0);
    let is_negative = positive.iter().rev().lt(negative.iter().rev());
    let (larger, smaller) = if is_negative { (negative, positive) } else { (positive, negative) };
    limbs::sub(larger, smaller);
    let size = BigInt::from(limbs::to_big(larger));
    if is_negative { -size } else { size }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_of_products_are_those_of_plain_fractions() {
        // The entries have up to five words, with words of all ones, zeros and both signs.
        let matrix = |seed: usize, shape| {
            let entry = |row: usize, column: usize| {
                let n = seed + 7 * row + 3 * column;
                ((BigInt::one() << (32 * (n % 11))) - 1) * (6 * (n % 5) as i32 - 12)
            };
            Matrix::from_fn(shape, entry)
                .times(&BigRational::new((seed as i32 - 9).into(), 35.into()))
        };
        for seed in 0..40 {
            let [a, b, c] = [(seed, [2, 4]), (3 * seed, [3, 4]), (seed + 5, [2, 3])]
                .map(|(seed, shape)| matrix(seed, shape));
            let found = Matrix::sum([2, 3], vec![a.dot_rows(&b), c.clone()]);
            for (row, column) in (0..6).map(|place| (place / 3, place % 3)) {
                let terms = (0..4).map(|k| a.get(row, k) * b.get(column, k));
                assert_eq!(found.get(row, column), terms.sum::<BigRational>() + c.get(row, column));
            }
        }
    }
}
