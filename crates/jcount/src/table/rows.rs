//! The answer to a question, as rows and columns.

use std::sync::OnceLock;

use num_bigint::BigUint;

use super::block::Block;
use super::caption::Caption;
use super::cell::Cell;
use super::column::Column;
use super::head::{Head, Kind, Title, is_drawable};
use super::remarks::Remarks;
use super::search::Indexes;
use crate::Message;

/// A smooth curve to draw beside the counts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Guide {
    /// Its name.
    pub caption: Caption,
    /// How far each point lies along the axis from the first row, and its height.
    pub points: Vec<(f64, f64)>,
    /// The heights are in units of ten to this power, since a count may be past the range of a double.
    pub exponent: i64,
}

/// Rows of exact results. Columns and fields bear the names that the command's JSON gives them.
///
/// ```
/// let table = "(9/2)^4".parse::<jcount::System>()?.levels().count()?;
/// assert_eq!(table.columns(), ["J", "count"]);
/// assert_eq!(table.get(4), Some(3u8.into()));
/// assert_eq!(table.total_of(jcount::Total::Levels), Some(&18u8.into()));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    system: String,
    pub(super) kind: Kind,
    title: Title,
    layout: Vec<Column>,
    columns: Vec<&'static str>,
    /// Each block with the number of its first row.
    pub(super) blocks: Vec<(usize, Block)>,
    pub(super) indexes: Indexes,
    len: usize,
    pub(super) remarks: Remarks,
    pub(super) totals: Vec<(&'static str, BigUint)>,
    totals_alone: bool,
    guides: Vec<Guide>,
    /// The notes as text, once the finished table has been asked for them.
    worded_notes: OnceLock<Vec<String>>,
}

impl Table {
    /// The input, as it was understood.
    pub fn system(&self) -> &str {
        &self.system
    }

    /// The names of the columns: labels first, then values.
    pub fn columns(&self) -> &[&'static str] {
        &self.columns
    }

    /// What each column is for, in the order of [`Table::columns`].
    pub fn layout(&self) -> &[Column] {
        &self.layout
    }

    /// The shape of the table.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Whether the table has a plot. A listing has none, and nor have totals without their rows.
    pub fn is_drawable(&self) -> bool {
        !self.totals_alone && is_drawable(self.kind, &self.layout)
    }

    /// The question, in the physicist's notation.
    pub fn title(&self) -> Caption {
        match &self.title {
            Title::Given(title) => title.clone(),
            Title::From(make) => make(&self.system),
        }
    }

    /// Smooth curves that belong beside the counts.
    pub fn guides(&self) -> Vec<Guide> {
        self.guides.clone()
    }

    /// Whether the totals are the whole answer, because no rows were asked for.
    pub fn is_totals_alone(&self) -> bool {
        self.totals_alone
    }

    /// A few cells of a column, among which are its longest and its largest. It is far quicker than
    /// reading them all.
    pub fn extremes(&self, column: usize) -> impl Iterator<Item = Cell> {
        self.blocks().flat_map(move |block| block.extremes(column))
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// One cell, or `None` outside the table.
    #[inline]
    pub fn cell(&self, row: usize, column: usize) -> Option<Cell> {
        if row >= self.len {
            return None;
        }
        let (start, block) =
            &self.blocks[self.blocks.partition_point(|(start, _)| *start <= row) - 1];
        block.cell(row - start, column)
    }

    /// The rows, each with a cell for each column.
    ///
    /// ```
    /// let table = "(3/2)^2".parse::<jcount::System>()?.levels().count()?;
    /// let rows: Vec<_> = table.rows().map(|row| format!("{}: {}", row[0], row[1])).collect();
    /// assert_eq!(rows, ["0: 1", "1: 0", "2: 1"]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Vec<Cell>> {
        let columns = 0..self.columns.len();
        (0..self.len)
            .map(move |row| columns.clone().filter_map(|column| self.cell(row, column)).collect())
    }

    /// Remarks for the user, such as the reading taken of run-together text.
    ///
    /// ```
    /// let table = "1s22s".parse::<jcount::System>()?.levels().count()?;
    /// assert!(table.notes()[0].contains("1s2 2s1"));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn notes(&self) -> &[String] {
        self.worded_notes.get_or_init(|| self.messages().iter().map(Message::to_string).collect())
    }

    /// The [notes](Table::notes) as data, which a program can word for its own users.
    pub fn messages(&self) -> &[Message] {
        &self.remarks.notes
    }

    /// Adds a note about the finished table.
    pub(crate) fn note(&mut self, note: Message) {
        self.remarks.note(note);
    }

    /// Without `rows`, the totals are the whole answer.
    pub(super) fn new(
        head: Head,
        rows: Option<Vec<Block>>,
        totals: Vec<(&'static str, BigUint)>,
        guides: Vec<Guide>,
    ) -> Table {
        let (totals_alone, mut len) = (rows.is_none(), 0);
        let numbered = |block: Block| {
            len += block.len();
            (len - block.len(), block)
        };
        Table {
            blocks: rows.unwrap_or_default().into_iter().map(numbered).collect(),
            len,
            system: head.system,
            kind: head.kind,
            title: head.title,
            columns: head.columns.iter().map(Column::name).collect(),
            layout: head.columns,
            remarks: head.remarks,
            totals,
            totals_alone,
            guides,
            worded_notes: OnceLock::new(),
            indexes: Indexes::default(),
        }
    }

    pub(super) fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.blocks.iter().map(|(_, block)| block)
    }
}
