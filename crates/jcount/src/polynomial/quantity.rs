//! The two counts that are read off a polynomial: P(M), the states, and Q(J), the levels.

use num_bigint::BigUint;

use super::projections::Projections;
use crate::HalfInt;

/// Which count is read off a polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    States,
    Levels,
}

impl Quantity {
    pub fn label(self) -> &'static str {
        if self == Quantity::States { "M" } else { "J" }
    }

    pub fn read(self, p: &Projections, at: HalfInt) -> BigUint {
        if self == Quantity::States { p.states(at) } else { p.levels(at) }
    }
}
