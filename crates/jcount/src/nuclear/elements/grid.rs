//! The polynomial of the states, by weights, protons, neutrons, parity and M.

use std::ops::Range;

use super::kinds::{Kind, Kinds};
use crate::Result;
use crate::work::Meter;

/// A count modulo 2^(64 W). The series alternate in sign, but each sum is at most the dimension.
pub type Words<const W: usize> = [u64; W];

#[inline(always)]
pub fn add<const W: usize>(mut sum: Words<W>, other: Words<W>) -> Words<W> {
    let mut carry = false;
    for place in 0..W {
        (sum[place], carry) = sum[place].carrying_add(other[place], carry);
    }
    sum
}

#[inline(always)]
pub fn sub<const W: usize>(mut rest: Words<W>, other: Words<W>) -> Words<W> {
    let mut borrow = false;
    for place in 0..W {
        (rest[place], borrow) = rest[place].borrowing_sub(other[place], borrow);
    }
    rest
}

/// The exponents of a term. It names a place in the grid, and the step that a state adds.
#[derive(Clone, Copy, Default)]
pub struct Monomial {
    /// The weights and the particles, each in a field below a guard bit that a borrow clears.
    fields: u128,
    /// The row that it would have with even parity.
    row: usize,
    pub parity: usize,
    pub m: i64,
}

impl Monomial {
    #[inline(always)]
    fn less(self, step: Monomial) -> Monomial {
        Monomial {
            fields: self.fields.wrapping_sub(step.fields),
            row: self.row.wrapping_sub(step.row),
            parity: self.parity ^ step.parity,
            m: self.m.wrapping_sub(step.m),
        }
    }
}

/// Rows run over M. They are ordered by the weights, then the protons, the neutrons and the parity.
#[derive(Clone)]
pub struct Shape {
    /// The size of each coordinate but parity and M, with its unit step.
    coordinates: Vec<(usize, Monomial)>,
    guards: u128,
    pub rows: usize,
    lowest_m: i64,
    pub len: usize,
}

impl Shape {
    /// With so many numbers of protons and of neutrons. Its size must have been checked.
    pub fn new(kinds: &Kinds, numbers: [u64; 2], top: i64) -> Shape {
        let weights = kinds.axes.iter().map(|axis| axis.hi as usize + 1);
        let sizes: Vec<_> = weights.chain(numbers.map(|n| n as usize)).collect();
        let (mut coordinates, mut guards, mut rows, mut shift) = (Vec::new(), 0, 2, 0);
        for &size in sizes.iter().rev() {
            coordinates.insert(
                0,
                (size, Monomial { fields: 1 << shift, row: rows, ..Monomial::default() }),
            );
            shift += size.ilog2() + 2;
            guards |= 1 << (shift - 1);
            rows *= size;
        }
        let lowest_m = kinds.whole_m(-top);
        Shape { coordinates, guards, rows, lowest_m, len: (top / 2 - lowest_m + 1) as usize }
    }

    /// Moves `place` up by `amount` along a coordinate.
    #[inline(always)]
    pub fn along(&self, mut place: Monomial, coordinate: usize, amount: i64) -> Monomial {
        let unit = self.coordinates[coordinate].1;
        place.fields = place.fields.wrapping_add(unit.fields.wrapping_mul(amount as u128));
        place.row = place.row.wrapping_add(unit.row.wrapping_mul(amount as usize));
        place
    }

    /// The place of no weight, and the most particles.
    pub fn full(&self, parity: usize, m: i64) -> Monomial {
        let numbers = self.coordinates.iter().enumerate().skip(self.coordinates.len() - 2);
        let origin = Monomial { fields: self.guards, row: 0, parity, m };
        numbers.fold(origin, |place, (index, (size, _))| self.along(place, index, *size as i64 - 1))
    }

    /// What one state of a kind adds.
    pub fn step(&self, kind: &Kind) -> Monomial {
        let own = Monomial { parity: kind.parity, m: kind.m, ..Monomial::default() };
        let own = self.along(own, kind.weights.len() + kind.species, 1);
        kind.weights
            .iter()
            .enumerate()
            .fold(own, |step, (axis, &weight)| self.along(step, axis, weight))
    }

