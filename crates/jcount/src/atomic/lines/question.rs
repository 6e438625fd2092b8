//! The builder of the question `lines`, and its multipoles.

use std::fmt;

use crate::text::{plain, quoted};
use crate::work::invalid;
use crate::work::setting::MULTIPOLE;
use crate::{Control, Filter, Parity, Result, Suggestion, System};

#[derive(Clone, Copy, Debug)]
pub enum Multipole {
    Electric(u32),
    Magnetic(u32),
}

impl Multipole {
    fn parse(name: &str) -> Result<Multipole> {
        let text = plain(name).trim().to_ascii_uppercase();
        let (letter, rank) = text.split_at_checked(1).unwrap_or_default();
        match (letter, rank.parse()) {
            ("E", Ok(rank)) => return Ok(Multipole::Electric(rank)),
            ("M", Ok(rank @ 1..)) => return Ok(Multipole::Magnetic(rank)),
            _ => {}
        }
        // A rank alone, such as `2` or `quadrupole`, leaves open which kind is meant.
        let words = (1..).zip(["DIPOLE", "QUADRUPOLE", "OCTUPOLE"]);
        let rank = words.filter(|(_, word)| text.ends_with(word)).map(|(rank, _)| rank).next();
        let rank = rank.or(text.parse().ok()).filter(|&rank| rank > 0);
        match (text.split([' ', '-', '_']).next(), rank) {
            (Some("ELECTRIC"), Some(rank)) => Ok(Multipole::Electric(rank)),
            (Some("MAGNETIC"), Some(rank)) => Ok(Multipole::Magnetic(rank)),
            _ => {
                let name = quoted(name);
                let error =
                    invalid!("{name} is not a multipole: write E0, E1, M1, E2, M2 and so on");
                let both = rank.map(|rank| [Multipole::Electric(rank), Multipole::Magnetic(rank)]);
                Err(both
                    .into_iter()
                    .flatten()
                    .fold(error, |error, own| error.suggesting(own.suggested())))
            }
        }
    }

    pub fn rank(self) -> u32 {
        let (Multipole::Electric(rank) | Multipole::Magnetic(rank)) = self;
        rank
    }

    /// The parity that the photon carries.
    pub fn parity(self) -> Parity {
        Parity::of(u64::from(self.rank()) + u64::from(matches!(self, Multipole::Magnetic(_))))
    }

    /// The same question with this multipole.
    pub fn suggested(self) -> Suggestion {
        Suggestion::amended().with(MULTIPOLE.to(self))
    }
}

impl fmt::Display for Multipole {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Multipole::Electric(rank) => write!(f, "E{rank}"),
            Multipole::Magnetic(rank) => write!(f, "M{rank}"),
        }
    }
}

/// A question about the pairs of levels, one from each configuration, that J and parity let a multipole join.
///
/// A pair of levels that both lie in both configurations is one line, and no level pairs with itself.
///
/// ```
/// let lines = jcount::Lines::between(&"3d4".parse()?, &"3d3 4p".parse()?).count()?;
/// assert_eq!(lines.total("lines"), Some(&1718u32.into()));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is counted until `count` is called"]
pub struct Lines {
    pub(super) ends: [System; 2],
    pub(super) multipole: Option<Multipole>,
    pub(super) filter: Filter,
    pub(super) control: Control,
}

impl Lines {
    /// The E1 lines between two configurations of equally many electrons.
    pub fn between(first: &System, second: &System) -> Lines {
        Lines {
            ends: [first.clone(), second.clone()],
            multipole: None,
            filter: Filter::new(),
            control: Control::new(),
        }
    }

    /// Takes another multipole, such as `M1` or `E2`.
    ///
    /// ```
    /// let p2 = "2p2".parse()?;
    /// let lines = jcount::Lines::between(&p2, &p2).multipole("M1")?.count()?;
    /// assert_eq!(lines.total("lines"), Some(&5u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn multipole(self, name: &str) -> Result<Lines> {
        Ok(Lines { multipole: Some(Multipole::parse(name)?), ..self })
    }

    /// Keeps some of the rows, or gives only their totals.
    pub fn filter(self, filter: Filter) -> Lines {
        Lines { filter: self.filter.and(filter), ..self }
    }

    /// Sets the threads and the progress callback.
    pub fn control(self, control: Control) -> Lines {
        Lines { control, ..self }
    }
}
