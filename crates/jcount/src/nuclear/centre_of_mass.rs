//! The states of a complete Nmax space that are free of centre-of-mass motion.
//!
//! Such a space is the product of its intrinsic states and those of the centre of mass, which is a
//! three-dimensional oscillator. With w counting quanta and q counting M, that oscillator has the
//! series 1/[(1 - wq)(1 - w)(1 - w/q)]. To divide by it is to multiply by
//!
//! ```text
//! 1 - wχ + w²χ - w³,    where χ = q + 1 + 1/q is the polynomial of J = 1
//! ```
//!
//! So the intrinsic states are a signed sum of the spaces with 0, 1, 2 and 3 quanta fewer.

use super::model::Model;
use crate::polynomial::{BySector, Counts, Projections};
use crate::work::setting::INTRINSIC;
use crate::work::{Meter, invalid};
use crate::{Parity, Result};

/// The number of spaces in that sum.
pub const TERMS: usize = 4;

/// Refuses a space in which the centre of mass does not separate.
pub fn check(model: &Model, nmax: i64, valence: [u64; 2]) -> Result<()> {
    if valence == [0, 0] {
        return Err(invalid!([INTRINSIC, " needs at least one nucleon"]));
    }
    match model.lacks(nmax as u64, valence) {
        Some(orbit) => {
            let name = &model.name;
            Err(invalid!([INTRINSIC, " needs a complete Nmax space, and {name} lacks {orbit}"]))
        }
        None => Ok(()),
    }
}

/// The signed sum of the [`TERMS`] spaces. Each quantum of the centre of mass has odd parity.
pub fn intrinsic(spaces: &[BySector], meter: &Meter) -> Result<BySector> {
    let vector = Projections { top: 2, half: Counts { width: 1, words: vec![1, 1] } };
    let [even, odd] = Parity::BOTH
        .map(|parity| [Projections::one(), vector.clone()].map(|p| BySector::of(parity, p)));
    let added = BySector::couple(&[(&spaces[0], &even[0]), (&spaces[2], &even[1])], meter)?;
    let taken = BySector::couple(&[(&spaces[1], &odd[1]), (&spaces[3], &odd[0])], meter)?;
    Ok(added.without(Some(&taken)))
}
