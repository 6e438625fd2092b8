//! CSV: the rows alone, or the fields as one row where there is no table.
//!
//! No text that the user typed is among them, so none can become a spreadsheet's formula.

use jcount::Cell;

use super::layout::{Layout, push, push_cell};
use super::report::Report;

pub struct Csv<'a>(pub &'a Report<'a>);

impl Layout for Csv<'_> {
    fn is_for_programs(&self) -> bool {
        true
    }

    fn head(&self, out: &mut Vec<u8>) {
        let (names, values): (Vec<_>, Vec<_>) = match self.0.table {
            Some(table) => (table.columns().to_vec(), Vec::new()),
            None => self.0.after.iter().map(|field| (field.name, field.cell.clone())).unzip(),
        };
        push(out, &(names.join(",") + "\n"));
        self.row(out, 0, &values);
    }

    fn row(&self, out: &mut Vec<u8>, _: usize, cells: &[Cell]) {
        for (column, cell) in cells.iter().enumerate() {
            match cell {
                Cell::Text(text) if text.contains([',', '"', '\n']) => {
                    push(out, &format!("\"{}\"", text.replace('"', "\"\"")))
                }
                _ => push_cell(out, cell),
            }
            out.push(if column + 1 < cells.len() { b',' } else { b'\n' });
        }
    }

    fn foot(&self, _: &mut Vec<u8>) {}
}
