//! A quick attempt at the double that is nearest to a symbol.
//!
//! Each factor is cut to one word, and the error of their product is bounded. About nine times in ten
//! the bound leaves only one double. Otherwise the attempt gives up, and `rounding.rs` decides.

use std::sync::OnceLock;

use super::integer::Integer;
use super::rounding::{Factorial, factorial};

/// mantissa·2^exponent, with the mantissa's top bit set.
#[derive(Clone, Copy)]
struct Short {
    mantissa: u64,
    exponent: i32,
}

impl Short {
    /// Cuts number·2^exponent, which must not be 0, to one word. That loses under 2^-63 of it.
    #[inline]
    fn new(number: u128, exponent: i32) -> Short {
        let shift = number.leading_zeros();
        let mantissa = (number << shift >> 64) as u64;
        Short { mantissa, exponent: exponent.wrapping_add(64).wrapping_sub_unsigned(shift) }
    }

    #[inline]
    fn times(self, other: Short) -> Short {
        let (low, high) = self.mantissa.carrying_mul(other.mantissa, 0);
        let exponent = self.exponent.wrapping_add(other.exponent).wrapping_add(63);
        let is_full = high >> 63;
        let mantissa = std::hint::select_unpredictable(is_full == 1, high, high << 1 | low >> 63);
        Short { mantissa, exponent: exponent.wrapping_add(is_full as i32) }
    }
}

/// Enough for every symbol with j up to 127. Beyond that, the sum takes far longer than the rounding.
const LAST: usize = 511;

/// √(n!) and 1/√(n!), each too small by under 2^-63 of itself, or too large by under 2^-110.
fn roots() -> &'static [[Short; 2]; LAST + 1] {
    static ROOTS: OnceLock<[[Short; 2]; LAST + 1]> = OnceLock::new();
    ROOTS.get_or_init(|| {
        std::array::from_fn(|n| {
            let wide = factorial(n as i64);
            let odd = wide.exponent.rem_euclid(2);
            let (square, exponent) = (wide.mantissa >> odd, ((wide.exponent + odd) / 2) as i32);
            let root = square.isqrt();
            // 1/√s is √(2^254/s)/2^127, and the quotient lies between 2^126 and 2^128.
            let quotient = ((num_bigint::BigUint::from(1u8) << 254u8) - 1u8) / square;
            let inverse = u128::try_from(quotient).expect("the divisor has 127 bits").isqrt();
            [Short::new(root, exponent), Short::new(inverse, -127 - exponent)]
        })
    })
}

/// The nearest double to |integer|·√(Π n!^power), if it is a normal one and not too close to call.
#[inline]
pub fn nearest(integer: &Integer, factorials: &[Factorial]) -> Option<f64> {
    let mut value = match integer {
        Integer::Small(small) => Short::new(small.unsigned_abs(), 0),
        Integer::Big(big) => {
            let mut words = big.iter_u64_digits().rev().map(u128::from);
            let exponent = 64 * (i32::from(i16::try_from(words.len()).ok()?) - 2);
            Short::new(words.next()? << 64 | words.next().unwrap_or(0), exponent)
        }
    };
    let roots = roots();
    let is_listed =
        |&(n, power): &Factorial| (usize::from(n) <= LAST) & (power.unsigned_abs() == 1);
    if !factorials.iter().fold(true, |all, factorial| all & is_listed(factorial)) {
        return None;
    }
    let root = |&(n, power): &Factorial| roots[usize::from(n) % (LAST + 1)][usize::from(power < 0)];
    // In pairs, so that half of the products need not wait for the one before.
    let (pairs, rest) = factorials.as_chunks();
    value = pairs.iter().fold(value, |value, [a, b]| value.times(root(a).times(root(b))));
    value = rest.iter().fold(value, |value, last| value.times(root(last)));
    // Each factor and each product is short by under 2 units of the last of 64 bits. The true value
    // must lie on one side of the midpoint of the 11 bits that are dropped.
    let (dropped, lost) = (value.mantissa & 0x7ff, 4 * factorials.len() as u64 + 6);
    let biased = value.exponent.wrapping_add(63 + 1023);
    if lost >= 0x400 || (0x400 - lost..=0x401).contains(&dropped) || !(1..2046).contains(&biased) {
        return None;
    }
    // The leading bit adds 1 to the exponent, and so does a carry out of the fraction.
    Some(f64::from_bits(((biased as u64 - 1) << 52) + (value.mantissa >> 11) + (dropped >> 10)))
}
