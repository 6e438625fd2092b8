//! The double nearest to an integer times the root of a ratio of factorials.
//!
//! The square is worked out to about 100 bits and compared with the squares of the midpoints
//! between doubles. Only a comparison that is too close to call is repeated exactly.

use std::cmp::Ordering;
use std::sync::OnceLock;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::double_double::DoubleDouble;
use crate::work::limits;

/// n and the power of n! that stands under a root.
pub type Factorial = (u16, i16);

/// mantissa·2^exponent, with the mantissa's top bit set. Each product loses under 2^-125 of its value.
#[derive(Clone, Copy)]
pub struct Wide {
    pub mantissa: u128,
    pub exponent: i64,
}

impl Wide {
    fn new(mantissa: u128, exponent: i64) -> Wide {
        let shift = mantissa.leading_zeros();
        Wide { mantissa: mantissa << shift, exponent: exponent - i64::from(shift) }
    }

    fn of(number: &BigUint) -> Wide {
        let mut words = number.iter_u64_digits().rev().map(u128::from);
        let exponent = 64 * (words.len() as i64 - 2);
        let [high, middle, low] = [(); 3].map(|()| words.next().unwrap_or(0));
        let mut wide = Wide::new(high << 64 | middle, exponent);
        wide.mantissa |= low >> (64 - (exponent - wide.exponent));
        wide
    }

    fn times(self, other: Wide) -> Wide {
        let split = |x: u128| (x >> 64, u128::from(x as u64));
        let ((a, b), (c, d)) = (split(self.mantissa), split(other.mantissa));
        let product = (a * c).wrapping_add((a * d) >> 64).wrapping_add((b * c) >> 64);
        Wide::new(product, self.exponent + other.exponent + 128)
    }

    /// `None` where the two are within 2^-`bits` of each other.
    fn compare(self, other: Wide, bits: u32) -> Option<Ordering> {
        let exponent = self.exponent.max(other.exponent);
        let aligned = |x: Wide| x.mantissa >> (exponent - x.exponent).min(127);
        (aligned(self).abs_diff(aligned(other)) >> (128 - bits) != 0)
            .then(|| aligned(self).cmp(&aligned(other)))
    }
}

/// n!, from tables that are filled once: a short one, and a long one that few callers pay for.
pub fn factorial(n: i64) -> Wide {
    static TABLES: [OnceLock<Vec<Wide>>; 2] = [OnceLock::new(), OnceLock::new()];
    const LAST: [i64; 2] = [2047, 4 * limits::WIGNER_J + 1];
    let size = usize::from(n > LAST[0]);
    let table = TABLES[size].get_or_init(|| {
        let products = (0..=LAST[size]).scan(Wide::new(1, 0), |product, n| {
            *product = product.times(Wide::new(n.max(1) as u128, 0));
            Some(*product)
        });
        products.collect()
    });
    table[n as usize]
}

/// The midpoint between `x` and the next double, as odd·2^exponent.
fn midpoint_above(x: f64) -> (u64, i64) {
    let (biased, fraction) = ((x.to_bits() >> 52) as i64, x.to_bits() & ((1 << 52) - 1));
    let mantissa = fraction | u64::from(biased > 0) << 52;
    (2 * mantissa + 1, biased.max(1) - 1076)
}

/// The nearest double to integer·√(Π n!^power), whose exact square `square` gives.
pub fn of_factorials(
    integer: &BigUint,
    factorials: &[Factorial],
    square: impl Fn() -> BigRational,
) -> f64 {
    let (above, below, bits) = squared(Wide::of(integer), factorials);
    nearest(above, below, bits, square)
}

