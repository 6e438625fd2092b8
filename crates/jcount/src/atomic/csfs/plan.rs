//! Plans the count of each expansion, its reduction and its comparison with the generator, and checks
//! the cost.

use super::checked::{CheckedCsfs, NamedExpansion, about};
use super::departures::Comparison;
use super::expansion::{Expansion, Folds, Parities};
use super::interacting::{ReductionPlan, price, warnings};
use super::terms::TermFolds;
use crate::filling::Budget;
use crate::table::Stack;
use crate::work::setting::INTERACTING;
use crate::work::{Cost, Price, Remedy};
use crate::{Control, Message, Parity, Result};

const SMALLER: Remedy = Remedy::Other("take a smaller active set or fewer excitations");
const UNREDUCED: Remedy = Remedy::LeaveOut(INTERACTING);

/// The plan of a count in jj coupling. Each expansion is known in the stack by its place, under
/// which the other fields have their entries for it.
pub struct CsfsPlan {
    pub stack: Stack<'static, (usize, Folds)>,
    pub comparisons: Vec<Comparison>,
    pub reductions: Reductions,
}

/// One expansion, or the layers or the runs of several.
fn stack<Plan: Sync>() -> Stack<'static, Plan> {
    Stack::new("this expansion", &[SMALLER])
}

impl CsfsPlan {
    pub fn new(checked: &CheckedCsfs, control: &Control) -> Result<CsfsPlan> {
        let (mut stack, mut budget) = (stack(), Budget::new());
        for (place, named) in checked.expansions.iter().enumerate() {
            let folds = named.expansion.folds(&mut budget, &|_, _| ());
            let folds = folds.map_err(|error| about(&named.label, error))?;
            stack.add(named.labels(place), Price::of(folds.cost(), 0.0), (place, folds))?;
        }
        let reductions = Reductions::new(checked, stack.checked_cost(control)?)?;
        stack.share(Price::of(reductions.cost, 0.0));
        let (mut budget, mut comparisons) = (Budget::new(), Vec::new());
        for NamedExpansion { expansion, operands, .. } in &checked.expansions {
            // The generator makes neither both parities nor a reduced list, so there is nothing to compare.
            let comparison = match expansion.parities == Parities::Own && operands.is_none() {
                true => Comparison::new(expansion, stack.checked_cost(control)?, &mut budget),
                false => Comparison::default(),
            };
            stack.share(Price::of(comparison.cost(), 0.0));
            comparisons.push(comparison);
        }
        Ok(CsfsPlan { stack, comparisons, reductions })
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

/// The plan of a count in LS coupling. The expansions share the terms of their subshells, and so
/// are folded together.
pub struct LsPlan {
    pub folds: TermFolds,
    /// For each expansion, the number of the fold of each parity that it has.
    pub stack: Stack<'static, Vec<(Parity, usize)>>,
}

impl LsPlan {
    pub fn new(checked: &CheckedCsfs) -> Result<LsPlan> {
        let (mut folds, mut stack, mut budget) = (TermFolds::default(), stack(), Budget::new());
        let mut plan = |expansion: &Expansion| {
            let (lists, mut numbers) = (Vec::from_iter(0..expansion.lists.len()), Vec::new());
            for parity in Parity::BOTH {
                let graph = expansion.graph(&lists, parity, None, &mut budget)?;
                if graph.exists {
                    numbers.push((parity, folds.push(graph, parity, &mut budget)?));
                }
            }
            Ok(numbers)
        };
        for (place, named) in checked.expansions.iter().enumerate() {
            let numbers = plan(&named.expansion).map_err(|error| about(&named.label, error))?;
            stack.add(named.labels(place), Price::default(), numbers)?;
        }
        stack.share(Price::of(folds.cost, 0.0));
        Ok(LsPlan { folds, stack })
    }
}
