//! The question `spins`.

use std::str::FromStr;
use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;

use super::cluster::{self, Sites};
use super::notation;
use super::ring::Ring;
use crate::polynomial::Projections;
use crate::table::{Quantum, Title, Weight};
use crate::work::{Cost, invalid, limits, too_large};
use crate::{
    Caption, Cell, Column, Content, Control, Error, Filter, HalfInt, Result, Role, Table, Total,
};

/// The multiplets of each total spin S of distinguishable spins. It parses from `30x5/2` or `8x2 4x3/2`.
///
/// The columns are `k` on a [ring](Spins::ring), then `S`, `count` and `states` (those of M = S).
///
/// ```
/// let table = "5x1/2".parse::<jcount::Spins>()?.count()?;
/// assert_eq!(table.get(jcount::HalfInt::from_twice(3)), Some(4u8.into()));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is counted until `count` is called"]
pub struct Spins {
    cluster: Vec<Sites>,
    note: Option<String>,
    ring: bool,
    k: Option<u64>,
    filter: Filter,
    control: Control,
}

impl FromStr for Spins {
    type Err = Error;

    fn from_str(text: &str) -> Result<Spins> {
        let ((cluster, note), (ring, k, filter, control)) =
            (notation::read(text)?, Default::default());
        Ok(Spins { cluster, note, ring, k, filter, control })
    }
}

const INSTEAD: &str = "Take fewer or smaller spins";

