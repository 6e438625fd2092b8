//! The levels of a shell in exact fractions, built one particle at a time.
//!
//! A level of N particles and spin J is made by coupling one more particle to a parent, which is a
//! level p of N - 1 particles and spin J1, and applying the symmetriser or antisymmetriser P.
//! Write [J] for 2J + 1, and Δ for the triangle coefficient. If the coupled state |p; J) is divided
//! by the root of s(J1, J) = [J1] Δ²(j J1 J), every overlap is rational:
//!
//! ```text
//! N (p; J| P |q; J) = δ(J1, J1') G(p, q) / s(J1, J)
//!                   ± (N - 1) Σ_J2 (-1)^(2j + J1 + J1') W Σ_g w(p, g) u(q, g)
//! ```
//!
//! The upper sign is for bosons. G holds the overlaps of the parents, g runs over the grandparents
//! of spin J2, and W is the integer in {j J2 J1'; j J J1}, which [`racah`] gives. The overlap of a
//! level with a coupled parent is u(q, g) = ⟨q|g; J1'), and w = s·u·G⁻¹ expands the level in them.
//!
//! The states P|p; J) are used as they come, and are not made orthogonal: we call them raw. Their
//! overlaps are short numbers, where those of orthogonal levels hold long determinants. Each block
//! also keeps the combinations of its raw states that are orthogonal, which only the answer uses.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::gram_schmidt::{RawStates, States};
use super::matrix::{Matrix, inverse, ratio};
use super::plan::{BasisPlan, Levels};
use crate::numbers::lowest_terms;
use crate::wigner::{couples, racah};
use crate::work::Meter;
use crate::{Error, Result};

/// The levels of one number of particles and one J.
pub struct Block {
    pub j: i64,
    /// The seniority of each level. It is always 0 in a shell without seniority.
    pub seniorities: Vec<u64>,
    pub states: States,
    /// One for each block of parents, by rising J1.
    pub parents: Vec<Parents>,
}

/// How the raw states of a block (the rows) are made from those of a block of parents (the columns).
pub struct Parents {
    /// The place of the parents' block in its layer.
    pub block: usize,
    /// s(J1, J).
    pub coupling: BigRational,
    /// u.
    pub overlaps: Matrix,
    /// w.
    pub expansion: Matrix,
}

impl Block {
    /// The one level of the empty shell.
    pub fn empty_shell() -> Block {
        let mut only = RawStates::new(1);
        only.push(Matrix::from_fn([1, 1], |_, _| BigInt::one()), 0);
        Block { j: 0, seniorities: vec![0], states: only.finish(), parents: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.seniorities.len()
    }

    /// Its link to the block at this place in the layer before, if they couple.
    pub fn parents_at(&self, block: usize) -> Option<&Parents> {
        self.parents.get(block.checked_sub(self.parents.first()?.block)?)
    }
}

/// The layer of `n` particles, which is its blocks by rising J, from the layer of `n - 1`.
pub fn next_layer(
    plan: &BasisPlan,
    n: usize,
    before: &[Block],
    meter: &Meter,
) -> Result<Vec<Block>> {
    meter.map(&plan.sizes[n], |&(j, count)| {
        let symmetriser = Symmetriser { plan, n, j, meter };
        let block = symmetriser.block(before, count)?;
        meter.tick(plan.nanos() / (plan.sizes.len() * plan.sizes[n].len()) as f64)?;
        Ok(block)
    })
}

/// s(J1, J), which is [J1] Δ²(j J1 J).
fn coupling(j: i64, j1: i64, total: i64) -> BigRational {
    let mut parts = [j + j1 - total, j + total - j1, j1 + total - j].map(|twice| twice / 2);
    parts.sort_unstable();
    let factorial = |n: i64| (1..=n).product::<BigInt>();
    lowest_terms(
        factorial(parts[0]) * factorial(parts[1]) * (j1 + 1),
        (parts[2] + 1..=(j + j1 + total) / 2 + 1).product(),
    )
}

/// P for `n` particles of total spin `j`.
struct Symmetriser<'a> {
    plan: &'a BasisPlan,
    n: usize,
    j: i64,
    meter: &'a Meter<'a>,
}

