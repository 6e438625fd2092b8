//! Names of nuclides.

use std::hash::{Hash, Hasher};
use std::{fmt, ops::RangeInclusive, str::FromStr};

use crate::text::{atomic_number, element, plain, quoted, superscript};
use crate::work::invalid;
use crate::{Error, Result};

/// A nucleus, by its protons and neutrons. It parses from `56Ni`, `Ni56`, `ni-56` or `⁵⁶Ni`.
/// `8n` is eight neutrons; where nitrogen has that mass, as in `14n`, it is nitrogen.
///
/// ```
/// assert_eq!("ni-56".parse::<jcount::Nuclide>()?.to_string(), "56Ni");
/// assert!("2Ni".parse::<jcount::Nuclide>().is_err());
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Eq)]
pub struct Nuclide {
    /// Z and N.
    pub(crate) nucleons: [u64; 2],
    /// Whether it was written with the n that is both nitrogen and the neutron.
    pub(crate) small_n: bool,
}

/// The masses of nitrogen that have been observed.
const NITROGEN: RangeInclusive<u32> = 9..=25;

impl Nuclide {
    pub(crate) fn new(nucleons: [u64; 2]) -> Nuclide {
        Nuclide { nucleons, small_n: false }
    }

    pub(crate) fn mass(self) -> u64 {
        self.nucleons[0] + self.nucleons[1]
    }

    pub(crate) fn markup(self) -> String {
        let [protons, neutrons] = self.nucleons;
        match element(protons) {
            Some(element) => format!("^{{{}}}{element}", protons + neutrons),
            None => format!("*Z* = {protons}, *N* = {neutrons}"),
        }
    }
}

impl PartialEq for Nuclide {
    fn eq(&self, other: &Nuclide) -> bool {
        self.nucleons == other.nucleons
    }
}

impl Hash for Nuclide {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.nucleons.hash(state);
    }
}

impl FromStr for Nuclide {
    type Err = Error;

    fn from_str(text: &str) -> Result<Nuclide> {
        let clean: String = plain(text).chars().map(|c| superscript(c).unwrap_or(c)).collect();
        let clean = clean.replace(['$', '^', '{', '}'], " ");
        if let Some(neutrons) =
            clean.trim().strip_prefix("Z=0,N=").and_then(|count| count.parse::<u32>().ok())
        {
            return Ok(Nuclide::new([0, neutrons.into()]));
        }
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
        let small_n = symbol == "n";
        let protons = if small_n && !NITROGEN.contains(&mass) { 0 } else { protons };
        let neutrons = u64::from(mass).checked_sub(protons);
        let neutrons = neutrons.ok_or_else(|| {
            invalid!(
                "{} is not a nucleus: it has {protons} protons, which is more than its mass number",
                quoted(text)
            )
        })?;
        Ok(Nuclide { nucleons: [protons, neutrons], small_n })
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
