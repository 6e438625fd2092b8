//! The dimensions of one nucleus, and the columns that the other tables share with it.
//!
//! The levels of a J are P(M = J) - P(M = J + 1). Isospin takes the same difference once more: the
//! states of isospin T are those of the nucleus with Tz = T, less those of its isobar with Tz = T + 1.

use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::notes::note_added_parities;
use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::partitions::Monopole;
use crate::nuclear::plan::{states, states_of};
use crate::nuclear::view::View;
use crate::polynomial::{BySector, Projections, Quantity};
use crate::smooth::{Cumulants, add_estimates, estimate_columns, moment_columns, push_moments};
use crate::table::{Draft, Remarks};
use crate::work::{Cost, invalid};
use crate::{
    Caption, Cell, Column, Content, HalfInt, Kind, Parity, Result, Role, Span, Table, Total,
};

/// The column `m_scheme`.
pub fn m_scheme(caption: &'static str) -> Column {
    let mut column = Column::new("m_scheme", Role::Value, Content::Count).headed("*M*-scheme");
    column.quantity = Some(Quantity::States);
    column.captioned(Caption::marked(caption))
}

/// The range of J or M that the filter asks for, cut short where it runs far past these states.
pub fn asked_range<'a>(
    checked: &CheckedSpace,
    found: impl IntoIterator<Item = &'a BySector>,
    remarks: &mut Remarks,
) -> Option<(Quantity, Span)> {
    let (quantity, span) = checked.question.filter.momentum()?;
    let max = found.into_iter().flat_map(BySector::values).map(Projections::max).max()?;
    Some((quantity, remarks.cut(span, max)))
}

/// The table of one nucleus, without its rows. Its first column is the parity.
fn draft(checked: &CheckedSpace, columns: Vec<Column>) -> Result<Draft> {
    let head = checked.head(Kind::Distribution, [vec![Column::parity()], columns].concat());
    checked.draft(head, &checked.question.filter)
}

/// Unless only some J or M are asked for, the size of a Lanczos vector in the larger parity follows
/// the totals. The levels of a parity are as many as its states at the lowest M.
fn finish(checked: &CheckedSpace, mut draft: Draft) -> Table {
    if checked.question.filter.momentum().is_some() {
        note_added_parities(checked, &mut draft);
        return draft.finish();
    }
    draft.finish_with(&|kept| {
        let dimensions = Parity::BOTH.map(|parity| kept.total_of(&Cell::Parity(parity)));
        let larger = dimensions.iter().flatten().max().unwrap_or(&BigUint::ZERO);
        let bytes = larger * checked.question.vector_precision().bytes();
        let mut fields = vec![(Total::LanczosBytes.column(), bytes)];
        if let [Some(even), Some(odd)] = dimensions {
            fields.push((Total::BothParities.column(), even + odd));
        }
        fields
    })
}

/// The states of the nucleus. A truncation by monopole energy also says in the table what it kept.
pub fn counted(checked: &CheckedSpace, valence: [u64; 2], draft: &mut Draft) -> Result<BySector> {
    let Some(threshold) = checked.question.monopole else { return states(checked, valence) };
    let monopole = Monopole::new(checked, valence, threshold)?;
    monopole.describe(&mut draft.remarks);
    monopole.count(&checked.question.control)
}

pub fn moments(checked: &CheckedSpace) -> Result<Table> {
    let valence = checked.require_valence()?;
    let head = checked.head(Kind::Listing, [&[Column::parity()][..], &moment_columns()].concat());
    let mut draft = checked.draft(head.summing(&[]), &checked.question.filter)?;
    let all = counted(checked, valence, &mut draft)?;
    let of = |parity| Some((Some(Cell::Parity(parity)), Cumulants::of(all.get(parity)?)?));
    push_moments(&mut draft, &checked.parities().filter_map(of).collect::<Vec<_>>());
    Ok(draft.finish())
}

/// The dimensions by J or by M, with their smooth estimates if those are asked for.
pub fn by_j(checked: &CheckedSpace) -> Result<Table> {
    let (valence, question) = (checked.require_valence()?, checked.question);
    let (mut columns, counts): (_, &[_]) = match question.filter.momentum() {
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
    let has_estimates = checked.view == View::Estimates;
    columns.extend(estimate_columns().into_iter().filter(|_| has_estimates));
    let mut draft = draft(checked, columns)?;
    let mut all = counted(checked, valence, &mut draft)?;
    let asked = asked_range(checked, [&all], &mut draft.remarks).map(|(_, span)| span);
    for parity in checked.parities() {
        let Some(p) = all.take(parity) else { continue };
        draft.push_ladder(vec![Cell::Parity(parity)], asked, Arc::new(p), counts);
    }
    if has_estimates {
        add_estimates(&mut draft, counts[0], None, &question.control.meter(Cost::default()))?;
    }
    Ok(finish(checked, draft))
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
    let (spins, nuclei): (Vec<_>, Vec<_>) = isobars(checked, valence)?.into_iter().unzip();
    let levels = Quantity::Levels;
    let mut draft =
        draft(checked, vec![isospin_column(), Column::axis(levels), Column::count_of(levels)])?;
    let mut multiplets = multiplets(&states_of(checked, valence, &nuclei)?);
    for parity in checked.parities() {
        for (&t, of_t) in spins.iter().zip(&mut multiplets) {
            let Some(p) = of_t.take(parity) else { continue };
            draft.push_levels(&[Cell::Parity(parity), Cell::Label(t)], p);
        }
    }
    Ok(finish(checked, draft))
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
