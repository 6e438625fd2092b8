//! Tables of the multiplets of each total spin S, beside their states of M = S.

use std::sync::Arc;

use super::caption::Caption;
use super::cell::Cell;
use super::column::{Column, Content, Quantum, Role};
use super::filter::Filter;
use super::rows::{Kind, Table};
use crate::polynomial::{Projections, Quantity};
use crate::{HalfInt, Span};

impl Table {
    /// The columns are any `labels`, S, `count` and `states`.
    pub(crate) fn of_multiplets(
        system: String,
        labels: Vec<Column>,
        count: &'static str,
        states: &'static str,
    ) -> Table {
        let spin = Column::new("S", Role::Axis, Content::Momentum).picked_by(Quantum::S);
        let caption = Caption::marked("*P*(*M* = *S*)");
        let mut states = Column::new(states, Role::Value, Content::Count).captioned(caption);
        states.quantity = Some(Quantity::States);
        let layout = labels.into_iter().chain([spin, Column::count(count), states]);
        Table::new(system, Kind::Distribution, layout.collect())
    }

    /// Adds a row for each S of each set of labels: up to its highest, or else those that the filter keeps.
    pub(crate) fn push_multiplets(
        &mut self,
        all: &[(Vec<Cell>, Arc<Projections>)],
        filter: &Filter,
    ) {
        let max = all.iter().map(|(_, p)| p.max()).max().unwrap_or(HalfInt(0));
        let asked = filter.span(Quantum::S).map(|span| span.clipped(max, &mut self.notes));
        for (labels, p) in all {
            let span = asked.unwrap_or(Span { lo: p.min(), hi: p.max() });
            let counts = &[Quantity::Levels, Quantity::States];
            self.push_ladder(labels.clone(), span, p.clone(), counts);
        }
    }
}
