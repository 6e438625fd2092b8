//! A table of cells that were stored elsewhere, so that its counts are looked up by the same rules.

use super::cell::Cell;
use super::column::{Column, Content, Role};
use super::draft::Draft;
use super::rows::Table;
use crate::{HalfInt, Span};

/// The name, role and content of a column, whether it separates systems, and the labels that it covers.
type Described = (&'static str, Role, Content, bool, (Option<HalfInt>, Option<HalfInt>));

impl Table {
    /// The table that has these columns and rows. It is for the Python package, which keeps pickles
    /// and selections as plain cells, and is not part of the API.
    #[doc(hidden)]
    pub fn stored(columns: Vec<Described>, rows: Vec<Vec<Cell>>) -> Table {
        let column = |(name, role, content, separates, (lo, hi)): Described| {
            let mut column = Column::new(name, role, content);
            column.is_signed = lo.is_none();
            column.kept = lo.zip(hi).map(|(lo, hi)| Span { lo, hi });
            if separates { column.separating() } else { column }
        };
        let mut draft = Draft::listing(String::new(), columns.into_iter().map(column).collect());
        rows.into_iter().for_each(|row| draft.push_row(row));
        draft.finish()
    }
}
