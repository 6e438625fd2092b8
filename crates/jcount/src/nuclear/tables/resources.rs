//! What a diagonalisation would need: its matrix elements, its memory, and the last step of a scan
//! that fits. Each row of the table is one *run*, which is one matrix at one parity and one M or J.

use num_bigint::BigUint;

use super::dimensions::{asked_range, counted, m_scheme};
use super::notes::note_added_parities;
use crate::filling::SumBounds;
use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::elements::ElementPlan;
use crate::nuclear::notation::{Memory, Precision};
use crate::nuclear::plan::SMALLER;
use crate::nuclear::question::Space;
use crate::polynomial::{BySector, Quantity};
use crate::table::{Draft, Quantum, Remarks, Weight};
use crate::work::{Cost, limits, too_large};
use crate::{
    Caption, Cell, Column, Content, HalfInt, Kind, Parity, Result, Role, Span, Table, Total,
};

/// The least number of vectors that a Lanczos step needs at once.
const VECTORS: u64 = 2;
/// The index that is stored beside the value of each matrix element.
const INDEX_BYTES: u8 = 4;

/// One step of a scan, which has been counted. A space that is not scanned is a single step.
pub struct Step {
    pub label: u64,
    pub limits: Vec<SumBounds>,
    /// P(M) of the nucleus, and then of its isobars if the step is split by isospin.
    pub states: Vec<BySector>,
}

struct Run {
    /// Its index among the steps.
    step: usize,
    parity: Parity,
    at: HalfInt,
    dimension: BigUint,
    nonzeros: BigUint,
}

impl Run {
    fn vector_bytes(&self, question: &Space) -> BigUint {
        &self.dimension * question.vector_precision().bytes()
    }

    fn matrix_bytes(&self, question: &Space) -> BigUint {
        &self.nonzeros * (matrix_precision(question).bytes() + INDEX_BYTES)
    }
}

fn matrix_precision(question: &Space) -> Precision {
    question.precision.unwrap_or(Precision::Single)
}

/// The needs of a space that is not scanned.
pub fn of_whole_space(checked: &CheckedSpace) -> Result<Table> {
    let (valence, mut draft) = (checked.require_valence()?, draft(checked, None)?);
    let states = vec![counted(checked, valence, &mut draft)?];
    let step = (draft.part(Vec::new()), Step { label: 0, limits: checked.limits(valence), states });
    fill(checked, draft, vec![step])
}

/// Whether a total is asked for that is no sum of matrix elements. It is then one run of both parities.
fn is_joined(checked: &CheckedSpace) -> bool {
    checked.question.filter.total && (checked.view.is_scan() || !checked.question.elements)
}

/// The table without its rows. A scan brings its column of steps.
pub fn draft(checked: &CheckedSpace, step: Option<Column>) -> Result<Draft> {
    let (question, is_joined) = (checked.question, is_joined(checked));
    let bytes = |name, heading| Column::new(name, Role::Value, Content::Bytes).headed(heading);
    let (is_scan, asked) = (step.is_some(), question.filter.momentum());
    let mut columns = Vec::from_iter((!is_joined).then(Column::parity));
    columns.extend(match asked {
        Some((quantity, span)) if is_scan => Some(Column::axis_over(quantity, span)),
        Some((quantity, _)) => Some(Column::axis(quantity)),
        None => (!is_scan).then(|| Column::axis(Quantity::States)),
    });
    let dimension = match asked {
        Some((Quantity::Levels, _)) => Column::count_of(Quantity::Levels),
        _ => m_scheme("dimension"),
    };
    let role = if question.elements { Role::Detail } else { Role::Value };
    columns.push(dimension.with_role(role));
    columns.extend(is_scan.then(|| Total::LanczosBytes.column().with_role(role)));
    if question.elements {
        let nonzeros = Column::new("nonzeros", Role::Value, Content::Count);
        columns.extend([
            nonzeros.captioned(Caption::marked("non-zero elements")),
            bytes("matrix_bytes", "stored matrix"),
        ]);
    }
    if question.fits.is_some() {
        columns.extend([bytes("needed_bytes", "needed"), Column::detail("fits", Content::Text)]);
    }
    let mut head = checked.head(Kind::Distribution, columns);
    (head.sums, head.shows_totals) = (&[(Total::Nonzeros, Weight::One)], false);
    if let Some(step) = step {
        head = head.stacked(Kind::Growth, vec![step]);
    }
    // The runs that are joined are of the parities that are asked for, and are then rows like any other.
    let filter = if is_joined { question.filter.ranges_alone() } else { question.filter };
    let mut draft = checked.draft(head, &filter)?;
    if let Some(parity) = question.filter.only_parity().filter(|_| is_joined) {
        draft.remarks.kept(&format!("parity {parity}"));
    }
    if question.elements {
        let valence = checked.require_valence()?;
        ElementPlan::probe(&checked.model, valence, &checked.limits(valence))?;
        let precision = matrix_precision(question);
        let text = format!(
            "{} bytes an element, for one triangle: a {precision}-precision value and an index",
            precision.bytes() + INDEX_BYTES
        );
        draft.remarks.text("matrix", text);
    }
    if let Some(memory) = question.fits {
        draft.remarks.text("memory", format!("{memory} for {}", stored(question)));
    }
    Ok(draft)
}

