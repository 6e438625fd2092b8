//! What there is to write.

use jcount::{Caption, Cell, Column, Content, Table};

/// A value outside the rows.
pub(crate) struct Field {
    pub name: &'static str,
    /// `None` where the name will do.
    pub heading: Option<Caption>,
    pub content: Content,
    pub cell: Cell,
    /// Whether JSON gives its text as a number.
    pub is_number: bool,
}

/// An answer: a table, values beside it, or both.
///
/// ```
/// let report = jcount_render::Report::new("6j 1 1 1 1 1 1").text("exact", "1/6");
/// let mut json = Vec::new();
/// jcount_render::Writer::new(jcount_render::Format::Json).write(&report, &mut json)?;
/// assert!(json.ends_with(b"\"exact\": \"1/6\"}\n"));
/// # Ok::<(), std::io::Error>(())
/// ```
#[must_use]
pub struct Report<'a> {
    pub(crate) system: &'a str,
    /// The whole question as the words of a command line. Only JSON shows it.
    pub(crate) command: Option<&'a str>,
    /// The table that it is of, even where no rows are written.
    source: Option<&'a Table>,
    pub(crate) before: Vec<Field>,
    /// `None` where the answer is in the fields alone.
    pub(crate) table: Option<&'a Table>,
    pub(crate) after: Vec<Field>,
    pub(crate) notes: &'a [String],
}

impl<'a> Report<'a> {
    /// An answer that has no rows.
    pub fn new(system: &'a str) -> Report<'a> {
        Report {
            system,
            command: None,
            source: None,
            before: Vec::new(),
            table: None,
            after: Vec::new(),
            notes: &[],
        }
    }

    /// A table, with all that it says above and below its rows.
    pub fn of(table: &'a Table) -> Report<'a> {
        let field = |(column, cell): (Column, Cell)| Field {
            name: column.name(),
            heading: Some(column.heading()),
            content: column.content(),
            cell,
            is_number: false,
        };
        let [before, after] = table.fields().map(|fields| fields.into_iter().map(field).collect());
        let rows = (!table.is_totals_alone()).then_some(table);
        Report {
            system: table.system(),
            command: None,
            source: Some(table),
            before,
            table: rows,
            after,
            notes: table.notes(),
        }
    }

    /// Adds a text below the rows.
    pub fn text(mut self, name: &'static str, text: impl ToString) -> Report<'a> {
        let cell = Cell::Text(text.to_string());
        self.after.push(Field {
            name,
            heading: None,
            content: Content::Text,
            cell,
            is_number: false,
        });
        self
    }

    /// As [`Report::text`], for what JSON is to give as a number.
    pub fn number(self, name: &'static str, number: impl ToString) -> Report<'a> {
        let mut report = self.text(name, number);
        report.after.last_mut().into_iter().for_each(|field| field.is_number = true);
        report
    }

    /// The notes. Only JSON holds them: with the other formats, they are for the caller to show.
    pub fn notes(&self) -> &'a [String] {
        self.notes
    }

    /// Replaces the notes, for a program that has worded them for its own users.
    pub fn with_notes(self, notes: &'a [String]) -> Report<'a> {
        Report { notes, ..self }
    }

    /// Adds the words that ask the question again, which JSON gives as `command`.
    #[doc(hidden)]
    pub fn with_command(self, command: Option<&'a str>) -> Report<'a> {
        Report { command, ..self }
    }

    pub(crate) fn title(&self) -> Option<Caption> {
        self.source.map(Table::title)
    }

    pub(crate) fn columns(&self) -> &'a [Column] {
        self.table.map_or(&[], Table::layout)
    }

    pub(crate) fn rows(&self) -> usize {
        self.table.map_or(0, Table::len)
    }
}
