//! The questions `levels` and `states`.

use std::sync::Arc;

use num_bigint::BigUint;

use super::approximate;
use super::particles::System;
use super::priced::{CountedSystem, PricedSystem};
use crate::filling::Budget;
use crate::polynomial::BySector;
use crate::table::Quantity;
use crate::work::{Cost, check_rows, invalid};
use crate::{Cell, Control, HalfInt, Method, Parity, Result, Span, Table, shell};

const CHEAPER: &str = "Ask for one value with -J or -M, or for the totals with --total";

/// A question about a system's levels or states, made by [`System::levels`] or [`System::states`].
///
/// ```
/// let system: jcount::System = "(999999999/2)^4".parse()?;
/// assert_eq!(system.levels().at(0).count()?.get(0), Some(166666667u32.into()));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is counted until `count` is called"]
pub struct Query<'a> {
    system: &'a System,
    quantity: Quantity,
    at: Option<Span>,
    total: bool,
    seniority: bool,
    approx: bool,
    method: Method,
    control: Control,
}

impl System {
    /// Asks for Q(J), the number of levels of each total angular momentum.
    ///
    /// ```
    /// let levels = "4f7 5d".parse::<jcount::System>()?.levels().count()?;
    /// assert_eq!(levels.total("total_levels"), Some(&3106u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn levels(&self) -> Query<'_> {
        Query::new(self, Quantity::Levels)
    }

    /// Asks for P(M), the number of states of each projection.
    ///
    /// ```
    /// assert_eq!("(9/2)^4".parse::<jcount::System>()?.states().count()?.get(0), Some(18u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn states(&self) -> Query<'_> {
        Query::new(self, Quantity::States)
    }
}

impl<'a> Query<'a> {
    fn new(system: &'a System, quantity: Quantity) -> Query<'a> {
        let (at, total, seniority, approx, method, control) = Default::default();
        Query { system, quantity, at, total, seniority, approx, method, control }
    }

    /// Gives just the rows of one J or M, or of a range, and no totals. A value past the largest has
    /// count 0; one that is off the ladder by a half is refused.
    ///
    /// ```
    /// let system: jcount::System = "(7/2)^3".parse()?;
    /// assert_eq!(system.levels().at("3/2..7/2".parse::<jcount::Span>()?).count()?.len(), 3);
    /// assert!(system.levels().at(2).count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn at(self, at: impl Into<Span>) -> Self {
        Query { at: Some(at.into()), ..self }
    }

