//! The rows of a table, sorted into the curves of a plot.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use jcount::{Cell, Content, Kind, Parity, Role, Table};

use super::text::Text;
use crate::decimal::log10;

/// More curves than this cannot be told apart.
pub const MOST: usize = 10;

pub struct Series {
    pub name: Text,
    /// Twice the abscissa and log10 of the count, by rising abscissa.
    pub points: Vec<(i128, f64)>,
}

/// Twice the label in a cell; for a parity, 0 or 1.
pub fn label(table: &Table, row: usize, column: usize) -> i128 {
    match table.cell(row, column) {
        Some(Cell::Label(label)) => label.twice(),
        // A name is known by its hash.
        Some(Cell::Text(name)) => {
            BuildHasherDefault::<DefaultHasher>::default().hash_one(name).into()
        }
        other => (other == Some(Cell::Parity(Parity::Odd))).into(),
    }
}

pub fn log_count(table: &Table, row: usize, column: usize) -> f64 {
    if let Some(Cell::Count(count)) = table.cell(row, column) {
        log10(&count)
    } else {
        f64::NEG_INFINITY
    }
}

/// log10 of the sum of two numbers, from theirs.
pub fn log_sum(a: f64, b: f64) -> f64 {
    if a.min(b).is_finite() {
        a.max(b) + 10f64.powf(-(a - b).abs()).ln_1p() / std::f64::consts::LN_10
    } else {
        a.max(b)
    }
}

/// One curve for each combination of the other labels, and a remark if some are left out.
///
/// While there are too many, one more label is summed over. Curves of different systems cannot be
/// summed, so some are picked evenly instead.
pub fn split(table: &Table, x: usize, y: usize) -> (Vec<Series>, Text) {
    let layout = table.layout();
    let labels = (0..layout.len()).filter(|&column| layout[column].role() == Role::Label);
    let (fixed, mut free): (Vec<_>, Vec<_>) = labels.partition(|&column| {
        layout[column].separates() || matches!(table.kind(), Kind::Sweep | Kind::Spectrum)
    });
    free.sort_by_key(|&column| layout[column].content() == Content::Parity);
    let system =
        |row: usize| fixed.iter().map(|&column| label(table, row, column)).collect::<Vec<_>>();
    let systems: BTreeSet<_> =
        (0..if fixed.is_empty() { 0 } else { table.len() }).map(system).collect();
    let (count, step) = (systems.len(), systems.len().div_ceil(MOST).max(1));
    let picked: BTreeSet<_> = systems.into_iter().step_by(step).collect();
    let rows = || (0..table.len()).filter(|&row| step == 1 || picked.contains(&system(row)));
    let mut tries = (0..=free.len()).filter_map(|summed| {
        by(table, rows(), [x, y], &[&fixed, &free[summed..]].concat(), &free[..summed])
    });
    let remark = if step > 1 {
        format!("{} of {count} curves", picked.len()).as_str().into()
    } else {
        Text::default()
    };
    (tries.next().unwrap_or_default(), remark)
}

fn by(
    table: &Table,
    rows: impl Iterator<Item = usize>,
    [x, y]: [usize; 2],
    labels: &[usize],
    summed: &[usize],
) -> Option<Vec<Series>> {
    let layout = table.layout();
    let is_change = |column: usize| {
        table.kind() == Kind::Transitions && layout[column].content() == Content::Momentum
    };
    let (mut all, mut names) = (BTreeMap::<Vec<i128>, Series>::new(), BTreeMap::new());
    for row in rows {
        let at = label(table, row, x);
        let value =
            |column: usize| label(table, row, column) - if is_change(column) { at } else { 0 };
        let name = || {
            let parts = labels.iter().map(|&column| {
                let shown = match table.cell(row, column).unwrap_or(Cell::Empty) {
                    Cell::Text(name) => return Text::from(name.as_str()),
                    Cell::Parity(parity) => format!(" {parity}"),
                    _ if is_change(column) => format!(" = {}", value(column) / 2),
                    cell => format!(" = {cell}"),
                };
                Text::from(layout[column].caption()).and(shown.as_str())
            });
            let rest =
                summed.iter().map(|&column| Text::from("all ").and(layout[column].heading()));
            parts.chain(rest).reduce(|all, part| all.and(", ").and(part)).unwrap_or_default()
        };
        // Names keep the order of their rows.
        let place = |&column: &usize| match layout[column].content() {
            Content::Text => *names.entry(value(column)).or_insert(row as i128),
            _ => value(column),
        };
        let key = labels.iter().map(place).collect();
        let series = all.entry(key).or_insert_with(|| Series { name: name(), points: Vec::new() });
        series.points.push(match table.kind() {
            Kind::Spectrum => {
                (at, table.cell(row, y).and_then(|cell| cell.to_f64()).unwrap_or(0.0))
            }
            _ => (at, log_count(table, row, y)),
        });
        if all.len() > MOST {
            return None;
        }
    }
    for series in all.values_mut() {
        series.points.sort_by_key(|point| point.0);
        series.points.dedup_by(|next, kept| {
            kept.1 = if next.0 == kept.0 { log_sum(kept.1, next.1) } else { kept.1 };
            next.0 == kept.0
        });
        if matches!(table.kind(), Kind::Distribution | Kind::Transitions) {
            series.points = with_zeros(&series.points);
        }
    }
    Some(all.into_values().collect())
}

/// Some tables leave their zeros out, and a line must not pass over those.
fn with_zeros(points: &[(i128, f64)]) -> Vec<(i128, f64)> {
    let mut all: Vec<(i128, f64)> = Vec::new();
    for &point in points {
        let after = all.last().map_or(point.0, |last| last.0 + 2);
        // The two ends of a gap are enough, and it may be vast.
        let ends = [after, point.0 - 2].into_iter().filter(|_| after < point.0);
        all.extend(ends.map(|at| (at, f64::NEG_INFINITY)).chain([point]));
    }
    all
}
