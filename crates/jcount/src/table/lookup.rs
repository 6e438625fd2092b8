//! Short ways to the count at one J or M, which are [selections](super::Selection) that need a row.

use num_bigint::BigUint;

use super::cell::Cell;
use super::column::{Column, Quantum, Role};
use super::head::Kind;
use super::rows::Table;
use crate::polynomial::Quantity;
use crate::{HalfInt, Parity};

impl Table {
    /// Whether the rows are parts of one system. Those of a scan, a chart or a sweep are not, and
    /// must not be added up.
    pub fn is_summable(&self) -> bool {
        !self.layout().iter().any(Column::separates)
    }

    /// The count at one J (or M, or L), summed over parity and any other label.
    /// It is `None` if no row has that value, or if the rows [may not be summed](Table::is_summable).
    /// [`Table::select`] takes any label, and tells a count of 0 from one that is not known.
    ///
    /// ```
    /// let table = "(9/2)^4".parse::<jcount::System>()?.levels().count()?;
    /// assert_eq!((table.get(1), table.get(13)), (Some(0u8.into()), None));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn get(&self, at: impl Into<HalfInt>) -> Option<BigUint> {
        self.sum_at(None, at.into(), self.value()?)
    }

    /// As [`Table::get`], for one parity.
    ///
    /// ```
    /// let table = "3*2".parse::<jcount::System>()?.levels().count()?;
    /// assert_eq!(table.count_at(jcount::Parity::Odd, 0), Some(2u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count_at(&self, parity: Parity, at: impl Into<HalfInt>) -> Option<BigUint> {
        self.sum_at(Some(parity), at.into(), self.value()?)
    }

    /// The number of states with one M, of one parity or of both, in a table of states or of a space.
    ///
    /// ```
    /// let magnesium = jcount::Space::named("sd")?.nucleus("24Mg".parse()?).count()?;
    /// assert_eq!(magnesium.m_scheme(None, 0), Some(28503u32.into()));
    /// assert_eq!(magnesium.m_scheme(None, -2), magnesium.m_scheme(Some(jcount::Parity::Even), 2));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn m_scheme(&self, parity: Option<Parity>, m: impl Into<HalfInt>) -> Option<BigUint> {
        let states =
            self.layout().iter().position(|column| column.quantity == Some(Quantity::States))?;
        let m = m.into();
        self.sum_at(parity, m, states).or_else(|| self.sum_at(parity, HalfInt(-m.0), states))
    }

    /// The column that is summed and drawn.
    pub(crate) fn value(&self) -> Option<usize> {
        self.layout().iter().position(|column| column.role == Role::Value)
    }

    pub(crate) fn column_of(&self, quantum: Quantum) -> Option<usize> {
        quantum.place(self.layout())
    }

    fn sum_at(&self, parity: Option<Parity>, at: HalfInt, value: usize) -> Option<BigUint> {
        let axis = self.layout().iter().position(|column| column.role == Role::Axis);
        let axis = axis.filter(|_| self.kind == Kind::Distribution && self.is_summable())?;
        let mut rows = self.select_all().with(axis, Cell::Label(at));
        if let Some(parity) = parity {
            rows = rows.with(self.column_of(Quantum::Parity)?, Cell::Parity(parity));
        }
        if rows.is_empty() { None } else { rows.sum_at(value).ok() }
    }
}
