//! The levels or states of one shell after another, over a range of j or of N.
//!
//! Each shell is usually planned and counted as a question of its own. Where a long range of j is
//! asked only for some J or for totals, the closed form for that N is derived once instead, and then
//! evaluated at each j.

use super::checked::{CheckedQuery, Extra, Settings};
use super::plan::QueryPlan;
use crate::filling::Budget;
use crate::formula::Derived;
use crate::polynomial::{Counts, Quantity};
use crate::shell::ShellRun;
use crate::system::System;
use crate::table::{Block, Body, Draft, Head, Quantum, Remarks, Stack, Sums};
use crate::work::setting::{J, M, TOTAL};
use crate::work::{Cost, Meter, Price, Remedy, invalid, limits, too_large};
use crate::{
    Cell, Column, Content, Control, Filter, HalfInt, Kind, Method, Result, Role, Span, Statistics,
    Table, Total,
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

const SHORTER: &[Remedy] = &[Remedy::Other("take a shorter range, or fewer particles")];

/// Some shells of one N: a run of j that a closed form serves, or one shell with its own plan.
#[expect(clippy::large_enum_variant, reason = "a long sweep is all of the larger kind")]
enum Part {
    Run(Span, ShellRun),
    Shell(System, QueryPlan),
}

impl Sweep {
    /// Asks for Q(J) of each shell. j goes in whole steps.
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
    pub fn states(j: impl Into<Span>, n: impl Into<Span>, statistics: Statistics) -> Sweep {
        Sweep { quantity: Quantity::States, ..Sweep::levels(j, n, statistics) }
    }

    /// Keeps some of the rows, or gives a row of totals for each shell.
    pub fn filter(mut self, filter: Filter) -> Sweep {
        self.settings.filter = self.settings.filter.and(filter);
        self
    }

    /// Splits the levels of each shell by seniority.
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
    pub fn moments(mut self) -> Sweep {
        self.settings.moments = true;
        self
    }

    /// Picks the algorithm.
    pub fn method(mut self, method: Method) -> Sweep {
        self.settings.method = method;
        self
    }

    /// Sets the threads and the progress callback.
    pub fn control(self, control: Control) -> Sweep {
        Sweep { control, ..self }
    }

    /// Counts. The columns of one shell follow `N` and `j`, each of which is there if it is a range.
    pub fn count(&self) -> Result<Table> {
        self.j.require_values("j").and(self.n.require_values("N"))?;
        let mut query = CheckedQuery::new(self.quantity, self.settings)?;
        let head = self.head(&query);
        let sums = head.sums;
        let mut draft = Draft::new(head, &query.filter, &self.control)?;
        let ranges = self.ranges(query.at(), &mut draft.remarks)?;
        let tops = ranges.iter().map(|&(n, j)| self.run(n, j.hi.into()).top());
        if let Some(top) = tops.max().filter(|_| query.extra != Extra::Missing) {
            let quantum = Quantum::of(query.quantity);
            query.filter = query.filter.with(quantum, draft.asked(quantum, HalfInt(top as i128)));
        }
        let name = format!("the sweep of j = {} and N = {}", self.j, self.n);
        let stack = self.plan(&name, &ranges, &query)?;
        let meter = self.control.meter(stack.checked_cost(&self.control)?);
        stack.fill(&mut draft, &meter, &|part, rows| match part {
            &Part::Run(j, run) => {
                let counts = closed_forms(run, &query, sums, &meter)?.into();
                let body = Body::Grid { j, inner: query.at(), counts };
                rows.push(Block { labels: Vec::new(), body });
                Ok(())
            }
            Part::Shell(system, plan) => {
                rows.list_even_if_empty();
                plan.run(system, &query, rows, &meter)
            }
        })?;
        Ok(draft.finish())
    }

    fn has_n(&self) -> bool {
        self.n.lo < self.n.hi
    }

    fn has_j(&self) -> bool {
        self.j.lo < self.j.hi || !self.has_n()
    }

    /// With a range of J or the totals, a plot runs along the sweep.
    fn head(&self, query: &CheckedQuery) -> Head {
        let bosons = self.statistics == Statistics::Bosons;
        // This is the field `system` of the answer, which programs read.
        let system =
            format!("-j {} -N {}{}", self.j, self.n, if bosons { " --bosons" } else { "" });
        let mut head = query.head(system, false);
        let along = (query.filter.total || query.at().is_some()) && !query.is_listing();
        if let Some(at) = query.at().filter(|_| along) {
            let axis = usize::from(query.extra == Extra::Seniority);
            head.columns[axis] = Column::axis_over(query.quantity, at);
        }
        let role = |is_axis| if is_axis { Role::Axis } else { Role::Label };
        let n =
            self.has_n().then(|| Column::new("N", role(along && !self.has_j()), Content::Whole));
        let j = self.has_j().then(|| Column::new("j", role(along), Content::Momentum));
        let shell = if self.has_j() { "*j*".into() } else { format!("({})", self.j) };
        let power = if self.has_n() { "N".into() } else { self.n.to_string() };
        let title = [format!("{shell}^{{{power}}}{}", if bosons { " bosons" } else { "" })];
        let kind = if along { Kind::Sweep } else { head.kind };
        head.stacked(kind, n.into_iter().chain(j).collect())
            .titled([&title[..], &query.filter.markup()].concat().join(", "))
    }

    /// Each N that has shells to count, with their j.
    fn ranges(&self, at: Option<Span>, remarks: &mut Remarks) -> Result<Vec<(u64, Span)>> {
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
            remarks.note(format!("an {which} N has no such {label}, and is passed over"));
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

    /// Plans each shell, or each run of j that a closed form serves.
    fn plan<'a>(
        &self,
        name: &'a str,
        ranges: &[(u64, Span)],
        query: &CheckedQuery,
    ) -> Result<Stack<'a, Part>> {
        let (at, total) = (query.at(), query.filter.total);
        let per_shell = if total || query.is_listing() { 1 } else { at.map_or(1, Span::len) };
        let fewest = ranges
            .iter()
            .fold(0u128, |rows, (_, j)| rows.saturating_add(j.len().saturating_mul(per_shell)));
        self.control.check_rows(fewest, name)?;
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
        let (mut stack, mut budget) = (Stack::new(name, SHORTER), Budget::new());
        let stored = if query.extra == Extra::Missing { 1 } else { at.map_or(1, Span::len) };
        for range @ &(n, j) in ranges {
            let front = Vec::from_iter(self.has_n().then(|| Cell::whole(n)));
            if is_run(range) {
                let run = self.run(n, j);
                let price = Price::held(run.cost(if total { 2.0 } else { per_shell as f64 }));
                stack.add(front, price.with_rows(j.len() * per_shell), Part::Run(j, run))?;
                continue;
            }
            for spin in j.values() {
                let system = System::shell(spin, n, self.statistics)?;
                let plan = QueryPlan::new(&system, query, None, &mut budget)?;
                let price = Price::held(plan.cost + Cost::rows(stored as f64 + 2.0, 1.0));
                let price = price.with_rows(if total { 1 } else { plan.rows });
                let labels = front.iter().cloned().chain(self.has_j().then_some(Cell::Label(spin)));
                stack.add(labels.collect(), price, Part::Shell(system, plan))?;
            }
        }
        Ok(stack)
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

/// The counts of a run of j, for each J or M that is asked for, or else for each total.
fn closed_forms(
    run: ShellRun,
    query: &CheckedQuery,
    sums: Sums,
    meter: &Meter,
) -> Result<Vec<Counts>> {
    let form = |quantity| Derived::new(run.n, quantity, meter);
    if let Some(at) = query.at() {
        let form = form(query.quantity)?;
        return meter.map(at.values(), |at| run.values(&form, at, meter));
    }
    let lowest_m = HalfInt(i128::from(run.n % 2 * (run.first_m % 2)));
    meter.map(sums, |(total, _)| match total {
        Total::Levels => run.values(&form(Quantity::States)?, lowest_m, meter),
        _ => run.states(meter),
    })
}