/// What must fit in memory, in words.
fn stored(question: &Space) -> String {
    let (vectors, precision) = (vectors(question), question.vector_precision());
    let plural = if vectors == 1 { "" } else { "s" };
    let mut parts = Vec::from_iter(question.elements.then(|| "the stored matrix".to_owned()));
    parts.extend(
        (vectors > 0).then(|| format!("{vectors} Lanczos vector{plural} in {precision} precision")),
    );
    parts.join(" and ")
}

fn vectors(question: &Space) -> u64 {
    question.vectors.unwrap_or(if question.elements { 0 } else { VECTORS })
}

fn runs(checked: &CheckedSpace, steps: &[Step], remarks: &mut Remarks) -> Result<Vec<Run>> {
    let asked = asked_range(checked, steps.iter().map(|step| &step.states[0]), remarks);
    if asked.map_or(1, |(_, span)| span.len()) * steps.len() as u128 > limits::SURVEY.into() {
        return Err(too_large!(
            "this has too many rows: the limit is {}. Ask for a shorter range",
            limits::SURVEY
        ));
    }
    let mut runs = Vec::new();
    for (place, step) in steps.iter().enumerate() {
        for (parity, p) in
            checked.parities().filter_map(|parity| Some((parity, step.states[0].get(parity)?)))
        {
            let (quantity, span) = asked.unwrap_or((Quantity::States, Span::from(p.min())));
            let each = (span.lo.0..=span.hi.0).step_by(2).map(HalfInt);
            runs.extend(each.map(|at| Run {
                step: place,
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
    // The last run is the largest, so starting there gives the quickest refusal.
    for run in runs.iter_mut().rev().filter(|run| run.dimension != BigUint::ZERO) {
        let job = ElementPlan::new(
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
        cost.ensure_part_fits("this count of matrix elements", SMALLER)?;
        jobs.push((run, job));
    }
    let meter = checked.question.control.meter(cost);
    jobs.into_iter()
        .try_for_each(|(run, job)| job.run(&meter).map(|nonzeros| run.nonzeros = nonzeros))
}

/// Fills in the rows of a [`draft`], from each step and the part of the table that is about it.
pub fn fill(checked: &CheckedSpace, mut draft: Draft, steps: Vec<(Draft, Step)>) -> Result<Table> {
    let (question, is_scan) = (checked.question, checked.view.is_scan());
    let (mut parts, steps): (Vec<_>, Vec<_>) = steps.into_iter().unzip();
    let mut runs = runs(checked, &steps, &mut draft.remarks)?;
    if question.elements {
        count_elements(checked, &steps, &mut runs)?;
    }
    let is_joined = is_joined(checked);
    if is_joined {
        runs = joined(runs);
    }
    let by_step =
        || runs.chunk_by(|a, b| a.step == b.step).map(|same| (steps[same[0].step].label, same));
    let mut last_that_fits = None;
    for (label, same) in by_step() {
        let mut all_fit = true;
        for run in same {
            let (vector, matrix) = (run.vector_bytes(question), run.matrix_bytes(question));
            let needed = &vector * vectors(question) + &matrix;
            let mut row = Vec::from_iter((!is_joined).then_some(Cell::Parity(run.parity)));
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
            parts[run.step].push_row(row);
        }
        last_that_fits = all_fit.then_some((label, same)).or(last_that_fits);
    }
    parts.into_iter().for_each(|part| draft.join(part));
    if let Some(memory) = question.fits {
        if runs.is_empty() {
            draft.remarks.note("no state meets these conditions, so there is nothing to fit");
        }
        if is_scan {
            let last = last_that_fits.map(|(label, _)| Cell::whole(label));
            draft.remarks.field("last_step_that_fits", last.unwrap_or(Cell::Text("none".into())));
        }
        let (label, same) = last_that_fits.or(by_step().next()).unwrap_or_default();
        draft.remarks.note(fits_note(question, memory, is_scan.then_some(label), same));
    }
    if let Some(run) = runs.first().filter(|_| question.filter.momentum().is_none()) {
        draft.counted_within(Quantum::M, run.at.into());
    }
    note_added_parities(checked, &mut draft);
    Ok(draft.finish())
}

/// Adds the runs of both parities, as a total asks.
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

/// Says what the memory of a run leaves out, and how many vectors there is room for in these runs.
fn fits_note(question: &Space, memory: Memory, step: Option<u64>, runs: &[Run]) -> String {
    let room = |run: &Run| {
        let (memory, matrix) = (BigUint::from(memory.0), run.matrix_bytes(question));
        (memory.max(matrix.clone()) - matrix) / run.vector_bytes(question)
    };
    let room = runs.iter().filter(|run| run.dimension != BigUint::ZERO).map(room).min();
    let room = room.map_or(String::new(), |room| {
        let start = step.map_or("The".into(), |step| format!("At step {step}, the"));
        format!(". {start} number of vectors that would fit is {room}")
    });
    let others = match question.vectors {
        _ if question.filter.span(Quantum::J).is_some() => {
            "They are those of a J-scheme program: KSHELL and BIGSTICK work at one M, where vectors are far longer"
        }
        Some(200..) => "BIGSTICK also stores its jumps, which can outweigh its vectors",
        _ => {
            "KSHELL keeps up to 200 vectors unless told otherwise, and BIGSTICK also stores its jumps, \
             which can outweigh its vectors"
        }
    };
    format!("the memory needed is only that of {}. {others}{room}", stored(question))
}
