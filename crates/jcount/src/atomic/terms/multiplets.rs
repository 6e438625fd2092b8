//! The multiplets of each spin, from a second projection and a second difference.
//!
//! The states with u electrons of spin up are a polynomial in M_L. Less those with u + 1, they are
//! the multiplets of spin S = u - N/2, whose differences in M_L are the terms.

use crate::filling::{Budget, Filling, Fold, IndependentParts, Orbit};
use crate::polynomial::{BySector, Size};
use crate::shell::{Shell, ShellPlan};
use crate::system::{Subshell, SubshellGroup, union};
use crate::work::{Cost, Meter, limits, too_large};
use crate::{Parity, Result, System};

/// The plan of that count. For each open group of subshells, it holds one polynomial for each M_S,
/// from the largest down to 0 or 1/2.
#[derive(Default)]
pub struct SpinMultiplets {
    /// With each group, twice its largest M_S.
    groups: Vec<(usize, Vec<IndependentParts>)>,
    pub cost: Cost,
}

impl SpinMultiplets {
    pub fn of_shell(twice_l: u64, n: u64) -> Result<SpinMultiplets> {
        let mut spins = SpinMultiplets::default();
        spins.push(n, twice_l + 1, |up| one_orbit(twice_l, up, n - up))?;
        Ok(spins.with_total_cost())
    }

    /// Plans for one configuration, or for the union of several that may share levels.
    pub fn of(members: &[&System], budget: &mut Budget) -> Result<SpinMultiplets> {
        let (mut spins, system) = (SpinMultiplets::default(), members[0]);
        if members.len() > 1 {
            spins.push(system.particles(), system.particles(), |up| {
                Ok(IndependentParts::of(vec![Fold::new(
                    union(members, Some(up), budget)?.0,
                    budget,
                )?]))
            })?;
            return Ok(spins.with_total_cost());
        }
        let (parents, groups) = system.parts();
        for parent in parents {
            let top = parent.highest_spin();
            spins.push(top, top, |up| {
                Ok(IndependentParts::of(Vec::new()).times(parent.states_with_spin(2 * up - top)))
            })?;
        }
        for group in groups.into_iter().filter(|group| group.is_open() || group.members.len() > 1) {
            let n = group.particles;
            spins.push(n, group.capacity() / 2, |up| match group.members[..] {
                [Subshell { l: Some(l), .. }] => one_orbit(2 * l, up, n - up),
                _ => Ok(IndependentParts::of(vec![Fold::new(supershell(group, up), budget)?])),
            })?;
            if spins
                .groups
                .last()
                .is_some_and(|(_, products)| products.iter().all(IndependentParts::is_empty))
            {
                return Err(system.impossible());
            }
        }
        Ok(spins.with_total_cost())
    }

    /// Adds the cost of coupling the groups, and of the rows.
    fn with_total_cost(mut self) -> SpinMultiplets {
        let (mut size, mut top) = (Size::default(), 0);
        for (own_top, products) in &self.groups {
            let own = products[products.len() - 1].size;
            let pairs = (top + 1) as f64 * (own_top + 1) as f64 / 2.0;
            self.cost = self.cost + Cost::time(pairs * size.coupling_cost(own).nanos / 2.0);
            (size, top) = (size.times(own), top + own_top);
        }
        self.cost =
            self.cost + Cost::rows((top / 2 + 1) as f64 * (size.top / 2.0 + 1.0), size.words());
        self
    }

    /// Adds a group of `n` particles that has `room` for so many of each spin.
    fn push(
        &mut self,
        n: u64,
        room: u64,
        mut with_up: impl FnMut(u64) -> Result<IndependentParts>,
    ) -> Result<()> {
        let most = n.min(room);
        if most - n / 2 > limits::SENIORITY {
            return Err(too_large!(
                "{n} particles are too many for a table of terms: the limit is {}",
                2 * limits::SENIORITY
            ));
        }
        let products =
            (n.div_ceil(2)..=most).rev().map(&mut with_up).collect::<Result<Vec<_>>>()?;
        self.cost = self.cost + products.iter().map(|product| product.cost).sum();
        self.groups.push(((2 * most - n) as usize, products));
        Ok(())
    }

    /// The multiplets of each S, from the lowest, as polynomials in M_L.
    pub fn run(&self, meter: &Meter) -> Result<Vec<BySector>> {
        let (mut top, mut all) = (0, vec![BySector::one()]);
        for (own_top, products) in &self.groups {
            let own = meter.map(products, |product| product.run(meter))?;
            all = meter.map(0..=(top + own_top) / 2, |depth| {
                let splits = (depth.saturating_sub(top)..=depth.min(*own_top))
                    .map(|part| (depth - part, part));
                BySector::couple(
                    &splits
                        .map(|(a, b)| (&all[a.min(top - a)], &own[b.min(own_top - b)]))
                        .collect::<Vec<_>>(),
                    meter,
                )
            })?;
            top += own_top;
        }
        let multiplets = (0..all.len())
            .rev()
            .map(|depth| all[depth].without(depth.checked_sub(1).map(|above| &all[above])));
        Ok(multiplets.collect())
    }
}

fn one_orbit(twice_l: u64, up: u64, down: u64) -> Result<IndependentParts> {
    let shells = vec![Shell::fermions(twice_l, up), Shell::fermions(twice_l, down)];
    Ok(IndependentParts::new(
        Some(ShellPlan::fastest(shells)),
        Parity::of(twice_l / 2).pow(up + down),
        Vec::new(),
    ))
}

/// A supershell with `up` electrons of spin up. The two spins fill its orbits as two kinds of particle.
fn supershell(group: &SubshellGroup, up: u64) -> Filling {
    let orbit = |member: &Subshell, pool| {
        Orbit::new(vec![2 * member.l.unwrap_or(0)], member.parity(), pool)
    };
    let orbits = [0, 1]
        .into_iter()
        .flat_map(|pool| group.members.iter().map(move |member| orbit(member, pool)));
    let members: Vec<_> = group.members.repeat(2).into_iter().map(Some).collect();
    Filling::limited(orbits.collect(), vec![up, group.particles - up], group.limits(&members))
}
