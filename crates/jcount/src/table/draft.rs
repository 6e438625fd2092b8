//! The one way to make a [`Table`].
//!
//! [`Draft::new`] refuses, before anything is counted, a filter or a plot that the table cannot have.
//! Each row then meets the filter as it comes in, so a draft never holds a row that is not kept.
//! [`Draft::finish`] derives the totals from those rows. A field has no other way to set a total,
//! and so cannot take these steps in another order or leave one out.

use std::sync::Arc;

use num_bigint::BigUint;

use super::block::{Block, Body};
use super::cell::Cell;
use super::column::{Column, Quantum};
use super::filter::{Filter, Sieve};
use super::head::{Head, Kind, is_drawable};
use super::remarks::Remarks;
use super::rows::{Guide, Table};
use super::totals::Adder;
use crate::polynomial::{Projections, Quantity};
use crate::work::setting::{PLOT, TOTAL};
use crate::work::{Remedy, invalid};
use crate::{Control, HalfInt, Result, Span};

/// A table that is being filled, or the [part](Draft::part) of one that is about one system.
pub struct Draft {
    /// The fields above the rows, and the notes.
    pub remarks: Remarks,
    pub guides: Vec<Guide>,
    /// The head that the finished table will have.
    head: Head,
    sieve: Sieve,
    adder: Adder,
    /// The labels of the system that this part is about.
    front: Vec<Cell>,
    blocks: Vec<Block>,
    /// The totals of the rows that were added up as they came in, and are not in `blocks`.
    summed: Vec<BigUint>,
}

/// The fields below the totals that are no plain sums, from the rows that were kept.
pub type Derived<'a> = &'a dyn Fn(&Draft) -> Vec<(Column, BigUint)>;

impl Draft {
    pub fn new(head: Head, filter: &Filter, control: &Control) -> Result<Draft> {
        filter.check(&head)?;
        let draft = Draft::unchecked(head, filter);
        if control.is_for_plot() && draft.is_totals_alone() {
            let leave_one = " to draw: leave out one of the two";
            return Err(invalid!([TOTAL, " gives no rows for ", PLOT, "{leave_one}"]));
        }
        if control.is_for_plot() && !is_drawable(draft.head.kind, &draft.head.columns) {
            let error =
                invalid!(["this table is a listing, and has no counts for ", PLOT, " to draw"]);
            return Err(error.advising(&[Remedy::LeaveOut(PLOT)]));
        }
        Ok(draft)
    }

    /// A table that takes no filter and has no plot.
    pub fn listing(system: String, columns: Vec<Column>) -> Draft {
        Draft::unchecked(Head::new(system, Kind::Listing, columns), &Filter::new())
    }

    fn unchecked(mut head: Head, filter: &Filter) -> Draft {
        let sieve = Sieve::new(filter, &head.columns);
        let adder = Adder::new(head.sums, &head.columns);
        let mut remarks = std::mem::take(&mut head.remarks);
        if filter.picks_rows() {
            remarks.kept(&filter.markup().join(", ").replace('*', ""));
        }
        for column in &mut head.columns {
            column.kept = column.quantum.and_then(|quantum| filter.span(quantum)).or(column.kept);
        }
        if filter.total && head.itemised > 0 {
            head.itemise_totals();
        }
        let (guides, front, blocks, summed) = Default::default();
        Draft { remarks, guides, head, sieve, adder, front, blocks, summed }
    }

    /// An empty draft for the one of many systems that has these labels. It is filled as if that
    /// system had been asked for alone, on any thread, and is then [joined](Draft::join) to this one.
    pub fn part(&self, front: Vec<Cell>) -> Draft {
        let mut head = Head::new(String::new(), self.head.kind, Vec::new());
        head.itemised = self.head.itemised;
        let (remarks, guides, blocks, summed) = Default::default();
        Draft { remarks, guides, head, front, blocks, summed, ..*self }
    }

    /// Adds the rows of a [part](Draft::part). Its remarks are about one system, and are left out.
    pub fn join(&mut self, part: Draft) {
        self.add_to_totals(&part.summed);
        self.join_rows(part.blocks);
    }

    pub(super) fn join_rows(&mut self, rows: Vec<Block>) {
        self.blocks.extend(rows);
    }

    pub fn system(&self) -> &str {
        &self.head.system
    }

    pub fn kind(&self) -> Kind {
        self.head.kind
    }

    pub fn filter(&self) -> &Filter {
        &self.sieve.filter
    }

    pub fn has(&self, quantum: Quantum) -> bool {
        self.sieve.column_of(quantum).is_some()
    }

    /// The range of a label that is asked for. One that runs far past `max`, the largest value with
    /// any states, is cut, and a note says so.
    pub fn asked(&mut self, quantum: Quantum, max: HalfInt) -> Option<Span> {
        self.filter().span(quantum).map(|span| self.remarks.cut(span, max))
    }

    /// Says that a label was counted only within a range, so that no row outside it reads as 0.
    pub fn counted_within(&mut self, quantum: Quantum, span: Span) {
        let Some(column) = quantum.place(&self.head.columns) else { return };
        let kept = &mut self.head.columns[column].kept;
        let asked = kept.unwrap_or(span);
        *kept = Some(Span { lo: asked.lo.max(span.lo), hi: asked.hi.min(span.hi) });
    }

