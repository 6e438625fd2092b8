//! The matrix of a pair interaction between the levels of each J.
//!
//! For two particles it is the pair energy of L = J. Every pair is equivalent, so the matrix for N
//! particles follows from that of their parents, with w and s as in [`super::basis`]:
//!
//! ```text
//! V_N = N/(N - 2) Σ_J1 w·V_(N-1)·wᵀ / s(J1, J)
//! ```
//!
//! This is worked out between the raw states, and only the last layer is taken to orthogonal levels.

use num_traits::Zero;

use super::basis::{Block, next_layer};
use super::matrix::{Matrix, inverse, ratio};
use super::notation::Interaction;
use super::plan::BasisPlan;
use crate::Result;
use crate::work::Meter;

/// Each block of the plan's last layer, with the matrix of each interaction between its raw states.
/// `nanos` is the estimated time of the matrices.
pub fn raw_matrices(
    plan: &BasisPlan,
    interactions: &[Interaction],
    nanos: f64,
    meter: &Meter,
) -> Result<Vec<(Block, Vec<Matrix>)>> {
    let mut layer = vec![Block::empty_shell()];
    let mut matrices = vec![vec![Matrix::zeros([1, 1]); interactions.len()]];
    for n in 1..plan.sizes.len() {
        layer = next_layer(plan, n, &layer, meter)?;
        let share = nanos / (interactions.len() * plan.sizes.len() * layer.len()) as f64;
        matrices = meter.map(&layer, |block| {
            let each = interactions.iter().enumerate().map(|(index, interaction)| {
                meter.tick(share)?;
                Ok(raw_matrix(block, n, interaction, |parents| &matrices[parents][index]))
            });
            each.collect()
        })?;
    }
    Ok(layer.into_iter().zip(matrices).collect())
}

/// V between the raw states of a block of `n` particles. `before` gives V for a block of parents.
fn raw_matrix<'a>(
    block: &Block,
    n: usize,
    interaction: &Interaction,
    before: impl Fn(usize) -> &'a Matrix,
) -> Matrix {
    let shape = [block.len(); 2];
    if n <= 2 {
        let energy = interaction.get(&(block.j as u64)).filter(|_| n == 2);
        return energy
            .map_or(Matrix::zeros(shape), |energy| block.states.gram.clone().times(energy));
    }
    let terms = block.parents.iter().filter(|own| !before(own.block).scale.is_zero()).map(|own| {
        let half = own.expansion.dot_rows(before(own.block));
        half.times(&inverse(&own.coupling)).dot_rows(&own.expansion)
    });
    Matrix::sum(shape, terms.collect()).times(&ratio(n as i64, n as i64 - 2))
}
