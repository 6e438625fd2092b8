//! The two answers that describe a system without giving its counts: the J that it lacks, and the
//! moments of its P(M). Shells have both in closed form, and any other system is counted first.

use num_bigint::BigUint;

use super::checked::{CheckedQuery, Extra};
use super::distribution::DistributionPlan;
use crate::filling::Budget;
use crate::paper::section6_missing_j::MissingJ;
use crate::shell::open_shells;
use crate::smooth::{Cumulants, push_moments};
use crate::system::System;
use crate::table::{Block, Body};
use crate::work::setting::{J, TOTAL};
use crate::work::{Cost, Meter, Remedy, limits, too_large};
use crate::{Cell, HalfInt, Method, Parity, Result, Span, Table, Total};

pub enum SummaryPlan {
    /// The missing J of one shell, from their classification.
    Classified(MissingJ),
    /// The cumulants of coupled shells, which add.
    Added(Cumulants),
    /// Either, from the whole table.
    Counted(DistributionPlan),
}

/// Evenly spaced values of J: the first, twice the step, and how many there are.
type Run = (HalfInt, i128, u128);

/// The missing J that lie in `at`.
fn runs(missing: &MissingJ, at: Option<Span>) -> impl Iterator<Item = Run> {
    let step = 2 * missing.step;
    missing.runs.iter().filter_map(move |run| {
        let (lo, hi) = at.map_or((run.lo, run.hi), |at| (at.lo.max(run.lo), at.hi.min(run.hi)));
        let first = lo.0 + (run.lo.0 - lo.0).rem_euclid(step);
        (first <= hi.0).then(|| (HalfInt(first), step, ((hi.0 - first) / step + 1) as u128))
    })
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
        let rows = runs(&missing, query.at()).map(|run| run.2).sum();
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

    /// Fills the table. The cost must have been checked.
    pub fn run(
        &self,
        system: &System,
        query: &CheckedQuery,
        mut table: Table,
        meter: &Meter,
    ) -> Result<Table> {
        let label = |parity: Parity| system.has_parity().then_some(Cell::Parity(parity));
        let own = Some(system.parity_of(|_| true)).filter(|&parity| query.filter.keeps(parity));
        let mut missing: Vec<(Parity, Run)> = Vec::new();
        let mut moments = Vec::new();
        match self {
            SummaryPlan::Classified(rule) => {
                table.about.push(("rule", Cell::Text(rule.rule.clone())));
                missing.extend(runs(rule, query.at()).filter_map(|run| Some((own?, run))));
            }
            SummaryPlan::Added(cumulants) => {
                moments.extend(own.map(|own| (label(own), cumulants.clone())))
            }
            SummaryPlan::Counted(plan) => {
                for (parity, p) in plan.run(meter)?.iter().filter(|own| query.filter.keeps(own.0)) {
                    if query.extra == Extra::Moments {
                        moments
                            .extend(Cumulants::of(p).map(|cumulants| (label(parity), cumulants)));
                        continue;
                    }
                    let all = Span { lo: p.min(), hi: p.max() }.values();
                    let lacking = all.filter(|&j| {
                        !p.has_levels(j) && query.at().is_none_or(|at| at.contains(j))
                    });
                    missing.extend(lacking.map(|j| (parity, (j, 2, 1))));
                }
            }
        }
        if query.extra == Extra::Moments {
            push_moments(&mut table, &moments);
            return Ok(table);
        }
        let total: u128 = missing.iter().map(|(_, run)| run.2).sum();
        table.set_totals([(Total::Missing, BigUint::from(total))]);
        table.totals_alone = query.filter.total;
        for (parity, (first, step, len)) in missing.into_iter().filter(|_| !query.filter.total) {
            let body = Body::Steps { first, step, len: len as usize };
            table.push(Block { labels: label(parity).into_iter().collect(), body });
        }
        Ok(table)
    }
}
