//! Figures 1 to 4: the smooth forms beside the exact counts of four fermions, as columns and as curves.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::section3_smooth_forms::{approximation, smooth_levels, smooth_states};
use crate::polynomial::Quantity;
use crate::table::Quantum;
use crate::work::{Cost, Meter};
use crate::{Caption, Cell, Column, Content, Guide, HalfInt, Result, Role, Table};

/// What [`extend`] costs for a table of so many rows.
pub fn cost(rows: u128) -> Cost {
    Cost { nanos: 8e3 * rows as f64, bytes: 900.0 * rows as f64 }
}

/// Adds the smooth form, its error and the bound on that error to a table whose last columns are J or
/// M and the count.
pub fn extend(mut table: Table, j: HalfInt, quantity: Quantity, meter: &Meter) -> Result<Table> {
    let rows: Vec<_> = table.rows().collect();
    let more =
        ["approx", "error", "bound"].map(|name| Column::new(name, Role::Value, Content::Decimal));
    drop(table.reshape([table.layout(), &more].concat()));
    for mut row in rows {
        if let [.., Cell::Label(at), Cell::Count(count)] = &row[..] {
            // Far past Jmax the smooth form leaves the counts, which stay 0.
            if at.0.abs() <= 4 * j.0 + 4 {
                let (smooth, bound) = approximation(j, quantity, *at)?;
                let error = -&smooth + BigInt::from(count.clone());
                row.extend([smooth, error, bound].map(Cell::fraction));
            }
        }
        row.resize(table.columns().len(), Cell::Empty);
        table.push_row(row);
        meter.tick(cost(1).nanos)?;
    }
    table.about.insert(0, ("j", Cell::Label(j)));
    table.guides = branches(&table, j);
    Ok(table)
}

/// The two branches of the smooth form, over the range of a table's rows.
fn branches(table: &Table, j: HalfInt) -> Vec<Guide> {
    const SAMPLES: i128 = 240;
    let (axis, form): (_, fn(_, &_, _) -> _) = match table.column_of(Quantum::M) {
        Some(axis) => (axis, smooth_states),
        None => (table.column_of(Quantum::J).unwrap_or(0), smooth_levels),
    };
    let ends = [0, table.len().saturating_sub(1)].map(|row| table.cell(row, axis));
    let [Some(Cell::Label(first)), Some(Cell::Label(last))] = ends else { return Vec::new() };
    let branch = |(odd, name): (bool, &str)| {
        let points = (0..=SAMPLES).filter_map(|step| {
            let from_first =
                BigRational::new((BigInt::from(last.0) - first.0) * step, (2 * SAMPLES).into());
            let at = &from_first + first.ratio();
            // The forms hold up to 4j + 2.
            let height =
                (at.abs() <= BigInt::from(2 * j.0 + 2).into()).then(|| form(j, &at, odd))?;
            from_first.to_f64().zip(height.ok()?.to_f64())
        });
        let caption = Caption::new(format!("smooth, {name} *{}*", table.columns()[axis]));
        Guide { caption, points: points.collect(), exponent: 0 }
    };
    // 2j is odd, so 2j - M is even where M is odd.
    [(false, "odd"), (true, "even")].into_iter().filter(|_| first < last).map(branch).collect()
}
