//! Section 3: four fermions.
//!
//! The piecewise forms come first. They are written as they are printed, in small fractions, for a
//! half-integer j, and only `verify/` uses them. The general forms (3.51) and (3.59) take 2j and 2M
//! or 2J, and are multiplied through by 144 so that they stay in integers at any j.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::shorthand::{HALF, R, cyc, cyc_over, heaviside, over};

/// Equation (3.9): P(2j + 2q; j, 4).
pub fn p4_high_even(j: R, q: R) -> R {
    let x = j - q - HALF;
    x.pow(3) / 18 - x / 6 + cyc_over(x + 2, &[1, -1, 0], 9)
}

/// Equation (3.10): P(2j + 2q + 1; j, 4).
pub fn p4_high_odd(j: R, q: R) -> R {
    let x = j - q - 1;
    x.pow(3) / 18 - x / 24 + cyc_over(x + HALF, &[-1, 1, -9, 17, -17, 9], 72)
}

/// Equation (3.16): P(2j - 2; j, 4). The paper misprints -18j as -16j.
pub fn p4_at_2j_minus_2(j: R) -> R {
    (j.pow(3) * 8 + j.pow(2) * 12 - j * 18 + cyc_over(j - HALF, &[5, -27, -11], 1)) / 144
}

/// Equations (3.17) and (3.33): P(2j - 2q; j, 4), with θ from (3.18) and f from (3.31).
pub fn p4_even(j: R, q: R) -> R {
    let (x, theta) = (j + q - HALF, cyc_over(j + q + HALF, &[-1, 0, 1], 9));
    let f = q.pow(3) * 2 / 9 - q.pow(2) / 6 - q / 6 + cyc_over(q, &[0, 1, 2], 9);
    x.pow(3) / 18 - x / 6 - f * heaviside(q) + theta
}

/// Equation (3.35).
fn phi(x: R) -> R {
    cyc_over(x - HALF, &[1, -9, 17, -17, 9, -1], 72)
}

/// Equation (3.48).
fn g(q: R) -> R {
    q.pow(3) * 2 / 9 + q.pow(2) / 6 - q / 6 + cyc_over(q, &[0, -2, -1], 9)
}

/// Equations (3.34) and (3.49): P(2j - 2q - 1; j, 4).
pub fn p4_odd(j: R, q: R) -> R {
    (j + q).pow(3) / 18 - (j + q) / 24 - g(q) * heaviside(q) + phi(j + q)
}

/// 72 ξ, equation (3.51b).
const XI: [i128; 6] = [-8, -1, 0, -17, 8, -9];
/// 72 ω, equation (3.51d).
const OMEGA: [i128; 12] = [0, 1, 8, -9, -8, 17, 0, -17, 8, 9, -8, -1];

/// Equation (3.51), with n = 2j - M and x = 2j + n - 1:
///
/// P(M; j, 4) = (x/2)³/18 - (1/6 - π/8) x/2 - H(n) [f1(n/2) + ξ(n)] + ω(x)
///
/// The paper's π is n mod 2. Here it is x mod 2, which is the same for a half-integer j and makes
/// the form hold for a whole j too.
pub fn p4(twice_j: i128, twice_m: i128) -> BigRational {
    let n = twice_j - twice_m / 2;
    let x = twice_j + n - 1;
    let pi = x.rem_euclid(2);
    // The cubes outgrow an i128.
    let cubic = BigInt::from(x * x - 12 + 9 * pi) * x;
    let f1 = BigInt::from(4 * n * n - 6 * n - 12) * n + 16;
    over(cubic - (f1 + 2 * cyc(n, &XI)) * heaviside(n) + 2 * cyc(x, &OMEGA), 144)
}

/// Equation (3.53): the total, as P(0; j, 4) from equation (3.34).
pub fn total4_from_p4_odd(j: R) -> R {
    let x = j * 2 - HALF;
    x.pow(3) / 18 - x / 24 - g(j - HALF) + phi(x)
}

/// Equation (3.54): the total for a half-integer j is 2j³/9 - j²/6 + j/6 and a periodic term.
pub fn total4(twice_j: i128) -> BigRational {
    let cubic = BigInt::from(2 * twice_j * twice_j - 3 * twice_j + 6) * twice_j;
    over(cubic + cyc(twice_j / 2, &[-5, 27, 11]), 72)
}

/// 72 ξ̅, where ξ̅(n) = ξ(n) - ξ(n - 1): equation (3.57c).
const XI_BAR: [i128; 6] = [1, 7, 1, -17, 25, -17];
/// 72 ω̅, where ω̅(x) = ω(x) - ω(x - 1): equation (3.58b).
const OMEGA_BAR: [i128; 12] = [1, 1, 7, -17, 1, 25, -17, -17, 25, 1, -17, 7];

/// Equation (3.59), with n = 2j - J, x = 2j + n - 1, and π as in [`p4`]:
///
/// Q(J; j, 4) = (x/2 - 1)²/12 - 7/72 + π (x - 1/2)/8 - H(n) [(n - 1)²/12 - 7/72 + ξ̅(n)] + ω̅(x)
pub fn q4(twice_j: i128, twice_total: i128) -> BigRational {
    let n = twice_j - twice_total / 2;
    let x = twice_j + n - 1;
    let pi = x.rem_euclid(2);
    let quadratic = 3 * (x - 2).pow(2) - 14 + 9 * pi * (2 * x - 1);
    let bracket = 12 * (n - 1).pow(2) - 14 + 2 * cyc(n, &XI_BAR);
    over(quadratic - i128::from(heaviside(n)) * bracket + 2 * cyc(x, &OMEGA_BAR), 144)
}
