//! The orbits of a model space.

use std::fmt;

use rustc_hash::FxHashSet;

use crate::filling::Orbit;
use crate::nuclear::notation::Nuclide;
use crate::text::{NUCLEAR_LETTERS, l_letter};
use crate::work::setting::{CORE, NEUTRONS, PROTONS};
use crate::work::{invalid, limits, too_large};
use crate::{HalfInt, Parity, Result};

/// Species 0 is the protons and 1 the neutrons, and every array of two is in that order.
pub const SPECIES: [&str; 2] = ["protons", "neutrons"];

/// A single-particle orbit. n counts from 0, except that a `.sps` file's is kept as written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Nlj {
    pub n: u64,
    pub l: u64,
    pub twice_j: u64,
}

impl Nlj {
    /// From a file's numbers.
    pub fn new(n: i64, l: i64, twice_j: i64) -> Result<Nlj> {
        if (twice_j - 2 * l).abs() != 1 {
            return Err(invalid!(
                "expected an orbit whose j is l ± 1/2, but found l = {l}, j = {}",
                HalfInt::from_twice(twice_j)
            ));
        }
        Nlj::with_any_l(n, l, twice_j)
    }

    /// For a file whose l gives only the parity.
    pub fn with_any_l(n: i64, l: i64, twice_j: i64) -> Result<Nlj> {
        let found = || format!("n = {n}, l = {l}, j = {}", HalfInt::from_twice(twice_j));
        if n.min(l).min(twice_j) < 0 {
            return Err(invalid!(
                "expected an orbit whose n, l and j are 0 or more, but found {}",
                found()
            ));
        }
        if n.max(l).max(twice_j / 2) as u64 > limits::L {
            return Err(too_large!("{} is too large: the limit is {}", found(), limits::L));
        }
        Ok(Nlj { n: n as u64, l: l as u64, twice_j: twice_j as u64 })
    }

    pub fn quanta(self) -> i64 {
        (2 * self.n + self.l) as i64
    }

    /// The orbits of one oscillator shell, by rising j.
    pub fn of_shell(quanta: u64) -> impl Iterator<Item = Nlj> {
        (0..=quanta).map(move |step| {
            let l = step + (quanta + step) % 2;
            Nlj { n: (quanta - l) / 2, l, twice_j: 2 * step + 1 }
        })
    }
}

impl fmt::Display for Nlj {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letter = l_letter(self.l, NUCLEAR_LETTERS);
        write!(f, "{}{letter}{}", self.n, HalfInt(self.twice_j.into()))
    }
}

/// An orbit of one species in a model.
#[derive(Clone, Copy, Debug)]
pub struct SpaceOrbit {
    /// Its place in the file, from 1. In a single list for both, the neutrons' follow the protons'.
    pub number: usize,
    pub species: usize,
    pub nlj: Nlj,
    /// What a nucleon here adds to the W of BIGSTICK or MFDn. By default it is 2n + l.
    pub weight: i64,
}

/// Where a model's orbits come from, which says how far their n and their order can be trusted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    #[default]
    Oscillator,
    Named,
    Typed,
    Snt,
    Sps,
    Sp,
    Other,
}

/// The orbits that the valence nucleons may occupy, and the core below them.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub name: String,
    /// Z and N. A negative one says that the valence particles are holes below a closure.
    pub core: Option<[i64; 2]>,
    /// The protons' come first.
    pub orbits: Vec<SpaceOrbit>,
    pub has_weights: bool,
    pub origin: Origin,
    /// Whether the file has one list of orbits for both species.
    pub one_list: bool,
    /// Whether the file's own numbers for its orbits start from 0.
    pub from_zero: bool,
    /// Whether a typed orbit had no n, and was given n = 0.
    pub lacks_n: bool,
    /// Why the core that the file states was not taken.
    pub false_core: Option<String>,
}

