//! Truncations as users state them, and the absolute limits that they come to.

use std::fmt;

use super::model::{Level, Model};
use crate::error::invalid;
use crate::filling::Limit;
use crate::text::{NUCLEAR_LETTERS, plain, quoted, subscript};
use crate::{Bounds, HalfInt, Result};

/// More than any sum of weights.
const UNBOUNDED: i64 = 1 << 60;

/// What a truncation adds up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Measure {
    /// Oscillator quanta without a core.
    Nmax,
    Quanta,
    /// The `.sps` weights of one species, or of both.
    Weight(Option<usize>),
    /// The particles in the orbits that this text names.
    Occupation(String),
}

/// Bounds on a measure. All but an occupation count from the least that the nucleus can have.
#[derive(Clone, Debug)]
pub struct Truncation {
    pub measure: Measure,
    pub bounds: Bounds,
}

impl Truncation {
    /// A negative `hi` is no bound.
    pub fn at_most(measure: Measure, hi: i64) -> Truncation {
        Truncation {
            measure,
            bounds: Bounds { lo: 0, hi: if hi < 0 { UNBOUNDED } else { hi.min(UNBOUNDED) } },
        }
    }

    /// From `ORBITS=LO..HI`.
    pub fn occupation(text: &str) -> Result<Truncation> {
        let clean = plain(text);
        let (orbits, bounds) = clean.split_once('=').ok_or_else(|| {
            invalid!(
                "{} is not an occupation limit: write ORBITS=LO..HI, like f7/2=12..16",
                quoted(text)
            )
        })?;
        let orbits: Vec<_> =
            orbits.split([',', ' ', '+']).filter(|name| !name.is_empty()).collect();
        Ok(Truncation {
            measure: Measure::Occupation(orbits.join(",").replace(":,", ":")),
            bounds: bounds.parse()?,
        })
    }

    /// The option that sets it.
    pub fn option(&self) -> &'static str {
        match self.measure {
            Measure::Nmax => "nmax",
            Measure::Quanta => "hw",
            Measure::Weight(None) => "max-weight",
            Measure::Weight(Some(0)) => "max-weight-protons",
            Measure::Weight(Some(_)) => "max-weight-neutrons",
            Measure::Occupation(_) => "occupy",
        }
    }

    /// What one particle in each orbit adds.
    pub fn weights(&self, model: &Model) -> Result<Vec<i64>> {
        let levels = model.levels.iter();
        match &self.measure {
            Measure::Nmax | Measure::Quanta => Ok(levels.map(|level| level.nlj.quanta()).collect()),
            Measure::Weight(_) if !model.has_weights => Err(invalid!(
                "--{} needs the weights of a .sps file, and {} has none: use --hw or --occupy",
                self.option(),
                model.name
            )),
            Measure::Weight(only) => Ok(levels
                .map(|level| {
                    level.weight * i64::from(only.is_none_or(|only| only == level.species))
                })
                .collect()),
            Measure::Occupation(names) => members(names, model).map_err(|error| error.within(self)),
        }
    }

    /// The limit for a nucleus with these valence particles, given [`Truncation::weights`].
    pub fn limit(&self, model: &Model, weights: &[i64], valence: [u64; 2]) -> Limit {
        let floor = self.floor(model, weights, valence);
        Limit::weighted(weights.iter().copied(), floor + self.bounds.lo, floor + self.bounds.hi)
    }

    /// The value that the bounds count from.
    pub fn floor(&self, model: &Model, weights: &[i64], valence: [u64; 2]) -> i64 {
        if matches!(self.measure, Measure::Occupation(_)) {
            0
        } else {
            extreme(model, weights, valence, false)
        }
    }
}

/// The least sum of weights that the Pauli principle allows, or the `greatest`.
pub fn extreme(model: &Model, weights: &[i64], valence: [u64; 2], greatest: bool) -> i64 {
    let mut order: Vec<_> = weights.iter().zip(&model.levels).collect();
    order.sort_by_key(|&(&weight, _)| if greatest { -weight } else { weight });
    let mut left = valence;
    let each = order.into_iter().map(|(weight, level)| {
        let taken = left[level.species].min(level.nlj.twice_j + 1);
        left[level.species] -= taken;
        weight * taken as i64
    });
    each.sum()
}

