//! Plans the count of each expansion and its comparison with the generator, and checks the cost.

use super::checked::{CheckedCsfs, NamedExpansion, about};
use super::departures::Comparison;
use super::expansion::{Folds, Parities};
use crate::Result;
use crate::filling::Budget;
use crate::work::{Cost, Remedy};

pub struct CsfsPlan {
    /// These two have an entry for each expansion.
    pub folds: Vec<Folds>,
    pub comparisons: Vec<Comparison>,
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
        let remedy = Remedy::Other("take a smaller active set or fewer excitations");
        cost.ensure_fits("this expansion", &[remedy])?;
        let (mut budget, mut comparisons) = (Budget::new(), Vec::new());
        for NamedExpansion { expansion, .. } in &checked.expansions {
            let comparison = match expansion.parities {
                Parities::Own => Comparison::new(expansion, cost, &mut budget),
                // The generator makes no such expansion, so there is nothing to compare.
                Parities::Both => Comparison::default(),
            };
            cost = cost + comparison.cost();
            comparisons.push(comparison);
        }
        Ok(CsfsPlan { folds, comparisons, cost })
    }
}
