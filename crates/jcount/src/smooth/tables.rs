//! Puts moments and estimates into tables. An estimate is only ever a detail of its row, so that
//! no total, filter or mapping can take it for a count.

use std::sync::Arc;

use num_bigint::BigUint;

use super::cumulants::{Cumulants, ORDERS};
use super::estimates::{Estimate, Estimator};
use crate::polynomial::Quantity;
use crate::table::{Beside, Block, Body, Draft, Quantum};
use crate::work::Meter;
use crate::{Caption, Cell, Column, Content, Guide, HalfInt, Result, Role};

/// The columns of a table of moments, after any that tell systems or parities apart.
pub fn moment_columns() -> [Column; 3] {
    [
        Column::new("order", Role::Label, Content::Whole),
        Column::detail("moment", Content::Fraction),
        Column::detail("cumulant", Content::Fraction),
    ]
}

/// Adds a row for each order and each parity, and names the spin cut-off above them.
pub fn push_moments(draft: &mut Draft, all: &[(Option<Cell>, Cumulants)]) {
    for (parity, cumulants) in all {
        for ((order, moment), cumulant) in ORDERS.iter().zip(cumulants.moments()).zip(&cumulants.0)
        {
            let cells = [
                Cell::whole(*order as u64),
                Cell::fraction(moment),
                Cell::fraction(cumulant.clone()),
            ];
            draft.push_row(parity.iter().cloned().chain(cells).collect());
        }
    }
    // The cut-off is the cumulant of the first order in each parity that was kept.
    let first = Cell::whole(ORDERS[0] as u64);
    let rows = draft.blocks().iter().map(|block| &block.labels[..]);
    let is_alone = rows.len() == ORDERS.len();
    let cut_offs = rows.filter_map(|row| match row {
        [parity, order, _, cut_off] if *order == first && !is_alone => {
            Some(format!("{cut_off} for parity {parity}"))
        }
        [.., order, _, cut_off] if *order == first => Some(cut_off.to_string()),
        _ => None,
    });
    if let Some(text) = cut_offs.reduce(|a, b| format!("{a}, {b}")) {
        let field = Column::detail("spin_cutoff", Content::Text).headed("spin cut-off σ^{2}");
        draft.remarks.described_text(field, text);
    }
}

/// The name of each estimate's column and of its summed error, and what each is called in print.
const NAMES: [[&str; 5]; 2] = [
    ["bethe", "bethe_error", "Bethe", "Bethe estimate", "summed error of Bethe's estimate"],
    [
        "edgeworth",
        "edgeworth_error",
        "Edgeworth",
        "Edgeworth estimate",
        "summed error of Edgeworth's estimate",
    ],
];

pub fn estimate_columns() -> [Column; 2] {
    NAMES.map(|[name, _, _, heading, _]| Column::detail(name, Content::Estimate).headed(heading))
}

fn real(value: HalfInt) -> f64 {
    value.0 as f64 / 2.0
}

/// A long table makes the text of an estimate only when its row is read.
impl Beside for Option<Estimator> {
    fn cell(&self, at: HalfInt, column: usize) -> Option<Cell> {
        (column < NAMES.len()).then(|| match self {
            Some(estimator) => Cell::Text(estimator.at(real(at))[column].to_string()),
            None => Cell::Empty,
        })
    }
}

