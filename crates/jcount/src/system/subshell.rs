//! The parts of a system: subshells, groups of them that share particles, and cores.

use std::fmt;

use crate::filling::{Orbit, SumBounds};
use crate::text::{ATOMIC_LETTERS, l_letter};
use crate::work::{invalid, limits, too_large};
use crate::{HalfInt, Parity, Result, Statistics};

/// A j shell (no l), an nlj subshell, or a whole nl subshell (no j).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Subshell {
    pub n: Option<u64>,
    pub l: Option<u64>,
    pub twice_j: Option<u64>,
}

impl Subshell {
    pub fn whole(n: u64, l: u64) -> Subshell {
        Subshell { n: Some(n), l: Some(l), twice_j: None }
    }

    /// Whether it is all of an nl subshell. An s subshell is that even where its one j is written.
    pub fn is_nl(self) -> bool {
        self.l.is_some_and(|l| self.twice_j.is_none_or(|twice| (l, twice) == (0, 1)))
    }

    /// Twice each j that it holds.
    pub fn multiplets(self) -> impl Iterator<Item = u64> {
        let twice_l = 2 * self.l.unwrap_or(0);
        self.twice_j
            .map_or([twice_l.checked_sub(1), Some(twice_l + 1)], |twice| [None, Some(twice)])
            .into_iter()
            .flatten()
    }

    /// The subshell of each j.
    pub fn split(self) -> impl Iterator<Item = Subshell> {
        self.multiplets().map(move |twice| Subshell { twice_j: Some(twice), ..self })
    }

    /// Whether all of `part` lies in this one.
    pub fn contains(self, part: Subshell) -> bool {
        (self.n, self.l) == (part.n, part.l)
            && part.multiplets().all(|twice| self.multiplets().any(|held| held == twice))
    }

    pub fn capacity(self) -> u64 {
        self.multiplets().map(|twice| twice + 1).sum()
    }

    pub fn parity(self) -> Parity {
        Parity::of(self.l.unwrap_or(0))
    }

    pub fn orbit(self) -> Orbit {
        Orbit::new(self.multiplets().collect(), self.parity(), 0)
    }
}

impl fmt::Display for Subshell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.n.map_or(Ok(()), |n| write!(f, "{n}"))?;
        // A boson has j = l, so its letter is enough.
        let twice_j = self.twice_j.filter(|twice| self.l.is_none() || twice % 2 == 1);
        match self.l {
            // Beside a j, the letter k would be l = 8 to a nuclear physicist.
            Some(7) if twice_j.is_some() => f.write_str("j")?,
            Some(l) => f.write_str(&l_letter(l, ATOMIC_LETTERS))?,
            None => {}
        }
        twice_j.map_or(Ok(()), |twice| write!(f, "{}", HalfInt(twice.into())))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Species {
    Proton,
    Neutron,
}

impl Species {
    pub fn letter(self) -> &'static str {
        ["π", "ν"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    AtLeast,
    AtMost,
    Above,
    Below,
    Equal,
}

impl Relation {
    /// A longer symbol comes before the one that begins it.
    pub const ALL: [Relation; 5] =
        [Relation::AtLeast, Relation::AtMost, Relation::Above, Relation::Below, Relation::Equal];

    pub fn symbol(self) -> &'static str {
        [">=", "<=", ">", "<", "="][self as usize]
    }
}

/// A bound on the occupation of one subshell of a supershell, such as `3p>5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Condition {
    pub subshell: Subshell,
    pub relation: Relation,
    pub bound: u32,
}

impl Condition {
    /// The fewest and the most particles that it allows.
    pub fn range(self) -> (i64, i64) {
        let bound = i64::from(self.bound);
        match self.relation {
            Relation::AtLeast => (bound, i64::MAX),
            Relation::Above => (bound + 1, i64::MAX),
            Relation::AtMost => (0, bound),
            Relation::Below => (0, bound - 1),
            Relation::Equal => (bound, bound),
        }
    }
}

/// Particles in one subshell, or shared in every way among several.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SubshellGroup {
    pub species: Option<Species>,
    pub statistics: Statistics,
    pub members: Vec<Subshell>,
    pub particles: u64,
    pub conditions: Vec<Condition>,
}

impl SubshellGroup {
    /// Fermions of no species in one subshell.
    pub fn single(subshell: Subshell, particles: u64) -> SubshellGroup {
        SubshellGroup {
            species: None,
            statistics: Statistics::Fermions,
            members: vec![subshell],
            particles,
            conditions: Vec::new(),
        }
    }

    pub fn has_bosons(&self) -> bool {
        self.statistics == Statistics::Bosons
    }

    pub fn capacity(&self) -> u64 {
        self.members.iter().map(|member| member.capacity()).sum()
    }

