//! What a run would take: its matrix elements, its memory, and the last step of a scan that fits.

use num_bigint::BigUint;

use super::dimensions::m_scheme;
use crate::filling::SumBounds;
use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::elements::Elements;
use crate::nuclear::notation::memory::Precision;
use crate::nuclear::plan::SMALLER;
use crate::nuclear::question::Question;
use crate::polynomial::{BySector, Projections, Quantity};
use crate::table::Weight;
use crate::work::{Cost, invalid, limits, too_large};
use crate::{
    Caption, Cell, Column, Content, HalfInt, Kind, Parity, Result, Role, Span, Table, Total,
};

/// The least that a Lanczos step needs at once.
const VECTORS: u64 = 2;
/// The row of an element, beside its value.
const INDEX_BYTES: u8 = 4;

/// A space that has been counted: the whole, or one step of a scan.
pub struct Step {
    pub label: Option<u64>,
    pub limits: Vec<SumBounds>,
    pub states: BySector,
}

/// One matrix.
struct Run {
    step: usize,
    parity: Parity,
    at: HalfInt,
    dimension: BigUint,
    nonzeros: BigUint,
}

/// Refuses options that cannot go together.
pub fn check(question: &Question, is_scan: bool, other_view: Option<&str>) -> Result<()> {
    let other_view = other_view.or(question.intrinsic.then_some("--intrinsic"));
    let listed = question
        .partitions
        .as_ref()
        .map(|_| "--partitions")
        .or(question.monopole.map(|_| "--monopole"));
    let by_j = question.filter.momentum().is_some_and(|(quantity, _)| quantity == Quantity::Levels);
    match (question.elements, question.fits.is_some(), other_view, listed) {
        (true, _, Some(other), _) => Err(invalid!(
            "--elements is for the M-scheme matrix of one nucleus, and cannot go with {other}"
        )),
        (true, _, _, Some(listed)) => Err(invalid!(
            "--elements cannot go with {listed}: it takes the truncations --nmax, --hw, --occupy and the weights"
        )),
        (true, ..) if by_j => {
            Err(invalid!("--elements is for the M-scheme matrix: give -M in place of -J"))
        }
        (_, true, Some(other), _) => {
            Err(invalid!("--fits is for the vectors of a whole space, and cannot go with {other}"))
        }
        (_, true, ..) if !is_scan => {
            Err(invalid!("--fits marks a step of a scan: give --scan too"))
        }
        (_, false, ..) if question.vectors.is_some() => Err(invalid!("--vectors goes with --fits")),
        _ if question.vectors == Some(0) && !question.elements => {
            Err(invalid!("--vectors must be 1 or more"))
        }
        _ => Ok(()),
    }
}

/// The table, without its rows. Where only totals are asked for, a run holds both parities.
pub fn table(checked: &CheckedSpace, step: Option<Column>) -> Result<Table> {
    let question = checked.question;
    let bytes = |name, heading| Column::new(name, Role::Value, Content::Bytes).headed(heading);
    let (is_scan, asked) = (step.is_some(), question.filter.momentum());
    let mut layout = Vec::from_iter(step);
    layout.push(Column::parity());
    layout.extend(match asked {
        Some((quantity, span)) if is_scan => {
            Some(Column::axis(quantity).with_role(if span.len() == 1 {
                Role::Detail
            } else {
                Role::Label
            }))
        }
        _ => (!is_scan).then(|| Column::axis(Quantity::States)),
    });
    let dimension = match asked {
        Some((Quantity::Levels, _)) => Column::count_of(Quantity::Levels),
        _ => m_scheme("dimension"),
    };
    layout.push(dimension.with_role(if question.elements { Role::Detail } else { Role::Value }));
    layout.extend(
        is_scan
            .then(|| Total::LanczosBytes.column())
            .map(|column| column.with_role(layout[layout.len() - 1].role)),
    );
    if question.elements {
        let nonzeros = Column::new("nonzeros", Role::Value, Content::Count);
        layout.extend([
            nonzeros.captioned(Caption::marked("non-zero elements")),
            bytes("matrix_bytes", "stored matrix"),
        ]);
    }
    if question.fits.is_some() {
        layout.extend([bytes("needed_bytes", "needed"), Column::detail("fits", Content::Text)]);
    }
    let mut table =
        checked.table(if is_scan { Kind::Growth } else { Kind::Distribution }, layout)?;
    if question.elements {
        let valence = checked.require_valence()?;
        Elements::probe(&checked.model, valence, &checked.limits(valence))?;
        let precision = question.precision.unwrap_or(Precision::Single);
        let text = format!(
            "{} bytes an element, for one triangle: a {precision}-precision value and an index",
            precision.bytes() + INDEX_BYTES
        );
        table.about.push(("matrix", Cell::Text(text)));
        table.sums = &[(Total::Nonzeros, Weight::One)];
    }
    if let Some(memory) = question.fits {
        let (vectors, precision) = (vectors(question), question.vector_precision());
        let held = [
            question.elements.then(|| "the stored matrix".into()),
            (vectors > 0).then(|| {
                format!(
                    "{vectors} Lanczos vector{} in {precision} precision",
                    if vectors == 1 { "" } else { "s" }
                )
            }),
        ];
        let held: Vec<String> = held.into_iter().flatten().collect();
        table.about.push(("memory", Cell::Text(format!("{memory} for {}", held.join(" and ")))));
    }
    Ok(table)
}

fn vectors(question: &Question) -> u64 {
    question.vectors.unwrap_or(if question.elements { 0 } else { VECTORS })
}

