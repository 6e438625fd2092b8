//! Counts the CSFs of each run or layer, and makes their table.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::by_configuration;
use super::checked::{CheckedCsfs, NamedExpansion};
use super::expansion::{Block, total};
use super::files::Operands;
use super::interacting::Kept;
use super::layout::{empty_table, is_wanted, term_cells};
use super::plan::{CsfsPlan, LsPlan};
use super::question::Csfs;
use crate::polynomial::Quantity;
use crate::table::Quantum;
use crate::{Cell, ErrorKind, Message, Result, Table, Total};

/// What is said of one expansion beside its rows.
struct Summary {
    total: BigUint,
    /// The total before the reduction, if there is one.
    before: Option<BigUint>,
    remarks: Vec<Message>,
}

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
        match self.count_checked(&checked) {
            // The lists that a script generates are worth having without those that it reduces.
            Err(error) if script_reduces && error.kind() == ErrorKind::Limit => {
                self.count_checked(&CheckedCsfs::new(self, Some(error.message()))?)
            }
            outcome => outcome,
        }
    }

    fn count_checked(&self, checked: &CheckedCsfs) -> Result<Table> {
        let mut table = empty_table(self, checked)?;
        if self.by_configuration {
            return by_configuration::count(self, checked, table);
        }
        let summaries = match checked.is_ls {
            true => self.push_terms(checked, &mut table)?,
            false => self.push_levels(checked, &mut table)?,
        };
        self.summarise(checked, summaries, &mut table);
        // The lists have kept to the range of J, which only the totals name.
        let range = self.filter.span(Quantum::J).filter(|_| self.filter.total);
        Ok(table.filtered(&self.filter.with(Quantum::J, range)))
    }

    /// Adds the rows of a count in jj coupling.
    fn push_levels(&self, checked: &CheckedCsfs, table: &mut Table) -> Result<Vec<Summary>> {
        let plan = CsfsPlan::new(checked)?;
        let (meter, mut summaries) = (self.control.meter(plan.cost), Vec::new());
        for (index, own) in checked.expansions.iter().enumerate() {
            let (mut blocks, front) = (plan.folds[index].run(&meter)?, front(index, own));
            let total = total(&blocks);
            let departure =
                plan.comparisons[index].note(&total, &meter)?.map(|note| match own.reduction {
                    Some(_) => note + ". The reduction is counted from the whole expansion",
                    None => note,
                });
            let mut remarks = Vec::from_iter(departure.map(Message::from));
            remarks.extend(plan.reductions.warnings[index].iter().cloned());
            for block in &mut blocks {
                block.span = block.span.clipped(block.states.max(), &mut remarks);
            }
            if let Some(reduction) = &plan.reductions.plans[index] {
                let kept = self.push_kept(&front, &blocks, &reduction.run(&meter)?, table);
                summaries.push(Summary { total: kept, before: Some(total), remarks });
                continue;
            }
            for Block { parity, span, states } in blocks {
                let labels = front.iter().cloned().chain([Cell::Parity(parity)]).collect();
                table.push_ladder(labels, span, states, &[Quantity::Levels]);
            }
            summaries.push(Summary { total, before: None, remarks });
        }
        Ok(summaries)
    }

    /// Adds the rows of a reduced list, and returns their sum. A script has the sizes before the
    /// reduction in rows of their own, and its multireference may have J that the large list lacks.
    fn push_kept(&self, front: &[Cell], all: &[Block], kept: &Kept, table: &mut Table) -> BigUint {
        let mut rows = BTreeMap::<_, [BigUint; 2]>::new();
        for Block { parity, span, states } in all {
            rows.extend(span.values().map(|j| ((*parity, j), [BigUint::ZERO, states.levels(j)])));
        }
        kept.by_block().into_iter().for_each(|(at, count)| rows.entry(at).or_default()[0] = count);
        let total = rows.values().map(|[kept, _]| kept).sum();
        for ((parity, j), counts) in rows {
            let labels = front.iter().cloned().chain([Cell::Parity(parity), Cell::Label(j)]);
            let counts = counts.into_iter().take(table.sums.len()).map(Cell::Count);
            table.push_row(labels.chain(counts).collect());
        }
        total
    }

    /// Adds the rows of a count in LS coupling.
    fn push_terms(&self, checked: &CheckedCsfs, table: &mut Table) -> Result<Vec<Summary>> {
        let plan = LsPlan::new(checked)?;
        let found = plan.folds.run(&self.control.meter(plan.folds.cost))?;
        let mut summaries = Vec::new();
        for (index, own) in checked.expansions.iter().enumerate() {
            let mut total = BigUint::ZERO;
            for &(parity, number) in &plan.numbers[index] {
                for term in found[number].iter().filter(|term| is_wanted(term, &self.filter)) {
                    total += &term.count;
                    let labels = [front(index, own), vec![Cell::Parity(parity)], term_cells(term)];
                    table.push_row(
                        [&labels.concat()[..], &[Cell::Count(term.count.clone())]].concat(),
                    );
                }
            }
            summaries.push(Summary { total, before: None, remarks: Vec::new() });
        }
        Ok(summaries)
    }

    /// Adds the notes, and the totals of one expansion or a line for each of several.
    fn summarise(&self, checked: &CheckedCsfs, summaries: Vec<Summary>, table: &mut Table) {
        let (is_layered, mut lines, mut said) = (self.layers.len() > 1, Vec::new(), Vec::new());
        for (own, Summary { total, before, remarks }) in checked.expansions.iter().zip(summaries) {
            for note in own.notes.iter().cloned().chain(remarks) {
                // Layers share their references, so a note on those is given once.
                if !said.contains(&note) {
                    said.extend(is_layered.then(|| note.clone()));
                    table.note(own.label.iter().fold(note, |note, label| note.within(label)));
                }
            }
            let Some(label) = &own.label else {
                let before = before.map(|before| (Total::Before, before));
                table.set_totals([(Total::Csfs, total)].into_iter().chain(before));
                continue;
            };
            let of = before.map(|before| format!(" kept of {before}")).unwrap_or_default();
            let origin = match own.operands.zip(own.reduction.as_ref()) {
                _ if is_layered => String::new(),
                Some((Operands { list, multireference, .. }, how)) => format!(
                    " in run {}, against run {} ({}, {} order)",
                    list + 1,
                    multireference + 1,
                    how.hamiltonian.title(),
                    how.order
                ),
                None => format!(" from {}", own.heading(&[])),
            };
            lines.push(format!("{label}: {total} CSFs{of}{origin}"));
        }
        let field = if is_layered { "layers" } else { "runs" };
        table.about.extend((!lines.is_empty()).then(|| (field, Cell::Text(lines.join("\n")))));
    }
}

/// The cells that tell one of several expansions from the others.
fn front(index: usize, own: &NamedExpansion) -> Vec<Cell> {
    let cells = [Cell::whole(index as u64 + 1), Cell::Text(own.name.clone())];
    cells.into_iter().filter(|_| own.label.is_some()).collect()
}
