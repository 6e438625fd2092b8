//! The dimension of a nucleus at each step of a truncation, which shows how far it can be loosened.

use std::sync::Arc;

use num_bigint::BigUint;

use super::dimensions::{
    asked_range, filtered, isobars, isospin_column, m_scheme, multiplets, scanned_axis,
};
use super::heading::hyphenated;
use super::resources::{self, Step};
use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::partitions::Monopole;
use crate::nuclear::plan::SpacePlan;
use crate::nuclear::view::View;
use crate::polynomial::Quantity;
use crate::work::{limits, too_large};
use crate::{Caption, Cell, Column, Content, HalfInt, Kind, Parity, Result, Role, Table, Total};

/// The last columns of a scan or a chart.
pub fn lowest_m_columns() -> [Column; 2] {
    [m_scheme("dimension at the lowest *M*"), Total::LanczosBytes.column()]
}

pub fn dimension_cells(checked: &CheckedSpace, dimension: BigUint) -> [Cell; 2] {
    let bytes = &dimension * checked.question.vector_precision().bytes();
    [Cell::Count(dimension), Cell::Count(bytes)]
}

pub fn check_size(count: u64, what: &str) -> Result<()> {
    if count > limits::SURVEY {
        return Err(too_large!(
            "this has {count} {what}, which is too large: the limit is {}",
            limits::SURVEY
        ));
    }
    Ok(())
}

pub fn scan(checked: &CheckedSpace) -> Result<Table> {
    let (valence, question) = (checked.require_valence()?, checked.question);
    let by_isospin = checked.view == View::ScanByIsospin;
    let isobars = if by_isospin { isobars(checked, valence)? } else { vec![(HalfInt(0), valence)] };
    let has_resources = question.elements || question.fits.is_some();
    let empty_table = |meaning: String, caption: String| {
        let step = Column::new("step", Role::Axis, Content::Whole)
            .captioned(Caption::new(caption))
            .separating();
        let mut table = match has_resources {
            true => resources::table(checked, Some(step))?,
            false => checked.table(Kind::Growth, layout(checked, step))?,
        };
        table.about.push(("scan", Cell::Text(meaning)));
        Ok(table)
    };
    let (mut table, steps) = match question.monopole {
        Some(threshold) => by_energy(checked, valence, threshold, empty_table)?,
        None => by_first_truncation(checked, valence, &isobars, empty_table)?,
    };
    if has_resources {
        return resources::fill(checked, table, &steps);
    }
    let asked = asked_range(checked, steps.iter().flat_map(|step| &step.states), &mut table);
    for step in steps {
        let mut multiplets = multiplets(&step.states);
        for parity in checked.parities() {
            for (&(t, _), own) in isobars.iter().zip(&mut multiplets) {
                let Some(p) = own.take(parity) else { continue };
                let mut labels = vec![Cell::whole(step.label), Cell::Parity(parity)];
                labels.extend(by_isospin.then_some(Cell::Label(t)));
                match asked {
                    None => table.push_row(
                        [&labels[..], &dimension_cells(checked, p.total_levels())].concat(),
                    ),
                    Some((Quantity::Levels, span)) => {
                        table.push_ladder(labels, span, Arc::new(p), &[Quantity::Levels])
                    }
                    Some((Quantity::States, span)) => {
                        table.push_ladder(labels, span, Arc::new(p), &[Quantity::States])
                    }
                }
            }
        }
    }
    Ok(filtered(table, checked))
}

