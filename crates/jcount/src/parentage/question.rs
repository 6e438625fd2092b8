//! The questions `energies` and `cfp`, as the user puts them together.

use super::notation::{self, Interaction};
use super::symmetries::pair_spins;
use crate::work::limits;
use crate::{Control, Filter, Result, System};

/// A question about V_L, the projector on the pair spin L summed over all pairs of one j shell.
///
/// ```
/// let table = jcount::Energies::of(&"(7/2)^3".parse()?).count()?;
/// assert!(table.about()[0].1.to_string().starts_with("E(3/2) = 9/14 V2 + 33/14 V4"));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is computed until `count` or `matrix` is called"]
pub struct Energies {
    pub(super) system: System,
    pub(super) pairs: Option<Interaction>,
    pub(super) filter: Filter,
    pub(super) control: Control,
}

impl Energies {
    /// Of fermions or bosons in one shell, such as `(9/2)^4`.
    pub fn of(shell: &System) -> Energies {
        Energies {
            system: shell.clone(),
            pairs: None,
            filter: Filter::new(),
            control: Control::new(),
        }
    }

    /// Sums the V_L with these pair energies, like `0=-3.11,2=1/3`. Decimals are exact, and an energy
    /// that is not given is 0.
    ///
    /// ```
    /// let table = jcount::Energies::of(&"(7/2)^3".parse()?).pairs("2=1.4")?.count()?;
    /// assert_eq!(table.cell(0, 2).unwrap().to_string(), "9/10");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn pairs(self, energies: &str) -> Result<Energies> {
        let shell = self.system.shells().and_then(|shells| shells.first().copied());
        let spins = shell.filter(|shell| shell.twice_j <= 2 * limits::PARENTAGE).map(pair_spins);
        Ok(Energies { pairs: Some(notation::parse(energies, &spins.unwrap_or_default())?), ..self })
    }

    /// Keeps some J, or some L.
    ///
    /// ```
    /// let energies = jcount::Energies::of(&"(9/2)^4".parse()?).filter(jcount::Filter::new().j(0).l(0));
    /// assert_eq!(energies.count()?.cell(0, 3).unwrap().to_string(), "8/5");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn filter(self, filter: Filter) -> Energies {
        Energies { filter: self.filter.and(filter), ..self }
    }

    /// Sets the threads and the progress callback.
    pub fn control(self, control: Control) -> Energies {
        Energies { control, ..self }
    }
}

/// A question about the exact one-particle coefficients of fractional parentage of one j shell.
///
/// The parent is coupled first and the new particle last. The parents are sorted by seniority, then by
/// falling J, and symmetrised in turn; a level's first coefficient in that order is positive.
///
/// ```
/// let table = jcount::Cfp::of(&"(5/2)^3".parse()?).count()?;
/// assert_eq!(table.rows().next().unwrap()[7].to_string(), "5/7");
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is computed until `count` is called"]
pub struct Cfp {
    pub(super) system: System,
    pub(super) filter: Filter,
    pub(super) control: Control,
}

impl Cfp {
    /// Of fermions or bosons in one shell, such as `(9/2)^4`.
    pub fn of(shell: &System) -> Cfp {
        Cfp { system: shell.clone(), filter: Filter::new(), control: Control::new() }
    }

    /// Keeps the levels of some J.
    pub fn filter(self, filter: Filter) -> Cfp {
        Cfp { filter: self.filter.and(filter), ..self }
    }

    /// Sets the threads and the progress callback.
    pub fn control(self, control: Control) -> Cfp {
        Cfp { control, ..self }
    }
}
