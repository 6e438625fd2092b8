//! Runs the identities and tabulates both sides.

use std::collections::BTreeMap;

use super::rule::{At, Check, Context, Domain, Rule};
use super::{counting, pair_rules, piecewise, sum_rules};
use crate::work::{Cost, invalid, limits, too_large};
use crate::{Cell, Column, Content, Control, HalfInt, Kind, Result, Span, Table, text};

/// A check of the paper's identities in exact arithmetic.
///
/// With no rule named it runs them all, and gives a row for each: the first comparison that fails,
/// or else the one with the largest left side. With rules named it gives every comparison.
///
/// ```
/// let done = jcount::Verify::new().rule("ninej-total").j("9/2".parse()?).run()?;
/// assert!(done.holds());
/// let row: Vec<_> = done.table().rows().flatten().map(|cell| cell.to_string()).collect();
/// assert_eq!(row, ["ninej-total", "9/2", "", "42", "42", "true"]);
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Verify {
    names: Vec<String>,
    j: Option<Span>,
    control: Control,
}

/// What [`Verify::run`] found.
///
/// ```
/// assert!(jcount::Verify::new().rule("p4").run()?.holds());
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Verification {
    table: Table,
    holds: bool,
}

impl Verification {
    /// Whether every comparison held.
    ///
    /// ```
    /// assert!(jcount::Verify::new().rule("sixj").run()?.holds());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn holds(&self) -> bool {
        self.holds
    }

    /// The comparisons: `rule`, `j`, `J`, `left`, `right` and `holds`, with `N`, `M` and `L` where a rule has them.
    ///
    /// ```
    /// assert_eq!(jcount::Verify::new().rule("sixj-modular").run()?.table().len(), 13);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn table(&self) -> &Table {
        &self.table
    }
}

fn all_rules() -> impl Iterator<Item = &'static Rule> {
    counting::RULES
        .iter()
        .chain(piecewise::RULES)
        .chain(&sum_rules::RULES)
        .chain(&pair_rules::RULES)
}

