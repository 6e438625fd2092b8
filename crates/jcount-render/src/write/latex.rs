//! LaTeX that needs no package.

use jcount::{Caption, Cell, Content, Script};

use super::layout::{Layout, push, push_cell};
use super::report::{Field, Report};
use super::symbol;

/// A `tabular` cannot cross a page, so a new one begins after this many rows.
const PAGE: usize = 40;

pub struct Latex<'a>(pub &'a Report<'a>);

/// Text in a typewriter font, where every ASCII character has its own glyph.
fn typed(text: &str) -> String {
    let escaped = text.chars().map(|c| match c {
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '`' => {
            format!("\\symbol{{{}}}", c as u32)
        }
        'π' => "$\\pi$".into(),
        'ν' => "$\\nu$".into(),
        ' '..='~' | 'À'..='Ï' | 'Ñ'..='Ö' | 'Ø'..='Ý' | 'ß'..='ï' | 'ñ'..='ö' | 'ø'..='ý' => {
            c.into()
        }
        // pdfLaTeX stops at most other characters.
        _ => format!("[U+{:04X}]", c as u32),
    });
    format!("\\texttt{{{}}}", escaped.collect::<String>())
}

/// One of our own headings, which hold no character that LaTeX would act on.
fn heading(caption: &Caption) -> String {
    let pieces = caption.pieces().into_iter().map(|(text, script)| match script {
        Script::Italic => format!("${text}$"),
        Script::Raised => format!("$^{{{text}}}$"),
        Script::Lowered => format!("$_{{{text}}}$"),
        _ => text,
    });
    pieces.collect::<String>().replace("$$", "")
}

/// `E(3/2) = 9/14 V2`, with its fractions built up.
pub fn equation(line: &str) -> String {
    let words = line.split(' ').map(|word| match (word.strip_prefix('V'), word.split_once('/')) {
        (Some(l), _) => format!("V_{{{l}}}"),
        (_, Some((above, below))) if !word.contains('(') => format!("\\frac{{{above}}}{{{below}}}"),
        _ => word.into(),
    });
    format!("${}$", words.collect::<Vec<_>>().join(" "))
}

fn fields(out: &mut Vec<u8>, fields: &[Field]) {
    for field in fields {
        let value = match &field.cell {
            Cell::Text(text) if field.content == Content::Equations => {
                text.lines().map(|line| format!("\\\\\n{}", equation(line))).collect()
            }
            Cell::Text(text) if !field.is_number => {
                text.lines().map(typed).collect::<Vec<_>>().join("\\\\\n")
            }
            cell => format!("${cell}$"),
        };
        let name = field.heading.as_ref().map_or(field.name.into(), heading);
        push(out, &format!("\\par\\noindent {name}: {value}\n"));
    }
}

impl Layout for Latex<'_> {
    fn head(&self, out: &mut Vec<u8>) {
        push(out, &format!("\\noindent {}\n", typed(self.0.system)));
        fields(out, &self.0.before);
    }

    fn row(&self, out: &mut Vec<u8>, index: usize, cells: &[Cell]) {
        if index.is_multiple_of(PAGE) {
            let names: Vec<_> =
                self.0.columns().iter().map(|column| heading(&column.heading())).collect();
            let columns = "r".repeat(names.len());
            push(
                out,
                &format!(
                    "\\par\\smallskip\\noindent\n\\begin{{tabular}}{{{columns}}}\n\\hline\n{} \
                     \\\\\n\\hline\n",
                    names.join(" & ")
                ),
            );
        }
        for (column, (kind, cell)) in self.0.columns().iter().zip(cells).enumerate() {
            push(out, if column > 0 { " & " } else { "" });
            match cell {
                Cell::Text(term) if kind.content() == Content::Symbol => {
                    push(out, &symbol::latex(term))
                }
                Cell::Text(text) => push(out, &typed(text)),
                Cell::Bool(_) | Cell::Empty | Cell::Count(_) => push_cell(out, cell),
                _ => push(out, &format!("${cell}$")),
            }
        }
        push(out, " \\\\\n");
        if (index + 1).is_multiple_of(PAGE) || index + 1 == self.0.rows() {
            push(out, "\\hline\n\\end{tabular}\n\\par\\smallskip\n");
        }
    }

    fn foot(&self, out: &mut Vec<u8>) {
        fields(out, &self.0.after);
    }
}
