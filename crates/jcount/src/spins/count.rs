//! Plans a question, counts it, and makes its table.

use std::sync::Arc;

use super::cluster::{self, Sites};
use super::plan::{ByMomentum, SpinsPlan};
use super::question::Spins;
use crate::polynomial::Projections;
use crate::table::{Quantum, Title, Weight};
use crate::{BigUint, Caption, Cell, Column, Content, HalfInt, Result, Role, Table, Total};

impl Spins {
    /// Counts.
    ///
    /// ```
    /// let table = "8x2 4x3/2".parse::<jcount::Spins>()?.count()?;
    /// assert_eq!(table.total_of(jcount::Total::States), Some(&100_000_000u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let mut table = self.empty_table()?;
        let all = SpinsPlan::new(self)?.run()?;
        table.push_multiplets(&all, &self.filter);
        // Someone who asks for one S wants the size of that block, and could mistake a total of
        // the states of every M for it. So there are then no totals.
        if self.filter.span(Quantum::S).is_none() {
            table.set_totals(totals(&all));
        }
        Ok(table.filtered(&self.filter))
    }

    /// The table, with its head and no rows.
    fn empty_table(&self) -> Result<Table> {
        let each = |write: fn(&Sites) -> String, between| {
            self.cluster.iter().map(write).collect::<Vec<_>>().join(between)
        };
        let system = each(Sites::to_string, " ") + if self.ring { " --ring" } else { "" };
        let label = self.ring.then(|| Column::new("k", Role::Label, Content::Whole));
        let mut table = Table::of_multiplets(system, Vec::from_iter(label), "multiplets", "states");
        let title = each(|sites| sites.to_string().replace('x', " × "), " + ");
        table.title = Title::Given(Caption::new(title + if self.ring { " on a ring" } else { "" }));
        table.sums = &[(Total::Levels, Weight::One), (Total::States, Weight::States)];
        table.describe(Total::States.column().headed("total states of all *M*"));
        let sites =
            each(|sites| format!("{} of s = {}", sites.count, HalfInt(sites.twice_s.into())), ", ");
        table.about.push(("spins", Cell::Text(sites)));
        self.note.iter().for_each(|note| table.note(note.clone()));
        self.filter.fit(&mut table, &self.control)?;
        match self.k {
            Some(k) if self.filter.total => table.about.push(("k", Cell::whole(k))),
            Some(k) => table.label_kept(&format!("k = {k}")),
            None => {}
        }
        let twice_largest_spin = cluster::top(&self.cluster);
        self.filter.require_kind(Quantum::S, twice_largest_spin.is_multiple_of(2))?;
        Ok(table)
    }
}

/// The multiplets and the states in all. A polynomial that momenta share is summed only once.
fn totals(all: &ByMomentum) -> [(Total, BigUint); 2] {
    let mut shared: Vec<_> = all.iter().map(|(_, p)| p).collect();
    shared.sort_unstable_by_key(|p| Arc::as_ptr(p));
    let sum = |total: fn(&Projections) -> BigUint| {
        shared.chunk_by(|a, b| Arc::ptr_eq(a, b)).map(|same| total(same[0]) * same.len()).sum()
    };
    [
        (Total::Levels, sum(Projections::total_levels)),
        (Total::States, sum(Projections::total_states)),
    ]
}