    /// Adds those of some rows that the filter keeps.
    pub fn push(&mut self, block: Block) {
        let Some(block) = self.sifted(block) else { return };
        // The grid of a sweep has been counted as totals already.
        if self.is_itemised() && !matches!(block.body, Body::Grid { .. }) {
            let sums = self.adder.add_up(&mut [&block].into_iter());
            self.add_sums(block.labels, sums);
        } else {
            self.blocks.push(block);
        }
    }

    pub fn push_row(&mut self, labels: Vec<Cell>) {
        self.push(Block { labels, body: Body::Row });
    }

    /// Adds a row for each value of `span`, or for every J or M that the states have. A row holds
    /// the labels, that value, and then the counts.
    pub fn push_ladder(
        &mut self,
        labels: Vec<Cell>,
        span: Option<Span>,
        of: Arc<Projections>,
        counts: &'static [Quantity],
    ) {
        let span = span.unwrap_or(counts[0].up_to(of.max()));
        self.push(Block { labels, body: Body::Ladder { span, of, counts, beside: None } });
    }

    /// Adds a row for each J that has levels.
    pub fn push_levels(&mut self, labels: &[Cell], of: Projections) {
        let (lo, hi) = (of.min(), of.max());
        let of = Arc::new(of);
        let mut run: Option<Span> = None;
        for j in (lo.0..=hi.0 + 2).step_by(2).map(HalfInt) {
            if j <= hi && of.has_levels(j) {
                run.get_or_insert(j.into()).hi = j;
            } else if run.is_some() {
                self.push_ladder(labels.to_vec(), run.take(), of.clone(), &[Quantity::Levels]);
            }
        }
    }

    /// Where only totals are asked for, adds those of rows that were never made. The rows have
    /// these first labels, and every value of the others.
    pub fn push_sums(&mut self, labels: Vec<Cell>, sums: Vec<BigUint>) {
        assert!(self.filter().total, "rows were asked for");
        if let Some(block) = self.sifted(Block { labels, body: Body::Row }) {
            self.add_sums(block.labels, sums);
        }
    }

    /// Where only totals are asked for, gives a [part](Draft::part) its row even if it has nothing to add up.
    pub fn list_even_if_empty(&mut self) {
        if self.is_itemised() {
            self.push_sums(Vec::new(), vec![BigUint::ZERO; self.adder.sums.len()]);
        }
    }

    /// Takes out the rows that were kept, so that they can be pushed again with more columns.
    pub fn take_rows(&mut self) -> Vec<Block> {
        std::mem::take(&mut self.blocks)
    }

    /// The rows that were kept.
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// The totals of the rows that were kept, in the order of [`Head::sums`].
    pub fn totals(&self) -> Vec<BigUint> {
        let rows = if self.is_itemised() { &[] } else { &self.blocks[..] };
        let mut totals = self.adder.add_up(&mut rows.iter());
        totals.iter_mut().zip(&self.summed).for_each(|(total, more)| *total += more);
        totals
    }

    /// The first total of the rows whose first label is this one, if there are any.
    pub fn total_of(&self, label: &Cell) -> Option<BigUint> {
        let mut rows = self.blocks.iter().filter(|block| block.labels[0] == *label).peekable();
        rows.peek()?;
        Some(self.adder.add_up(&mut rows).swap_remove(0))
    }

    pub fn finish(self) -> Table {
        self.finish_with(&|_| Vec::new())
    }

    pub fn finish_with(mut self, derived: Derived) -> Table {
        let mut totals = Vec::new();
        if !self.head.is_stacked() && (self.head.shows_totals || self.filter().total) {
            totals.extend(self.head.sums.iter().map(|(total, _)| total.name()).zip(self.totals()));
        }
        for (column, value) in derived(&self) {
            totals.push((column.name(), value));
            self.remarks.describe(column);
        }
        let rows = (!self.is_totals_alone()).then_some(self.blocks);
        Table::new(Head { remarks: self.remarks, ..self.head }, rows, totals, self.guides)
    }

    fn is_totals_alone(&self) -> bool {
        self.filter().total && self.head.itemised == 0
    }

    /// Whether the rows of each system or configuration become one row of totals.
    fn is_itemised(&self) -> bool {
        self.filter().total && self.head.itemised > 0
    }

    fn sifted(&self, mut block: Block) -> Option<Block> {
        if !self.front.is_empty() {
            block.labels = self.front.iter().cloned().chain(block.labels).collect();
        }
        self.sieve.sift(block)
    }

    fn add_to_totals(&mut self, sums: &[BigUint]) {
        self.summed.resize(self.adder.sums.len(), BigUint::ZERO);
        self.summed.iter_mut().zip(sums).for_each(|(total, sum)| *total += sum);
    }

    /// Adds to the totals, and to the row of totals that has these labels if there are such rows.
    fn add_sums(&mut self, mut labels: Vec<Cell>, sums: Vec<BigUint>) {
        self.add_to_totals(&sums);
        labels.truncate(self.head.itemised);
        match self.blocks.last_mut() {
            _ if labels.is_empty() => {}
            Some(last) if last.labels.starts_with(&labels) => {
                for (cell, sum) in last.labels[labels.len()..].iter_mut().zip(sums) {
                    if let Cell::Count(total) = cell {
                        *total += sum;
                    }
                }
            }
            _ => {
                labels.extend(sums.into_iter().map(Cell::Count));
                self.blocks.push(Block { labels, body: Body::Row });
            }
        }
    }
}
