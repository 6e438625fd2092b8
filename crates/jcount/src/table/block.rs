//! Consecutive rows of a table. Most are read off their counts when asked for, and take no memory.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use num_bigint::BigUint;

use super::cell::Cell;
use crate::polynomial::{Counts, Projections, Quantity};
use crate::{HalfInt, Span};

/// Further columns of a ladder, whose cells follow from its J or M alone.
pub trait Beside: Debug + Send + Sync + RefUnwindSafe {
    fn cell(&self, at: HalfInt, column: usize) -> Option<Cell>;
}

/// Evenly spaced values of J.
#[derive(Clone, Copy, Debug)]
pub struct Steps {
    pub first: HalfInt,
    /// Twice the distance from one to the next.
    pub step: i128,
    pub len: u128,
}

impl Steps {
    /// Every value of a range, at this doubled step from its start.
    pub fn over(span: Span, step: i128) -> Steps {
        Steps { first: span.lo, step, len: ((span.hi.0 - span.lo.0) / step + 1) as u128 }
    }

    /// Those that lie in a range, if there are any.
    pub fn within(self, wanted: Span) -> Option<Steps> {
        let Steps { first, step, len } = self;
        let (lo, last) = (wanted.lo.0.max(first.0), first.0 + step * (len as i128 - 1));
        let (lo, hi) = (lo + (first.0 - lo).rem_euclid(step), last.min(wanted.hi.0));
        (lo <= hi).then(|| Steps::over(Span { lo: HalfInt(lo), hi: HalfInt(hi) }, step))
    }
}

#[derive(Clone, Debug)]
pub enum Body {
    /// One row, which is all in the labels.
    Row,
    /// A row for each J or M: that value, then the counts, then any further columns.
    Ladder {
        span: Span,
        of: Arc<Projections>,
        counts: &'static [Quantity],
        beside: Option<Arc<dyn Beside>>,
    },
    /// A row for each of some values of J, and nothing else.
    Steps(Steps),
    /// The shells of a sweep over j. Each has a row for each value of `inner`, with its own
    /// counts; or without that, one row with all the counts.
    Grid { j: Span, inner: Option<Span>, counts: Arc<[Counts]> },
}

#[derive(Clone, Debug)]
pub struct Block {
    /// The first cells of every row.
    pub labels: Vec<Cell>,
    pub body: Body,
}

fn nth(span: Span, index: usize) -> HalfInt {
    HalfInt(span.lo.0 + 2 * index as i128)
}

impl Block {
    pub fn len(&self) -> usize {
        match self.body {
            Body::Row => 1,
            Body::Ladder { span, .. } => span.len() as usize,
            Body::Steps(steps) => steps.len as usize,
            Body::Grid { j, inner, .. } => (j.len() * inner.map_or(1, Span::len)) as usize,
        }
    }

    #[inline]
    pub fn cell(&self, row: usize, column: usize) -> Option<Cell> {
        let Some(column) = column.checked_sub(self.labels.len()) else {
            return Some(self.labels[column].clone());
        };
        Some(match (&self.body, column) {
            (Body::Row, _) => return None,
            (Body::Ladder { span, .. }, 0) => Cell::Label(nth(*span, row)),
            (Body::Ladder { span, of, counts, beside }, _) => match counts.get(column - 1) {
                Some(quantity) => Cell::Count(quantity.read(of, nth(*span, row))),
                None => beside.as_ref()?.cell(nth(*span, row), column - 1 - counts.len())?,
            },
            (Body::Steps(Steps { first, step, .. }), 0) => {
                Cell::Label(HalfInt(first.0 + step * row as i128))
            }
            (Body::Steps(_), _) => return None,
            (Body::Grid { j, inner: None, .. }, 0) => Cell::Label(nth(*j, row)),
            (Body::Grid { inner: None, counts, .. }, _) => {
                Cell::Count(counts.get(column - 1)?.get(row))
            }
            (Body::Grid { j, inner: Some(inner), counts }, _) => {
                let (shell, at) = (row / counts.len(), row % counts.len());
                match column {
                    0 => Cell::Label(nth(*j, shell)),
                    1 => Cell::Label(nth(*inner, at)),
                    2 => Cell::Count(counts[at].get(shell)),
                    _ => return None,
                }
            }
        })
    }

    /// The cells of one row.
    pub fn row(&self, row: usize) -> Vec<Cell> {
        (0..).map_while(|column| self.cell(row, column)).collect()
    }

    /// The largest count in a column.
    pub fn largest(&self, column: usize) -> BigUint {
        let counts = self.extremes(column).into_iter().filter_map(|cell| match cell {
            Cell::Count(count) => Some(count),
            _ => None,
        });
        counts.max().unwrap_or_default()
    }

    /// Cells of a column, among which are its longest and its largest.
    pub fn extremes(&self, column: usize) -> Vec<Cell> {
        let ends =
            || [0, self.len() - 1].into_iter().filter_map(|row| self.cell(row, column)).collect();
        let largest = |all: &[Counts]| all.iter().map(Counts::largest).max();
        let count: Option<BigUint> = match (&self.body, column.checked_sub(self.labels.len())) {
            (_, None) => return vec![self.labels[column].clone()],
            (Body::Ladder { span, of, counts, .. }, Some(column @ 1..))
                if column <= counts.len() =>
            {
                counts.get(column - 1).map(|&quantity| of.largest(*span, quantity))
            }
            (Body::Grid { inner: None, counts, .. }, Some(column @ 1..)) => {
                counts.get(column - 1..column).and_then(largest)
            }
            (Body::Grid { counts, .. }, Some(2)) => largest(counts),
            _ => return ends(),
        };
        Vec::from_iter(count.map(Cell::Count))
    }

    /// The rows whose label in a column lies in `wanted`. A sweep over j counts only the rows that
    /// were wanted, so its block is kept whole.
    pub fn within(mut self, column: usize, wanted: Span) -> Option<Block> {
        match (self.labels.get(column), &mut self.body) {
            (Some(Cell::Label(label)), _) => wanted.contains(*label).then_some(self),
            (None, Body::Ladder { span, .. }) => {
                *span = Span::new(span.lo.max(wanted.lo), span.hi.min(wanted.hi)).ok()?;
                (span.lo.is_whole() == wanted.lo.is_whole()).then_some(self)
            }
            (None, Body::Steps(steps)) => {
                *steps = steps.within(wanted)?;
                Some(self)
            }
            _ => Some(self),
        }
    }
}
