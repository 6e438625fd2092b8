//! An answer, which stays in the worker and hands the page what it asks for.

use std::io::Write;

use clap::{Args, CommandFactory, FromArgMatches, ValueEnum};
use jcount::{Kind, Table};
use jcount_commands::door::{self, Door, Given, Keywords, Unread, question, read_command_line};
use jcount_commands::{Answer, Command, Failure, Format, Host, Options, Shown};
use jcount_render::{Html, Writer};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::host::{self, Download, Worker};
use crate::said::{Labels, fault, said, unread};
use crate::verdict::verdict;

/// The rows, and the digits, that a page of a table stays within.
const PAGE_ROWS: usize = 100;
const PAGE_DIGITS: usize = 300_000;

fn thrown(failure: Failure) -> JsError {
    JsError::new(&failure.to_string())
}

#[wasm_bindgen]
pub struct Outcome {
    answer: Answer,
    given: Given,
    labels: Labels,
}

/// Runs a command, which is given without the name jcount. A refusal is thrown as its `Fault`.
#[wasm_bindgen]
pub fn ask(words: Vec<String>, labels: &str) -> Result<Outcome, String> {
    let labels = Labels(serde_json::from_str(labels).unwrap_or_default());
    let asked = words.first().and_then(|word| question(word)).map(|question| question.name);
    let (options, command) = read(words).map_err(|why| unread(&why, asked).to_string())?;
    let format_fits = options.check(Some(&command));
    let mut given = command.into_given();
    match format_fits.and_then(|()| Worker::default().answer(&mut given)) {
        Ok(answer) => Ok(Outcome { answer, given, labels }),
        Err(failure) => Err(fault(&failure.into(), &given, &labels).to_string()),
    }
}

fn read(words: Vec<String>) -> Result<(Options, Command), Unread> {
    let parser = Options::augment_args(Command::command()).mut_subcommands(without_outputs);
    let words = words.into_iter().map(Into::into).collect();
    let matches = read_command_line(parser, words, &Worker::default().folder())?;
    let options = Options::from_arg_matches(&matches).map_err(Unread::Usage)?;
    Ok((options, Command::from_arg_matches(&matches).map_err(Unread::Usage)?))
}

/// Leaves the options that write a file out of a question's help, since the page has downloads.
fn without_outputs(command: clap::Command) -> clap::Command {
    let asked = question(command.get_name());
    command.mut_args(|arg| match asked.and_then(|asked| asked.option(arg.get_id().as_str())) {
        Some(option) if option.kind == door::Kind::Output => arg.hide(true),
        _ => arg,
    })
}

/// The rows to show at a time: fewer, where they are very long.
fn page_length(table: &Table) -> usize {
    let longest = |column| {
        let bits = |cell| if let jcount::Cell::Count(count) = cell { count.bits() } else { 0 };
        table.extremes(column).map(bits).max().unwrap_or(0) as usize / 3
    };
    let digits: usize = (0..table.columns().len()).map(longest).sum();
    (PAGE_DIGITS / digits.max(1)).clamp(1, PAGE_ROWS)
}

#[wasm_bindgen]
impl Outcome {
    fn notes(&self, answer: &Answer) -> Vec<Value> {
        answer.notes().iter().map(|note| said(note, &self.given, &self.labels)).collect()
    }

    /// All that is shown at once, as the `Summary` of `protocol.ts`.
    pub fn summary(&self) -> Result<String, JsError> {
        let table = self.answer.table();
        let page_length = table.map_or(PAGE_ROWS, page_length);
        let [head, foot, rows, plain] = match self.answer.shown(Format::Table).map_err(thrown)? {
            Shown::Text(formula) => ["".into(), "".into(), "".into(), formula],
            Shown::Report(report) => {
                let html = Html::of(&report);
                [html.head(), html.foot(), html.rows(0..page_length), "".into()]
            }
        };
        let latex = match table.is_none().then(|| self.answer.shown(Format::Latex)) {
            Some(Ok(Shown::Text(latex))) => latex,
            _ => String::new(),
        };
        let summary = json!({
            "head": head, "foot": foot, "rows": rows, "plain": plain, "latex": latex,
            "length": table.map_or(0, Table::len), "pageLength": page_length,
            "verdict": table.and_then(verdict),
            "isChart": table.is_some_and(|table| table.kind() == Kind::Chart),
            "notes": self.notes(&self.answer),
            "python": format!("import jcount; {}", Keywords.call(&self.given)),
        });
        Ok(summary.to_string())
    }

    pub fn rows(&self, start: usize, end: usize) -> Result<String, JsError> {
        Ok(match self.answer.shown(Format::Table).map_err(thrown)? {
            Shown::Report(report) => Html::of(&report).rows(start..end),
            Shown::Text(_) => String::new(),
        })
    }

    /// The plot as SVG, for a place of this width, if the answer has one.
    pub fn plot(&self, width: u32) -> Option<String> {
        let table = self.answer.table().filter(|table| !table.is_empty())?;
        jcount_render::plot_at_width(table, width).ok().map(|picture| picture.to_svg())
    }

    /// Hands the worker the `.ptn` of a nuclear space, and returns the notes on it that the answer
    /// does not have, as a list of `Said`. A refusal is thrown as its `Fault`.
    #[wasm_bindgen(js_name = writePartitions)]
    pub fn write_partitions(&self) -> Result<String, String> {
        let mut given = self.given.clone();
        let option = question("space").and_then(|space| space.option("write_partitions"));
        given.give(option.expect("it is declared"), vec![door::Value::Text("run.ptn".into())]);
        let written = Worker::saving()
            .answer(&mut given)
            .map_err(|failure| fault(&failure.into(), &given, &self.labels).to_string())?;
        let shown = self.notes(&self.answer);
        let new = self.notes(&written).into_iter().filter(|note| !shown.contains(note));
        Ok(new.collect::<Value>().to_string())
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
