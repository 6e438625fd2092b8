//! `formula`.

use clap::{Args, ValueEnum};
use jcount::Cell;

use super::Context;
use crate::output::{self, Field, Format, Report};
use crate::{Failure, arguments};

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
        let formula = match self.quantity {
            Quantity::States => jcount::Formula::states(self.n, self.bosons),
            Quantity::Levels => jcount::Formula::levels(self.n, self.bosons),
            Quantity::Total => jcount::Formula::total(self.n, self.bosons),
        }?;
        match context.format {
            Format::Table => output::text(&formula.to_string()),
            Format::Latex => output::text(&formula.to_latex()),
            Format::Python => output::text(&formula.to_python()),
            Format::Json | Format::Csv => {
                let texts = [("text", formula.to_string()), ("latex", formula.to_latex())];
                let after = texts.map(|(name, text)| (name, Field::Cell(Cell::Text(text)))).into();
                context.write(&Report { after, ..Report::of(&formula.terms()) })
            }
        }
    }
}
