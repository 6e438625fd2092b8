//! From the runs or layers that were asked for to their table.

use super::departures::Comparison;
use super::doubts;
use super::expansion::{Answers, Expansion, total};
use super::reference::is_active;
use crate::filling::Budget;
use crate::levels::split;
use crate::polynomial::Quantity;
use crate::system::Subshell;
use crate::table::{Quantum, Title, Weight};
use crate::work::{Cost, invalid};
use crate::{
    Caption, Cell, Column, Content, Control, Filter, Kind, Parity, Result, Role, Span, Table, Total,
};

#[derive(Clone, Debug, Default)]
pub struct Question {
    /// Each with its name, which matters only in a script of several.
    pub runs: Vec<(String, Answers)>,
    /// The file that they came from.
    pub file: Option<String>,
    pub notes: Vec<String>,
    pub filter: Filter,
    pub control: Control,
    /// Active sets that take the place of the run's own.
    pub layers: Vec<Vec<Subshell>>,
    pub any_parity: bool,
    pub by_configuration: bool,
}

/// A run or a layer.
struct Named {
    name: String,
    expansion: Expansion,
    notes: Vec<String>,
}

fn listing(set: &[Subshell]) -> String {
    set.iter().map(Subshell::to_string).collect::<Vec<_>>().join(",")
}

impl Question {
    fn is_layered(&self) -> bool {
        self.layers.len() > 1
    }

    fn label(&self, index: usize, name: &str) -> String {
        if self.is_layered() {
            format!("layer {}", index + 1)
        } else {
            format!("run {} ({name})", index + 1)
        }
    }

    fn expansion(&self, answers: &Answers) -> Result<Expansion> {
        // The generator ignores a hole in the core. Typed as an argument, it is surely meant.
        if let (Some(core), None) = (answers.core, &self.file) {
            let mut references = answers.lists.iter().flat_map(|list| &list.references);
            references.try_for_each(|reference| reference.check_core(core))?;
        }
        Expansion::new(answers, self.filter.span(Quantum::J), self.any_parity)
    }

    fn expansions(&self) -> Result<Vec<Named>> {
        let several = self.runs.len() > 1;
        if several && !self.layers.is_empty() {
            return Err(invalid!(
                "--active beside --input needs one run, and this script has {}",
                self.runs.len()
            ));
        }
        let mut all = Vec::new();
        for (index, (name, answers)) in self.runs.iter().enumerate() {
            let expansion = self.expansion(answers).map_err(|error| {
                if several { error.within(self.label(index, name)) } else { error }
            })?;
            for set in &self.layers {
                let mut expansion = expansion.clone();
                expansion.lists.iter_mut().for_each(|list| list.active = set.clone());
                all.push(Named { name: listing(set), expansion, notes: answers.notes.clone() });
            }
            all.extend(self.layers.is_empty().then(|| Named {
                name: name.clone(),
                expansion,
                notes: answers.notes.clone(),
            }));
        }
        Ok(all)
    }

    /// The table, still without rows, once the filter is known to fit it.
    fn table(&self, all: &[Named]) -> Result<Table> {
        let mut layout =
            vec![Column::parity(), Column::axis(Quantity::Levels), Column::count("CSFs")];
        let (first, mut kind) = (&all[0].expansion, Kind::Distribution);
        let (system, title) = match &self.file {
            _ if self.is_layered() => {
                (layout[1].role, kind) = (Role::Label, Kind::Growth);
                let layer = Column::new("layer", Role::Axis, Content::Whole);
                layout.splice(
                    ..0,
                    [layer, Column::detail("active", Content::Text)].map(Column::separating),
                );
                let sets: Vec<_> =
                    all.iter().map(|own| format!("--active {} ", own.name)).collect();
                (
                    first.to_string().replace(&sets[0], &sets.concat()),
                    Caption::new(first.markup(false)),
                )
            }
            Some(file) if all.len() > 1 => {
                let run = Column::new("run", Role::Label, Content::Whole);
                layout.splice(
                    ..0,
                    [run, Column::detail("name", Content::Text)].map(Column::separating),
                );
                (format!("{} runs in {file}", all.len()), Caption::text(file))
            }
            _ => (first.to_string(), Caption::new(first.markup(true))),
        };
        let mut table = Table::new(system, kind, layout);
        (table.title, table.notes) = (Title::Given(title), self.notes.clone());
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
        table.notes.extend(self.layers.windows(2).position(shrinks).map(|index| {
            format!("layer {} lacks subshells of the one before: each active set stands alone, so name them again to keep them", index + 2)
        }));
        Ok(table)
    }

