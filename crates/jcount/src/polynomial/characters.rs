//! Gets the states of one symmetry from the traces of a group's operations.
//!
//! The copies of an irrep Γ are (1/|G|) Σ χ_Γ(g)* tr(g) over the operations g of the group G. Here
//! each trace is a polynomial in q^M, so the formula gives the copies of Γ at every M at once.

use super::limbs::{self, Counts};
use super::projections::Projections;
use crate::{Error, Result};

/// The sum of `traces`, each times its character, over the `order` of the group; `None` if it is 0.
///
/// The characters of operations that share a trace must have been added up, so that each is an
/// integer. All the traces have whole M, or all have half-integer M.
pub fn project(traces: &[(i64, &Projections)], order: u64) -> Result<Option<Projections>> {
    let top = traces.iter().map(|(_, trace)| trace.top).max().unwrap_or(0);
    // One more word holds any sum, since the sizes of the characters add up to less than 2^64.
    let width = 1 + traces.iter().map(|(_, trace)| trace.half.width).max().unwrap_or(1);
    let (mut half, mut taken) = (Counts::zeros(top / 2 + 1, width), vec![0; width]);
    for (depth, entry) in half.words.chunks_exact_mut(width).enumerate() {
        taken.fill(0);
        for &(character, trace) in traces {
            let Some(own) = depth.checked_sub((top - trace.top) / 2) else { continue };
            let sum = if character < 0 { &mut taken[..] } else { &mut *entry };
            limbs::accumulate(sum, trace.half.entry(own), character.unsigned_abs());
        }
        if limbs::sub(entry, &taken) || limbs::divide(entry, order) != 0 {
            return Err(Error::internal("the states of a symmetry are not a whole number"));
        }
    }
    Ok(Projections { top, half }.trimmed())
}
