//! The levels or states of one shell after another, over a range of j or of N.
//!
//! Each shell is usually planned and counted as a question of its own. Where a long range of j is
//! asked only for some J or for totals, the closed form for that N is derived once instead, and then
//! evaluated at each j.

use super::checked::{CheckedQuery, Extra, Settings};
use super::plan::QueryPlan;
use crate::filling::Budget;
use crate::formula::Derived;
use crate::polynomial::Quantity;
use crate::shell::ShellRun;
use crate::system::System;
use crate::table::{Block, Body, Quantum, Title};
use crate::work::setting::{J, M, TOTAL};
use crate::work::{Cost, Meter, Remedy, invalid, limits, too_large};
use crate::{
    Caption, Cell, Column, Content, Control, Filter, HalfInt, Kind, Method, Result, Role, Span,
    Statistics, Table, Total,
};

/// A question about each shell in a range of j, of N, or of both. Overfull shells are passed over,
/// and so are those whose J is not of the kind asked for.
///
/// ```
/// use jcount::{Filter, Span, Statistics, Sweep};
/// let sweep = Sweep::levels("3/2..11/2".parse::<Span>()?, 4, Statistics::Fermions);
/// let table = sweep.filter(Filter::new().j(0)).count()?;
/// assert_eq!(table.columns(), ["j", "J", "count"]);
/// assert_eq!(table.rows().map(|row| row[2].to_string()).collect::<String>(), "11122");
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is counted until `count` is called"]
pub struct Sweep {
    j: Span,
    n: Span,
    statistics: Statistics,
    quantity: Quantity,
    settings: Settings,
    control: Control,
}

/// Some shells of one N: a run of j that a closed form serves, or one shell with its own plan.
#[expect(clippy::large_enum_variant, reason = "a long sweep is all of the larger kind")]
enum Part {
    Run(Span, ShellRun),
    Shell(HalfInt, System, QueryPlan),
}