/// Steps of 1 MeV in the monopole energy. `empty_table` takes what a step is, in words and as markup.
fn by_energy(
    checked: &CheckedSpace,
    valence: [u64; 2],
    threshold: f64,
    empty_table: impl Fn(String, String) -> Result<Table>,
) -> Result<(Table, Vec<Step>)> {
    let mut table =
        empty_table("MeV above the lowest monopole energy".into(), "Δ*E*_{mon} / MeV".into())?;
    let monopole = Monopole::new(checked, valence, threshold)?;
    check_size(monopole.steps(), "steps")?;
    monopole.describe(&mut table);
    let found = monopole.scan(&checked.question.control)?;
    if threshold.fract() > 0.0 && threshold < found.len() as f64 {
        table.note(format!("the scan goes in whole MeV, and ends at {}", threshold.floor()));
    }
    let step = |(label, states)| Step { label, limits: Vec::new(), states: vec![states] };
    Ok((table, (0..).zip(found).map(step).collect()))
}

/// Steps that move one bound of the first truncation, and hold the others fixed.
fn by_first_truncation(
    checked: &CheckedSpace,
    valence: [u64; 2],
    isobars: &[(HalfInt, [u64; 2])],
    empty_table: impl Fn(String, String) -> Result<Table>,
) -> Result<(Table, Vec<Step>)> {
    let (truncation, weights) = &checked.truncations[0];
    let floor = truncation.floor(&checked.model, weights, valence);
    let [least, most] = checked.model.sum_range(weights, valence).map(|sum| sum - floor);
    let (lo, hi) = (truncation.bounds.lo.max(least), truncation.bounds.hi.min(most));
    check_size((hi - lo + 1).max(0) as u64, "steps")?;
    // The upper bound is usually raised. But `f7/2=10..16` has no upper bound to speak of, so it
    // starts with 16 nucleons in f7/2, and lets one more out at each step.
    let (measure, symbol) = (&truncation.measure, truncation.symbol());
    let lowering = measure.orbit_names().is_some() && lo > least && hi == most;
    let bound = if lowering { "least" } else { "greatest" };
    let table = match measure.orbit_names() {
        Some(names) => {
            empty_table(format!("{bound} occupation of {names}"), format!("{bound} {symbol}"))
        }
        None => empty_table(hyphenated(&measure.setting()), symbol),
    }?;

    // A step in quanta adds states of one parity only, and is left out if that parity is not asked for.
    let added = |label: i64| measure.is_quanta().then(|| Parity::of((floor + label) as u64));
    let labels = (lo..=hi).map(|label| if lowering { lo + hi - label } else { label });
    let labels =
        labels.filter(|&label| added(label).zip(checked.parity).is_none_or(|(a, b)| a == b));
    let mut steps = Vec::from_iter(labels.map(|label| {
        let mut limits = checked.limits(valence);
        *if lowering { &mut limits[0].lo } else { &mut limits[0].hi } = floor + label;
        Step { label: label as u64, limits, states: Vec::new() }
    }));
    check_size((steps.len() * isobars.len()) as u64, "steps")?;
    let counts = steps
        .iter()
        .flat_map(|step| isobars.iter().map(|&(_, valence)| (valence, step.limits.clone())));
    let mut found = SpacePlan::new(checked, counts)?.run()?.into_iter();
    for step in &mut steps {
        step.states.extend(found.by_ref().take(isobars.len()));
        // The other parity is as at the step before, and is repeated only in a total of both.
        if let Some(added) = added(step.label as i64).filter(|_| !checked.question.filter.total) {
            let other = Parity::of(added as u64 + 1);
            step.states.iter_mut().for_each(|states| drop(states.take(other)));
        }
    }
    Ok((table, steps))
}

fn layout(checked: &CheckedSpace, step: Column) -> Vec<Column> {
    let mut layout = vec![step, Column::parity()];
    layout.extend((checked.view == View::ScanByIsospin).then(isospin_column));
    layout.extend(match checked.question.filter.momentum() {
        None => lowest_m_columns(),
        Some((levels @ Quantity::Levels, span)) => {
            [scanned_axis(levels, span), Column::count_of(levels)]
        }
        Some((states, span)) => [scanned_axis(states, span), m_scheme("*P*(*M*)")],
    });
    layout
}
