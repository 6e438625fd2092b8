//! The product of parts that share no particles and no limit.
//!
//! The protons and neutrons of an untruncated space are such parts, and so are the subshells of a
//! configuration. Counting them apart and multiplying is far cheaper than one fold over them all.

use super::fold::Fold;
use crate::polynomial::{BySector, Projections, Size};
use crate::shell::ShellPlan;
use crate::work::{Cost, Meter};
use crate::{Parity, Result};

/// j shells with fixed occupations, times any number of fillings.
pub struct IndependentParts {
    shells: Option<ShellPlan>,
    /// The parity of the shells together.
    parity: Parity,
    folds: Vec<Fold>,
    /// Parts that have been counted already.
    known: Vec<BySector>,
    pub size: Size,
    pub cost: Cost,
}

impl IndependentParts {
    pub fn new(shells: Option<ShellPlan>, parity: Parity, folds: Vec<Fold>) -> IndependentParts {
        let (mut size, mut cost) =
            shells.as_ref().map_or(Default::default(), |plan| (plan.size, plan.cost));
        for fold in &folds {
            let step = fold.cost + size.coupling_cost(fold.size);
            cost = Cost {
                nanos: cost.nanos + step.nanos,
                bytes: cost.bytes.max(step.bytes + size.bytes()),
            };
            size = size.times(fold.size);
        }
        IndependentParts { shells, parity, folds, known: Vec::new(), size, cost }
    }

    pub fn of(folds: Vec<Fold>) -> IndependentParts {
        IndependentParts::new(None, Parity::Even, folds)
    }

    /// Multiplies in a part that has been counted already. It must have some states.
    pub fn times(mut self, part: BySector) -> IndependentParts {
        let size = part.values().next().map_or(Size::default(), Size::of);
        (self.cost, self.size) = (self.cost + self.size.coupling_cost(size), self.size.times(size));
        self.known.push(part);
        self
    }

    /// The memory that stays in use while other products are counted.
    pub fn kept_bytes(&self) -> f64 {
        self.folds.iter().map(Fold::kept_bytes).sum()
    }

    /// Whether no configuration is allowed.
    pub fn is_empty(&self) -> bool {
        self.folds.iter().any(Fold::is_empty)
    }

    /// Counts. The cost must have been checked.
    pub fn run(&self, meter: &Meter) -> Result<BySector> {
        let shells = self.shells.as_ref().map_or(Ok(Projections::one()), |plan| plan.run(meter))?;
        let start = BySector::of(self.parity, shells);
        let start = self
            .known
            .iter()
            .try_fold(start, |all, part| BySector::couple(&[(&all, part)], meter))?;
        self.folds
            .iter()
            .try_fold(start, |all, fold| BySector::couple(&[(&all, &fold.run(meter)?)], meter))
    }
}
