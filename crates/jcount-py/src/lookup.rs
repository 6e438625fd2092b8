//! Python's labels and stored cells, as the library's selections take them.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use jcount::{BigUint, Cell, Column, Content, HalfInt, Role, Selection, Table};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::PyDict;

use crate::numbers::{Momentum, printed};
use crate::work::raise;

/// The rows that have each label in the column of its name.
pub fn select<'a, 'py>(
    table: &'a Table,
    labels: impl Iterator<Item = (Bound<'py, PyAny>, Bound<'py, PyAny>)>,
) -> PyResult<Selection<'a>> {
    let mut selection = table.select_all();
    for (name, label) in labels {
        let name = name.extract::<PyBackedStr>()?;
        let column = table.layout().iter().find(|column| column.name() == &*name);
        let selected = match column.map(Column::content) {
            Some(Content::Momentum | Content::Whole | Content::Count | Content::Bytes) => {
                selection.select(&name, label.extract::<Momentum>()?.0)
            }
            Some(Content::Parity) => selection.select(&name, printed(&label)?),
            _ => selection.select(&name, text(&label)?),
        };
        selection = selected.map_err(raise)?;
    }
    Ok(selection)
}

/// An object as the library prints the cell that it equals. A column of text may hold truth values.
fn text(object: &Bound<'_, PyAny>) -> PyResult<String> {
    for holds in [true, false] {
        if object.eq(holds)? {
            return Ok(holds.to_string());
        }
    }
    printed(object)
}

/// The table of a stored result, from the description and the cells of each column.
pub fn stored(layout: &Bound<'_, PyDict>, cells: &Bound<'_, PyDict>) -> PyResult<Table> {
    let (py, mut columns, mut rows) = (layout.py(), Vec::new(), Vec::new());
    for (name, column) in layout {
        let role = match &*column.get_item(intern!(py, "role"))?.extract::<PyBackedStr>()? {
            "label" => Role::Label,
            "axis" => Role::Axis,
            "value" => Role::Value,
            _ => Role::Detail,
        };
        let content = match &*column.get_item(intern!(py, "content"))?.extract::<PyBackedStr>()? {
            "momentum" => Content::Momentum,
            "whole" => Content::Whole,
            "parity" => Content::Parity,
            "count" => Content::Count,
            "bytes" => Content::Bytes,
            _ => Content::Text,
        };
        let separates = column.get_item(intern!(py, "separates"))?.is_truthy()?;
        let (lo, hi): (Option<i128>, Option<i128>) =
            column.get_item(intern!(py, "covers"))?.extract()?;
        let covers = (lo.map(halved).transpose()?, hi.map(halved).transpose()?);
        columns.push((lasting(&name.extract::<PyBackedStr>()?), role, content, separates, covers));

        let objects = cells.as_any().get_item(name)?;
        rows.resize_with(objects.len()?, || Vec::with_capacity(layout.len()));
        for (row, object) in rows.iter_mut().zip(objects.try_iter()?) {
            row.push(cell(&object?, content)?);
        }
    }
    Ok(Table::stored(columns, rows))
}

fn cell(object: &Bound<'_, PyAny>, content: Content) -> PyResult<Cell> {
    Ok(match content {
        _ if object.is_none() => Cell::Empty,
        Content::Momentum => Cell::Label(halved(object.extract()?)?),
        // A pickle of version 1 calls every column whole that it does not know, fractions too.
        Content::Whole if let Ok(Momentum(number)) = object.extract() => Cell::Label(number),
        Content::Parity => Cell::Parity(printed(object)?.parse().map_err(raise)?),
        Content::Count | Content::Bytes => {
            Cell::Count(object.extract::<u64>().map(BigUint::from).or_else(|_| object.extract())?)
        }
        _ => Cell::Text(text(object)?),
    })
}

fn halved(twice: i128) -> PyResult<HalfInt> {
    match i64::try_from(twice) {
        Ok(twice) => Ok(HalfInt::from_twice(twice)),
        Err(_) => format!("{twice}/2").parse().map_err(raise),
    }
}

/// The name of a column, which the library wants for the life of the program. Each is kept once.
fn lasting(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    if !names.contains(name) {
        names.insert(name.to_owned().leak());
    }
    names.get(name).expect("it was just put in")
}
