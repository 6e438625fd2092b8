//! The builder of the questions `levels` and `states`. It only gathers settings; `count.rs` answers.

use super::checked::Settings;
use crate::polynomial::Quantity;
use crate::system::System;
use crate::table::Quantum;
use crate::{Control, Filter, Method, Span};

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
    pub(super) system: &'a System,
    pub(super) quantity: Quantity,
    pub(super) settings: Settings,
    pub(super) control: Control,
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
        Query { system, quantity, settings: Settings::default(), control: Control::new() }
    }

    /// Keeps some of the rows, or gives only their totals.
    ///
    /// ```
    /// let odd = jcount::Filter::new().parity(jcount::Parity::Odd);
    /// assert!("3d2".parse::<jcount::System>()?.levels().filter(odd).count()?.is_empty());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn filter(mut self, filter: Filter) -> Self {
        self.settings.filter = self.settings.filter.and(filter);
        self
    }

    /// Gives just the rows of one J or M, or of a range, and no totals. A value past the largest has
    /// count 0; a whole value where J is a half-integer, or the reverse, is refused.
    ///
    /// ```
    /// let system: jcount::System = "(7/2)^3".parse()?;
    /// assert_eq!(system.levels().at("3/2..7/2".parse::<jcount::Span>()?).count()?.len(), 3);
    /// assert!(system.levels().at(2).count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn at(self, at: impl Into<Span>) -> Self {
        let filter = Filter::new().with(Quantum::of(self.quantity), Some(at.into()));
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
        self.filter(Filter::new().total())
    }

    /// Splits the levels of one open shell by seniority, in a column `v`, and leaves the zeros out.
    ///
    /// ```
    /// let table = "(7/2)^4".parse::<jcount::System>()?.levels().seniority().count()?;
    /// assert_eq!((table.columns(), table.len()), (&["v", "J", "count"][..], 8));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn seniority(mut self) -> Self {
        self.settings.seniority = true;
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
        self.settings.approx = true;
        self
    }

    /// Gives the J up to Jmax that have no level, in place of the counts. One shell is answered from
    /// a classification at any size, and the field `rule` says which case applies.
    ///
    /// ```
    /// let table = "(9/2)^4".parse::<jcount::System>()?.levels().missing().count()?;
    /// assert_eq!(table.rows().map(|row| row[0].to_string()).collect::<Vec<_>>(), ["1", "11"]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn missing(mut self) -> Self {
        self.settings.missing = true;
        self
    }

    /// Gives the exact `moment` and `cumulant` of P(M) for each `order` 2, 4, 6 and 8, in place of
    /// the counts. Shells, alone or coupled, are answered at any size.
    ///
    /// ```
    /// let table = "(9/2)^4".parse::<jcount::System>()?.states().moments().count()?;
    /// assert_eq!(table.cell(1, 2).unwrap().to_string(), "-946/5");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn moments(mut self) -> Self {
        self.settings.moments = true;
        self
    }

    /// Adds two smooth estimates of each count, `bethe` and `edgeworth`, and the summed error of each.
    ///
    /// ```
    /// let table = "(15/2)^8".parse::<jcount::System>()?.levels().statistical().count()?;
    /// assert_eq!(table.cell(0, 2).unwrap().to_string(), "2.96953");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn statistical(mut self) -> Self {
        self.settings.statistical = true;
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
    pub fn by_configuration(mut self) -> Self {
        self.settings.by_configuration = true;
        self
    }

    /// Picks the algorithm for j shells.
    ///
    /// ```
    /// let system: jcount::System = "(9/2)^4".parse()?;
    /// assert_eq!(system.states().method(jcount::Method::Recurrence).count()?.len(), 25);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn method(mut self, method: Method) -> Self {
        self.settings.method = method;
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
}
