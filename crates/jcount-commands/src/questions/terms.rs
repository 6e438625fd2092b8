//! `terms`.

use std::path::PathBuf;

use clap::Args;
use jcount::{HalfInt, Reading};

use crate::answer::Answer;
use crate::filters::{Filters, only};
use crate::host::{Failure, Host};
use crate::{arguments, systems};

/// Count the LS terms of a configuration
#[derive(Args)]
#[command(mut_args = only(&["J", "L", "S", "parity"]), after_help = "\
Examples:
  jcount terms \"3d3 4s\"
  jcount terms \"3d7.(4F).4p\" --levels
  jcount terms 4f7 --seniority
  jcount terms 4f7 -S 3/2 --total
  jcount terms -l 7/2 -N 6")]
pub struct Terms {
    /// Whole nl subshells or supershells, like "3d6 4s2" or "(3d+4s)3 4p"
    #[arg(required_unless_present_any = ["l", "n", "input"], conflicts_with_all = ["l", "n", "input"])]
    configuration: Vec<String>,
    /// Read a list with one configuration a line; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["l", "n"])]
    input: Option<PathBuf>,
    /// Split each term by J
    #[arg(long)]
    levels: bool,
    /// The l of one orbit of spin-1/2 fermions, which may be a half-integer
    #[arg(short, value_name = "l", requires = "n")]
    l: Option<HalfInt>,
    /// The particles in that orbit
    #[arg(short = 'N', value_name = "N", requires = "l", value_parser = arguments::natural)]
    n: Option<u64>,
    /// Split the terms of one open subshell by seniority
    #[arg(long)]
    seniority: bool,
    #[command(flatten)]
    filters: Filters,
}

impl Terms {
    pub(super) fn run(&self, host: &dyn Host) -> Result<Answer, Failure> {
        let terms = match self.l.zip(self.n) {
            Some((l, n)) => jcount::Terms::shell(l, n)?,
            None => jcount::Terms::of(&systems::read(
                &self.configuration.join(" "),
                self.input.as_deref(),
                Reading::Whole,
                host,
            )?),
        };
        let terms = if self.seniority { terms.seniority() } else { terms };
        let terms = if self.levels { terms.levels() } else { terms };
        self.filters.answer(host, |filter, control| terms.filter(filter).control(control).count())
    }
}
