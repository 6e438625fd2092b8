//! Counts a range of J or M. For j shells, single values can be had without the rest of the
//! polynomial, which matters where j is huge. Any other system is counted in full.

use num_bigint::BigUint;

use super::distribution::DistributionPlan;
use crate::filling::Budget;
use crate::polynomial::{BySector, Quantity};
use crate::shell::ValuePlan;
use crate::system::System;
use crate::work::{Cost, Meter};
use crate::{HalfInt, Method, Result, Span};

/// The plan for the counts in a range, or for all of them.
pub enum RangePlan {
    Table(DistributionPlan),
    /// Single values, from |M| = `highest` down. `points` is `None` if the whole range is past `max`.
    Points {
        points: Option<ValuePlan>,
        max: HalfInt,
        highest: HalfInt,
    },
}

/// What some [`RangePlan`] found.
pub enum RangeCounts {
    Table(BySector),
    /// The `values` run from |M| = `highest` downwards.
    Points {
        values: Vec<BigUint>,
        highest: HalfInt,
    },
}

impl RangePlan {
    pub fn new(
        system: &System,
        quantity: Quantity,
        span: Option<Span>,
        method: Method,
        budget: &mut Budget,
    ) -> Result<RangePlan> {
        let (Some(span), Some(shells)) = (span, system.shells()) else {
            return Ok(RangePlan::Table(system.product(method, budget)?));
        };
        let top = shells.iter().map(|shell| shell.gaussian().top()).sum::<u128>() as i128;
        let highest = span.lo.0.abs().max(span.hi.0.abs()).min(top);
        let lowest = span.lo.0.max(-span.hi.0).max(top % 2);
        let found =
            |points| RangePlan::Points { points, max: HalfInt(top), highest: HalfInt(highest) };
        if lowest > top {
            return Ok(found(None));
        }
        // A depth is how far an M lies below the largest.
        let depths = (((top - highest) / 2) as u128, ((top - lowest) / 2) as u128);
        let Some(points) = ValuePlan::new(&shells, quantity, depths, method) else {
            return Ok(RangePlan::Table(system.product(method, budget)?));
        };
        // Many rows take less memory when they are read off a whole table.
        if !points.cost.fits() && method != Method::ClosedForm {
            let table = system.product(method, budget)?;
            if table.cost.fits() {
                return Ok(RangePlan::Table(table));
            }
        }
        Ok(found(Some(points)))
    }

    pub fn cost(&self) -> Cost {
        match self {
            RangePlan::Table(product) => product.cost,
            RangePlan::Points { points, .. } => {
                points.as_ref().map_or(Cost::default(), |points| points.cost)
            }
        }
    }

    /// The largest J. For a table it may be rounded, if the table is far too large.
    pub fn max(&self) -> HalfInt {
        match self {
            RangePlan::Table(product) => HalfInt(product.size.top as i128),
            RangePlan::Points { max, .. } => *max,
        }
    }

    pub fn run(&self, meter: &Meter) -> Result<RangeCounts> {
        Ok(match self {
            RangePlan::Table(product) => RangeCounts::Table(product.run(meter)?),
            &RangePlan::Points { ref points, highest, .. } => {
                let values = points.as_ref().map_or(Ok(Vec::new()), |points| points.run(meter))?;
                RangeCounts::Points { values, highest }
            }
        })
    }
}

impl RangeCounts {
    pub fn table(&self) -> Option<&BySector> {
        if let RangeCounts::Table(both) = self { Some(both) } else { None }
    }

    /// The count at an M or J of the planned range, over both parities.
    pub fn at(&self, quantity: Quantity, at: HalfInt) -> BigUint {
        match self {
            RangeCounts::Table(both) => both.values().map(|p| quantity.read(p, at)).sum(),
            RangeCounts::Points { highest, .. } if at.0.abs() > highest.0 => BigUint::ZERO,
            RangeCounts::Points { values, highest } => {
                values[(highest.0 - at.0.abs()) as usize / 2].clone()
            }
        }
    }
}
