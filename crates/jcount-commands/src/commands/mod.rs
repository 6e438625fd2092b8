//! The subcommands.

mod ci;
mod csfs;
mod formula;
mod levels;
mod lines;
mod manual;
mod parentage;
mod space;
mod spins;
mod terms;
mod verify;
mod wigner;

use clap::{CommandFactory, Parser, Subcommand};

use crate::arguments;
use crate::context::{Context, Format};
use crate::messages::Failure;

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
  jcount ci \"CAS(6,8)\"
  jcount spins 30x5/2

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
    Ci(ci::Ci),
    Spins(spins::Spins),
    Energies(parentage::Energies),
    Cfp(parentage::Cfp),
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
        let context = Context::new(self.format, self.threads, self.estimate);
        let outcome = match self.command {
            Command::Levels(command) => command.run(&context),
            Command::States(command) => command.run(&context),
            Command::Terms(command) => command.run(&context),
            Command::Lines(command) => command.run(&context),
            Command::Csfs(command) => command.run(&context),
            Command::Space(command) => command.run(&context),
            Command::Ci(command) => command.run(&context),
            Command::Spins(command) => command.run(&context),
            Command::Energies(command) => command.run(&context),
            Command::Cfp(command) => command.run(&context),
            Command::Formula(command) => command.run(&context),
            Command::Wigner(command) => command.run(&context),
            Command::Verify(command) => return command.run(&context),
            Command::Completions(command) => command.run(Cli::command()),
            Command::Man(_) => manual::man_page(Cli::command()),
        };
        outcome.map(|()| 0)
    }
}
