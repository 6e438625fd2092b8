//! The answer to a question, as rows and columns.

use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use super::block::{Block, Body};
use super::caption::Caption;
use super::cell::Cell;
use super::column::{Column, Total};
use crate::polynomial::{Projections, Quantity};
use crate::{HalfInt, Message, Span};

/// The shape of a table, which says how to draw it.
///
/// ```
/// let table = "3d2".parse::<jcount::System>()?.levels().count()?;
/// assert_eq!(table.kind(), jcount::Kind::Distribution);
/// # Ok::<(), jcount::Error>(())
/// ```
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

/// A smooth curve to draw beside the counts.
///
/// ```
/// let table = "(15/2)^4".parse::<jcount::System>()?.levels().approx().count()?;
/// assert_eq!(table.guides()[0].caption.to_string(), "smooth, odd J");
/// # Ok::<(), jcount::Error>(())
/// ```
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

/// A title, or what makes it from the system's text: most tables are never drawn.
#[derive(Clone, Debug)]
pub enum Title {
    Given(Caption),
    From(fn(&str) -> Caption),
}

/// What each count adds to a total.
#[derive(Clone, Copy, Debug)]
pub enum Weight {
    One,
    /// 2J + 1, or 2S + 1 where there is no J.
    States,
    /// 2 min(S, L) + 1.
    Levels,
    /// Nothing: the count in the next column is added in its place.
    Beside,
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
    pub(crate) kind: Kind,
    pub(crate) title: Title,
    pub(crate) layout: Vec<Column>,
    columns: Vec<&'static str>,
    /// Each block with the number of its first row.
    blocks: Vec<(usize, Block)>,
    len: usize,
    pub(crate) about: Vec<(&'static str, Cell)>,
    pub(super) totals: Vec<(&'static str, BigUint)>,
    /// The fields above or below the rows that are more than a text or a count.
    pub(super) described: Vec<Column>,
    /// How the totals follow from the rows.
    pub(crate) sums: &'static [(Total, Weight)],
    pub(crate) totals_alone: bool,
    pub(crate) guides: Vec<Guide>,
    pub(crate) notes: Vec<Message>,
    /// The notes as text, once the finished table has been asked for them.
    worded_notes: OnceLock<Vec<String>>,
}

impl Table {
    /// The input, as it was understood.
    ///
    /// ```
    /// assert_eq!("4.5^4".parse::<jcount::System>()?.levels().count()?.system(), "(9/2)^4");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn system(&self) -> &str {
        &self.system
    }

    /// The names of the columns: labels first, then values.
    ///
    /// ```
    /// let table = "3d2".parse::<jcount::System>()?.states().count()?;
    /// assert_eq!(table.columns(), ["parity", "M", "count"]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn columns(&self) -> &[&'static str] {
        &self.columns
    }

