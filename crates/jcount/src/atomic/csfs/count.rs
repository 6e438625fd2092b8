//! Counts the CSFs of each run or layer, and makes their table.

use super::checked::{CheckedCsfs, NamedExpansion};
use super::expansion::total;
use super::plan::CsfsPlan;
use super::question::Csfs;
use super::reference::is_active;
use crate::filling::Budget;
use crate::levels::split;
use crate::polynomial::Quantity;
use crate::system::Subshell;
use crate::table::{Quantum, Title, Weight};
use crate::{Caption, Cell, Column, Content, Kind, Parity, Result, Role, Span, Table, Total};

impl Csfs {
    /// Counts. The columns are `parity`, `J` and `count`, and `total` is the sum of the rows.
    /// A script of several runs has the columns `run` and `name` in front, and no total.
    /// Several layers have `layer` and `active`.
    ///
    /// ```
    /// assert!(jcount::Csfs::new(["1s2", "1s2 2s1"], "3s", 1)?.count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let checked = CheckedCsfs::new(self)?;
        let mut table = self.empty_table(&checked.expansions)?;
        if self.by_configuration {
            return self.split_by_configuration(&checked.expansions[0], table);
        }
        let plan = CsfsPlan::new(&checked)?;
        let (meter, is_layered) = (self.control.meter(plan.cost), self.layers.len() > 1);
        let (mut summary, mut said) = (Vec::new(), Vec::new());
        for (index, own) in checked.expansions.iter().enumerate() {
            let blocks = plan.folds[index].run(&meter)?;
            let total = total(&blocks);
            let mut remarks =
                Vec::from_iter(plan.comparisons[index].note(&total, &meter)?.map(Into::into));
            for block in blocks {
                let run = [Cell::whole(index as u64 + 1), Cell::Text(own.name.clone())];
                let labels = run.into_iter().filter(|_| own.label.is_some());
                let labels = labels.chain([Cell::Parity(block.parity)]).collect();
                let span = block.span.clipped(block.states.max(), &mut remarks);
                table.push_ladder(labels, span, block.states, &[Quantity::Levels]);
            }
            for note in own.notes.iter().cloned().chain(remarks) {
                // Layers share their references, so a note on those is given once.
                if !said.contains(&note) {
                    said.extend(is_layered.then(|| note.clone()));
                    table.note(own.label.iter().fold(note, |note, label| note.within(label)));
                }
            }
            match &own.label {
                None => table.set_totals([(Total::Csfs, total)]),
                Some(label) if is_layered => summary.push(format!("{label}: {total} CSFs")),
                Some(label) => {
                    summary
                        .push(format!("{label}: {total} CSFs from {}", own.expansion.heading(&[])));
                }
            }
        }
        let field = if is_layered { "layers" } else { "runs" };
        table.about.extend((!summary.is_empty()).then(|| (field, Cell::Text(summary.join("\n")))));
        // The lists have kept to the range of J, which only the totals name.
        let range = self.filter.span(Quantum::J).filter(|_| self.filter.total);
        Ok(table.filtered(&self.filter.with(Quantum::J, range)))
    }

    fn split_by_configuration(&self, only: &NamedExpansion, mut table: Table) -> Result<Table> {
        only.notes.iter().for_each(|note| table.note(note.clone()));
        let parities: Vec<_> =
            Parity::BOTH.into_iter().filter(|&parity| self.filter.keeps(parity)).collect();
        let breakdown = only.expansion.breakdown(&parities, &mut Budget::new())?;
        breakdown.fill(table, Quantity::Levels, &self.filter, &self.control)
    }

    fn empty_table(&self, all: &[NamedExpansion]) -> Result<Table> {
        let mut layout =
            vec![Column::parity(), Column::axis(Quantity::Levels), Column::count("CSFs")];
        let (first, mut kind) = (&all[0].expansion, Kind::Distribution);
        let (system, title) = match &self.file {
            _ if self.layers.len() > 1 => {
                (layout[1].role, kind) = (Role::Label, Kind::Growth);
                let layer = Column::new("layer", Role::Axis, Content::Whole);
                let front = [layer, Column::detail("active", Content::Text)];
                layout.splice(..0, front.map(Column::separating));
                (first.heading(&self.layers), Caption::new(first.markup(&[])))
            }
            Some(file) if all.len() > 1 => {
                let run = Column::new("run", Role::Label, Content::Whole);
                let front = [run, Column::detail("name", Content::Text)];
                layout.splice(..0, front.map(Column::separating));
                (format!("{} runs in {file}", all.len()), Caption::text(file))
            }
            _ => (first.heading(&[]), Caption::new(first.markup(&first.lists[0].active))),
        };
        let mut table = Table::new(system, kind, layout);
        table.title = Title::Given(title);
        self.notes.iter().for_each(|note| table.note(note.clone()));
        table.sums = &[(Total::Csfs, Weight::One)];
        if self.by_configuration {
            split(&mut table, &self.filter);
        }
        self.filter.fit(&mut table, &self.control)?;
        // Beyond the ranges of the lists, nothing has been counted.
        let ranges = all.iter().flat_map(|own| &own.expansion.lists).map(|list| list.j);
        let hull = |a: Option<Span>, b: Option<Span>| {
            a.zip(b).map(|(a, b)| Span { lo: a.lo.min(b.lo), hi: a.hi.max(b.hi) })
        };
        if let (Some(Some(hull)), Some(axis)) = (ranges.reduce(hull), table.column_of(Quantum::J)) {
            let asked = table.layout[axis].kept.unwrap_or(hull);
            table.layout[axis].kept =
                Some(Span { lo: asked.lo.max(hull.lo), hi: asked.hi.min(hull.hi) });
        }
        let shrinks = |pair: &[Vec<Subshell>]| {
            pair[0].iter().any(|&top| top.n > top.l && !is_active(&pair[1], top))
        };
        if let Some(index) = self.layers.windows(2).position(shrinks) {
            table.note(format!(
                "layer {} lacks subshells of the one before: each active set stands alone, so name \
                 them again to keep them",
                index + 2
            ));
        }
        Ok(table)
    }
}
