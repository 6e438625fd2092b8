//! Chooses the closed form for a shell, and keeps it to the physical range, where it holds.
//!
//! A shell is taken as its Gaussian binomial, which is the same for particles, holes and bosons.
//! A place in it is given by its depth t, so that M or J is Jmax - t.

use num_bigint::BigUint;

use super::section2_three_fermions::{p2, p3, q2, q3, total3};
use super::section3_four_fermions::{p4, q4, total4};
use super::section4_five_fermions::total5;
use super::shorthand::over;
use crate::formula::{Gaussian, series};
use crate::polynomial::Quantity::{self, Levels, States};
use crate::work::invalid;
use crate::{HalfInt, Result};

/// The estimated time of one value.
pub const NANOS: f64 = 250.0;

/// P(M) for up to four particles or holes and any j: equations (2.2), (2.23) and (3.51).
///
/// ```
/// assert_eq!(jcount::paper::states("9/2".parse()?, 4, (-4).into())?, 13u8.into());
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn states(j: HalfInt, n: u64, m: HalfInt) -> Result<BigUint> {
    guarded(j, n, States, m)
}

/// Q(J) for up to four particles or holes and any j: equations (2.26) and (3.59).
pub fn levels(j: HalfInt, n: u64, total_j: HalfInt) -> Result<BigUint> {
    total_j.require_momentum("J")?;
    guarded(j, n, Levels, total_j)
}

/// The total number of levels: equations (2.5), (3.54) and (4.11). Five particles need half-integer j.
pub fn total_levels(j: HalfInt, n: u64) -> Result<BigUint> {
    j.as_spin()?;
    // Equation (1.4): every level has one state at the lowest M, which is 0 or 1/2.
    states(j, n, HalfInt(j.0 * i128::from(n % 2) % 2))
}

/// P or Q at any M or J.
fn guarded(j: HalfInt, n: u64, quantity: Quantity, at: HalfInt) -> Result<BigUint> {
    let Some(holes) = (j.as_spin()? + 1).checked_sub(n) else { return Ok(BigUint::ZERO) };
    let shell = Gaussian::new(n, holes);
    let twice = shell.top().checked_sub(at.0.unsigned_abs());
    let depth = twice.filter(|twice| twice % 2 == 0).map(|twice| twice / 2);
    if !covers(shell, quantity, depth.unwrap_or(0)) {
        return Err(invalid!(
            "the paper has no such closed form for ({j})^{n}: count it as a System, or derive a \
             Formula"
        ));
    }
    depth.map_or(Ok(BigUint::ZERO), |t| value(shell, quantity, t))
}

/// Whether P(Jmax - t) is the total number of levels of a shell whose total the paper gives.
fn is_total(shell: Gaussian, quantity: Quantity, t: u128) -> bool {
    let half_integer = (shell.n + shell.m).is_multiple_of(2);
    quantity == States && t == shell.top() / 2 && (3..=5).contains(&shell.n) && half_integer
}

/// Whether the paper has a form for every depth from `t` to the middle.
pub fn covers(shell: Gaussian, quantity: Quantity, t: u128) -> bool {
    shell.n <= 4 || is_total(shell, quantity, t)
}

/// P or Q at Jmax - t, for a shell that is [covered](covers) and a t not past the middle.
pub fn value(shell: Gaussian, quantity: Quantity, t: u128) -> Result<BigUint> {
    // 2j of the fermion shell with this Gaussian binomial, and 2M or 2J.
    let (j, at) = (i128::from(shell.n + shell.m) - 1, (shell.top() - 2 * t) as i128);
    let is_total = is_total(shell, quantity, t);
    let value = match (shell.n, quantity) {
        (0 | 1, States) => over(1, 1),
        (0 | 1, Levels) => over(u8::from(t == 0), 1),
        (2, States) => p2(j, at),
        (2, Levels) => q2(j, at),
        (3, _) if is_total => total3(j),
        (3, States) => p3(j, at),
        (3, Levels) => q3(j, at),
        (4, _) if is_total => total4(j),
        (4, States) => p4(j, at),
        (4, Levels) => q4(j, at),
        _ => total5(j),
    };
    series::whole_quotient(value.numer(), value.denom())
}