    /// The rows whose first weight, if there is one, is at most `most`.
    pub fn rows_within(&self, most: i64) -> usize {
        if self.coordinates.len() > 2 {
            (most as usize + 1) * self.coordinates[0].1.row
        } else {
            self.rows
        }
    }

    #[inline(always)]
    fn holds(&self, place: Monomial) -> bool {
        place.fields & self.guards == self.guards
    }

    /// The fields of each pair of rows.
    fn fields(&self) -> Vec<u128> {
        self.coordinates.iter().fold(vec![self.guards], |outer, &(size, unit)| {
            outer
                .iter()
                .flat_map(|base| (0..size as u128).map(move |at| base + at * unit.fields))
                .collect()
        })
    }
}

/// Each entry counts the sets of states that weigh at most so much.
pub struct Grid<const W: usize> {
    pub shape: Shape,
    fields: Vec<u128>,
    /// The columns of each row outside which it is 0, here and in every quotient. The Pauli principle
    /// leaves many rows of a heavy nucleus empty, and most of the others short.
    spans: Vec<Range<usize>>,
    pub entries: Vec<Words<W>>,
}

impl<const W: usize> Grid<W> {
    /// The product over all states of (1 + its monomial).
    pub fn of_states(kinds: &Kinds, shape: Shape, meter: &Meter) -> Result<Grid<W>> {
        let (entries, spans) = (vec![[0; W]; shape.rows * shape.len], vec![0..0; shape.rows]);
        let zero = -shape.lowest_m as usize;
        let mut grid = Grid { fields: shape.fields(), spans, entries, shape };
        (grid.entries[zero][0], grid.spans[0]) = (1, zero..zero + 1);
        // With the heaviest states first, most rows stay empty until near the end.
        for kind in kinds.all.iter().rev().flat_map(|kind| kind.twice_js.iter().map(move |_| kind))
        {
            let step = grid.shape.step(kind);
            (0..grid.shape.rows).rev().for_each(|row| grid.add_before(row, step));
            meter.tick(grid.entries.len() as f64 * W as f64 * BUILD_NANOS)?;
        }
        for axis in 0..kinds.axes.len() {
            let step = grid.shape.coordinates[axis].1;
            (0..grid.shape.rows).for_each(|row| grid.add_before(row, step));
        }
        Ok(grid)
    }

    /// Adds to a row the one that a step leads from.
    #[inline(always)]
    fn add_before(&mut self, row: usize, step: Monomial) {
        let Some(from) = self.before(row, step) else { return };
        let (new, old) = (moved(&self.spans[from], step.m, &(0..self.shape.len)), &self.spans[row]);
        if !new.is_empty() {
            self.spans[row] = match old.is_empty() {
                true => new.clone(),
                false => old.start.min(new.start)..old.end.max(new.end),
            };
            shifted(&mut self.entries, self.shape.len, [row, from], (new, step.m), add);
        }
    }

    /// The part that has `shape`. A species whose number is `fixed` has all its particles.
    pub fn part(&self, shape: Shape, fixed: [bool; 2]) -> Grid<W> {
        let mut starts = vec![0];
        for (index, ((size, unit), (kept, _))) in
            self.shape.coordinates.iter().zip(&shape.coordinates).enumerate()
        {
            let species = (index + 2).checked_sub(shape.coordinates.len());
            let first = if species.is_some_and(|species| fixed[species]) { size - 1 } else { 0 };
            starts = starts
                .iter()
                .flat_map(|start| (first..first + kept).map(move |at| start + at * unit.row))
                .collect();
        }
        let rows = starts.iter().map(|row| &self.entries[row * shape.len..][..2 * shape.len]);
        let spans = starts.iter().flat_map(|&row| self.spans[row..row + 2].to_vec()).collect();
        Grid { entries: rows.collect::<Vec<_>>().concat(), fields: shape.fields(), spans, shape }
    }

