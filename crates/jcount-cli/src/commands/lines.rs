//! `lines`.

use clap::Args;
use jcount::System;

use crate::context::Context;
use crate::filters::{Filters, only};
use crate::messages::Failure;

/// Count the lines between two configurations, or within one
#[derive(Args)]
#[command(mut_args = only(&["J"]), after_help = "\
Examples:
  jcount lines 3d4 \"3d3 4p\"
  jcount lines 3d4 3d4 --multipole M1

-J picks by J1.")]
pub struct Lines {
    /// A configuration, whose levels have J1
    first: String,
    /// A configuration of as many electrons, whose levels have J2
    second: String,
    /// Ek or Mk
    #[arg(long, default_value = "E1")]
    multipole: String,
    /// Read a bare subshell such as 3d as j = l + 1/2
    #[arg(long)]
    jj: bool,
    #[command(flatten)]
    filters: Filters,
}

impl Lines {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let parse = if self.jj { System::parse_jj } else { str::parse };
        let lines = jcount::Lines::between(&parse(&self.first)?, &parse(&self.second)?);
        let lines = lines.multipole(&self.multipole)?;
        context
            .answer(&self.filters, |filter, control| lines.filter(filter).control(control).count())
    }
}