/// 1 for each orbit that `names` lists, and 0 for the others.
fn members(names: &str, model: &Model) -> Result<Vec<i64>> {
    let mut weights = vec![0; model.levels.len()];
    let known = || match model.levels.len() {
        ..=60 => {
            format!("The protons have {}, and the neutrons {}", model.listing(0), model.listing(1))
        }
        _ => "Write a number from 1, or a name like f7/2 or p:0f7/2".into(),
    };
    let mut last_species = None;
    for name in names.split(',') {
        let wanted = Name::parse(name)
            .ok_or_else(|| invalid!("{} is not an orbit. {}", quoted(name), known()))?;
        if wanted.number.is_none() && wanted.species.is_none() && last_species.is_some() {
            return Err(invalid!(
                "{name} follows an orbit of one species, and could mean that species or both: \
                 give it p: or n:, or put it first"
            ));
        }
        last_species = wanted.species.or(last_species);
        let found: Vec<_> =
            (0..model.levels.len()).filter(|&index| wanted.fits(&model.levels[index])).collect();
        let mut nljs = found.iter().map(|&index| model.levels[index].nlj);
        let first = nljs
            .next()
            .ok_or_else(|| invalid!("{name} fits no orbit of {}. {}", model.name, known()))?;
        if let Some(other) = nljs.find(|&other| other != first) {
            return Err(invalid!(
                "{name} is ambiguous: it fits several orbits, such as {first} and {other}. Write \
                 its n too"
            ));
        }
        for index in found {
            if std::mem::replace(&mut weights[index], 1) == 1 {
                return Err(invalid!("the orbit {name} is named twice"));
            }
        }
    }
    Ok(weights)
}

/// What a name says of an orbit.
#[derive(Default)]
struct Name {
    number: Option<usize>,
    species: Option<usize>,
    n: Option<u64>,
    lj: Option<(u64, HalfInt)>,
}

impl Name {
    fn parse(text: &str) -> Option<Name> {
        if let Ok(number) = text.parse() {
            return Some(Name { number: Some(number), ..Name::default() });
        }
        let text: String = text
            .to_lowercase()
            .chars()
            .map(|c| subscript(c).unwrap_or(c))
            .filter(|c| !"_{}()".contains(*c))
            .collect();
        let prefixes = [("p:", 0), ("n:", 1), ("π:", 0), ("ν:", 1), ("π", 0), ("ν", 1)];
        let prefixed = prefixes
            .iter()
            .find_map(|(prefix, species)| Some((text.strip_prefix(prefix)?, Some(*species))));
        let (text, species) = prefixed.unwrap_or((&text, None));
        let (n, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit())?);
        let lj = (NUCLEAR_LETTERS.find(rest.chars().next()?)? as u64, rest[1..].parse().ok()?);
        Some(Name {
            number: None,
            species,
            n: if n.is_empty() { None } else { Some(n.parse().ok()?) },
            lj: Some(lj),
        })
    }

    fn fits(&self, level: &Level) -> bool {
        self.number.is_none_or(|number| number == level.number)
            && self.species.is_none_or(|species| species == level.species)
            && self.n.is_none_or(|n| n == level.nlj.n)
            && self.lj.is_none_or(|lj| lj == (level.nlj.l, HalfInt(level.nlj.twice_j.into())))
    }
}

impl fmt::Display for Truncation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--{} ", self.option())?;
        match &self.measure {
            Measure::Weight(_) if self.bounds.hi == UNBOUNDED => f.write_str("-1"),
            Measure::Nmax | Measure::Weight(_) => write!(f, "{}", self.bounds.hi),
            Measure::Quanta => write!(f, "{}", self.bounds),
            Measure::Occupation(names) => {
                write!(f, "{}={}", quoted(names).trim_matches('"'), self.bounds)
            }
        }
    }
}
