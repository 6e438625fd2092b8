//! Runs the rules, and makes the table of their comparisons.

use super::checked::CheckedVerify;
use super::comparisons::{Comparison, Context};
use super::plan::{VerifyPlan, nanos};
use super::question::Verify;
use super::rules::Work;
use crate::table::Draft;
use crate::{Cell, Column, Content, Control, HalfInt, Result, Table};

/// What [`Verify::run`] found.
#[derive(Clone, Debug)]
pub struct Verification {
    table: Table,
    holds: bool,
}

impl Verification {
    /// Whether every comparison held.
    pub fn holds(&self) -> bool {
        self.holds
    }

    /// The comparisons: `rule`, `j`, `J`, `left`, `right` and `holds`, with `N`, `M` and `L` where a rule has them.
    pub fn table(&self) -> &Table {
        &self.table
    }
}

impl Verify {
    /// Computes both sides of each rule.
    pub fn run(&self) -> Result<Verification> {
        run(&CheckedVerify::new(self)?, &self.control)
    }
}

/// What one rule found.
#[derive(Default)]
struct Findings {
    /// How many comparisons it made.
    made: usize,
    /// Those that are shown, each with its doubled j.
    shown: Vec<(i64, Comparison)>,
}

impl Findings {
    /// Keeps only the comparison that stands for all: the first that fails, or else the one with the
    /// largest left side.
    fn summarise(&mut self) {
        let better = |best: (i64, Comparison), next: (i64, Comparison)| {
            if best.1.holds && (!next.1.holds || next.1.left >= best.1.left) { next } else { best }
        };
        self.shown = self.shown.drain(..).reduce(better).into_iter().collect();
    }
}

fn run(checked: &CheckedVerify, control: &Control) -> Result<Verification> {
    let plan = VerifyPlan::new(checked)?;
    let meter = &control.meter(plan.cost);
    // The largest j take longest, so they start first.
    let by_shell = meter.map(plan.shells.into_iter().rev(), |(j, indices)| {
        let context = Context::new(j, meter);
        let run_rule = |index: usize| {
            let rule = checked.rules[index];
            // The sums of symbols and the traces report their own progress.
            let counted = if rule.work == Work::Recurrence { rule.work } else { Work::Counts };
            meter.tick(nanos(counted, j))?;
            let shown: Vec<_> = (rule.compare)(&context)?.into_iter().map(|own| (j, own)).collect();
            let mut findings = Findings { made: shown.len(), shown };
            if checked.is_summary {
                findings.summarise();
            }
            Ok((index, findings))
        };
        indices.into_iter().map(run_rule).collect::<Result<Vec<_>>>()
    })?;
    let mut by_rule: Vec<Findings> = checked.rules.iter().map(|_| Findings::default()).collect();
    for (index, findings) in by_shell.into_iter().rev().flatten() {
        by_rule[index].made += findings.made;
        by_rule[index].shown.extend(findings.shown);
    }
    Ok(tabulate(checked, by_rule))
}

fn tabulate(checked: &CheckedVerify, by_rule: Vec<Findings>) -> Verification {
    let any = |test: fn(&Comparison) -> bool| {
        by_rule.iter().flat_map(|own| &own.shown).any(|own| test(&own.1))
    };
    let (holds, is_summary) = (!any(|own| !own.holds), checked.is_summary);
    // Each column, and whether this table has it.
    let columns = [
        ("rule", Content::Text, true),
        ("equation", Content::Text, is_summary),
        ("range", Content::Text, is_summary),
        ("checks", Content::Count, is_summary),
        ("j", Content::Momentum, true),
        ("N", Content::Whole, any(|own| own.n.is_some())),
        ("M", Content::Momentum, any(|own| own.m.is_some())),
        ("J", Content::Momentum, true),
        ("L", Content::Momentum, !is_summary && any(|own| own.l.is_some())),
        ("left", Content::Fraction, true),
        ("right", Content::Fraction, true),
        ("holds", Content::Text, true),
    ];
    let names: Vec<_> = checked.rules.iter().map(|rule| rule.name).collect();
    let title = if is_summary {
        "Poirier and Pain, Phys. Rev. C 104, 064324".into()
    } else {
        names.join(" ")
    };
    let layout = columns.iter().filter(|own| own.2).map(|own| Column::detail(own.0, own.1));
    let mut table = Draft::listing(title, layout.collect());
    let label = |twice: Option<i64>| {
        twice.map_or(Cell::Empty, |twice| Cell::Label(HalfInt::from_twice(twice)))
    };
    for (rule, mut findings) in checked.rules.iter().zip(by_rule) {
        if is_summary {
            findings.summarise();
        }
        let equations =
            if rule.equations.is_empty() { "any N".into() } else { rule.equations.join(", ") };
        for (j, own) in findings.shown {
            let texts = [rule.name.into(), equations.clone(), checked.span(rule).to_string()]
                .map(Cell::Text);
            let cells = (texts.into_iter().chain([Cell::Count(findings.made.into())]))
                .chain([Some(j), own.n.map(|n| 2 * n), own.m, own.total, own.l].map(label))
                .chain([
                    Cell::fraction(own.left),
                    Cell::fraction(own.right),
                    Cell::Bool(own.holds),
                ]);
            table.push_row(
                cells.zip(&columns).filter_map(|(cell, column)| column.2.then_some(cell)).collect(),
            );
        }
    }
    Verification { table: table.finish(), holds }
}

#[cfg(test)]
mod tests {
    use super::super::rules::{Domain, RULES, Rule};
    use super::*;
    use crate::polynomial::Quantity::Levels;

    #[test]
    fn a_falsified_identity_fails_and_its_row_shows_where() {
        // Q(j, j^3) as the paper misprints it, which is first wrong at j = 3/2.
        let compare =
            |c: &Context| c.piecewise(Levels, 3, 0..=0, |j, _| (j, ((j * 2 + 1) / 6).floor()));
        let (domain, work) = (Domain::HalfIntegerJ, Work::Counts);
        let misprint = Rule { name: "misprint", equations: &[], domain, work, compare };
        let checked =
            CheckedVerify { rules: vec![&RULES[8], &misprint], is_summary: true, j: None };
        let done = run(&checked, &Control::new()).unwrap();
        assert!(!done.holds());
        let rows: Vec<Vec<_>> =
            done.table().rows().map(|row| row.iter().map(Cell::to_string).collect()).collect();
        assert_eq!(rows[0][9], "true");
        assert_eq!(rows[1][4..], ["3/2", "3", "3/2", "1", "0", "false"]);
    }
}
