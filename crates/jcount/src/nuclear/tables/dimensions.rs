//! The dimensions of one nucleus, and the columns that the other tables share with it.
//!
//! The levels of a J are P(M = J) - P(M = J + 1). Isospin takes the same difference once more: the
//! states of isospin T are those of the nucleus with Tz = T, less those of its isobar with Tz = T + 1.

use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::partitions::Monopole;
use crate::nuclear::plan::{SpacePlan, states};
use crate::polynomial::{BySector, Projections, Quantity};
use crate::smooth::{Cumulants, add_estimates, moment_columns, push_moments};
use crate::work::setting::{MOMENTS, PLOT};
use crate::work::{Cost, invalid};
use crate::{Caption, Cell, Column, Content, HalfInt, Kind, Result, Role, Span, Table, Total};

/// The column `m_scheme`.
pub fn m_scheme(caption: &'static str) -> Column {
    let mut column = Column::new("m_scheme", Role::Value, Content::Count).headed("*M*-scheme");
    column.quantity = Some(Quantity::States);
    column.captioned(Caption::marked(caption))
}

/// The J or M of a scan. One value is a mere detail, and several tell rows apart.
pub fn scanned_axis(quantity: Quantity, span: Span) -> Column {
    Column::axis(quantity).with_role(if span.len() == 1 { Role::Detail } else { Role::Label })
}

/// The range of J or M that the filter asks for, cut short where it runs far past these states.
pub fn asked_range<'a>(
    checked: &CheckedSpace,
    found: impl IntoIterator<Item = &'a BySector>,
    table: &mut Table,
) -> Option<(Quantity, Span)> {
    let (quantity, span) = checked.question.filter.momentum()?;
    let max = found.into_iter().flat_map(BySector::values).map(Projections::max).max()?;
    Some((quantity, span.clipped(max, &mut table.notes)))
}

/// Sets the totals, unless only some J or M are asked for. They are the dimension at the lowest M,
/// summed over the parities, and the size of a Lanczos vector in the larger parity.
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

/// Applies the filter. Only the parity asked for has rows, so a parity alone leaves the totals be.
pub fn filtered(table: Table, checked: &CheckedSpace) -> Table {
    let filter = &checked.question.filter;
    table.filtered(&if filter.momentum().is_some() { *filter } else { filter.without_parity() })
}

/// The states of the nucleus. A truncation by monopole energy also says in the table what it kept.
pub fn counted(checked: &CheckedSpace, valence: [u64; 2], table: &mut Table) -> Result<BySector> {
    let Some(threshold) = checked.question.monopole else { return states(checked, valence) };
    let monopole = Monopole::new(checked, valence, threshold)?;
    monopole.describe(table);
    monopole.count(&checked.question.control)
}

pub fn moments(checked: &CheckedSpace) -> Result<Table> {
    if checked.question.control.is_for_plot() {
        return Err(invalid!([MOMENTS, " gives no counts for ", PLOT, " to draw"]));
    }
    let valence = checked.require_valence()?;
    let mut table =
        checked.table(Kind::Listing, [&[Column::parity()][..], &moment_columns()].concat())?;
    let all = counted(checked, valence, &mut table)?;
    let of = |parity| Some((Some(Cell::Parity(parity)), Cumulants::of(all.get(parity)?)?));
    push_moments(&mut table, &checked.parities().filter_map(of).collect::<Vec<_>>());
    Ok(table)
}

pub fn with_estimates(checked: &CheckedSpace) -> Result<Table> {
    add_estimates(by_j(checked)?, None, &checked.question.control.meter(Cost::default()))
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
    let mut all = counted(checked, valence, &mut table)?;
    set_totals(&mut table, checked, &all);
    let asked = asked_range(checked, [&all], &mut table).map(|(_, span)| span);
    for parity in checked.parities() {
        let Some(p) = all.take(parity) else { continue };
        let span = asked.unwrap_or(Span { lo: p.min(), hi: p.max() });
        table.push_ladder(vec![Cell::Parity(parity)], span, Arc::new(p), counts);
    }
    Ok(filtered(table, checked))
}

/// The nucleus and its neighbours of higher Tz, each with that Tz. They must be counted under the
/// absolute limits of the nucleus itself, since bounds from their own least quanta give another space.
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
    let counts = isobars.iter().map(|&(_, valence)| (valence, limits.clone()));
    let found = SpacePlan::new(checked, counts)?.run()?;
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
                .orbits
                .iter()
                .zip(weights)
                .filter(move |(orbit, _)| orbit.species == species)
                .map(|(orbit, weight)| (orbit.nlj, weight))
        };
        of(0).collect::<FxHashMap<_, _>>() == of(1).collect()
    };
    if !symmetric(&vec![0; model.orbits.len()]) {
        return broken(format!("the protons and neutrons of {} have different orbits", model.name));
    }
    if model.core.is_some_and(|[z, n]| z != n) {
        return broken(format!("the core of {} has unequal Z and N", model.name));
    }
    match checked.truncations.iter().find(|(_, weights)| !symmetric(weights)) {
        Some((truncation, _)) => Err(invalid!([
            "isospin is no symmetry here: ",
            truncation.setting(),
            " treats protons and neutrons differently"
        ])),
        None => Ok(()),
    }
}
