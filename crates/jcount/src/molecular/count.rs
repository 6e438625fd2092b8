//! Checks a question, plans it, counts it, and makes its table.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::checked::CheckedCi;
use super::heading;
use super::linear::term_name;
use super::naming::Naming;
use super::plan::CiPlan;
use super::question::Ci;
use super::subspace::Symmetry;
use crate::polynomial::Projections;
use crate::table::Quantum;
use crate::work::Remedy;
use crate::{BigUint, Cell, Column, Content, HalfInt, Result, Role, Span, Table, Total};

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
        plan.cost().ensure_fits(heading::short_name(&checked), &fewer)?;
        let meter = self.control.meter(plan.cost());
        let all = in_order(&checked, plan.run(&meter)?);

        let filter = &checked.filter;
        table.set_totals([(Total::Csfs, all.iter().map(|(_, p)| p.total_levels()).sum())]);
        push_rows(&mut table, &checked, all);
        match checked.irrep.and_then(|irrep| checked.naming.label(irrep)) {
            Some(label) if filter.total => table.about.push(("irrep", label)),
            Some(label) => table.label_kept(&format!("irrep {label}")),
            None => {}
        }
        let (vector, bytes) = longest_vector(&table);
        let mut table = table.filtered(filter);
        table.push_total(vector, bytes);
        Ok(table)
    }
}

/// The symmetries that get rows, in the order of the rows.
fn in_order(
    checked: &CheckedCi,
    found: BTreeMap<Symmetry, Projections>,
) -> Vec<(Symmetry, Projections)> {
    // The frozen orbitals add nothing to the irrep or to S, but they may add to Lz.
    let frozen = checked.frozen.orbitals.iter().map(|(own, &count)| 2 * own.lz * count as i64);
    let frozen_lz: i64 = frozen.sum();
    let mut all: Vec<_> =
        found.into_iter().map(|(own, p)| (Symmetry { lz: own.lz + frozen_lz, ..own }, p)).collect();
    if !matches!(checked.naming, Naming::Terms(_)) {
        let irreps = checked.naming.irreps();
        all.sort_by_key(|(own, _)| irreps.iter().position(|&irrep| irrep == own.irrep));
    }
    if let Some(wanted) = checked.irrep {
        let any_lz = checked.has_lz_column();
        all.retain(|(own, _)| *own == wanted || (any_lz && own.irrep == wanted.irrep));
        // An irrep that was asked for gets its row even if it has no determinants.
        if all.is_empty() {
            all.push((wanted, Projections::none(checked.electrons.into())));
        }
    }
    all
}

fn push_rows(table: &mut Table, checked: &CheckedCi, all: Vec<(Symmetry, Projections)>) {
    let labels = |symmetry: Symmetry| {
        let lz = checked.has_lz_column().then(|| Cell::Label(HalfInt::from_twice(2 * symmetry.lz)));
        checked.naming.label(symmetry).into_iter().chain(lz).collect::<Vec<_>>()
    };
    let Naming::Terms(group) = checked.naming else {
        let all: Vec<_> = all.into_iter().map(|(own, p)| (labels(own), Arc::new(p))).collect();
        return table.push_multiplets(&all, &checked.filter);
    };
    // There are many terms, so one gets rows past its highest spin only if it was asked for.
    let asked = checked.filter.span(Quantum::S).filter(|_| checked.irrep.is_some());
    for (term, p) in all {
        let span = asked.map_or(Span { lo: p.min(), hi: p.max() }, |span| {
            span.clipped(p.max(), &mut table.notes)
        });
        for spin in (span.lo.0..=span.hi.0).step_by(2).map(HalfInt) {
            let symbol = Cell::Text(format!("{}{}", spin.0 + 1, term_name(term, group)));
            let counts = [p.levels(spin), p.states(spin)].map(Cell::Count);
            table.push_row([&labels(term)[..], &[Cell::Label(spin), symbol], &counts].concat());
        }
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
