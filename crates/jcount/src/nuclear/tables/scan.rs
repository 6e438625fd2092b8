//! The dimension of a nucleus at each step of a truncation, which shows how far it can be loosened.

use std::sync::Arc;

use num_bigint::BigUint;

use super::dimensions::{asked_range, isobars, isospin_column, m_scheme, multiplets};
use super::heading::hyphenated;
use super::notes::scanned;
use super::resources::{self, Step};
use crate::filling::Budget;
use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::partitions::Monopole;
use crate::nuclear::plan::{SMALLER, SpacePlan, meter};
use crate::nuclear::view::View;
use crate::polynomial::Quantity;
use crate::table::{Draft, Stack};
use crate::work::setting::OCCUPY;
use crate::work::{limits, message, too_large};
use crate::{Caption, Cell, Column, Content, HalfInt, Kind, Parity, Result, Role, Table, Total};

/// The table without its rows, and each step with the part of it that is to hold that step's rows.
type Steps = (Draft, Vec<(Draft, Step)>);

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
    let (spins, nuclei): (Vec<_>, Vec<_>) = isobars.into_iter().unzip();
    let (mut draft, steps) = match question.monopole {
        Some(threshold) => by_energy(checked, valence, threshold)?,
        None => by_truncation(checked, valence, &nuclei)?,
    };
    if question.plans_a_run() {
        return resources::fill(checked, draft, steps);
    }
    let all = steps.iter().flat_map(|(_, step)| &step.states);
    let asked = asked_range(checked, all, &mut draft.remarks);
    for (mut rows, step) in steps {
        let mut multiplets = multiplets(&step.states);
        for parity in checked.parities() {
            for (&t, of_t) in spins.iter().zip(&mut multiplets) {
                let Some(p) = of_t.take(parity) else { continue };
                let mut labels = vec![Cell::Parity(parity)];
                labels.extend(by_isospin.then_some(Cell::Label(t)));
                if let Some((quantity, span)) = asked {
                    rows.push_ladder(labels, Some(span), Arc::new(p), quantity.alone());
                } else {
                    labels.extend(dimension_cells(checked, p.total_levels()));
                    rows.push_row(labels);
                }
            }
        }
        draft.join(rows);
    }
    Ok(draft.finish())
}

/// The table without its rows. It is told what a step is, in words and as markup.
fn draft(checked: &CheckedSpace, meaning: &str, caption: String) -> Result<Draft> {
    let step = Column::new("step", Role::Axis, Content::Whole).captioned(Caption::new(caption));
    let mut draft = if checked.question.plans_a_run() {
        resources::draft(checked, Some(step))?
    } else {
        let head = checked.head(Kind::Growth, columns(checked)).stacked(Kind::Growth, vec![step]);
        checked.draft(head, &checked.question.filter)?
    };
    draft.remarks.text("scan", meaning);
    Ok(draft)
}

/// Steps of 1 MeV in the monopole energy, which are all counted in one pass.
fn by_energy(checked: &CheckedSpace, valence: [u64; 2], threshold: f64) -> Result<Steps> {
    let mut draft =
        draft(checked, "MeV above the lowest monopole energy", "Δ*E*_{mon} / MeV".into())?;
    let monopole = Monopole::new(checked, valence, threshold)?;
    check_size(monopole.steps(), "steps")?;
    monopole.describe(&mut draft.remarks);
    let found = monopole.scan(&checked.question.control)?;
    if threshold.fract() > 0.0 && threshold < found.len() as f64 {
        draft
            .remarks
            .note(format!("the scan goes in whole MeV, and ends at {}", threshold.floor()));
    }
    let step = |(label, states)| {
        let step = Step { label, limits: Vec::new(), states: vec![states] };
        (draft.part(vec![Cell::whole(label)]), step)
    };
    let steps = (0..).zip(found).map(step).collect();
    Ok((draft, steps))
}

/// Steps that move one bound of a truncation, and hold the others fixed. Each counts these `nuclei`.
fn by_truncation(checked: &CheckedSpace, valence: [u64; 2], nuclei: &[[u64; 2]]) -> Result<Steps> {
    let place = scanned(checked);
    let (truncation, weights) = &checked.truncations[place];
    let floor = truncation.floor(&checked.model, weights, valence);
    let [least, most] = checked.model.sum_range(weights, valence).map(|sum| sum - floor);
    let (lo, hi) = (truncation.bounds.lo.max(least), truncation.bounds.hi.min(most));
    check_size((hi - lo + 1).max(0) as u64, "steps")?;
    // The upper bound is usually raised. But `f7/2=10..16` has no upper bound to speak of, so it
    // starts with 16 nucleons in f7/2, and lets one more out at each step.
    let (measure, symbol) = (&truncation.measure, truncation.symbol());
    let lowering = measure.orbit_names().is_some() && lo > least && hi == most;
    let bound = if lowering { "least" } else { "greatest" };
    let mut draft = match measure.orbit_names() {
        Some(names) => {
            draft(checked, &format!("{bound} occupation of {names}"), format!("{bound} {symbol}"))
        }
        None => draft(checked, &hyphenated(&measure.setting()), symbol),
    }?;
    if let Some(names) = measure.orbit_names().filter(|_| (lo, hi) == (least, most) && lo < hi) {
        draft.remarks.note(message![
            "each step allows at most that many nucleons in {names}, and so the scan starts with the \
             fewest. To start with the most, and let one more out at each step, give ",
            OCCUPY.to(format!("{names}={}..{hi}", lo + 1))
        ]);
    }

    // A step in quanta adds states of one parity only, and is left out if that parity is not asked for.
    let added = |label: i64| measure.is_quanta().then(|| Parity::of((floor + label) as u64));
    let labels = (lo..=hi).map(|label| if lowering { lo + hi - label } else { label });
    let is_asked = |&label: &i64| added(label).zip(checked.parity).is_none_or(|(a, b)| a == b);
    let labels: Vec<_> = labels.filter(is_asked).collect();
    check_size((labels.len() * nuclei.len()) as u64, "steps")?;
    let (mut stack, mut budget) = (Stack::new("this space", SMALLER), Budget::new());
    for label in labels {
        let mut limits = checked.limits(valence);
        *if lowering { &mut limits[place].lo } else { &mut limits[place].hi } = floor + label;
        let plan = SpacePlan::new(checked, nuclei, &limits, &mut budget)?;
        stack.add(vec![Cell::whole(label as u64)], plan.price, (label, limits, plan))?;
    }
    let meter = meter(checked, stack.checked_cost(&checked.question.control)?);
    let steps = stack.count(&draft, &meter, &|&(label, ref limits, ref plan), _| {
        let mut states = plan.run(&meter)?;
        // The other parity is as at the step before, and is repeated only in a total of both.
        if let Some(added) = added(label).filter(|_| !checked.question.filter.total) {
            let other = Parity::of(added as u64 + 1);
            states.iter_mut().for_each(|states| drop(states.take(other)));
        }
        Ok(Step { label: label as u64, limits: limits.clone(), states })
    })?;
    Ok((draft, steps))
}

/// The columns of one step.
fn columns(checked: &CheckedSpace) -> Vec<Column> {
    let mut columns = vec![Column::parity()];
    columns.extend((checked.view == View::ScanByIsospin).then(isospin_column));
    columns.extend(match checked.question.filter.momentum() {
        None => lowest_m_columns(),
        Some((levels @ Quantity::Levels, span)) => {
            [Column::axis_over(levels, span), Column::count_of(levels)]
        }
        Some((states, span)) => [Column::axis_over(states, span), m_scheme("*P*(*M*)")],
    });
    columns
}
