//! The devices that the paper's formulas are written with: periodic tables and Heaviside's step.

use num_rational::{BigRational, Rational64};

use crate::work::invalid;
use crate::{HalfInt, Result};

/// A small fraction. The piecewise forms take j and their other variables as such, undoubled.
pub type R = Rational64;

pub const HALF: R = R::new_raw(1, 2);

/// A periodic term, which the paper writes "(t0, t1, ...) if x mod n = 0, 1, ... respectively".
pub fn cyc<T: Copy>(x: impl Into<i128>, table: &[T]) -> T {
    table[x.into().rem_euclid(table.len() as i128) as usize]
}

/// As [`cyc`], for an `x` that is a whole number and a table over a common denominator.
pub fn cyc_over(x: R, table: &[i64], denominator: i64) -> R {
    R::new(cyc(x.to_integer(), table), denominator)
}

/// H(x), which is 1 from x = 0 on and 0 before.
pub fn heaviside<T: PartialOrd + Default>(x: T) -> i64 {
    i64::from(x >= T::default())
}

/// A fraction that is left as it is, since most callers only divide it out.
pub fn over(above: impl Into<num_bigint::BigInt>, below: i64) -> BigRational {
    BigRational::new_raw(above.into(), below.into())
}

pub fn ratio(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

pub fn whole(n: i64) -> BigRational {
    BigRational::from_integer(n.into())
}

/// 2j, for a result that needs a half-integer j.
pub fn half_integer(j: HalfInt, result: &str) -> Result<u64> {
    if j.is_whole() {
        return Err(invalid!("{result} holds for half-integer j only, and j = {j} is whole"));
    }
    j.as_spin()
}
