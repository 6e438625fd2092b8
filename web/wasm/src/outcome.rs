//! An answer, which stays in the worker and hands the page what it asks for.

use std::io::Write;

use clap::ValueEnum;
use jcount::Table;
use jcount_commands::{Answer, Failure, Format, Shown};
use jcount_render::{Html, Report, Writer};
use wasm_bindgen::prelude::*;

use crate::asked;
use crate::host::{self, Download, Worker};

/// The rows, and the digits, that a page of a table stays within.
const PAGE_ROWS: usize = 100;
const PAGE_DIGITS: usize = 300_000;

fn thrown(failure: Failure) -> JsError {
    JsError::new(&failure.to_string())
}

#[wasm_bindgen]
pub struct Outcome {
    answer: Answer,
    python: String,
}

/// Runs a command, which is given without the name jcount. Its message is thrown if it fails.
#[wasm_bindgen]
pub fn ask(words: Vec<String>) -> Result<Outcome, JsError> {
    let asked = asked::read(words).map_err(thrown)?;
    Ok(Outcome { answer: asked.command.run(&Worker).map_err(thrown)?, python: asked.python })
}

#[wasm_bindgen]
impl Outcome {
    fn report(&self) -> Result<Option<Report<'_>>, JsError> {
        Ok(match self.answer.shown(Format::Table).map_err(thrown)? {
            Shown::Report(report) => Some(report),
            Shown::Text(_) => None,
        })
    }

    fn html(&self, part: impl FnOnce(Html) -> String) -> Result<String, JsError> {
        Ok(self.report()?.map_or(String::new(), |report| part(Html::of(&report))))
    }

    fn text(&self, format: Format) -> String {
        match self.answer.shown(format) {
            Ok(Shown::Text(text)) => text,
            _ => String::new(),
        }
    }

    pub fn head(&self) -> Result<String, JsError> {
        self.html(|html| html.head())
    }

    pub fn foot(&self) -> Result<String, JsError> {
        self.html(|html| html.foot())
    }

    pub fn rows(&self, start: usize, end: usize) -> Result<String, JsError> {
        self.html(|html| html.rows(start..end))
    }

    pub fn length(&self) -> usize {
        self.answer.table().map_or(0, Table::len)
    }

    /// The rows to show at a time: fewer, where they are very long.
    #[wasm_bindgen(js_name = pageLength)]
    pub fn page_length(&self) -> usize {
        let Some(table) = self.answer.table() else { return PAGE_ROWS };
        let longest = |column| {
            let bits = |cell| if let jcount::Cell::Count(count) = cell { count.bits() } else { 0 };
            table.extremes(column).map(bits).max().unwrap_or(0) as usize / 3
        };
        let digits: usize = (0..table.columns().len()).map(longest).sum();
        (PAGE_DIGITS / digits.max(1)).clamp(1, PAGE_ROWS)
    }

    pub fn notes(&self) -> Vec<String> {
        self.answer.table().map_or(Vec::new(), |table| table.notes().into())
    }

    /// A formula or a symbol as LaTeX, and nothing for a table.
    pub fn latex(&self) -> String {
        self.text(Format::Latex)
    }

    /// A formula as text, and nothing for anything else.
    pub fn plain(&self) -> String {
        self.text(Format::Table)
    }

    pub fn python(&self) -> String {
        self.python.clone()
    }

    /// The plot as SVG, if the answer has one.
    pub fn plot(&self) -> Option<String> {
        let table = self.answer.table().filter(|table| !table.is_empty())?;
        jcount_render::plot(table).ok().map(|picture| picture.to_svg())
    }

    /// Hands the worker what the command writes in a format.
    pub fn write(&self, format: &str) -> Result<(), JsError> {
        let format = Format::from_str(format, true).map_err(|error| JsError::new(&error))?;
        let mut out = Download::default();
        Ok(match self.answer.shown(format).map_err(thrown)? {
            Shown::Text(text) => out.write_all(text.as_bytes()),
            Shown::Report(report) => Writer::new(format.of_writer())
                .threads(1)
                .progress(&host::progress)
                .write(&report, &mut out),
        }?)
    }
}
