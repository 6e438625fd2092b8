//! What stands above and below the rows of a table.

use num_bigint::BigUint;

use super::cell::Cell;
use super::column::{Column, Content, Role, Total};
use super::rows::Table;

const KEPT: &str = "kept";

impl Table {
    /// The totals that go with the rows, such as `total_levels`.
    ///
    /// ```
    /// let table = "(5/2)^2".parse::<jcount::System>()?.states().count()?;
    /// assert_eq!(table.totals(), [("total_states", 15u8.into())]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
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
    ///
    /// ```
    /// let table = "3d2".parse::<jcount::System>()?.levels().count()?;
    /// assert_eq!(table.fields()[1][0].0.heading().to_string(), "total levels");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn fields(&self) -> [Vec<(Column, Cell)>; 2] {
        let column = |name, role, content| {
            let described = self.described.iter().find(|column| column.name() == name);
            described.cloned().unwrap_or(Column::new(name, role, content))
        };
        let above = self
            .about
            .iter()
            .map(|(name, cell)| (column(*name, Role::Detail, Content::Text), cell.clone()));
        let below = self.totals.iter().map(|(name, total)| {
            (column(*name, Role::Value, Content::Count), Cell::Count(total.clone()))
        });
        [above.collect(), below.collect()]
    }

    /// As [`Table::total_of`], by name.
    ///
    /// ```
    /// let table = "4f7".parse::<jcount::System>()?.levels().count()?;
    /// assert_eq!(table.total("total_levels"), Some(&327u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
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
        &self.about
    }

    pub(crate) fn set_totals(&mut self, totals: impl IntoIterator<Item = (Total, BigUint)>) {
        self.totals = totals.into_iter().map(|(total, value)| (total.name(), value)).collect();
    }

    /// Says how to show a field, which is else a plain text or count under its own name.
    pub(crate) fn describe(&mut self, field: Column) {
        self.described.push(field);
    }

    /// Adds a field above the rows.
    pub(crate) fn push_about(&mut self, column: Column, cell: Cell) {
        self.about.push((column.name(), cell));
        self.describe(column);
    }

    /// Adds a field below the rows, which is no sum of them.
    pub(crate) fn push_total(&mut self, column: Column, value: BigUint) {
        self.totals.push((column.name(), value));
        self.describe(column);
    }

    /// The field that says which rows were kept, if some may have been dropped.
    pub(super) fn kept(&mut self) -> Option<&mut Cell> {
        self.about.iter_mut().find(|(name, _)| *name == KEPT).map(|(_, cell)| cell)
    }

    /// Adds a condition, such as `S = 3/2`, to the field that says which rows were kept. It drops
    /// no row. Call it after [`Filter::fit`](crate::Filter), which starts the field.
    pub(crate) fn label_kept(&mut self, condition: &str) {
        match self.kept() {
            Some(cell) => *cell = Cell::Text(format!("{cell}, {condition}")),
            None => self.about.push((KEPT, Cell::Text(condition.into()))),
        }
    }
}
