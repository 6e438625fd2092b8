//! Tables of the multiplets of each total spin S, beside their states of M = S.

use std::sync::Arc;

use super::caption::Caption;
use super::cell::Cell;
use super::column::{Column, Content, Quantum, Role};
use super::draft::Draft;
use super::head::{Head, Kind};
use crate::HalfInt;
use crate::polynomial::{Projections, Quantity};

impl Head {
    /// The columns are any `labels`, S, `count` and `states`.
    pub fn of_multiplets(
        system: String,
        labels: Vec<Column>,
        count: &'static str,
        states: &'static str,
    ) -> Head {
        let spin = Column::new("S", Role::Axis, Content::Momentum).picked_by(Quantum::S);
        let caption = Caption::marked("*P*(*M* = *S*)");
        let mut states = Column::new(states, Role::Value, Content::Count).captioned(caption);
        states.quantity = Some(Quantity::States);
        let layout = labels.into_iter().chain([spin, Column::count(count), states]);
        Head::new(system, Kind::Distribution, layout.collect())
    }
}

impl Draft {
    /// Adds a row for each S of each set of labels: up to its highest, or else those that are asked for.
    pub fn push_multiplets(&mut self, all: Vec<(Vec<Cell>, Arc<Projections>)>) {
        let max = all.iter().map(|(_, p)| p.max()).max().unwrap_or(HalfInt(0));
        let asked = self.asked(Quantum::S, max);
        for (labels, p) in all {
            self.push_ladder(labels, asked, p, &[Quantity::Levels, Quantity::States]);
        }
    }
}
