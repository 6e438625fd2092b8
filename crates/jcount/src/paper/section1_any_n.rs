//! Section 1 and appendix A: what holds for any number of fermions.
//!
//! A recurrence is given as the terms of its right side. Each term is the arguments [M, j, N] of a
//! count, with M and j doubled.

use crate::work::invalid;
use crate::{HalfInt, Result};

/// The largest J, N(2j+1-N)/2: equation (1.1).
pub fn j_max(j: HalfInt, n: u64) -> Result<HalfInt> {
    let substates = j.as_spin()? + 1;
    if n > substates {
        return Err(invalid!("a j = {j} shell holds at most {substates} fermions, not {n}"));
    }
    Ok(HalfInt(i128::from(n) * i128::from(substates - n)))
}

/// Equation (1.3), Talmi's recurrence for P(M; j, N). Each of the substates m = j and m = -j is
/// empty or full. With J for M it is equation (6.1) for Q, where Q(-J-1) = -Q(J).
pub fn talmi([m, j, n]: [i64; 3]) -> Vec<[i64; 3]> {
    vec![[m, j - 2, n], [m - j, j - 2, n - 1], [m + j, j - 2, n - 1], [m, j - 2, n - 2]]
}

/// Equation (A1a) for `sign` = -1, and (A1b) for 1: P(M; j, N) from the shell j - 1/2.
pub fn half_step([m, j, n]: [i64; 3], sign: i64) -> Vec<[i64; 3]> {
    vec![[m + sign * n, j - 1, n], [m + sign * (n - j - 1), j - 1, n - 1]]
}
