//! The public builder of a cluster of spins. It only gathers what is asked.

use std::str::FromStr;

use super::cluster::Sites;
use super::notation;
use crate::{Control, Error, Filter, Message, Result};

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
    pub(super) cluster: Vec<Sites>,
    /// Another common reading of the text, if it has one.
    pub(super) note: Option<Message>,
    pub(super) ring: bool,
    pub(super) k: Option<u64>,
    pub(super) filter: Filter,
    pub(super) control: Control,
}

impl FromStr for Spins {
    type Err = Error;

    fn from_str(text: &str) -> Result<Spins> {
        let (cluster, note) = notation::read(text)?;
        let (filter, control) = (Filter::new(), Control::new());
        Ok(Spins { cluster, note, ring: false, k: None, filter, control })
    }
}

impl Spins {
    /// Splits N equal spins on a ring by their momentum 2πk/N, for k from 0 to N - 1.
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
    pub fn filter(self, filter: Filter) -> Spins {
        Spins { filter: self.filter.and(filter), ..self }
    }

    /// Sets the threads, and who hears of the progress.
    pub fn control(self, control: Control) -> Spins {
        Spins { control, ..self }
    }
}
