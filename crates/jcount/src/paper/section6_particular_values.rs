//! Section 6: particular values of Q(J), with those that sections 2 and 5 note on the way.

use num_bigint::BigUint;

use super::section1_any_n::j_max;
use super::section5_sum_rules::ginocchio_haxton;
use crate::{HalfInt, Result};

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
        // Equation (6.4).
        (3, 1) => Some(BigUint::ZERO),
        // These two follow equation (2.24). The first is misprinted there as ⌊(2j+1)/6⌋.
        (3, at) if at == j.0 => Some(((twice + 3) / 6).into()),
        (3, at) if at == j.0 + 2 => Some(((twice - 1) / 6).into()),
        (4, 0) => Some(ginocchio_haxton(j)?),
        _ => None,
    })
}
