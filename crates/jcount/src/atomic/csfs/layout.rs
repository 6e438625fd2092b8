//! The title and the columns of a table of CSFs, and the cells that name a term.

use super::checked::CheckedCsfs;
use super::question::Csfs;
use super::reference::is_active;
use super::terms::TermCount;
use crate::levels::split;
use crate::polynomial::Quantity;
use crate::system::{Subshell, symbol};
use crate::table::{Quantum, Title, Weight};
use crate::{Caption, Cell, Column, Content, Filter, Kind, Result, Role, Span, Table, Total};

pub fn empty_table(asked: &Csfs, checked: &CheckedCsfs) -> Result<Table> {
    let (all, mut layout) = (&checked.expansions, columns(asked, checked));
    let (first, mut kind) = (&all[0], Kind::Distribution);
    let title = |active| {
        let reduction =
            first.reduction.as_ref().map(|own| format!(", {}", own.hamiltonian.title()));
        Caption::new(first.expansion.markup(active) + &reduction.unwrap_or_default())
    };
    let (system, title) = match &asked.file {
        _ if asked.layers.len() > 1 => {
            let axis = layout.iter_mut().filter(|column| column.role == Role::Axis);
            axis.for_each(|column| column.role = Role::Label);
            kind = Kind::Growth;
            let layer = Column::new("layer", Role::Axis, Content::Whole);
            let front = [layer, Column::detail("active", Content::Text)];
            layout.splice(..0, front.map(Column::separating));
            (first.heading(&asked.layers), title(&[]))
        }
        Some(file) if all.len() > 1 => {
            let run = Column::new("run", Role::Label, Content::Whole);
            let front = [run, Column::detail("name", Content::Text)];
            layout.splice(..0, front.map(Column::separating));
            (format!("{} runs in {file}", all.len()), Caption::text(file))
        }
        _ => (first.heading(&[]), title(&first.expansion.lists[0].active)),
    };
    let mut table = Table::new(system, kind, layout);
    table.title = Title::Given(title);
    checked.notes.iter().for_each(|note| table.note(note.clone()));
    table.sums = match asked.hamiltonian {
        Some(_) => &[(Total::Csfs, Weight::One), (Total::Before, Weight::Beside)],
        None => &[(Total::Csfs, Weight::One)],
    };
    if asked.by_configuration {
        split(&mut table, &asked.filter);
    }
    asked.filter.fit(&mut table, &asked.control)?;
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
    if let Some(index) = asked.layers.windows(2).position(shrinks) {
        table.note(format!(
            "layer {} lacks subshells of the one before: each active set stands alone, so name \
             them again to keep them",
            index + 2
        ));
    }
    Ok(table)
}

/// The columns of one expansion.
fn columns(asked: &Csfs, checked: &CheckedCsfs) -> Vec<Column> {
    let (parity, j) = (Column::parity(), Column::axis(Quantity::Levels));
    if checked.is_ls {
        let s = Column::new("S", Role::Label, Content::Momentum).picked_by(Quantum::S);
        let l = Column::new("L", Role::Axis, Content::Momentum).picked_by(Quantum::L);
        vec![parity, s, l, Column::detail("term", Content::Symbol), Column::count("CSFs")]
    } else if asked.hamiltonian.is_some() {
        let before = Column::new("before", Role::Value, Content::Count);
        vec![parity, j, Column::count("CSFs kept"), before]
    } else {
        vec![parity, j, Column::count("CSFs")]
    }
}

/// Whether a filter keeps the S and the L of a term.
pub fn is_wanted(term: &TermCount, filter: &Filter) -> bool {
    let keeps = |quantum, value| filter.span(quantum).is_none_or(|span| span.contains(value));
    keeps(Quantum::S, term.s) && keeps(Quantum::L, term.l)
}

/// The cells under `S`, `L` and `term`.
pub fn term_cells(&TermCount { s, l, .. }: &TermCount) -> Vec<Cell> {
    vec![Cell::Label(s), Cell::Label(l), Cell::Text(symbol((s.0 as u64, l.0 as u64)))]
}
