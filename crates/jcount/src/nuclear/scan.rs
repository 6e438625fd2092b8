//! The dimension of a nucleus at each step of a truncation.

use std::sync::Arc;

use num_bigint::BigUint;

use super::checked::CheckedSpace;
use super::dimensions::{AMPLITUDE_BYTES, filtered, isobars, isospin_column, m_scheme, multiplets};
use super::priced::run_all;
use super::truncation::{Measure, Truncation, extreme};
use crate::filling::Budget;
use crate::polynomial::{BySector, Projections, Quantity};
use crate::work::{invalid, limits, too_large};
use crate::{
    Caption, Cell, Column, Content, HalfInt, Kind, Parity, Result, Role, Span, Table, Total,
};

/// The last columns of a scan or a chart.
pub fn lowest_m_columns() -> [Column; 2] {
    [m_scheme("dimension at the lowest *M*"), Total::LanczosBytes.column()]
}

pub fn dimension_cells(dimension: BigUint) -> [Cell; 2] {
    let bytes = &dimension * AMPLITUDE_BYTES;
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

pub fn scan(mut checked: CheckedSpace, by_isospin: bool) -> Result<Table> {
    let valence = checked.require_valence()?;
    if checked.truncations.is_empty() {
        let all = Truncation::at_most(Measure::Quanta, i64::MAX);
        let weights = all.weights(&checked.model)?;
        if extreme(&checked.model, &weights, valence, true)
            == extreme(&checked.model, &weights, valence, false)
        {
            return Err(invalid!(
                "--scan needs a truncation to step through: give --occupy, --hw or --max-weight"
            ));
        }
        checked.truncations.push((all, weights));
    }
    let (truncation, weights) = &checked.truncations[0];
    let floor = truncation.floor(&checked.model, weights, valence);
    let [least, most] =
        [false, true].map(|greatest| extreme(&checked.model, weights, valence, greatest) - floor);
    let (lo, hi) = (truncation.bounds.lo.max(least), truncation.bounds.hi.min(most));
    // An orbit that must stay nearly full is opened by lowering its minimum.
    let lowering = matches!(truncation.measure, Measure::Occupation(_)) && lo > least && hi == most;
    check_size((hi - lo + 1).max(0) as u64, "steps")?;
    let mut steps: Vec<i64> =
        if lowering { (lo..=hi).rev().collect() } else { (lo..=hi).collect() };
    // A step in quanta adds states of its own parity only, so the other is not repeated.
    let by_quanta = matches!(truncation.measure, Measure::Nmax | Measure::Quanta);
    steps.retain(|step| {
        !by_quanta || checked.parities().any(|parity| parity as i64 == (floor + step) % 2)
    });
    let bound = if lowering { "least" } else { "greatest" };
    let (meaning, caption) = match &truncation.measure {
        Measure::Occupation(names) => {
            (format!("{bound} occupation of {names}"), format!("{bound} {}", truncation.symbol()))
        }
        _ => (truncation.option().into(), truncation.symbol()),
    };
    let asked = checked.question.filter.momentum();
    let mut table =
        checked.table(Kind::Growth, layout(Caption::new(caption), by_isospin, asked))?;
    table.about.push(("scan", Cell::Text(meaning)));
    let isobars =
        if by_isospin { isobars(&checked, valence)? } else { vec![(HalfInt(0), valence)] };
    check_size((steps.len() * isobars.len()) as u64, "steps")?;
    let (mut budget, mut priced) = (Budget::new(), Vec::new());
    for &step in &steps {
        let mut limits = checked.limits(valence);
        *if lowering { &mut limits[0].lo } else { &mut limits[0].hi } = floor + step;
        for &(_, valence) in &isobars {
            priced.push(checked.priced(valence, limits.clone(), &mut budget)?);
        }
    }
    let found = run_all(&checked, &priced)?;
    let max = found.iter().flat_map(BySector::values).map(Projections::max).max();
    let asked = asked
        .zip(max)
        .map(|((quantity, span), max)| (quantity, span.clipped(max, &mut table.notes)));
    for (&step, found) in steps.iter().zip(found.chunks(isobars.len())) {
        let mut multiplets = multiplets(found);
        for parity in checked
            .parities()
            .filter(|&parity| !by_quanta || parity == Parity::of((floor + step) as u64))
        {
            for (&(t, _), own) in isobars.iter().zip(&mut multiplets) {
                let Some(p) = own.take(parity) else { continue };
                let mut labels = vec![Cell::whole(step as u64), Cell::Parity(parity)];
                labels.extend(by_isospin.then_some(Cell::Label(t)));
                match asked {
                    None => {
                        table.push_row([&labels[..], &dimension_cells(p.total_levels())].concat())
                    }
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
    Ok(filtered(table, &checked))
}

fn layout(step: Caption, by_isospin: bool, asked: Option<(Quantity, Span)>) -> Vec<Column> {
    let step = Column::new("step", Role::Axis, Content::Whole).captioned(step).separating();
    let mut layout = vec![step, Column::parity()];
    layout.extend(by_isospin.then(isospin_column));
    layout.extend(match asked {
        None => lowest_m_columns(),
        Some((quantity, span)) => [
            Column::axis(quantity).with_role(if span.len() == 1 {
                Role::Detail
            } else {
                Role::Label
            }),
            if quantity == Quantity::Levels {
                Column::count_of(quantity)
            } else {
                m_scheme("*P*(*M*)")
            },
        ],
    });
    layout
}
