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

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::basis::{Block, next_layer};
use super::checked::root_cells;
use super::matrix::{Matrix, common_scale, inverse, product, ratio};
use super::notation::Interaction;
use super::plan::{BasisPlan, CHEAPER, Levels};
use crate::shell::Shell;
use crate::{Cell, Control, Result, Span};

/// One element on or above a diagonal.
pub struct Element {
    pub j: i64,
    pub interaction: usize,
    /// The row and the column, from 0.
    pub place: [usize; 2],
    pub cells: [Cell; 3],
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

/// By J, then by interaction. Zeros are left out, but for those of the diagonal of a lone interaction.
pub fn matrices(
    shell: Shell,
    interactions: &[Interaction],
    keeps_diagonal: bool,
    span: Option<Span>,
    control: &Control,
) -> Result<Vec<Element>> {
    // Only the seniority basis is the same for holes as for particles.
    let built = if shell.has_seniority() { shell.fewest() } else { shell };
    let (mut plan, count) =
        (BasisPlan::new(built, Levels::All, span, control)?, interactions.len() as f64);
    let each = (1..=built.n as usize).flat_map(|n| {
        let plan = &plan;
        plan.sizes[n].iter().flat_map(move |&(at, q)| {
            plan.near(n - 1, at)
                .iter()
                .map(move |&(_, p)| (q * p) as f64 * (q + p + 12) as f64 + 100.0 * q as f64)
        })
    });
    let (nanos, sizes) = (count * each.sum::<f64>(), &plan.sizes[built.n as usize]);
    let elements =
        count * sizes.iter().map(|own| own.1 as f64 * (own.1 + 1) as f64 / 2.0).sum::<f64>();
    // An element has the norms of both its levels, and the digits of the pair energies.
    let digits = |own: &Interaction| {
        let energies = own.values().filter(|energy| !energy.is_zero());
        let (scale, multiples) = common_scale(energies);
        scale.numer().bits()
            + scale.denom().bits()
            + multiples.iter().map(|own| own.bits()).max().unwrap_or(0)
    };
    plan.words =
        2.0 * plan.words + (interactions.iter().map(digits).max().unwrap_or(0) / 256) as f64;
    let cost = plan.cost(nanos, elements);
    cost.check("this matrix", CHEAPER)?;
    let meter = control.meter(cost);
    // For each block of the layer, the matrix of each interaction.
    let (mut layer, mut raw) =
        (vec![Block::empty_shell()], vec![vec![Matrix::zeros([1, 1]); interactions.len()]]);
    for n in 1..=built.n as usize {
        layer = next_layer(&plan, n, &layer, &meter)?;
        let share = nanos * plan.words / (count * (plan.sizes.len() * layer.len()) as f64);
        raw = meter.map(&layer, |block| {
            let each = interactions.iter().enumerate().map(|(index, interaction)| {
                meter.tick(share)?;
                Ok(raw_matrix(block, n, interaction, |parents| &raw[parents][index]))
            });
            each.collect()
        })?;
    }
    let wanted = layer.iter().zip(raw).filter(|(block, _)| {
        span.is_none_or(|span| (span.lo.0..=span.hi.0).contains(&block.j.into()))
    });
    let jobs =
        wanted.flat_map(|(block, raw)| raw.into_iter().enumerate().map(move |own| (block, own)));
    let found = meter.map(jobs, |(block, (interaction, raw))| {
        let (states, size) = (&block.states, block.len());
        let shift: BigRational = interactions[interaction]
            .iter()
            .filter(|_| built != shell)
            .map(|(&l, energy)| shell.hole_shift(l) * energy)
            .sum();
        let raw = Matrix::sum([size; 2], vec![raw, states.gram.clone().times(&shift)]);
        let matrix = states.orthogonal.dot_rows(&raw).dot_rows(&states.orthogonal);
        let (square, mut elements) = (product([&matrix.scale; 2]), Vec::new());
        for [a, b] in (0..size).flat_map(|a| (a..size).map(move |b| [a, b])) {
            let integer = &matrix.integers(a)[b];
            if !integer.is_zero() || (a == b && keeps_diagonal) {
                // Between holes, the elements that change the seniority by 2 change their sign.
                let flips =
                    built != shell && block.seniorities[a].abs_diff(block.seniorities[b]) == 2;
                let integer = if flips != matrix.scale.is_negative() { &-integer } else { integer };
                let cells = root_cells(
                    integer,
                    &product([&square, &states.weights[a], &states.weights[b]]),
                );
                elements.push(Element { j: block.j, interaction, place: [a, b], cells });
            }
        }
        meter.tick(0.0)?;
        Ok(elements)
    })?;
    Ok(found.into_iter().flatten().collect())
}
