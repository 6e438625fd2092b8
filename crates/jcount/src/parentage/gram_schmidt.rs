//! Picks the independent raw states of one block, and makes them orthogonal, in exact fractions.
//!
//! A raw state is a multiple of P|p; J), where P is the symmetriser and p is a parent, its pivot.
//! P is a projector, so the overlap of two raw states is that of one with the other's pivot.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::matrix::{Matrix, common_scale, inverse, product};
use crate::numbers::lowest_terms;

/// The raw states of a block, and the orthogonal levels that are made of them.
pub struct States {
    /// G, the overlaps of the raw states.
    pub gram: Matrix,
    pub inverse_gram: Matrix,
    /// A row for each level, which gives it as a whole combination of the raw states up to its own.
    pub orthogonal: Matrix,
    /// One over the squared norm of each of those combinations.
    pub weights: Vec<BigRational>,
}

struct RawState {
    pivot: usize,
    /// The multiple of P|pivot; J) that the state is. It makes the overlaps coprime integers.
    factor: BigRational,
    /// One row, with a column for every parent. Only its integers count.
    overlaps: Matrix,
    /// Its row of [`States::orthogonal`], and that row's weight.
    level: Matrix,
    weight: BigRational,
}

/// The raw states that have been found so far. Their matrices have the final size from the start,
/// with zeros for the states that are still to come.
pub struct RawStates {
    count: usize,
    found: Vec<RawState>,
    inverse_gram: Matrix,
}

impl RawStates {
    pub fn new(count: usize) -> RawStates {
        RawStates { count, found: Vec::new(), inverse_gram: Matrix::zeros([count, count]) }
    }

    fn overlap(&self, state: usize, parent: usize) -> BigInt {
        self.found.get(state).map_or(BigInt::ZERO, |own| own.overlaps.integers(0)[parent].clone())
    }

    /// The overlaps of every state with so many parents, where `parent` gives that of each column.
    pub fn overlaps(&self, columns: usize, parent: impl Fn(usize) -> usize) -> Matrix {
        Matrix::from_fn([self.count, columns], |state, column| self.overlap(state, parent(column)))
            .reduced()
    }

    /// The places in `candidates` of the parents that give a new state, when each is tried in turn.
    /// `projector` is the matrix of P among them.
    pub fn independent(&self, projector: Matrix, candidates: &[usize]) -> Vec<usize> {
        let (size, mut new) = (candidates.len(), Vec::new());
        let known = self.overlaps(size, |column| candidates[column]).transposed();
        let spanned = known.dot_rows(&self.inverse_gram).dot_rows(&known);
        // The overlaps of what is left of the candidates, once the states so far are taken out.
        let mut rest = projector.minus(spanned);
        for place in 0..size {
            let norm = rest.get(place, place);
            if !norm.is_zero() {
                new.push(place);
                if place + 1 == size || self.found.len() + new.len() == self.count {
                    break;
                }
                let column = rest.rows(&[place]).transposed();
                rest = rest.minus(column.dot_rows(&column).times(&inverse(&norm)));
            }
        }
        new
    }

    /// Adds the state of an independent `pivot`, whose row of P is `overlaps`.
    pub fn push(&mut self, overlaps: Matrix, pivot: usize) {
        let (new, factor) = (self.found.len(), inverse(&overlaps.scale));
        let own = overlaps.integers(0)[pivot].clone();
        let entry = |_, state| if state == new { own.clone() } else { self.overlap(state, pivot) };
        let gram = Matrix::from_fn([1, self.count], entry).times(&factor);
        // The level is the new state less its projection on the earlier ones.
        let unit = Matrix::from_fn([1, self.count], |_, state| u8::from(state == new).into());
        let level = unit.minus(gram.dot_rows(&self.inverse_gram)).without_scale();
        // It is orthogonal to those, so only its overlap with the new state adds to its norm.
        let (above, below) =
            product([&level.get(0, new), &level.dot_rows(&gram).get(0, 0)]).into_raw();
        let weight = lowest_terms(below, above);
        let column = level.transposed();
        let terms = vec![self.inverse_gram.clone(), column.dot_rows(&column).times(&weight)];
        self.inverse_gram = Matrix::sum([self.count; 2], terms);
        self.found.push(RawState { pivot, factor, overlaps, level, weight });
    }

    pub fn finish(self) -> States {
        let shape = [self.count; 2];
        let (scale, factors) = common_scale(self.found.iter().map(|own| &own.factor));
        let overlap = |a, b: usize| self.overlap(a, self.found[b].pivot) * &factors[b];
        States {
            gram: Matrix::from_fn(shape, overlap).times(&scale).reduced(),
            orthogonal: Matrix::from_fn(shape, |a, b| self.found[a].level.integers(0)[b].clone()),
            weights: self.found.into_iter().map(|own| own.weight).collect(),
            inverse_gram: self.inverse_gram,
        }
    }
}
