//! The levels or states of one system: what was asked, its price, and its table.

use std::sync::Arc;

use num_bigint::BigUint;

use super::range::{RangeCounts, RangePlan};
use crate::filling::Budget;
use crate::paper::approximate;
use crate::polynomial::Quantity;
use crate::system::System;
use crate::table::{Quantum, Weight};
use crate::work::{Cost, Meter, invalid};
use crate::{
    Cell, Column, Control, Filter, HalfInt, Kind, Method, Parity, Result, Span, Table, Total, shell,
};

/// What is asked of a system.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub quantity: Quantity,
    pub filter: Filter,
    pub seniority: bool,
    pub approx: bool,
    pub method: Method,
}

impl Options {
    pub fn new(quantity: Quantity) -> Options {
        let (filter, seniority, approx, method) = Default::default();
        Options { quantity, filter, seniority, approx, method }
    }

    /// The range of J or M.
    pub fn at(&self) -> Option<Span> {
        self.filter.span(Quantum::of(self.quantity))
    }

    pub fn sums(&self) -> &'static [(Total, Weight)] {
        match self.quantity {
            Quantity::Levels => &[(Total::Levels, Weight::One), (Total::States, Weight::States)],
            Quantity::States => &[(Total::States, Weight::One)],
        }
    }

    pub fn columns(&self, has_parity: bool) -> Vec<Column> {
        let mut columns = Vec::with_capacity(4);
        columns.extend(self.seniority.then(Column::seniority));
        columns.extend(has_parity.then(Column::parity));
        columns.extend([Column::axis(self.quantity), Column::count_of(self.quantity)]);
        columns
    }

    /// The table of a system, still without rows.
    pub fn table(&self, system: &System) -> Table {
        let mut table =
            Table::new(system.name(), Kind::Distribution, self.columns(system.has_parity()));
        table.sums = self.sums();
        table
    }

    pub fn fit(&self, table: &mut Table, control: &Control) -> Result<()> {
        if self.filter.total && (self.seniority || self.approx) {
            return Err(invalid!(
                "--total gives no rows, so it cannot go with --seniority or --approx"
            ));
        }
        if self.seniority && (self.quantity == Quantity::States || self.approx) {
            return Err(invalid!(
                "--seniority splits levels, and cannot go with states or --approx"
            ));
        }
        self.filter.fit(table, control)
    }

    /// What to suggest in place of a question that is too large.
    pub fn cheaper(&self) -> &'static str {
        match self.at().map_or(self.filter.total, |span| span.len() == 1) {
            true => "Take fewer particles or a smaller j",
            false => "Ask for one value with -J or -M, or for the totals with --total",
        }
    }
}

enum Route {
    /// The number of states of j shells, which needs no polynomial.
    States,
    Totals(RangePlan),
    Rows(RangePlan, Option<Span>),
    /// Each seniority, with its range of J.
    Seniority(Vec<(u64, Span, RangePlan)>),
}

/// A priced way to the table that was asked for.
pub struct QueryPlan {
    route: Route,
    pub cost: Cost,
    pub rows: u128,
}

/// Every J or M up to `max`.
fn full_span(quantity: Quantity, max: HalfInt) -> Span {
    Span { lo: HalfInt(if quantity == Quantity::States { -max.0 } else { max.0 % 2 }), hi: max }
}

impl QueryPlan {
    /// With `notes`, a range that runs far past the last level is cut.
    pub fn new(
        system: &System,
        options: &Options,
        notes: Option<&mut Vec<String>>,
        budget: &mut Budget,
    ) -> Result<QueryPlan> {
        let (quantity, at, method) = (options.quantity, options.at(), options.method);
        if options.seniority {
            return QueryPlan::by_seniority(system, options, budget);
        }
        if options.filter.total && at.is_none() {
            if quantity == Quantity::States && system.shells().is_some() {
                return Ok(QueryPlan { route: Route::States, cost: Cost::default(), rows: 0 });
            }
            // Every level has one state of the lowest M.
            let priced = RangePlan::new(
                system,
                Quantity::States,
                Some(system.lowest().into()),
                method,
                budget,
            )?;
            return Ok(QueryPlan { cost: priced.cost(), route: Route::Totals(priced), rows: 0 });
        }
        if options.approx {
            smooth_shell(system)?;
        }
        let priced = RangePlan::new(system, quantity, at, method, budget)?;
        let at = match notes {
            Some(notes) => at.map(|span| span.clipped(priced.max(), notes)),
            None => at,
        };
        let rows = at.unwrap_or(full_span(quantity, priced.max())).len();
        let cost = priced.cost() + approximate::cost(if options.approx { rows } else { 0 });
        Ok(QueryPlan { route: Route::Rows(priced, at), cost, rows })
    }

