//! The Gaussian binomial behind every j shell.

use num_bigint::BigUint;

use crate::polynomial::Size;

/// G(q) = Π (1 - q^(m+i)) / (1 - q^i) over i = 1..n, whose coefficient of q^t is P(Jmax - t).
///
/// m is 2j+1-N for fermions and 2j for bosons. G is symmetric in n and m, so n is the smaller:
/// particles and holes, and fermions and bosons, are all the same to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gaussian {
    pub n: u64,
    pub m: u64,
}

impl Gaussian {
    pub fn new(n: u64, m: u64) -> Gaussian {
        Gaussian { n: n.min(m), m: n.max(m) }
    }

    /// The degree, which is twice Jmax.
    pub fn top(self) -> u128 {
        u128::from(self.n) * u128::from(self.m)
    }

    /// A shell, no larger, with the same coefficients up to q^t. Its middle is not before t either.
    pub fn down_to(self, t: u128) -> Gaussian {
        let at_most = |x: u64, limit: u128| u128::from(x).min(limit) as u64;
        Gaussian::new(at_most(self.n, t), at_most(self.m, 2 * t))
    }

    /// The number of states, C(n+m, n).
    pub fn states(self) -> BigUint {
        let mut states = BigUint::from(1u8);
        let (mut above, mut below) = (1u64, 1u64);
        for i in 1..=self.n {
            if above.checked_mul(self.m + i).is_none() {
                states = states * above / below;
                (above, below) = (1, 1);
            }
            above *= self.m + i;
            below *= i;
        }
        states * above / below
    }

    /// An estimate of the table's size, from Stirling's formula.
    pub fn size(self) -> Size {
        if self.n == 0 {
            return Size::default();
        }
        let (n, m) = (self.n as f64, self.m as f64);
        let nats = n * (m / n).ln_1p() + m * (n / m).ln_1p()
            - (std::f64::consts::TAU * n * m / (n + m)).ln() / 2.0;
        Size { top: n * m, bits: nats / std::f64::consts::LN_2 }
    }
}