/// Adds the two estimates to a table of counts by J or M, with their summed errors and their curves.
///
/// `known` has the number of states and the cumulants, where those need no table. Otherwise each
/// parity takes its own from its counts.
pub fn add_estimates(
    draft: &mut Draft,
    quantity: Quantity,
    known: Option<(BigUint, Cumulants)>,
    meter: &Meter,
) -> Result<()> {
    // The count follows J or M, which follows any parity.
    let (blocks, value) = (draft.take_rows(), 1 + usize::from(draft.has(Quantum::Parity)));
    let known = known.map(|(states, cumulants)| Estimator::new(quantity, &states, &cumulants));
    let largest = blocks.iter().map(|block| Estimate::of_count(&block.largest(value)).log);
    let largest = largest.fold(0.0, f64::max);
    let mut errors = SummedErrors { unit: largest.floor(), total: 0.0, errors: [0.0; 2] };
    // Each estimator, with the first and the last J or M of its rows.
    let mut curves: Vec<(Estimator, [HalfInt; 2])> = Vec::new();
    let mut lacks_some = false;
    for mut block in blocks {
        let estimator = match (&known, &block.body) {
            (Some(known), _) => known.clone(),
            (None, Body::Ladder { of, .. }) => {
                Cumulants::of(of).and_then(|own| Estimator::new(quantity, &of.total_states(), &own))
            }
            _ => None,
        };
        let ends = [0, block.len() - 1].map(|row| label(&block, row, value - 1));
        match (&estimator, curves.last_mut().filter(|_| known.is_some())) {
            (None, _) => lacks_some = true,
            (Some(_), Some((_, [_, last]))) => *last = ends[1],
            (Some(estimator), None) => curves.push((estimator.clone(), ends)),
        }
        estimator.iter().try_for_each(|estimator| errors.add(&block, value, estimator, meter))?;
        match &mut block.body {
            Body::Ladder { beside, .. } => *beside = Some(Arc::new(estimator)),
            _ => block.labels.extend(
                [0, 1].map(|column| estimator.cell(ends[0], column).unwrap_or(Cell::Empty)),
            ),
        }
        draft.push(block);
    }
    if lacks_some {
        draft.remarks.note("there is no estimate where every level has J = 0, since σ is then 0");
    }
    draft.remarks.text("estimates", "bethe and edgeworth are smooth estimates, not counts");
    for ([_, name, _, _, heading], error) in
        NAMES.into_iter().zip(errors.errors).filter(|_| errors.total > 0.0)
    {
        let field = Column::detail(name, Content::Text).headed(heading);
        draft.remarks.described_text(field, percent(error / errors.total));
    }
    draft.guides = guides(&curves, errors.unit);
    Ok(())
}

fn label(block: &Block, row: usize, column: usize) -> HalfInt {
    let Some(Cell::Label(at)) = block.cell(row, column) else {
        unreachable!("J or M stands before the count")
    };
    at
}

fn log_of(count: Option<Cell>) -> f64 {
    if let Some(Cell::Count(count)) = count {
        Estimate::of_count(&count).log
    } else {
        f64::NEG_INFINITY
    }
}

/// Σ |estimate - count| for each estimate, and Σ count, over the rows and in units of 10^`unit`.
struct SummedErrors {
    unit: f64,
    total: f64,
    errors: [f64; 2],
}

impl SummedErrors {
    fn add(
        &mut self,
        block: &Block,
        value: usize,
        estimator: &Estimator,
        meter: &Meter,
    ) -> Result<()> {
        for row in 0..block.len() {
            let count = 10f64.powf(log_of(block.cell(row, value)) - self.unit);
            let estimates = estimator.at(real(label(block, row, value - 1)));
            self.total += count;
            for (error, estimate) in self.errors.iter_mut().zip(estimates) {
                *error += (estimate.scaled(self.unit) - count).abs();
            }
            if row % 4096 == 4095 {
                meter.tick(0.0)?;
            }
        }
        Ok(())
    }
}

/// Three significant digits.
fn percent(ratio: f64) -> String {
    match 100.0 * ratio {
        usual @ 1e-3..1e3 => format!("{usual:.*}%", (2.0 - usual.log10().floor()) as usize),
        other => format!("{other:.2e}%"),
    }
}

/// The two curves of each estimator, over its rows as far as 8σ, where they have long vanished.
fn guides(curves: &[(Estimator, [HalfInt; 2])], unit: f64) -> Vec<Guide> {
    const SAMPLES: u32 = 240;
    let origin = curves.iter().map(|(_, [first, _])| real(*first)).fold(f64::INFINITY, f64::min);
    let mut guides = Vec::new();
    for (estimator, ends) in curves {
        let [first, last] =
            ends.map(|end| real(end).clamp(-8.0 * estimator.sigma(), 8.0 * estimator.sigma()));
        for (index, [_, _, name, ..]) in NAMES.into_iter().enumerate().filter(|_| first < last) {
            let places = (0..=SAMPLES)
                .map(|step| first + (last - first) * f64::from(step) / f64::from(SAMPLES));
            let points = places.map(|at| (at - origin, estimator.at(at)[index].scaled(unit)));
            // The curves of the second parity share the names and the colours of the first.
            let caption = Caption::text(if guides.len() < NAMES.len() { name } else { "" });
            guides.push(Guide { caption, points: points.collect(), exponent: unit as i64 });
        }
    }
    guides
}
