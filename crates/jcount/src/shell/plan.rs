//! Estimates the cost of a whole table of P(M) by the method that was asked for, and counts it.

use num_bigint::BigUint;
use pulp::Arch;

use super::method::Method;
use super::single::{Shell, open_shells};
use super::values::ValuePlan;
use super::{enumerate, kernel, recurrence};
use crate::Result;
use crate::polynomial::{Counts, Projections, Size, limbs};
use crate::work::setting::METHOD;
use crate::work::{Cost, Meter, Remedy, limits, too_large};

/// The number of states of coupled shells, unless that number alone is past the limits.
pub fn total_states(shells: &[Shell]) -> Result<BigUint> {
    let shells = open_shells(shells);
    let size = kernel::size(&shells);
    if size.bits > limits::DIGITS / std::f64::consts::LOG10_2 {
        return Err(too_large!(
            "the number of states is too large: the limit is {} digits",
            limits::DIGITS
        ));
    }
    Ok(shells.iter().map(|shell| shell.states()).product())
}

/// The plan for the whole table of coupled shells, with an estimate of its cost.
pub struct ShellPlan {
    shells: Vec<Shell>,
    method: Method,
    pub size: Size,
    pub cost: Cost,
}

impl ShellPlan {
    pub fn new(shells: Vec<Shell>, method: Method) -> Result<ShellPlan> {
        if let Method::Auto | Method::Product = method {
            return Ok(ShellPlan::fastest(shells));
        }
        let (mut size, mut cost) = (Size::default(), Cost::default());
        for shell in &shells {
            let gaussian = shell.gaussian();
            let own = gaussian.size();
            let table = Cost { nanos: 0.0, bytes: 2.0 * own.bytes() };
            cost = cost
                + table
                + size.product_cost(own)
                + match method {
                    Method::Recurrence => recurrence::cost(gaussian),
                    Method::Enumerate => enumeration_cost(*shell)?,
                    _ => ValuePlan::whole_table(gaussian).cost,
                };
            size = size.times(own);
        }
        Ok(ShellPlan { shells, method, size, cost })
    }

    pub fn fastest(shells: Vec<Shell>) -> ShellPlan {
        let open = open_shells(&shells);
        let size = kernel::size(&open);
        ShellPlan {
            cost: kernel::cost(&open, size.top / 2.0 + 1.0),
            shells,
            method: Method::Product,
            size,
        }
    }

    /// Counts. The cost must have been checked.
    pub fn run(&self, meter: &Meter) -> Result<Projections> {
        if self.method == Method::Product {
            let open = open_shells(&self.shells);
            let top = open.iter().map(|shell| shell.top() as usize).sum();
            return Ok(Projections {
                top,
                half: kernel::coefficients(&open, top / 2 + 1, Arch::new(), meter)?,
            });
        }
        self.shells.iter().try_fold(Projections::one(), |coupled, &shell| {
            let gaussian = shell.gaussian();
            let own = match self.method {
                Method::Recurrence => recurrence::projections(gaussian, meter)?,
                Method::Enumerate => enumerate::projections(shell, meter)?,
                _ => {
                    let half = Counts::from_big(&ValuePlan::whole_table(gaussian).run(meter)?);
                    Projections { top: gaussian.top() as usize, half }
                }
            };
            coupled.times(&own, limbs::width(&(coupled.total_states() * own.total_states())), meter)
        })
    }
}

fn enumeration_cost(shell: Shell) -> Result<Cost> {
    let gaussian = shell.gaussian();
    let states = gaussian.size().bits.exp2();
    if states > limits::ENUMERATED {
        return Err(too_large!(
            "this shell is too large to enumerate: it has about 10^{:.0} states, and the limit is 10^9",
            gaussian.size().bits * std::f64::consts::LOG10_2
        )
        .advising(&[Remedy::LeaveOut(METHOD)]));
    }
    // In a crowded shell each new state moves many particles.
    let (n, m) = (shell.n as f64, (gaussian.top() / u128::from(shell.n.max(1))) as f64);
    Ok(Cost { nanos: states * (1.0 + n / (m + 1.0)) * enumerate::NANOS + 5.0 * n, bytes: 8.0 * n })
}
