//! Euclid's algorithm for long numbers, many steps at a time (Lehmer's method).
//!
//! The big-integer crate's own takes a step for each bit, which would outlast the sums that it reduces.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

/// The steps that the leading bits of a >= b settle, as a matrix; `None` if they settle none.
fn leading_steps(a: &BigInt, b: &BigInt) -> Option<[i64; 4]> {
    let shift = a.bits().saturating_sub(61);
    let leading = |n: &BigInt| {
        let mut words = n.iter_u64_digits().skip(shift as usize / 64).map(u128::from);
        ((words.next().unwrap_or(0) | words.next().unwrap_or(0) << 64) >> (shift % 64)) as i64
    };
    let (mut x, mut y, [mut p, mut q, mut r, mut s]) = (leading(a), leading(b), [1, 0, 0, 1]);
    while y + r > 0 && y + s > 0 && (x + p) / (y + r) == (x + q) / (y + s) {
        let times = (x + p) / (y + r);
        (x, y, [p, q, r, s]) = (y, x - times * y, [r, s, p - times * r, q - times * s]);
    }
    (q != 0).then_some([p, q, r, s])
}

pub fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let mut pair = [a.max(b), a.min(b)].map(|n| BigInt::from(n.clone()));
    while !pair[1].is_zero() {
        if let Some(small) = pair[1].to_u64() {
            return (&pair[0] % small).to_u64().unwrap_or(0).gcd(&small).into();
        }
        let [a, b] = &pair;
        pair = match leading_steps(a, b) {
            Some([p, q, r, s]) => [a * p + b * q, a * r + b * s],
            None => [b.clone(), a % b],
        };
    }
    std::mem::take(&mut pair[0]).into_parts().1
}

/// `below` must be above 0.
pub fn lowest_terms(above: BigInt, below: BigInt) -> BigRational {
    let shared = BigInt::from(gcd(above.magnitude(), below.magnitude()));
    BigRational::new_raw(above / &shared, below / shared)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_crates_own() {
        let number = |base: u32, power: u32| BigUint::from(base).pow(power) + power;
        for power in 0..200 {
            let (a, b, shared) =
                (number(7, power), number(11, 2 * power % 171), number(5, power / 2));
            assert_eq!(gcd(&(&a * &shared), &(&b * &shared)), a.gcd(&b) * shared);
        }
    }
}
