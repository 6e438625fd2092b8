//! Counts the CSFs of each run or layer, and makes their table.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::by_configuration;
use super::checked::{CheckedCsfs, NamedExpansion};
use super::expansion::{Block, total};
use super::files::Operands;
use super::interacting::Kept;
use super::layout::{draft, term_cells};
use super::plan::{CsfsPlan, LsPlan};
use super::question::Csfs;
use super::splits;
use crate::polynomial::Quantity;
use crate::table::Draft;
use crate::{Cell, ErrorKind, Message, Result, Table};

/// The rows and the notes of one expansion, with its size before any reduction.
type Counted = (Draft, Option<BigUint>);

impl Csfs {
    /// Counts. The columns are `parity`, `J` and `count`, and `total` is the sum of the rows.
    /// A script of several runs has the columns `run` and `name` in front, and no total.
    /// Several layers have `layer` and `active`.
    ///
    /// A [filter](Csfs::filter) on L or S counts in LS coupling. The columns are then `parity`, `S`,
    /// `L`, `term` and `count`, and zeros are left out.
    ///
    /// ```
    /// assert!(jcount::Csfs::new(["1s2", "1s2 2s1"], "3s", 1)?.count().is_err());
    /// let singlets = jcount::Filter::new().l(0).s(0);
    /// let table = jcount::Csfs::new(["1s2 2s2"], "4s,4p,4d", 4)?.filter(singlets).count()?;
    /// assert_eq!(table.total("total"), Some(&317u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let checked = CheckedCsfs::new(self, None)?;
        let script_reduces = checked.expansions.iter().any(|own| own.operands.is_some());
        let mut table = match self.count_checked(&checked) {
            // The lists that a script generates are worth having without those that it reduces.
            Err(error) if script_reduces && error.kind() == ErrorKind::Limit => {
                self.count_checked(&CheckedCsfs::new(self, Some(error.message()))?)
            }
            outcome => outcome,
        }?;
        splits::notes(self, &checked)?.into_iter().for_each(|note| table.note(note));
        Ok(table)
    }

    fn count_checked(&self, checked: &CheckedCsfs) -> Result<Table> {
        let mut draft = draft(self, checked)?;
        if self.by_configuration {
            by_configuration::count(self, checked, &mut draft)?;
        } else {
            let count = if checked.is_ls { Csfs::count_terms } else { Csfs::count_levels };
            self.join(checked, count(self, checked, &draft)?, &mut draft);
        }
        Ok(draft.finish())
    }

    /// Counts each expansion in jj coupling.
    fn count_levels(&self, checked: &CheckedCsfs, draft: &Draft) -> Result<Vec<Counted>> {
        let CsfsPlan { stack, comparisons, reductions } = CsfsPlan::new(checked, &self.control)?;
        let meter = self.control.meter(stack.checked_cost(&self.control)?);
        stack.count(draft, &meter, &|&(place, ref folds), part| {
            let (mut blocks, reduction) = (folds.run(&meter)?, &reductions.plans[place]);
            let total = total(&blocks, &self.filter);
            if let Some(mut note) = comparisons[place].note(&total, &self.filter, &meter)? {
                if reduction.is_some() {
                    note += ". The reduction is counted from the whole expansion";
                }
                part.remarks.note(note);
            }
            part.remarks.notes(&reductions.warnings[place]);
            blocks.retain(|block| self.filter.keeps(block.parity));
            for block in &mut blocks {
                block.span = part.remarks.cut(block.span, block.states.max());
            }
            if let Some(reduction) = reduction {
                self.push_kept(&blocks, &reduction.run(&meter)?, part);
                return Ok(Some(total));
            }
            for Block { parity, span, states } in blocks {
                part.push_ladder(
                    vec![Cell::Parity(parity)],
                    Some(span),
                    states,
                    &[Quantity::Levels],
                );
            }
            Ok(None)
        })
    }

    /// Adds the rows of a reduced list. A script has the sizes before the reduction in rows of their
    /// own, and its multireference may have J that the large list lacks.
    fn push_kept(&self, all: &[Block], kept: &Kept, part: &mut Draft) {
        let mut rows = BTreeMap::<_, [BigUint; 2]>::new();
        for Block { parity, span, states } in all {
            rows.extend(span.values().map(|j| ((*parity, j), [BigUint::ZERO, states.levels(j)])));
        }
        kept.by_block().into_iter().for_each(|(at, count)| rows.entry(at).or_default()[0] = count);
        for ((parity, j), [kept, before]) in rows {
            let mut row = vec![Cell::Parity(parity), Cell::Label(j), Cell::Count(kept)];
            row.extend(self.hamiltonian.map(|_| Cell::Count(before)));
            part.push_row(row);
        }
    }

    /// Counts each expansion in LS coupling.
    fn count_terms(&self, checked: &CheckedCsfs, draft: &Draft) -> Result<Vec<Counted>> {
        let LsPlan { folds, stack } = LsPlan::new(checked)?;
        let meter = self.control.meter(stack.checked_cost(&self.control)?);
        let found = folds.run(&meter)?;
        stack.count(draft, &meter, &|numbers, part| {
            for &(parity, number) in numbers {
                for term in &found[number] {
                    part.push_row([vec![Cell::Parity(parity)], term_cells(term)].concat());
                }
            }
            Ok(None)
        })
    }

    /// Puts the expansions into their table, with their notes. Several get a line each above the rows.
    fn join(&self, checked: &CheckedCsfs, all: Vec<Counted>, draft: &mut Draft) {
        let (is_layered, mut lines, mut said) = (self.layers.len() > 1, Vec::new(), Vec::new());
        for (named, (mut part, before)) in checked.expansions.iter().zip(all) {
            for note in named.notes.iter().cloned().chain(part.remarks.take_notes()) {
                // Layers share their references, so a note on those is given once.
                if !said.contains(&note) {
                    said.extend(is_layered.then(|| note.clone()));
                    draft.remarks.note(named.label.iter().fold(note, Message::within));
                }
            }
            if let Some(label) = &named.label {
                let of = before.map(|before| format!(" kept of {before}")).unwrap_or_default();
                let origin = if is_layered { String::new() } else { origin(named) };
                lines.push(format!("{label}: {} CSFs{of}{origin}", part.totals()[0]));
            }
            part.list_even_if_empty();
            draft.join(part);
        }
        if !lines.is_empty() {
            draft.remarks.text(if is_layered { "layers" } else { "runs" }, lines.join("\n"));
        }
    }
}

/// What a run of a script is made from.
fn origin(run: &NamedExpansion) -> String {
    match run.operands.zip(run.reduction.as_ref()) {
        Some((Operands { list, multireference, .. }, how)) => format!(
            " in run {}, against run {} ({}, {} order)",
            list + 1,
            multireference + 1,
            how.hamiltonian.title(),
            how.order
        ),
        None => format!(" from {}", run.heading(&[])),
    }
}