    /// Its conditions, as bounds on sums over `orbits`. An orbit that is `None` is not in this group.
    pub fn limits(&self, orbits: &[Option<Subshell>]) -> Vec<SumBounds> {
        let limits = self.conditions.iter().map(|condition| {
            let inside = orbits
                .iter()
                .map(|orbit| orbit.is_some_and(|orbit| condition.subshell.contains(orbit)).into());
            let (lo, hi) = condition.range();
            SumBounds::weighted(inside, lo, hi)
        });
        limits.collect()
    }

    /// Whether it is every subshell of one n.
    pub fn is_whole_shell(&self) -> bool {
        let n = self.members.len() as u64;
        self.members.iter().copied().eq((0..n).map(|l| Subshell::whole(n, l)))
    }

    /// Whether it is neither empty nor full. Bosons never fill a shell.
    pub fn is_open(&self) -> bool {
        self.particles > 0 && (self.has_bosons() || self.particles < self.capacity())
    }

    /// Refuses more particles than it can hold.
    pub fn check_occupation(&self) -> Result<()> {
        let (n, capacity) = (self.particles, self.capacity());
        if n > capacity && !self.has_bosons() {
            let (particles, place) = match self.members[..] {
                [j @ Subshell { l: None, .. }] => {
                    ("identical fermions", format!("a j = {j} shell"))
                }
                [nlj @ Subshell { twice_j: Some(_), .. }] => {
                    ("identical fermions", nlj.to_string())
                }
                [nl] => ("electrons", nl.to_string()),
                [Subshell { l: None, .. }, ..] => ("identical fermions", self.to_string()),
                _ => ("electrons", self.to_string()),
            };
            return Err(invalid!(
                "cannot put {n} {particles} in {place}: it holds at most {capacity}"
            ));
        }
        if n > limits::PARTICLES {
            return Err(too_large!(
                "{n} particles are too many: the limit is {}",
                limits::PARTICLES
            ));
        }
        Ok(())
    }
}

/// The word that follows one of the groups of a mixture, where it ends a run of bosons or of
/// fermions. It is empty after any other group, and if all the groups have the same statistics.
pub fn word_in_mixture(groups: &[SubshellGroup], index: usize) -> &'static str {
    let differs = |other: &SubshellGroup| other.statistics != groups[index].statistics;
    match groups.get(index + 1).map_or_else(|| groups.iter().any(differs), differs) {
        true if groups[index].has_bosons() => " bosons",
        true => " fermions",
        false => "",
    }
}

impl fmt::Display for SubshellGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.species.map_or("", Species::letter))?;
        let (particles, count) = (self.particles, self.members.len());
        match self.members[..] {
            // πu would read as a molecular orbital.
            [Subshell { n: None, l: Some(15), twice_j: None }]
                if self.species == Some(Species::Proton) =>
            {
                write!(f, "[15]{particles}")?
            }
            [whole @ Subshell { twice_j: None, .. }] => write!(f, "{whole}{particles}")?,
            _ if self.is_whole_shell() => write!(f, "{count}*{particles}")?,
            _ => {
                let members: Vec<_> = self.members.iter().map(Subshell::to_string).collect();
                write!(f, "({})^{particles}", members.join(" "))?;
            }
        }
        self.conditions
            .iter()
            .try_for_each(|c| write!(f, ";{}{}{}", c.subshell, c.relation.symbol(), c.bound))
    }
}

/// Subshells in the order in which the cores fill them.
const FILLED: [(u64, u64); 15] = [
    (1, 0),
    (2, 0),
    (2, 1),
    (3, 0),
    (3, 1),
    (3, 2),
    (4, 0),
    (4, 1),
    (4, 2),
    (5, 0),
    (5, 1),
    (4, 3),
    (5, 2),
    (6, 0),
    (6, 1),
];

/// Closed subshells, named after an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Core {
    name: &'static str,
    filled: usize,
}

impl Core {
    /// The noble gases in order, then the two further cores of NIST's tables.
    pub const ALL: [Core; 8] = [
        Core { name: "He", filled: 1 },
        Core { name: "Ne", filled: 3 },
        Core { name: "Ar", filled: 5 },
        Core { name: "Kr", filled: 8 },
        Core { name: "Xe", filled: 11 },
        Core { name: "Rn", filled: 15 },
        Core { name: "Cd", filled: 10 },
        Core { name: "Hg", filled: 14 },
    ];

    /// In the order of their numbers in GRASP.
    pub const NOBLE: [Core; 6] = *Core::ALL.first_chunk().expect("the noble gases come first");
    pub const LARGEST: Core = Core::NOBLE[5];

    pub fn name(self) -> &'static str {
        self.name
    }

    pub fn holds(self, subshell: Subshell) -> bool {
        self.subshells().any(|held| held == subshell)
    }

    pub fn subshells(self) -> impl Iterator<Item = Subshell> {
        FILLED[..self.filled].iter().map(|&(n, l)| Subshell::whole(n, l))
    }
}

impl fmt::Display for Core {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