    fn split(&self, all: &[Named], mut table: Table) -> Result<Table> {
        let [only] = all else {
            return Err(invalid!(
                "--by-configuration is for one expansion, and this has {} layers or runs",
                all.len()
            ));
        };
        table.notes.extend(only.notes.iter().cloned().chain(doubts::notes(&only.expansion)));
        let parities: Vec<_> =
            Parity::BOTH.into_iter().filter(|&parity| self.filter.keeps(parity)).collect();
        let breakdown = only.expansion.breakdown(&parities, &mut Budget::new())?;
        breakdown.fill(table, Quantity::Levels, &self.filter, &self.control)
    }

    pub fn count(&self) -> Result<Table> {
        let all = self.expansions()?;
        let (several, mut table) = (all.len() > 1, self.table(&all)?);
        if self.by_configuration {
            return self.split(&all, table);
        }
        let (mut budget, mut planned) = (Budget::new(), Vec::new());
        for (index, own) in all.iter().enumerate() {
            let folds = own.expansion.folds(&mut budget, &|_, _| ());
            planned.push(folds.map_err(|error| {
                if several { error.within(self.label(index, &own.name)) } else { error }
            })?);
        }
        let mut cost: Cost = planned.iter().map(|folds| folds.cost()).sum();
        cost.check("this expansion", "Take a smaller active set or fewer excitations")?;
        let (mut budget, mut comparisons) = (Budget::new(), Vec::new());
        // The generator makes no expansion of any parity, so there is nothing to compare.
        for own in all.iter().filter(|_| !self.any_parity) {
            let comparison = Comparison::new(&own.expansion, cost, &mut budget);
            cost = cost + comparison.cost();
            comparisons.push(comparison);
        }
        let (meter, mut summary, mut said) = (self.control.meter(cost), Vec::new(), Vec::new());
        for (index, (Named { name, expansion, notes }, folds)) in
            all.iter().zip(&planned).enumerate()
        {
            let (blocks, label) = (folds.run(&meter)?, self.label(index, name));
            let (total, mut notes) = (total(&blocks), notes.clone());
            notes.extend(doubts::notes(expansion));
            notes.extend(
                comparisons.get(index).map(|own| own.note(&total, &meter)).transpose()?.flatten(),
            );
            for block in blocks {
                let run = [Cell::whole(index as u64 + 1), Cell::Text(name.clone())];
                let labels =
                    run.into_iter().filter(|_| several).chain([Cell::Parity(block.parity)]);
                let span = block.span.clipped(block.states.max(), &mut notes);
                table.push_ladder(labels.collect(), span, block.states, &[Quantity::Levels]);
            }
            if !several {
                table.set_totals([(Total::Csfs, total)]);
                table.notes.extend(notes);
                continue;
            }
            if self.is_layered() {
                notes.retain(|note| !said.contains(note));
                said.extend(notes.clone());
                summary.push(format!("{label}: {total} CSFs"));
            } else {
                summary.push(format!("{label}: {total} CSFs from {expansion}"));
            }
            table.notes.extend(notes.iter().map(|note| format!("{label}: {note}")));
        }
        let field = if self.is_layered() { "layers" } else { "runs" };
        table.about.extend(several.then(|| (field, Cell::Text(summary.join("\n")))));
        // The lists have kept to the range of J, which only the totals name.
        let range = self.filter.span(Quantum::J).filter(|_| self.filter.total);
        Ok(table.filtered(&self.filter.with(Quantum::J, range)))
    }
}