fn runs(checked: &CheckedSpace, steps: &[Step], notes: &mut Vec<String>) -> Result<Vec<Run>> {
    let max = steps.iter().flat_map(|step| step.states.values()).map(Projections::max).max();
    let asked = checked
        .question
        .filter
        .momentum()
        .zip(max)
        .map(|((quantity, span), max)| (quantity, span.clipped(max, notes)));
    if asked.map_or(1, |(_, span)| span.len()) * steps.len() as u128 > limits::SURVEY.into() {
        return Err(too_large!(
            "this has too many runs to price: the limit is {}. Ask for fewer with -M",
            limits::SURVEY
        ));
    }
    let mut runs = Vec::new();
    for (step, own) in steps.iter().enumerate() {
        for (parity, p) in
            checked.parities().filter_map(|parity| Some((parity, own.states.get(parity)?)))
        {
            let (quantity, span) = asked.unwrap_or((Quantity::States, Span::from(p.min())));
            let each = (span.lo.0..=span.hi.0).step_by(2).map(HalfInt);
            runs.extend(each.map(|at| Run {
                step,
                parity,
                at,
                dimension: quantity.read(p, at),
                nonzeros: BigUint::ZERO,
            }));
        }
    }
    Ok(runs)
}

fn count_elements(checked: &CheckedSpace, steps: &[Step], runs: &mut [Run]) -> Result<()> {
    let (valence, mut cost, mut jobs) = (checked.require_valence()?, Cost::default(), Vec::new());
    // The last is the largest, and is refused soonest.
    for (left, run) in
        runs.iter_mut().enumerate().rev().filter(|(_, run)| run.dimension != BigUint::ZERO)
    {
        let job = Elements::new(
            &checked.model,
            valence,
            &steps[run.step].limits,
            (run.parity, run.at),
            run.dimension.clone(),
        )?;
        cost = Cost {
            nanos: cost.nanos + job.cost.nanos,
            bytes: cost.bytes.max(job.cost.bytes) + job.kept_bytes(),
        };
        cost.check_part(left == 0, "this count of matrix elements", SMALLER)?;
        jobs.push((run, job));
    }
    let meter = checked.question.control.meter(cost);
    jobs.into_iter()
        .try_for_each(|(run, job)| job.run(&meter).map(|nonzeros| run.nonzeros = nonzeros))
}

/// Fills in the rows of a [`table`].
pub fn fill(checked: &CheckedSpace, mut table: Table, steps: &[Step]) -> Result<Table> {
    let question = checked.question;
    let (mut runs, is_scan) =
        (runs(checked, steps, &mut table.notes)?, table.kind() == Kind::Growth);
    if question.elements {
        count_elements(checked, steps, &mut runs)?;
    }
    let is_joined = question.filter.total && is_scan;
    if is_joined {
        runs = joined(runs);
        let layout = table.layout().iter().filter(|column| column.content() != Content::Parity);
        drop(table.reshape(layout.cloned().collect()));
    }
    let element_bytes = question.precision.unwrap_or(Precision::Single).bytes() + INDEX_BYTES;
    let mut last = None;
    for same in runs.chunk_by(|a, b| a.step == b.step) {
        let (label, mut all_fit) = (steps[same[0].step].label.map(Cell::whole), true);
        for run in same {
            let (vector, matrix) = (
                &run.dimension * question.vector_precision().bytes(),
                &run.nonzeros * element_bytes,
            );
            let needed = &vector * vectors(question) + &matrix;
            let mut row = Vec::from_iter(label.clone());
            row.extend((!is_joined).then_some(Cell::Parity(run.parity)));
            row.extend(
                (!is_scan || question.filter.momentum().is_some()).then_some(Cell::Label(run.at)),
            );
            row.push(Cell::Count(run.dimension.clone()));
            row.extend(is_scan.then_some(Cell::Count(vector)));
            if question.elements {
                row.extend([run.nonzeros.clone(), matrix].map(Cell::Count));
            }
            if let Some(fits) = question.fits.map(|memory| needed <= memory.0.into()) {
                row.extend([Cell::Count(needed), Cell::Bool(fits)]);
                all_fit &= fits;
            }
            table.push_row(row);
        }
        last = label.filter(|_| all_fit).or(last);
    }
    table.about.extend(
        question.fits.map(|_| ("last_step_that_fits", last.unwrap_or(Cell::Text("none".into())))),
    );
    if !is_scan && question.filter.momentum().is_none() {
        // No other M was counted.
        table
            .layout
            .iter_mut()
            .filter(|column| column.role == Role::Axis)
            .for_each(|column| column.kept = runs.first().map(|run| run.at.into()));
    }
    if question.filter.total && !is_scan {
        table.set_totals([(Total::Nonzeros, runs.iter().map(|run| &run.nonzeros).sum())]);
        table = table.filtered(&question.filter);
    }
    Ok(table)
}

/// One run for both parities.
fn joined(mut runs: Vec<Run>) -> Vec<Run> {
    runs.sort_by_key(|run| (run.step, run.at));
    runs.dedup_by(|next, kept| {
        let is_same = (next.step, next.at) == (kept.step, kept.at);
        if is_same {
            kept.dimension += &next.dimension;
            kept.nonzeros += &next.nonzeros;
        }
        is_same
    });
    runs
}

/// The matrix of the whole space.
pub fn whole(checked: &CheckedSpace) -> Result<Table> {
    let (valence, table) = (checked.require_valence()?, table(checked, None)?);
    let limits = checked.limits(valence);
    let states = checked.count(&[(valence, limits.clone())])?.swap_remove(0);
    fill(checked, table, &[Step { label: None, limits, states }])
}
