//! `csfs`.

use std::path::PathBuf;

use clap::Args;

use crate::answer::Answer;
use crate::arguments;
use crate::filters::{Filters, only};
use crate::host::{self, Failure, Host};

/// Count the configuration state functions of an active-space expansion
#[derive(Args)]
#[command(mut_args = only(&["J", "parity"]), after_help = "\
Examples:
  jcount csfs \"1s(2,i)2s(2,*)\" --active 4s,4p,4d,4f --excitations 2 -J 0..2
  jcount csfs \"3d6 4s2\" --core Ar --active 6s,6p,6d,6f --excitations 2
  jcount csfs \"1s2 2s2\" --active 3spd --active 4spdf --excitations 2 --total

A subshell's flag is * (active), i (inactive), c (closed), d (pairs only) or its least occupation.")]
pub struct Csfs {
    /// One argument for each reference, like "1s(2,i)2s(2,*)" or "1s2 2s2"
    #[arg(required_unless_present = "input")]
    references: Vec<String>,
    /// The highest n for each l, like 5s,4p,3d or 7spdf; several are layers, and replace that of --input
    #[arg(long, value_name = "SET", required_unless_present = "input")]
    active: Vec<String>,
    /// The most electrons moved; if negative, subshells outside a reference hold pairs only
    #[arg(long, value_name = "X", required_unless_present = "input", value_parser = arguments::integer)]
    excitations: Option<i64>,
    /// A closed core: He, Ne, Ar, Kr, Xe or Rn
    #[arg(long)]
    core: Option<String>,
    /// Read the answers or the log of GRASP's rcsfgenerate, or a script that runs it; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["references", "excitations", "core"])]
    input: Option<PathBuf>,
    /// Let each reference yield both parities, as AMBiT and pCI do
    #[arg(long)]
    any_parity: bool,
    /// Split the count by nl configuration; with --total, each has one row
    #[arg(long)]
    by_configuration: bool,
    #[command(flatten)]
    filters: Filters,
}

impl Csfs {
    pub(super) fn run(&self, host: &dyn Host) -> Result<Answer, Failure> {
        let mut csfs = match &self.input {
            Some(path) => host::read(host, path, jcount::Csfs::from_reader)?,
            None => jcount::Csfs::new(
                &self.references,
                self.active.first().map_or("", String::as_str),
                self.excitations.unwrap_or(0),
            )?,
        };
        if let Some(core) = &self.core {
            csfs = csfs.core(core)?;
        }
        let csfs = csfs.layers(&self.active)?;
        let csfs = if self.any_parity { csfs.any_parity() } else { csfs };
        let csfs = if self.by_configuration { csfs.by_configuration() } else { csfs };
        self.filters.answer(host, |filter, control| csfs.filter(filter).control(control).count())
    }
}
