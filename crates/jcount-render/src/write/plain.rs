//! The aligned table, with a bar beside each count where there is room.

use jcount::{BigUint, Cell, Content, Role};

use super::layout::{Layout, push, push_cell};
use super::report::{Field, Report};
use super::rounded::rounding;
use super::symbol;
use crate::decimal::log10;

const LONGEST_BAR: usize = 40;
const BOLD: u8 = 1;
const CYAN: u8 = 36;

pub struct Plain<'a> {
    report: &'a Report<'a>,
    columns: Vec<Column>,
    bars: Option<Bars>,
    colour: bool,
}

struct Column {
    width: usize,
    left: bool,
    is_symbol: bool,
    /// For a column that reads better rounded.
    rounded: Option<fn(&Cell) -> String>,
}

struct Bars {
    column: usize,
    /// log10 of the largest count.
    largest: f64,
    width: usize,
}

/// A column goes by its name in the JSON, unless its cells are not what that name says.
fn heading(column: &jcount::Column) -> String {
    if matches!(column.content(), Content::Bytes | Content::Estimate) {
        column.heading().to_string()
    } else {
        column.name().into()
    }
}

impl<'a> Plain<'a> {
    /// There are bars only if the `width` of a line is given.
    pub fn new(report: &'a Report<'a>, width: Option<usize>, colour: bool) -> Plain<'a> {
        let (mut columns, mut bars, mut text) = (Vec::new(), None, Vec::new());
        for (index, own) in report.columns().iter().enumerate() {
            let mut column = Column {
                width: heading(own).len(),
                left: false,
                is_symbol: own.content() == Content::Symbol,
                rounded: rounding(own.content()),
            };
            let mut largest = BigUint::ZERO;
            for cell in report.table.iter().flat_map(|table| table.extremes(index)) {
                column.left |= matches!(cell, Cell::Text(_)) && own.content() != Content::Estimate;
                match cell {
                    Cell::Count(count) if column.rounded.is_none() => largest = largest.max(count),
                    cell => {
                        text.clear();
                        column.push(&mut text, &cell);
                        column.width = column.width.max(column.length(&text));
                    }
                }
            }
            column.width = column.width.max(largest.to_string().len());
            if own.role() == Role::Value && largest != BigUint::ZERO {
                bars.get_or_insert(Bars { column: index, largest: log10(&largest), width: 0 });
            }
            columns.push(column);
        }
        let bars = bars.zip(width).and_then(|(bars, width)| {
            let used: usize = columns.iter().map(|column| column.width + 2).sum();
            let room = width.checked_sub(used + 1).filter(|&room| room >= 4)?;
            Some(Bars { width: room.min(LONGEST_BAR), ..bars })
        });
        Plain { report, columns, bars, colour }
    }

    /// Text in the style of an ANSI code.
    fn styled(&self, code: u8, text: &str) -> String {
        if self.colour { format!("\x1b[{code}m{text}\x1b[0m") } else { text.into() }
    }

    fn line(&self, out: &mut Vec<u8>, cells: &[Cell]) {
        for (index, (column, cell)) in self.columns.iter().zip(cells).enumerate() {
            push(out, if index > 0 { "  " } else { "" });
            let start = out.len();
            column.push(out, cell);
            let gap = column.width.saturating_sub(column.length(&out[start..]));
            out.resize(out.len() + gap, b' ');
            if !column.left {
                out[start..].rotate_right(gap);
            }
        }
    }

    fn fields(&self, out: &mut Vec<u8>, fields: &[Field]) {
        for field in fields {
            let value = rounding(field.content)
                .map_or(field.cell.to_string(), |rounded| rounded(&field.cell));
            let name = field.heading.as_ref().map_or(field.name.into(), ToString::to_string);
            let value = if value.contains('\n') {
                format!("\n{value}").replace('\n', "\n  ")
            } else {
                format!(" {value}")
            };
            push(out, &format!("{name}:{value}\n"));
        }
    }
}

impl Column {
    /// In characters. Only text has any of several bytes.
    #[inline]
    fn length(&self, text: &[u8]) -> usize {
        if self.left { text.iter().filter(|&byte| byte & 0xc0 != 0x80).count() } else { text.len() }
    }

    fn push(&self, out: &mut Vec<u8>, cell: &Cell) {
        match self.rounded {
            _ if self.is_symbol => push(out, &symbol::unicode(&cell.to_string())),
            Some(rounded) if !matches!(cell, Cell::Text(_)) => push(out, &rounded(cell)),
            _ => push_cell(out, cell),
        }
    }
}

fn end_line(out: &mut Vec<u8>) {
    out.truncate(out.iter().rposition(|&byte| byte != b' ').map_or(0, |last| last + 1));
    out.push(b'\n');
}

impl Layout for Plain<'_> {
    fn head(&self, out: &mut Vec<u8>) {
        push(
            out,
            &format!(
                "{}\n",
                self.styled(BOLD, &self.report.system.replace(char::is_control, "\u{fffd}"))
            ),
        );
        self.fields(out, &self.report.before);
        if self.report.rows() > 0 {
            self.line(
                out,
                &self
                    .report
                    .columns()
                    .iter()
                    .map(|column| Cell::Text(heading(column)))
                    .collect::<Vec<_>>(),
            );
            end_line(out);
        } else if self.report.table.is_some() {
            push(out, "none\n");
        }
    }

    fn row(&self, out: &mut Vec<u8>, _: usize, cells: &[Cell]) {
        self.line(out, cells);
        if let Some(bars) = &self.bars
            && let Cell::Count(count) = &cells[bars.column]
            && *count != BigUint::ZERO
        {
            let eighths = ((10f64.powf(log10(count) - bars.largest) * 8.0 * bars.width as f64)
                .round() as usize)
                .max(1);
            let bar =
                "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8];
            push(out, &format!("  {}", self.styled(CYAN, &bar)));
        }
        end_line(out);
    }

    fn foot(&self, out: &mut Vec<u8>) {
        self.fields(out, &self.report.after);
    }
}
