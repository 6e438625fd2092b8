//! The title and the columns of a table of CSFs, and the cells that name a term.

use super::checked::CheckedCsfs;
use super::question::Csfs;
use super::reference::is_active;
use super::terms::TermCount;
use crate::polynomial::Quantity;
use crate::system::{Subshell, symbol};
use crate::table::{Draft, Head, Quantum, Weight, escaped};
use crate::{Cell, Column, Content, Kind, Result, Role, Span, Total};

/// The table, with its head and no rows.
pub fn draft(asked: &Csfs, checked: &CheckedCsfs) -> Result<Draft> {
    let all = &checked.expansions;
    let title = |active| {
        let reduction =
            all[0].reduction.as_ref().map(|how| format!(", {}", how.hamiltonian.title()));
        all[0].expansion.markup(active) + &reduction.unwrap_or_default()
    };
    let head = |system| Head::new(system, Kind::Distribution, columns(asked, checked));
    let front = |number, role, name| {
        vec![Column::new(number, role, Content::Whole), Column::detail(name, Content::Text)]
    };
    let mut head = match &asked.file {
        _ if asked.layers.len() > 1 => head(all[0].heading(&asked.layers))
            .titled(title(&[]))
            .stacked(Kind::Growth, front("layer", Role::Axis, "active")),
        Some(file) if all.len() > 1 => head(format!("{} runs in {file}", all.len()))
            .titled(escaped(file))
            .stacked(Kind::Distribution, front("run", Role::Label, "name")),
        _ => head(all[0].heading(&[])).titled(title(&all[0].expansion.lists[0].active)),
    };
    head.remarks.notes(&checked.notes);
    head.sums = match asked.hamiltonian {
        Some(_) => &[(Total::Csfs, Weight::One), (Total::Before, Weight::Beside)],
        None => &[(Total::Csfs, Weight::One)],
    };
    let head = if asked.by_configuration { head.by_configuration() } else { head };
    let mut draft = Draft::new(head, &asked.filter, &asked.control)?;
    // Beyond the ranges of the lists, nothing has been counted.
    let ranges = all.iter().flat_map(|own| &own.expansion.lists).map(|list| list.j);
    let hull = |a: Option<Span>, b: Option<Span>| {
        a.zip(b).map(|(a, b)| Span { lo: a.lo.min(b.lo), hi: a.hi.max(b.hi) })
    };
    if let Some(Some(hull)) = ranges.reduce(hull) {
        draft.counted_within(Quantum::J, hull);
    }
    let shrinks = |pair: &[Vec<Subshell>]| {
        pair[0].iter().any(|&top| top.n > top.l && !is_active(&pair[1], top))
    };
    if let Some(index) = asked.layers.windows(2).position(shrinks) {
        draft.remarks.note(format!(
            "layer {} lacks subshells of the one before: each active set stands alone, so name \
             them again to keep them",
            index + 2
        ));
    }
    Ok(draft)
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

/// The cells under `S`, `L`, `term` and `count`.
pub fn term_cells(&TermCount { s, l, ref count }: &TermCount) -> Vec<Cell> {
    let symbol = Cell::Text(symbol((s.0 as u64, l.0 as u64)));
    vec![Cell::Label(s), Cell::Label(l), symbol, Cell::Count(count.clone())]
}
