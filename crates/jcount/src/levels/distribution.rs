//! The whole table of any system: a list is a sum of pieces, and a piece a product of parts.

use num_bigint::BigUint;

use crate::filling::{Budget, Filling, Fold, IndependentParts, Orbit};
use crate::polynomial::{BySector, Size};
use crate::shell::{Shell, ShellPlan};
use crate::system::{Subshell, SubshellGroup, System, union};
use crate::work::{Cost, Meter, invalid};
use crate::{Cell, Control, Method, Parity, Result, Statistics, Table};

impl SubshellGroup {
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
            exclusion: Statistics::of(system.bosons).into(),
            ..member.orbit()
        };
        Filling::limited(members.into_iter().map(orbit).collect(), vec![self.particles], limits)
    }
}

/// A priced count of pieces that share no level.
pub struct DistributionPlan {
    pieces: Vec<IndependentParts>,
    pub size: Size,
    pub cost: Cost,
}

impl DistributionPlan {
    fn of(pieces: Vec<IndependentParts>) -> DistributionPlan {
        let largest =
            |of: fn(&Size) -> f64| pieces.iter().map(|piece| of(&piece.size)).fold(0.0, f64::max);
        let size = Size { top: largest(|size| size.top), bits: largest(|size| size.bits) };
        let kept =
            pieces.iter().skip(1).map(|piece| Cost { nanos: 0.0, bytes: piece.kept_bytes() });
        DistributionPlan {
            size,
            cost: pieces.iter().map(|piece| piece.cost).chain(kept).sum(),
            pieces,
        }
    }

    /// Counts. The cost must have been checked.
    pub fn run(&self, meter: &Meter) -> Result<BySector> {
        match &self.pieces[..] {
            [only] => only.run(meter),
            pieces => BySector::sum(&meter.map(pieces, |piece| piece.run(meter))?, meter),
        }
    }
}

impl System {
    /// The group as a j shell, if it is one, or has a single state.
    fn as_shell(&self, group: &SubshellGroup) -> Option<Shell> {
        let mut js = group.members.iter().flat_map(|member| member.multiplets());
        match (js.next(), js.next()) {
            _ if !group.conditions.is_empty() => None,
            (Some(twice_j), None) => {
                Some(Shell { twice_j, n: group.particles, bosons: self.bosons })
            }
            _ => self.is_closed(group).then_some(Shell::fermions(0, 0)),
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

    /// Plans the whole table.
    pub(crate) fn product(&self, method: Method, budget: &mut Budget) -> Result<DistributionPlan> {
        if method != Method::Auto && !self.is_plain() {
            return Err(invalid!(
                "the method {method} is for j shells, and not for lists or parent terms: leave --method out"
            ));
        }
        let pieces = self.pieces().into_iter().map(|piece| System::piece(&piece, method, budget));
        Ok(DistributionPlan::of(pieces.collect::<Result<_>>()?))
    }

    /// Members that may share levels, or one alone.
    pub(super) fn piece(
        members: &[&System],
        method: Method,
        budget: &mut Budget,
    ) -> Result<IndependentParts> {
        match members {
            [only] => only.plan_parts(method, budget),
            _ => {
                // Each is refused here if it is impossible.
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
                None => {
                    return Err(invalid!(
                        "the method {method} is for j shells, and {group} is none: leave \
                         --method out"
                    ));
                }
            }
        }
        let product = IndependentParts::new(Some(ShellPlan::new(shells, method)?), parity, folds);
        if product.is_empty() {
            return Err(self.impossible());
        }
        Ok(parents.iter().fold(product, |product, parent| product.times(parent.states())))
    }

    pub(crate) fn impossible(&self) -> crate::Error {
        invalid!("no configuration meets the conditions of {self}")
    }

    /// Says in a table whose term each parent was taken to be, and what the members of a list share.
    pub(crate) fn describe(
        &self,
        table: &mut Table,
        name: &'static str,
        control: &Control,
    ) -> Result<()> {
        if self.is_plain() {
            return Ok(());
        }
        let shown =
            self.members().iter().take(System::SHOWN).filter(|member| !member.parents.is_empty());
        let lineages = shown.map(|member| {
            let each = member.parents.iter().map(|parent| parent.description(&member.groups));
            each.collect::<Vec<_>>().join("; ")
        });
        table.about.extend(
            lineages.reduce(|a, b| format!("{a}\n{b}")).map(|text| (name, Cell::Text(text))),
        );
        let Some(list) = &self.list else { return Ok(()) };
        let (mut budget, joined) =
            (Budget::new(), || list.pieces.iter().filter(|piece| piece.len() > 1));
        let mut levels = |pieces: Vec<Vec<usize>>| -> Result<BigUint> {
            let each = pieces
                .iter()
                .map(|piece| System::piece(&list.of(piece), Method::Auto, &mut budget));
            let priced = DistributionPlan::of(each.collect::<Result<_>>()?);
            priced.cost.check(self.name(), "Take fewer or smaller configurations")?;
            Ok(priced.run(&control.meter(priced.cost))?.total_levels())
        };
        let apart = levels(
            list.repeats.iter().chain(joined().flatten()).map(|&index| vec![index]).collect(),
        )?;
        let repeated = apart - levels(joined().cloned().collect())?;
        let example = list
            .repeats
            .first()
            .map_or(String::new(), |&index| format!(" ({} adds nothing)", list.members[index]));
        table.notes.extend((repeated != BigUint::ZERO).then(|| {
            format!(
                "the configurations overlap{example}, and each level counts once: their own counts, which FAC adds up, come to {repeated} more"
            )
        }));
        Ok(())
    }
}
