//! What every subcommand shares: its format, its threads, and the way from a question to the output.

use std::sync::{Arc, Once};

use clap::ValueEnum;
use jcount::{Control, Filter, Table};
use jcount_render::Report;

use crate::filters::Filters;
use crate::messages::{Failure, tell};
use crate::output;
use crate::progress::Progress;

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Json,
    Csv,
    Latex,
    Python,
}

/// The options that every command has.
pub struct Context {
    pub format: Format,
    threads: usize,
    estimate: bool,
    progress: Option<Arc<Progress>>,
}

impl Context {
    pub fn new(format: Format, threads: u64, estimate: bool) -> Context {
        let threads = threads.try_into().unwrap_or(usize::MAX);
        Context { format, threads, estimate, progress: Progress::new("counting") }
    }

    pub fn control(&self) -> Control {
        let control = Control::new().threads(self.threads);
        if self.progress.is_none() && !self.estimate {
            return control;
        }
        let (progress, estimate, told) = (self.progress.clone(), self.estimate, Once::new());
        control.progress(move |now| {
            if estimate && now.seconds > 0.0 {
                told.call_once(|| {
                    tell(
                        "estimate",
                        &format!("{:.3} s on one core, {:.1} MB", now.seconds, now.bytes / 1e6),
                    )
                });
            }
            progress.iter().for_each(|progress| progress.report(now.fraction));
            true
        })
    }

    /// Counts, draws if asked to, then writes. A plot that fails leaves standard output empty.
    pub fn answer<E: Into<Failure>>(
        &self,
        filters: &Filters,
        count: impl FnOnce(Filter, Control) -> Result<Table, E>,
    ) -> Result<(), Failure> {
        filters.plot.iter().try_for_each(|target| target.check())?;
        let control = filters.plot.iter().fold(self.control(), |control, _| control.for_plot());
        let table = count(filters.filter(), control).map_err(Into::into)?;
        filters.plot.iter().try_for_each(|target| target.draw(&table))?;
        self.write(&Report::of(&table))
    }

    pub fn write(&self, report: &Report) -> Result<(), Failure> {
        self.progress.iter().for_each(|progress| progress.wipe());
        let format = match self.format {
            Format::Json => jcount_render::Format::Json,
            Format::Csv => jcount_render::Format::Csv,
            Format::Latex => jcount_render::Format::Latex,
            Format::Table | Format::Python => jcount_render::Format::Table,
        };
        output::write(report, format, self.threads)?;
        report.notes().iter().for_each(|note| tell("note", note));
        Ok(())
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        self.progress.iter().for_each(|progress| progress.wipe());
    }
}
