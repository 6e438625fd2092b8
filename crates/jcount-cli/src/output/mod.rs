//! The one writer of results. Each format says how to lay out a head, a row and a foot.

mod csv;
mod decimal;
mod json;
mod latex;
mod plain;
mod stream;

use std::io::{self, Write};

use clap::ValueEnum;
pub use decimal::log10;
use jcount::{Cell, Table};

use crate::Failure;

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Json,
    Csv,
    Latex,
    Python,
}

/// A value outside the rows.
pub enum Field {
    Cell(Cell),
    /// One that JSON gives as a number.
    Number(String),
}

/// What a command has found.
pub struct Report<'a> {
    pub system: &'a str,
    pub before: Vec<(&'static str, Field)>,
    /// `None` where the answer is in the fields alone.
    pub table: Option<&'a Table>,
    pub after: Vec<(&'static str, Field)>,
    pub notes: &'a [String],
}

impl<'a> Report<'a> {
    pub fn of(table: &'a Table) -> Report<'a> {
        let totals_alone = table.is_empty() && table.total("total_states").is_some();
        Report {
            system: table.system(),
            before: table
                .about()
                .iter()
                .map(|(name, cell)| (*name, Field::Cell(cell.clone())))
                .collect(),
            table: (!totals_alone).then_some(table),
            after: table
                .totals()
                .iter()
                .map(|(name, total)| (*name, Field::Cell(Cell::Count(total.clone()))))
                .collect(),
            notes: table.notes(),
        }
    }

    fn columns(&self) -> &'a [&'static str] {
        self.table.map_or(&[], Table::columns)
    }

    fn rows(&self) -> usize {
        self.table.map_or(0, Table::len)
    }
}

trait Layout: Sync {
    fn head(&self, out: &mut Vec<u8>);
    fn row(&self, out: &mut Vec<u8>, index: usize, cells: &[Cell]);
    fn foot(&self, out: &mut Vec<u8>);
}

/// Writes a report to standard output, on at most `threads` threads (0 for all).
pub fn write(report: &Report, format: Format, threads: usize) -> Result<(), Failure> {
    let layout: &dyn Layout = match format {
        Format::Json => &json::Json(report),
        Format::Csv => &csv::Csv(report),
        Format::Latex => &latex::Latex(report),
        Format::Table | Format::Python => &plain::Plain::new(report),
    };
    finished(stream::write(layout, report.table, threads))
}

pub fn text(text: &str) -> Result<(), Failure> {
    finished(io::stdout().write_all(text.as_bytes()))
}

/// A reader that has seen enough, such as `head`, is no failure.
pub fn finished(written: io::Result<()>) -> Result<(), Failure> {
    match written.and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}").into())
        }
        _ => Ok(()),
    }
}

fn push(out: &mut Vec<u8>, text: &str) {
    out.extend_from_slice(text.as_bytes());
}

/// Appends a cell as it prints, but faster.
fn push_cell(out: &mut Vec<u8>, cell: &Cell) {
    match cell {
        Cell::Count(count) => decimal::push(out, count),
        Cell::Label(label) => {
            let number = if label.is_whole() { label.twice() / 2 } else { label.twice() };
            match i64::try_from(number) {
                Ok(small) => push(out, itoa::Buffer::new().format(small)),
                Err(_) => push(out, &number.to_string()),
            }
            if !label.is_whole() {
                push(out, "/2");
            }
        }
        other => write!(out, "{other}").expect("a vector takes all that is written"),
    }
}

impl std::fmt::Display for Field {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Field::Cell(cell) => cell.fmt(f),
            Field::Number(number) => number.fmt(f),
        }
    }
}