impl Spins {
    /// Splits N equal spins on a ring by their momentum 2πk/N, for k from 0 to N - 1.
    ///
    /// ```
    /// let table = "4x1/2".parse::<jcount::Spins>()?.ring().count()?;
    /// assert_eq!(table.columns(), ["k", "S", "count", "states"]);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn ring(self) -> Spins {
        Spins { ring: true, ..self }
    }

    /// Keeps one momentum of a ring.
    ///
    /// ```
    /// let table = "8x1/2".parse::<jcount::Spins>()?.ring().k(0).count()?;
    /// assert_eq!(table.m_scheme(None, 0), Some(10u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn k(self, k: u64) -> Spins {
        Spins { k: Some(k), ..self }
    }

    /// Keeps some S, or the totals.
    ///
    /// ```
    /// let singlets = "8x1/2".parse::<jcount::Spins>()?.filter(jcount::Filter::new().s(0).total());
    /// assert_eq!(singlets.count()?.total_of(jcount::Total::Levels), Some(&14u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn filter(self, filter: Filter) -> Spins {
        Spins { filter, ..self }
    }

    /// Sets the threads, and who hears of the progress.
    ///
    /// ```
    /// let spins = "8x1/2".parse::<jcount::Spins>()?.control(jcount::Control::new().threads(1));
    /// assert_eq!(spins.count()?.len(), 5);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn control(self, control: Control) -> Spins {
        Spins { control, ..self }
    }

    /// Counts.
    ///
    /// ```
    /// let table = "8x2 4x3/2".parse::<jcount::Spins>()?.count()?;
    /// assert_eq!(table.total_of(jcount::Total::States), Some(&100_000_000u32.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let mut table = self.table()?;
        let all = if self.ring { self.by_momentum(&table)? } else { self.whole(&table)? };
        table.push_multiplets(&all, &self.filter);
        // Beside one S, a total of every M would be taken for the size of its block.
        if self.filter.span(Quantum::S).is_none() {
            table.set_totals(totals(&all));
        }
        Ok(table.filtered(&self.filter))
    }

    fn table(&self) -> Result<Table> {
        let each = |write: fn(&Sites) -> String, between| {
            self.cluster.iter().map(write).collect::<Vec<_>>().join(between)
        };
        let system = each(Sites::to_string, " ") + if self.ring { " --ring" } else { "" };
        let label = self.ring.then(|| Column::new("k", Role::Label, Content::Whole));
        let mut table = Table::of_multiplets(system, label, "multiplets", "states");
        let title = each(|sites| sites.to_string().replace('x', " × "), " + ");
        table.title = Title::Given(Caption::new(title + if self.ring { " on a ring" } else { "" }));
        table.sums = &[(Total::Levels, Weight::One), (Total::States, Weight::States)];
        table.describe(Total::States.column().headed("total states of all *M*"));
        let sites =
            each(|sites| format!("{} of s = {}", sites.count, HalfInt(sites.twice_s.into())), ", ");
        table.about.push(("spins", Cell::Text(sites)));
        table.about.extend(self.k.filter(|_| self.filter.total).map(|k| ("k", Cell::whole(k))));
        table.notes.extend(self.note.clone());
        self.filter.fit(&mut table, &self.control)?;
        self.filter.require_kind(Quantum::S, cluster::top(&self.cluster).is_multiple_of(2))?;
        Ok(table)
    }

    /// Refuses too many rows, for so many `labels`, and gives the cost of summing those that are kept.
    fn price_rows(&self, table: &Table, labels: u64) -> Result<Cost> {
        let (all, asked) = (cluster::top(&self.cluster) / 2 + 1, self.filter.span(Quantum::S));
        let each = asked.map_or(all, |span| span.len().min(all + limits::ZERO_ROWS as u128));
        let (rows, words) =
            (each.saturating_mul(labels.into()), cluster::size(&self.cluster).words());
        if !self.filter.total || asked.is_some() {
            self.control.check_rows(rows, table.system())?;
        }
        let summed = Cost::time(
            asked
                .filter(|_| self.filter.total)
                .map_or(0.0, |_| rows as f64 * (150.0 + 4.0 * words)),
        );
        Ok(summed + Cost::rows(labels as f64, 0.0))
    }

    fn whole(&self, table: &Table) -> Result<Labelled> {
        if self.k.is_some() {
            return Err(invalid!("-k is the momentum of a ring, and needs --ring"));
        }
        let cost = cluster::cost(&self.cluster);
        cost.check(table.system(), INSTEAD)?;
        let cost = cost + self.price_rows(table, 1)?;
        cost.check(table.system(), INSTEAD)?;
        Ok(vec![(None, Arc::new(cluster::projections(&self.cluster, &self.control.meter(cost))?))])
    }

    fn by_momentum(&self, table: &Table) -> Result<Labelled> {
        let [sites @ Sites { count: n, .. }] = self.cluster[..] else {
            return Err(invalid!(
                "a ring needs equal spins, since a rotation must keep it the same, but {} and {} \
                 differ: leave out --ring",
                self.cluster[0],
                self.cluster[1]
            ));
        };
        if n > limits::RING {
            return Err(too_large!(
                "a ring of {n} spins is too large: the limit is {}",
                limits::RING
            ));
        }
        if let Some(k) = self.k.filter(|&k| k >= n) {
            return Err(invalid!(
                "k runs from 0 to {} on this ring: k = {k} is the same as {}",
                n - 1,
                k % n
            ));
        }
        let (ring, momenta) = (Ring::new(sites, self.k), self.k.map_or(0..n, |k| k..k + 1));
        let cost = ring.cost() + self.price_rows(table, momenta.end - momenta.start)?;
        cost.check(table.system(), "Take fewer or smaller spins, or one momentum with -k")?;
        let classes = ring.run(&self.control.meter(cost))?;
        let none = self
            .k
            .map(|_| Arc::new(Projections::none(cluster::top(&self.cluster).is_multiple_of(2))));
        let states = |k: u64| {
            Some((Some(Cell::whole(k)), classes.get(&k.gcd(&n)).or(none.as_ref())?.clone()))
        };
        Ok(momenta.filter_map(states).collect())
    }
}

/// The states of each momentum, or of the whole cluster.
type Labelled = Vec<(Option<Cell>, Arc<Projections>)>;

/// Momenta that share their counts are summed once.
fn totals(all: &Labelled) -> [(Total, BigUint); 2] {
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
