//! Plans the count of each expansion, its reduction and its comparison with the generator, and checks
//! the cost.

use super::checked::{CheckedCsfs, NamedExpansion, about};
use super::departures::Comparison;
use super::expansion::{Folds, Parities};
use super::interacting::{ReductionPlan, price, warnings};
use super::terms::TermFolds;
use crate::filling::Budget;
use crate::work::setting::INTERACTING;
use crate::work::{Cost, Remedy};
use crate::{Message, Parity, Result};

const SMALLER: Remedy = Remedy::Other("take a smaller active set or fewer excitations");
const UNREDUCED: Remedy = Remedy::LeaveOut(INTERACTING);

/// The plan of a count in jj coupling.
pub struct CsfsPlan {
    /// These two have an entry for each expansion.
    pub folds: Vec<Folds>,
    pub comparisons: Vec<Comparison>,
    pub reductions: Reductions,
    pub cost: Cost,
}

impl CsfsPlan {
    pub fn new(checked: &CheckedCsfs) -> Result<CsfsPlan> {
        let mut budget = Budget::new();
        let plan = |own: &NamedExpansion| {
            own.expansion.folds(&mut budget, &|_, _| ()).map_err(|error| about(&own.label, error))
        };
        let folds = checked.expansions.iter().map(plan).collect::<Result<Vec<_>>>()?;
        let mut cost: Cost = folds.iter().map(Folds::cost).sum();
        cost.ensure_fits("this expansion", &[SMALLER])?;
        let reductions = Reductions::new(checked, cost)?;
        cost = cost + reductions.cost;
        let (mut budget, mut comparisons) = (Budget::new(), Vec::new());
        for NamedExpansion { expansion, operands, .. } in &checked.expansions {
            // The generator makes neither both parities nor a reduced list, so there is nothing to compare.
            let comparison = match expansion.parities == Parities::Own && operands.is_none() {
                true => Comparison::new(expansion, cost, &mut budget),
                false => Comparison::default(),
            };
            cost = cost + comparison.cost();
            comparisons.push(comparison);
        }
        Ok(CsfsPlan { folds, comparisons, reductions, cost })
    }
}

/// The planned reductions. `plans` and `warnings` have an entry for each expansion.
pub struct Reductions {
    pub plans: Vec<Option<ReductionPlan>>,
    pub warnings: Vec<Vec<Message>>,
    pub cost: Cost,
}

impl Reductions {
    /// `spent` is the cost of all else that the question needs.
    pub fn new(checked: &CheckedCsfs, spent: Cost) -> Result<Reductions> {
        let (mut plans, mut budget) = (Vec::new(), Budget::new());
        for NamedExpansion { expansion, reduction, label, .. } in &checked.expansions {
            let plan =
                reduction.as_ref().map(|own| ReductionPlan::new(expansion, own, &mut budget));
            plans.push(
                plan.transpose().map_err(|error| about(label, error.advising(&[UNREDUCED])))?,
            );
        }
        let cost = price(&Vec::from_iter(plans.iter().flatten()))?;
        let fewer = Remedy::Other("take fewer references or a lower highest l");
        (spent + cost).ensure_fits("this reduction", &[fewer, UNREDUCED])?;
        let mut budget = Budget::new();
        let warn = |own: &NamedExpansion| {
            let all = own.reduction.iter().map(|how| warnings(&own.expansion, how, &mut budget));
            all.flatten().collect()
        };
        Ok(Reductions { plans, warnings: checked.expansions.iter().map(warn).collect(), cost })
    }
}

/// The plan of a count in LS coupling.
pub struct LsPlan {
    pub folds: TermFolds,
    /// For each expansion, the number of the fold of each parity that it has.
    pub numbers: Vec<Vec<(Parity, usize)>>,
}

impl LsPlan {
    pub fn new(checked: &CheckedCsfs) -> Result<LsPlan> {
        let (mut folds, mut budget) = (TermFolds::default(), Budget::new());
        let mut plan = |own: &NamedExpansion| {
            let (lists, mut numbers) = (Vec::from_iter(0..own.expansion.lists.len()), Vec::new());
            for parity in Parity::BOTH {
                let graph = own.expansion.graph(&lists, parity, None, &mut budget)?;
                if graph.exists {
                    numbers.push((parity, folds.push(graph, parity, &mut budget)?));
                }
            }
            Ok(numbers)
        };
        let each = checked
            .expansions
            .iter()
            .map(|own| plan(own).map_err(|error| about(&own.label, error)));
        let numbers = each.collect::<Result<_>>()?;
        folds.cost.ensure_fits("this expansion", &[SMALLER])?;
        Ok(LsPlan { folds, numbers })
    }
}
