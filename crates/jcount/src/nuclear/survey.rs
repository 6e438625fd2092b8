//! One dimension for each of many spaces: the steps of a truncation, or the nuclei of a chart.

use super::checked::CheckedSpace;
use super::dimensions::AMPLITUDE_BYTES;
use super::priced::{SMALLER, run_all};
use super::truncation::{Measure, Truncation, extreme};
use crate::filling::Budget;
use crate::polynomial::BySector;
use crate::work::{Cost, invalid, limits, too_large};
use crate::{Cell, Parity, Result, Table};

/// Adds a row for each parity that has states.
fn push(table: &mut Table, checked: &CheckedSpace, labels: &[Cell], both: &BySector) {
    for parity in checked.parities() {
        let Some(dimension) = both.get(parity).map(|p| p.total_levels()) else {
            continue;
        };
        let bytes = &dimension * AMPLITUDE_BYTES;
        table.push_row(
            [labels, &[Cell::Parity(parity), Cell::Count(dimension), Cell::Count(bytes)]].concat(),
        );
    }
}

fn check_size(count: u64, what: &str) -> Result<()> {
    if count > limits::SURVEY {
        return Err(too_large!(
            "this has {count} {what}, which is too large: the limit is {}",
            limits::SURVEY
        ));
    }
    Ok(())
}

pub fn scan(mut checked: CheckedSpace) -> Result<Table> {
    let valence = checked.require_valence()?;
    let mut table = checked.table(vec!["step", "parity", "m_scheme", "lanczos_bytes"]);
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
    let mut budget = Budget::new();
    let jobs = steps.iter().map(|&step| {
        let mut limits = checked.limits(valence);
        *if lowering { &mut limits[0].lo } else { &mut limits[0].hi } = floor + step;
        checked.priced(valence, limits, &mut budget)
    });
    let found = run_all(&checked, &jobs.collect::<Result<Vec<_>>>()?)?;
    let meaning = match &truncation.measure {
        Measure::Occupation(names) => {
            format!("{} occupation of {names}", if lowering { "least" } else { "greatest" })
        }
        _ => truncation.option().into(),
    };
    table.about.push(("scan", Cell::Text(meaning)));
    for (&step, mut both) in steps.iter().zip(found) {
        if by_quanta {
            both.take(Parity::of((floor + step + 1) as u64));
        }
        push(&mut table, &checked, &[Cell::whole(step as u64)], &both);
    }
    Ok(table)
}

pub fn chart(checked: &CheckedSpace) -> Result<Table> {
    if checked.valence.is_some() {
        return Err(invalid!(
            "--chart covers every nucleus of the space: leave out the nucleus and the partitions"
        ));
    }
    let capacity = [0, 1].map(|species| checked.model.capacity(species));
    check_size((capacity[0] + 1) * (capacity[1] + 1), "nuclei")?;
    let nuclei: Vec<[u64; 2]> =
        (0..=capacity[0]).flat_map(|z| (0..=capacity[1]).map(move |n| [z, n])).collect();
    let mut budget = Budget::new();
    let found = if checked.limits([0, 0]).iter().any(|limit| checked.is_shared(limit)) {
        let jobs = nuclei
            .iter()
            .map(|&valence| checked.priced(valence, checked.limits(valence), &mut budget));
        run_all(checked, &jobs.collect::<Result<Vec<_>>>()?)?
    } else {
        apart(checked, capacity, &nuclei, &mut budget)?
    };
    let placed = nuclei.iter().all(|&valence| checked.model.nucleus(valence).is_some());
    let names = if placed { &["nucleus", "Z", "N"][..] } else { &[] };
    let mut table = checked
        .table([names, &["protons", "neutrons", "parity", "m_scheme", "lanczos_bytes"]].concat());
    for (&valence, both) in nuclei.iter().zip(&found) {
        let mut labels = Vec::new();
        if let Some(nucleus) = checked.model.nucleus(valence).filter(|_| placed) {
            labels.push(Cell::Text(nucleus.to_string()));
            labels.extend(nucleus.nucleons.map(Cell::whole));
        }
        labels.extend(valence.map(Cell::whole));
        push(&mut table, checked, &labels, both);
    }
    Ok(table)
}

/// Where no limit joins the species, each number of protons and of neutrons is folded once.
fn apart(
    checked: &CheckedSpace,
    capacity: [u64; 2],
    nuclei: &[[u64; 2]],
    budget: &mut Budget,
) -> Result<Vec<BySector>> {
    let mut folds = [Vec::new(), Vec::new()];
    for species in [0, 1] {
        for particles in 0..=capacity[species] {
            let limits = checked.limits(capacity.map(|capacity| capacity.min(particles)));
            folds[species].push(checked.apart(species, particles, &limits, budget)?);
        }
    }
    let meeting = nuclei
        .iter()
        .map(|&[z, n]| folds[0][z as usize].size.coupling_cost(folds[1][n as usize].size));
    let cost: Cost = folds.iter().flatten().map(|fold| fold.cost).chain(meeting).sum();
    cost.check("this chart", SMALLER)?;
    let meter = checked.question.control.meter(cost);
    let [protons, neutrons] =
        folds.each_ref().map(|folds| meter.map(folds, |fold| fold.run(&meter)));
    let (protons, neutrons) = (protons?, neutrons?);
    meter.map(nuclei, |&[z, n]| {
        BySector::couple(&[(&protons[z as usize], &neutrons[n as usize])], &meter)
    })
}
