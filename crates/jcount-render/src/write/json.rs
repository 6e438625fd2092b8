//! JSON. Counts and labels are strings, so that no reader rounds them.

use jcount::Cell;

use super::layout::{Layout, push, push_cell};
use super::report::{Field, Report};

pub struct Json<'a>(pub &'a Report<'a>);

fn string(out: &mut Vec<u8>, text: &str) {
    out.push(b'"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend([b'\\', c as u8]),
            '\n' => push(out, "\\n"),
            _ if c.is_control() => push(out, &format!("\\u{:04x}", c as u32)),
            _ => push(out, c.encode_utf8(&mut [0; 4])),
        }
    }
    out.push(b'"');
}

fn name(out: &mut Vec<u8>, name: &str) {
    ["\"", name, "\": "].iter().for_each(|part| push(out, part));
}

fn value(out: &mut Vec<u8>, cell: &Cell) {
    match cell {
        Cell::Text(text) => string(out, text),
        Cell::Bool(_) | Cell::Double(_) => push_cell(out, cell),
        Cell::Empty => push(out, "null"),
        _ => {
            out.push(b'"');
            push_cell(out, cell);
            out.push(b'"');
        }
    }
}

fn fields(out: &mut Vec<u8>, fields: &[Field]) {
    for field in fields {
        push(out, ", ");
        name(out, field.name);
        if field.is_number { push_cell(out, &field.cell) } else { value(out, &field.cell) }
    }
}

impl Layout for Json<'_> {
    fn is_for_programs(&self) -> bool {
        true
    }

    fn head(&self, out: &mut Vec<u8>) {
        push(out, "{\"system\": ");
        string(out, self.0.system);
        if let Some(command) = self.0.command {
            push(out, ", \"command\": ");
            string(out, command);
        }
        fields(out, &self.0.before);
        push(out, if self.0.rows() > 0 { ", \"rows\": [\n" } else { ", \"rows\": [" });
    }

    fn row(&self, out: &mut Vec<u8>, index: usize, cells: &[Cell]) {
        for (column, (key, cell)) in self.0.columns().iter().zip(cells).enumerate() {
            push(out, if column == 0 { " {" } else { ", " });
            name(out, key.name());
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
