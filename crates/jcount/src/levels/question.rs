//! The questions `levels` and `states`.

use super::by_configuration::{Breakdown, split};
use super::plan::{Options, QueryPlan};
use crate::filling::Budget;
use crate::polynomial::Quantity;
use crate::system::System;
use crate::table::{Quantum, Title};
use crate::work::invalid;
use crate::{Caption, Control, Filter, Method, Result, Span, Table};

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
    options: Options,
    by_configuration: bool,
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
        Query {
            system,
            options: Options::new(quantity),
            by_configuration: false,
            control: Control::new(),
        }
    }

    /// Keeps some of the rows, or gives only their totals. It replaces [`Query::at`] and [`Query::total`].
    ///
    /// ```
    /// let odd = jcount::Filter::new().parity(jcount::Parity::Odd);
    /// assert!("3d2".parse::<jcount::System>()?.levels().filter(odd).count()?.is_empty());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn filter(mut self, filter: Filter) -> Self {
        self.options.filter = filter;
        self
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
        let filter = self.options.filter.with(Quantum::of(self.options.quantity), Some(at.into()));
        self.filter(filter)
    }

    /// Gives the totals and no rows.
    ///
    /// ```
    /// let totals = "(2001/2)^3".parse::<jcount::System>()?.levels().total().count()?;
    /// assert_eq!(totals.total("total_levels"), Some(&500500u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn total(self) -> Self {
        let filter = self.options.filter.total();
        self.filter(filter)
    }

    /// Splits the levels of one open shell by seniority, in a column `v`, and leaves the zeros out.
    ///
    /// ```
    /// let table = "(7/2)^4".parse::<jcount::System>()?.levels().seniority().count()?;
    /// assert_eq!((table.columns(), table.len()), (&["v", "J", "count"][..], 8));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn seniority(mut self) -> Self {
        self.options.seniority = true;
        self
    }

    /// Adds the paper's smooth form for four fermions: the columns `approx`, `error` (the count less
    /// the approximation) and `bound` (on the error's size).
    ///
    /// ```
    /// let table = "(3/2)^4".parse::<jcount::System>()?.levels().approx().count()?;
    /// assert_eq!(table.cell(0, 2).unwrap().to_string(), "5/12");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn approx(mut self) -> Self {
        self.options.approx = true;
        self
    }

    /// Splits a list or a supershell by nl configuration, in a column `configuration`. With a total,
    /// each configuration has one row.
    ///
    /// ```
    /// let table = "2*3".parse::<jcount::System>()?.levels().by_configuration().total().count()?;
    /// assert_eq!(table.rows().map(|row| row[0].to_string()).collect::<Vec<_>>(), ["2s2 2p1", "2s1 2p2", "2p3"]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn by_configuration(self) -> Self {
        Query { by_configuration: true, ..self }
    }

    /// Picks the algorithm for j shells.
    ///
    /// ```
    /// let system: jcount::System = "(9/2)^4".parse()?;
    /// assert_eq!(system.states().method(jcount::Method::Recurrence).count()?.len(), 25);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn method(mut self, method: Method) -> Self {
        self.options.method = method;
        self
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
        let mut table = self.options.table(self.system);
        if self.by_configuration {
            if self.options.seniority || self.options.approx || self.options.method != Method::Auto
            {
                return Err(invalid!(
                    "--by-configuration cannot go with --seniority, --approx or --method"
                ));
            }
            split(&mut table, &self.options.filter);
        }
        self.options.fit(&mut table, &self.control)?;
        self.options
            .filter
            .require_kind(Quantum::of(self.options.quantity), self.system.is_whole())?;
        table.title = if self.system.is_plain() {
            Title::From(title)
        } else {
            Title::Given(Caption::new(self.system.markup()))
        };
        self.system.notes.iter().for_each(|note| table.note(note.clone()));
        let mut table = match self.by_configuration {
            true => Breakdown::of(self.system, &mut Budget::new())?.fill(
                table,
                self.options.quantity,
                &self.options.filter,
                &self.control,
            )?,
            false => self.fill(table)?,
        };
        self.system.describe(&mut table, "parents", &self.control)?;
        Ok(table)
    }

    fn fill(&self, mut table: Table) -> Result<Table> {
        let priced =
            QueryPlan::new(self.system, &self.options, Some(&mut table.notes), &mut Budget::new())?;
        priced.cost.check(table.system(), self.options.cheaper())?;
        self.control.check_rows(priced.rows, table.system())?;
        priced.run(self.system, &self.options, table, &self.control.meter(priced.cost))
    }
}

/// A system's text reads back.
fn title(system: &str) -> Caption {
    system.parse::<System>().map_or(Caption::text(system), |system| Caption::new(system.markup()))
}
