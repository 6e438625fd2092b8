//! Splits the CSFs of one expansion by nl configuration.
//!
//! `levels/` lists the configurations with their levels, which is all that a plain expansion needs.
//! The CSFs that are kept of each, and its LS terms, are counted once for all configurations that are
//! alike, and are then looked up.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::checked::CheckedCsfs;
use super::expansion::Expansion;
use super::layout::{is_wanted, term_cells};
use super::plan::Reductions;
use super::question::Csfs;
use super::terms::{OpenShells, TermFolds, open_shells, with_subshell};
use crate::filling::Budget;
use crate::levels::Breakdown;
use crate::polynomial::Quantity;
use crate::table::Quantum;
use crate::work::setting::BY_CONFIGURATION;
use crate::work::{Cost, Meter, Remedy};
use crate::{Cell, HalfInt, Parity, Result, Span, Table};

/// The labels of a row after its parity, and its counts.
type Row = (Vec<Cell>, Vec<BigUint>);

/// Fills the empty table of a question that has one expansion.
pub fn count(asked: &Csfs, checked: &CheckedCsfs, mut table: Table) -> Result<Table> {
    let only = &checked.expansions[0];
    only.notes.iter().for_each(|note| table.note(note.clone()));
    let parities: Vec<_> =
        Parity::BOTH.into_iter().filter(|&parity| asked.filter.keeps(parity)).collect();
    let breakdown = only.expansion.breakdown(&parities, &mut Budget::new())?;
    if checked.is_ls {
        return count_terms(asked, &only.expansion, &parities, breakdown, table);
    }
    let mut reductions = Reductions::new(checked, Cost::default())?;
    let Some(plan) = &reductions.plans[0] else {
        return breakdown.fill(table, Quantity::Levels, &asked.filter, &asked.control);
    };
    table.notes.append(&mut reductions.warnings[0]);
    let top = HalfInt(breakdown.top as i128);
    // Each range is cut quietly below, so the note on a long one is made here.
    if let Some(span) = asked.filter.span(Quantum::J) {
        span.clipped(top, &mut table.notes);
    }
    let rows = only.expansion.segments()?.into_iter().map(|(span, _)| match span {
        Some(span) => span.clipped(top, &mut Vec::new()).len() as f64,
        None => breakdown.top / 2.0 + 1.0,
    });
    let rows = breakdown.configurations * rows.fold(0.0, f64::max);
    let meter = checked_meter(asked, &breakdown, reductions.cost, rows)?;
    let (kept, mut filled) = (plan.run(&meter)?, Filled::new(asked, table));
    for own in breakdown.listed(&meter)? {
        let mut rows = Vec::new();
        for (span, states) in &own.states {
            let all = Span { lo: states.min(), hi: states.max() };
            let js = span.map_or(all, |span| span.clipped(top, &mut Vec::new())).values();
            let counts = |j| vec![kept.of(&own.occupations, own.parity, j), states.levels(j)];
            rows.extend(js.map(|j| (vec![Cell::Label(j)], counts(j))));
        }
        filled.push(own.name, own.parity, rows, &meter)?;
    }
    Ok(filled.finish())
}

fn count_terms(
    asked: &Csfs,
    expansion: &Expansion,
    parities: &[Parity],
    breakdown: Breakdown,
    table: Table,
) -> Result<Table> {
    let (mut folds, mut budget) = (TermFolds::default(), Budget::new());
    let (mut numbers, mut rows) = (BTreeMap::new(), 0.0);
    let lists = Vec::from_iter(0..expansion.lists.len());
    let spans = [Quantum::L, Quantum::S].map(|quantum| asked.filter.span(quantum));
    for &parity in parities {
        let graph = expansion.graph(&lists, parity, None, &mut budget)?;
        for (open, copies) in open_shells(&graph, parity, &mut budget)? {
            let (number, values) = folds.push_one(&open, &mut budget)?;
            let kept = |(span, all): (&Option<Span>, f64)| {
                span.map_or(all, |own| all.min(own.len() as f64))
            };
            rows += copies * spans.iter().zip(values).map(kept).product::<f64>();
            numbers.insert(open, number);
        }
    }
    let meter = checked_meter(asked, &breakdown, folds.cost, rows)?;
    let (found, mut filled) = (folds.run(&meter)?, Filled::new(asked, table));
    for own in breakdown.listed(&meter)? {
        let open = own.occupations.into_iter().fold(OpenShells::new(), with_subshell);
        let terms = found[numbers[&open]].iter().filter(|term| is_wanted(term, &asked.filter));
        let rows = terms.map(|term| (term_cells(term), vec![term.count.clone()]));
        filled.push(own.name, own.parity, rows.collect(), &meter)?;
    }
    Ok(filled.finish())
}

/// Starts the work of listing the configurations, of a `count` and of so many rows, or refuses it.
fn checked_meter<'a>(
    asked: &'a Csfs,
    all: &Breakdown,
    count: Cost,
    rows: f64,
) -> Result<Meter<'a>> {
    let what = "this count by configuration";
    let shown = if asked.filter.total { all.configurations } else { rows };
    let table = Cost { bytes: Cost::rows(shown, 2.0).bytes, ..Cost::rows(rows, 2.0) };
    let cost = all.cost + count + table;
    cost.ensure_fits(what, &[Remedy::LeaveOut(BY_CONFIGURATION)])?;
    asked.control.check_rows(shown as u128, what)?;
    Ok(asked.control.meter(cost))
}

/// A table that takes one configuration after another, as its rows or as their sum.
struct Filled<'a> {
    asked: &'a Csfs,
    table: Table,
    totals: Vec<BigUint>,
}

impl<'a> Filled<'a> {
    fn new(asked: &'a Csfs, mut table: Table) -> Filled<'a> {
        if asked.filter.total {
            let totals = table.sums.iter().map(|(total, _)| total.column());
            drop(table.reshape(table.layout()[..2].iter().cloned().chain(totals).collect()));
        }
        Filled { asked, totals: vec![BigUint::ZERO; table.sums.len()], table }
    }

    fn push(
        &mut self,
        name: String,
        parity: Parity,
        mut rows: Vec<Row>,
        meter: &Meter,
    ) -> Result<()> {
        meter.tick(Cost::rows(rows.len() as f64, 2.0).nanos)?;
        let sum = |column: usize| rows.iter().map(|row| &row.1[column]).sum();
        let sums: Vec<BigUint> = (0..self.totals.len()).map(sum).collect();
        self.totals.iter_mut().zip(&sums).for_each(|(total, sum)| *total += sum);
        if self.asked.filter.total && !rows.is_empty() {
            rows = vec![(Vec::new(), sums)];
        }
        for (labels, counts) in rows {
            let front = [Cell::Text(name.clone()), Cell::Parity(parity)].into_iter();
            self.table
                .push_row(front.chain(labels).chain(counts.into_iter().map(Cell::Count)).collect());
        }
        Ok(())
    }

    fn finish(mut self) -> Table {
        let names = self.table.sums.iter().map(|(total, _)| *total);
        self.table.set_totals(names.zip(self.totals));
        self.table
    }
}