/// The highest oscillator shell that so many nucleons of one species must reach.
fn last_shell(nucleons: u64) -> u64 {
    (0..).find(|shell| (shell + 1) * (shell + 2) * (shell + 3) / 3 >= nucleons).unwrap_or(0)
}

impl Model {
    /// A typed orbit whose whole oscillator shell the core has filled.
    pub fn inside_core(&self) -> Option<Nlj> {
        let core = self.core.filter(|_| self.origin == Origin::Typed && !self.lacks_n)?;
        let first_open = core.map(|nucleons| last_shell(nucleons.unsigned_abs() + 1) as i64);
        let mut orbits = self.orbits.iter();
        orbits.find(|orbit| orbit.nlj.quanta() < first_open[orbit.species]).map(|orbit| orbit.nlj)
    }

    pub fn new(name: &str, core: Option<[i64; 2]>, orbits: [Vec<Nlj>; 2]) -> Model {
        let all = orbits
            .into_iter()
            .enumerate()
            .flat_map(|(species, list)| list.into_iter().map(move |nlj| (species, nlj)));
        let orbits = all.zip(1..).map(|((species, nlj), number)| SpaceOrbit {
            number,
            species,
            nlj,
            weight: nlj.quanta(),
        });
        Model { name: name.into(), core, orbits: orbits.collect(), ..Model::default() }
    }

    /// Enough oscillator shells for every state within `nmax` quanta of the lowest.
    pub fn oscillator(nmax: u64, nucleons: [u64; 2]) -> Model {
        Model::shells(last_shell(nucleons[0].max(nucleons[1])) + nmax)
    }

    /// The oscillator shells up to so many quanta.
    pub fn shells(highest: u64) -> Model {
        let orbits: Vec<Nlj> = (0..=highest).flat_map(Nlj::of_shell).collect();
        let name = format!("oscillator shells 0..{highest}");
        Model { has_weights: true, ..Model::new(&name, Some([0, 0]), [orbits.clone(), orbits]) }
    }

    /// For a model of whole oscillator shells, the 2n + l of the highest.
    pub fn emax(&self) -> Option<i64> {
        self.orbits
            .last()
            .filter(|_| self.origin == Origin::Oscillator)
            .map(|last| last.nlj.quanta())
    }

    /// What n counts from. It is 1 only in a `.sps` file that has no orbit with n = 0.
    pub fn first_n(&self) -> u64 {
        let least = self.orbits.iter().map(|orbit| orbit.nlj.n).min().unwrap_or(0);
        if self.origin == Origin::Sps { least.min(1) } else { 0 }
    }

    /// Whether the lowest orbit of all is among the orbits, so that nothing can lie below them.
    pub fn starts_at_bottom(&self) -> bool {
        let bottom = (self.first_n(), 0);
        self.orbits.iter().any(|orbit| (orbit.nlj.n, orbit.nlj.l) == bottom)
    }

    /// An orbit that the complete space of this Nmax has, and the model does not.
    pub fn lacks(&self, nmax: u64, nucleons: [u64; 2]) -> Option<Nlj> {
        let first_n = self.first_n();
        (0..2).filter(|&species| nucleons[species] > 0).find_map(|species| {
            let own: FxHashSet<_> = self.of(species).map(|orbit| orbit.nlj).collect();
            let mut needed = (0..=last_shell(nucleons[species]) + nmax).flat_map(Nlj::of_shell);
            needed.find(|orbit| !own.contains(&Nlj { n: orbit.n + first_n, ..*orbit }))
        })
    }

    pub fn of(&self, species: usize) -> impl Iterator<Item = &SpaceOrbit> {
        self.orbits.iter().filter(move |orbit| orbit.species == species)
    }

    pub fn capacity(&self, species: usize) -> u64 {
        self.of(species).map(|orbit| orbit.nlj.twice_j + 1).sum()
    }

    /// The orbits as `filling/` takes them.
    pub fn to_fill(&self) -> Vec<Orbit> {
        let orbit = |orbit: &SpaceOrbit| {
            Orbit::new(vec![orbit.nlj.twice_j], Parity::of(orbit.nlj.l), orbit.species)
        };
        self.orbits.iter().map(orbit).collect()
    }

