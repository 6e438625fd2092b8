//! The dimensions of one nucleus: by J and M, or by isospin.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigUint;

use super::checked::CheckedSpace;
use super::priced::run_all;
use crate::filling::Budget;
use crate::polynomial::BySector;
use crate::table::Quantity;
use crate::work::invalid;
use crate::{Cell, HalfInt, Result, Span, Table};

/// The bytes of one amplitude in double precision.
pub const AMPLITUDE_BYTES: u8 = 8;

/// The dimension at the lowest M, summed over the parities asked for, and a Lanczos vector of the larger.
fn add_totals(table: &mut Table, checked: &CheckedSpace, both: &BySector) {
    let dimensions =
        || checked.parities().filter_map(|parity| both.get(parity)).map(|p| p.total_levels());
    table.totals = vec![
        ("total_levels", dimensions().sum()),
        ("lanczos_bytes", dimensions().max().unwrap_or(BigUint::ZERO) * AMPLITUDE_BYTES),
    ];
}

pub fn by_j(checked: &CheckedSpace) -> Result<Table> {
    let valence = checked.require_valence()?;
    let job = checked.priced(valence, checked.limits(valence), &mut Budget::new())?;
    let mut both = run_all(checked, &[job])?.swap_remove(0);
    let mut table = checked.table(vec!["parity", "J", "count", "m_scheme"]);
    add_totals(&mut table, checked, &both);
    for parity in checked.parities() {
        let Some(p) = both.take(parity) else { continue };
        let span = Span { lo: p.min(), hi: p.max() };
        table.push_ladder(
            vec![Cell::Parity(parity)],
            span,
            Arc::new(p),
            &[Quantity::Levels, Quantity::States],
        );
    }
    Ok(table)
}

/// The multiplets of isospin T are the states of Tz = T less those of Tz = T + 1.
pub fn by_isospin(checked: &CheckedSpace) -> Result<Table> {
    let valence = checked.require_valence()?;
    check_symmetry(checked)?;
    // The neighbours keep this nucleus's limits: their own least quanta would be another space.
    let limits = checked.limits(valence);
    let (fewer, more) = (valence[0].min(valence[1]), valence[0].max(valence[1]));
    let mut budget = Budget::new();
    let steps = 0..=fewer.min(checked.model.capacity(0) - more);
    let jobs =
        steps.map(|step| checked.priced([fewer - step, more + step], limits.clone(), &mut budget));
    let found = run_all(checked, &jobs.collect::<Result<Vec<_>>>()?)?;
    let mut table = checked.table(vec!["parity", "T", "J", "count"]);
    add_totals(&mut table, checked, &found[0]);
    for parity in checked.parities() {
        for (step, all) in found.iter().enumerate() {
            let t = HalfInt(i128::from(more - fewer) + 2 * step as i128);
            if let Some(p) = all.without(found.get(step + 1)).take(parity) {
                table.push_levels(&[Cell::Parity(parity), Cell::Label(t)], p);
            }
        }
    }
    Ok(table)
}

fn check_symmetry(checked: &CheckedSpace) -> Result<()> {
    let model = &checked.model;
    let broken = |why: String| Err(invalid!("isospin is no symmetry here: {why}"));
    let symmetric = |weights: &[i64]| {
        let of = |species| {
            model
                .levels
                .iter()
                .zip(weights)
                .filter(move |(level, _)| level.species == species)
                .map(|(level, weight)| (level.nlj, weight))
        };
        of(0).collect::<BTreeMap<_, _>>() == of(1).collect()
    };
    if !symmetric(&vec![0; model.levels.len()]) {
        return broken(format!("the protons and neutrons of {} have different orbits", model.name));
    }
    if model.core.is_some_and(|[z, n]| z != n) {
        return broken(format!("the core of {} has unequal Z and N", model.name));
    }
    if let Some(file) = &checked.partitions {
        return broken(format!("{} lists the partitions of protons and neutrons apart", file.name));
    }
    match checked.truncations.iter().find(|(_, weights)| !symmetric(weights)) {
        Some((truncation, _)) => {
            broken(format!("{truncation} treats protons and neutrons differently"))
        }
        None => Ok(()),
    }
}
