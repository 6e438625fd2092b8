//! What the symmetries of one shell say about its pairs, its seniority and its holes.

use num_rational::BigRational;

use crate::polynomial::Projections;
use crate::shell::{Shell, ShellPlan};
use crate::work::Cost;
use crate::{Control, Result};

/// Twice each L that a pair can have.
pub fn pair_spins(shell: Shell) -> Vec<u64> {
    (0..=shell.twice_j)
        .filter(|l| (shell.twice_j - l).is_multiple_of(2) == shell.bosons)
        .map(|l| 2 * l)
        .collect()
}

impl Shell {
    /// Whether two particles can have J = 0. The seniority v of a level is then the number of its
    /// particles that are not in such pairs.
    pub(super) fn has_seniority(self) -> bool {
        self.twice_j.is_multiple_of(2) == self.bosons
    }

    /// 2j + 1 for fermions and -(2j + 1) for bosons. With it, both obey the same seniority formulas.
    pub(super) fn signed_substates(self) -> i64 {
        (self.twice_j as i64 + 1) * if self.bosons { -1 } else { 1 }
    }

    /// The same shell with its holes for particles, if they are fewer.
    pub(super) fn fewest(self) -> Shell {
        if self.bosons { self } else { Shell { n: self.n.min(self.twice_j + 1 - self.n), ..self } }
    }

    /// A level has the same V_L as its counterpart in [`Shell::fewest`], plus this constant.
    pub(super) fn hole_shift(self, twice_l: u64) -> BigRational {
        BigRational::new(
            ((self.n - self.fewest().n) * (twice_l + 1)).into(),
            (self.twice_j + 1).into(),
        )
    }

    /// P(M).
    pub(super) fn states(self, control: &Control) -> Result<Projections> {
        let plan = ShellPlan::fastest(vec![self]);
        plan.cost.ensure_fits("this shell", &[])?;
        plan.run(&control.meter(Cost::default()))
    }
}
