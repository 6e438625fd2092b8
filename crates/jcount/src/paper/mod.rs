//! The closed forms of M. Poirier and J.-C. Pain, Phys. Rev. C 104, 064324 (2021), for `n` fermions
//! in one shell `j`.
//!
//! Each takes j up to 10^15, works in integers and gives 0 outside the physical range. `n` holes
//! count as `n` particles, and `n` bosons of spin l as `n` fermions with j = l + (n-1)/2.
//! [`System`](crate::System) applies these symmetries, and goes on to any `n`, by itself.
//!
//! ```
//! use jcount::paper;
//! let j = "999999999/2".parse()?;
//! assert_eq!(paper::levels(j, 4, 0.into())?, 166666667u32.into());
//! assert!(paper::levels(j, 6, 0.into()).is_err());
//! # Ok::<(), jcount::Error>(())
//! ```

pub(crate) mod count;
pub(crate) mod figures;
pub(crate) mod verify;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Signed;

use crate::formula::Gaussian;
use crate::numbers::lowest_terms;
use crate::polynomial::Quantity;
use crate::work::invalid;
use crate::{HalfInt, Result};

/// `None` if the particles do not fit.
fn shell(j: HalfInt, n: u64) -> Result<Option<Gaussian>> {
    Ok((j.as_spin()? + 1).checked_sub(n).map(|holes| Gaussian::new(n, holes)))
}

fn half_integer(j: HalfInt, what: &str) -> Result<u64> {
    if j.is_whole() {
        return Err(invalid!("{what} holds for half-integer j only, and j = {j} is whole"));
    }
    j.as_spin()
}

fn value(j: HalfInt, n: u64, quantity: Quantity, at: HalfInt) -> Result<BigUint> {
    let Some(shell) = shell(j, n)? else { return Ok(BigUint::ZERO) };
    let depth = shell.top().checked_sub(at.0.unsigned_abs()).filter(|twice| twice % 2 == 0);
    if !published::covers(shell, quantity, depth.map_or(0, |twice| twice / 2)) {
        return Err(invalid!(
            "the paper has no such closed form for ({j})^{n}: count it as a System, or derive a \
             Formula"
        ));
    }
    depth.map_or(Ok(BigUint::ZERO), |twice| published::value(shell, quantity, twice / 2))
}

/// The largest J, N(2j+1-N)/2: equation (1.1).
///
/// ```
/// assert_eq!(jcount::paper::j_max("9/2".parse()?, 4)?, 12.into());
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn j_max(j: HalfInt, n: u64) -> Result<HalfInt> {
    let shell = shell(j, n)?;
    let shell = shell
        .ok_or_else(|| invalid!("a j = {j} shell holds at most {} fermions, not {n}", j.0 + 1))?;
    Ok(HalfInt(shell.top() as i128))
}

/// P(M) for up to four particles or holes and any j: equations (2.2), (2.23) and (3.51).
///
/// ```
/// assert_eq!(jcount::paper::states("9/2".parse()?, 4, (-4).into())?, 13u8.into());
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn states(j: HalfInt, n: u64, m: HalfInt) -> Result<BigUint> {
    value(j, n, Quantity::States, m)
}

/// Q(J) for up to four particles or holes and any j: equations (2.26) and (3.59).
///
/// ```
/// let j = "9/2".parse()?;
/// assert_eq!(jcount::paper::levels(j, 3, j)?, 2u8.into());
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn levels(j: HalfInt, n: u64, total_j: HalfInt) -> Result<BigUint> {
    total_j.require_momentum("J")?;
    value(j, n, Quantity::Levels, total_j)
}

/// The total number of levels: equations (2.5), (3.54) and (4.11). Five particles need half-integer j.
///
/// ```
/// assert_eq!(jcount::paper::total_levels("15/2".parse()?, 5)?, 190u8.into());
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn total_levels(j: HalfInt, n: u64) -> Result<BigUint> {
    j.as_spin()?;
    states(j, n, HalfInt(j.0 * i128::from(n % 2) % 2))
}

