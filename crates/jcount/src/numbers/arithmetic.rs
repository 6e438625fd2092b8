//! Sums and multiples of whole and half-integer numbers.
//!
//! No result lies beyond ±10^36, which is also the limit on a number that is read from text. The rest
//! of the library relies on that bound to work with doubled values without overflow.

use std::ops::{Add, AddAssign, Mul, Neg, Sub, SubAssign};

use super::half_int::HalfInt;
use crate::work::limits;

const TOO_LARGE: &str = "a HalfInt is too large: the limit is 10^36";

impl HalfInt {
    /// The sum, or `None` beyond ±10^36.
    pub fn checked_add(self, other: impl Into<HalfInt>) -> Option<HalfInt> {
        within_limit(self.0.checked_add(other.into().0)?)
    }

    /// The difference, or `None` beyond ±10^36.
    pub fn checked_sub(self, other: impl Into<HalfInt>) -> Option<HalfInt> {
        self.checked_add(-other.into())
    }

    /// A whole multiple, or `None` beyond ±10^36.
    pub fn checked_mul(self, factor: i64) -> Option<HalfInt> {
        within_limit(self.0.checked_mul(factor.into())?)
    }

    /// The number without its sign.
    pub const fn abs(self) -> HalfInt {
        HalfInt(self.0.abs())
    }

    /// The nearest double, which is exact up to 2^52.
    pub const fn to_f64(self) -> f64 {
        self.0 as f64 / 2.0
    }
}

fn within_limit(twice: i128) -> Option<HalfInt> {
    (-2 * limits::NUMBER..=2 * limits::NUMBER).contains(&twice).then_some(HalfInt(twice))
}

impl Neg for HalfInt {
    type Output = HalfInt;

    fn neg(self) -> HalfInt {
        HalfInt(-self.0)
    }
}

impl<T: Into<HalfInt>> Add<T> for HalfInt {
    type Output = HalfInt;

    fn add(self, other: T) -> HalfInt {
        self.checked_add(other).expect(TOO_LARGE)
    }
}

impl<T: Into<HalfInt>> Sub<T> for HalfInt {
    type Output = HalfInt;

    fn sub(self, other: T) -> HalfInt {
        self.checked_sub(other).expect(TOO_LARGE)
    }
}

impl Mul<i64> for HalfInt {
    type Output = HalfInt;

    fn mul(self, factor: i64) -> HalfInt {
        self.checked_mul(factor).expect(TOO_LARGE)
    }
}

impl<T: Into<HalfInt>> AddAssign<T> for HalfInt {
    fn add_assign(&mut self, other: T) {
        *self = *self + other;
    }
}

impl<T: Into<HalfInt>> SubAssign<T> for HalfInt {
    fn sub_assign(&mut self, other: T) {
        *self = *self - other;
    }
}
