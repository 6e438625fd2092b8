//! The whole product in entries of a few words, with no modulus to undo afterwards.
//!
//! The arithmetic wraps, which is exact modulo 2^(64·W); the caller knows that the true entries fit.

use std::cell::Cell;

use pulp::Arch;

use super::factor::{Factor, mirror};
use crate::Result;
use crate::polynomial::{Counts, limbs};
use crate::work::Meter;
use crate::work::vectorised;

/// The time that one factor takes for one word of one entry.
pub const NANOS: f64 = 0.6;

/// The first `len` coefficients of the product, in `W` words each.
pub fn product<const W: usize>(
    factors: &[Factor],
    len: usize,
    arch: Arch,
    meter: &Meter,
) -> Result<Counts> {
    let mut counts = Counts::zeros(len, W);
    counts.words[0] = 1;
    let mut known = 1;
    for &Factor { shift, stride, degree, reach } in factors {
        let row = &mut counts.words.as_chunks_mut::<W>().0[..reach];
        vectorised(
            arch,
            #[inline(always)]
            || {
                mirror(row, known, degree, [0; W]);
                // From the far end, so that each piece still meets the old values below it.
                let mut end = reach;
                while end > shift {
                    let start = (end - shift).max(shift);
                    let (below, piece) = row[..end].split_at_mut(start);
                    for (entry, shifted) in piece.iter_mut().zip(&below[start - shift..]) {
                        limbs::sub(entry, shifted);
                    }
                    end = start;
                }
                let cells = Cell::from_mut(&mut *row).as_slice_of_cells();
                for (sum, earlier) in cells[stride.min(reach)..].iter().zip(cells) {
                    let mut entry = sum.get();
                    limbs::add(&mut entry, &earlier.get());
                    sum.set(entry);
                }
            },
        );
        known = reach;
        meter.tick((reach * W) as f64 * NANOS)?;
    }
    Ok(counts)
}
