//! Puts moments and estimates into tables. An estimate is only ever a detail of its row, so that
//! no total, filter or mapping can take it for a count.

use std::sync::Arc;

use num_bigint::BigUint;

use super::cumulants::{Cumulants, ORDERS};
use super::estimates::{Estimate, Estimator};
use crate::table::{Beside, Block, Body};
use crate::work::Meter;
use crate::{Caption, Cell, Column, Content, Guide, HalfInt, Result, Role, Table};

/// The columns of a table of moments, after any that tell systems or parities apart.
pub fn moment_columns() -> [Column; 3] {
    [
        Column::new("order", Role::Label, Content::Whole),
        Column::detail("moment", Content::Fraction),
        Column::detail("cumulant", Content::Fraction),
    ]
}

/// Adds a row for each order and each parity, and names the spin cut-off above them.
pub fn push_moments(table: &mut Table, all: &[(Option<Cell>, Cumulants)]) {
    let mut cut_offs = Vec::new();
    for (parity, cumulants) in all {
        for ((order, moment), cumulant) in ORDERS.iter().zip(cumulants.moments()).zip(&cumulants.0)
        {
            let cells = [
                Cell::whole(*order as u64),
                Cell::fraction(moment),
                Cell::fraction(cumulant.clone()),
            ];
            table.push_row(parity.iter().cloned().chain(cells).collect());
        }
        cut_offs.push(match parity.as_ref().filter(|_| all.len() > 1) {
            Some(parity) => format!("{} for parity {parity}", cumulants.0[0]),
            None => cumulants.0[0].to_string(),
        });
    }
    if !all.is_empty() {
        let field = Column::detail("spin_cutoff", Content::Text).headed("spin cut-off σ^{2}");
        table.push_about(field, Cell::Text(cut_offs.join(", ")));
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
    mut table: Table,
    known: Option<(BigUint, Cumulants)>,
    meter: &Meter,
) -> Result<Table> {
    let value = table.value().expect("a table of counts has a value");
    let quantity = table.layout()[value].quantity.expect("it counts levels or states");
    let known = known.map(|(states, cumulants)| Estimator::new(quantity, &states, &cumulants));
    let largest = table.extremes(value).map(|cell| log_of(Some(cell))).fold(0.0, f64::max);
    let mut errors = SummedErrors { unit: largest.floor(), total: 0.0, errors: [0.0; 2] };
    let columns = NAMES
        .map(|[name, _, _, heading, _]| Column::detail(name, Content::Estimate).headed(heading));
    // Each estimator, with the first and the last J or M of its rows.
    let mut curves: Vec<(Estimator, [HalfInt; 2])> = Vec::new();
    let mut lacks_some = false;
    for mut block in table.reshape([table.layout(), &columns].concat()) {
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
        table.push(block);
    }
    if lacks_some {
        table.note("there is no estimate where every level has J = 0, since σ is then 0");
    }
    table.about.push((
        "estimates",
        Cell::Text("bethe and edgeworth are smooth estimates, not counts".into()),
    ));
    for ([_, name, _, _, heading], error) in
        NAMES.into_iter().zip(errors.errors).filter(|_| errors.total > 0.0)
    {
        let field = Column::detail(name, Content::Text).headed(heading);
        table.push_about(field, Cell::Text(percent(error / errors.total)));
    }
    table.guides = guides(&curves, errors.unit);
    Ok(table)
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
