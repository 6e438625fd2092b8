//! Figures 1 to 4: the smooth forms beside the exact counts of four fermions, as columns and as curves.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::section3_smooth_forms::{approximation, smooth_levels, smooth_states};
use crate::polynomial::Quantity;
use crate::table::{Block, Draft};
use crate::work::{Cost, Meter};
use crate::{Caption, Cell, Column, Content, Guide, HalfInt, Result, Role};

/// What [`extend`] costs for a table of so many rows.
pub fn cost(rows: u128) -> Cost {
    Cost { nanos: 8e3 * rows as f64, bytes: 900.0 * rows as f64 }
}

pub fn columns() -> [Column; 3] {
    ["approx", "error", "bound"].map(|name| Column::new(name, Role::Value, Content::Decimal))
}

/// Adds the smooth form, its error and the bound on that error to rows that end in J or M and the count.
pub fn extend(draft: &mut Draft, j: HalfInt, quantity: Quantity, meter: &Meter) -> Result<()> {
    let rows_of = |block: Block| (0..block.len()).map(move |row| block.row(row));
    let mut ends = None;
    for mut row in draft.take_rows().into_iter().flat_map(rows_of) {
        let width = row.len() + 3;
        if let [.., Cell::Label(at), Cell::Count(count)] = &row[..] {
            ends.get_or_insert([*at; 2])[1] = *at;
            // Far past Jmax the smooth form leaves the counts, which stay 0.
            if at.0.abs() <= 4 * j.0 + 4 {
                let (smooth, bound) = approximation(j, quantity, *at)?;
                let error = -&smooth + BigInt::from(count.clone());
                row.extend([smooth, error, bound].map(Cell::fraction));
            }
        }
        row.resize(width, Cell::Empty);
        draft.push_row(row);
        meter.tick(cost(1).nanos)?;
    }
    draft.remarks.first_field("j", Cell::Label(j));
    draft.guides = ends.map_or(Vec::new(), |ends| branches(j, quantity, ends));
    Ok(())
}

/// The two branches of the smooth form, from the first row to the last.
fn branches(j: HalfInt, quantity: Quantity, [first, last]: [HalfInt; 2]) -> Vec<Guide> {
    const SAMPLES: i128 = 240;
    let form = if quantity == Quantity::States { smooth_states } else { smooth_levels };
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
        let caption = Caption::new(format!("smooth, {name} *{}*", quantity.label()));
        Guide { caption, points: points.collect(), exponent: 0 }
    };
    // 2j is odd, so 2j - M is even where M is odd.
    [(false, "odd"), (true, "even")].into_iter().filter(|_| first < last).map(branch).collect()
}
