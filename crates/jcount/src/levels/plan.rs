//! Chooses how to count what was asked of one system, and estimates the cost and the rows.

use super::checked::{CheckedQuery, Extra};
use super::range::RangePlan;
use super::summaries::SummaryPlan;
use crate::filling::Budget;
use crate::paper::figures;
use crate::polynomial::Quantity;
use crate::system::System;
use crate::table::Remarks;
use crate::work::setting::{APPROX, STATISTICAL};
use crate::work::{Cost, invalid};
use crate::{HalfInt, Result, Span};

pub enum Route {
    /// Only the number of states of j shells, which needs no polynomial.
    States,
    /// Only the totals.
    Totals(RangePlan),
    /// The rows in a range, or all of them.
    Rows(RangePlan, Option<Span>),
    /// Each seniority, with its range of J.
    Seniority(Vec<(u64, Span, RangePlan)>),
    /// The missing J, or the moments.
    Summary(SummaryPlan),
}

pub struct QueryPlan {
    pub route: Route,
    /// The j of the shell, if the paper's smooth form is to be added.
    pub smooth_shell: Option<HalfInt>,
    pub cost: Cost,
    pub rows: u128,
}

impl QueryPlan {
    /// With `remarks`, a range that runs far past the last level is cut.
    pub fn new(
        system: &System,
        query: &CheckedQuery,
        remarks: Option<&mut Remarks>,
        budget: &mut Budget,
    ) -> Result<QueryPlan> {
        let CheckedQuery { quantity, method, extra, filter } = *query;
        let at = query.at();
        if extra == Extra::Seniority {
            return QueryPlan::by_seniority(system, query, budget);
        }
        if matches!(extra, Extra::Missing | Extra::Moments) {
            let (plan, cost, rows) = SummaryPlan::new(system, query, budget)?;
            return Ok(QueryPlan { route: Route::Summary(plan), smooth_shell: None, cost, rows });
        }
        if filter.total && at.is_none() {
            let (cost, route) = if quantity == Quantity::States && system.shells().is_some() {
                (Cost::default(), Route::States)
            } else {
                // Every level has one state of the lowest M, so P there is the number of levels.
                let lowest = Some(system.lowest().into());
                let plan = RangePlan::new(system, Quantity::States, lowest, method, budget)?;
                (plan.cost(), Route::Totals(plan))
            };
            return Ok(QueryPlan { route, smooth_shell: None, cost, rows: 0 });
        }
        let smooth_shell =
            (extra == Extra::SmoothForm).then(|| smooth_shell(system)).transpose()?;
        let plan = RangePlan::new(system, quantity, at, method, budget)?;
        let at = remarks.map_or(at, |remarks| at.map(|span| remarks.cut(span, plan.max())));
        let rows = at.unwrap_or(quantity.up_to(plan.max())).len();
        let cost = plan.cost() + figures::cost(smooth_shell.map_or(0, |_| rows));
        let estimates =
            Cost::time(if extra == Extra::Estimates { 300.0 * rows as f64 } else { 0.0 });
        let cost = cost + estimates;
        Ok(QueryPlan { route: Route::Rows(plan, at), smooth_shell, cost, rows })
    }

    fn by_seniority(
        system: &System,
        query: &CheckedQuery,
        budget: &mut Budget,
    ) -> Result<QueryPlan> {
        let (at, mut cost, mut rows, mut each) = (query.at(), Cost::default(), 0u128, Vec::new());
        for (v, part) in system.by_seniority()? {
            let plan = RangePlan::new(&part, Quantity::Levels, at, query.method, budget)?;
            let span = at.unwrap_or(Span { lo: HalfInt(0), hi: plan.max() });
            let span = Span { hi: span.hi.min(plan.max()), ..span };
            let own = if span.lo <= span.hi { span.len() } else { 0 };
            // A table is held twice: as counted, and as a difference.
            let held = Cost { nanos: 0.0, ..plan.cost() }
                + Cost::rows(at.map_or(0.0, |_| own as f64), 1.0);
            (cost, rows) = (cost + plan.cost() + held, rows.saturating_add(own));
            cost.ensure_part_fits(system, &query.remedies())?;
            each.push((v, span, plan));
        }
        Ok(QueryPlan { route: Route::Seniority(each), smooth_shell: None, cost, rows })
    }
}

/// The j of a system that the smooth forms describe.
fn smooth_shell(system: &System) -> Result<HalfInt> {
    match system.shells().as_deref() {
        Some(&[shell]) if shell.n == 4 && !shell.bosons && shell.twice_j % 2 == 1 => {
            Ok(HalfInt(shell.twice_j.into()))
        }
        _ => Err(invalid!([
            APPROX,
            " is for N = 4 fermions in one shell of half-integer j, and {system} is not that. In its place, ",
            STATISTICAL,
            " gives smooth forms for any system"
        ])),
    }
}
