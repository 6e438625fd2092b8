//! Chooses how a checked space is counted: from binomials if it is complete, and otherwise by folds.

use std::collections::BTreeMap;

use super::checked::CheckedCi;
use super::complete::CompletePlan;
use super::folded::FoldedPlan;
use super::subspace::Symmetry;
use crate::Result;
use crate::polynomial::Projections;
use crate::work::{Cost, Meter};

pub enum CiPlan {
    Complete(CompletePlan),
    Folded(FoldedPlan),
}

impl CiPlan {
    pub fn new(checked: &CheckedCi) -> Result<CiPlan> {
        Ok(match CompletePlan::new(checked) {
            Some(plan) => CiPlan::Complete(plan),
            None => CiPlan::Folded(FoldedPlan::new(checked)?),
        })
    }

    pub fn cost(&self) -> Cost {
        match self {
            CiPlan::Complete(plan) => plan.cost,
            CiPlan::Folded(plan) => plan.cost,
        }
    }

    /// The determinants of each symmetry that has any, by M. The cost must have been checked.
    pub fn run(self, meter: &Meter) -> Result<BTreeMap<Symmetry, Projections>> {
        match self {
            CiPlan::Complete(plan) => plan.run(meter),
            CiPlan::Folded(plan) => plan.run(meter),
        }
    }
}
