//! Fermions and bosons.

/// How identical particles share their states. It does not follow from j: the quantum Hall sphere
/// has fermions of whole j, and bosons of half-integer j.
///
/// ```
/// use jcount::{Statistics, System};
/// let six_d_bosons = System::shell(2.into(), 6, Statistics::Bosons)?;
/// assert_eq!(six_d_bosons.levels().count()?.get(4), Some(3u8.into()));
/// // The same five states cannot hold six fermions.
/// assert!(System::shell(2.into(), 6, Statistics::Fermions).is_err());
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Statistics {
    /// At most one in each state.
    #[default]
    Fermions,
    /// Any number in each state.
    Bosons,
}

impl Statistics {
    pub(crate) fn of(bosons: bool) -> Statistics {
        if bosons { Statistics::Bosons } else { Statistics::Fermions }
    }
}
