//! `formula`.

use clap::{Args, ValueEnum};
use jcount_render::Report;

use crate::context::{Context, Format};
use crate::messages::Failure;
use crate::{arguments, output};

#[derive(Clone, Copy, ValueEnum)]
enum Quantity {
    /// P(M)
    States,
    /// Q(J)
    Levels,
    /// The total number of levels
    Total,
}

/// Derive and prove the closed form for N particles in one j shell
#[derive(Args)]
#[command(after_help = "\
Examples:
  jcount formula levels -N 5
  jcount formula total -N 6 --format latex
  jcount formula states -N 4 --bosons --format python")]
pub struct Formula {
    /// What the formula gives
    quantity: Quantity,
    /// The number of particles
    #[arg(short = 'N', value_name = "N", value_parser = arguments::natural)]
    n: u64,
    /// The particles are bosons
    #[arg(long)]
    bosons: bool,
}

impl Formula {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let statistics = arguments::statistics(self.bosons);
        let formula = match self.quantity {
            Quantity::States => jcount::Formula::states_of(self.n, statistics),
            Quantity::Levels => jcount::Formula::levels_of(self.n, statistics),
            Quantity::Total => jcount::Formula::total_of(self.n, statistics),
        }?;
        match context.format {
            Format::Table => output::text(&formula.to_string()),
            Format::Latex => output::text(&formula.to_latex()),
            Format::Python => output::text(&formula.to_python()),
            Format::Json | Format::Csv => context.write(
                &Report::of(&formula.terms())
                    .text("text", &formula)
                    .text("latex", formula.to_latex()),
            ),
        }
    }
}
