//! What a question gives, before a format is chosen.

use std::cell::OnceCell;

use jcount::{Formula, Message, Table, Verification};
use jcount_render::Report;

use crate::format::Format;
use crate::refusal::Failure;
use crate::symbol::Coefficient;

/// The result of a [`Command`](crate::Command).
pub struct Answer {
    kind: Kind,
    /// The table's own notes, and those about how the question was asked.
    pub(crate) notes: Vec<Message>,
    /// The same notes, as the command words them.
    pub(crate) worded: Vec<String>,
    pub(crate) command: Option<String>,
}

pub(crate) enum Kind {
    Table(Table),
    Verification(Verification),
    /// With its coefficients, once a format has asked for them.
    Formula(Formula, OnceCell<Table>),
    Symbol(Coefficient),
}

/// An [`Answer`] in one format.
pub enum Shown<'a> {
    /// The whole output.
    Text(String),
    /// What a [`Writer`](jcount_render::Writer) is to write.
    Report(Report<'a>),
}

impl From<Table> for Answer {
    fn from(table: Table) -> Answer {
        Kind::Table(table).into()
    }
}

impl From<Kind> for Answer {
    fn from(kind: Kind) -> Answer {
        let mut answer = Answer { kind, notes: Vec::new(), worded: Vec::new(), command: None };
        answer.notes = answer.table().map_or(Vec::new(), |table| table.messages().into());
        answer.worded = answer.notes.iter().map(Message::to_string).collect();
        answer
    }
}

impl Answer {
    /// What there is to write in a format.
    pub fn shown(&self, format: Format) -> Result<Shown<'_>, Failure> {
        let report = match (&self.kind, format) {
            (Kind::Table(table), _) => Report::of(table),
            (Kind::Verification(done), _) => Report::of(done.table()),
            (Kind::Formula(formula, _), Format::Table) => {
                return Ok(Shown::Text(formula.to_string()));
            }
            (Kind::Formula(formula, _), Format::Latex) => {
                return Ok(Shown::Text(formula.to_latex()));
            }
            (Kind::Formula(formula, _), Format::Python) => {
                return Ok(Shown::Text(formula.to_python()));
            }
            (Kind::Formula(formula, terms), Format::Json | Format::Csv) => {
                let report = Report::of(terms.get_or_init(|| formula.terms()));
                report.text("text", formula).text("latex", formula.to_latex())
            }
            (Kind::Symbol(symbol), Format::Latex) => return Ok(Shown::Text(symbol.equation())),
            (Kind::Symbol(symbol), _) => symbol.report()?,
        };
        Ok(Shown::Report(report.with_notes(&self.worded).with_command(self.command())))
    }

    /// The table, if the answer is one.
    pub fn table(&self) -> Option<&Table> {
        match &self.kind {
            Kind::Table(table) => Some(table),
            Kind::Verification(done) => Some(done.table()),
            Kind::Formula(..) | Kind::Symbol(_) => None,
        }
    }

    /// False only where `verify` has found a false identity.
    pub fn holds(&self) -> bool {
        !matches!(&self.kind, Kind::Verification(done) if !done.holds())
    }

    /// The notes as data, for a door that words them in its own way.
    #[doc(hidden)]
    pub fn notes(&self) -> &[Message] {
        &self.notes
    }

    /// The words that ask for it again, if it is the answer to a command.
    #[doc(hidden)]
    pub fn command(&self) -> Option<&str> {
        self.command.as_deref()
    }

    /// The notes in the command's words.
    #[doc(hidden)]
    pub fn worded_notes(&self) -> &[String] {
        &self.worded
    }

    /// The table or the formula, for a door that keeps it. A Wigner symbol is neither.
    #[doc(hidden)]
    pub fn into_result(self) -> (Option<Table>, Option<Formula>) {
        match self.kind {
            Kind::Table(table) => (Some(table), None),
            Kind::Verification(done) => (Some(done.table().clone()), None),
            Kind::Formula(formula, _) => (None, Some(formula)),
            Kind::Symbol(_) => (None, None),
        }
    }
}
