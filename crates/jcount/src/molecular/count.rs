//! The determinants of each irrep, from fillings that know only a parity.
//!
//! Under one operation of the group each orbital is even or odd, so a space is two orbits of the
//! engine. That is far less work than an orbit for each irrep, and operations that split the
//! orbitals alike share one fold.

use std::sync::Arc;

use super::checked::CheckedCi;
use super::point_group::IRREPS;
use crate::filling::{Budget, Filling, Fold, Orbit, SumBounds};
use crate::polynomial::{BySector, Projections, project};
use crate::work::Cost;
use crate::{BigUint, Cell, Column, Content, Parity, Result, Role, Table, Total};

fn parity(operation: usize, irrep: usize) -> Parity {
    Parity::of((operation & irrep).count_ones().into())
}

/// The even and the odd orbitals of each space.
fn split(checked: &CheckedCi, operation: usize) -> Vec<[u64; 2]> {
    let each = checked.spaces.iter().map(|space| {
        let mut both = [0; 2];
        (0..IRREPS)
            .for_each(|irrep| both[parity(operation, irrep) as usize] += space.orbitals[irrep]);
        both
    });
    each.collect()
}

fn filling(checked: &CheckedCi, split: &[[u64; 2]]) -> Filling {
    let (mut orbits, mut owners) = (Vec::new(), Vec::new());
    for (space, both) in split.iter().enumerate() {
        for (parity, &orbitals) in
            Parity::BOTH.into_iter().zip(both).filter(|(_, count)| **count > 0)
        {
            orbits.push(Orbit::new(vec![1; orbitals as usize], parity, 0));
            owners.push(space);
        }
    }
    let limits = checked.spaces.iter().enumerate().filter_map(|(index, space)| {
        let covers =
            |&owner: &usize| owner == index || (checked.question.cumulative && owner < index);
        let weights = owners.iter().map(|owner| covers(owner).into());
        space.bounds.map(|bounds| SumBounds::weighted(weights, bounds.lo, bounds.hi))
    });
    Filling::limited(orbits, vec![checked.electrons], limits.collect())
}

/// The determinants that are even and odd under each operation but the identity.
struct Traces {
    counts: Vec<BySector>,
    /// Which of the counts each operation has.
    of_operation: Vec<usize>,
}

impl Traces {
    /// Without symmetry there is one operation, under which all are even.
    fn new(checked: &CheckedCi, order: usize, what: &str) -> Result<Traces> {
        let splits: Vec<_> = (1..order).map(|operation| split(checked, operation)).collect();
        let mut distinct: Vec<_> = splits.iter().collect();
        distinct.sort_unstable();
        distinct.dedup();
        let mut budget = Budget::new();
        let folds = distinct.iter().map(|split| Fold::new(filling(checked, split), &mut budget));
        let folds = folds.collect::<Result<Vec<_>>>()?;
        let each = |fold: &Fold| fold.cost + Cost { nanos: 0.0, bytes: fold.kept_bytes() };
        let cost = folds.iter().map(each).sum::<Cost>() + Cost::time(budget.nanos());
        cost.check(what, "Take fewer electrons or orbitals, or leave out the symmetry")?;
        let meter = checked.question.control.meter(cost);
        let place = |split| distinct.partition_point(|&known| known < split);
        Ok(Traces {
            counts: meter.map(&folds, |fold| fold.run(&meter))?,
            of_operation: splits.iter().map(place).collect(),
        })
    }

    /// The determinants of one irrep.
    fn determinants(&self, irrep: usize) -> Result<Option<Projections>> {
        let mut characters = vec![[0; 2]; self.counts.len()];
        // The trace of the identity is the sum of the two parities, under any operation.
        characters[0] = [1, 1];
        for (operation, &count) in (1..).zip(&self.of_operation) {
            let own = parity(operation, irrep) as usize;
            characters[count][own] += 1;
            characters[count][1 - own] -= 1;
        }
        let terms = self.counts.iter().zip(characters).flat_map(|(count, characters)| {
            characters
                .into_iter()
                .zip(Parity::BOTH)
                .filter_map(|(character, own)| Some((character, count.get(own)?)))
        });
        let terms: Vec<_> = terms.filter(|(character, _)| *character != 0).collect();
        project(&terms, self.of_operation.len() as u64 + 1)
    }
}

pub fn count(checked: &CheckedCi) -> Result<Table> {
    let (mut table, filter) = (checked.table()?, &checked.question.filter);
    let occurs = |irrep: &usize| checked.spaces.iter().any(|space| space.orbitals[*irrep] > 0);
    let order = ((0..IRREPS).rfind(occurs).unwrap_or(0) + 1).next_power_of_two().max(2);
    let traces = Traces::new(checked, order, table.system())?;
    let mut all = Vec::new();
    for (irrep, label) in checked.irreps() {
        if checked.irrep.is_none_or(|wanted| wanted == irrep) {
            let found = if irrep < order { traces.determinants(irrep)? } else { None };
            let none =
                || checked.irrep.map(|_| Projections::none(checked.electrons.is_multiple_of(2)));
            all.extend(found.or_else(none).map(|p| (label, Arc::new(p))));
        }
    }
    table.push_multiplets(&all, filter);
    table.set_totals([(Total::Csfs, all.iter().map(|(_, p)| p.total_levels()).sum())]);
    if let (Some(_), [(Some(label), _)], true) = (checked.irrep, &all[..], filter.total) {
        table.about.push(("irrep", label.clone()));
    }
    let longest = table.extremes(table.layout().len() - 1).filter_map(|cell| match cell {
        Cell::Count(determinants) => Some(determinants),
        _ => None,
    });
    let (bytes, heading) = (
        longest.max().unwrap_or(BigUint::ZERO) * 8u8,
        if table.len() > 1 { "largest CI vector" } else { "CI vector" },
    );
    let mut table = table.filtered(filter);
    table.push_total(
        Column::new("vector_bytes", Role::Value, Content::Bytes).headed(heading),
        bytes,
    );
    Ok(table)
}
