//! `lines`.

use std::path::PathBuf;

use clap::Args;

use crate::answer::Answer;
use crate::filters::{Filters, only};
use crate::host::{Failure, Host};
use crate::systems;

/// Count the lines between two configurations, or within one
#[derive(Args)]
#[command(mut_args = only(&["J"]), after_help = "\
Examples:
  jcount lines 3d4 \"3d3 4p\"
  jcount lines 3d4 3d4 --multipole M1

-J picks by J1.")]
pub struct Lines {
    /// A configuration or a list, whose levels have J1
    #[arg(required_unless_present = "input")]
    first: Option<String>,
    /// One of as many electrons, whose levels have J2
    #[arg(required_unless_present = "input")]
    second: Option<String>,
    /// Read an end from a list with one configuration a line; files come after any end that is typed
    #[arg(long, value_name = "FILE")]
    input: Vec<PathBuf>,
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
    pub(super) fn run(&self, host: &dyn Host) -> Result<Answer, Failure> {
        let typed = self.first.iter().chain(&self.second).map(|text| (text.as_str(), None));
        let ends: Vec<_> =
            typed.chain(self.input.iter().map(|path| ("", Some(path.as_path())))).collect();
        let ends: [_; 2] = ends.try_into().map_err(|ends: Vec<_>| {
            format!("lines need two ends, as text or with --input, and have {}", ends.len())
        })?;
        let [first, second] = ends.map(|(text, input)| {
            systems::read(text, input, systems::reading(self.jj, false), host)
        });
        let lines = jcount::Lines::between(&first?, &second?);
        let lines = lines.multipole(&self.multipole)?;
        self.filters.answer(host, |filter, control| lines.filter(filter).control(control).count())
    }
}
