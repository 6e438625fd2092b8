//! `spins`.

use clap::Args;

use crate::answer::Answer;
use crate::arguments::{self, with};
use crate::filters::{Filters, only};
use crate::host::{Failure, Host};

/// Count the multiplets of each total spin S in a cluster or a ring of distinguishable spins
#[derive(Args)]
#[command(mut_args = only(&["S"]), after_help = "\
Examples:
  jcount spins 30x5/2
  jcount spins 8x2 4x3/2 -S 10
  jcount spins 28x1/2 --ring -k 0 -S 0

In each row, count is the multiplets of spin S, and states those that have M = S.")]
pub struct Spins {
    /// How many spins there are of each size, like 30x5/2
    #[arg(required = true)]
    spins: Vec<String>,
    /// Split N equal spins on a ring by their momentum 2πk/N
    #[arg(long)]
    ring: bool,
    /// Keep only this momentum, from 0 to N - 1
    #[arg(short, value_name = "k", value_parser = arguments::natural, display_order = 89)]
    k: Option<u64>,
    #[command(flatten)]
    filters: Filters,
}

impl Spins {
    pub(super) fn run(&self, host: &dyn Host) -> Result<Answer, Failure> {
        let spins = with(self.spins.join(" ").parse()?, self.k, jcount::Spins::k);
        let spins = if self.ring { spins.ring() } else { spins };
        self.filters.answer(host, |filter, control| spins.filter(filter).control(control).count())
    }
}
