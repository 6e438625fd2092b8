//! The dimension of every nucleus of a space.

use num_bigint::BigUint;

use super::dimensions::filtered;
use super::scan::{check_size, dimension_cells, lowest_m_columns};
use crate::filling::Budget;
use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::plan::{NucleusPlan, SMALL_BYTES, SMALLER, fold_species, is_shared};
use crate::polynomial::{BySector, Projections};
use crate::work::Cost;
use crate::{Caption, Cell, Column, Content, Kind, Parity, Result, Role, Table};

/// A chart of more nuclei than this has its cost estimated from so many of them, evenly spread.
const SAMPLE: usize = 100;

/// The dimension at the lowest M for each parity that has states.
type Dimensions = [Option<BigUint>; 2];

fn dimensions(all: BySector) -> Dimensions {
    Parity::BOTH.map(|parity| all.get(parity).map(Projections::total_levels))
}

pub fn chart(checked: &CheckedSpace) -> Result<Table> {
    let capacity = [0, 1].map(|species| checked.model.capacity(species));
    check_size((capacity[0] + 1) * (capacity[1] + 1), "nuclei")?;
    let nuclei: Vec<[u64; 2]> =
        (0..=capacity[0]).flat_map(|z| (0..=capacity[1]).map(move |n| [z, n])).collect();
    let nuclides: Option<Vec<_>> = nuclei.iter().map(|&own| checked.model.nucleus(own)).collect();
    let layout = if nuclides.is_some() { by_nuclide() } else { by_valence(Role::Axis) };
    let layout = layout.into_iter().map(Column::separating).chain([Column::parity()]);
    let mut table = checked.table(Kind::Chart, layout.chain(lowest_m_columns()).collect())?;
    let found = if checked.limits([0, 0]).iter().any(|limit| is_shared(&checked.model, limit)) {
        one_by_one(checked, &nuclei)?
    } else {
        apart(checked, capacity, &nuclei)?
    };
    for (&valence, mut dimensions) in nuclei.iter().zip(found) {
        let mut labels = Vec::new();
        if let Some(nucleus) = checked.model.nucleus(valence).filter(|_| nuclides.is_some()) {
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

/// The columns that name a nucleus above a core.
fn by_nuclide() -> Vec<Column> {
    let [z, n] = ["Z", "N"].map(|name| Column::new(name, Role::Axis, Content::Whole));
    [vec![Column::detail("nucleus", Content::Text), z, n], by_valence(Role::Detail)].concat()
}

fn by_valence(role: Role) -> Vec<Column> {
    let column =
        |name, caption| Column::new(name, role, Content::Whole).captioned(Caption::marked(caption));
    vec![column("protons", "valence protons"), column("neutrons", "valence neutrons")]
}

/// Where a limit joins the species, each nucleus is planned, counted and dropped in turn.
fn one_by_one(checked: &CheckedSpace, nuclei: &[[u64; 2]]) -> Result<Vec<Dimensions>> {
    let plan = |valence, budget: &mut Budget| {
        NucleusPlan::new(checked, valence, checked.limits(valence), budget)
    };
    // The sample goes in steps of the golden ratio, which favour no row and no column of the chart.
    let picked = |step: usize| {
        if nuclei.len() > SAMPLE { step * 40_503 % 65_536 * nuclei.len() / 65_536 } else { step }
    };
    let (size, mut budget, mut sample) = (nuclei.len().min(SAMPLE), Budget::new(), Cost::default());
    for step in 0..size {
        let own = plan(nuclei[picked(step)], &mut budget)?.cost();
        sample = Cost { nanos: sample.nanos + own.nanos, bytes: sample.bytes.max(own.bytes) };
    }
    let rows = Cost::rows(4.0 * nuclei.len() as f64, 2.0);
    let cost = rows
        + Cost {
            nanos: (sample.nanos + budget.nanos()) * nuclei.len() as f64 / size as f64,
            ..sample
        };
    cost.ensure_fits("this chart", SMALLER)?;
    let meter = checked.question.control.meter(cost);
    let count = |&valence: &[u64; 2]| {
        let mut budget = Budget::new();
        let plan = plan(valence, &mut budget)?;
        plan.cost().ensure_fits("this chart", SMALLER)?;
        meter.tick(budget.nanos())?;
        plan.run(&meter).map(dimensions)
    };
    if sample.bytes < SMALL_BYTES {
        meter.map(nuclei, count)
    } else {
        nuclei.iter().map(count).collect()
    }
}

/// Where no limit joins the species, each number of protons and of neutrons is counted once. A nucleus
/// then needs only one coefficient of their product.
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
            folds[species].push(fold_species(&checked.model, species, particles, &limits, budget)?);
        }
    }
    let meeting = |&[z, n]: &[u64; 2]| {
        let [a, b] = [folds[0][z as usize].size, folds[1][n as usize].size];
        Cost::time(500.0 + 4.0 * a.top.min(b.top) * (5.0 + 2.0 * a.words() * b.words()))
    };
    let cost: Cost =
        folds.iter().flatten().map(|fold| fold.cost).chain(nuclei.iter().map(meeting)).sum();
    cost.ensure_fits("this chart", SMALLER)?;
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