    /// The row that a step leads from to `row`.
    #[inline(always)]
    fn before(&self, row: usize, step: Monomial) -> Option<usize> {
        let from = Monomial { fields: self.fields[row / 2], row: row & !1, parity: row & 1, m: 0 }
            .less(step);
        self.shape.holds(from).then_some(from.row | from.parity)
    }

    /// The first `rows` of `entries`, without one state. `quotient` must be empty, or hold another
    /// quotient of this grid.
    pub fn divide(
        &self,
        entries: &[Words<W>],
        step: Monomial,
        rows: usize,
        quotient: &mut Vec<Words<W>>,
    ) {
        let len = self.shape.len;
        quotient.resize(self.entries.len(), [0; W]);
        for (row, span) in self.spans[..rows].iter().enumerate().filter(|own| !own.1.is_empty()) {
            let own = row * len + span.start..row * len + span.end;
            quotient[own.clone()].copy_from_slice(&entries[own]);
            if let Some(from) = self.before(row, step) {
                let columns = moved(&self.spans[from], step.m, span);
                shifted(quotient, len, [row, from], (columns, step.m), sub);
            }
        }
    }

    /// One entry of `entries`, without some states: 1/(1 + t) is 1 - t + t² - ...
    ///
    /// What is left of that series after any term is itself a count of sets without those states.
    /// So the series can stop at the first place where the grid has no sets at all.
    pub fn without(&self, entries: &[Words<W>], place: Monomial, steps: &[Monomial]) -> Words<W> {
        match *steps {
            [] => self.index(place).map_or([0; W], |index| entries[index]),
            [last] => self.series(place, last, |_, index| entries[index]),
            [first, last] => self.series(place, first, |place, _| {
                self.series(place, last, |_, index| entries[index])
            }),
            [first, ref rest @ ..] => {
                self.series(place, first, |place, _| self.without(entries, place, rest))
            }
        }
    }

    #[inline(always)]
    fn series(
        &self,
        mut place: Monomial,
        step: Monomial,
        term: impl Fn(Monomial, usize) -> Words<W>,
    ) -> Words<W> {
        let (mut sum, mut is_odd) = ([0; W], false);
        while let Some(index) = self.index(place) {
            // Each term is taken less the sum so far, which leaves the last with a plus.
            (sum, is_odd, place) = (sub(term(place, index), sum), !is_odd, place.less(step));
        }
        if is_odd { sum } else { sub([0; W], sum) }
    }

    /// Where the entry of a place lies, unless it is known to be 0.
    #[inline(always)]
    fn index(&self, place: Monomial) -> Option<usize> {
        let (row, column) = (place.row | place.parity, place.m.wrapping_sub(self.shape.lowest_m));
        let column = usize::try_from(column).ok()?;
        let is_filled = self.shape.holds(place) && self.spans[row].contains(&column);
        is_filled.then(|| row.wrapping_mul(self.shape.len).wrapping_add(column))
    }
}

/// For each word of the grid and each state. Most rows are empty or out of reach.
pub const BUILD_NANOS: f64 = 0.1;

/// The columns of `span` when `m` is added to each, as far as they lie within `bounds`.
#[inline(always)]
fn moved(span: &Range<usize>, m: i64, bounds: &Range<usize>) -> Range<usize> {
    let clamped = |column: usize| (column as i64 + m).clamp(bounds.start as i64, bounds.end as i64);
    clamped(span.start) as usize..clamped(span.end) as usize
}

/// Combines some columns of a row with those of an earlier row whose M is less by `m`.
#[inline(always)]
fn shifted<T: Copy>(
    entries: &mut [T],
    len: usize,
    [row, from]: [usize; 2],
    (columns, m): (Range<usize>, i64),
    combine: impl Fn(T, T) -> T,
) {
    if !columns.is_empty() {
        let (earlier, later) = entries.split_at_mut(row * len);
        let other = &earlier[from * len + (columns.start as i64 - m) as usize..];
        for (own, other) in later[columns].iter_mut().zip(other) {
            *own = combine(*own, *other);
        }
    }
}
