//! Checks a question, and refuses it if its cost would be past the limits.

use std::ops::Range;
use std::sync::Arc;

use num_integer::Integer;

use super::cluster;
use super::question::Spins;
use super::ring::Ring;
use crate::polynomial::Projections;
use crate::table::Quantum;
use crate::work::setting::{K, RING};
use crate::work::{Asked, Cost, Remedy, invalid, limits, too_large};
use crate::{Cell, Result, Suggestion};

/// The states of each momentum with its label, or those of the whole cluster with none.
pub type ByMomentum = Vec<(Vec<Cell>, Arc<Projections>)>;

pub struct SpinsPlan<'a> {
    spins: &'a Spins,
    ring: Option<Ring>,
    /// The k that get rows. Without a ring there is one set of rows.
    momenta: Range<u64>,
    cost: Cost,
}

impl<'a> SpinsPlan<'a> {
    pub fn new(spins: &'a Spins) -> Result<SpinsPlan<'a>> {
        let (ring, all) = (ring(spins)?, &spins.cluster);
        let momenta = match (&ring, spins.k) {
            (_, Some(k)) => k..k + 1,
            (Some(_), None) => 0..all[0].count,
            (None, None) => 0..1,
        };
        let labels = momenta.end - momenta.start;
        let what = all.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ");
        let what = if spins.ring { format!("a ring of {what}") } else { what };
        let mut remedies = vec![Remedy::Other("take fewer or smaller spins")];
        remedies.extend((labels > 1).then_some(Remedy::Give(K, "one momentum")));
        let counting = ring.as_ref().map_or_else(|| cluster::cost(all), Ring::cost);
        counting.ensure_fits(&what, &remedies)?;

        let (every_s, asked) = (cluster::top(all) / 2 + 1, spins.filter.span(Quantum::S));
        let each =
            asked.map_or(every_s, |span| span.len().min(every_s + limits::ZERO_ROWS as u128));
        let rows = each.saturating_mul(labels.into());
        if !spins.filter.total {
            spins.control.check_rows(rows, &what)?;
        }
        let cost = counting + Cost::rows(labels as f64, 0.0);
        cost.ensure_fits(&what, &remedies)?;
        Ok(SpinsPlan { spins, ring, momenta, cost })
    }

    pub fn run(self) -> Result<ByMomentum> {
        let Spins { cluster, k, control, .. } = self.spins;
        let meter = control.meter(self.cost);
        let Some(ring) = self.ring else {
            return Ok(vec![(Vec::new(), Arc::new(cluster::projections(cluster, &meter)?))]);
        };
        let classes = ring.run(&meter)?;
        // A momentum that was asked for gets its row even if it has no states.
        let none = k.map(|_| Arc::new(Projections::none(cluster::top(cluster))));
        let states = |k: u64| {
            let own = classes.get(&k.gcd(&cluster[0].count)).or(none.as_ref())?;
            Some((vec![Cell::whole(k)], own.clone()))
        };
        Ok(self.momenta.filter_map(states).collect())
    }
}

/// The ring, if one is asked for and the spins can form it.
fn ring(spins: &Spins) -> Result<Option<Ring>> {
    let (first, limit) = (spins.cluster[0], limits::RING);
    let n = first.count;
    Asked::new("spins", [(K, spins.k.is_some()), (RING, spins.ring)]).check()?;
    match (spins.cluster.get(1), spins.k) {
        _ if !spins.ring => Ok(None),
        (Some(second), _) => Err(invalid!([
            "a ring needs equal spins, since a rotation must keep it the same, but {first} and \
             {second} differ: leave out ",
            RING
        ])),
        _ if n > limit => Err(too_large!("a ring of {n} spins is too large: the limit is {limit}")),
        (_, Some(k)) if k >= n => {
            let (last, same) = (n - 1, k % n);
            Err(invalid!("k runs from 0 to {last} on this ring: k = {k} is the same as {same}")
                .suggesting(Suggestion::amended().with(K.to(same))))
        }
        (None, k) => Ok(Some(Ring::new(first, k))),
    }
}
