//! The dimension of every nucleus of a space.

use num_bigint::BigUint;

use super::scan::{check_size, dimension_cells, lowest_m_columns};
use crate::filling::Budget;
use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::plan::{NucleusPlan, SMALLER, fold_species, is_shared};
use crate::polynomial::Projections;
use crate::table::{Draft, Stack};
use crate::work::{Cost, Price};
use crate::{Caption, Cell, Column, Content, Kind, Parity, Result, Role, Table};

/// A chart of more nuclei than this has its cost estimated from so many of them, evenly spread.
const SAMPLE: usize = 100;

/// The dimension at the lowest M for each parity that has states.
type Dimensions = [Option<BigUint>; 2];

/// The nuclei of a chart, by their valence protons and neutrons.
type Nuclei = Stack<'static, [u64; 2]>;

pub fn chart(checked: &CheckedSpace) -> Result<Table> {
    let capacity = [0, 1].map(|species| checked.model.capacity(species));
    check_size((capacity[0] + 1) * (capacity[1] + 1), "nuclei")?;
    let all: Vec<[u64; 2]> =
        (0..=capacity[0]).flat_map(|z| (0..=capacity[1]).map(move |n| [z, n])).collect();
    let has_names = all.iter().all(|&valence| checked.model.nucleus(valence).is_some());
    let front = if has_names { by_nuclide() } else { by_valence(Role::Axis) };
    let head = checked.head(Kind::Chart, [&[Column::parity()][..], &lowest_m_columns()].concat());
    let mut draft = checked.draft(head.stacked(Kind::Chart, front), &checked.question.filter)?;
    let mut nuclei = Stack::new("this chart", SMALLER);
    for &valence in &all {
        let mut labels = Vec::new();
        if let Some(nucleus) = checked.model.nucleus(valence).filter(|_| has_names) {
            labels.push(Cell::Text(nucleus.to_string()));
            labels.extend(nucleus.nucleons.map(Cell::whole));
        }
        labels.extend(valence.map(Cell::whole));
        nuclei.add(labels, Price::held(Cost::rows(4.0, 2.0)), valence)?;
    }
    if checked.limits([0, 0]).iter().any(|limit| is_shared(&checked.model, limit)) {
        one_by_one(checked, &all, nuclei, &mut draft)?;
    } else {
        apart(checked, &all, nuclei, &mut draft)?;
    }
    Ok(draft.finish())
}

fn push_rows(checked: &CheckedSpace, mut dimensions: Dimensions, rows: &mut Draft) {
    for parity in checked.parities() {
        let Some(dimension) = dimensions[parity as usize].take() else { continue };
        rows.push_row([&[Cell::Parity(parity)], &dimension_cells(checked, dimension)[..]].concat());
    }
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
fn one_by_one(
    checked: &CheckedSpace,
    all: &[[u64; 2]],
    mut nuclei: Nuclei,
    draft: &mut Draft,
) -> Result<()> {
    let plan = |valence, budget: &mut Budget| {
        NucleusPlan::new(checked, valence, checked.limits(valence), budget)
    };
    // The sample goes in steps of the golden ratio, which favour no row and no column of the chart.
    let picked = |step: usize| {
        if all.len() > SAMPLE { step * 40_503 % 65_536 * all.len() / 65_536 } else { step }
    };
    let (size, mut budget, mut sample) = (all.len().min(SAMPLE), Budget::new(), Price::default());
    for step in 0..size {
        sample = sample + Price::of(plan(all[picked(step)], &mut budget)?.cost(), 0.0);
    }
    let planning = Price::held(Cost::time(budget.nanos()));
    nuclei.share((sample + planning).times(all.len() as f64 / size as f64));
    let control = &checked.question.control;
    let meter = control.meter(nuclei.checked_cost(control)?);
    nuclei.fill(draft, &meter, &|&valence, rows| {
        let mut budget = Budget::new();
        let plan = plan(valence, &mut budget)?;
        plan.cost().ensure_fits("this chart", SMALLER)?;
        meter.tick(budget.nanos())?;
        let states = plan.run(&meter)?;
        let dimension = |parity| states.get(parity).map(Projections::total_levels);
        push_rows(checked, Parity::BOTH.map(dimension), rows);
        Ok(())
    })
}

/// Where no limit joins the species, each number of protons and of neutrons is counted once. A nucleus
/// then needs only one coefficient of their product.
fn apart(
    checked: &CheckedSpace,
    all: &[[u64; 2]],
    mut nuclei: Nuclei,
    draft: &mut Draft,
) -> Result<()> {
    let (capacity, budget) = (all[all.len() - 1], &mut Budget::new());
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
    let costs = folds.iter().flatten().map(|fold| fold.cost).chain(all.iter().map(meeting));
    nuclei.share(Price::held(costs.sum()));
    let control = &checked.question.control;
    let meter = control.meter(nuclei.checked_cost(control)?);
    let [protons, neutrons] =
        folds.each_ref().map(|folds| meter.map(folds, |fold| fold.run(&meter)));
    let (protons, neutrons) = (protons?, neutrons?);
    nuclei.fill(draft, &meter, &|nucleus @ &[z, n], rows| {
        let mut dimensions = Dimensions::default();
        for (first, second) in Parity::BOTH.into_iter().flat_map(|a| Parity::BOTH.map(|b| (a, b))) {
            if let Some((a, b)) =
                protons[z as usize].get(first).zip(neutrons[n as usize].get(second))
            {
                *dimensions[usize::from(first != second)].get_or_insert_default() +=
                    a.total_levels_with(b);
            }
        }
        push_rows(checked, dimensions, rows);
        meter.tick(meeting(nucleus).nanos)
    })
}
