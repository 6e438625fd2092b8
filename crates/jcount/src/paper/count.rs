//! The paper's closed forms in integer arithmetic, each multiplied by its common denominator.
//!
//! They do not vanish outside the physical range, so [`value`] takes only a place inside it.

use num_bigint::{BigInt, BigUint};

use crate::Result;
use crate::formula::{Gaussian, series};
use crate::polynomial::Quantity;

/// For one value.
pub const NANOS: f64 = 250.0;

/// Entry `x` of a periodic table.
pub fn cyc<T: Copy>(x: i128, table: &[T]) -> T {
    table[x.rem_euclid(table.len() as i128) as usize]
}

/// A polynomial in `x`, its highest coefficient first.
fn polynomial(x: i128, coefficients: &[i64]) -> BigInt {
    coefficients.iter().fold(BigInt::ZERO, |sum, &c| sum * x + c)
}

/// Heaviside's step at `x` times a polynomial in it.
fn step(x: i128, coefficients: &[i64]) -> BigInt {
    if x >= 0 { polynomial(x, coefficients) } else { BigInt::ZERO }
}

/// 12 P(M) for three fermions, equation (2.23). The arguments are doubled, here and below.
pub fn p3(j: i128, m: i128) -> BigInt {
    let (x, q) = ((3 * j - m) / 2, (j - m) / 2);
    polynomial(x, &[1, 0, cyc(x, &[0, -1, -4, 3, -4, -1])]) - step(q, &[3, 0, cyc(q, &[0, -3])])
}

/// 12 Q(J) for three fermions, equation (2.26).
pub fn q3(j: i128, total: i128) -> BigInt {
    let (x, q) = ((3 * j - total) / 2, (j - total) / 2);
    polynomial(x, &[2, cyc(x, &[1, -1, -3, 7, -7, 3]) - 1]) - step(q, &[6, cyc(q, &[3, -3]) - 3])
}

/// 72 times the periodic terms ξ and ω of equation (3.51), and their differences in (3.59).
const XI: [i64; 6] = [-8, -1, 0, -17, 8, -9];
const OMEGA: [i64; 12] = [0, 1, 8, -9, -8, 17, 0, -17, 8, 9, -8, -1];
pub const XI_BAR: [i64; 6] = [1, 7, 1, -17, 25, -17];
pub const OMEGA_BAR: [i64; 12] = [1, 1, 7, -17, 1, 25, -17, -17, 25, 1, -17, 7];

/// 144 P(M) for four fermions, equation (3.51).
///
/// The paper takes s from the parity of n = 2j - M. That of x is the same for half-integer j, and
/// is right for whole j too.
pub fn p4(j: i128, m: i128) -> BigInt {
    let n = j - m / 2;
    let (x, s) = (j + n - 1, cyc(j + n - 1, &[0, 1]));
    polynomial(x, &[1, 0, 9 * s - 12, 2 * cyc(x, &OMEGA)])
        - step(n, &[4, -6, -12, 16 + 2 * cyc(n, &XI)])
}

/// 144 Q(J) for four fermions, equation (3.59), with s as in [`p4`].
pub fn q4(j: i128, total: i128) -> BigInt {
    let n = j - total / 2;
    let (x, s) = (j + n - 1, cyc(j + n - 1, &[0, 1]));
    polynomial(x, &[3, 18 * s - 12, 2 * cyc(x, &OMEGA_BAR) - 9 * s - 2])
        - step(n, &[12, -24, 2 * cyc(n, &XI_BAR) - 2])
}

/// 8, 72 and 4608 times the total number of levels for half-integer j: (2.5), (3.54) and (4.11).
fn total(j: i128, n: u64) -> (BigInt, u32) {
    const P0: [i64; 12] = [-657, -737, 495, -225, -1169, -225, 495, -737, -657, -225, -17, -225];
    match n {
        3 => (polynomial(j, &[1, 0, -1]), 8),
        4 => (polynomial(j, &[2, -3, 6, cyc((j - 1) / 2, &[-5, 27, 11])]), 72),
        _ => (polynomial(j, &[23, -92, 98, -12, cyc((j - 5) / 2, &P0)]), 4608),
    }
}

/// Whether P(Jmax - t) is the total number of levels of a shell whose total the paper gives.
fn is_total(shell: Gaussian, quantity: Quantity, t: u128) -> bool {
    let half_integer = (shell.n + shell.m).is_multiple_of(2);
    quantity == Quantity::States
        && t == shell.top() / 2
        && (3..=5).contains(&shell.n)
        && half_integer
}

/// Whether the paper has a form for every depth from `t` to the middle.
pub fn covers(shell: Gaussian, quantity: Quantity, t: u128) -> bool {
    shell.n <= 4 || is_total(shell, quantity, t)
}

/// P or Q at Jmax - t, for a shell that is [covered](covers) and a t not past the middle.
pub fn value(shell: Gaussian, quantity: Quantity, t: u128) -> Result<BigUint> {
    // The fermion shell with this Gaussian binomial.
    let (j, at) = (i128::from(shell.n + shell.m) - 1, (shell.top() - 2 * t) as i128);
    let (scaled, denominator) = match (shell.n, quantity) {
        _ if is_total(shell, quantity, t) => total(j, shell.n),
        (0 | 1, Quantity::States) => (1.into(), 1),
        (0 | 1, Quantity::Levels) => (u8::from(t == 0).into(), 1),
        // Equation (2.2).
        (2, Quantity::States) => (((j + 1 - at / 2) / 2).into(), 1),
        (2, Quantity::Levels) => (((j - at / 2) % 2).into(), 1),
        (3, Quantity::States) => (p3(j, at), 12),
        (3, Quantity::Levels) => (q3(j, at), 12),
        (_, Quantity::States) => (p4(j, at), 144),
        (_, Quantity::Levels) => (q4(j, at), 144),
    };
    series::whole_quotient(&scaled, &denominator.into())
}
