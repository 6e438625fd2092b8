//! The price of several counts, and whether they run side by side or in turn.

use std::{iter::Sum, ops::Add};

use super::control::Meter;
use super::cost::Cost;
use super::error::Result;

/// Counts that need less working memory than this may run side by side.
const SMALL_BYTES: f64 = 20e6;

/// What some counts take together. Their times add, and so does the memory of their results. But
/// large ones run in turn, so only the largest working memory is needed.
#[derive(Clone, Copy, Default)]
pub struct Price {
    nanos: f64,
    /// The time of the longest count.
    longest: f64,
    working_bytes: f64,
    kept_bytes: f64,
    pub rows: u128,
}

impl Price {
    /// A count whose memory is free again when it is done, but for `kept_bytes` of results.
    pub fn of(work: Cost, kept_bytes: f64) -> Price {
        let Cost { nanos, bytes } = work;
        Price { nanos, longest: nanos, working_bytes: bytes, kept_bytes, rows: 0 }
    }

    /// Many small pieces of work, whose memory is all held to the end.
    pub fn held(cost: Cost) -> Price {
        Price { nanos: cost.nanos, kept_bytes: cost.bytes, ..Price::default() }
    }

    /// So many counts like these.
    pub fn times(self, factor: f64) -> Price {
        Price { nanos: self.nanos * factor, kept_bytes: self.kept_bytes * factor, ..self }
    }

    pub fn with_rows(self, rows: u128) -> Price {
        Price { rows, ..self }
    }

    pub fn cost(self) -> Cost {
        Cost { nanos: self.nanos, bytes: self.working_bytes + self.kept_bytes }
    }

    /// Runs so many counts, which have this price and are known by their places. If one needs much memory, or most of the time, they
    /// run in turn, and each has all the threads to itself.
    pub fn run<Found: Send>(
        self,
        meter: &Meter,
        counts: usize,
        count: &(dyn Fn(usize) -> Result<Found> + Sync),
    ) -> Result<Vec<Found>> {
        match self.working_bytes < SMALL_BYTES && self.longest < 0.75 * self.nanos {
            true => meter.map(0..counts, count),
            false => (0..counts).map(count).collect(),
        }
    }
}

impl Add for Price {
    type Output = Price;

    fn add(self, other: Price) -> Price {
        Price {
            nanos: self.nanos + other.nanos,
            longest: self.longest.max(other.longest),
            working_bytes: self.working_bytes.max(other.working_bytes),
            kept_bytes: self.kept_bytes + other.kept_bytes,
            rows: self.rows.saturating_add(other.rows),
        }
    }
}

impl Sum for Price {
    fn sum<I: Iterator<Item = Price>>(prices: I) -> Price {
        prices.fold(Price::default(), Add::add)
    }
}
