//! `space`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use jcount::{Bounds, Nuclide};
use jcount_render::Report;

use crate::arguments;
use crate::context::Context;
use crate::filters::{Filters, only};
use crate::messages::Failure;

/// Count the M-scheme, J-scheme and isospin dimensions of a nuclear shell-model space
#[derive(Args)]
#[command(
    group = ArgGroup::new("orbits").required(true).args(["space", "nmax", "list"]),
    group = ArgGroup::new("view").args(["scan", "chart", "list"]),
    mut_args = only(&["J", "M", "parity"]), after_help = "\
Examples:
  jcount space pf --nucleus 56Ni -J 0+
  jcount space pf --nucleus 56Ni --occupy f7/2=8..16 --scan
  jcount space sd --protons 6 --neutrons 6 --isospin
  jcount space --nucleus 12C --nmax 8

In each row, count is the levels of that J, and m_scheme the states that have M = J.
With --nmax, the parity is by default that of the states at X."
)]
pub struct Space {
    /// A named space, or a file of KSHELL, BIGSTICK, NuShellX, ANTOINE, TAURUS or MFDn
    #[arg(value_name = "NAME|FILE")]
    space: Option<PathBuf>,
    /// Show the named spaces
    #[arg(long, conflicts_with_all = ["plot", "J", "M", "L", "S", "total", "nucleus", "protons", "neutrons", "hw", "occupy", "partitions"])]
    list: bool,
    /// The nucleus, like 56Ni; the space must have a core
    #[arg(long, conflicts_with_all = ["protons", "neutrons"])]
    nucleus: Option<Nuclide>,
    /// Valence protons, or none; a negative number counts holes
    #[arg(long, value_name = "Z", value_parser = arguments::integer)]
    protons: Option<i64>,
    /// Valence neutrons, or none; a negative number counts holes
    #[arg(long, value_name = "N", value_parser = arguments::integer)]
    neutrons: Option<i64>,
    /// No core and no space: every oscillator state up to X quanta above the least
    #[arg(long, value_name = "X", value_parser = arguments::natural)]
    nmax: Option<u64>,
    /// Bound the quanta 2n+l above the least possible
    #[arg(long, value_name = "LO..HI")]
    hw: Option<Bounds>,
    /// Bound a summed occupation, like 1,5=12..16, f7/2=12.., p:0f7/2=6..8 or pf=0..2; repeatable
    #[arg(long, value_name = "ORBITS=LO..HI")]
    occupy: Vec<String>,
    /// Bound the .sps weights above their least sum; a negative X bounds nothing
    #[arg(long, value_name = "X", value_parser = arguments::integer)]
    max_weight: Option<i64>,
    /// The same, for the protons alone
    #[arg(long, value_name = "X", value_parser = arguments::integer)]
    max_weight_protons: Option<i64>,
    /// The same, for the neutrons alone
    #[arg(long, value_name = "X", value_parser = arguments::integer)]
    max_weight_neutrons: Option<i64>,
    /// Keep exactly the partitions of a KSHELL .ptn file, which also gives Z, N and the parity
    #[arg(long, value_name = "FILE")]
    partitions: Option<PathBuf>,
    /// Split the levels, or each step of a scan, by isospin T
    #[arg(long, conflicts_with_all = ["chart", "list"])]
    isospin: bool,
    /// Loosen the truncation step by step, and give each M-scheme dimension
    #[arg(long)]
    scan: bool,
    /// Give the M-scheme dimension for all nuclei that the space can hold
    #[arg(long)]
    chart: bool,
    #[command(flatten)]
    filters: Filters,
}

impl Space {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let mut space = match (&self.space, self.nmax) {
            (Some(name), _) => jcount::Space::open(name)?,
            (None, Some(nmax)) => jcount::Space::nmax(nmax)?,
            (None, None) => return context.write(&Report::of(&jcount::Space::list())),
        };
        if let Some(nucleus) = self.nucleus {
            space = space.nucleus(nucleus);
        }
        if self.protons.or(self.neutrons).is_some() {
            space = space.valence(self.protons.unwrap_or(0), self.neutrons.unwrap_or(0));
        }
        if let Some(parity) = self.filters.parity {
            space = space.parity(parity.0);
        }
        if let Some(bounds) = self.hw {
            space = space.hw(bounds);
        }
        if let Some(most) = self.max_weight {
            space = space.max_weight(most);
        }
        if let Some(most) = self.max_weight_protons {
            space = space.max_weight_protons(most);
        }
        if let Some(most) = self.max_weight_neutrons {
            space = space.max_weight_neutrons(most);
        }
        space = self.occupy.iter().try_fold(space, |space, limit| space.occupy(limit))?;
        if let Some(path) = &self.partitions {
            space = space.partitions(path);
        }
        let view = match (self.isospin, self.scan, self.chart) {
            (true, true, _) => jcount::Space::scan_by_isospin,
            (true, ..) => jcount::Space::isospin,
            (_, true, _) => jcount::Space::scan,
            (.., true) => jcount::Space::chart,
            _ => jcount::Space::count,
        };
        context
            .answer(&self.filters, |filter, control| view(&space.filter(filter).control(control)))
    }
}
