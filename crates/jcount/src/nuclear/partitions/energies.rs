//! The monopole part of an interaction.

use rustc_hash::FxHashMap;

use crate::Result;
use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::files::{Element, read_interaction};
use crate::nuclear::model::orbits::{Model, Origin};
use crate::text::LineReader;
use crate::work::{Cost, invalid, limits, too_large};

/// Energies are whole multiples of 10^-12 MeV, so that no sum depends on its order.
pub const MEV: f64 = 1e12;
/// Energies this close are equal. It is far above their rounding, and far below a file's last digit.
pub const TIE: i64 = 10_000;

pub struct Energies {
    /// By orbit.
    single: Vec<i64>,
    /// U for each two orbits: the mean of <ab J|V|ab J> with weights 2J + 1.
    pair: Vec<Vec<i64>>,
    pub note: Option<String>,
}

/// The J that two particles in these orbits can have.
fn couplings(model: &Model, [a, b]: [usize; 2]) -> impl Iterator<Item = i64> + use<> {
    let [ja, jb] = [a, b].map(|orbit| model.levels[orbit].nlj.twice_j as i64);
    ((ja - jb).abs() / 2..=(ja + jb) / 2).filter(move |j| a != b || j % 2 == 0)
}

impl Energies {
    pub fn read(checked: &CheckedSpace, valence: [u64; 2]) -> Result<Energies> {
        let (model, size) = (&*checked.model, checked.model.levels.len());
        let path = checked.question.path.as_ref().filter(|_| model.origin == Origin::Snt);
        let (path, folder) = path.filter(|(path, folder)| folder.has_file(path)).ok_or_else(|| {
            invalid!("--monopole needs an interaction: give a .snt file, on disk, as the space in place of {}", model.name)
        })?;
        if size > limits::MONOPOLE_ORBITS {
            return Err(too_large!(
                "{size} orbits are too many for --monopole: the limit is {}",
                limits::MONOPOLE_ORBITS
            ));
        }
        // By the two orbits and J. A single-particle energy has J = -1.
        let mut diagonal = FxHashMap::<([usize; 2], i64), f64>::default();
        let mass = model.nucleus(valence).map(|nucleus| nucleus.nucleons.iter().sum());
        let note = read_interaction(
            LineReader::open_in(path, folder)?,
            model,
            mass,
            &checked.question.control.meter(Cost::default()),
            |element| {
                let (key, value) = match element {
                    Element::OneBody([a, b], e) if a == b => (([a, a], -1), e),
                    Element::TwoBody([a, b, c, d], j, v)
                        if [a, b] == [c, d] || [a, b] == [d, c] =>
                    {
                        let [ja, jb] = [a, b].map(|orbit| model.levels[orbit].nlj.twice_j as i64);
                        if v != 0.0 && !((ja - jb).abs()..=ja + jb).contains(&(2 * j)) {
                            return Err(invalid!(
                                "two particles in these orbits cannot have J = {j}"
                            ));
                        }
                        let keeps_sign = a == c || ((ja + jb) / 2 - j) % 2 != 0;
                        (([a.min(b), a.max(b)], j.max(0)), if keeps_sign { v } else { -v })
                    }
                    _ => return Ok(()),
                };
                match *diagonal.entry(key).or_insert(value) == value {
                    true => Ok(()),
                    false => Err(invalid!("this element was given before, with another value")),
                }
            },
        )?;
        let known = |orbits, j| diagonal.get(&(orbits, j)).copied().unwrap_or(0.0);
        let single: Vec<_> = (0..size).map(|a| (known([a, a], -1) * MEV).round() as i64).collect();
        let mean = |a: usize, b: usize| {
            let orbits = [a.min(b), a.max(b)];
            let (sum, states) = couplings(model, orbits).fold((0.0, 0.0), |(sum, states), j| {
                (sum + (2 * j + 1) as f64 * known(orbits, j), states + (2 * j + 1) as f64)
            });
            (sum / states * MEV).round() as i64
        };
        let pair: Vec<Vec<_>> =
            (0..size).map(|a| (0..size).map(|b| mean(a, b)).collect()).collect();
        let largest = single.iter().chain(pair.iter().flatten()).map(|energy| energy.abs()).max();
        if largest.unwrap_or(0) as f64 * ((valence[0] + valence[1] + 1) as f64).powi(2) > 1e18 {
            return Err(too_large!(
                "the monopole energies of {} are too large: the limit is 10^6 MeV for a nucleus",
                model.name
            ));
        }
        Ok(Energies { single, pair, note })
    }

    /// The energy of one species alone. Its orbits start at `first`.
    pub fn own(&self, first: usize, row: &[u16]) -> i64 {
        let filled =
            || (first..).zip(row).filter(|(_, k)| **k > 0).map(|(orbit, &k)| (orbit, i64::from(k)));
        let each = filled().map(|(a, k)| {
            let earlier: i64 =
                filled().take_while(|&(b, _)| b < a).map(|(b, l)| self.pair[a][b] * l).sum();
            k * (self.single[a] + earlier) + k * (k - 1) / 2 * self.pair[a][a]
        });
        each.sum()
    }

    /// What these protons add to the energy of a neutron in each orbit.
    pub fn field(&self, protons: &[u16]) -> Vec<i64> {
        let of = |u: &Vec<i64>| u.iter().zip(protons).map(|(u, &k)| u * i64::from(k)).sum();
        self.pair[protons.len()..].iter().map(of).collect()
    }
}
