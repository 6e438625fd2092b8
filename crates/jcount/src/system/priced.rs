//! From a system to the work that counts it.

use num_bigint::BigUint;

use super::particles::System;
use super::subshell::{Group, Subshell};
use crate::filling::{Budget, Filling, Fold, IndependentParts, Orbit, SumBounds};
use crate::polynomial::{BySector, Quantity, Sector};
use crate::shell::{Points, PricedShells, Shell};
use crate::work::{Cost, Meter, invalid};
use crate::{HalfInt, Method, Parity, Result, Span, Statistics};

impl Group {
    /// Its conditions as limits over `orbits`. One that is `None` belongs to something else.
    pub(crate) fn limits(&self, orbits: &[Option<Subshell>]) -> Vec<SumBounds> {
        let limits = self.conditions.iter().map(|condition| {
            let inside = orbits
                .iter()
                .map(|orbit| orbit.is_some_and(|orbit| condition.subshell.contains(orbit)).into());
            let (lo, hi) = condition.range();
            SumBounds::weighted(inside, lo, hi)
        });
        limits.collect()
    }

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
            sector: if has_parity { member.parity().into() } else { Sector::SYMMETRIC },
            exclusion: Statistics::of(system.bosons).into(),
            ..member.orbit()
        };
        Filling::limited(members.into_iter().map(orbit).collect(), vec![self.particles], limits)
    }
}

impl System {
    /// The group as a j shell, if it is one, or has a single state.
    fn as_shell(&self, group: &Group) -> Option<Shell> {
        let mut js = group.members.iter().flat_map(|member| member.multiplets());
        match (js.next(), js.next()) {
            _ if !group.conditions.is_empty() => None,
            (Some(twice_j), None) => {
                Some(Shell { twice_j, n: group.particles, bosons: self.bosons })
            }
            _ => group.is_closed(self.bosons).then_some(Shell::fermions(0, 0)),
        }
    }

    /// The system as coupled j shells, if that is all that it is.
    pub(super) fn shells(&self) -> Option<Vec<Shell>> {
        self.groups.iter().map(|group| self.as_shell(group)).collect()
    }

    /// Plans the whole table.
    pub(crate) fn product(&self, method: Method, budget: &mut Budget) -> Result<IndependentParts> {
        let (mut shells, mut folds) = (Vec::new(), Vec::new());
        for group in &self.groups {
            match self.as_shell(group) {
                Some(shell) => shells.push(shell),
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
        let parity = self.parity_of(|group| self.as_shell(group).is_some());
        let product =
            IndependentParts::new(Some(PricedShells::new(shells, method)?), parity, folds);
        if product.is_empty() {
            return Err(self.impossible());
        }
        Ok(product)
    }

    pub(crate) fn impossible(&self) -> crate::Error {
        invalid!("no configuration meets the conditions of {self}")
    }
}

/// A priced way to the counts in a range, or to all of them.
pub enum PricedSystem {
    Table(IndependentParts),
    /// `None` where the range lies wholly past Jmax.
    Points {
        points: Option<Points>,
        parity: Parity,
        max: HalfInt,
        highest: HalfInt,
    },
}

/// What some [`PricedSystem`] found.
pub enum CountedSystem {
    Table(BySector),
    /// `values` run down from the size `highest`.
    Points {
        values: Vec<BigUint>,
        parity: Parity,
        max: HalfInt,
        highest: HalfInt,
    },
}

impl PricedSystem {
    pub fn new(
        system: &System,
        quantity: Quantity,
        span: Option<Span>,
        method: Method,
        budget: &mut Budget,
    ) -> Result<PricedSystem> {
        let (Some(span), Some(shells)) = (span, system.shells()) else {
            return Ok(PricedSystem::Table(system.product(method, budget)?));
        };
        let top = shells.iter().map(|shell| shell.gaussian().top()).sum::<u128>() as i128;
        let highest = span.lo.0.abs().max(span.hi.0.abs()).min(top);
        let lowest = span.lo.0.max(-span.hi.0).max(top % 2);
        let (parity, max) = (system.parity_of(|_| true), HalfInt(top));
        let found =
            |points| PricedSystem::Points { points, parity, max, highest: HalfInt(highest) };
        if lowest > top {
            return Ok(found(None));
        }
        let depths = (((top - highest) / 2) as u128, ((top - lowest) / 2) as u128);
        let Some(points) = Points::new(&shells, quantity, depths, method) else {
            return Ok(PricedSystem::Table(system.product(method, budget)?));
        };
        // Many rows take less memory when they are read off a whole table.
        if !points.cost.fits() && method != Method::ClosedForm {
            let table = system.product(method, budget)?;
            if table.cost.fits() {
                return Ok(PricedSystem::Table(table));
            }
        }
        Ok(found(Some(points)))
    }

    pub fn cost(&self) -> Cost {
        match self {
            PricedSystem::Table(product) => product.cost,
            PricedSystem::Points { points, .. } => {
                points.as_ref().map_or(Cost::default(), |points| points.cost)
            }
        }
    }

    /// The largest J. For a table it may be rounded, if the table is far too large.
    pub fn max(&self) -> HalfInt {
        match self {
            PricedSystem::Table(product) => HalfInt(product.size.top as i128),
            PricedSystem::Points { max, .. } => *max,
        }
    }

    pub fn run(&self, meter: &Meter) -> Result<CountedSystem> {
        Ok(match self {
            PricedSystem::Table(product) => CountedSystem::Table(product.run(meter)?),
            &PricedSystem::Points { ref points, parity, max, highest } => {
                let values = points.as_ref().map_or(Ok(Vec::new()), |points| points.run(meter))?;
                CountedSystem::Points { values, parity, max, highest }
            }
        })
    }
}

impl CountedSystem {
    pub fn table(&self) -> Option<&BySector> {
        if let CountedSystem::Table(both) = self { Some(both) } else { None }
    }

    /// The count at an M or J of the planned range, over both parities.
    pub fn at(&self, quantity: Quantity, at: HalfInt) -> BigUint {
        match self {
            CountedSystem::Table(both) => both.values().map(|p| quantity.read(p, at)).sum(),
            CountedSystem::Points { max, .. } if at.0.abs() > max.0 => BigUint::ZERO,
            CountedSystem::Points { values, highest, .. } => {
                values[(highest.0 - at.0.abs()) as usize / 2].clone()
            }
        }
    }
}
