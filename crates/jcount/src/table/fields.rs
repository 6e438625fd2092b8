//! Reads the fields above the rows of a table, and the totals below them.

use num_bigint::BigUint;

use super::cell::Cell;
use super::column::{Column, Content, Role, Total};
use super::rows::Table;

impl Table {
    /// The totals that go with the rows, such as `total_levels`.
    pub fn totals(&self) -> &[(&'static str, BigUint)] {
        &self.totals
    }

    /// One of the [totals](Table::totals), if the table has it.
    ///
    /// ```
    /// let table = "3d2".parse::<jcount::System>()?.levels().count()?;
    /// assert_eq!(table.total_of(jcount::Total::States), Some(&45u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn total_of(&self, total: Total) -> Option<&BigUint> {
        self.total(total.name())
    }

    /// What stands above the rows and what stands below, as [`Table::about`] and [`Table::totals`]
    /// give them, each with its description.
    pub fn fields(&self) -> [Vec<(Column, Cell)>; 2] {
        let column = |name, role, content| {
            let described = self.remarks.described.iter().find(|column| column.name() == name);
            described.cloned().unwrap_or(Column::new(name, role, content))
        };
        let above = self
            .about()
            .iter()
            .map(|(name, cell)| (column(*name, Role::Detail, Content::Text), cell.clone()));
        let below = self.totals.iter().map(|(name, total)| {
            (column(*name, Role::Value, Content::Count), Cell::Count(total.clone()))
        });
        [above.collect(), below.collect()]
    }

    /// As [`Table::total_of`], by name.
    pub fn total(&self, name: &str) -> Option<&BigUint> {
        self.totals.iter().find(|(known, _)| *known == name).map(|(_, total)| total)
    }

    /// What was read from the input, beyond [`Table::system`]: the orbits of a space, for example.
    ///
    /// ```
    /// let table = jcount::Space::named("sd")?.nucleus("24Mg".parse()?).count()?;
    /// assert!(table.about().contains(&("protons", jcount::Cell::Label(4.into()))));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn about(&self) -> &[(&'static str, Cell)] {
        &self.remarks.about
    }
}
