//! What every format is made of.

use std::io::Write;

use jcount::{BigUint, Cell, Column, Content, Role};

use crate::decimal;

pub trait Layout: Sync {
    fn head(&self, out: &mut Vec<u8>);
    fn row(&self, out: &mut Vec<u8>, index: usize, cells: &[Cell]);
    fn foot(&self, out: &mut Vec<u8>);

    /// Whether programs read it. They get every cell, and people get a row [`as_people_read`] it.
    fn is_for_programs(&self) -> bool {
        false
    }
}

/// Empties the term symbols of a row whose count is 0, since they would name a term that is not there.
pub fn as_people_read(columns: &[Column], cells: &mut [Cell]) {
    let count = columns.iter().position(|column| column.role() == Role::Value);
    if count.and_then(|place| cells.get(place)) == Some(&Cell::Count(BigUint::ZERO)) {
        let symbols = columns.iter().zip(cells).filter(|(own, _)| own.content() == Content::Symbol);
        symbols.for_each(|(_, cell)| *cell = Cell::Empty);
    }
}

pub fn push(out: &mut Vec<u8>, text: &str) {
    out.extend_from_slice(text.as_bytes());
}

/// Appends a cell as it prints, but faster.
pub fn push_cell(out: &mut Vec<u8>, cell: &Cell) {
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
