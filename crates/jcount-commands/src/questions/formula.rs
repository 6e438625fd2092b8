//! `formula`.

use clap::{Args, ValueEnum};

use crate::answer::Answer;
use crate::arguments;
use crate::host::Failure;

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
    pub(super) fn run(&self) -> Result<Answer, Failure> {
        let statistics = arguments::statistics(self.bosons);
        let formula = match self.quantity {
            Quantity::States => jcount::Formula::states_of(self.n, statistics),
            Quantity::Levels => jcount::Formula::levels_of(self.n, statistics),
            Quantity::Total => jcount::Formula::total_of(self.n, statistics),
        }?;
        Ok(Answer::of_formula(formula))
    }
}
