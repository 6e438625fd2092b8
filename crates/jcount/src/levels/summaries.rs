//! The two answers that describe a system without giving its counts: the J that it lacks, and the
//! moments of its P(M). Shells have both in closed form, and any other system is counted first.

use super::checked::{CheckedQuery, Extra};
use super::distribution::DistributionPlan;
use crate::filling::Budget;
use crate::paper::section6_missing_j::MissingJ;
use crate::polynomial::Quantity;
use crate::shell::open_shells;
use crate::smooth::{Cumulants, push_moments};
use crate::system::System;
use crate::table::{Block, Body, Draft, Steps};
use crate::work::setting::{J, TOTAL};
use crate::work::{Cost, Meter, Remedy, limits, too_large};
use crate::{Cell, Method, Parity, Result};

pub enum SummaryPlan {
    /// The missing J of one shell, from their classification.
    Classified(MissingJ),
    /// The cumulants of coupled shells, which add.
    Added(Cumulants),
    /// Either, from the whole table.
    Counted(DistributionPlan),
}

fn steps(missing: &MissingJ) -> impl Iterator<Item = Steps> {
    missing
        .runs
        .iter()
        .filter(|run| run.lo <= run.hi)
        .map(|&run| Steps::over(run, 2 * missing.step))
}

/// The cumulants of a system that is nothing but coupled j shells.
pub fn cumulants_of_shells(system: &System) -> Option<Cumulants> {
    let shells = open_shells(&system.shells()?);
    Some(shells.iter().map(|shell| Cumulants::of_shell(shell.n, shell.m)).sum())
}

impl SummaryPlan {
    /// The plan, its cost, and its rows as far as they are known. A method asks for a table to be
    /// counted with it, which gives users a check on the closed forms.
    pub fn new(
        system: &System,
        query: &CheckedQuery,
        budget: &mut Budget,
    ) -> Result<(SummaryPlan, Cost, u128)> {
        let shells = system.shells().filter(|_| query.method == Method::Auto);
        let missing = match (query.extra, shells.map(|shells| open_shells(&shells)).as_deref()) {
            (Extra::Missing, Some([])) => MissingJ::of(0, 0),
            (Extra::Missing, Some([shell])) => MissingJ::of(shell.n, shell.m),
            (Extra::Moments, Some(_)) => {
                let cumulants = cumulants_of_shells(system).unwrap_or_default();
                return Ok((SummaryPlan::Added(cumulants), Cost::rows(4.0, 4.0), 4));
            }
            _ => {
                let plan = system.product(query.method, budget)?;
                let cost = plan.cost + Cost::rows(plan.size.top / 2.0, 1.0);
                return Ok((SummaryPlan::Counted(plan), cost, 0));
            }
        };
        let kept = |all: Steps| query.at().map_or(Some(all), |at| all.within(at));
        let rows = steps(&missing).filter_map(kept).map(|kept| kept.len).sum();
        if rows > limits::ROWS && !query.filter.total {
            let (rule, limit) = (&missing.rule, limits::ROWS);
            let error = too_large!(
                "{system} has {rule}. That list is too large: it has {rows} rows, and the limit is {limit}"
            );
            return Err(error
                .advising(&[Remedy::Give(J, "a part of it"), Remedy::Give(TOTAL, "its length")]));
        }
        Ok((
            SummaryPlan::Classified(missing),
            Cost::default(),
            if query.filter.total { 0 } else { rows },
        ))
    }

    /// Adds the rows. The cost must have been checked.
    pub fn run(
        &self,
        system: &System,
        query: &CheckedQuery,
        draft: &mut Draft,
        meter: &Meter,
    ) -> Result<()> {
        let label = |parity: Parity| system.has_parity().then_some(Cell::Parity(parity));
        let missing = |parity, steps| Block {
            labels: Vec::from_iter(label(parity)),
            body: Body::Steps(steps),
        };
        let (parity, mut moments) = (system.parity_of(|_| true), Vec::new());
        match self {
            SummaryPlan::Classified(rule) => {
                draft.remarks.text("rule", &rule.rule);
                steps(rule).for_each(|steps| draft.push(missing(parity, steps)));
            }
            SummaryPlan::Added(cumulants) => moments.push((label(parity), cumulants.clone())),
            SummaryPlan::Counted(plan) => {
                for (parity, p) in plan.run(meter)?.iter() {
                    if query.extra == Extra::Moments {
                        moments.extend(Cumulants::of(p).map(|found| (label(parity), found)));
                        continue;
                    }
                    for j in Quantity::Levels.up_to(p.max()).values().filter(|&j| !p.has_levels(j))
                    {
                        draft.push(missing(parity, Steps::over(j.into(), 2)));
                    }
                }
            }
        }
        push_moments(draft, &moments);
        Ok(())
    }
}
