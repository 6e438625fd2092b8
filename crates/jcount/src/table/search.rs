//! Finds the rows that have some labels, without reading the others.
//!
//! A table may be a few blocks of 10^8 rows, or 10^5 blocks of one row in no order that a search could
//! use, such as configurations. So the blocks are found by a hash of their labels, and the rows within
//! a block by bisection.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHasher;

use super::block::Block;
use super::cell::Cell;

/// The label that is wanted in one column. A list of these is in the order of the columns.
#[derive(Clone, Debug)]
pub struct Pick {
    pub column: usize,
    /// A number, a parity, or else the text that the cell prints as.
    pub label: Cell,
}

/// Some consecutive rows of one block.
pub struct Found<'a> {
    pub block: &'a Block,
    /// The number of the block's first row in the table.
    pub start: usize,
    pub rows: Range<usize>,
}

/// For each block, the hash of its labels in some columns and then its number, in ascending order.
type Index = Arc<[(u64, usize)]>;

/// An index for each set of columns that a table has been searched by.
#[derive(Debug, Default)]
pub struct Indexes(Mutex<Vec<(Vec<usize>, Index)>>);

/// A copy of a table makes its indexes again when it needs them.
impl Clone for Indexes {
    fn clone(&self) -> Indexes {
        Indexes::default()
    }
}

impl Indexes {
    /// The rows that have all these labels, in order. Each block comes with the number of its first row.
    pub fn search<'a>(
        &self,
        blocks: &'a [(usize, Block)],
        picks: &'a [Pick],
    ) -> impl Iterator<Item = Found<'a>> + use<'a> {
        candidates(self.by(blocks, picks), picks).flat_map(move |number| {
            let (start, block) = &blocks[number];
            let (rows, unsorted) = bisect(block, picks);
            // Labels that cannot be bisected are compared row by row.
            let step = if unsorted.is_empty() { rows.len().max(1) } else { 1 };
            rows.step_by(step)
                .filter(move |&row| unsorted.iter().all(|pick| pick.is_in(block, row)))
                .map(move |row| Found { block, start: *start, rows: row..row + step })
        })
    }

    /// The index by the columns of these labels, which is made when it is first needed.
    fn by(&self, blocks: &[(usize, Block)], picks: &[Pick]) -> Index {
        let columns = || picks.iter().map(|pick| pick.column);
        let mut indexes = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, index)) = indexes.iter().find(|(by, _)| columns().eq(by.iter().copied())) {
            return index.clone();
        }
        let shared = |block: &Block| hash(columns().map_while(|column| block.labels.get(column)));
        let mut entries: Vec<_> = blocks.iter().map(|(_, block)| shared(block)).zip(0..).collect();
        entries.sort_unstable();
        let index = Index::from(entries);
        indexes.push((columns().collect(), index.clone()));
        index
    }
}

/// The numbers of the blocks that may have these labels, in order.
fn candidates(index: Index, picks: &[Pick]) -> impl Iterator<Item = usize> + use<> {
    // A block is filed under those labels that all its rows share, which may be only the first few.
    let mut filed: Vec<Range<usize>> = (0..=picks.len())
        .map(|shared| hash(picks[..shared].iter().map(|pick| &pick.label)))
        .map(|hash| {
            index.partition_point(|entry| entry.0 < hash)
                ..index.partition_point(|entry| entry.0 <= hash)
        })
        .collect();
    // If two hashes happen to be equal, their blocks must still be counted only once.
    filed.sort_unstable_by_key(|places| (places.start, places.end));
    filed.dedup();
    std::iter::from_fn(move || {
        let left = filed.iter_mut().filter(|places| places.start < places.end);
        left.min_by_key(|places| index[places.start].1)?.next().map(|place| index[place].1)
    })
}

/// Narrows a block to the rows that may have these labels, and gives the labels that are left to
/// compare. The rows ascend by the first label that they do not share, and then by the next.
fn bisect<'a>(block: &Block, picks: &'a [Pick]) -> (Range<usize>, &'a [Pick]) {
    let (shared, mut left) =
        picks.split_at(picks.partition_point(|pick| pick.column < block.labels.len()));
    if !shared.iter().all(|pick| pick.is_in(block, 0)) {
        return (0..0, &[]);
    }
    let (mut rows, mut sorted) = (0..block.len(), block.labels.len());
    while let [Pick { column, label: Cell::Label(wanted) }, later @ ..] = left
        && *column == sorted
    {
        let label = |row| match block.cell(row, *column) {
            Some(Cell::Label(label)) => Some(label),
            _ => None,
        };
        rows.start = first_where(rows.clone(), &|row| label(row) >= Some(*wanted));
        rows.end = first_where(rows.clone(), &|row| label(row) > Some(*wanted));
        (left, sorted) = (later, sorted + 1);
    }
    (rows, left)
}

impl Pick {
    fn is_in(&self, block: &Block, row: usize) -> bool {
        match block.labels.get(self.column) {
            Some(cell) => *as_label(cell) == self.label,
            None => block.cell(row, self.column).is_some_and(|cell| *as_label(&cell) == self.label),
        }
    }
}

/// A cell in the form that [`Pick::label`] has.
fn as_label(cell: &Cell) -> Cow<'_, Cell> {
    match cell {
        Cell::Label(_) | Cell::Parity(_) | Cell::Text(_) => Cow::Borrowed(cell),
        _ => Cow::Owned(Cell::Text(cell.to_string())),
    }
}

fn hash<'a>(labels: impl Iterator<Item = &'a Cell>) -> u64 {
    let mut hasher = FxHasher::with_seed(1);
    labels.for_each(|cell| as_label(cell).hash(&mut hasher));
    hasher.finish()
}

/// The first of some rows that passes a test which all later ones pass too, or else their end.
fn first_where(mut rows: Range<usize>, passes: &dyn Fn(usize) -> bool) -> usize {
    while !rows.is_empty() {
        let middle = rows.start + rows.len() / 2;
        rows = if passes(middle) { rows.start..middle } else { middle + 1..rows.end };
    }
    rows.start
}
