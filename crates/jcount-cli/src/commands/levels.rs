//! `levels` and `states`.

use clap::Args;
use jcount::{HalfInt, Method, Query, Span, System};

use super::{Context, Plot};
use crate::{Failure, arguments};

/// Count the levels of each total angular momentum, Q(J)
#[derive(Args)]
#[command(after_help = "\
Examples:
  jcount levels \"(9/2)^4\"
  jcount levels \"[Xe] 4f7 5d\" -J 0..4
  jcount levels -j 7/2 -N 4 --seniority
  jcount levels -j 999999999/2 -N 20 --total")]
pub struct Levels {
    /// Give only this J, or the range LO..HI
    #[arg(short = 'J', value_name = "J", id = "at", display_order = 3)]
    at: Option<Span>,
    /// Split the levels of one open shell by seniority
    #[arg(long, display_order = 5)]
    seniority: bool,
    #[command(flatten)]
    common: Common,
}

/// Count the states of each projection, P(M)
#[derive(Args)]
#[command(after_help = "\
Examples:
  jcount states \"(7/2)^3 (5/2)^2\"
  jcount states -j 2 -N 6 --bosons -M -2..2")]
pub struct States {
    /// Give only this M, or the range LO..HI
    #[arg(short = 'M', value_name = "M", id = "at", display_order = 3)]
    at: Option<Span>,
    #[command(flatten)]
    common: Common,
}

#[derive(Args)]
struct Common {
    /// Shells or a configuration, like "(9/2)^4", "p:g9/2^2 n:g9/2^3", "[Ar] 3d6 4s2" or "2*7 3*1"
    #[arg(required_unless_present_any = ["j", "n"], conflicts_with_all = ["j", "n"])]
    system: Vec<String>,
    /// The j of one shell, in place of SYSTEM
    #[arg(short, value_name = "j", requires = "n", display_order = 1)]
    j: Option<HalfInt>,
    /// The particles in that shell
    #[arg(short = 'N', value_name = "N", requires = "j", value_parser = arguments::natural, display_order = 2)]
    n: Option<u64>,
    /// Give the totals and no rows
    #[arg(long, conflicts_with = "plot", display_order = 4)]
    total: bool,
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
    plot: Plot,
}

impl Common {
    fn system(&self) -> jcount::Result<System> {
        let text = self.system.join(" ");
        match (self.j.zip(self.n), self.bosons) {
            (Some((j, n)), false) => System::fermions(j, n),
            (Some((j, n)), true) => System::bosons(j, n),
            (None, true) => System::parse_bosons(&text),
            (None, false) if self.jj => System::parse_jj(&text),
            (None, false) => text.parse(),
        }
    }

    fn answer(&self, mut query: Query, at: Option<Span>, context: &Context) -> Result<(), Failure> {
        if let Some(at) = at {
            query = query.at(at);
        }
        if self.total {
            query = query.total();
        }
        if self.approx {
            query = query.approx();
        }
        context.show(&query.method(self.method).control(context.control()).count()?, &self.plot)
    }
}

impl Levels {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let system = self.common.system()?;
        let query = if self.seniority { system.levels().seniority() } else { system.levels() };
        self.common.answer(query, self.at, context)
    }
}

impl States {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        self.common.answer(self.common.system()?.states(), self.at, context)
    }
}
