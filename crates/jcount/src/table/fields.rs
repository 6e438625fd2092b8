//! What stands above and below the rows of a table.

use num_bigint::BigUint;

use super::cell::Cell;
use super::column::{Column, Content, Role, Total};
use super::rows::Table;
use crate::work::{limits, message};
use crate::{HalfInt, Message, Span};

/// What a table says beside its rows and totals.
#[derive(Clone, Debug, Default)]
pub struct Remarks {
    /// The fields above the rows.
    pub(super) about: Vec<(&'static str, Cell)>,
    /// The fields above or below the rows that are more than a text or a count.
    described: Vec<Column>,
    pub(super) notes: Vec<Message>,
}

impl Remarks {
    pub fn field(&mut self, name: &'static str, cell: Cell) {
        self.about.push((name, cell));
    }

    pub fn first_field(&mut self, name: &'static str, cell: Cell) {
        self.about.insert(0, (name, cell));
    }

    pub fn text(&mut self, name: &'static str, text: impl Into<String>) {
        self.field(name, Cell::Text(text.into()));
    }

    /// Says how to show a field or a total, which is else a plain text or count under its own name.
    pub fn describe(&mut self, field: Column) {
        self.described.push(field);
    }

    pub fn described_text(&mut self, field: Column, text: String) {
        self.text(field.name(), text);
        self.describe(field);
    }

    /// Adds a condition, such as `S = 3/2`, to the field that says which rows were kept, so that a
    /// part is never taken for the whole.
    pub fn kept(&mut self, condition: &str) {
        match self.about.iter_mut().find(|(name, _)| *name == "kept") {
            Some((_, cell)) => *cell = Cell::Text(format!("{cell}, {condition}")),
            None => self.text("kept", condition),
        }
    }

    /// Adds a note for the user, unless it has been given.
    pub fn note(&mut self, note: impl Into<Message>) {
        let note = note.into();
        self.notes.extend((!self.notes.contains(&note)).then_some(note));
    }

    pub fn notes(&mut self, notes: &[Message]) {
        notes.iter().for_each(|note| self.note(note.clone()));
    }

    /// Takes the notes out, so that they can be given again with what they are about.
    pub fn take_notes(&mut self) -> Vec<Message> {
        std::mem::take(&mut self.notes)
    }

    /// A range without a long tail of zeros beyond ±`max`. If it had one, a note says so.
    pub fn cut(&mut self, span: Span, max: HalfInt) -> Span {
        let far = max.0 + 2 * limits::ZERO_ROWS;
        let hi = if span.hi.0 > far { max.max(span.lo) } else { span.hi };
        let lo = if span.lo.0 < -far { HalfInt(-max.0).min(hi) } else { span.lo };
        if (Span { lo, hi }) != span {
            self.note(message!["every count beyond {max} is 0, so the range is cut to {lo}..{hi}"]);
        }
        Span { lo, hi }
    }
}

impl Table {
    /// The totals that go with the rows, such as `total_levels`.
    pub fn totals(&self) -> &[(&'static str, BigUint)] {
        &self.totals
    }

    /// One of the [totals](Table::totals), if the table has it.
    ///
    /// ```
    /// let table = "3d2".parse::<jcount::System>()?.levels().count()?;
    /// assert_eq!(table.total_of(jcount::Total::States), Some(&45u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn total_of(&self, total: Total) -> Option<&BigUint> {
        self.total(total.name())
    }

    /// What stands above the rows and what stands below, as [`Table::about`] and [`Table::totals`]
    /// give them, each with its description.
    pub fn fields(&self) -> [Vec<(Column, Cell)>; 2] {
        let column = |name, role, content| {
            let described = self.remarks.described.iter().find(|column| column.name() == name);
            described.cloned().unwrap_or(Column::new(name, role, content))
        };
        let above = self
            .about()
            .iter()
            .map(|(name, cell)| (column(*name, Role::Detail, Content::Text), cell.clone()));
        let below = self.totals.iter().map(|(name, total)| {
            (column(*name, Role::Value, Content::Count), Cell::Count(total.clone()))
        });
        [above.collect(), below.collect()]
    }

    /// As [`Table::total_of`], by name.
    pub fn total(&self, name: &str) -> Option<&BigUint> {
        self.totals.iter().find(|(known, _)| *known == name).map(|(_, total)| total)
    }

    /// What was read from the input, beyond [`Table::system`]: the orbits of a space, for example.
    ///
    /// ```
    /// let table = jcount::Space::named("sd")?.nucleus("24Mg".parse()?).count()?;
    /// assert!(table.about().contains(&("protons", jcount::Cell::Label(4.into()))));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn about(&self) -> &[(&'static str, Cell)] {
        &self.remarks.about
    }
}
