//! `ci`.

use std::path::PathBuf;

use clap::Args;
use jcount::{Ci as Question, IrrepOrder, PointGroup};

use crate::answer::Answer;
use crate::arguments::{self, with};
use crate::filters::{Filters, only};
use crate::host::{self, Failure, Host};

/// Count the CSFs and determinants of a molecule's CI space, by total spin and irrep
#[derive(Args)]
#[command(mut_args = only(&["S"]), after_help = "\
Examples:
  jcount ci \"CAS(6,8)\"
  jcount ci -N 10 2ag+b3u+b2u+2b1u+b2g+b3g --group D2h --irrep Ag -S 0
  jcount ci -N 10 3,0,1,1 4,0,1,3=0..2 --group C2v --order cotton
  jcount ci -N 10 2 6 16 --ras 2,2
  jcount ci -N 10 4=3..5 4=6..8 4 --cumulative

In each row, count is the CSFs of spin S, and determinants those that have M_S = S.
S is the spin, not the multiplicity: a singlet has -S 0.")]
pub struct Ci {
    /// CAS(electrons,orbitals); or spaces, each ORBITALS or ORBITALS=LO..HI with bounds on its electrons. ORBITALS is like 8, or with --group like 3a1+b1+2b2 or 3,0,1,2
    #[arg(value_name = "SPACE", required_unless_present = "fcidump")]
    spaces: Vec<String>,
    /// The electrons in all the spaces together
    #[arg(short = 'N', value_name = "N", value_parser = arguments::natural)]
    n: Option<u64>,
    /// Take the orbitals and electrons from the header of an FCIDUMP; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["spaces", "ras", "cumulative"])]
    fcidump: Option<PathBuf>,
    /// The point group: D2h, C2v, C2h, D2, Cs, Ci, C2 or C1
    #[arg(long)]
    group: Option<PointGroup>,
    /// The order of irreps in a list of numbers: cotton, as in Psi4 and PySCF, or molpro
    #[arg(long, value_name = "cotton|molpro")]
    order: Option<IrrepOrder>,
    /// Whether the file's ORBSYM numbers the irreps from 0, as PySCF may, or from 1
    #[arg(long, value_name = "0|1", value_parser = arguments::natural)]
    first_irrep: Option<u64>,
    /// Of three spaces, the first has at most H holes and the last at most P electrons
    #[arg(long, value_name = "H,P", value_parser = pair)]
    ras: Option<(u64, u64)>,
    /// Each bound is on its space and all before it together, as in OpenMolcas's GAS
    #[arg(long)]
    cumulative: bool,
    /// Keep only this irrep: its name, or without --group its number in the file
    #[arg(long, display_order = 89)]
    irrep: Option<String>,
    #[command(flatten)]
    filters: Filters,
}

fn pair(text: &str) -> Result<(u64, u64), String> {
    let (holes, electrons) =
        text.split_once(',').ok_or("expected the holes and the electrons, like 2,2")?;
    Ok((arguments::natural(holes)?, arguments::natural(electrons)?))
}

impl Ci {
    pub(super) fn run(&self, host: &dyn Host) -> Result<Answer, Failure> {
        let ci = match &self.fcidump {
            Some(path) => host::read(host, path, Question::from_reader)?,
            None => Question::new(&self.spaces),
        };
        let ci = with(with(ci, self.n, Question::electrons), self.group, Question::group);
        let ci =
            with(with(ci, self.order, Question::order), self.irrep.as_deref(), Question::irrep);
        let ci = with(ci, self.ras, |ci, (holes, electrons)| ci.ras(holes, electrons));
        let ci = self.first_irrep.into_iter().try_fold(ci, Question::first_irrep)?;
        let ci = if self.cumulative { ci.cumulative() } else { ci };
        self.filters.answer(host, |filter, control| ci.filter(filter).control(control).count())
    }
}
