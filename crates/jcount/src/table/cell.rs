//! One value of a table.

use std::fmt;

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::{HalfInt, Parity};

/// One value in a [`Table`](crate::Table).
///
/// ```
/// use jcount::{Cell, System};
/// let table = "(5/2)^2".parse::<System>()?.levels().count()?;
/// assert_eq!(table.cell(4, 0), Some(Cell::Label(4.into())));
/// assert_eq!(table.cell(4, 1), Some(Cell::Count(1u8.into())));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cell {
    /// An angular momentum, a projection, a seniority or another number that names the row.
    Label(HalfInt),
    /// A parity.
    Parity(Parity),
    /// An exact count.
    Count(BigUint),
    /// An exact fraction.
    Fraction(Box<BigRational>),
    /// A name.
    Text(String),
    /// Whether an identity holds.
    Bool(bool),
    /// Nothing: the column does not apply to this row.
    Empty,
    /// The double nearest to an exact value, by its bits. [`Cell::to_f64`] reads it.
    Double(u64),
}

impl Cell {
    /// The nearest double to a count, a fraction or a double.
    pub fn to_f64(&self) -> Option<f64> {
        match self {
            Cell::Count(count) => count.to_f64(),
            Cell::Fraction(fraction) => fraction.to_f64(),
            Cell::Double(bits) => Some(f64::from_bits(*bits)),
            _ => None,
        }
    }

    pub(crate) fn double(value: f64) -> Cell {
        Cell::Double(value.to_bits())
    }

    pub(crate) fn whole(number: u64) -> Cell {
        Cell::Label(HalfInt(2 * i128::from(number)))
    }

    pub(crate) fn fraction(value: BigRational) -> Cell {
        Cell::Fraction(Box::new(value))
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cell::Label(label) => label.fmt(f),
            Cell::Parity(parity) => parity.fmt(f),
            Cell::Count(count) => count.fmt(f),
            Cell::Fraction(fraction) => fraction.fmt(f),
            Cell::Text(text) => text.fmt(f),
            Cell::Bool(holds) => holds.fmt(f),
            Cell::Empty => "".fmt(f),
            Cell::Double(bits) => f.pad(&format!("{:?}", f64::from_bits(*bits))),
        }
    }
}