impl Symmetriser<'_> {
    /// (p; J| P |q; J), for the parents p in some `rows` of the block `own` and all q of `other`.
    fn elements(&self, own: &Block, rows: &[usize], other: &Block) -> Result<Matrix> {
        let (shell, n) = (self.plan.shell, self.n as i64);
        let (j, mut terms) = (shell.twice_j as i64, Vec::new());
        if own.j == other.j {
            terms.push(own.states.gram.rows(rows).times(&inverse(&coupling(j, own.j, self.j))));
        }
        for mine in &own.parents {
            let Some(theirs) = other.parents_at(mine.block) else { continue };
            let j2 = self.plan.sizes[self.n - 2][mine.block].0;
            let is_negative = ((j + (own.j + other.j) / 2) % 2 == 1) == shell.bosons;
            let size = racah([j, j2, other.j, j, self.j, own.j]).big().into_owned() * (n - 1);
            let mut factor = BigRational::from_integer(if is_negative { -size } else { size });
            if self.plan.levels == Levels::Unpaired && j2 == self.j {
                // This term projects out the states that hold a pair of J = 0.
                let sign = if (own.j - other.j) % 4 == 0 { -1 } else { 1 };
                let room = (shell.signed_substates() + 4 - 2 * n).abs();
                let (above, below) = inverse(&mine.coupling).into_raw();
                let below = below * room;
                factor =
                    lowest_terms(factor.numer() * &below + above * (2 * sign * (n - 1)), below);
            }
            terms.push(mine.expansion.rows(rows).times(&factor).dot_rows(&theirs.overlaps));
        }
        self.meter.tick(0.0)?;
        Ok(Matrix::sum([rows.len(), other.len()], terms).times(&ratio(1, n)))
    }

    /// Symmetrises the parents in the order of the manual, until `count` of them have given a new level.
    fn block(&self, before: &[Block], count: usize) -> Result<Block> {
        let j = self.plan.shell.twice_j as i64;
        let first = before.partition_point(|own| own.j < (self.j - j).abs());
        let parents: Vec<_> =
            before[first..].iter().take_while(|own| couples(own.j, j, self.j)).collect();
        // The parents of all blocks are numbered in one sequence, in which each block has a start.
        let (mut starts, mut order) = (Vec::new(), Vec::new());
        for (place, block) in parents.iter().enumerate() {
            starts.push(order.len());
            order.extend(block.seniorities.iter().enumerate().map(|(row, &v)| (v, place, row)));
        }
        order.sort_by_key(|&(v, place, row)| (v, std::cmp::Reverse(place), row));
        let (mut found, mut seniorities) = (RawStates::new(count), Vec::new());
        for alike in order.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let ((v, place, _), rows) =
                (alike[0], alike.iter().map(|own| own.2).collect::<Vec<_>>());
            let (own, columns) =
                (parents[place], rows.iter().map(|row| starts[place] + row).collect::<Vec<_>>());
            let among_themselves = self.elements(own, &rows, own)?.transposed().rows(&rows);
            let new = found.independent(among_themselves, &columns);
            if new.is_empty() {
                continue;
            }
            let rows: Vec<_> = new.iter().map(|&index| rows[index]).collect();
            let parts = parents.iter().map(|other| self.elements(own, &rows, other));
            for (overlaps, index) in
                Matrix::joined_rows(&parts.collect::<Result<Vec<_>>>()?).zip(new)
            {
                found.push(overlaps, columns[index]);
                self.meter.tick(0.0)?;
                // A particle that is added to one of seniority 1 can only make J = 0 by pairing with it.
                let is_raised = self.plan.shell.has_seniority() && (self.j, v) != (0, 1);
                seniorities.push(if is_raised { v + 1 } else { 0 });
            }
            if seniorities.len() == count {
                let links = parents.iter().enumerate().map(|(place, block)| {
                    let coupling = coupling(j, block.j, self.j);
                    let overlaps = found.overlaps(block.len(), |row| starts[place] + row);
                    let expansion =
                        overlaps.clone().times(&coupling).dot_rows(&block.states.inverse_gram);
                    Parents { block: first + place, coupling, overlaps, expansion }
                });
                let parents = links.collect();
                return Ok(Block { j: self.j, seniorities, parents, states: found.finish() });
            }
        }
        Err(Error::internal("the parents give too few levels"))
    }
}
