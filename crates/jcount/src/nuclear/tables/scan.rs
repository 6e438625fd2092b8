//! The dimension of a nucleus at each step of a truncation.

use std::sync::Arc;

use num_bigint::BigUint;

use super::dimensions::{filtered, isobars, isospin_column, m_scheme, multiplets};
use super::resources;
use super::resources::Step;
use crate::filling::SumBounds;
use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::model::truncation::{Measure, Truncation, extreme};
use crate::nuclear::partitions::Monopole;
use crate::polynomial::{BySector, Projections, Quantity};
use crate::work::{invalid, limits, too_large};
use crate::{
    Caption, Cell, Column, Content, HalfInt, Kind, Parity, Result, Role, Span, Table, Total,
};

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

/// The steps through the first truncation.
struct Steps {
    /// What a step is, in words and as markup.
    meaning: String,
    caption: String,
    /// Each with its limits, and its own parity if a step in quanta adds only states of one.
    all: Vec<(u64, Vec<SumBounds>, Option<Parity>)>,
}

fn steps(checked: &mut CheckedSpace, valence: [u64; 2]) -> Result<Steps> {
    if checked.truncations.is_empty() {
        let all = Truncation::at_most(Measure::Quanta, i64::MAX);
        let weights = all.weights(&checked.model)?;
        if extreme(&checked.model, &weights, valence, true)
            == extreme(&checked.model, &weights, valence, false)
        {
            return Err(invalid!(
                "--scan needs a truncation to step through: give --occupy, --hw, --max-weight or --monopole"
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
    let by_quanta = matches!(truncation.measure, Measure::Nmax | Measure::Quanta);
    let all = (lo..=hi).map(|place| {
        let (step, mut limits) =
            (if lowering { lo + hi - place } else { place }, checked.limits(valence));
        *if lowering { &mut limits[0].lo } else { &mut limits[0].hi } = floor + step;
        (step as u64, limits, by_quanta.then(|| Parity::of((floor + step) as u64)))
    });
    let all = all
        .filter(|(.., own)| own.is_none_or(|own| checked.parities().any(|parity| parity == own)));
    let bound = if lowering { "least" } else { "greatest" };
    let (meaning, caption) = match &truncation.measure {
        Measure::Occupation(names) => {
            (format!("{bound} occupation of {names}"), format!("{bound} {}", truncation.symbol()))
        }
        _ => (truncation.option().into(), truncation.symbol()),
    };
    Ok(Steps { meaning, caption, all: all.collect() })
}

pub fn scan(mut checked: CheckedSpace, by_isospin: bool) -> Result<Table> {
    let (valence, question) = (checked.require_valence()?, checked.question);
    let isobars =
        if by_isospin { isobars(&checked, valence)? } else { vec![(HalfInt(0), valence)] };
    let mut steps = match question.monopole {
        Some(_) => Steps {
            meaning: "MeV above the lowest monopole energy".into(),
            caption: "Δ*E*_{mon} / MeV".into(),
            all: Vec::new(),
        },
        None => steps(&mut checked, valence)?,
    };
    let step = Column::new("step", Role::Axis, Content::Whole)
        .captioned(Caption::new(steps.caption))
        .separating();
    let is_priced = question.elements || question.fits.is_some();
    let mut table = match is_priced {
        true => resources::table(&checked, Some(step))?,
        false => {
            checked.table(Kind::Growth, layout(step, by_isospin, question.filter.momentum()))?
        }
    };
    table.about.push(("scan", Cell::Text(steps.meaning)));
    let mut found = if let Some(threshold) = question.monopole {
        let monopole = Monopole::new(&checked, valence, threshold)?;
        check_size(monopole.steps(), "steps")?;
        monopole.describe(&mut table);
        let found = monopole.scan(&question.control)?;
        if threshold.fract() > 0.0 && threshold < found.len() as f64 {
            table
                .notes
                .push(format!("the scan goes in whole MeV, and ends at {}", threshold.floor()));
        }
        steps.all = (0..found.len() as u64).map(|step| (step, Vec::new(), None)).collect();
        found
    } else {
        check_size((steps.all.len() * isobars.len()) as u64, "steps")?;
        let each = steps.all.iter().flat_map(|(_, limits, _)| {
            isobars.iter().map(|&(_, valence)| (valence, limits.clone()))
        });
        checked.count(&each.collect::<Vec<_>>())?
    };
    // The other parity is as at the step before, and is repeated only in a total of both.
    for ((.., own), found) in steps.all.iter().zip(found.chunks_mut(isobars.len())) {
        for other in Parity::BOTH.into_iter().filter(|&parity| own.is_some_and(|own| own != parity))
        {
            found
                .iter_mut()
                .filter(|_| !question.filter.total)
                .for_each(|all| drop(all.take(other)));
        }
    }
    if is_priced {
        let each = steps.all.into_iter().zip(found).map(|((step, limits, _), states)| Step {
            label: Some(step),
            limits,
            states,
        });
        return resources::fill(&checked, table, &each.collect::<Vec<_>>());
    }
    let max = found.iter().flat_map(BySector::values).map(Projections::max).max();
    let asked = question.filter.momentum().zip(max);
    let asked =
        asked.map(|((quantity, span), max)| (quantity, span.clipped(max, &mut table.notes)));
    for ((step, ..), found) in steps.all.iter().zip(found.chunks(isobars.len())) {
        let mut multiplets = multiplets(found);
        for parity in checked.parities() {
            for (&(t, _), own) in isobars.iter().zip(&mut multiplets) {
                let Some(p) = own.take(parity) else { continue };
                let mut labels = vec![Cell::whole(*step), Cell::Parity(parity)];
                labels.extend(by_isospin.then_some(Cell::Label(t)));
                match asked {
                    None => table.push_row(
                        [&labels[..], &dimension_cells(&checked, p.total_levels())].concat(),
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
    Ok(filtered(table, &checked))
}

fn layout(step: Column, by_isospin: bool, asked: Option<(Quantity, Span)>) -> Vec<Column> {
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
