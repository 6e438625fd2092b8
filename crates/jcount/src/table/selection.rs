//! Counts by their labels. This file says which rows may be added, and when no row means 0.

use std::fmt;

use num_bigint::BigUint;

use super::cell::Cell;
use super::column::{Column, Content, Role};
use super::rows::Table;
use super::search::{Found, Pick};
use crate::text::quoted;
use crate::work::invalid;
use crate::{Error, Result};

/// The rows of a [`Table`] that have some labels. It copies none of them.
///
/// ```
/// let silicon = jcount::Space::named("sd")?.nucleus("28Si".parse()?).isospin()?;
/// let lowest = silicon.select("T", 0)?;
/// assert_eq!(lowest.select("J", 2)?.sum()?, 3276u32.into());
/// assert_eq!(lowest.select("J", 99)?.sum()?, 0u32.into());
/// // An even number of nucleons has no half-integer J.
/// assert!(lowest.select("J", "1/2")?.sum().is_err());
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Selection<'a> {
    table: &'a Table,
    picks: Vec<Pick>,
}

impl Table {
    /// The rows that have a label in the column of this name. See [`Selection::select`].
    pub fn select(&self, column: &str, label: impl fmt::Display) -> Result<Selection<'_>> {
        self.select_all().select(column, label)
    }

    /// Every row, to be summed or narrowed.
    pub fn select_all(&self) -> Selection<'_> {
        Selection { table: self, picks: Vec::new() }
    }

    /// The cells of the column of this name.
    pub fn column(&self, name: &str) -> Result<impl ExactSizeIterator<Item = Cell> + use<'_>> {
        let column = self.place_of(name, "column", |_| true)?;
        Ok((0..self.len()).map(move |row| self.cell(row, column).unwrap_or(Cell::Empty)))
    }

    fn search<'a>(&'a self, picks: &'a [Pick]) -> impl Iterator<Item = Found<'a>> {
        self.indexes.search(&self.blocks, picks)
    }

    /// The place of a column among those that suit, which a refusal calls `what`.
    fn place_of(&self, name: &str, what: &str, suits: fn(&Column) -> bool) -> Result<usize> {
        let place = self.columns().iter().position(|&known| known == name);
        place.filter(|&place| suits(&self.layout()[place])).ok_or_else(|| {
            let fault = match place {
                Some(_) => format!("{name} is no {what}"),
                None => format!("there is no column {}", quoted(name)),
            };
            let choices = self.layout().iter().filter(|column| suits(column)).map(Column::name);
            match choices.collect::<Vec<_>>().join(", ").as_str() {
                "" => invalid!("{fault}, and this table has no {what}"),
                choices => invalid!("{fault}: choose from {choices}"),
            }
        })
    }
}

