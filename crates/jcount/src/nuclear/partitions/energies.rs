//! The monopole energy of a partition, which has N_a nucleons in each orbit a:
//!
//! ```text
//! Σ e_a N_a  +  Σ U_aa N_a (N_a - 1)/2  +  Σ over a < b of U_ab N_a N_b
//! ```
//!
//! e_a is the single-particle energy, and U_ab is the mean of <ab J|V|ab J> with weights 2J + 1.

use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::files::{Interaction, check_energy};
use crate::nuclear::model::Model;
use crate::work::setting::{CORE, MONOPOLE};
use crate::work::{Cost, Remedy, invalid, limits, too_large};
use crate::{Message, Result};

/// Energies are whole multiples of 10^-12 MeV, so that no sum depends on its order.
pub const MEV: f64 = 1e12;
/// Energies this close are equal. It is far above their rounding, and far below a file's last digit.
pub const TIE: i64 = 10_000;

pub struct Energies {
    /// e for each orbit.
    single: Vec<i64>,
    /// U for each two orbits.
    pair: Vec<Vec<i64>>,
    pub notes: Vec<Message>,
}

/// The J that two particles in these orbits can have.
fn couplings(model: &Model, [a, b]: [usize; 2]) -> impl Iterator<Item = i64> + use<> {
    let [ja, jb] = [a, b].map(|orbit| model.orbits[orbit].nlj.twice_j as i64);
    ((ja - jb).abs() / 2..=(ja + jb) / 2).filter(move |j| a != b || j % 2 == 0)
}

impl Energies {
    pub fn read(checked: &CheckedSpace, valence: [u64; 2]) -> Result<Energies> {
        let (model, size) = (&*checked.model, checked.model.orbits.len());
        let file = checked.question.snt_file.as_ref().ok_or_else(|| {
            let name = &model.name;
            invalid!([
                MONOPOLE,
                " needs an interaction: give the path of a .snt file in place of {name}"
            ])
        })?;
        if size > limits::MONOPOLE_ORBITS {
            let limit = limits::MONOPOLE_ORBITS;
            return Err(too_large!([
                MONOPOLE,
                " has a limit of {limit} orbits, and there are {size}"
            ]));
        }
        let meter = checked.question.control.meter(Cost::default());
        let interaction =
            file.content(|_| true, |lines| Interaction::read(lines, model, &meter))?;
        let scale = match (interaction.scaling, model.nucleus(valence)) {
            (None, _) => 1.0,
            (Some([reference, power]), Some(nucleus)) => {
                (nucleus.mass().max(1) as f64 / reference).powf(power)
            }
            (Some(_), None) => {
                let error = invalid!("{} scales with the mass, which needs a core", model.name);
                return Err(error.advising(&[Remedy::Give(CORE, "one")]));
            }
        };
        let rounded = |mev: f64| match check_energy(mev) {
            Ok(()) => Ok((mev * MEV).round() as i64),
            Err(error) => Err(error.within(&model.name)),
        };
        let mean = |orbits: [usize; 2]| {
            let (sum, states) = couplings(model, orbits).fold((0.0, 0.0), |(sum, states), j| {
                let weight = (2 * j + 1) as f64;
                (sum + weight * (interaction.two_body(orbits, j) * scale), states + weight)
            });
            rounded(sum / states)
        };
        let single: Vec<_> =
            (0..size).map(|a| rounded(interaction.one_body(a))).collect::<Result<_>>()?;
        let pair: Vec<Vec<_>> =
            (0..size).map(|a| (0..size).map(|b| mean([a, b])).collect()).collect::<Result<_>>()?;
        let largest = single.iter().chain(pair.iter().flatten()).map(|energy| energy.abs()).max();
        if largest.unwrap_or(0) as f64 * ((valence[0] + valence[1] + 1) as f64).powi(2) > 1e18 {
            return Err(too_large!(
                "the monopole energies of {} are too large: the limit is 10^6 MeV for a nucleus",
                model.name
            ));
        }
        Ok(Energies { single, pair, notes: interaction.notes.clone() })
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
