//! The size of a polynomial, from which its memory and the time of a product are estimated.

use super::projections::Projections;
use crate::work::Cost;

/// How large a polynomial is. No count depends on it, so it may be in floating point.
#[derive(Clone, Copy, Debug, Default)]
pub struct Size {
    /// Twice the largest M.
    pub top: f64,
    /// The bits of the largest coefficient.
    pub bits: f64,
}

impl Size {
    pub fn of(p: &Projections) -> Size {
        Size { top: p.top as f64, bits: 64.0 * p.half.width as f64 - 32.0 }
    }

    /// The cost of coupling one pair that may have both parities.
    pub fn coupling_cost(self, other: Size) -> Cost {
        let one = self.product_cost(other);
        Cost { nanos: 3.0 * one.nanos + 500.0, bytes: 1.5 * one.bytes }
    }

    pub fn words(self) -> f64 {
        (self.bits / 64.0).ceil().max(1.0)
    }

    pub fn bytes(self) -> f64 {
        8.0 * self.words() * (self.top / 2.0 + 1.0) + 64.0
    }

    pub fn times(self, other: Size) -> Size {
        Size { top: self.top + other.top, bits: self.bits + other.bits }
    }

    pub fn product_cost(self, other: Size) -> Cost {
        let (product, short) = (self.times(other), if self.top < other.top { self } else { other });
        let words = (self.top + 2.0) * (other.top + 2.0) / 2.0 * product.words() * short.words();
        Cost {
            nanos: 1.2 * words + 3.0 * product.top * product.words() + 200.0,
            bytes: 2.0 * product.bytes(),
        }
    }
}
