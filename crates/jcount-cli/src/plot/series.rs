//! The rows of a table, sorted into the curves of a plot.

use jcount::{Cell, Table};

use super::canvas::{Markup, italic};
use crate::output::log10;

/// More curves than this cannot be told apart, and are summed.
pub const MOST: usize = 10;

pub struct Series {
    pub name: Markup,
    /// Twice the abscissa and log10 of the count, by rising abscissa.
    pub points: Vec<(i128, f64)>,
}

pub fn column(table: &Table, names: &[&str]) -> Option<usize> {
    table.columns().iter().position(|name| names.contains(name))
}

/// Twice the label in a cell.
pub fn label(table: &Table, row: usize, column: usize) -> i128 {
    if let Some(Cell::Label(label)) = table.cell(row, column) { label.twice() } else { 0 }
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

/// One curve for each combination of the other labels. While that gives too many,
/// one more label is summed over.
pub fn split(table: &Table, x: usize, y: usize) -> Vec<Series> {
    let order = ["v", "run", "J2", "S", "T", "parity"];
    let labels: Vec<usize> = order.iter().filter_map(|name| column(table, &[name])).collect();
    let mut tries = (0..=labels.len())
        .filter_map(|summed| by(table, x, y, &labels[summed..], &labels[..summed]));
    tries.next().unwrap_or_default()
}

fn by(
    table: &Table,
    x: usize,
    y: usize,
    labels: &[usize],
    summed: &[usize],
) -> Option<Vec<Series>> {
    let mut all: Vec<(Vec<(bool, i128)>, Series)> = Vec::new();
    for row in 0..table.len() {
        let at = label(table, row, x);
        // The lines of an array are told apart by J2 - J1.
        let value = |&column: &usize| {
            label(table, row, column) - if table.columns()[column] == "J2" { at } else { 0 }
        };
        let odd =
            |&column: &usize| table.cell(row, column) == Some(Cell::Parity(jcount::Parity::Odd));
        let key: Vec<_> = labels.iter().map(|column| (odd(column), value(column))).collect();
        let index = all.binary_search_by(|(known, _)| known.cmp(&key)).unwrap_or_else(|index| {
            let parts = labels.iter().zip(&key).map(|(&column, &(odd, twice))| {
                match table.columns()[column] {
                    "parity" => format!("parity {}", if odd { '−' } else { '+' }),
                    "J2" => format!("Δ{} = {}", italic("J"), twice / 2).replace("= -", "= −"),
                    name => format!(
                        "{} = {}",
                        italic(name),
                        table.cell(row, column).unwrap_or(Cell::Empty)
                    ),
                }
            });
            let rest =
                summed.iter().map(|&column| format!("all {}", italic(table.columns()[column])));
            let name = parts.chain(rest).collect::<Vec<_>>().join(", ");
            all.insert(index, (key, Series { name, points: Vec::new() }));
            index
        });
        if all.len() > MOST {
            return None;
        }
        all[index].1.points.push((at, log_count(table, row, y)));
    }
    for (_, series) in &mut all {
        series.points.sort_by_key(|point| point.0);
        series.points.dedup_by(|next, kept| {
            kept.1 = if next.0 == kept.0 { log_sum(kept.1, next.1) } else { kept.1 };
            next.0 == kept.0
        });
        if table.columns()[x] != "step" {
            series.points = with_zeros(&series.points);
        }
    }
    Some(all.into_iter().map(|(_, series)| series).collect())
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
