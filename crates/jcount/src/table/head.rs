//! What a field says of its table before anything is counted: the columns, and how the totals follow.

use super::caption::Caption;
use super::column::{Column, Content, Role};
use super::remarks::Remarks;
use super::totals::Sums;

/// The shape of a table, which says how to draw it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Counts against an angular momentum. A row that is left out is 0.
    Distribution,
    /// The same, with a second angular momentum that is best shown as its change from the first.
    Transitions,
    /// Sizes that grow step by step, by orders of magnitude.
    Growth,
    /// Counts against a parameter of the system.
    Sweep,
    /// A size for each place of a plane.
    Chart,
    /// Rows that are not counts, and cannot be drawn.
    Listing,
    /// Real values of either sign against an angular momentum.
    Spectrum,
}

/// A title, or what makes it from the system's text: most tables are never drawn.
#[derive(Clone, Debug)]
pub enum Title {
    Given(Caption),
    From(fn(&str) -> Caption),
}

/// Whether rows of this kind and these columns have a value to draw, and an axis to draw it along.
pub fn is_drawable(kind: Kind, columns: &[Column]) -> bool {
    let with = |role| columns.iter().filter(|column| column.role == role).count();
    let axes = if kind == Kind::Chart { 2 } else { 1 };
    kind != Kind::Listing && with(Role::Axis) == axes && with(Role::Value) > 0
}

/// The description of a table. [`Draft::new`](super::Draft::new) holds it against the filter.
#[derive(Clone)]
pub struct Head {
    /// The input, as it was understood.
    pub system: String,
    pub title: Title,
    pub kind: Kind,
    pub columns: Vec<Column>,
    /// The totals, each with what a row adds to it.
    pub sums: Sums,
    /// Whether the totals also stand below the rows. If not, they are given only when asked for alone.
    pub shows_totals: bool,
    pub remarks: Remarks,
    /// How many of the first columns name something that gets its own row of totals.
    pub(super) itemised: usize,
}

impl Head {
    /// A table without totals, whose title is its system.
    pub fn new(system: String, kind: Kind, columns: Vec<Column>) -> Head {
        Head {
            system,
            title: Title::From(Caption::text),
            kind,
            columns,
            sums: &[],
            shows_totals: true,
            remarks: Remarks::default(),
            itemised: 0,
        }
    }

    /// Gives the table a title, in the markup of [`Caption::new`].
    pub fn titled(self, markup: String) -> Head {
        Head { title: Title::Given(Caption::new(markup)), ..self }
    }

    pub fn summing(self, sums: Sums) -> Head {
        Head { sums, ..self }
    }

    /// Makes this the table of many systems, which the columns in `front` tell apart. If a plot
    /// runs along one of those, the axis of a single system tells its curves apart instead.
    pub fn stacked(mut self, kind: Kind, front: Vec<Column>) -> Head {
        if front.iter().any(|column| column.role == Role::Axis) {
            let axes = self.columns.iter_mut().filter(|column| column.role == Role::Axis);
            axes.for_each(|axis| axis.role = Role::Label);
        }
        let itemised = front.len();
        self.columns.splice(..0, front.into_iter().map(Column::separating));
        Head { kind, itemised, ..self }
    }

    /// Splits the rows by a first column of configurations, each of which has one parity.
    pub fn by_configuration(mut self) -> Head {
        let parity = self.columns.iter().filter(|column| column.content() == Content::Parity);
        self.itemised = 1 + parity.count();
        self.columns.insert(0, Column::new("configuration", Role::Label, Content::Text));
        self
    }

    pub(super) fn is_stacked(&self) -> bool {
        self.columns.iter().any(Column::separates)
    }

    /// Turns to the table that has a row of totals for each system or configuration.
    pub(super) fn itemise_totals(&mut self) {
        self.columns.truncate(self.itemised);
        self.columns.extend(self.sums.iter().map(|(total, _)| total.column()));
        if !self.is_stacked() {
            self.kind = Kind::Listing;
        } else if self.kind == Kind::Distribution {
            (self.kind, self.columns[0].role) = (Kind::Growth, Role::Axis);
        }
    }
}
