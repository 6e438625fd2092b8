//! Section 3: the smooth forms, which are equations (3.51) and (3.59) without their periodic terms.
//!
//! They take any rational M or J. With n = 2j - M and x = 2j + n - 1, each is a polynomial in x less
//! H(n) times a polynomial in n. The parity π of n stays as a choice between two branches.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::shorthand::{half_integer, ratio};
use crate::numbers::lowest_terms;
use crate::polynomial::Quantity;
use crate::{HalfInt, Result};

/// The smooth form of P(M) for four fermions of half-integer j, at any rational M: equation (3.52).
///
/// It has two branches. A whole M lies near the one where `odd` is the parity of 2j - M: within
/// 17/36 up to M = 2j, and within 17/72 above.
///
/// ```
/// use jcount::{BigRational, paper};
/// let near = paper::smooth_states("7/2".parse()?, &BigRational::from_integer(0.into()), true)?;
/// assert_eq!(near.round().to_string(), "8");
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn smooth_states(j: HalfInt, m: &BigRational, odd: bool) -> Result<BigRational> {
    let pi = i64::from(odd);
    smooth(j, m, [1, 0, 9 * pi - 12, 0], [4, -6, -12, 16])
}

/// The smooth form of Q(J), as [`smooth_states`]: equation (3.60). It is within 7/12 of Q up to
/// J = 2j, and within 25/72 above.
///
/// ```
/// use jcount::{BigRational, paper};
/// let near = paper::smooth_levels("3/2".parse()?, &BigRational::from_integer(0.into()), true)?;
/// assert_eq!(near.to_string(), "5/12");
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn smooth_levels(j: HalfInt, total_j: &BigRational, odd: bool) -> Result<BigRational> {
    let pi = i64::from(odd);
    smooth(j, total_j, [3, 18 * pi - 12, -9 * pi - 2], [12, -24, -2])
}

/// A smooth form from 144 times the coefficients of its two polynomials, the highest power first.
fn smooth<const N: usize>(
    j: HalfInt,
    at: &BigRational,
    in_x: [i64; N],
    in_n: [i64; N],
) -> Result<BigRational> {
    let twice_j = BigInt::from(half_integer(j, "the smooth approximation")?);
    let n = -at.abs() + &twice_j;
    let x = &n + twice_j - BigInt::from(1);
    // x and n have one denominator, so Horner's rule stays in integers.
    let scaled = |x: &BigRational, coefficients: [i64; N]| {
        let start = (BigInt::ZERO, BigInt::from(1));
        let step = |(sum, power): (BigInt, BigInt), c: i64| {
            (sum * x.numer() + &power * c, power * x.denom())
        };
        coefficients.into_iter().fold(start, step).0
    };
    let stepped = if n.is_negative() { BigInt::ZERO } else { scaled(&n, in_n) };
    Ok(lowest_terms(scaled(&x, in_x) - stepped, n.denom().pow(N as u32 - 1) * 144))
}

/// The smooth form at a whole M or J, and the paper's bound on its error there.
pub fn approximation(
    j: HalfInt,
    quantity: Quantity,
    at: HalfInt,
) -> Result<(BigRational, BigRational)> {
    let n = j.0 - at.0.abs() / 2;
    let (at, odd) = (at.ratio(), n % 2 != 0);
    Ok(match quantity {
        Quantity::States => {
            (smooth_states(j, &at, odd)?, if n >= 0 { ratio(17, 36) } else { ratio(17, 72) })
        }
        Quantity::Levels => {
            (smooth_levels(j, &at, odd)?, if n >= 0 { ratio(7, 12) } else { ratio(25, 72) })
        }
    })
}
