//! The states of a complete Nmax space that are free of centre-of-mass motion.
//!
//! The centre of mass is an oscillator, whose series is 1/[(1 - wq)(1 - w)(1 - w/q)] in the quanta w.
//! Multiplying by 1 - wχ + w²χ - w³, where χ is the polynomial of J = 1, takes it out.

use super::model::orbits::Model;
use super::model::truncation::Measure;
use super::question::Question;
use crate::polynomial::{BySector, Counts, Projections};
use crate::work::{Meter, invalid};
use crate::{Parity, Result};

/// The spaces that go into one: those with 0, 1, 2 and 3 quanta fewer.
pub const TERMS: usize = 4;

/// Refuses a space in which the centre of mass does not separate.
pub fn check(question: &Question, model: &Model, valence: Option<[u64; 2]>) -> Result<()> {
    let nmax = match &question.truncations[..] {
        [only]
            if only.measure == Measure::Nmax
                && question.partitions.is_none()
                && question.monopole.is_none() =>
        {
            only.bounds.hi
        }
        _ => {
            return Err(invalid!(
                "--intrinsic needs --nmax and no other truncation: only there does the centre of mass separate"
            ));
        }
    };
    let valence = valence
        .filter(|valence| *valence != [0, 0])
        .ok_or_else(|| invalid!("--intrinsic needs one nucleus"))?;
    match model.lacks(nmax as u64, valence) {
        Some(orbit) => Err(invalid!(
            "--intrinsic needs the complete space of --nmax {nmax}, and {} lacks {orbit}",
            model.name
        )),
        None => Ok(()),
    }
}

pub fn intrinsic(spaces: &[BySector], meter: &Meter) -> Result<BySector> {
    let vector = Projections { top: 2, half: Counts { width: 1, words: vec![1, 1] } };
    let [even, odd] = Parity::BOTH
        .map(|parity| [Projections::one(), vector.clone()].map(|p| BySector::of(parity, p)));
    let added = BySector::couple(&[(&spaces[0], &even[0]), (&spaces[2], &even[1])], meter)?;
    let taken = BySector::couple(&[(&spaces[1], &odd[1]), (&spaces[3], &odd[0])], meter)?;
    Ok(added.without(Some(&taken)))
}
