//! The subcommands, and what they share.

mod csfs;
mod formula;
mod levels;
mod lines;
mod manual;
mod space;
mod terms;
mod verify;
mod wigner;

use std::sync::{Arc, Once};

use clap::{Args, Parser, Subcommand};
use jcount::{Control, Table};

use crate::output::{self, Format, Report};
use crate::progress::Progress;
use crate::{Failure, arguments, plot, tell};

/// Exact counts of the states and levels of each angular momentum in many-particle systems
#[derive(Parser)]
#[command(
    name = "jcount",
    bin_name = "jcount",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  jcount levels \"(9/2)^4\"
  jcount terms 4f7
  jcount space pf --nucleus 56Ni

Give j itself, not 2j: 7/2, 3.5 or 3. A range LO..HI includes both ends.
The exit status is 0, 1 where verify finds a false identity, or 2 for an error."
)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
    /// How to write the result; python is for formula only
    #[arg(
        long,
        global = true,
        value_enum,
        default_value_t,
        ignore_case = true,
        display_order = 100
    )]
    format: Format,
    /// Use at most this many threads; 0 is one for each core
    #[arg(long, global = true, env = "JCOUNT_THREADS", default_value = "0")]
    #[arg(value_parser = arguments::natural, display_order = 101)]
    threads: u64,
    /// Say on standard error what the counting is expected to take, as it starts
    #[arg(long, global = true, display_order = 102)]
    estimate: bool,
}

#[derive(Subcommand)]
enum Command {
    Levels(levels::Levels),
    States(levels::States),
    Terms(terms::Terms),
    Lines(lines::Lines),
    Csfs(csfs::Csfs),
    Space(Box<space::Space>),
    Formula(formula::Formula),
    Wigner(wigner::Wigner),
    Verify(verify::Verify),
    Completions(manual::Completions),
    Man(manual::Man),
}

impl Cli {
    /// The exit status.
    pub fn run(self) -> Result<u8, Failure> {
        if self.format == Format::Python && !matches!(self.command, Command::Formula(_)) {
            return Err(
                "--format python is for the formula command: choose table, json, csv or latex"
                    .into(),
            );
        }
        let threads = self.threads.min(1024) as usize;
        let context = Context {
            format: self.format,
            threads,
            estimate: self.estimate,
            progress: Progress::new("counting"),
        };
        let outcome = match self.command {
            Command::Levels(command) => command.run(&context),
            Command::States(command) => command.run(&context),
            Command::Terms(command) => command.run(&context),
            Command::Lines(command) => command.run(&context),
            Command::Csfs(command) => command.run(&context),
            Command::Space(command) => command.run(&context),
            Command::Formula(command) => command.run(&context),
            Command::Wigner(command) => command.run(&context),
            Command::Verify(command) => return command.run(&context),
            Command::Completions(command) => command.run(),
            Command::Man(_) => manual::man_page(),
        };
        outcome.map(|()| 0)
    }
}

#[derive(Args)]
struct Plot {
    /// Also draw the result, to FILE.svg or FILE.png
    #[arg(long, value_name = "FILE", value_parser = plot::Target::parse, display_order = 99)]
    plot: Option<plot::Target>,
}

/// The options that every command has.
struct Context {
    format: Format,
    threads: usize,
    estimate: bool,
    progress: Option<Arc<Progress>>,
}

impl Context {
    fn control(&self) -> Control {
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

    /// Draws the table if asked to, then writes it. A plot that fails leaves standard output empty.
    fn show(&self, table: &Table, plot: &Plot) -> Result<(), Failure> {
        if let Some(target) = &plot.plot {
            target.draw(table)?;
        }
        self.write(&Report::of(table))
    }

    fn write(&self, report: &Report) -> Result<(), Failure> {
        self.progress.iter().for_each(|progress| progress.wipe());
        output::write(report, self.format, self.threads)?;
        report.notes.iter().for_each(|note| tell("note", note));
        Ok(())
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        self.progress.iter().for_each(|progress| progress.wipe());
    }
}
