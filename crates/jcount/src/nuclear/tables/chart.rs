//! The dimension of every nucleus of a space.

use num_bigint::BigUint;

use super::dimensions::filtered;
use super::scan::{check_size, dimension_cells, lowest_m_columns};
use crate::filling::Budget;
use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::plan::SMALLER;
use crate::polynomial::{BySector, Projections};
use crate::work::{Cost, invalid};
use crate::{Caption, Cell, Column, Content, Kind, Parity, Result, Role, Table};

/// A chart of more nuclei than this is priced from so many of them, evenly spread.
const SAMPLE: usize = 100;

/// The dimension at the lowest M for each parity that has states.
type Dimensions = [Option<BigUint>; 2];

fn dimensions(all: BySector) -> Dimensions {
    Parity::BOTH.map(|parity| all.get(parity).map(Projections::total_levels))
}

pub fn chart(checked: &CheckedSpace) -> Result<Table> {
    if checked.valence.is_some() {
        return Err(invalid!(
            "--chart covers every nucleus of the space: leave out the nucleus and the partitions"
        ));
    }
    if checked.question.monopole.is_some() {
        return Err(invalid!("--monopole is for one nucleus, and cannot go with --chart"));
    }
    let capacity = [0, 1].map(|species| checked.model.capacity(species));
    check_size((capacity[0] + 1) * (capacity[1] + 1), "nuclei")?;
    let nuclei: Vec<[u64; 2]> =
        (0..=capacity[0]).flat_map(|z| (0..=capacity[1]).map(move |n| [z, n])).collect();
    let placed = nuclei.iter().all(|&valence| checked.model.nucleus(valence).is_some());
    let mut table = checked.table(Kind::Chart, layout(placed))?;
    let found = if checked.limits([0, 0]).iter().any(|limit| checked.is_shared(limit)) {
        one_by_one(checked, &nuclei)?
    } else {
        apart(checked, capacity, &nuclei)?
    };
    for (&valence, mut dimensions) in nuclei.iter().zip(found) {
        let mut labels = Vec::new();
        if let Some(nucleus) = checked.model.nucleus(valence).filter(|_| placed) {
            labels.push(Cell::Text(nucleus.to_string()));
            labels.extend(nucleus.nucleons.map(Cell::whole));
        }
        labels.extend(valence.map(Cell::whole));
        for parity in checked.parities() {
            let Some(dimension) = dimensions[parity as usize].take() else { continue };
            table.push_row(
                [&labels[..], &[Cell::Parity(parity)], &dimension_cells(checked, dimension)]
                    .concat(),
            );
        }
    }
    Ok(filtered(table, checked))
}

/// Without a core, the nuclei are not `placed`, and go by their valence numbers.
fn layout(placed: bool) -> Vec<Column> {
    let valence = [("protons", "valence protons"), ("neutrons", "valence neutrons")].map(
        |(name, caption)| {
            Column::new(name, if placed { Role::Detail } else { Role::Axis }, Content::Whole)
                .captioned(Caption::marked(caption))
        },
    );
    let [z, n] = ["Z", "N"].map(|name| Column::new(name, Role::Axis, Content::Whole));
    let names = [Column::detail("nucleus", Content::Text), z, n].into_iter().filter(|_| placed);
    names
        .chain(valence)
        .map(Column::separating)
        .chain([Column::parity()])
        .chain(lowest_m_columns())
        .collect()
}

/// Where a limit joins the species, each nucleus is planned, counted and dropped in turn.
fn one_by_one(checked: &CheckedSpace, nuclei: &[[u64; 2]]) -> Result<Vec<Dimensions>> {
    let priced =
        |valence, budget: &mut Budget| checked.priced(valence, checked.limits(valence), budget);
    // Steps of the golden ratio favour no row and no column.
    let picked = |step: usize| {
        if nuclei.len() > SAMPLE { step * 40_503 % 65_536 * nuclei.len() / 65_536 } else { step }
    };
    let (size, mut budget, mut sample) = (nuclei.len().min(SAMPLE), Budget::new(), Cost::default());
    for step in 0..size {
        let own = priced(nuclei[picked(step)], &mut budget)?.cost();
        sample = Cost { nanos: sample.nanos + own.nanos, bytes: sample.bytes.max(own.bytes) };
    }
    let rows = Cost::rows(4.0 * nuclei.len() as f64, 2.0);
    let cost = rows
        + Cost {
            nanos: (sample.nanos + budget.nanos()) * nuclei.len() as f64 / size as f64,
            ..sample
        };
    cost.check("this chart", SMALLER)?;
    let meter = checked.question.control.meter(cost);
    let count = |&valence: &[u64; 2]| {
        let mut budget = Budget::new();
        let priced = priced(valence, &mut budget)?;
        priced.cost().check("this chart", SMALLER)?;
        meter.tick(budget.nanos())?;
        priced.run(&meter).map(dimensions)
    };
    // Large nuclei use the threads inside themselves, so that only one holds its memory at a time.
    if sample.bytes < 20e6 { meter.map(nuclei, count) } else { nuclei.iter().map(count).collect() }
}

/// Where no limit joins the species, each number of protons and of neutrons is folded once.
fn apart(
    checked: &CheckedSpace,
    capacity: [u64; 2],
    nuclei: &[[u64; 2]],
) -> Result<Vec<Dimensions>> {
    let budget = &mut Budget::new();
    let mut folds = [Vec::new(), Vec::new()];
    for species in [0, 1] {
        for particles in 0..=capacity[species] {
            let limits = checked.limits(capacity.map(|capacity| capacity.min(particles)));
            folds[species].push(checked.apart(species, particles, &limits, budget)?);
        }
    }
    let meeting = |&[z, n]: &[u64; 2]| {
        let [a, b] = [folds[0][z as usize].size, folds[1][n as usize].size];
        Cost::time(500.0 + 4.0 * a.top.min(b.top) * (5.0 + 2.0 * a.words() * b.words()))
    };
    let cost: Cost =
        folds.iter().flatten().map(|fold| fold.cost).chain(nuclei.iter().map(meeting)).sum();
    cost.check("this chart", SMALLER)?;
    let meter = checked.question.control.meter(cost);
    let [protons, neutrons] =
        folds.each_ref().map(|folds| meter.map(folds, |fold| fold.run(&meter)));
    let (protons, neutrons) = (protons?, neutrons?);
    meter.map(nuclei, |nucleus @ &[z, n]| {
        let mut dimensions = Dimensions::default();
        for (first, second) in Parity::BOTH.into_iter().flat_map(|a| Parity::BOTH.map(|b| (a, b))) {
            if let Some((a, b)) =
                protons[z as usize].get(first).zip(neutrons[n as usize].get(second))
            {
                *dimensions[usize::from(first != second)].get_or_insert_default() +=
                    a.total_levels_with(b);
            }
        }
        meter.tick(meeting(nucleus).nanos).map(|()| dimensions)
    })
}