impl Verify {
    /// Every rule, for half-integer j up to 199/2 for the counts, 25/2 for the sum rules and 11/2 for the traces.
    ///
    /// ```
    /// assert!(jcount::Verify::new().j("1/2..5/2".parse()?).run()?.holds());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn new() -> Verify {
        Verify::default()
    }

    /// Adds a rule by its name, such as `sixj`. An unknown name is an error that lists them all.
    ///
    /// ```
    /// let error = jcount::Verify::new().rule("tenj").run().unwrap_err();
    /// assert!(error.to_string().contains("ninej"));
    /// ```
    pub fn rule(mut self, name: &str) -> Verify {
        self.names.push(name.into());
        self
    }

    /// Checks these j, in steps of 1. The sum rules need half-integers.
    ///
    /// ```
    /// assert!(jcount::Verify::new().rule("sixj").j(4.into()).run().is_err());
    /// ```
    pub fn j(mut self, j: Span) -> Verify {
        self.j = Some(j);
        self
    }

    /// Sets the threads and the progress callback.
    ///
    /// ```
    /// let stop = jcount::Control::new().progress(|_| false);
    /// assert!(jcount::Verify::new().control(stop).run().is_err());
    /// ```
    pub fn control(mut self, control: Control) -> Verify {
        self.control = control;
        self
    }

    /// Computes both sides of each rule.
    ///
    /// ```
    /// assert_eq!(jcount::Verify::new().rule("qtot5").run()?.table().len(), 100);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn run(&self) -> Result<Verification> {
        let known: Vec<_> = all_rules().map(|rule| (rule.name, *rule)).collect();
        let mut rules: Vec<Rule> = Vec::new();
        for name in &self.names {
            let rule = text::choose(name, "an identity", &known)?;
            rules.extend(rules.iter().all(|other| other.name != rule.name).then_some(rule));
        }
        if rules.is_empty() {
            rules.extend(all_rules());
        }
        self.run_rules(&rules)
    }

    fn span(&self, rule: &Rule) -> Span {
        let last = if matches!(rule.kind, Domain::Recurrence | Domain::AnyJ | Domain::HalfJ) {
            199
        } else if rule.name.starts_with("trace") {
            11
        } else {
            25
        };
        self.j.unwrap_or(Span { lo: HalfInt(1), hi: HalfInt(last) })
    }

    /// The rules to run at each doubled j, and their cost.
    fn plan(&self, rules: &[Rule]) -> Result<(BTreeMap<i64, Vec<usize>>, Cost)> {
        if let Some(span) = self.j {
            span.lo.as_spin()?;
            span.hi
                .require_kind("j", span.lo.is_whole())
                .map_err(|_| invalid!("the range j = {span} must go in whole steps"))?;
            if let Some(rule) = rules.iter().find(|rule| {
                !matches!(rule.kind, Domain::Recurrence | Domain::AnyJ | Domain::Traces)
                    && span.lo.is_whole()
            }) {
                return Err(invalid!(
                    "{} holds for half-integer j only, and j = {} is an integer",
                    if self.names.is_empty() { "every sum rule" } else { rule.name },
                    span.lo
                ));
            }
            if span.hi.0 > 2 * limits::VERIFY_J {
                return Err(too_large!(
                    "j = {} is too large to verify: the limit is {}",
                    span.hi,
                    limits::VERIFY_J
                ));
            }
        }
        let (mut work, mut cost) = (BTreeMap::<i64, Vec<usize>>::new(), Cost::default());
        for (index, rule) in rules.iter().enumerate() {
            let shared = matches!(rule.kind, Domain::NineJ | Domain::DunlapJudd)
                && rules[..index].iter().any(|other| other.kind == rule.kind);
            let growth = if self.names.is_empty() { 0.0 } else { growth(rule)? };
            // A count that is compared once needs only its table.
            let is_single = growth == 0.0
                && !self.names.is_empty()
                && matches!(rule.kind, Domain::AnyJ | Domain::HalfJ);
            let share = if shared {
                0.0
            } else if is_single {
                0.02
            } else {
                1.0
            };
            for j in self.span(rule).values().map(|j| j.0 as i64) {
                work.entry(j).or_default().push(index);
                // These have a row for each L as well.
                let is_by_l =
                    ["trace-sixj", "trace-ninej"].contains(&rule.name) && !self.names.is_empty();
                let rows = 1.0 + growth * j as f64 + if is_by_l { (j * j) as f64 } else { 0.0 };
                cost = cost
                    + Cost { nanos: share * sum_rules::nanos(rule.kind, j), bytes: 700.0 * rows };
            }
        }
        cost.check("this check", "Name fewer rules, or give a smaller -j")?;
        Ok((work, cost))
    }

    fn run_rules(&self, rules: &[Rule]) -> Result<Verification> {
        let (work, cost) = self.plan(rules)?;
        let (meter, summary) = (&self.control.meter(cost), self.names.is_empty());
        let found = meter.map(work.into_iter().rev(), |(j, indices)| {
            let (tables, nine_j, dunlap_judd) = Default::default();
            let context = Context { j, meter, tables, nine_j, dunlap_judd };
            let run = |index: usize| {
                // The sum rules report their own progress.
                let kind = if rules[index].kind == Domain::Recurrence {
                    Domain::Recurrence
                } else {
                    Domain::AnyJ
                };
                meter.tick(sum_rules::nanos(kind, j))?;
                let checks = (rules[index].check)(&context)?;
                let made = checks.len();
                let checks = checks.into_iter().map(|check| (j, check));
                Ok((index, made, if summary { telling(checks) } else { checks.collect() }))
            };
            indices.into_iter().map(run).collect::<Result<Vec<_>>>()
        })?;
        let mut by_rule: Vec<(usize, Vec<(i64, Check)>)> =
            rules.iter().map(|_| (0, Vec::new())).collect();
        for (index, made, checks) in found.into_iter().rev().flatten() {
            by_rule[index].0 += made;
            by_rule[index].1.extend(checks);
        }
        let every = || by_rule.iter().flat_map(|(_, checks)| checks).map(|(_, check)| check);
        let holds = every().all(|check| check.holds);
        let (has_n, has_m) = (
            every().any(|check| check.n.is_some()),
            every().any(|check| matches!(check.at, At::M(_))),
        );
        let columns = [
            ("rule", Content::Text),
            ("equation", Content::Text),
            ("range", Content::Text),
            ("checks", Content::Count),
            ("j", Content::Momentum),
            ("N", Content::Whole),
            ("M", Content::Momentum),
            ("J", Content::Momentum),
            ("L", Content::Momentum),
            ("left", Content::Fraction),
            ("right", Content::Fraction),
            ("holds", Content::Text),
        ];
        let columns = columns.map(|(name, content)| Column::detail(name, content));
        let has_l = !summary && every().any(|check| matches!(check.at, At::Pair(..)));
        let shown =
            [true, summary, summary, summary, true, has_n, has_m, true, has_l, true, true, true];
        let title = if summary {
            "Poirier and Pain, Phys. Rev. C 104, 064324".into()
        } else {
            rules.iter().map(|rule| rule.name).collect::<Vec<_>>().join(" ")
        };
        let mut table = Table::new(title, Kind::Listing, pick(columns, shown));
        for (rule, (made, checks)) in rules.iter().zip(by_rule) {
            for (j, check) in if summary { telling(checks.into_iter()) } else { checks } {
                let label = |twice: i64| Cell::Label(HalfInt::from_twice(twice));
                let (m, total) = match check.at {
                    At::Shell => (Cell::Empty, Cell::Empty),
                    At::M(m) => (label(m), Cell::Empty),
                    At::J(total) | At::Pair(total, _) => (Cell::Empty, label(total)),
                };
                let l = if let At::Pair(_, l) = check.at { label(l) } else { Cell::Empty };
                let [name, equation, range] =
                    [rule.name.into(), rule.equation.into(), self.span(rule).to_string()]
                        .map(Cell::Text);
                let (n, made) =
                    (check.n.map_or(Cell::Empty, |n| label(2 * n)), Cell::Count(made.into()));
                let [left, right] = [check.left, check.right].map(Cell::fraction);
                table.push_row(pick(
                    [
                        name,
                        equation,
                        range,
                        made,
                        label(j),
                        n,
                        m,
                        total,
                        l,
                        left,
                        right,
                        Cell::Bool(check.holds),
                    ],
                    shown,
                ));
            }
        }
        Ok(Verification { table, holds })
    }
}

