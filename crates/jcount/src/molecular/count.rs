//! Checks a question, plans it, counts it, and makes its table.

use std::sync::Arc;

use super::checked::CheckedCi;
use super::heading;
use super::plan::CiPlan;
use super::question::Ci;
use crate::polynomial::Projections;
use crate::work::Remedy;
use crate::{BigUint, Cell, Column, Content, Result, Role, Table, Total};

impl Ci {
    /// Counts.
    ///
    /// ```
    /// let table = jcount::Ci::new(["CAS(2,2)"]).count()?;
    /// assert_eq!(table.total_of(jcount::Total::Csfs), Some(&4u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let checked = CheckedCi::new(self)?;
        let mut table = heading::empty_table(&checked)?;
        let plan = CiPlan::new(&checked)?;
        let fewer = [Remedy::Other("take fewer electrons, orbitals or irreps")];
        plan.cost.ensure_fits(heading::short_name(&checked), &fewer)?;
        let meter = self.control.meter(plan.cost);
        let traces = plan.run(&meter)?;

        let mut all = Vec::new();
        for (irrep, label) in checked.naming.irreps() {
            if checked.irrep.is_none_or(|wanted| wanted == irrep) {
                // An irrep that was asked for gets its row even if it has no determinants.
                let none = || checked.irrep.map(|_| Projections::none(checked.electrons.into()));
                all.extend(traces.determinants(irrep)?.or_else(none).map(|p| (label, Arc::new(p))));
            }
        }
        table.push_multiplets(&all, &self.filter);
        table.set_totals([(Total::Csfs, all.iter().map(|(_, p)| p.total_levels()).sum())]);
        match (checked.irrep, &all[..]) {
            (Some(_), [(Some(label), _)]) if self.filter.total => {
                table.about.push(("irrep", label.clone()))
            }
            (Some(_), [(Some(label), _)]) => table.label_kept(&format!("irrep {label}")),
            _ => {}
        }
        let (vector, bytes) = longest_vector(&table);
        let mut table = table.filtered(&self.filter);
        table.push_total(vector, bytes);
        Ok(table)
    }
}

/// The memory of a CI vector, which holds a double for each determinant of one row.
fn longest_vector(table: &Table) -> (Column, BigUint) {
    let determinants = table.extremes(table.layout().len() - 1).filter_map(|cell| match cell {
        Cell::Count(determinants) => Some(determinants),
        _ => None,
    });
    let heading = if table.len() > 1 { "largest CI vector" } else { "CI vector" };
    let column = Column::new("vector_bytes", Role::Value, Content::Bytes).headed(heading);
    (column, determinants.max().unwrap_or_default() * 8u8)
}
