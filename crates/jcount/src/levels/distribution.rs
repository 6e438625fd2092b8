//! Counts P(M) for any system.
//!
//! The configurations of a list are split into pieces that share no level, and their polynomials are
//! added. Within one configuration, subshells that share no particles are independent, so theirs are
//! multiplied. A j shell has the Gaussian binomial of `shell/`, a parent has the levels that it keeps,
//! and any other group goes to the engine in `filling/`.

use crate::filling::{Budget, Filling, Fold, IndependentParts, Orbit};
use crate::polynomial::{BySector, Size};
use crate::shell::{Shell, ShellPlan};
use crate::system::{Subshell, SubshellGroup, System, union};
use crate::work::setting::METHOD;
use crate::work::{Cost, Meter, Remedy, invalid};
use crate::{Error, Method, Parity, Result};

impl SubshellGroup {
    /// The group as orbits among which the engine shares its particles.
    fn filling(&self, system: &System) -> Filling {
        let by_j = self.conditions.iter().any(|condition| condition.subshell.twice_j.is_some());
        let members = if by_j {
            self.members.iter().flat_map(|member| member.split()).collect()
        } else {
            self.members.clone()
        };
        let limits = self.limits(&members.iter().copied().map(Some).collect::<Vec<_>>());
        // Beside a shell that has no l, the parity of the others means nothing.
        let has_parity = system.has_parity();
        let orbit = |member: Subshell| Orbit {
            parity: if has_parity { member.parity() } else { Parity::Even },
            exclusion: self.statistics.into(),
            ..member.orbit()
        };
        Filling::limited(members.into_iter().map(orbit).collect(), vec![self.particles], limits)
    }
}

/// The plan for the sum of some pieces, with an estimate of its cost.
pub struct DistributionPlan {
    pieces: Vec<IndependentParts>,
    pub size: Size,
    pub cost: Cost,
}

impl DistributionPlan {
    pub fn new(
        pieces: &[Vec<&System>],
        method: Method,
        budget: &mut Budget,
    ) -> Result<DistributionPlan> {
        let pieces = pieces.iter().map(|piece| System::piece(piece, method, budget));
        let pieces: Vec<_> = pieces.collect::<Result<_>>()?;
        let largest =
            |of: fn(&Size) -> f64| pieces.iter().map(|piece| of(&piece.size)).fold(0.0, f64::max);
        let size = Size { top: largest(|size| size.top), bits: largest(|size| size.bits) };
        let kept =
            pieces.iter().skip(1).map(|piece| Cost { nanos: 0.0, bytes: piece.kept_bytes() });
        let cost = pieces.iter().map(|piece| piece.cost).chain(kept).sum();
        Ok(DistributionPlan { pieces, size, cost })
    }

    /// Counts. The cost must have been checked.
    pub fn run(&self, meter: &Meter) -> Result<BySector> {
        match &self.pieces[..] {
            [only] => only.run(meter),
            pieces => BySector::sum(&meter.map(pieces, |piece| piece.run(meter))?, meter),
        }
    }
}

fn only_for_j_shells(method: Method, other: impl std::fmt::Display) -> Error {
    invalid!("the method {method} is for j shells, and {other} is none")
        .advising(&[Remedy::LeaveOut(METHOD)])
}

impl System {
    /// The group as a j shell, if it is one, or has a single state.
    fn as_shell(&self, group: &SubshellGroup) -> Option<Shell> {
        let mut js = group.members.iter().flat_map(|member| member.multiplets());
        match (js.next(), js.next()) {
            _ if !group.conditions.is_empty() => None,
            (Some(twice_j), None) => {
                Some(Shell { twice_j, n: group.particles, bosons: group.has_bosons() })
            }
            _ => (!group.is_open()).then_some(Shell::fermions(0, 0)),
        }
    }

    /// The system as coupled j shells, if that is all that it is.
    pub(crate) fn shells(&self) -> Option<Vec<Shell>> {
        self.groups
            .iter()
            .map(|group| self.as_shell(group))
            .collect::<Option<_>>()
            .filter(|_| self.is_plain())
    }

    /// Plans P(M) for every M.
    pub(crate) fn product(&self, method: Method, budget: &mut Budget) -> Result<DistributionPlan> {
        if method != Method::Auto && !self.is_plain() {
            return Err(only_for_j_shells(method, "a list, or a configuration with parent terms,"));
        }
        DistributionPlan::new(&self.pieces(), method, budget)
    }

    /// Plans one piece, which is a single configuration or several that may share levels.
    pub(super) fn piece(
        members: &[&System],
        method: Method,
        budget: &mut Budget,
    ) -> Result<IndependentParts> {
        match members {
            [only] => only.plan_parts(method, budget),
            _ => {
                // A member whose conditions cannot be met is refused, although the union would allow it.
                members
                    .iter()
                    .try_for_each(|member| member.plan_parts(method, budget).map(drop))?;
                Ok(IndependentParts::of(vec![Fold::new(union(members, None, budget)?.0, budget)?]))
            }
        }
    }

    fn plan_parts(&self, method: Method, budget: &mut Budget) -> Result<IndependentParts> {
        let (mut shells, mut folds, mut parity) = (Vec::new(), Vec::new(), Parity::Even);
        let (parents, groups) = self.parts();
        for group in groups {
            match self.as_shell(group) {
                Some(shell) => {
                    shells.push(shell);
                    parity = parity.times(self.parity_of(|own| std::ptr::eq(own, group)));
                }
                None if method == Method::Auto => {
                    folds.push(Fold::new(group.filling(self), budget)?)
                }
                None => return Err(only_for_j_shells(method, group)),
            }
        }
        let product = IndependentParts::new(Some(ShellPlan::new(shells, method)?), parity, folds);
        if product.is_empty() {
            return Err(self.impossible());
        }
        Ok(parents.iter().fold(product, |product, parent| product.times(parent.states())))
    }

    pub(crate) fn impossible(&self) -> Error {
        invalid!("no configuration meets the conditions of {self}")
    }
}