    /// The least and the greatest Σ w_a k_a that the Pauli principle allows to these nucleons.
    pub fn sum_range(&self, weights: &[i64], valence: [u64; 2]) -> [i64; 2] {
        let mut order: Vec<_> = weights.iter().zip(&self.orbits).collect();
        order.sort_by_key(|&(weight, _)| weight);
        let fill = |(sum, mut left): (i64, [u64; 2]), &(weight, orbit): &(&i64, &SpaceOrbit)| {
            let taken = left[orbit.species].min(orbit.nlj.twice_j + 1);
            left[orbit.species] -= taken;
            (sum + weight * taken as i64, left)
        };
        [order.iter().fold((0, valence), fill).0, order.iter().rfold((0, valence), fill).0]
    }

    /// The indices of one species' orbits.
    pub fn indices(&self, species: usize) -> Vec<usize> {
        (0..self.orbits.len()).filter(|&index| self.orbits[index].species == species).collect()
    }

    /// One species' orbits, with their numbers, and their weights if they have any.
    pub fn listing(&self, species: usize) -> String {
        let entry = |orbit: &SpaceOrbit| {
            let weight =
                if self.has_weights { format!("(w={})", orbit.weight) } else { String::new() };
            let name = orbit.nlj.to_string();
            let name = if self.lacks_n { name.trim_start_matches('0') } else { &name };
            format!("{}:{name}{weight}", orbit.number)
        };
        let entries: Vec<_> = self.of(species).map(entry).collect();
        if entries.is_empty() { "none".into() } else { entries.join(" ") }
    }

    /// The valence particles, from numbers that are negative for holes.
    pub fn valence(&self, given: [i64; 2]) -> Result<[u64; 2]> {
        let one = |species: usize| {
            let (count, capacity) = (given[species].unsigned_abs(), self.capacity(species));
            let holes = if given[species] < 0 { "holes among the " } else { "" };
            let room = capacity.checked_sub(count);
            let room = room.ok_or_else(|| {
                invalid!(
                    "cannot put {count} {holes}valence {} in {}: it holds at most {capacity}",
                    SPECIES[species],
                    self.name
                )
            })?;
            Ok(if given[species] < 0 { room } else { count })
        };
        Ok([one(0)?, one(1)?])
    }

    pub fn valence_of(&self, nucleus: Nuclide) -> Result<[u64; 2]> {
        let name = &self.name;
        let core = self.core.ok_or_else(|| {
            let why = self.false_core.clone().unwrap_or(format!("{name} has no core"));
            invalid!([
                "{why}, so {nucleus} cannot be placed: give ",
                CORE,
                ", or the valence numbers with ",
                PROTONS,
                " and ",
                NEUTRONS
            ])
        })?;
        let one = |species: usize| {
            let (own, core, capacity) =
                (nucleus.nucleons[species] as i64, core[species], self.capacity(species) as i64);
            let (valence, lo) =
                if core < 0 { (-core - own, -core - capacity) } else { (own - core, core) };
            if !(0..=capacity).contains(&valence) {
                return Err(invalid!(
                    "{nucleus} is outside {name}: it has {own} {}, and the space takes from {lo} \
                     to {}",
                    SPECIES[species],
                    lo + capacity
                ));
            }
            Ok(valence as u64)
        };
        Ok([one(0)?, one(1)?])
    }

    /// The nucleus that has these valence particles, if there is a core.
    pub fn nucleus(&self, valence: [u64; 2]) -> Option<Nuclide> {
        let core = self.core?;
        let one = |species: usize| {
            u64::try_from(
                if core[species] < 0 { -1 } else { 1 } * (core[species] + valence[species] as i64),
            )
            .ok()
        };
        Some(Nuclide::new([one(0)?, one(1)?]))
    }
}
