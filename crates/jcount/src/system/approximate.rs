//! The paper's smooth forms beside the exact counts of four fermions.

use num_bigint::BigInt;

use super::particles::System;
use crate::formula::paper;
use crate::table::Quantity;
use crate::work::{Cost, invalid};
use crate::{Cell, Control, HalfInt, Result, Table};

/// The j of a system that the smooth forms describe.
pub fn shell(system: &System) -> Result<HalfInt> {
    match system.shells().as_deref() {
        Some(&[shell]) if shell.n == 4 && !shell.bosons && shell.twice_j % 2 == 1 => {
            Ok(HalfInt(shell.twice_j.into()))
        }
        _ => Err(invalid!(
            "--approx is for N = 4 fermions in one shell of half-integer j, and {system} is not \
             that"
        )),
    }
}

pub fn cost(rows: u128) -> Cost {
    Cost { nanos: 8e3 * rows as f64, bytes: 900.0 * rows as f64 }
}

/// `exact`, whose last columns are J or M and the count, with three more.
pub fn extend(exact: Table, j: HalfInt, quantity: Quantity, control: &Control) -> Result<Table> {
    let mut table = Table::new(
        exact.system().into(),
        [exact.columns(), &["approx", "error", "bound"]].concat(),
    );
    let meter = control.meter(cost(exact.len() as u128));
    for mut row in exact.rows() {
        if let [.., Cell::Label(at), Cell::Count(count)] = &row[..] {
            // Far past Jmax the smooth form leaves the counts, which stay 0.
            if at.0.abs() <= 4 * j.0 + 4 {
                let (smooth, bound) = paper::approximation(j, quantity, *at)?;
                let error = -&smooth + BigInt::from(count.clone());
                row.extend([smooth, error, bound].map(Cell::fraction));
            }
        }
        row.resize(table.columns().len(), Cell::Empty);
        table.push_row(row);
        meter.tick(cost(1).nanos)?;
    }
    (table.about, table.totals, table.notes) =
        (vec![("j", Cell::Label(j))], exact.totals, exact.notes);
    Ok(table)
}