impl Sweep {
    /// Asks for Q(J) of each shell. j goes in whole steps.
    ///
    /// ```
    /// let (j, n) = ("3/2..41/2".parse::<jcount::Span>()?, 4);
    /// assert_eq!(jcount::Sweep::levels(j, n, Default::default()).count()?.columns()[0], "j");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn levels(j: impl Into<Span>, n: impl Into<Span>, statistics: Statistics) -> Sweep {
        Sweep {
            j: j.into(),
            n: n.into(),
            statistics,
            quantity: Quantity::Levels,
            settings: Settings::default(),
            control: Control::new(),
        }
    }

    /// Asks for P(M) of each shell.
    ///
    /// ```
    /// let (j, n) = ("3/2..41/2".parse::<jcount::Span>()?, 4);
    /// assert_eq!(jcount::Sweep::states(j, n, Default::default()).count()?.columns()[1], "M");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn states(j: impl Into<Span>, n: impl Into<Span>, statistics: Statistics) -> Sweep {
        Sweep { quantity: Quantity::States, ..Sweep::levels(j, n, statistics) }
    }

    /// Keeps some of the rows, or gives a row of totals for each shell.
    ///
    /// ```
    /// let (j, n) = ("3/2..41/2".parse::<jcount::Span>()?, 4);
    /// let totals = jcount::Sweep::levels(j, n, Default::default()).filter(jcount::Filter::new().total());
    /// assert_eq!(totals.count()?.columns(), ["j", "total_levels", "total_states"]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn filter(mut self, filter: Filter) -> Sweep {
        self.settings.filter = filter;
        self
    }

    /// Splits the levels of each shell by seniority.
    ///
    /// ```
    /// let (j, n) = ("3/2..41/2".parse::<jcount::Span>()?, 4);
    /// assert_eq!(jcount::Sweep::levels(j, n, Default::default()).seniority().count()?.columns()[1], "v");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn seniority(mut self) -> Sweep {
        self.settings.seniority = true;
        self
    }

    /// Gives the J that each shell lacks, as [`Query::missing`](crate::Query::missing) does.
    ///
    /// ```
    /// let j = "5/2..9/2".parse::<jcount::Span>()?;
    /// assert_eq!(jcount::Sweep::levels(j, 4, Default::default()).missing().count()?.len(), 7);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn missing(mut self) -> Sweep {
        self.settings.missing = true;
        self
    }

    /// Gives the moments of each shell, as [`Query::moments`](crate::Query::moments) does.
    ///
    /// ```
    /// let j = "5/2..9/2".parse::<jcount::Span>()?;
    /// assert_eq!(jcount::Sweep::states(j, 4, Default::default()).moments().count()?.len(), 12);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn moments(mut self) -> Sweep {
        self.settings.moments = true;
        self
    }

    /// Picks the algorithm.
    ///
    /// ```
    /// let (j, n) = ("3/2..41/2".parse::<jcount::Span>()?, 4);
    /// assert!(jcount::Sweep::levels(j, n, Default::default()).method(jcount::Method::Enumerate).count().is_ok());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn method(mut self, method: Method) -> Sweep {
        self.settings.method = method;
        self
    }

    /// Sets the threads and the progress callback.
    ///
    /// ```
    /// let (j, n) = ("3/2..41/2".parse::<jcount::Span>()?, 4);
    /// let stop = jcount::Control::new().progress(|_| false);
    /// assert!(jcount::Sweep::levels(j, n, Default::default()).control(stop).count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn control(self, control: Control) -> Sweep {
        Sweep { control, ..self }
    }

    /// Counts. The columns of one shell follow `N` and `j`, each of which is there if it is a range.
    ///
    /// ```
    /// let (j, n) = ("3/2..41/2".parse::<jcount::Span>()?, 4);
    /// assert!(!jcount::Sweep::levels(j, n, Default::default()).count()?.is_summable());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let mut query = CheckedQuery::new(self.quantity, self.settings)?;
        let mut table = self.table(&query);
        query.fit(&mut table, &self.control)?;
        let ranges = self.ranges(query.at(), &mut table)?;
        if let Some(at) = query.at().filter(|_| query.extra != Extra::Missing) {
            let tops = ranges.iter().map(|&(n, j)| self.run(n, j.hi.into()).top());
            let max = tops.max().map_or(at.hi, |top| HalfInt(top as i128));
            query.filter = query
                .filter
                .with(Quantum::of(query.quantity), Some(at.clipped(max, &mut table.notes)));
        }
        let (parts, cost) = self.plan(&ranges, &query)?;
        if query.filter.total {
            let outer = table.layout().iter().filter(|column| column.separates()).cloned();
            let layout = outer.chain(table.sums.iter().map(|(total, _)| total.column())).collect();
            drop(table.reshape(layout));
            query.filter.describe(&mut table);
        }
        let meter = self.control.meter(cost);
        let rows = meter.map(&parts, |(n, part)| {
            let labels = self.has_n().then(|| Cell::whole(*n));
            self.rows(Vec::from_iter(labels), part, &query, &meter)
        })?;
        rows.into_iter().flatten().for_each(|block| table.push(block));
        Ok(table)
    }

    fn has_n(&self) -> bool {
        self.n.lo < self.n.hi
    }

    fn has_j(&self) -> bool {
        self.j.lo < self.j.hi || !self.has_n()
    }

    /// The table, still without rows. With a range of J or the totals, a plot runs along the sweep.
    fn table(&self, query: &CheckedQuery) -> Table {
        let bosons = self.statistics == Statistics::Bosons;
        let along = (query.filter.total || query.at().is_some()) && !query.is_listing();
        let outer = |name, content, is_axis| {
            Column::new(name, if is_axis { Role::Axis } else { Role::Label }, content).separating()
        };
        let mut layout = Vec::from_iter(
            self.has_n().then(|| outer("N", Content::Whole, along && !self.has_j())),
        );
        layout.extend(self.has_j().then(|| outer("j", Content::Momentum, along)));
        let single = query.at().is_some_and(|at| at.len() == 1);
        layout.extend(query.columns(None).into_iter().map(|column| match column.role {
            Role::Axis if along => {
                column.with_role(if single { Role::Detail } else { Role::Label })
            }
            _ => column,
        }));
        // This is the field `system` of the answer, which programs read.
        let system =
            format!("-j {} -N {}{}", self.j, self.n, if bosons { " --bosons" } else { "" });
        let mut table =
            Table::new(system, if along { Kind::Sweep } else { Kind::Distribution }, layout);
        let shell = if self.has_j() { "*j*".into() } else { format!("({})", self.j) };
        let power = if self.has_n() { "N".into() } else { self.n.to_string() };
        let title = [format!("{shell}^{{{power}}}{}", if bosons { " bosons" } else { "" })];
        table.title =
            Title::Given(Caption::new([&title[..], &query.filter.markup()].concat().join(", ")));
        table.sums = query.sums();
        table
    }

    /// Each N that has shells to count, with their j.
    fn ranges(&self, at: Option<Span>, table: &mut Table) -> Result<Vec<(u64, Span)>> {
        let Sweep { j, n, statistics, .. } = *self;
        let top = j.lo.as_spin().and(j.hi.as_spin())?;
        if j.lo.is_whole() != j.hi.is_whole() {
            return Err(invalid!("the range j = {j} must go in whole steps"));
        }
        if !n.lo.is_whole() || !n.hi.is_whole() || n.lo.0 < 0 {
            return Err(invalid!("N = {n} must be whole numbers, 0 or more"));
        }
        let most = if statistics == Statistics::Fermions { top + 1 } else { limits::PARTICLES };
        let [lo, hi] = [n.lo, n.hi].map(|end| u64::try_from(end.0 / 2).unwrap_or(u64::MAX));
        System::shell(j.hi, if statistics == Statistics::Bosons { hi } else { lo }, statistics)?;
        self.check_shells(u128::from(hi.min(most) - lo) + 1)?;
        let label = self.quantity.label();
        let is_whole = |n: u64| j.lo.is_whole() || n.is_multiple_of(2);
        let (kept, passed): (Vec<_>, Vec<_>) =
            (lo..=hi.min(most)).partition(|&n| at.is_none_or(|at| at.lo.is_whole() == is_whole(n)));
        let quantum = Quantum::of(self.quantity);
        self.settings.filter.require_kind(quantum, is_whole(*kept.first().unwrap_or(&lo)))?;
        if let Some(n) = passed.first() {
            let which = if n.is_multiple_of(2) { "even" } else { "odd" };
            table.note(format!("an {which} N has no such {label}, and is passed over"));
        }
        let first = |n: u64| match statistics {
            Statistics::Fermions => {
                j.lo.0.max(i128::from(n) - 1 + (i128::from(n) - 1 - j.lo.0).rem_euclid(2))
            }
            Statistics::Bosons => j.lo.0,
        };
        Ok(kept.into_iter().map(|n| (n, Span { lo: HalfInt(first(n)), hi: j.hi })).collect())
    }

    fn run(&self, n: u64, j: Span) -> ShellRun {
        let first_m = if self.statistics == Statistics::Bosons {
            j.lo.0 as u64
        } else {
            j.lo.0 as u64 + 1 - n
        };
        ShellRun { n, first_m, len: j.len().try_into().unwrap_or(usize::MAX) }
    }

    /// The parts of the sweep, and its cost, which has been held to the limits.
    fn plan(
        &self,
        ranges: &[(u64, Span)],
        query: &CheckedQuery,
    ) -> Result<(Vec<(u64, Part)>, Cost)> {
        const SHORTER: &[Remedy] = &[Remedy::Other("take a shorter range, or fewer particles")];
        let name = format!("the sweep of j = {} and N = {}", self.j, self.n);
        let (at, total) = (query.at(), query.filter.total);
        let per_shell = if total || query.is_listing() { 1 } else { at.map_or(1, Span::len) };
        let fewest = ranges
            .iter()
            .fold(0u128, |rows, (_, j)| rows.saturating_add(j.len().saturating_mul(per_shell)));
        self.control.check_rows(fewest, &name)?;
        // A closed form takes long to derive, and repays that only over many shells.
        let is_run = |&(n, j): &(u64, Span)| {
            matches!(query.method, Method::Auto | Method::ClosedForm)
                && query.extra == Extra::Nothing
                && total != at.is_some()
                && n <= limits::FORMULA_N
                && j.len() > u128::from(16 + n * n)
        };
        self.check_shells(
            ranges.iter().filter(|range| !is_run(range)).map(|(_, j)| j.len()).sum(),
        )?;
        let (mut parts, mut cost, mut rows, mut budget) =
            (Vec::new(), Cost::default(), 0u128, Budget::new());
        for range @ &(n, j) in ranges {
            if is_run(range) {
                let run = self.run(n, j);
                (cost, rows) = (
                    cost + run.cost(if total { 2.0 } else { per_shell as f64 }),
                    rows + j.len() * per_shell,
                );
                parts.push((n, Part::Run(j, run)));
                continue;
            }
            for spin in j.values() {
                let system = System::shell(spin, n, self.statistics)?;
                let plan = QueryPlan::new(&system, query, None, &mut budget)?;
                cost = cost
                    + plan.cost
                    + Cost::rows(
                        if query.extra == Extra::Missing { 1 } else { at.map_or(1, Span::len) }
                            as f64
                            + 2.0,
                        1.0,
                    );
                rows = rows.saturating_add(if total { 1 } else { plan.rows });
                cost.ensure_part_fits(&name, SHORTER)?;
                parts.push((n, Part::Shell(spin, system, plan)));
            }
        }
        cost.ensure_fits(&name, SHORTER)?;
        self.control.check_rows(rows, &name)?;
        Ok((parts, cost))
    }

    fn rows(
        &self,
        mut labels: Vec<Cell>,
        part: &Part,
        query: &CheckedQuery,
        meter: &Meter,
    ) -> Result<Vec<Block>> {
        match *part {
            Part::Run(j, run) => {
                let form = |quantity| Derived::new(run.n, quantity, meter);
                let counts = match query.at() {
                    Some(at) => {
                        let form = form(query.quantity)?;
                        meter.map(at.values(), |at| run.values(&form, at, meter))?
                    }
                    None => meter.map(query.sums(), |(total, _)| match total {
                        Total::Levels => run.values(
                            &form(Quantity::States)?,
                            HalfInt(i128::from(run.n % 2 * (run.first_m % 2))),
                            meter,
                        ),
                        _ => run.states(meter),
                    })?,
                };
                Ok(vec![Block {
                    labels,
                    body: Body::Grid { j, inner: query.at(), counts: counts.into() },
                }])
            }
            Part::Shell(j, ref system, ref plan) => {
                labels.extend(self.has_j().then_some(Cell::Label(j)));
                let mut table = plan.run(system, query, query.table(system), meter)?;
                if query.filter.total {
                    labels
                        .extend(table.totals().iter().map(|(_, total)| Cell::Count(total.clone())));
                    return Ok(vec![Block { labels, body: Body::Row }]);
                }
                let blocks = table.reshape(Vec::new());
                Ok(blocks
                    .map(|block| Block { labels: [&labels[..], &block.labels].concat(), ..block })
                    .collect())
            }
        }
    }

    fn check_shells(&self, shells: u128) -> Result<()> {
        if shells > limits::SWEEP {
            let (limit, n) = (limits::SWEEP, limits::FORMULA_N);
            let error = too_large!(
                "the sweep is too large: it counts {shells} shells one by one, and the limit is {limit}. \
             One value or the totals go further in j, for N up to {n}"
            );
            let axis = if self.quantity == Quantity::Levels { J } else { M };
            return Err(error
                .advising(&[Remedy::Give(axis, "one value"), Remedy::Give(TOTAL, "the totals")]));
        }
        Ok(())
    }
}
