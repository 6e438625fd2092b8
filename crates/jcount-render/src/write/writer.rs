//! The choice of format.

use std::io::{self, Write};

use super::layout::Layout;
use super::report::Report;
use super::{csv, json, latex, plain, stream};

/// A way to write a [`Report`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Aligned text.
    #[default]
    Table,
    /// One object. Counts and labels are strings, so that no reader rounds them.
    Json,
    /// The rows alone, or the fields as one row where there are none.
    Csv,
    /// A fragment that needs no package.
    Latex,
}

/// Writes reports. Long tables are streamed, and laid out on several threads.
///
/// ```
/// use jcount_render::{Format, Report, Writer};
/// let (table, mut out) = ("(3/2)^2".parse::<jcount::System>()?.levels().count()?, Vec::new());
/// Writer::new(Format::Latex).write(&Report::of(&table), &mut out)?;
/// assert!(String::from_utf8(out)?.contains("tabular"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Writer<'a> {
    format: Format,
    threads: usize,
    width: Option<usize>,
    colour: bool,
    progress: &'a (dyn Fn(f64) + Sync),
}

impl<'a> Writer<'a> {
    /// A writer that uses every core, and draws no bars.
    pub fn new(format: Format) -> Writer<'a> {
        Writer { format, threads: 0, width: None, colour: false, progress: &|_| () }
    }

    /// Uses at most this many threads; 0 means one for each core.
    pub fn threads(self, threads: usize) -> Writer<'a> {
        Writer { threads, ..self }
    }

    /// Draws a bar beside each count of the aligned text, on lines of at most `width` characters.
    ///
    /// ```
    /// use jcount_render::{Format, Report, Writer};
    /// let (table, mut out) = ("(3/2)^2".parse::<jcount::System>()?.levels().count()?, Vec::new());
    /// Writer::new(Format::Table).bars(80, false).write(&Report::of(&table), &mut out)?;
    /// assert!(String::from_utf8(out)?.contains('█'));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn bars(self, width: usize, colour: bool) -> Writer<'a> {
        Writer { width: Some(width), colour, ..self }
    }

    /// Calls `report` with the part of a long table that has been written.
    pub fn progress(self, report: &'a (dyn Fn(f64) + Sync)) -> Writer<'a> {
        Writer { progress: report, ..self }
    }

    /// Writes a report.
    pub fn write(&self, report: &Report, out: &mut (dyn Write + Send)) -> io::Result<()> {
        let layout: &dyn Layout = match self.format {
            Format::Json => &json::Json(report),
            Format::Csv => &csv::Csv(report),
            Format::Latex => &latex::Latex(report),
            Format::Table => &plain::Plain::new(report, self.width, self.colour),
        };
        stream::write(layout, report.table, self.threads, self.progress, out)
    }
}
