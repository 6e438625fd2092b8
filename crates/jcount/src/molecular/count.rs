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
use crate::table::{Block, Draft, Quantum};
use crate::work::Remedy;
use crate::{BigUint, Cell, Column, Content, HalfInt, Result, Role, Span, Table};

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
        let head = heading::head(&checked);
        let determinants = head.columns.len() - 1;
        let mut draft = Draft::new(head, &checked.filter, &self.control)?;
        let plan = CiPlan::new(&checked)?;
        let fewer = [Remedy::Other("take fewer electrons, orbitals or irreps")];
        plan.cost().ensure_fits(heading::short_name(&checked), &fewer)?;
        let meter = self.control.meter(plan.cost());
        push_rows(&mut draft, &checked, in_order(&checked, plan.run(&meter)?));
        match checked.irrep.and_then(|irrep| checked.naming.label(irrep)) {
            Some(label) if checked.filter.total => draft.remarks.field("irrep", label),
            Some(label) => draft.remarks.kept(&format!("irrep {label}")),
            None => {}
        }
        Ok(draft.finish_with(&|kept| vec![longest_vector(kept.blocks(), determinants)]))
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

fn push_rows(draft: &mut Draft, checked: &CheckedCi, all: Vec<(Symmetry, Projections)>) {
    let labels = |symmetry: Symmetry| {
        let lz = checked.has_lz_column().then(|| Cell::Label(HalfInt::from_twice(2 * symmetry.lz)));
        checked.naming.label(symmetry).into_iter().chain(lz).collect::<Vec<_>>()
    };
    let Naming::Terms(group) = checked.naming else {
        let all: Vec<_> = all.into_iter().map(|(own, p)| (labels(own), Arc::new(p))).collect();
        return draft.push_multiplets(all);
    };
    // There are many terms, so one gets rows past its highest spin only if it was asked for.
    let asked = checked.filter.span(Quantum::S).filter(|_| checked.irrep.is_some());
    for (term, p) in all {
        let span = asked
            .map_or(Span { lo: p.min(), hi: p.max() }, |span| draft.remarks.cut(span, p.max()));
        for spin in (span.lo.0..=span.hi.0).step_by(2).map(HalfInt) {
            let symbol = Cell::Text(format!("{}{}", spin.0 + 1, term_name(term, group)));
            let counts = [p.levels(spin), p.states(spin)].map(Cell::Count);
            draft.push_row([&labels(term)[..], &[Cell::Label(spin), symbol], &counts].concat());
        }
    }
}

/// The memory of a CI vector, which holds a double for each determinant of one row.
fn longest_vector(rows: &[Block], determinants: usize) -> (Column, BigUint) {
    let is_one_of_many = rows.iter().map(Block::len).sum::<usize>() > 1;
    let heading = if is_one_of_many { "largest CI vector" } else { "CI vector" };
    let column = Column::new("vector_bytes", Role::Value, Content::Bytes).headed(heading);
    (column, rows.iter().map(|block| block.largest(determinants)).max().unwrap_or_default() * 8u8)
}
