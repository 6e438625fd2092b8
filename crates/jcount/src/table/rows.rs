//! The answer to a question, as rows and columns.

use std::{fmt, sync::Arc};

use num_bigint::BigUint;
use num_rational::BigRational;

use crate::polynomial::Projections;
use crate::{HalfInt, Parity, Span};

/// One value in a [`Table`].
///
/// ```
/// use jcount::{Cell, System};
/// let table = "(5/2)^2".parse::<System>()?.levels().count()?;
/// assert_eq!(table.cell(4, 0), Some(Cell::Label(4.into())));
/// assert_eq!(table.cell(4, 1), Some(Cell::Count(1u8.into())));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cell {
    /// An angular momentum, a projection, a seniority or another number that names the row.
    Label(HalfInt),
    /// A parity.
    Parity(Parity),
    /// An exact count.
    Count(BigUint),
    /// An exact fraction.
    Fraction(Box<BigRational>),
    /// A name.
    Text(String),
    /// Whether an identity holds.
    Bool(bool),
    /// Nothing: the column does not apply to this row.
    Empty,
}

impl Cell {
    pub(crate) fn whole(number: u64) -> Cell {
        Cell::Label(HalfInt(2 * i128::from(number)))
    }

    pub(crate) fn fraction(value: BigRational) -> Cell {
        Cell::Fraction(Box::new(value))
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cell::Label(label) => label.fmt(f),
            Cell::Parity(parity) => parity.fmt(f),
            Cell::Count(count) => count.fmt(f),
            Cell::Fraction(fraction) => fraction.fmt(f),
            Cell::Text(text) => text.fmt(f),
            Cell::Bool(holds) => holds.fmt(f),
            Cell::Empty => "".fmt(f),
        }
    }
}

/// Which count a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    States,
    Levels,
}

impl Quantity {
    pub fn label(self) -> &'static str {
        if self == Quantity::States { "M" } else { "J" }
    }

    pub fn read(self, p: &Projections, at: HalfInt) -> BigUint {
        if self == Quantity::States { p.states(at) } else { p.levels(at) }
    }
}

/// Consecutive rows. Those of a ladder are read off P(M) when asked for, and take no memory.
#[derive(Clone, Debug)]
enum Block {
    Row(Vec<Cell>),
    Ladder { labels: Vec<Cell>, first: HalfInt, of: Arc<Projections>, counts: &'static [Quantity] },
}

/// Rows of exact results. Columns and fields bear the names that the command's JSON gives them.
///
/// ```
/// let table = "(9/2)^4".parse::<jcount::System>()?.levels().count()?;
/// assert_eq!(table.columns(), ["J", "count"]);
/// assert_eq!(table.get(4), Some(3u8.into()));
/// assert_eq!(table.total("total_levels"), Some(&18u8.into()));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    system: String,
    columns: Vec<&'static str>,
    /// Each block with the number of its first row.
    blocks: Vec<(usize, Block)>,
    len: usize,
    pub(crate) about: Vec<(&'static str, Cell)>,
    pub(crate) totals: Vec<(&'static str, BigUint)>,
    pub(crate) notes: Vec<String>,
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
    pub fn cell(&self, row: usize, column: usize) -> Option<Cell> {
        if row >= self.len {
            return None;
        }
        let (start, block) =
            &self.blocks[self.blocks.partition_point(|(start, _)| *start <= row) - 1];
        match block {
            Block::Row(cells) => cells.get(column).cloned(),
            Block::Ladder { labels, first, of, counts } => {
                let at = HalfInt(first.0 + 2 * (row - start) as i128);
                Some(match column.checked_sub(labels.len()) {
                    None => labels[column].clone(),
                    Some(0) => Cell::Label(at),
                    Some(count) => Cell::Count(counts.get(count - 1)?.read(of, at)),
                })
            }
        }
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

    /// The `count` at one J (or M, or L), summed over parity and any other label.
    /// It is `None` if no row has that value.
    ///
    /// ```
    /// let table = "(9/2)^4".parse::<jcount::System>()?.levels().count()?;
    /// assert_eq!((table.get(1), table.get(13)), (Some(0u8.into()), None));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn get(&self, at: impl Into<HalfInt>) -> Option<BigUint> {
        let at = at.into();
        let label = self.columns.iter().position(|name| ["J", "M", "L"].contains(name))?;
        let count = self.columns.iter().position(|&name| name == "count")?;
        let ends = self.blocks.iter().skip(1).map(|(start, _)| *start).chain([self.len]);
        let found = self.blocks.iter().zip(ends).filter_map(|((start, _), end)| {
            let Cell::Label(first) = self.cell(*start, label)? else { return None };
            let twice = usize::try_from(at.0 - first.0).ok()?;
            match self.cell(start + twice / 2, count)? {
                Cell::Count(count) if twice % 2 == 0 && start + twice / 2 < end => Some(count),
                _ => None,
            }
        });
        found.reduce(|a, b| a + b)
    }

    /// The totals that go with the rows, such as `total_levels`.
    ///
    /// ```
    /// let table = "(5/2)^2".parse::<jcount::System>()?.states().count()?;
    /// assert_eq!(table.totals(), [("total_states", 15u8.into())]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn totals(&self) -> &[(&'static str, BigUint)] {
        &self.totals
    }

    /// One of the [totals](Table::totals), by name.
    ///
    /// ```
    /// let table = "4f7".parse::<jcount::System>()?.levels().count()?;
    /// assert_eq!(table.total("total_levels"), Some(&327u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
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
        &self.about
    }

    /// Remarks for the user, such as the reading taken of run-together text.
    ///
    /// ```
    /// let table = "1s22s".parse::<jcount::System>()?.levels().count()?;
    /// assert!(table.notes()[0].contains("1s2 2s1"));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub(crate) fn new(system: String, columns: Vec<&'static str>) -> Table {
        let (blocks, about, totals, notes) = Default::default();
        Table { system, columns, blocks, len: 0, about, totals, notes }
    }

    pub(crate) fn push_row(&mut self, cells: Vec<Cell>) {
        self.blocks.push((self.len, Block::Row(cells)));
        self.len += 1;
    }

    /// Adds a row for each value of `span`: the labels, the value, then the counts.
    pub(crate) fn push_ladder(
        &mut self,
        labels: Vec<Cell>,
        span: Span,
        of: Arc<Projections>,
        counts: &'static [Quantity],
    ) {
        self.blocks.push((self.len, Block::Ladder { labels, first: span.lo, of, counts }));
        self.len += span.len() as usize;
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
