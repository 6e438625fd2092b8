//! How the totals of a table follow from its rows.

use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::block::{Block, Body};
use super::cell::Cell;
use super::column::{Column, Quantum, Role, Total};

/// What each row adds to a total.
#[derive(Clone, Copy, Debug)]
pub enum Weight {
    /// Its count.
    One,
    /// Its count times 2J + 1, or times 2S + 1 where there is no J.
    States,
    /// Its count times 2 min(S, L) + 1, the number of levels in a term.
    Levels,
    /// Its count if J = L + S, which is one level of each term.
    Terms,
    /// The count in the next column.
    Beside,
    /// 1, for rows that have no count.
    Row,
}

pub type Sums = &'static [(Total, Weight)];

/// The totals of a table, with the columns that they are taken from.
#[derive(Clone, Copy)]
pub struct Adder {
    pub sums: Sums,
    value: usize,
    /// The columns of J, L and S.
    momenta: [Option<usize>; 3],
}

impl Adder {
    pub fn new(sums: Sums, columns: &[Column]) -> Adder {
        let value = columns.iter().position(|column| column.role == Role::Value).unwrap_or(0);
        let momenta = [Quantum::J, Quantum::L, Quantum::S].map(|quantum| quantum.place(columns));
        Adder { sums, value, momenta }
    }

    /// Each total over these rows.
    pub fn add_up(&self, blocks: &mut dyn Iterator<Item = &Block>) -> Vec<BigUint> {
        let mut totals = vec![BigUint::ZERO; self.sums.len()];
        let mut add = |block: &Block, copies: u64| {
            for (total, &(_, weight)) in totals.iter_mut().zip(self.sums) {
                *total += self.sum(block, weight) * copies;
            }
        };
        // The momenta of a long ring share a few huge polynomials, each of which is summed once.
        let mut shared = FxHashMap::default();
        for block in blocks {
            match &block.body {
                Body::Ladder { span, of, .. } if Arc::strong_count(of) > 1 => {
                    shared.entry((Arc::as_ptr(of), *span)).or_insert((block, 0)).1 += 1;
                }
                _ => add(block, 1),
            }
        }
        shared.into_values().for_each(|(block, copies)| add(block, copies));
        totals
    }

    /// One total over one block. A ladder has the usual ones from its polynomial, without its rows.
    fn sum(&self, block: &Block, weight: Weight) -> BigUint {
        match (&block.body, weight) {
            (Body::Steps(steps), Weight::Row) => steps.len.into(),
            (Body::Ladder { span, of, counts, .. }, Weight::One) => counts[0].sum(of, *span),
            (Body::Ladder { span, of, .. }, Weight::States) => of.states_of_levels(*span),
            _ => (0..block.len()).map(|row| self.share(block, row, weight)).sum(),
        }
    }

    /// What one row adds to a total.
    fn share(&self, block: &Block, row: usize, weight: Weight) -> BigUint {
        let count = |column| match block.cell(row, column) {
            Some(Cell::Count(count)) => count,
            _ => BigUint::ZERO,
        };
        let twice = |column: Option<usize>| match column.and_then(|at| block.cell(row, at)) {
            Some(Cell::Label(label)) => label.0.unsigned_abs(),
            _ => 0,
        };
        let [j, l, s] = self.momenta;
        match weight {
            Weight::One => count(self.value),
            Weight::States => count(self.value) * (twice(j.or(s)) + 1),
            Weight::Levels => count(self.value) * (twice(l).min(twice(s)) + 1),
            Weight::Terms => count(self.value) * u8::from(twice(j) == twice(l) + twice(s)),
            Weight::Beside => count(self.value + 1),
            Weight::Row => 1u8.into(),
        }
    }
}