    fn by_seniority(system: &System, options: &Options, budget: &mut Budget) -> Result<QueryPlan> {
        let (at, mut cost, mut rows, mut each) = (options.at(), Cost::default(), 0u128, Vec::new());
        let mut all = system.by_seniority()?.peekable();
        while let Some((v, part)) = all.next() {
            let priced = RangePlan::new(&part, Quantity::Levels, at, options.method, budget)?;
            let span = at.unwrap_or(Span { lo: HalfInt(0), hi: priced.max() });
            let span = Span { hi: span.hi.min(priced.max()), ..span };
            let own = if span.lo <= span.hi { span.len() } else { 0 };
            // A table is held twice: as counted, and as a difference.
            let held = Cost { nanos: 0.0, ..priced.cost() }
                + Cost::rows(at.map_or(0.0, |_| own as f64), 1.0);
            (cost, rows) = (cost + priced.cost() + held, rows.saturating_add(own));
            cost.check_part(all.peek().is_none(), system, options.cheaper())?;
            each.push((v, span, priced));
        }
        Ok(QueryPlan { route: Route::Seniority(each), cost, rows })
    }

    /// Fills the table. The cost must have been checked.
    pub fn run(
        &self,
        system: &System,
        options: &Options,
        table: Table,
        meter: &Meter,
    ) -> Result<Table> {
        let mut tabulation = Tabulation { system, options, table };
        match &self.route {
            Route::States => return tabulation.totals(None),
            Route::Totals(priced) => return tabulation.totals(Some(priced.run(meter)?)),
            Route::Rows(priced, at) => tabulation.rows(priced.run(meter)?, *at),
            Route::Seniority(each) => tabulation.by_seniority(each, meter)?,
        }
        let table = match options.approx {
            true => approximate::extend(
                tabulation.table,
                smooth_shell(system)?,
                options.quantity,
                meter,
            )?,
            false => tabulation.table,
        };
        // The range has been kept to already, and only the totals name it.
        let rest = options
            .filter
            .with(Quantum::of(options.quantity), options.at().filter(|_| options.filter.total));
        Ok(table.filtered(&rest))
    }
}

struct Tabulation<'a> {
    system: &'a System,
    options: &'a Options,
    table: Table,
}

impl Tabulation<'_> {
    fn labels(&self, v: Option<u64>, parity: Parity) -> Vec<Cell> {
        let parity = self.system.has_parity().then_some(Cell::Parity(parity));
        v.map(Cell::whole).into_iter().chain(parity).collect()
    }

    fn set_totals(&mut self, levels: BigUint, states: BigUint) {
        let levels = (self.options.quantity == Quantity::Levels).then_some((Total::Levels, levels));
        self.table.set_totals(levels.into_iter().chain([(Total::States, states)]));
    }

    fn totals(mut self, counted: Option<RangeCounts>) -> Result<Table> {
        let (system, filter) = (self.system, &self.options.filter);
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
        let quantity = self.options.quantity;
        match counted {
            RangeCounts::Table(mut all) => {
                if at.is_none() {
                    self.set_totals(all.total_levels(), all.total_states());
                }
                let counts = if quantity == Quantity::States {
                    &[Quantity::States]
                } else {
                    &[Quantity::Levels]
                };
                for parity in Parity::BOTH {
                    let Some(p) = all.take(parity) else { continue };
                    let span = at.unwrap_or(full_span(quantity, p.max()));
                    self.table.push_ladder(self.labels(None, parity), span, Arc::new(p), counts);
                }
            }
            RangeCounts::Points { parity, max, .. } => {
                for at in at.unwrap_or(full_span(quantity, max)).values() {
                    let mut row = self.labels(None, parity);
                    row.extend([Cell::Label(at), Cell::Count(counted.at(quantity, at))]);
                    self.table.push_row(row);
                }
            }
        }
    }

    /// The levels of seniority v are those of v particles, less those of v - 2.
    fn by_seniority(&mut self, each: &[(u64, Span, RangePlan)], meter: &Meter) -> Result<()> {
        let (at, counted) = (self.options.at(), meter.map(each, |(.., priced)| priced.run(meter))?);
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

/// The j of a system that the smooth forms describe.
fn smooth_shell(system: &System) -> Result<HalfInt> {
    match system.shells().as_deref() {
        Some(&[shell]) if shell.n == 4 && !shell.bosons && shell.twice_j % 2 == 1 => {
            Ok(HalfInt(shell.twice_j.into()))
        }
        _ => Err(invalid!(
            "--approx is for N = 4 fermions in one shell of half-integer j, and {system} is not \
             that"
        )),
    }
}
