//! The cells that people read better rounded. JSON, CSV and LaTeX keep them exact.

use jcount::{Cell, Content};
use num_traits::ToPrimitive;

use crate::decimal::log10;

fn bytes(cell: &Cell) -> String {
    let Cell::Count(bytes) = cell else { return cell.to_string() };
    let log = log10(bytes).max(0.0) + 1e-12;
    match ["B", "kB", "MB", "GB", "TB", "PB", "EB"].get(log as usize / 3) {
        Some(&"B") => format!("{bytes} B"),
        Some(unit) => format!("{:.1} {unit}", 10f64.powf(log % 3.0)),
        None => format!("{:.1}e{} B", 10f64.powf(log % 1.0), log as u64),
    }
}

/// Three decimals, however large the number.
fn decimal(cell: &Cell) -> String {
    let Cell::Fraction(value) = cell else { return cell.to_string() };
    let (above, below) = (value.numer().magnitude(), value.denom().magnitude());
    let thousandths = (above * 2000u32 + below) / (below * 2u8);
    let sign = if value.to_f64() < Some(0.0) { "-" } else { "" };
    format!("{sign}{}.{:03}", &thousandths / 1000u32, thousandths % 1000u32)
}

pub fn rounding(content: Content) -> Option<fn(&Cell) -> String> {
    match content {
        Content::Bytes => Some(bytes),
        Content::Decimal => Some(decimal),
        _ => None,
    }
}
