//! Answers a question about the levels or states of one system: checks it, plans it, and fills its table.

use std::sync::Arc;

use num_bigint::BigUint;

use super::by_configuration::Breakdown;
use super::checked::{CheckedQuery, Extra};
use super::plan::{QueryPlan, Route};
use super::question::Query;
use super::range::{RangeCounts, RangePlan};
use super::summaries::cumulants_of_shells;
use crate::filling::Budget;
use crate::paper::figures;
use crate::polynomial::Quantity;
use crate::smooth::add_estimates;
use crate::system::System;
use crate::table::{Draft, Quantum, Title};
use crate::work::setting::METHOD;
use crate::work::{Meter, message};
use crate::{Caption, Cell, Method, Parity, Result, Span, Table, shell};

impl Query<'_> {
    /// Counts. The columns are `v` (with seniority), `parity` (if every orbit has an l), `J` or `M`,
    /// and `count`. The totals are `total_levels` (for levels) and `total_states`.
    ///
    /// ```
    /// let table = "2p3".parse::<jcount::System>()?.levels().count()?;
    /// assert_eq!(table.columns(), ["parity", "J", "count"]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let (system, control) = (self.system, &self.control);
        let query = CheckedQuery::new(self.quantity, self.settings)?;
        let mut head = query.head(system.name(), system.has_parity());
        head.title = match system.is_plain() {
            true => Title::From(title),
            false => Title::Given(Caption::new(system.markup())),
        };
        head.remarks.notes(&system.notes);
        let (mut draft, mut budget) = (Draft::new(head, &query.filter, control)?, Budget::new());
        query.filter.require_kind(Quantum::of(query.quantity), system.is_whole())?;
        if query.extra == Extra::Configurations {
            Breakdown::of(system, &mut budget)?.fill(&mut draft, query.quantity, control)?;
        } else {
            let plan = QueryPlan::new(system, &query, Some(&mut draft.remarks), &mut budget)?;
            plan.cost.ensure_fits(draft.system(), &query.remedies())?;
            control.check_rows(plan.rows, draft.system())?;
            if matches!(plan.route, Route::States) && query.method != Method::Auto {
                draft.remarks.note(message![
                    "the number of states is a product of binomials, so ",
                    METHOD,
                    " is not used"
                ]);
            }
            plan.run(system, &query, &mut draft, &control.meter(plan.cost))?;
        }
        system.describe(&mut draft, "parents", control)?;
        Ok(draft.finish())
    }
}

/// The title of a table from the name of its system. Few tables are drawn, so it is made on demand.
fn title(system: &str) -> Caption {
    System::parse_strictly(system, Default::default())
        .map_or(Caption::text(system), |system| Caption::new(system.markup()))
}

impl QueryPlan {
    /// Counts, and adds the rows. The cost must have been checked.
    pub fn run(
        &self,
        system: &System,
        query: &CheckedQuery,
        draft: &mut Draft,
        meter: &Meter,
    ) -> Result<()> {
        let mut rows = Rows { system, query, draft };
        match &self.route {
            Route::Summary(plan) => plan.run(system, query, rows.draft, meter)?,
            Route::States => rows.push_totals(None)?,
            Route::Totals(plan) => match plan.run(meter)? {
                whole @ RangeCounts::Table(_) => rows.push(whole, None),
                lowest => rows.push_totals(Some(lowest.at(Quantity::States, system.lowest())))?,
            },
            Route::Rows(plan, at) => rows.push(plan.run(meter)?, *at),
            Route::Seniority(each) => rows.push_by_seniority(each, meter)?,
        }
        if let Some(j) = self.smooth_shell {
            figures::extend(draft, j, query.quantity, meter)?;
        }
        if query.extra == Extra::Estimates {
            let states = system.shells().map(|shells| shell::total_states(&shells)).transpose()?;
            add_estimates(draft, query.quantity, states.zip(cumulants_of_shells(system)), meter)?;
        }
        Ok(())
    }
}

/// The rows of one system, as they are added to its table.
struct Rows<'a> {
    system: &'a System,
    query: &'a CheckedQuery,
    draft: &'a mut Draft,
}

impl Rows<'_> {
    fn labels(&self, v: Option<u64>, parity: Parity) -> Vec<Cell> {
        let parity = self.system.has_parity().then_some(Cell::Parity(parity));
        v.map(Cell::whole).into_iter().chain(parity).collect()
    }

    /// Gives the totals of j shells without their rows. The states are a product of binomials.
    fn push_totals(&mut self, levels: Option<BigUint>) -> Result<()> {
        let parity = self.system.parity_of(|_| true);
        if self.query.filter.keeps(parity) {
            let states = shell::total_states(&self.system.shells().unwrap_or_default())?;
            let sums = levels.into_iter().chain([states]).collect();
            self.draft.push_sums(self.labels(None, parity), sums);
        }
        Ok(())
    }

    fn push(&mut self, counted: RangeCounts, at: Option<Span>) {
        let quantity = self.query.quantity;
        if let RangeCounts::Table(all) = counted {
            for (parity, p) in all.into_sectors() {
                self.draft.push_ladder(
                    self.labels(None, parity),
                    at,
                    Arc::new(p),
                    quantity.alone(),
                );
            }
            return;
        }
        let parity = self.system.parity_of(|_| true);
        for at in at.into_iter().flat_map(Span::values) {
            let mut row = self.labels(None, parity);
            row.extend([Cell::Label(at), Cell::Count(counted.at(quantity, at))]);
            self.draft.push_row(row);
        }
    }

    /// The levels of seniority v are those of v particles, less those of v - 2.
    fn push_by_seniority(&mut self, each: &[(u64, Span, RangePlan)], meter: &Meter) -> Result<()> {
        let (at, counted) = (self.query.at(), meter.map(each, |(.., plan)| plan.run(meter))?);
        for (index, (&(v, span, _), these)) in each.iter().zip(&counted).enumerate() {
            let fewer = index.checked_sub(1).map(|index| &counted[index]);
            let labels = self.labels(Some(v), self.system.parity_of(|_| true));
            if let (None, Some(all)) = (at, these.table()) {
                let unpaired = all.without(fewer.and_then(RangeCounts::table));
                unpaired.into_values().for_each(|p| self.draft.push_levels(&labels, p));
                continue;
            }
            for j in span.values() {
                let count = these.at(Quantity::Levels, j)
                    - fewer.map_or(BigUint::ZERO, |fewer| fewer.at(Quantity::Levels, j));
                if count != BigUint::ZERO {
                    self.draft
                        .push_row([&labels[..], &[Cell::Label(j), Cell::Count(count)]].concat());
                }
            }
        }
        Ok(())
    }
}
