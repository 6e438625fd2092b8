//! HTML, in parts, so that a page can show a long table a few rows at a time.

use std::ops::Range;

use jcount::{Caption, Cell, Column, Content, Kind, Role, Script};

use super::layout::as_people_read;
use super::report::{Field, Report};
use super::rounded::rounding;
use super::{latex, symbol};
use crate::markup::escaped;

/// A count of more digits is not grouped, since nobody reads it by its thousands.
const GROUPED: usize = 60;

/// A [`Report`] as fragments of HTML. Users' text stays text.
///
/// The thousands of a count are each a `span` in one of the class `count`. An equation is LaTeX, in
/// an element of the class `latex`.
///
/// ```
/// let table = "(3/2)^2".parse::<jcount::System>()?.levels().count()?;
/// let report = jcount_render::Report::of(&table);
/// let html = jcount_render::Html::of(&report);
/// assert!(html.head().contains("<code>(3/2)^2</code>"));
/// assert_eq!(html.rows(1..99).matches("<tr>").count(), 3); // the headings, J = 1 and J = 2
/// assert!(html.foot().contains("<dd>6</dd>")); // the number of states
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Html<'a>(&'a Report<'a>);

fn caption(caption: &Caption) -> String {
    let pieces = caption.pieces().into_iter().map(|(text, script)| {
        let tag = match script {
            Script::Italic => "i",
            Script::Raised => "sup",
            Script::Lowered => "sub",
            _ => return escaped(&text),
        };
        format!("<{tag}>{}</{tag}>", escaped(&text))
    });
    pieces.collect()
}

fn count(digits: &str) -> String {
    if !(5..=GROUPED).contains(&digits.len()) {
        return digits.into();
    }
    let groups = digits
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(|group| format!("<span>{}</span>", String::from_utf8_lossy(group)));
    format!("<span class=\"count\">{}</span>", groups.collect::<String>())
}

fn value(content: Content, cell: &Cell) -> String {
    let lines = |text: &str, line: fn(&str) -> String| {
        text.lines().map(line).collect::<Vec<_>>().join("<br>")
    };
    match (cell, content, rounding(content)) {
        (Cell::Text(text), Content::Symbol, _) => symbol::html(text),
        (Cell::Text(text), Content::Equations, _) => lines(text, |line| {
            format!("<span class=\"latex\">{}</span>", escaped(&latex::equation(line)))
        }),
        (Cell::Text(text), ..) => lines(text, escaped),
        (_, _, Some(rounded)) => rounded(cell),
        (Cell::Count(number), ..) => count(&number.to_string()),
        _ => cell.to_string(),
    }
}

fn fields(fields: &[Field]) -> String {
    let each = fields.iter().map(|field| {
        let name = field.heading.as_ref().map_or(field.name.into(), caption);
        format!("<div><dt>{name}</dt><dd>{}</dd></div>\n", value(field.content, &field.cell))
    });
    if fields.is_empty() { String::new() } else { format!("<dl>{}</dl>", each.collect::<String>()) }
}

fn class(column: &Column) -> &'static str {
    if column.content() == Content::Text { " class=\"text\"" } else { "" }
}

fn heading(column: &Column) -> String {
    let [name, meaning] = [column.heading(), column.caption()].map(|own| caption(&own));
    let has_meaning =
        column.role() == Role::Value && column.content() == Content::Count && meaning != name;
    let meaning = if has_meaning { format!(" <small>{meaning}</small>") } else { String::new() };
    format!("<th scope=\"col\"{}>{name}{meaning}</th>", class(column))
}

impl<'a> Html<'a> {
    /// The fragments of a report.
    pub fn of(report: &'a Report<'a>) -> Html<'a> {
        Html(report)
    }

    /// The reading that was taken, and the fields above the rows.
    pub fn head(self) -> String {
        let title =
            self.0.title().map_or(String::new(), |title| format!("<h2>{}</h2>\n", caption(&title)));
        format!(
            "{title}<p>Read as <code>{}</code></p>\n{}",
            escaped(self.0.system),
            fields(&self.0.before)
        )
    }

    /// A table of some of the rows, or nothing where the answer is in the fields alone.
    pub fn rows(self, rows: Range<usize>) -> String {
        let Some(table) = self.0.table else { return String::new() };
        if table.is_empty() {
            // A system that has states may still give no rows, as one particle has no pair energy.
            let lacking = if table.kind() == Kind::Transitions { "lines" } else { "rows to list" };
            return format!("<p>There are no {lacking}.</p>");
        }
        let row = |row| {
            let cell = |place| table.cell(row, place).unwrap_or(Cell::Empty);
            let mut cells: Vec<_> = (0..table.layout().len()).map(cell).collect();
            as_people_read(table.layout(), &mut cells);
            let cells = table.layout().iter().zip(cells).map(|(column, cell)| {
                format!("<td{}>{}</td>", class(column), value(column.content(), &cell))
            });
            format!("<tr>{}</tr>\n", cells.collect::<String>())
        };
        format!(
            "<table><thead><tr>{}</tr></thead>\n<tbody>{}</tbody></table>",
            table.layout().iter().map(heading).collect::<String>(),
            (rows.start..rows.end.min(table.len())).map(row).collect::<String>()
        )
    }

    /// The totals, and any other fields below the rows.
    pub fn foot(self) -> String {
        fields(&self.0.after)
    }
}
