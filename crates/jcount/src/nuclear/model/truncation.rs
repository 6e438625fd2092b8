//! Truncations as users state them, and the absolute limits that they come to.

use std::fmt;

use super::orbits::Model;
use crate::filling::SumBounds;
use crate::nuclear::notation::orbit_names;
use crate::table::escaped;
use crate::text::{plain, quoted};
use crate::work::invalid;
use crate::{Bounds, Result};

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
            bounds: Bounds { lo: 0, hi: if hi < 0 { Bounds::OPEN } else { hi.min(Bounds::OPEN) } },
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
        Ok(Truncation {
            measure: Measure::Occupation(orbit_names::list(orbits)?),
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

    /// What it bounds, as markup.
    pub fn symbol(&self) -> String {
        match &self.measure {
            Measure::Nmax => "*N*_{max}".into(),
            Measure::Quanta => "quanta above the least".into(),
            Measure::Weight(species) => {
                format!("Δ*W*{}", species.map_or("", |species| ["_{p}", "_{n}"][species]))
            }
            Measure::Occupation(names) => format!("*n*({})", escaped(names)),
        }
    }

    pub fn markup(&self) -> String {
        match (&self.measure, self.symbol(), self.bounds.lo, self.bounds.hi) {
            (Measure::Nmax, symbol, _, hi) => format!("{symbol} = {hi}"),
            (Measure::Quanta, _, lo, Bounds::OPEN) => format!("{lo}ħω and above"),
            (Measure::Quanta, _, lo, hi) if lo == hi => format!("{hi}ħω"),
            (Measure::Quanta, _, lo, hi) => format!("({lo}–{hi})ħω"),
            (_, symbol, lo, Bounds::OPEN) => format!("{symbol} ≥ {lo}"),
            (_, symbol, lo, hi) if lo == hi => format!("{symbol} = {hi}"),
            (_, symbol, 0, hi) => format!("{symbol} ≤ {hi}"),
            (_, symbol, lo, hi) => format!("{lo} ≤ {symbol} ≤ {hi}"),
        }
    }

    /// What one particle in each orbit adds.
    pub fn weights(&self, model: &Model) -> Result<Vec<i64>> {
        let levels = model.levels.iter();
        match &self.measure {
            Measure::Nmax | Measure::Quanta => Ok(levels.map(|level| level.nlj.quanta()).collect()),
            Measure::Weight(_) if !model.has_weights => Err(invalid!(
                "--{} needs whole-number weights, as in a .sps file, and {} has none: use --hw or --occupy",
                self.option(),
                model.name
            )),
            Measure::Weight(only) => Ok(levels
                .map(|level| {
                    level.weight * i64::from(only.is_none_or(|only| only == level.species))
                })
                .collect()),
            Measure::Occupation(names) => {
                orbit_names::members(names, model).map_err(|error| error.within(self))
            }
        }
    }

    /// The limit for a nucleus with these valence particles, given [`Truncation::weights`].
    pub fn limit(&self, model: &Model, weights: &[i64], valence: [u64; 2]) -> SumBounds {
        let floor = self.floor(model, weights, valence);
        SumBounds::weighted(weights.iter().copied(), floor + self.bounds.lo, floor + self.bounds.hi)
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

impl fmt::Display for Truncation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--{} ", self.option())?;
        match &self.measure {
            Measure::Weight(_) if self.bounds.hi == Bounds::OPEN => f.write_str("-1"),
            Measure::Nmax | Measure::Weight(_) => write!(f, "{}", self.bounds.hi),
            Measure::Quanta => write!(f, "{}", self.bounds),
            Measure::Occupation(names) => {
                write!(f, "{}={}", quoted(names).trim_matches('"'), self.bounds)
            }
        }
    }
}
