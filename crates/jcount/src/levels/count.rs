//! Answers a question about the levels or states of one system: checks it, plans it, and fills its table.

use std::sync::Arc;

use num_bigint::BigUint;

use super::by_configuration::{Breakdown, split};
use super::checked::{CheckedQuery, Extra};
use super::plan::{QueryPlan, Route, full_span};
use super::question::Query;
use super::range::{RangeCounts, RangePlan};
use super::summaries::cumulants_of_shells;
use crate::filling::Budget;
use crate::paper::figures;
use crate::polynomial::Quantity;
use crate::smooth::add_estimates;
use crate::system::System;
use crate::table::{Quantum, Title};
use crate::work::setting::METHOD;
use crate::work::{Meter, message};
use crate::{Caption, Cell, Method, Parity, Result, Span, Table, Total, shell};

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
        let (mut table, filter, mut budget) = (query.table(system), &query.filter, Budget::new());
        if query.extra == Extra::Configurations {
            split(&mut table, filter);
        }
        query.fit(&mut table, control)?;
        filter.require_kind(Quantum::of(query.quantity), system.is_whole())?;
        table.title = match system.is_plain() {
            true => Title::From(title),
            false => Title::Given(Caption::new(system.markup())),
        };
        system.notes.iter().for_each(|note| table.note(note.clone()));
        let mut table = if query.extra == Extra::Configurations {
            Breakdown::of(system, &mut budget)?.fill(table, query.quantity, filter, control)?
        } else {
            let plan = QueryPlan::new(system, &query, Some(&mut table.notes), &mut budget)?;
            plan.cost.ensure_fits(table.system(), &query.remedies())?;
            control.check_rows(plan.rows, table.system())?;
            if matches!(plan.route, Route::States) && query.method != Method::Auto {
                table.note(message![
                    "the number of states is a product of binomials, so ",
                    METHOD,
                    " is not used"
                ]);
            }
            plan.run(system, &query, table, &control.meter(plan.cost))?
        };
        system.describe(&mut table, "parents", control)?;
        Ok(table)
    }
}

/// The title of a table from the name of its system. Few tables are drawn, so it is made on demand.
fn title(system: &str) -> Caption {
    System::parse_strictly(system, Default::default())
        .map_or(Caption::text(system), |system| Caption::new(system.markup()))
}

impl QueryPlan {
    /// Counts, and fills the table. The cost must have been checked.
    pub fn run(
        &self,
        system: &System,
        query: &CheckedQuery,
        table: Table,
        meter: &Meter,
    ) -> Result<Table> {
        let mut tabulation = Tabulation { system, query, table };
        match &self.route {
            Route::Summary(plan) => return plan.run(system, query, tabulation.table, meter),
            Route::States => return tabulation.totals(None),
            Route::Totals(plan) => return tabulation.totals(Some(plan.run(meter)?)),
            Route::Rows(plan, at) => tabulation.rows(plan.run(meter)?, *at),
            Route::Seniority(each) => tabulation.by_seniority(each, meter)?,
        }
        let table = match self.smooth_shell {
            Some(j) => figures::extend(tabulation.table, j, query.quantity, meter)?,
            None => tabulation.table,
        };
        // Only the rows in the range were made, so the range is needed just to name any totals.
        let range = query.at().filter(|_| query.filter.total);
        let table = table.filtered(&query.filter.with(Quantum::of(query.quantity), range));
        if query.extra != Extra::Estimates {
            return Ok(table);
        }
        let states = system.shells().map(|shells| shell::total_states(&shells)).transpose()?;
        add_estimates(table, states.zip(cumulants_of_shells(system)), meter)
    }
}

/// A table that is being filled.
struct Tabulation<'a> {
    system: &'a System,
    query: &'a CheckedQuery,
    table: Table,
}

impl Tabulation<'_> {
    fn labels(&self, v: Option<u64>, parity: Parity) -> Vec<Cell> {
        let parity = self.system.has_parity().then_some(Cell::Parity(parity));
        v.map(Cell::whole).into_iter().chain(parity).collect()
    }

    fn set_totals(&mut self, levels: BigUint, states: BigUint) {
        let levels = (self.query.quantity == Quantity::Levels).then_some((Total::Levels, levels));
        self.table.set_totals(levels.into_iter().chain([(Total::States, states)]));
    }

    /// Gives the totals alone. For j shells, the levels are P at the lowest M, and the states a binomial.
    fn totals(mut self, counted: Option<RangeCounts>) -> Result<Table> {
        let (system, filter) = (self.system, &self.query.filter);
        match counted {
            Some(RangeCounts::Table(mut all)) => {
                Parity::BOTH
                    .into_iter()
                    .filter(|&parity| !filter.keeps(parity))
                    .for_each(|parity| drop(all.take(parity)));
                self.set_totals(all.total_levels(), all.total_states());
            }
            _ if !filter.keeps(system.parity_of(|_| true)) => {
                self.set_totals(BigUint::ZERO, BigUint::ZERO)
            }
            counted => {
                let levels = counted
                    .map_or(BigUint::ZERO, |counted| counted.at(Quantity::States, system.lowest()));
                self.set_totals(levels, shell::total_states(&system.shells().unwrap_or_default())?);
            }
        }
        filter.describe(&mut self.table);
        self.table.totals_alone = true;
        Ok(self.table)
    }

    fn rows(&mut self, counted: RangeCounts, at: Option<Span>) {
        let quantity = self.query.quantity;
        match counted {
            RangeCounts::Table(mut all) => {
                if at.is_none() {
                    self.set_totals(all.total_levels(), all.total_states());
                }
                for parity in Parity::BOTH {
                    let Some(p) = all.take(parity) else { continue };
                    let span = at.unwrap_or(full_span(quantity, p.max()));
                    self.table.push_ladder(
                        self.labels(None, parity),
                        span,
                        Arc::new(p),
                        quantity.alone(),
                    );
                }
            }
            RangeCounts::Points { .. } => {
                let parity = self.system.parity_of(|_| true);
                for at in at.into_iter().flat_map(Span::values) {
                    let mut row = self.labels(None, parity);
                    row.extend([Cell::Label(at), Cell::Count(counted.at(quantity, at))]);
                    self.table.push_row(row);
                }
            }
        }
    }

    /// The levels of seniority v are those of v particles, less those of v - 2.
    fn by_seniority(&mut self, each: &[(u64, Span, RangePlan)], meter: &Meter) -> Result<()> {
        let (at, counted) = (self.query.at(), meter.map(each, |(.., plan)| plan.run(meter))?);
        for (index, (&(v, span, _), these)) in each.iter().zip(&counted).enumerate() {
            let fewer = index.checked_sub(1).map(|index| &counted[index]);
            let labels = self.labels(Some(v), self.system.parity_of(|_| true));
            if let (None, Some(all)) = (at, these.table()) {
                let own = all.without(fewer.and_then(RangeCounts::table));
                own.into_values().for_each(|p| self.table.push_levels(&labels, p));
                continue;
            }
            for j in span.values() {
                let count = these.at(Quantity::Levels, j)
                    - fewer.map_or(BigUint::ZERO, |fewer| fewer.at(Quantity::Levels, j));
                if count != BigUint::ZERO {
                    self.table
                        .push_row([&labels[..], &[Cell::Label(j), Cell::Count(count)]].concat());
                }
            }
        }
        if let (None, Some(all)) = (at, counted.last().and_then(RangeCounts::table)) {
            self.set_totals(all.total_levels(), all.total_states());
        }
        Ok(())
    }
}
