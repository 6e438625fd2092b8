//! Fermions and bosons.

/// How identical particles share their states. It does not follow from j: the quantum Hall sphere
/// has fermions of whole j, and bosons of half-integer j.
///
/// ```
/// use jcount::{Statistics, System};
/// assert!(System::shell(2.into(), 6, Statistics::Bosons).is_ok());
/// assert!(System::shell(2.into(), 6, Statistics::Fermions).is_err());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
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
