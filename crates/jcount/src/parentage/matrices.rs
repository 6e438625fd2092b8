//! The matrices of pair interactions, from those of one particle fewer.
//!
//! An element is Z·√(h_a h_b), and Z is rational.

use num_rational::BigRational;
use num_traits::Zero;

use super::basis::{CHEAPER, Layer, Plan, Symbols, near, part};
use super::checked::{product, root_cells};
use super::modular::{Residues, lifted};
use super::notation::Interaction;
use crate::shell::Shell;
use crate::{Cell, Control, Result, Span};

/// One element on or above a diagonal.
pub struct Element {
    pub j: i64,
    pub interaction: usize,
    /// From 0.
    pub place: [usize; 2],
    pub cells: [Cell; 3],
}

/// Z for each block of the last layer, row by row.
fn of_last(layers: &[Layer], symbols: &Symbols, interaction: &Interaction) -> Vec<Vec<u64>> {
    let field = symbols.field;
    let Some(pairs) = layers.get(2) else {
        return vec![vec![0]; layers[layers.len() - 1].blocks.len()];
    };
    let energy = |j: i64| interaction.get(&(j as u64)).map_or(0, |energy| field.of(energy));
    let start = pairs
        .blocks
        .iter()
        .zip(&pairs.levels)
        .map(|(block, level)| vec![field.mul(energy(block.j), field.inverse(level.h))]);
    (3..layers.len()).fold(start.collect(), |before: Vec<Vec<u64>>, n| {
        let (parents, share) = (&layers[n - 1], field.mul(n as u64, field.inverse(n as u64 - 2)));
        let each = layers[n].blocks.iter().map(|block| {
            let (levels, blocks) =
                (&layers[n].levels[block.levels.clone()], &parents.blocks[block.parents.clone()]);
            let (size, mut z) = (levels.len(), vec![0; levels.len().pow(2)]);
            for (other, inner) in blocks.iter().zip(&before[block.parents.clone()]) {
                let factor =
                    field.product([share, other.j as u64 + 1, symbols.triangle(other.j, block.j)]);
                let weights = &parents.levels[other.levels.clone()];
                let weighted = levels.iter().map(|level| {
                    level.y[part(blocks, other)]
                        .iter()
                        .zip(weights)
                        .map(|(&y, own)| field.mul(y, own.h))
                        .collect()
                });
                let weighted: Vec<Vec<u64>> = weighted.collect();
                for a in 0..size {
                    let row: Vec<_> = inner
                        .chunks(weights.len())
                        .map(|own| field.mul(factor, field.dot(own, &weighted[a])))
                        .collect();
                    for b in a..size {
                        z[a * size + b] = field.add(z[a * size + b], field.dot(&row, &weighted[b]));
                        z[b * size + a] = z[a * size + b];
                    }
                }
            }
            z
        });
        each.collect()
    })
}

fn upper(size: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..size).flat_map(move |a| (a..size).map(move |b| [a, b]))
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
    let (mut plan, count) = (Plan::new(built, false, span, control)?, interactions.len() as f64);
    let each = plan.sizes.windows(2).flat_map(|pair| {
        let parents = |at: i64| &pair[0][near(&pair[0], at, shell.twice_j as i64)];
        pair[1].iter().flat_map(move |&(at, q)| {
            parents(at)
                .iter()
                .map(move |&(_, p)| (q * p) as f64 * (q + p + 12) as f64 + 100.0 * q as f64)
        })
    });
    let (nanos, sizes) = (count * each.sum::<f64>(), &plan.sizes[built.n as usize]);
    let elements =
        count * sizes.iter().map(|own| own.1 as f64 * (own.1 + 1) as f64 / 2.0).sum::<f64>();
    // Z has the denominators of both its levels.
    plan.primes *= 2.0;
    let cost = plan.cost(nanos, elements, elements);
    cost.check("this matrix", CHEAPER)?;
    let meter = control.meter(cost);
    let ((blocks, levels), [h, z]) = lifted(&meter, |field| {
        let (layers, symbols) = plan.layers(field, &meter)?;
        let all = interactions
            .iter()
            .map(|own| meter.tick(nanos / count).map(|()| of_last(&layers, &symbols, own)));
        let (all, last, mut numbers) =
            (all.collect::<Result<Vec<_>>>()?, &layers[layers.len() - 1], Vec::new());
        for (place, size) in last.blocks.iter().map(|block| block.levels.len()).enumerate() {
            numbers.extend(
                all.iter().flat_map(|own| upper(size).map(move |[a, b]| own[place][a * size + b])),
            );
        }
        let shape = (
            last.blocks.clone(),
            last.levels.iter().map(|level| (level.v, level.pivot)).collect::<Vec<_>>(),
        );
        Ok(Residues { shape, probes: last.levels.iter().map(|level| level.h).collect(), numbers })
    })?;
    let blocks = blocks
        .iter()
        .flat_map(|block| (0..interactions.len()).map(move |interaction| (block, interaction)));
    let mut z = z.into_iter();
    let blocks = blocks.map(|(block, own)| {
        (block, own, z.by_ref().take(upper(block.levels.len()).count()).collect::<Vec<_>>())
    });
    let found = meter.map(
        blocks.filter(|own| {
            span.is_none_or(|span| (span.lo.0..=span.hi.0).contains(&own.0.j.into()))
        }),
        |(block, interaction, z)| {
            let shift: BigRational = interactions[interaction]
                .iter()
                .filter(|_| built != shell)
                .map(|(&l, energy)| shell.hole_shift(l) * energy)
                .sum();
            let each = upper(block.levels.len()).zip(z).filter_map(|(place, z)| {
                let [a, b] = place.map(|level| block.levels.start + level);
                let z = if a == b && !shift.is_zero() { z + &shift / &h[a] } else { z };
                let z =
                    if built != shell && levels[a].0.abs_diff(levels[b].0) == 2 { -z } else { z };
                (!z.is_zero() || (a == b && keeps_diagonal)).then(|| Element {
                    j: block.j,
                    interaction,
                    place,
                    cells: root_cells(&z, &product([&h[a], &h[b]])),
                })
            });
            meter.tick(0.0)?;
            Ok(each.collect::<Vec<_>>())
        },
    )?;
    Ok(found.into_iter().flatten().collect())
}
