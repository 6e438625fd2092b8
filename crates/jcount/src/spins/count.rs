//! Plans a question, counts it, and makes its table.

use super::cluster::{self, Sites};
use super::plan::SpinsPlan;
use super::question::Spins;
use crate::table::{Draft, Head, Quantum, Weight};
use crate::{Cell, Column, Content, HalfInt, Result, Role, Table, Total};

impl Spins {
    /// Counts.
    ///
    /// ```
    /// let table = "8x2 4x3/2".parse::<jcount::Spins>()?.count()?;
    /// assert_eq!(table.total_of(jcount::Total::States), Some(&100_000_000u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let mut draft = self.draft()?;
        draft.push_multiplets(SpinsPlan::new(self)?.run()?);
        Ok(draft.finish())
    }

    /// The table, with its head and no rows.
    fn draft(&self) -> Result<Draft> {
        let each = |write: fn(&Sites) -> String, between| {
            self.cluster.iter().map(write).collect::<Vec<_>>().join(between)
        };
        let system = each(Sites::to_string, " ") + if self.ring { " --ring" } else { "" };
        let k = Column::new("k", Role::Label, Content::Whole).only(self.k.map(Cell::whole));
        let label = self.ring.then_some(k);
        let title = each(|sites| sites.to_string().replace('x', " × "), " + ");
        let mut head = Head::of_multiplets(system, Vec::from_iter(label), "multiplets", "states")
            .titled(title + if self.ring { " on a ring" } else { "" })
            .summing(&[(Total::Levels, Weight::One), (Total::States, Weight::States)]);
        // Someone who asks for one S wants the size of that block, and could mistake a total of
        // the states of every M for it. So there are then no totals.
        head.shows_totals = self.filter.span(Quantum::S).is_none();
        head.remarks.describe(Total::States.column().headed("total states of all *M*"));
        let sites =
            each(|sites| format!("{} of s = {}", sites.count, HalfInt(sites.twice_s.into())), ", ");
        head.remarks.text("spins", sites);
        self.note.iter().for_each(|note| head.remarks.note(note.clone()));
        let mut draft = Draft::new(head, &self.filter, &self.control)?;
        match self.k {
            Some(k) if self.filter.total => draft.remarks.field("k", Cell::whole(k)),
            Some(k) => draft.remarks.kept(&format!("k = {k}")),
            None => {}
        }
        let twice_largest_spin = cluster::top(&self.cluster);
        self.filter.require_kind(Quantum::S, twice_largest_spin.is_multiple_of(2))?;
        Ok(draft)
    }
}
