//! Numbers of about 106 bits, each held as the sum of two doubles.
//!
//! The error of each operation is under 2^-102 of the size of its operands: of |a| + |b| for a sum,
//! and of the result for a product or a quotient. That holds unless something overflows or underflows.

/// `low` is at most half a unit in the last place of `high`.
#[derive(Clone, Copy, Default)]
pub struct DoubleDouble {
    pub high: f64,
    pub low: f64,
}

impl DoubleDouble {
    /// The exact sum of any two doubles (Knuth).
    #[inline(always)]
    fn sum(a: f64, b: f64) -> DoubleDouble {
        let high = a + b;
        let part = high - a;
        DoubleDouble { high, low: (a - (high - part)) + (b - part) }
    }

    /// The exact sum of a double and a far smaller one (Dekker).
    #[inline(always)]
    fn corrected(large: f64, small: f64) -> DoubleDouble {
        let high = large + small;
        DoubleDouble { high, low: small - (high - large) }
    }

    #[inline(always)]
    pub fn plus(self, other: DoubleDouble) -> DoubleDouble {
        let highs = DoubleDouble::sum(self.high, other.high);
        DoubleDouble::sum(highs.high, highs.low + (self.low + other.low))
    }

    #[inline(always)]
    pub fn times(self, other: DoubleDouble) -> DoubleDouble {
        let high = self.high * other.high;
        let crossed = self.high.mul_add(other.low, self.low * other.high);
        DoubleDouble::corrected(high, self.high.mul_add(other.high, -high) + crossed)
    }

    #[inline(always)]
    pub fn scaled(self, factor: f64) -> DoubleDouble {
        let high = self.high * factor;
        DoubleDouble::corrected(high, self.low.mul_add(factor, self.high.mul_add(factor, -high)))
    }

    /// The quotient, given the double nearest to 1 / `divisor`.
    #[inline(always)]
    pub fn over(self, divisor: f64, inverse: f64) -> DoubleDouble {
        let high = self.high * inverse;
        DoubleDouble::corrected(high, (high.mul_add(-divisor, self.high) + self.low) * inverse)
    }
}