/// Q(0) for four fermions of half-integer j, ⌊(2j+3)/6⌋: equation (5.3).
///
/// ```
/// assert_eq!(jcount::paper::ginocchio_haxton("9/2".parse()?)?, 2u8.into());
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn ginocchio_haxton(j: HalfInt) -> Result<BigUint> {
    Ok(((half_integer(j, "the Ginocchio-Haxton formula")? + 3) / 6).into())
}

/// Q(J) where the paper gives it as a particular value, and `None` elsewhere.
///
/// These are Jmax and Jmax - 1 for any `n`; and for half-integer j, J = 1/2, j and j + 1 for three
/// fermions and J = 0 for four.
///
/// ```
/// use jcount::paper::particular_levels;
/// let j = "99/2".parse()?;
/// assert_eq!(particular_levels(j, 50, 1249.into())?, Some(0u8.into()));
/// assert_eq!(particular_levels(j, 50, 7.into())?, None);
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn particular_levels(j: HalfInt, n: u64, total_j: HalfInt) -> Result<Option<BigUint>> {
    let (top, twice) = (j_max(j, n)?.0, j.as_spin()?);
    Ok(match (n, total_j.0) {
        (_, ..=-1) => None,
        (_, at) if at == top => Some(1u8.into()),
        (_, at) if at == top - 2 => Some(BigUint::ZERO),
        _ if j.is_whole() => None,
        (3, 1) => Some(BigUint::ZERO),
        (3, at) if at == j.0 => Some(((twice + 3) / 6).into()),
        (3, at) if at == j.0 + 2 => Some(((twice - 1) / 6).into()),
        (4, 0) => Some(ginocchio_haxton(j)?),
        _ => None,
    })
}

fn ratio(top: i64, bottom: i64) -> BigRational {
    BigRational::new(top.into(), bottom.into())
}

pub(crate) fn smooth(
    j: HalfInt,
    quantity: Quantity,
    at: &BigRational,
    odd: bool,
) -> Result<BigRational> {
    let twice = BigInt::from(half_integer(j, "the smooth approximation")?);
    let n = -at.abs() + &twice;
    let (x, s) = (&n + twice - BigInt::from(1), i64::from(odd));
    let (main, stepped): (&[i64], &[i64]) = match quantity {
        Quantity::States => (&[1, 0, 9 * s - 12, 0], &[4, -6, -12, 16]),
        Quantity::Levels => (&[3, 18 * s - 12, -9 * s - 2], &[12, -24, -2]),
    };
    // x and n have one denominator, so Horner's rule stays in integers.
    let scaled = |x: &BigRational, coefficients: &[i64]| {
        let start = (BigInt::ZERO, BigInt::from(1));
        let step = |(sum, power): (BigInt, BigInt), &c: &i64| {
            (sum * x.numer() + &power * c, power * x.denom())
        };
        coefficients.iter().fold(start, step).0
    };
    let above = scaled(&x, main) - scaled(&n, if n.is_negative() { &[] } else { stepped });
    Ok(lowest_terms(above, n.denom().pow(main.len() as u32 - 1) * 144))
}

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
    smooth(j, Quantity::States, m, odd)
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
    smooth(j, Quantity::Levels, total_j, odd)
}

/// The smooth form at a whole M or J, and the paper's bound on its error there.
pub(crate) fn approximation(
    j: HalfInt,
    quantity: Quantity,
    at: HalfInt,
) -> Result<(BigRational, BigRational)> {
    let n = j.0 - at.0.abs() / 2;
    let bound = match (quantity, n >= 0) {
        (Quantity::States, true) => ratio(17, 36),
        (Quantity::States, false) => ratio(17, 72),
        (Quantity::Levels, true) => ratio(7, 12),
        (Quantity::Levels, false) => ratio(25, 72),
    };
    Ok((smooth(j, quantity, &at.ratio(), n % 2 != 0)?, bound))
}
