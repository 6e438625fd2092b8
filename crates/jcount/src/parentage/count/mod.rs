//! Makes the tables of the two questions, in [`cfp`] and [`energies`]. This file has the cells that
//! both are made of.

mod cfp;
mod energies;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use crate::numbers::lowest_terms;
use crate::wigner::nearest_root;
use crate::{Cell, Column, Content, HalfInt, Role};

fn label(twice: i64) -> Cell {
    Cell::Label(HalfInt::from_twice(twice))
}

/// An exact root is shown as its sign, its square, and the nearest double.
fn root_columns() -> [Column; 3] {
    [
        Column::detail("sign", Content::Text),
        Column::detail("square", Content::Fraction),
        Column::new("value", Role::Value, Content::Double),
    ]
}

/// The cells of [`root_columns`] for x·√y, where y is not negative.
fn root_cells(x: &BigInt, y: &BigRational) -> [Cell; 3] {
    let square = lowest_terms(x * x * y.numer(), y.denom().clone());
    let (sign, size) = (if x.is_negative() { "-" } else { "+" }, nearest_root(&square));
    [
        Cell::Text(sign.into()),
        Cell::fraction(square),
        Cell::double(if x.is_negative() { -size } else { size }),
    ]
}
