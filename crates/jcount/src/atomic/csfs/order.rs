//! The order in which GRASP's generator couples the subshells of a CSF.
//!
//! It changes no count of an expansion, but it does change which CSFs `rcsfinteract` keeps.

use std::{fmt, str::FromStr};

use crate::system::Subshell;
use crate::text::choose;
use crate::{Error, Result};

/// The order in which GRASP's generator couples the subshells. In each, j = l - 1/2 comes before
/// j = l + 1/2.
///
/// ```
/// assert_eq!("reverse".parse::<jcount::OrbitalOrder>()?, jcount::OrbitalOrder::Reverse);
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OrbitalOrder {
    /// By rising n, and then rising l: 1s 2s 2p 3s. The generator's answer is `*`.
    #[default]
    Default,
    /// By falling n, and then falling l: 3s 2p 2s 1s. Its answer is `r`.
    Reverse,
    /// By rising l, and then rising n: 1s 2s 3s 2p. Its answer is `s`.
    Symmetry,
}

const NAMES: [(&str, OrbitalOrder); 3] = [
    ("default", OrbitalOrder::Default),
    ("reverse", OrbitalOrder::Reverse),
    ("symmetry", OrbitalOrder::Symmetry),
];

impl OrbitalOrder {
    /// A key that sorts subshells in this order.
    pub(super) fn key(self, subshell: Subshell) -> [i64; 3] {
        let [n, l, j] =
            [subshell.n, subshell.l, subshell.twice_j].map(|own| own.unwrap_or(0) as i64);
        match self {
            OrbitalOrder::Default => [n, l, j],
            OrbitalOrder::Reverse => [-n, -l, j],
            OrbitalOrder::Symmetry => [l, n, j],
        }
    }

    pub(super) fn sorted(self, subshells: impl IntoIterator<Item = Subshell>) -> Vec<Subshell> {
        let mut sorted = Vec::from_iter(subshells);
        sorted.sort_unstable_by_key(|&subshell| self.key(subshell));
        sorted.dedup();
        sorted
    }
}

impl FromStr for OrbitalOrder {
    type Err = Error;

    fn from_str(text: &str) -> Result<OrbitalOrder> {
        match text.trim() {
            "*" => Ok(OrbitalOrder::Default),
            "r" => Ok(OrbitalOrder::Reverse),
            "s" => Ok(OrbitalOrder::Symmetry),
            name => choose(name, "an order of orbitals", &NAMES),
        }
    }
}

impl fmt::Display for OrbitalOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[*self as usize].0)
    }
}
