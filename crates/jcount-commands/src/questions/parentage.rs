//! `energies` and `cfp`.

use clap::Args;
use jcount::{HalfInt, System};

use crate::answer::Answer;
use crate::filters::{Filters, only};
use crate::host::{Failure, Host};
use crate::{arguments, systems};

#[derive(Args)]
struct Shell {
    /// One j shell, like "(9/2)^4"
    #[arg(required_unless_present_any = ["j", "n"], conflicts_with_all = ["j", "n"])]
    shell: Vec<String>,
    /// The j of the shell, in place of SHELL
    #[arg(short, value_name = "j", requires = "n")]
    j: Option<HalfInt>,
    /// The particles in that shell
    #[arg(short = 'N', value_name = "N", requires = "j", value_parser = arguments::natural)]
    n: Option<u64>,
    /// The particles are bosons
    #[arg(long)]
    bosons: bool,
}

impl Shell {
    fn system(&self, host: &dyn Host) -> Result<System, Failure> {
        match self.j.zip(self.n) {
            Some((j, n)) => Ok(System::shell(j, n, arguments::statistics(self.bosons))?),
            None => systems::read(
                &self.shell.join(" "),
                None,
                systems::reading(false, self.bosons),
                host,
            ),
        }
    }
}

/// Give the mean energy of each J in one j shell, exactly, in terms of the pair energies
#[derive(Args)]
#[command(mut_args = only(&["J", "L"]), mut_arg("total", |total| total.hide(true)), after_help = "\
Examples:
  jcount energies \"(7/2)^3\"
  jcount energies \"(7/2)^3\" --pairs 0=-3.11,2=-1.586,4=-0.358,6=0.079
  jcount energies \"(9/2)^3\" --matrix -J 9/2

V_L projects on the pair spin L, and is summed over all pairs, each taken once.")]
pub struct Energies {
    #[command(flatten)]
    shell: Shell,
    /// The energy of each pair spin L; decimals are exact, and one that is not given is 0
    #[arg(long, value_name = "L=V,...")]
    pairs: Option<String>,
    /// Give the matrices between the levels of each J, in place of their traces
    #[arg(long)]
    matrix: bool,
    #[command(flatten)]
    filters: Filters,
}

impl Energies {
    pub(super) fn run(&self, host: &dyn Host) -> Result<Answer, Failure> {
        let energies = jcount::Energies::of(&self.shell.system(host)?);
        let energies =
            self.pairs.as_deref().into_iter().try_fold(energies, jcount::Energies::pairs)?;
        let view = if self.matrix { jcount::Energies::matrix } else { jcount::Energies::count };
        self.filters.answer(host, |filter, control| view(&energies.filter(filter).control(control)))
    }
}

/// Give the exact coefficients of fractional parentage of one j shell
#[derive(Args)]
#[command(mut_args = only(&["J"]), mut_arg("total", |total| total.hide(true)), mut_arg("plot", |plot| plot.hide(true)), after_help = "\
Examples:
  jcount cfp \"(5/2)^3\"
  jcount cfp -j 2 -N 4 --bosons -J 2

The parent (v1, J1, index1) is coupled first, and the new particle last.")]
pub struct Cfp {
    #[command(flatten)]
    shell: Shell,
    #[command(flatten)]
    filters: Filters,
}

impl Cfp {
    pub(super) fn run(&self, host: &dyn Host) -> Result<Answer, Failure> {
        let cfp = jcount::Cfp::of(&self.shell.system(host)?);
        self.filters.answer(host, |filter, control| cfp.filter(filter).control(control).count())
    }
}
