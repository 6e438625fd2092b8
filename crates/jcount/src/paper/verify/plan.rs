//! Sorts the rules by the j at which they run, and estimates their time and memory.

use std::collections::BTreeMap;

use super::checked::CheckedVerify;
use super::comparisons::Context;
use super::rules::{Rule, Work};
use crate::paper::section5_sum_rules::{dunlap_judd_nanos, ninej_nanos, sixj_nanos};
use crate::work::{Cost, Remedy};
use crate::{Control, Result};

pub struct VerifyPlan {
    /// For each doubled j, the places of its rules in the checked question.
    pub shells: BTreeMap<i64, Vec<usize>>,
    pub cost: Cost,
}

impl VerifyPlan {
    pub fn new(checked: &CheckedVerify) -> Result<VerifyPlan> {
        let (mut shells, mut cost) = (BTreeMap::<i64, Vec<usize>>::new(), Cost::default());
        for (index, rule) in checked.rules.iter().enumerate() {
            let keeps_rows = !checked.is_summary;
            let growth = if keeps_rows { growth(rule)? } else { 0.0 };
            let is_repeated = checked.rules[..index].iter().any(|other| other.work == rule.work);
            let share = match rule.work {
                // These sums are made once for all the rules that use them.
                Work::NineJ | Work::DunlapJudd if is_repeated => 0.0,
                // Most of the time of these goes to their rows, and a summary has none.
                Work::Counts | Work::Recurrence if !keeps_rows => 0.06,
                // A count that is compared once needs only its table.
                Work::Counts if keeps_rows && growth == 0.0 => 0.02,
                _ => 1.0,
            };
            let is_by_l = keeps_rows && matches!(rule.work, Work::SixJTerms | Work::NineJTerms);
            for j in checked.span(rule).values().map(|j| j.0 as i64) {
                shells.entry(j).or_default().push(index);
                let rows = 1.0 + growth * j as f64 + if is_by_l { (j * j) as f64 } else { 0.0 };
                cost = cost + Cost { nanos: share * nanos(rule.work, j), bytes: 700.0 * rows };
            }
        }
        cost.ensure_fits(
            "this check",
            &[Remedy::Other("name fewer identities"), Remedy::Other("take a smaller j")],
        )?;
        Ok(VerifyPlan { shells, cost })
    }
}

/// The estimated time of one rule at a doubled j.
pub fn nanos(work: Work, j: i64) -> f64 {
    let size = j as f64 + 1.0;
    match work {
        Work::Recurrence => 30e3 * size,
        Work::Counts => 3.5e3 * size,
        Work::SixJ | Work::SixJTerms => sixj_nanos(j),
        Work::NineJ => ninej_nanos(j),
        Work::NineJTerms => 3.0 * ninej_nanos(j),
        Work::DunlapJudd => dunlap_judd_nanos(j),
        Work::Traces => size.powi(2) * (40e3 + 1e3 * size + 4.0 * size.powi(2)),
    }
}

/// How many more comparisons a rule makes for each step of 2j, as two small shells show.
fn growth(rule: &Rule) -> Result<f64> {
    let small = match rule.work {
        Work::Recurrence => return Ok(14.0),
        Work::Counts => 9,
        // The sum rules are costly, and grow evenly from the start.
        _ => 1,
    };
    let control = Control::new();
    let meter = &control.meter(Cost::default());
    let [few, more] =
        [small, small + 2].map(|j| (rule.compare)(&Context::new(j, meter)).map(|all| all.len()));
    Ok(more?.saturating_sub(few?) as f64 / 2.0)
}
