//! The moments <M^r> of P(M), and its cumulants k_r, as exact fractions.
//!
//! P is even in M, so the odd ones vanish. Cumulants are the more useful of the two, because those
//! of independent parts add. For N particles in one shell, with m = 2j + 1 - N for fermions and
//! m = 2j for bosons, and with the Bernoulli numbers B_r,
//!
//! ```text
//! k_r = (B_r / r) Σ [(m + i)^r - i^r]    over i = 1..N
//! ```
//!
//! so that k_2 = N m (N + m + 1) / 12. This k_2 is the spin cut-off σ² of Bethe's formula.

use std::iter::Sum;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Zero;

use crate::polynomial::Projections;

/// The orders that are given. The Edgeworth series needs the first three.
pub const ORDERS: [usize; 4] = [2, 4, 6, 8];

/// B_0 to B_8, with B_1 = +1/2 as the sums of powers need it.
const BERNOULLI: [(i32, i32); 9] =
    [(1, 1), (1, 2), (1, 6), (0, 1), (-1, 30), (0, 1), (1, 42), (0, 1), (-1, 30)];

/// The cumulants of the four [`ORDERS`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cumulants(pub [BigRational; 4]);

fn binomial(n: usize, k: usize) -> BigInt {
    (0..k).fold(1, |product, i| product * (n - i) / (i + 1)).into()
}

fn bernoulli(r: usize) -> BigRational {
    BigRational::new(BERNOULLI[r].0.into(), BERNOULLI[r].1.into())
}

/// 1^r + 2^r + ... + n^r, by Faulhaber's formula.
fn sum_of_powers(n: u128, r: usize) -> BigRational {
    let term = |k| bernoulli(k) * (binomial(r + 1, k) * BigInt::from(n).pow((r + 1 - k) as u32));
    (0..=r).map(term).sum::<BigRational>() / BigInt::from(r + 1)
}

/// What a moment holds beyond the cumulant of its own order, from those of the lower orders:
/// m_r - k_r = Σ C(r - 1, s - 1) k_s m_(r - s) over s < r.
fn lower_terms(index: usize, cumulants: &[BigRational], moments: &[BigRational]) -> BigRational {
    let term = |s: usize| {
        &cumulants[s] * &moments[index - 1 - s] * binomial(ORDERS[index] - 1, ORDERS[s] - 1)
    };
    (0..index).map(term).sum()
}

impl Cumulants {
    /// Of one shell, which is symmetric in its N and m. It takes the same time at any size.
    pub fn of_shell(n: u64, m: u64) -> Cumulants {
        let (n, m) = (u128::from(n), u128::from(m));
        Cumulants(ORDERS.map(|r| {
            let sum = sum_of_powers(n + m, r) - sum_of_powers(m, r) - sum_of_powers(n, r);
            bernoulli(r) * sum / BigInt::from(r)
        }))
    }

    /// Of a counted distribution, from its power sums. One without states has none.
    pub fn of(p: &Projections) -> Option<Cumulants> {
        let states = Some(BigInt::from(p.total_states())).filter(|states| !states.is_zero())?;
        let mut sums = [const { BigUint::ZERO }; 4];
        for (depth, twice_m) in (1..=p.top as u128).rev().step_by(2).enumerate() {
            let mut term = p.half.get(depth);
            for sum in &mut sums {
                term *= twice_m * twice_m;
                *sum += &term;
            }
        }
        // The sums are over M > 0 alone, and of powers of 2M.
        let moments: Vec<_> = (sums.into_iter().zip(ORDERS))
            .map(|(sum, r)| BigRational::new(sum.into(), &states << (r - 1)))
            .collect();
        let mut cumulants = Cumulants::default();
        for (index, moment) in moments.iter().enumerate() {
            cumulants.0[index] = moment - lower_terms(index, &cumulants.0, &moments);
        }
        Some(cumulants)
    }

    /// <M^r> for each of the [`ORDERS`].
    pub fn moments(&self) -> [BigRational; 4] {
        let mut moments = self.0.clone();
        for index in 0..ORDERS.len() {
            moments[index] = &self.0[index] + lower_terms(index, &self.0, &moments);
        }
        moments
    }
}

/// The cumulants of independent parts add.
impl Sum for Cumulants {
    fn sum<I: Iterator<Item = Cumulants>>(parts: I) -> Cumulants {
        parts.fold(Cumulants::default(), |all, part| {
            Cumulants(std::array::from_fn(|index| &all.0[index] + &part.0[index]))
        })
    }
}
