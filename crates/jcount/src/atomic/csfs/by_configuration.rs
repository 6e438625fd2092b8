//! Splits the CSFs of one expansion by nl configuration.
//!
//! `levels/` lists the configurations with their levels, which is all that a plain expansion needs.
//! The CSFs that are kept of each, and its LS terms, are counted once for all configurations that are
//! alike, and are then looked up.

use std::collections::BTreeMap;

use super::checked::CheckedCsfs;
use super::expansion::Expansion;
use super::layout::term_cells;
use super::plan::Reductions;
use super::question::Csfs;
use super::terms::{OpenShells, TermFolds, open_shells, with_subshell};
use crate::filling::Budget;
use crate::levels::{Breakdown, ListedConfiguration};
use crate::polynomial::Quantity;
use crate::table::{Draft, Quantum, Remarks};
use crate::work::setting::BY_CONFIGURATION;
use crate::work::{Cost, Meter, Remedy};
use crate::{Cell, HalfInt, Parity, Result, Span};

/// Fills the empty table of a question that has one expansion.
pub fn count(asked: &Csfs, checked: &CheckedCsfs, draft: &mut Draft) -> Result<()> {
    let only = &checked.expansions[0];
    draft.remarks.notes(&only.notes);
    let parities: Vec<_> =
        Parity::BOTH.into_iter().filter(|&parity| asked.filter.keeps(parity)).collect();
    let breakdown = only.expansion.breakdown(&parities, &mut Budget::new())?;
    if checked.is_ls {
        return count_terms(asked, &only.expansion, &parities, breakdown, draft);
    }
    let reductions = Reductions::new(checked, Cost::default())?;
    let Some(plan) = &reductions.plans[0] else {
        return breakdown.fill(draft, Quantity::Levels, &asked.control);
    };
    draft.remarks.notes(&reductions.warnings[0]);
    let top = HalfInt(breakdown.top as i128);
    // Each range is cut quietly below, so the note on a long one is made here.
    draft.asked(Quantum::J, top);
    let cut = |span| Remarks::default().cut(span, top);
    let rows = only.expansion.segments()?.into_iter().map(|(span, _)| match span {
        Some(span) => cut(span).len() as f64,
        None => breakdown.top / 2.0 + 1.0,
    });
    let rows = breakdown.configurations * rows.fold(0.0, f64::max);
    let meter = checked_meter(asked, &breakdown, reductions.cost, rows)?;
    let kept = plan.run(&meter)?;
    for listed in breakdown.listed(&meter)? {
        for (span, states) in &listed.states {
            let span = span.map_or(Quantity::Levels.up_to(states.max()), cut);
            for j in span.values() {
                let counts = [kept.of(&listed.occupations, listed.parity, j), states.levels(j)];
                push(draft, &listed, [&[Cell::Label(j)], &counts.map(Cell::Count)[..]].concat());
            }
            meter.tick(Cost::rows(span.len() as f64, 2.0).nanos)?;
        }
    }
    Ok(())
}

/// Adds a row of one configuration.
fn push(draft: &mut Draft, listed: &ListedConfiguration, cells: Vec<Cell>) {
    let front = [Cell::Text(listed.name.clone()), Cell::Parity(listed.parity)];
    draft.push_row(front.into_iter().chain(cells).collect());
}

fn count_terms(
    asked: &Csfs,
    expansion: &Expansion,
    parities: &[Parity],
    breakdown: Breakdown,
    draft: &mut Draft,
) -> Result<()> {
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
    // Many configurations share their terms, so those that are not asked for are dropped once.
    let mut found = folds.run(&meter)?;
    let is_in = |span: Option<Span>, value| span.is_none_or(|span| span.contains(value));
    for terms in &mut found {
        terms.retain(|term| is_in(spans[0], term.l) && is_in(spans[1], term.s));
    }
    for listed in breakdown.listed(&meter)? {
        let open = listed.occupations.iter().copied().fold(OpenShells::new(), with_subshell);
        let terms = &found[numbers[&open]];
        terms.iter().for_each(|term| push(draft, &listed, term_cells(term)));
        meter.tick(Cost::rows(terms.len() as f64, 2.0).nanos)?;
    }
    Ok(())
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