    /// What each column is for, in the order of [`Table::columns`].
    ///
    /// ```
    /// let table = "3d2".parse::<jcount::System>()?.levels().count()?;
    /// assert_eq!(table.layout()[0].role(), jcount::Role::Label);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn layout(&self) -> &[Column] {
        &self.layout
    }

    /// The shape of the table.
    ///
    /// ```
    /// let table = "3d2".parse::<jcount::System>()?.levels().count()?;
    /// assert_ne!(table.kind(), jcount::Kind::Listing);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The question, in the physicist's notation.
    ///
    /// ```
    /// let table = "3d2".parse::<jcount::System>()?.levels().count()?;
    /// assert_eq!(table.title().to_string(), "3d^2");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn title(&self) -> Caption {
        match &self.title {
            Title::Given(title) => title.clone(),
            Title::From(make) => make(&self.system),
        }
    }

    /// Smooth curves that belong beside the counts.
    ///
    /// ```
    /// let table = "3d2".parse::<jcount::System>()?.levels().count()?;
    /// assert!(table.guides().is_empty());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn guides(&self) -> Vec<Guide> {
        self.guides.clone()
    }

    /// Whether the totals are the whole answer, because no rows were asked for.
    ///
    /// ```
    /// let table = "3d2".parse::<jcount::System>()?.levels().count()?;
    /// assert!(!table.is_totals_alone());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn is_totals_alone(&self) -> bool {
        self.totals_alone
    }

    /// A few cells of a column, among which are its longest and its largest. It is far quicker than
    /// reading them all.
    ///
    /// ```
    /// let table = "3d2".parse::<jcount::System>()?.levels().count()?;
    /// assert!(table.extremes(2).any(|cell| cell.to_string() == "3"));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn extremes(&self, column: usize) -> impl Iterator<Item = Cell> {
        self.blocks().flat_map(move |block| block.extremes(column))
    }

    /// The number of rows.
    ///
    /// ```
    /// assert_eq!("(5/2)^2".parse::<jcount::System>()?.levels().count()?.len(), 5);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no rows.
    ///
    /// ```
    /// assert!("(5/2)^2".parse::<jcount::System>()?.levels().total().count()?.is_empty());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// One cell, or `None` outside the table.
    ///
    /// ```
    /// let table = "(7/2)^3".parse::<jcount::System>()?.levels().count()?;
    /// assert_eq!(table.cell(0, 0).unwrap().to_string(), "1/2");
    /// assert_eq!(table.cell(99, 0), None);
    /// # Ok::<(), jcount::Error>(())
    /// ```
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
        self.worded_notes.get_or_init(|| self.notes.iter().map(Message::to_string).collect())
    }

    /// The [notes](Table::notes) as data, which a program can word for its own users.
    ///
    /// ```
    /// let table = "1s22s".parse::<jcount::System>()?.levels().count()?;
    /// assert_eq!(table.messages()[0].to_string(), table.notes()[0]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn messages(&self) -> &[Message] {
        &self.notes
    }

    /// Adds a note for the user.
    pub(crate) fn note(&mut self, note: impl Into<Message>) {
        self.notes.push(note.into());
    }

    pub(crate) fn new(system: String, kind: Kind, layout: Vec<Column>) -> Table {
        let (blocks, len, about, totals, described, sums, totals_alone, guides, notes) =
            Default::default();
        let (columns, title) =
            (layout.iter().map(Column::name).collect(), Title::From(Caption::text));
        Table {
            system,
            kind,
            title,
            layout,
            columns,
            blocks,
            len,
            about,
            totals,
            described,
            sums,
            totals_alone,
            guides,
            notes,
            worded_notes: OnceLock::new(),
        }
    }

    /// Takes out the rows, and gives the table other columns.
    pub(crate) fn reshape(&mut self, layout: Vec<Column>) -> impl Iterator<Item = Block> + use<> {
        (self.columns, self.len) = (layout.iter().map(Column::name).collect(), 0);
        self.layout = layout;
        std::mem::take(&mut self.blocks).into_iter().map(|(_, block)| block)
    }

    pub(crate) fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.blocks.iter().map(|(_, block)| block)
    }

    pub(crate) fn push(&mut self, block: Block) {
        let start = self.len;
        self.len += block.len();
        self.blocks.push((start, block));
    }

    pub(crate) fn push_row(&mut self, labels: Vec<Cell>) {
        self.push(Block { labels, body: Body::Row });
    }

    /// Adds a row for each value of `span`: the labels, the value, then the counts.
    pub(crate) fn push_ladder(
        &mut self,
        labels: Vec<Cell>,
        span: Span,
        of: Arc<Projections>,
        counts: &'static [Quantity],
    ) {
        self.push(Block { labels, body: Body::Ladder { span, of, counts, beside: None } });
    }

    /// Adds a row for each J that has levels.
    pub(crate) fn push_levels(&mut self, labels: &[Cell], of: Projections) {
        let (lo, hi) = (of.min(), of.max());
        let of = Arc::new(of);
        let mut run: Option<Span> = None;
        for j in (lo.0..=hi.0 + 2).step_by(2).map(HalfInt) {
            if j <= hi && of.has_levels(j) {
                run.get_or_insert(j.into()).hi = j;
            } else if let Some(run) = run.take() {
                self.push_ladder(labels.to_vec(), run, of.clone(), &[Quantity::Levels]);
            }
        }
    }
}