    /// Gives the totals and no rows.
    ///
    /// ```
    /// let totals = "(2001/2)^3".parse::<jcount::System>()?.levels().total().count()?;
    /// assert_eq!(totals.total("total_levels"), Some(&500500u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn total(self) -> Self {
        Query { total: true, ..self }
    }

    /// Splits the levels of one open shell by seniority, in a column `v`, and leaves the zeros out.
    ///
    /// ```
    /// let table = "(7/2)^4".parse::<jcount::System>()?.levels().seniority().count()?;
    /// assert_eq!((table.columns(), table.len()), (&["v", "J", "count"][..], 8));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn seniority(self) -> Self {
        Query { seniority: true, ..self }
    }

    /// Adds the paper's smooth form for four fermions: the columns `approx`, `error` (the count less
    /// the approximation) and `bound` (on the error's size).
    ///
    /// ```
    /// let table = "(3/2)^4".parse::<jcount::System>()?.levels().approx().count()?;
    /// assert_eq!(table.cell(0, 2).unwrap().to_string(), "5/12");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn approx(self) -> Self {
        Query { approx: true, ..self }
    }

    /// Picks the algorithm for j shells.
    ///
    /// ```
    /// let system: jcount::System = "(9/2)^4".parse()?;
    /// assert_eq!(system.states().method(jcount::Method::Recurrence).count()?.len(), 25);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn method(self, method: Method) -> Self {
        Query { method, ..self }
    }

    /// Sets the threads and the progress callback.
    ///
    /// ```
    /// let stop = jcount::Control::new().progress(|_| false);
    /// assert!("(99/2)^50".parse::<jcount::System>()?.levels().control(stop).count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn control(self, control: Control) -> Self {
        Query { control, ..self }
    }

    /// Counts. The columns are `v` (with seniority), `parity` (if every orbit has an l), `J` or `M`,
    /// and `count`. The totals are `total_levels` (for levels) and `total_states`.
    ///
    /// ```
    /// let table = "2p3".parse::<jcount::System>()?.levels().count()?;
    /// assert_eq!(table.columns(), ["parity", "J", "count"]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let (system, label) = (self.system, self.quantity.label());
        if self.total && (self.at.is_some() || self.seniority || self.approx) {
            return Err(invalid!(
                "--total gives no rows, so it cannot go with -{label}, --seniority or --approx"
            ));
        }
        if self.seniority && (self.quantity == Quantity::States || self.approx) {
            return Err(invalid!(
                "--seniority splits levels, and cannot go with states or --approx"
            ));
        }
        self.at.map_or(Ok(()), |span| span.require_kind(label, system.is_whole()))?;
        let approximated = self.approx.then(|| approximate::shell(system)).transpose()?;
        let columns = [
            self.seniority.then_some("v"),
            system.has_parity().then_some("parity"),
            Some(label),
            Some("count"),
        ];
        let mut table = Table::new(system.to_string(), columns.into_iter().flatten().collect());
        table.notes = system.notes.clone();
        match (self.total, self.seniority) {
            (true, _) => self.totals(&mut table)?,
            (_, true) => self.by_seniority(&mut table)?,
            _ => self.rows(&mut table)?,
        }
        match approximated {
            Some(j) => approximate::extend(table, j, self.quantity, &self.control),
            None => Ok(table),
        }
    }

    fn labels(&self, v: Option<u64>, parity: Parity) -> Vec<Cell> {
        v.map(Cell::whole)
            .into_iter()
            .chain(self.system.has_parity().then_some(Cell::Parity(parity)))
            .collect()
    }

    fn check(&self, cost: Cost) -> Result<()> {
        let instead = match self.at.filter(|span| span.len() == 1).is_some() || self.total {
            true => "Take fewer particles or a smaller j",
            false => CHEAPER,
        };
        cost.check(self.system, instead)
    }

    fn add_totals(&self, table: &mut Table, both: &BySector) {
        if self.quantity == Quantity::Levels {
            table.totals.push(("total_levels", both.total_levels()));
        }
        table.totals.push(("total_states", both.total_states()));
    }

    fn totals(&self, table: &mut Table) -> Result<()> {
        let shells = self.system.shells();
        if let (Some(shells), Quantity::States) = (&shells, self.quantity) {
            table.totals.push(("total_states", shell::total_states(shells)?));
            return Ok(());
        }
        // Every level has one state of the lowest M.
        let lowest = HalfInt((!self.system.is_whole()).into());
        let work = PricedSystem::new(
            self.system,
            Quantity::States,
            Some(lowest.into()),
            self.method,
            &mut Budget::new(),
        )?;
        self.check(work.cost())?;
        match work.run(&self.control.meter(work.cost()))? {
            CountedSystem::Table(both) => self.add_totals(table, &both),
            found => {
                let states = shell::total_states(&shells.unwrap_or_default())?;
                table.totals = vec![
                    ("total_levels", found.at(Quantity::States, lowest)),
                    ("total_states", states),
                ];
            }
        }
        Ok(())
    }

    fn rows(&self, table: &mut Table) -> Result<()> {
        let work = PricedSystem::new(
            self.system,
            self.quantity,
            self.at,
            self.method,
            &mut Budget::new(),
        )?;
        self.check(work.cost())?;
        let asked = self.at.map(|span| span.clipped(work.max(), &mut table.notes));
        let span = |max: HalfInt| {
            let lo = HalfInt(if self.quantity == Quantity::States { -max.0 } else { max.0 % 2 });
            asked.unwrap_or(Span { lo, hi: max })
        };
        check_rows(span(work.max()).len(), self.system)?;
        let cost =
            work.cost() + approximate::cost(if self.approx { span(work.max()).len() } else { 0 });
        self.check(cost)?;
        match work.run(&self.control.meter(cost))? {
            CountedSystem::Table(mut both) => {
                if asked.is_none() {
                    self.add_totals(table, &both);
                }
                let counts = if self.quantity == Quantity::States {
                    &[Quantity::States]
                } else {
                    &[Quantity::Levels]
                };
                for parity in Parity::BOTH {
                    let Some(p) = both.take(parity) else { continue };
                    table.push_ladder(
                        self.labels(None, parity),
                        span(p.max()),
                        Arc::new(p),
                        counts,
                    );
                }
            }
            found @ CountedSystem::Points { parity, max, .. } => {
                for at in span(max).values() {
                    let mut row = self.labels(None, parity);
                    row.extend([Cell::Label(at), Cell::Count(found.at(self.quantity, at))]);
                    table.push_row(row);
                }
            }
        }
        Ok(())
    }

    /// The levels of seniority v are those of v particles, less those of v - 2.
    fn by_seniority(&self, table: &mut Table) -> Result<()> {
        let (mut budget, mut cost, mut rows, mut works) =
            (Budget::new(), Cost::default(), 0, Vec::new());
        for (v, system) in self.system.by_seniority()? {
            let work =
                PricedSystem::new(&system, Quantity::Levels, self.at, self.method, &mut budget)?;
            let span = self.at.unwrap_or(Span { lo: HalfInt(0), hi: work.max() });
            let span = Span { hi: span.hi.min(work.max()), ..span };
            rows += if span.lo <= span.hi { span.len() } else { 0 };
            // A table is held twice: as counted, and as a difference.
            cost = cost + work.cost() + Cost { nanos: 0.0, ..work.cost() };
            self.check(cost + Cost::rows(if self.at.is_some() { rows as f64 } else { 0.0 }, 1.0))?;
            check_rows(rows, self.system)?;
            works.push((v, span, work));
        }
        let meter = self.control.meter(cost);
        let found = meter.map(&works, |(.., work)| work.run(&meter))?;
        for (index, (&(v, span, _), these)) in works.iter().zip(&found).enumerate() {
            let (fewer, labels) = (
                index.checked_sub(1).map(|index| &found[index]),
                self.labels(Some(v), self.system.parity_of(|_| true)),
            );
            if let (None, Some(all)) = (self.at, these.table()) {
                let own = all.without(fewer.and_then(CountedSystem::table));
                own.values().for_each(|p| table.push_levels(&labels, p.clone()));
                continue;
            }
            for j in span.values() {
                let count = these.at(Quantity::Levels, j)
                    - fewer.map_or(BigUint::ZERO, |fewer| fewer.at(Quantity::Levels, j));
                if count != BigUint::ZERO {
                    table.push_row([&labels[..], &[Cell::Label(j), Cell::Count(count)]].concat());
                }
            }
        }
        if let (None, Some(all)) = (self.at, found.last().and_then(CountedSystem::table)) {
            self.add_totals(table, all);
        }
        Ok(())
    }
}
