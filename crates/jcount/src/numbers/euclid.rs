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

/// Moves on from two remainders, and from their cofactors if there are any.
fn advance(remainders: &mut [BigInt; 2], cofactors: Option<&mut [BigInt; 2]>, may_leap: bool) {
    let [a, b] = &*remainders;
    if let Some([p, q, r, s]) = may_leap.then(|| leading_steps(a, b)).flatten() {
        for pair in [remainders].into_iter().chain(cofactors) {
            *pair = [&pair[0] * p + &pair[1] * q, &pair[0] * r + &pair[1] * s];
        }
        return;
    }
    let (times, rest) = a.div_rem(b);
    *remainders = [std::mem::take(&mut remainders[1]), rest];
    if let Some(pair) = cofactors {
        let next = &pair[0] - times * &pair[1];
        *pair = [std::mem::take(&mut pair[1]), next];
    }
}

pub fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let mut pair = [a.max(b), a.min(b)].map(|n| BigInt::from(n.clone()));
    while !pair[1].is_zero() {
        if let Some(small) = pair[1].to_u64() {
            return (&pair[0] % small).to_u64().unwrap_or(0).gcd(&small).into();
        }
        advance(&mut pair, None, true);
    }
    std::mem::take(&mut pair[0]).into_parts().1
}

/// `below` must be above 0.
pub fn lowest_terms(above: BigInt, below: BigInt) -> BigRational {
    let shared = BigInt::from(gcd(above.magnitude(), below.magnitude()));
    BigRational::new_raw(above / &shared, below / shared)
}

/// The fraction with at most so many bits above and below the bar that has this residue, if any.
pub fn fraction_of(residue: BigUint, modulus: &BigUint, bits: u64) -> Option<BigRational> {
    let (mut pair, mut cofactors) =
        ([modulus.clone().into(), residue.into()], [BigInt::ZERO, 1.into()]);
    while BigInt::bits(&pair[1]) > bits {
        // A leap must not pass the first remainder that is short enough.
        let may_leap = pair[1].bits() > bits + 40;
        advance(&mut pair, Some(&mut cofactors), may_leap);
    }
    let ([_, above], [_, below]) = (pair, cofactors);
    let (sign, below) = below.into_parts();
    (below.bits() <= bits).then(|| {
        BigRational::new_raw(
            BigInt::from_biguint(sign * above.sign(), above.into_parts().1),
            below.into(),
        )
    })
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
            let modulus = (BigUint::from(1u8) << 1279u32) - 1u8;
            let residue = &modulus - &a * b.modinv(&modulus).unwrap() % &modulus;
            let found = fraction_of(residue, &modulus, 600).unwrap().into_raw();
            assert_eq!(found, (-BigRational::new(a.into(), b.into())).into_raw());
        }
    }
}
