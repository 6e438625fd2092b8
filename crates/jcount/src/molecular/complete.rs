//! Counts a complete active space, which has no bounds, without any fold.
//!
//! The spins up and the spins down then choose their orbitals independently. Under an operation g
//! for which e orbitals are even and o are odd, the trace over the choices of k orbitals is
//!
//! ```text
//! T_g(k) = the coefficient of x^k in (1 + x)^e (1 - x)^o
//! ```
//!
//! so the trace over the determinants is T_g(up) T_g(down). The T_g follow from a recurrence, and
//! the whole count takes one product for each operation and each M.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use super::checked::CheckedCi;
use super::naming::Naming;
use super::point_group::{group_order, parity};
use super::subspace::Symmetry;
use crate::polynomial::{Counts, Projections};
use crate::shell::Shell;
use crate::work::{Cost, Meter};
use crate::{Error, Parity, Result};

pub struct CompletePlan {
    /// The orbitals of each irrep of the smallest group that has them all.
    by_irrep: Vec<u64>,
    orbitals: u64,
    electrons: u64,
    pub cost: Cost,
}

impl CompletePlan {
    /// `None` if the space has bounds, or is to be split by Lz.
    pub fn new(checked: &CheckedCi) -> Option<CompletePlan> {
        let CheckedCi { ci, spaces, electrons, .. } = checked;
        if ci.lz
            || matches!(checked.naming, Naming::Terms(_))
            || spaces.iter().any(|space| space.bounds.is_some())
        {
            return None;
        }
        let of_irrep = |irrep| spaces.iter().map(|space| space.of_irrep(irrep)).sum();
        let by_irrep: Vec<u64> = (0..group_order(spaces)).map(of_irrep).collect();
        let orbitals: u64 = by_irrep.iter().sum();
        let spin_orbitals = Shell::fermions((2 * orbitals).max(1) - 1, *electrons);
        let words = spin_orbitals.gaussian().size().words();
        let traces = (by_irrep.len() as u64 * (electrons.min(&orbitals) + 1)) as f64;
        let cost = Cost {
            nanos: traces * (400.0 + 20.0 * words + 0.03 * words * words),
            bytes: traces * (100.0 + 12.0 * words),
        };
        Some(CompletePlan { by_irrep, orbitals, electrons: *electrons, cost })
    }

    /// The determinants of each irrep that has any, by M. The cost must have been checked.
    pub fn run(&self, meter: &Meter) -> Result<BTreeMap<Symmetry, Projections>> {
        let order = self.by_irrep.len();
        let traces = meter.map(0..order, |operation| {
            meter.tick(self.cost.nanos / order as f64 / 2.0)?;
            Ok(self.traces(operation))
        })?;
        let each = meter.map(0..order, |irrep| {
            meter.tick(self.cost.nanos / order as f64 / 2.0)?;
            let counts = (0..traces[0].len()).map(|depth| projected(&traces, depth, irrep));
            let half = Counts::from_big(&counts.collect::<Result<Vec<_>>>()?);
            let top = self.electrons.min(2 * self.orbitals - self.electrons) as usize;
            Ok(Projections { top, half }.trimmed().map(|p| (Symmetry::new(irrep, 0), p)))
        })?;
        Ok(each.into_iter().flatten().collect())
    }

    /// The trace of an operation over the determinants of each M, from the highest M down to 0 or 1/2.
    fn traces(&self, operation: usize) -> Vec<BigInt> {
        let (n, most) = (self.orbitals as i64, self.electrons.min(self.orbitals));
        let signed = self.by_irrep.iter().enumerate().map(|(irrep, &count)| {
            if parity(operation, irrep) == Parity::Even { count as i64 } else { -(count as i64) }
        });
        // The derivative of the product gives (k + 1) T(k + 1) = (e - o) T(k) - (n - k + 1) T(k - 1).
        let mut t = vec![BigInt::from(1), signed.sum::<i64>().into()];
        for k in 1..most as usize {
            t.push((&t[1] * &t[k] - &t[k - 1] * (n - k as i64 + 1)) / (k + 1));
        }
        let ups = (self.electrons.div_ceil(2)..=most).rev();
        ups.map(|up| &t[up as usize] * &t[(self.electrons - up) as usize]).collect()
    }
}

/// The determinants of one irrep at one M: the sum of the character times the trace, over the order.
fn projected(traces: &[Vec<BigInt>], depth: usize, irrep: usize) -> Result<BigUint> {
    let mut sum = BigInt::ZERO;
    for (operation, trace) in traces.iter().enumerate() {
        match parity(operation, irrep) {
            Parity::Even => sum += &trace[depth],
            Parity::Odd => sum -= &trace[depth],
        }
    }
    let (count, rest) = sum.div_rem(&traces.len().into());
    let count = BigUint::try_from(count).ok().filter(|_| rest.is_zero());
    count.ok_or_else(|| Error::internal("the determinants of an irrep are not a whole number"))
}
