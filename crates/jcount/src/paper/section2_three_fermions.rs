//! Section 2: three fermions, and the two from which the paper starts.
//!
//! The general forms take 2j and 2M or 2J, and are multiplied through by their common denominator so
//! that they stay in integers at any j. The piecewise forms that lead to them are written as they are
//! printed, in small fractions. Only `verify/` uses those.

use num_rational::BigRational;

use super::shorthand::{HALF, R, cyc, cyc_over, heaviside, over};

/// Equation (2.2): P(M; j, 2) = ⌊(2j + 1 - M)/2⌋.
pub fn p2(twice_j: i128, twice_m: i128) -> BigRational {
    over((twice_j + 1 - twice_m / 2) / 2, 1)
}

/// The difference of equation (2.2): Q(J; j, 2) is 1 where 2j - J is odd.
pub fn q2(twice_j: i128, twice_total: i128) -> BigRational {
    over((twice_j - twice_total / 2) % 2, 1)
}

/// Equation (2.5): the total for a half-integer j is (j² - 1/4)/2.
pub fn total3(twice_j: i128) -> BigRational {
    over(twice_j.pow(2) - 1, 8)
}

/// 12 α.
const ALPHA: [i64; 6] = [0, -1, -4, 3, -4, -1];

fn beta(x: R) -> R {
    cyc_over(x, &[-1, 3, -1], 12)
}

/// Equation (2.11): P(j + q; j, 3).
pub fn p3_high(j: R, q: R) -> R {
    (j - q / 2).pow(2) / 3 + cyc_over(j * 2 - q, &ALPHA, 12)
}

/// Equations (2.12) and (2.13): P(j + 1; j, 3), for a half-integer and for a whole j.
pub fn p3_at_j_plus_1(j: R) -> R {
    let periodic = if j.is_integer() {
        cyc_over(j, &[-1, -1, 3], 12)
    } else {
        cyc_over(j - HALF, &[0, -1, -1], 3)
    };
    (j - HALF).pow(2) / 3 + periodic
}

/// Equation (2.18): P(j - q; j, 3), as it is first found.
pub fn p3_low_unsimplified(j: R, q: R) -> R {
    (q + 1) * (j - (q + 1) / 2) + (j - q - HALF * 3).pow(2) / 3
        - cyc_over(j - q - HALF, &[1, 0, 1], 3)
}

/// Equation (2.19): P(j - q; j, 3).
pub fn p3_low(j: R, q: R) -> R {
    (j + q / 2).pow(2) / 3 - q.pow(2) / 4 + beta(j - q - HALF)
}

/// Equation (2.20): P(j; j, 3).
pub fn p3_at_j(j: R) -> R {
    j.pow(2) / 3 + beta(j - HALF)
}

/// Equation (2.21): P(n + 1/2; j, 3) less P(n + 1/2; n - 1/2, 3).
pub fn p3_growth(j: R, n: R) -> R {
    (j.pow(2) - (n - HALF).pow(2)) / 2
}

/// Table IV of appendix B: P(n + 1/2; j, 3). The table ends at n = 5, and equation (2.19) continues it.
pub fn p3_small_m(j: R, n: R) -> R {
    let printed = [1, 1, 9, 17, 25, 41].get(n.to_integer() as usize).map(|&entry| R::from(entry));
    let constant = printed.unwrap_or_else(|| (n + HALF).pow(2) * 4 / 3 - beta(n) * 8);
    (j.pow(2) - constant / 4) / 2
}

/// Equation (2.23), with q = j - M. It holds for a whole j too.
///
/// P(M; j, 3) = (j + q/2)²/3 + α(2j + q) - H(q) [q²/4 + γ(q)]
pub fn p3(twice_j: i128, twice_m: i128) -> BigRational {
    let q = (twice_j - twice_m) / 2;
    let (alpha, gamma) = (i128::from(cyc(twice_j + q, &ALPHA)), cyc(q, &[0, -3]));
    over((twice_j + q).pow(2) + alpha - i128::from(heaviside(q)) * (3 * q * q + gamma), 12)
}

/// Equation (2.24): Q(j + q; j, 3).
pub fn q3_high(j: R, q: R) -> R {
    (j * 2 - q) / 6 + cyc_over(j * 2 - q, &[0, -1, -2, 3, -4, 1], 6)
}

/// Equation (2.25): Q(j - q; j, 3).
pub fn q3_low(j: R, q: R) -> R {
    (j - q) / 3 + cyc_over(j - q - HALF, &[-1, 3, 1], 6)
}

/// Equation (2.26), with q = j - J. It holds for a whole j too.
///
/// Q(J; j, 3) = (2j + q - 1/2)/6 + α̅(2j + q) - H(q) [q/2 - 1/4 + γ̅(q)]
pub fn q3(twice_j: i128, twice_total: i128) -> BigRational {
    let q = (twice_j - twice_total) / 2;
    let (alpha_bar, gamma_bar) = (cyc(twice_j + q, &[1, -1, -3, 7, -7, 3]), cyc(q, &[3, -3]));
    over(2 * (twice_j + q) - 1 + alpha_bar - i128::from(heaviside(q)) * (6 * q - 3 + gamma_bar), 12)
}
