//! The polynomial of the states, by weights, protons, neutrons, parity and M.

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
    pub entries: Vec<Words<W>>,
}

impl<const W: usize> Grid<W> {
    /// The product over all states of (1 + its monomial).
    pub fn of_states(kinds: &Kinds, shape: Shape, meter: &Meter) -> Result<Grid<W>> {
        let (len, mut is_filled) = (shape.len, vec![false; shape.rows]);
        let mut entries = vec![[0; W]; shape.rows * len];
        let mut grid = Grid { fields: shape.fields(), entries: Vec::new(), shape };
        (entries[-grid.shape.lowest_m as usize][0], is_filled[0]) = (1, true);
        for kind in kinds.all.iter().flat_map(|kind| kind.twice_js.iter().map(move |_| kind)) {
            let step = grid.shape.step(kind);
            for row in (0..grid.shape.rows).rev() {
                if let Some(from) = grid.before(row, step).filter(|&from| is_filled[from]) {
                    shifted(&mut entries, len, [row, from], step.m, add);
                    is_filled[row] = true;
                }
            }
            meter.tick(entries.len() as f64 * W as f64 * BUILD_NANOS)?;
        }
        for axis in 0..kinds.axes.len() {
            for row in 0..grid.shape.rows {
                if let Some(from) = grid.before(row, grid.shape.coordinates[axis].1) {
                    shifted(&mut entries, len, [row, from], 0, add);
                }
            }
        }
        grid.entries = entries;
        Ok(grid)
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
        Grid { entries: rows.collect::<Vec<_>>().concat(), fields: shape.fields(), shape }
    }

    /// The row that a step leads from to `row`.
    #[inline(always)]
    fn before(&self, row: usize, step: Monomial) -> Option<usize> {
        let from = Monomial { fields: self.fields[row / 2], row: row & !1, parity: row & 1, m: 0 }
            .less(step);
        self.shape.holds(from).then_some(from.row | from.parity)
    }

    /// The first `rows` of `entries`, without one state.
    pub fn divide(
        &self,
        entries: &[Words<W>],
        step: Monomial,
        rows: usize,
        quotient: &mut Vec<Words<W>>,
    ) {
        quotient.clear();
        for (row, own) in entries.chunks_exact(self.shape.len).take(rows).enumerate() {
            quotient.extend_from_slice(own);
            if let Some(from) = self.before(row, step) {
                shifted(quotient, self.shape.len, [row, from], step.m, sub);
            }
        }
    }

    /// One entry of `entries`, without some states: 1/(1 + t) is 1 - t + t² - ...
    pub fn without(&self, entries: &[Words<W>], place: Monomial, steps: &[Monomial]) -> Words<W> {
        match *steps {
            [] => self.entry(entries, place),
            [last] => self.series(place, last, |place| self.entry(entries, place)),
            [first, last] => self.series(place, first, |place| {
                self.series(place, last, |place| self.entry(entries, place))
            }),
            [first, ref rest @ ..] => {
                self.series(place, first, |place| self.without(entries, place, rest))
            }
        }
    }

    #[inline(always)]
    fn series(
        &self,
        mut place: Monomial,
        step: Monomial,
        term: impl Fn(Monomial) -> Words<W>,
    ) -> Words<W> {
        let (mut sum, mut is_odd) = ([0; W], false);
        while self.shape.holds(place) {
            // Each term is taken less the sum so far, which leaves the last with a plus.
            (sum, is_odd, place) = (sub(term(place), sum), !is_odd, place.less(step));
        }
        if is_odd { sum } else { sub([0; W], sum) }
    }

    #[inline(always)]
    fn entry(&self, entries: &[Words<W>], place: Monomial) -> Words<W> {
        let column = place.m.wrapping_sub(self.shape.lowest_m) as usize;
        let start = (place.row | place.parity).wrapping_mul(self.shape.len);
        if column < self.shape.len { entries[start.wrapping_add(column)] } else { [0; W] }
    }
}

/// For each word of the grid and each state. Most rows are empty or out of reach.
pub const BUILD_NANOS: f64 = 0.1;

/// Combines each entry of a row with that of an earlier row whose M is less by `m`.
#[inline(always)]
fn shifted<T: Copy>(
    entries: &mut [T],
    len: usize,
    [row, from]: [usize; 2],
    m: i64,
    combine: impl Fn(T, T) -> T,
) {
    let (earlier, later) = entries.split_at_mut(row * len);
    let (own, other) = (&mut later[..len], &earlier[from * len..][..len]);
    let [skipped, dropped] = [m, -m].map(|m| m.clamp(0, len as i64) as usize);
    for (own, other) in own[skipped..].iter_mut().zip(&other[dropped..]) {
        *own = combine(*own, *other);
    }
}
