//! `space`.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use jcount::{Bounds, Folder, Memory, Nuclide, Precision, Space as Question};

use crate::answer::Answer;
use crate::arguments::{self, with};
use crate::filters::{Filters, only};
use crate::host::{Failure, Host};

/// Count the M-scheme, J-scheme and isospin dimensions of a nuclear shell-model space
#[derive(Args)]
#[command(
    group = ArgGroup::new("orbits").required(true).multiple(true).args(["space", "nmax", "emax", "list"]),
    group = ArgGroup::new("view").args(["scan", "chart", "list"]),
    mut_args = only(&["J", "M", "parity"]), after_help = "\
Examples:
  jcount space pf --nucleus 56Ni -J 0+
  jcount space pf --nucleus 56Ni --occupy f7/2=8..16 --scan
  jcount space sd --protons 6 --neutrons 6 --isospin
  jcount space --nucleus 12C --nmax 12 --scan --fits 256GB
  jcount space --nucleus 6Li --nmax 8 --elements

In each row, count is the levels of that J, and m_scheme the states that have M = J.
With --nmax, the parity is by default that of the states at X."
)]
pub struct Space {
    /// A named space, or a file of KSHELL, BIGSTICK, NuShellX, ANTOINE, TAURUS or MFDn
    #[arg(value_name = "NAME|FILE")]
    space: Option<PathBuf>,
    /// Show the named spaces
    #[arg(long, conflicts_with_all = [
        "plot", "J", "M", "L", "S", "total", "nucleus", "protons", "neutrons", "hw", "occupy", "partitions",
        "space", "nmax", "emax", "core", "monopole", "intrinsic", "elements", "precision", "vectors", "fits",
    ])]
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
    /// The core of a file that has none, like 16O
    #[arg(long, value_name = "NUCLEUS")]
    core: Option<Nuclide>,
    /// No core: every oscillator orbit with 2n+l up to K
    #[arg(long, value_name = "K", value_parser = arguments::natural, conflicts_with = "space")]
    emax: Option<u64>,
    /// No core: the states up to X quanta above the least, in all orbits or in those of the space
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
    /// Keep the partitions within E MeV of the lowest monopole energy, by the .snt's interaction
    #[arg(long, value_name = "E", value_parser = arguments::mev)]
    monopole: Option<f64>,
    /// With --nmax: only the levels that are free of centre-of-mass motion
    #[arg(long)]
    intrinsic: bool,
    /// Split the levels, or each step of a scan, by isospin T
    #[arg(long, conflicts_with_all = ["chart", "list"])]
    isospin: bool,
    /// Loosen the truncation step by step, and give each M-scheme dimension
    #[arg(long)]
    scan: bool,
    /// Give the M-scheme dimension for all nuclei that the space can hold
    #[arg(long)]
    chart: bool,
    /// Count the non-zero elements of a two-body Hamiltonian, as MFDn does, at the lowest M or at -M
    #[arg(long)]
    elements: bool,
    /// With --scan: mark the steps whose Lanczos vectors fit, or with --elements whose matrix does
    #[arg(long, value_name = "256GB")]
    fits: Option<Memory>,
    /// The Lanczos vectors that must fit [default: 2, or none with --elements]
    #[arg(long, value_name = "N", value_parser = arguments::natural)]
    vectors: Option<u64>,
    /// Of stored numbers; BIGSTICK's are single [default: double vectors, and a single matrix]
    #[arg(long, value_name = "single|double")]
    precision: Option<Precision>,
    /// Also write the space for KSHELL; it needs a .snt file and one parity
    #[arg(long, value_name = "FILE.ptn", conflicts_with_all = ["scan", "chart", "list"])]
    write_partitions: Option<PathBuf>,
    #[command(flatten)]
    filters: Filters,
}

impl Space {
    fn question(&self, folder: &Folder) -> jcount::Result<Question> {
        let space = match (&self.space, self.emax) {
            (Some(name), _) => Question::open_in(name, folder)?,
            (None, Some(emax)) => Question::emax(emax)?,
            (None, None) => Question::nmax(self.nmax.unwrap_or(0))?,
        };
        let space = self.core.into_iter().try_fold(space, Question::core)?;
        let space = self.nmax.into_iter().try_fold(space, Question::within_nmax)?;
        let mut space = with(space, self.nucleus, Question::nucleus);
        if self.protons.or(self.neutrons).is_some() {
            space = space.valence(self.protons.unwrap_or(0), self.neutrons.unwrap_or(0));
        }
        let space = with(space, self.filters.parity.map(|parity| parity.0), Question::parity);
        let space = with(space, self.hw, Question::hw);
        let space = with(space, self.max_weight, Question::max_weight);
        let space = with(space, self.max_weight_protons, Question::max_weight_protons);
        let space = with(space, self.max_weight_neutrons, Question::max_weight_neutrons);
        let space = self.occupy.iter().try_fold(space, |space, limit| space.occupy(limit))?;
        let space =
            self.partitions.iter().fold(space, |space, path| space.partitions_in(path, folder));
        let space = self.monopole.into_iter().try_fold(space, Question::monopole)?;
        let space = if self.intrinsic { space.intrinsic() } else { space };
        let space = if self.elements { space.elements() } else { space };
        let space = with(with(space, self.fits, Question::fits), self.vectors, Question::vectors);
        Ok(with(space, self.precision, Question::precision))
    }

    pub(super) fn run(&self, host: &dyn Host) -> Result<Answer, Failure> {
        if self.list {
            return Ok(Question::list().into());
        }
        let view = match (self.isospin, self.scan, self.chart) {
            (true, true, _) => Question::scan_by_isospin,
            (true, ..) => Question::isospin,
            (_, true, _) => Question::scan,
            (.., true) => Question::chart,
            _ => Question::count,
        };
        let (space, target) = (self.question(&host.folder())?, self.write_partitions.as_deref());
        let unwritten =
            |error| format!("cannot write {}: {error}", target.unwrap_or(Path::new("")).display());
        target.into_iter().try_for_each(|target| host.probe(target)).map_err(unwritten)?;
        self.filters.answer(host, |filter, control| {
            let space = space.filter(filter).control(control);
            let table = view(&space)?;
            if let Some(target) = target {
                host.write_partitions(&space, self.space.as_deref(), target)
                    .map_err(unwritten)??;
            }
            Ok::<_, Failure>(table)
        })
    }
}