impl<'a> Selection<'a> {
    /// Those of these rows that also have a label in the column of this name.
    ///
    /// The label is anything that prints as one: `2`, `3.5`, `"7/2"` or a [`HalfInt`](crate::HalfInt) for a number,
    /// `"-"` or a [`Parity`](crate::Parity) for a parity, and text such as `"A1"` as the rows have it.
    /// It is an error to select by a column of results, or twice by one column.
    pub fn select(&self, column: &str, label: impl fmt::Display) -> Result<Selection<'a>> {
        self.select_text(column, label.to_string())
    }

    /// The sum of the counts of these rows, over whatever labels have not been selected.
    ///
    /// Where no row has the labels, it is 0 if one could have had them. It is an error if a label lies
    /// outside what was counted, is whole where only half-integers occur or the reverse, or is a
    /// name or a parity that no row has. So it is if the rows belong to different systems, as those of
    /// a scan, a chart or a sweep do until one system is selected.
    pub fn sum(&self) -> Result<BigUint> {
        self.sum_at(self.table.value().ok_or_else(|| invalid!("this table has no counts to add"))?)
    }

    /// As [`Selection::sum`], for another column of counts, such as `m_scheme` or `determinants`.
    pub fn sum_of(&self, column: &str) -> Result<BigUint> {
        let is_count =
            |column: &Column| column.role() == Role::Value && column.content() == Content::Count;
        self.sum_at(self.table.place_of(column, "count", is_count)?)
    }

    /// The cells that these rows have in the column of this name.
    pub fn column(&self, name: &str) -> Result<impl Iterator<Item = Cell> + use<'_>> {
        let column = self.table.place_of(name, "column", |_| true)?;
        Ok(self.found().flat_map(move |Found { block, rows, .. }| {
            rows.map(move |row| block.cell(row, column).unwrap_or(Cell::Empty))
        }))
    }

    /// The number of each of these rows in the table, as [`Table::cell`] takes it.
    pub fn row_numbers(&self) -> impl Iterator<Item = usize> {
        self.found().flat_map(|Found { start, rows, .. }| start + rows.start..start + rows.end)
    }

    /// Whether no row has the labels.
    pub fn is_empty(&self) -> bool {
        self.found().next().is_none()
    }

    /// Whether a row that these labels lack may still be read as 0, once the rows are copied into a
    /// table of their own. It is for the Python package, and is not part of the API.
    #[doc(hidden)]
    pub fn was_counted(&self) -> bool {
        self.picks.iter().all(|pick| {
            let alone = Selection { table: self.table, picks: vec![pick.clone()] };
            let column = self.column_of(pick);
            column.role() != Role::Detail && (is_covered(column, &pick.label) || !alone.is_empty())
        })
    }

    fn select_text(&self, name: &str, label: String) -> Result<Selection<'a>> {
        let column = self.table.place_of(name, "label", |column| column.role() != Role::Value)?;
        if self.picks.iter().any(|pick| pick.column == column) {
            return Err(invalid!("{name} has been selected already: give it once"));
        }
        let label = match self.table.layout()[column].content() {
            Content::Momentum | Content::Whole => Cell::Label(label.parse()?),
            Content::Parity => Cell::Parity(label.parse()?),
            _ => Cell::Text(label),
        };
        Ok(self.clone().with(column, label))
    }

    pub(super) fn with(mut self, column: usize, label: Cell) -> Selection<'a> {
        let place = self.picks.partition_point(|pick| pick.column < column);
        self.picks.insert(place, Pick { column, label });
        self
    }

    fn found(&self) -> impl Iterator<Item = Found<'_>> {
        self.table.search(&self.picks)
    }

    fn column_of(&self, pick: &Pick) -> &'a Column {
        &self.table.layout()[pick.column]
    }

    /// The columns that tell systems apart, with their places.
    fn system_columns(&self) -> impl Iterator<Item = (usize, &'a Column)> {
        let columns = self.table.layout().iter().enumerate();
        columns.filter(|(_, column)| column.separates() && column.role() != Role::Detail)
    }

    pub(super) fn sum_at(&self, value: usize) -> Result<BigUint> {
        let Some(first) = self.found().next() else {
            return self.require_possible().map(|()| BigUint::ZERO);
        };
        for (place, column) in self.system_columns() {
            let system = first.block.cell(first.rows.start, place);
            // The labels ascend within a block, so its first and last rows speak for all between.
            let differs = |Found { block, rows, .. }| {
                [rows.start, rows.end - 1].into_iter().any(|row| block.cell(row, place) != system)
            };
            if self.found().any(differs) {
                return Err(several_systems(column));
            }
        }
        let mut sum = BigUint::ZERO;
        for Found { block, rows, .. } in self.found() {
            for row in rows {
                let Some(Cell::Count(count)) = block.cell(row, value) else {
                    let name = self.table.columns()[value];
                    return Err(invalid!(
                        "the cells under {name} are no counts, and are not added"
                    ));
                };
                sum += count;
            }
        }
        Ok(sum)
    }

    /// Refuses labels that have no row, unless that is because their count is 0.
    fn require_possible(&self) -> Result<()> {
        if self.table.is_totals_alone() {
            return Err(invalid!("this table has only its totals, and no rows to select from"));
        }
        // A quantum number may have any value in its range, but a system or a name needs a row.
        let (numbers, names): (Vec<_>, Vec<_>) =
            self.picks.iter().cloned().partition(|pick| is_quantum_number(self.column_of(pick)));
        let system = self.table.search(&names).next();
        if system.is_none() && !names.is_empty() {
            let labels: Vec<_> = names.iter().map(|pick| self.shown(pick)).collect();
            return Err(invalid!("no row has {}", labels.join(" and ")));
        }
        let is_open = |place| names.iter().all(|pick| pick.column != place);
        if let Some((_, column)) = self.system_columns().find(|&(place, _)| is_open(place))
            && !self.picks.is_empty()
        {
            return Err(several_systems(column));
        }
        for pick in &numbers {
            let column = self.column_of(pick);
            if !is_covered(column, &pick.label) {
                return Err(invalid!("{} is outside what was counted", self.shown(pick)));
            }
            // One system has whole angular momenta, or else half-integer ones.
            let other = system.as_ref().and_then(|row| row.block.cell(row.rows.start, pick.column));
            if let (Cell::Label(label), Some(Cell::Label(other))) = (&pick.label, other) {
                label.require_kind(column.name(), other.is_whole())?;
            }
        }
        Ok(())
    }

    fn shown(&self, pick: &Pick) -> String {
        format!("{} = {}", self.column_of(pick).name(), pick.label)
    }
}

fn several_systems(column: &Column) -> Error {
    let name = column.name();
    invalid!("each {name} is a system of its own, so these counts have no total: select one {name}")
}

/// Whether a column holds a number that labels the states of one system, such as J or a seniority.
fn is_quantum_number(column: &Column) -> bool {
    let is_number = matches!(column.content(), Content::Momentum | Content::Whole);
    is_number && !column.separates() && column.role() != Role::Detail
}

/// Whether a label is a quantum number within the range that was counted.
fn is_covered(column: &Column, label: &Cell) -> bool {
    let (&Cell::Label(label), (lo, hi)) = (label, column.covers()) else { return false };
    is_quantum_number(column)
        && (label.is_whole() || column.content() == Content::Momentum)
        && lo.is_none_or(|lo| lo <= label)
        && hi.is_none_or(|hi| label <= hi)
}
