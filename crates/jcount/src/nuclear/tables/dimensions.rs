//! The dimensions of one nucleus: by J and M, or by isospin.

use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::partitions::Monopole;
use crate::polynomial::{BySector, Projections, Quantity};
use crate::work::invalid;
use crate::{Caption, Cell, Column, Content, HalfInt, Kind, Result, Role, Span, Table, Total};

/// The column `m_scheme`.
pub fn m_scheme(caption: &'static str) -> Column {
    let mut column = Column::new("m_scheme", Role::Value, Content::Count).headed("*M*-scheme");
    column.quantity = Some(Quantity::States);
    column.captioned(Caption::marked(caption))
}

/// The dimension at the lowest M, summed over the parities asked for, and a Lanczos vector of the
/// larger. Where only some J or M are asked for, there are none.
fn set_totals(table: &mut Table, checked: &CheckedSpace, all: &BySector) {
    let dimensions =
        || checked.parities().filter_map(|parity| all.get(parity)).map(|p| p.total_levels());
    let vector =
        dimensions().max().unwrap_or(BigUint::ZERO) * checked.question.vector_precision().bytes();
    if checked.question.filter.momentum().is_none() {
        table.set_totals([(Total::Levels, dimensions().sum())]);
        table.push_total(Total::LanczosBytes.column(), vector);
        if dimensions().count() > 1 {
            table.push_total(Total::BothParities.column(), dimensions().sum());
        }
    }
}

/// The table under the filter. The parity has been kept to, and leaves the totals as they are.
pub fn filtered(table: Table, checked: &CheckedSpace) -> Table {
    let filter = &checked.question.filter;
    table.filtered(&if filter.momentum().is_some() { *filter } else { filter.without_parity() })
}

pub fn by_j(checked: &CheckedSpace) -> Result<Table> {
    let (valence, filter) = (checked.require_valence()?, &checked.question.filter);
    let (layout, counts): (_, &[_]) = match filter.momentum() {
        Some((Quantity::States, _)) => {
            (vec![Column::axis(Quantity::States), m_scheme("*P*(*M*)")], &[Quantity::States])
        }
        _ => (
            vec![
                Column::axis(Quantity::Levels),
                Column::count_of(Quantity::Levels),
                m_scheme("*P*(*M* = *J*)"),
            ],
            &[Quantity::Levels, Quantity::States],
        ),
    };
    let mut table = checked.table(Kind::Distribution, [vec![Column::parity()], layout].concat())?;
    let mut all = match checked.question.monopole {
        Some(threshold) => {
            let monopole = Monopole::new(checked, valence, threshold)?;
            monopole.describe(&mut table);
            monopole.count(&checked.question.control)?
        }
        None => checked.count(&[(valence, checked.limits(valence))])?.swap_remove(0),
    };
    set_totals(&mut table, checked, &all);
    let max = all.values().map(Projections::max).max();
    let asked =
        filter.momentum().zip(max).map(|((_, span), max)| span.clipped(max, &mut table.notes));
    for parity in checked.parities() {
        let Some(p) = all.take(parity) else { continue };
        let span = asked.unwrap_or(Span { lo: p.min(), hi: p.max() });
        table.push_ladder(vec![Cell::Parity(parity)], span, Arc::new(p), counts);
    }
    Ok(filtered(table, checked))
}

/// The nucleus and its neighbours of higher Tz, each with that Tz. They must keep the nucleus's own
/// limits: their own least quanta would be another space.
pub fn isobars(checked: &CheckedSpace, valence: [u64; 2]) -> Result<Vec<(HalfInt, [u64; 2])>> {
    check_symmetry(checked)?;
    let (fewer, more) = (valence[0].min(valence[1]), valence[0].max(valence[1]));
    let steps = 0..=fewer.min(checked.model.capacity(0) - more);
    Ok(steps
        .map(|step| (HalfInt((more - fewer + 2 * step).into()), [fewer - step, more + step]))
        .collect())
}

/// The multiplets of each isospin T, which are the states of Tz = T less those of Tz = T + 1.
pub fn multiplets(isobars: &[BySector]) -> Vec<BySector> {
    isobars.iter().enumerate().map(|(step, all)| all.without(isobars.get(step + 1))).collect()
}

pub fn isospin_column() -> Column {
    Column::new("T", Role::Label, Content::Momentum)
}

pub fn by_isospin(checked: &CheckedSpace) -> Result<Table> {
    let valence = checked.require_valence()?;
    let (isobars, limits) = (isobars(checked, valence)?, checked.limits(valence));
    let layout = vec![
        Column::parity(),
        isospin_column(),
        Column::axis(Quantity::Levels),
        Column::count_of(Quantity::Levels),
    ];
    let mut table = checked.table(Kind::Distribution, layout)?;
    let spaces: Vec<_> = isobars.iter().map(|&(_, valence)| (valence, limits.clone())).collect();
    let found = checked.count(&spaces)?;
    set_totals(&mut table, checked, &found[0]);
    let mut multiplets = multiplets(&found);
    for parity in checked.parities() {
        for ((t, _), own) in isobars.iter().zip(&mut multiplets) {
            own.take(parity)
                .into_iter()
                .for_each(|p| table.push_levels(&[Cell::Parity(parity), Cell::Label(*t)], p));
        }
    }
    Ok(filtered(table, checked))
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
        of(0).collect::<FxHashMap<_, _>>() == of(1).collect()
    };
    if !symmetric(&vec![0; model.levels.len()]) {
        return broken(format!("the protons and neutrons of {} have different orbits", model.name));
    }
    if model.core.is_some_and(|[z, n]| z != n) {
        return broken(format!("the core of {} has unequal Z and N", model.name));
    }
    if checked.question.monopole.is_some() {
        return broken("--monopole picks the partitions of protons and neutrons apart".into());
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
