//! JSON. Counts and labels are strings, so that no reader rounds them.

use jcount::Cell;

use super::{Field, Layout, Report, push, push_cell};

pub struct Json<'a>(pub &'a Report<'a>);

fn string(out: &mut Vec<u8>, text: &str) {
    serde_json::to_writer(out, text).expect("a vector takes all that is written");
}

fn name(out: &mut Vec<u8>, name: &str) {
    ["\"", name, "\": "].iter().for_each(|part| push(out, part));
}

fn value(out: &mut Vec<u8>, cell: &Cell) {
    match cell {
        Cell::Text(text) => string(out, text),
        Cell::Bool(_) => push_cell(out, cell),
        Cell::Empty => push(out, "null"),
        _ => {
            out.push(b'"');
            push_cell(out, cell);
            out.push(b'"');
        }
    }
}

fn fields(out: &mut Vec<u8>, fields: &[(&str, Field)]) {
    for (key, field) in fields {
        push(out, ", ");
        name(out, key);
        match field {
            Field::Cell(cell) => value(out, cell),
            Field::Number(number) => push(out, number),
        }
    }
}

impl Layout for Json<'_> {
    fn head(&self, out: &mut Vec<u8>) {
        push(out, "{\"system\": ");
        string(out, self.0.system);
        fields(out, &self.0.before);
        push(out, if self.0.rows() > 0 { ", \"rows\": [\n" } else { ", \"rows\": [" });
    }

    fn row(&self, out: &mut Vec<u8>, index: usize, cells: &[Cell]) {
        for (column, (key, cell)) in self.0.columns().iter().zip(cells).enumerate() {
            push(out, if column == 0 { " {" } else { ", " });
            name(out, key);
            value(out, cell);
        }
        push(out, if index + 1 < self.0.rows() { "},\n" } else { "}\n" });
    }

    fn foot(&self, out: &mut Vec<u8>) {
        out.push(b']');
        fields(out, &self.0.after);
        for (index, note) in self.0.notes.iter().enumerate() {
            push(out, if index == 0 { ", \"notes\": [" } else { ", " });
            string(out, note);
        }
        push(out, if self.0.notes.is_empty() { "" } else { "]" });
        push(out, "}\n");
    }
}
