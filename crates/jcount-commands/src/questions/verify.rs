//! `verify`.

use clap::Args;
use jcount::Span;

use crate::answer::Answer;
use crate::host::{Failure, Host};

/// Check the paper's identities in exact arithmetic
#[derive(Args)]
#[command(after_help = "\
Examples:
  jcount verify
  jcount verify ninej -j 9/2
  jcount verify sixj-modular rosensteel-rowe -j 1/2..21/2")]
pub struct Verify {
    /// Identities to show in full, like sixj, ninej-total or dunlap-judd [default: a line for every one]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// One j, or the range LO..HI [default: 1/2..25/2 for sum rules, 1/2..199/2 for counts]
    #[arg(short, value_name = "j")]
    j: Option<Span>,
}

impl Verify {
    pub(super) fn run(&self, host: &dyn Host) -> Result<Answer, Failure> {
        let mut verify =
            self.names.iter().fold(jcount::Verify::new(), |verify, name| verify.rule(name));
        if let Some(j) = self.j {
            verify = verify.j(j);
        }
        Ok(Answer::of_verification(verify.control(host.control()).run()?))
    }
}