/// As [`of_factorials`], for a `size` that is only known to within `error`. It is `None` if that is
/// too rough to be worth trying.
pub fn of_estimate<'a>(
    size: DoubleDouble,
    error: f64,
    factorials: impl IntoIterator<Item = &'a Factorial>,
    square: impl Fn() -> BigRational,
) -> Option<f64> {
    let exponent = |x: f64| (x.to_bits() >> 52 & 0x7ff) as i64 - 1023;
    let top = exponent(size.high);
    // The square is off by under 2^-known of itself.
    let known = (top - exponent(error) - 3).min(100);
    if known < 58 || !(-800..800).contains(&top) {
        return None;
    }
    let unit = power_of_two(120 - top).copysign(size.high);
    let mantissa = (size.high * unit) as i128 + (size.low * unit) as i128;
    let (above, below, bits) = squared(Wide::new(mantissa as u128, top - 120), factorials);
    Some(nearest(above, below, bits.min(known as u32) - 1, square))
}

fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// The numerator and the denominator of size²·Π n!^power, and the bits of their ratio that are right.
#[inline]
fn squared<'a>(
    size: Wide,
    factorials: impl IntoIterator<Item = &'a Factorial>,
) -> (Wide, Wide, u32) {
    // Above and below the line, the product of the factors that stand once and of those that stand twice.
    let (one, mut products) = (Wide::new(1, 0), 16);
    let mut sides = [[one, size], [one, one]];
    for &(n, power) in factorials.into_iter().filter(|(n, _)| *n > 1) {
        let ([once, twice], own) = (&mut sides[usize::from(power < 0)], factorial(n.into()));
        (0..power.abs() / 2).for_each(|_| *twice = twice.times(own));
        (0..power.abs() % 2).for_each(|_| *once = once.times(own));
        products += (u32::from(n) + 1) * u32::from(power.unsigned_abs());
    }
    let [above, below] = sides.map(|[once, twice]| twice.times(twice).times(once));
    (above, below, 120 - products.ilog2())
}

/// The nearest double to the root of a fraction.
pub fn nearest_root(square: &BigRational) -> f64 {
    if *square.numer() == BigInt::ZERO {
        return 0.0;
    }
    let [above, below] = [square.numer(), square.denom()].map(|n| Wide::of(n.magnitude()));
    nearest(above, below, 117, || square.clone())
}

/// The nearest double to √(above/below), where that ratio is right to `trusted_bits`.
fn nearest(above: Wide, below: Wide, trusted_bits: u32, square: impl Fn() -> BigRational) -> f64 {
    // Whether the value rounds to a double above x.
    let rounds_above = |x: f64| {
        let (odd, exponent) = midpoint_above(x);
        let order = above
            .compare(below.times(Wide::new(u128::from(odd).pow(2), 2 * exponent)), trusted_bits);
        let order = order.unwrap_or_else(|| {
            let scale = BigRational::from_integer(2.into()).pow(2 * exponent as i32);
            square().cmp(&(scale * BigInt::from(odd).pow(2)))
        });
        order.is_gt() || (order.is_eq() && x.to_bits() % 2 == 1)
    };
    let top = |x: Wide| (x.mantissa >> 65) as i64 as f64;
    let exponent = above.exponent - below.exponent;
    let root = (top(above) / top(below) * (1 + exponent.rem_euclid(2)) as f64).sqrt();
    // In two steps, because the whole power of two may be no normal double.
    let half = exponent.div_euclid(2).clamp(-2000, 2000);
    let mut x = root * power_of_two(half / 2) * power_of_two(half - half / 2);
    x = x.min(f64::MAX);
    while x.is_finite() && rounds_above(x) {
        x = x.next_up();
    }
    while x > 0.0 && x.is_finite() && !rounds_above(x.next_down()) {
        x = x.next_down();
    }
    x
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ties_and_near_ties_are_settled_exactly() {
        let round = |n: BigUint| of_factorials(&n, &[], || BigInt::from(n.pow(2)).into());
        let tie = |odd: u64| BigUint::from((1 << 53) + odd) << 200u32;
        let scaled = |n: u64| ((1u64 << 53) + n) as f64 * 2f64.powi(200);
        assert_eq!(round(tie(1)), scaled(0));
        assert_eq!(round(tie(3)), scaled(4));
        assert_eq!(round(tie(1) + 1u8), scaled(2));
        assert_eq!(round(tie(3) - 1u8), scaled(2));
    }
}
