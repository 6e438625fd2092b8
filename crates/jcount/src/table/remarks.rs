//! What a table says beside its rows and totals: the fields above them, and its notes.

use super::cell::Cell;
use super::column::Column;
use crate::work::{limits, message};
use crate::{HalfInt, Message, Span};

#[derive(Clone, Debug, Default)]
pub struct Remarks {
    /// The fields above the rows.
    pub(super) about: Vec<(&'static str, Cell)>,
    /// The fields above or below the rows that are more than a text or a count.
    pub(super) described: Vec<Column>,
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
