//! `levels` and `states`.

use std::path::PathBuf;

use clap::Args;
use jcount::{HalfInt, Method, Span, Sweep, System};

use crate::answer::Answer;
use crate::arguments::{self, Swept};
use crate::filters::{Filters, only};
use crate::host::{Failure, Host};
use crate::systems;

/// Count the levels of each total angular momentum, Q(J)
#[derive(Args)]
#[command(mut_args = only(&["J", "parity"]), after_help = "\
Examples:
  jcount levels \"(9/2)^4\"
  jcount levels \"[Xe] 4f7 5d\" -J 0..4
  jcount levels \"3d7.(4F).4s\"
  jcount levels \"3*4 | 3d3 4s\" --by-configuration --total
  jcount levels -j 7/2 -N 4 --seniority
  jcount levels -j 3/2..41/2 -N 4 -J 0
  jcount levels \"(s d g)^8\" --bosons
  jcount levels -j 999999999/2 -N 20 --total

(5/2)^4 is four identical fermions. For four distinguishable spins, use the command spins: 4x5/2.")]
pub struct Levels {
    /// Split the levels of one open shell by seniority
    #[arg(long, display_order = 5)]
    seniority: bool,
    #[command(flatten)]
    common: Common,
}

/// Count the states of each projection, P(M)
#[derive(Args)]
#[command(mut_args = only(&["M", "parity"]), after_help = "\
Examples:
  jcount states \"(7/2)^3 (5/2)^2\"
  jcount states -j 2 -N 6 --bosons -M -2..2")]
pub struct States {
    #[command(flatten)]
    common: Common,
}

#[derive(Args)]
struct Common {
    /// Shells or a configuration, like "(9/2)^4", "p:g9/2^2 n:g9/2^3", "[Ar] 3d6 4s2", "3d7.(4F).4s", "2*7 3*1" or "3d8 | 3d7 4s"
    #[arg(required_unless_present_any = ["j", "n", "input"], conflicts_with_all = ["j", "n", "input"])]
    system: Vec<String>,
    /// Read a list with one configuration a line; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["j", "n"], display_order = 3)]
    input: Option<PathBuf>,
    /// Split a list or a supershell by nl configuration; with --total, each has one row
    #[arg(long, conflicts_with_all = ["j", "n"], display_order = 4)]
    by_configuration: bool,
    /// The j of one shell, in place of SYSTEM; a range LO..HI makes a sweep
    #[arg(short, value_name = "j", requires = "n", value_parser = arguments::swept_j, display_order = 1)]
    j: Option<Swept<HalfInt>>,
    /// The particles in that shell, or a range
    #[arg(short = 'N', value_name = "N", requires = "j", value_parser = arguments::swept_n, display_order = 2)]
    n: Option<Swept<u64>>,
    /// The particles are bosons
    #[arg(long, display_order = 6)]
    bosons: bool,
    /// Read a bare subshell such as 3d as j = l + 1/2
    #[arg(long, conflicts_with = "bosons", display_order = 7)]
    jj: bool,
    /// The algorithm for j shells: auto, closed-form, product, recurrence or enumerate
    #[arg(long, default_value_t, display_order = 8)]
    method: Method,
    /// Add the paper's smooth form for four fermions, with its error and the bound on it
    #[arg(long, display_order = 9)]
    approx: bool,
    #[command(flatten)]
    filters: Filters,
}

impl Common {
    fn system(&self, host: &dyn Host) -> Result<System, Failure> {
        let text = self.system.join(" ");
        match (self.j, self.n) {
            (Some(Swept::One(j)), Some(Swept::One(n))) => {
                Ok(System::shell(j, n, arguments::statistics(self.bosons))?)
            }
            _ => systems::read(
                &text,
                self.input.as_deref(),
                systems::reading(self.jj, self.bosons),
                host,
            ),
        }
    }

    /// The ranges of j and N, if either is one.
    fn ranges(&self) -> jcount::Result<Option<(Span, Span)>> {
        Ok(match self.j.zip(self.n) {
            None | Some((Swept::One(_), Swept::One(_))) => None,
            Some((Swept::One(j), Swept::Range(n))) => Some((j.into(), n)),
            Some((Swept::Range(j), Swept::One(n))) => Some((j, n.to_string().parse()?)),
            Some((Swept::Range(j), Swept::Range(n))) => Some((j, n)),
        })
    }

    fn run(&self, levels: bool, seniority: bool, host: &dyn Host) -> Result<Answer, Failure> {
        if let Some((j, n)) = self.ranges()? {
            if self.approx {
                return Err(
                    "--approx is for one shell, and cannot go with a range of j or N".into()
                );
            }
            let sweep = if levels { Sweep::levels } else { Sweep::states };
            let sweep = sweep(j, n, arguments::statistics(self.bosons)).method(self.method);
            let sweep = if seniority { sweep.seniority() } else { sweep };
            return self
                .filters
                .answer(host, |filter, control| sweep.filter(filter).control(control).count());
        }
        let system = self.system(host)?;
        let query = if levels { system.levels() } else { system.states() }.method(self.method);
        let query = if seniority { query.seniority() } else { query };
        let query = if self.by_configuration { query.by_configuration() } else { query };
        let query = if self.approx { query.approx() } else { query };
        self.filters.answer(host, |filter, control| query.filter(filter).control(control).count())
    }
}

impl Levels {
    pub(super) fn run(&self, host: &dyn Host) -> Result<Answer, Failure> {
        self.common.run(true, self.seniority, host)
    }
}

impl States {
    pub(super) fn run(&self, host: &dyn Host) -> Result<Answer, Failure> {
        self.common.run(false, false, host)
    }
}
