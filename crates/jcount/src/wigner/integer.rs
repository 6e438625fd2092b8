//! Integers that stay off the heap while they fit two words, as those of most symbols do.

use std::borrow::Cow;
use std::ops::{Add, Mul, Neg};

use num_bigint::{BigInt, Sign};

#[derive(Clone)]
pub enum Integer {
    Small(i128),
    Big(BigInt),
}

impl Integer {
    pub const ZERO: Integer = Integer::Small(0);

    pub fn big(&self) -> Cow<'_, BigInt> {
        match self {
            Integer::Small(small) => Cow::Owned((*small).into()),
            Integer::Big(big) => Cow::Borrowed(big),
        }
    }

    #[inline]
    pub fn sign(&self) -> i8 {
        match self {
            Integer::Small(small) => small.signum() as i8,
            Integer::Big(big) => sign_of(big),
        }
    }
}

pub fn sign_of(big: &BigInt) -> i8 {
    match big.sign() {
        Sign::Minus => -1,
        Sign::NoSign => 0,
        Sign::Plus => 1,
    }
}

impl Mul for Integer {
    type Output = Integer;

    #[inline(always)]
    fn mul(self, other: Integer) -> Integer {
        match (self, other) {
            (Integer::Small(a), Integer::Small(b)) => {
                a.checked_mul(b).map_or_else(|| Integer::Big(BigInt::from(a) * b), Integer::Small)
            }
            (Integer::Small(a), Integer::Big(b)) | (Integer::Big(b), Integer::Small(a)) => {
                Integer::Big(b * a)
            }
            (Integer::Big(a), Integer::Big(b)) => Integer::Big(a * b),
        }
    }
}

impl Add for Integer {
    type Output = Integer;

    #[inline]
    fn add(self, other: Integer) -> Integer {
        match (self, other) {
            (Integer::Small(a), Integer::Small(b)) => {
                a.checked_add(b).map_or_else(|| Integer::Big(BigInt::from(a) + b), Integer::Small)
            }
            (Integer::Small(a), Integer::Big(b)) | (Integer::Big(b), Integer::Small(a)) => {
                Integer::Big(b + a)
            }
            (Integer::Big(a), Integer::Big(b)) => Integer::Big(a + b),
        }
    }
}

impl Neg for Integer {
    type Output = Integer;

    #[inline(always)]
    fn neg(self) -> Integer {
        match self {
            Integer::Small(small) if small != i128::MIN => Integer::Small(-small),
            other => Integer::Big(-other.big().into_owned()),
        }
    }
}