/// How many more comparisons a rule makes for each step of 2j, as two small shells show.
fn growth(rule: &Rule) -> Result<f64> {
    if matches!(rule.kind, Domain::Recurrence) {
        return Ok(14.0);
    }
    let control = Control::new();
    let meter = &control.meter(Cost::default());
    // The sum rules are costly, and grow evenly from the start.
    let small = if matches!(rule.kind, Domain::AnyJ | Domain::HalfJ) { 9 } else { 1 };
    let [few, more] = [small, small + 2].map(|j| {
        let (tables, nine_j, dunlap_judd) = Default::default();
        (rule.check)(&Context { j, meter, tables, nine_j, dunlap_judd }).map(|checks| checks.len())
    });
    Ok(more?.saturating_sub(few?) as f64 / 2.0)
}

fn pick<T, const N: usize>(all: [T; N], shown: [bool; N]) -> Vec<T> {
    all.into_iter().zip(shown).filter_map(|(item, shown)| shown.then_some(item)).collect()
}

/// The comparison that stands for all: the first that fails, or else the one with the largest count.
fn telling(checks: impl Iterator<Item = (i64, Check)>) -> Vec<(i64, Check)> {
    let better = |best: (i64, Check), next: (i64, Check)| {
        if best.1.holds && (!next.1.holds || next.1.left >= best.1.left) { next } else { best }
    };
    checks.reduce(better).into_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::super::rule::whole;
    use super::*;

    #[test]
    fn a_falsified_identity_fails_and_its_row_shows_where() {
        // Q(j, j^3) as the paper misprints it, which is first wrong at j = 3/2.
        let check = |c: &Context| {
            Ok(vec![Check::equal(At::J(c.j), whole(c.q(c.j, c.j, 3)?), whole((c.j + 1) / 6))])
        };
        let false_rule = Rule { name: "misprint", equation: "", kind: Domain::HalfJ, check };
        let done = Verify::new().run_rules(&[sum_rules::RULES[1], false_rule]).unwrap();
        assert!(!done.holds());
        let rows: Vec<Vec<_>> =
            done.table().rows().map(|row| row.iter().map(Cell::to_string).collect()).collect();
        assert_eq!(rows[0][8], "true");
        assert_eq!(rows[1][4..], ["3/2", "3/2", "1", "0", "false"]);
    }
}
