//! Names of nuclides.

use std::{fmt, str::FromStr};

use crate::error::invalid;
use crate::text::{atomic_number, element, plain, quoted, superscript};
use crate::{Error, Result};

/// A nucleus, by its protons and neutrons. It parses from `56Ni`, `Ni56`, `ni-56` or `⁵⁶Ni`.
///
/// ```
/// assert_eq!("ni-56".parse::<jcount::Nuclide>()?.to_string(), "56Ni");
/// assert!("2Ni".parse::<jcount::Nuclide>().is_err());
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Nuclide {
    /// Z and N.
    pub(super) nucleons: [u64; 2],
}

impl FromStr for Nuclide {
    type Err = Error;

    fn from_str(text: &str) -> Result<Nuclide> {
        let clean: String = plain(text).chars().map(|c| superscript(c).unwrap_or(c)).collect();
        let clean = clean.replace(['$', '^', '{', '}'], " ");
        let edge = |c: char| c == ' ' || c == '-';
        let symbol = clean.trim().trim_matches(|c: char| c.is_ascii_digit()).trim_matches(edge);
        let mass = clean
            .trim()
            .trim_matches(|c: char| c.is_ascii_alphabetic())
            .trim_matches(edge)
            .parse::<u32>();
        let (Some(protons), Ok(mass)) = (atomic_number(symbol), mass) else {
            return Err(invalid!(
                "{} is not a nucleus: write its mass number and element, like 56Ni",
                quoted(text)
            ));
        };
        let neutrons = u64::from(mass).checked_sub(protons);
        let neutrons = neutrons.ok_or_else(|| {
            invalid!(
                "{} is not a nucleus: it has {protons} protons, which is more than its mass number",
                quoted(text)
            )
        })?;
        Ok(Nuclide { nucleons: [protons, neutrons] })
    }
}

impl fmt::Display for Nuclide {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [protons, neutrons] = self.nucleons;
        match element(protons) {
            Some(element) => write!(f, "{}{element}", protons + neutrons),
            None => write!(f, "Z={protons},N={neutrons}"),
        }
    }
}
