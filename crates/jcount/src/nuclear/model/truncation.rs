//! Truncations as users state them, and the bounds on Σ w_a k_a that they come to.

use super::orbits::Model;
use crate::filling::SumBounds;
use crate::nuclear::notation::orbit_names;
use crate::table::escaped;
use crate::text::{plain, quoted};
use crate::work::invalid;
use crate::work::setting::{
    HW, MAX_WEIGHT, MAX_WEIGHT_NEUTRONS, MAX_WEIGHT_PROTONS, NMAX, OCCUPY, ORBITS,
};
use crate::{Bounds, Result, Setting};

/// What a truncation adds up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Measure {
    /// Oscillator quanta without a core.
    Nmax,
    /// Oscillator quanta in any space.
    Quanta,
    /// The `.sps` weights of one species, or of both.
    Weight(Option<usize>),
    /// The particles in the orbits that this text names.
    Occupation(String),
}

impl Measure {
    /// The setting that bounds it.
    pub fn setting(&self) -> Setting {
        match self {
            Measure::Nmax => NMAX,
            Measure::Quanta => HW,
            Measure::Weight(None) => MAX_WEIGHT,
            Measure::Weight(Some(0)) => MAX_WEIGHT_PROTONS,
            Measure::Weight(Some(_)) => MAX_WEIGHT_NEUTRONS,
            Measure::Occupation(_) => OCCUPY,
        }
    }

    pub fn is_quanta(&self) -> bool {
        matches!(self, Measure::Nmax | Measure::Quanta)
    }

    /// The orbits that an occupation names.
    pub fn orbit_names(&self) -> Option<&str> {
        if let Measure::Occupation(names) = self { Some(names) } else { None }
    }
}

/// Bounds on a measure. An occupation is bounded as it is. Quanta and weights are counted from the
/// least that the nucleus can have, so that 0 means no excitation.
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

    /// From `ORBITS=LO..HI`, or a comparison such as `ORBITS>=LO`.
    pub fn occupation(text: &str) -> Result<Truncation> {
        let clean = plain(text);
        let (orbits, bounds) = Bounds::split(&clean).ok_or_else(|| {
            invalid!(
                "{} is not an occupation limit: write ORBITS=LO..HI, like f7/2=12..16",
                quoted(text)
            )
        })?;
        let names = orbit_names::list(orbits)?.ok_or_else(|| {
            invalid!([OCCUPY, " needs an orbit before its bounds, like f7/2=12..16"])
        })?;
        Ok(Truncation { measure: Measure::Occupation(names), bounds: bounds? })
    }

    /// The setting that gives this truncation, with its value.
    pub fn setting(&self) -> Setting {
        self.measure.setting().to(match &self.measure {
            Measure::Weight(_) if self.bounds.hi == Bounds::OPEN => "-1".into(),
            Measure::Nmax | Measure::Weight(_) => self.bounds.hi.to_string(),
            Measure::Quanta => self.bounds.to_string(),
            Measure::Occupation(names) => {
                format!("{}={}", quoted(names).trim_matches('"'), self.bounds)
            }
        })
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
        let orbits = model.orbits.iter();
        match &self.measure {
            Measure::Nmax | Measure::Quanta if model.lacks_n => Err(invalid!([
                "the quanta 2n + l need the n of each orbit: write it in ",
                ORBITS,
                ", like 0d5/2,1s1/2"
            ])),
            Measure::Nmax | Measure::Quanta => Ok(orbits.map(|orbit| orbit.nlj.quanta()).collect()),
            Measure::Weight(only) => Ok(orbits
                .map(|orbit| {
                    orbit.weight * i64::from(only.is_none_or(|only| only == orbit.species))
                })
                .collect()),
            Measure::Occupation(names) => orbit_names::members(names, model),
        }
    }

    /// The absolute bounds for a nucleus with these valence particles, given [`Truncation::weights`].
    pub fn limit(&self, model: &Model, weights: &[i64], valence: [u64; 2]) -> SumBounds {
        let floor = self.floor(model, weights, valence);
        SumBounds::weighted(weights.iter().copied(), floor + self.bounds.lo, floor + self.bounds.hi)
    }

    /// The value that the bounds count from.
    pub fn floor(&self, model: &Model, weights: &[i64], valence: [u64; 2]) -> i64 {
        if matches!(self.measure, Measure::Occupation(_)) {
            0
        } else {
            model.sum_range(weights, valence)[0]
        }
    }
}
