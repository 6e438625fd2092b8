//! The whole product modulo one number: the vectorised inner loop.
//!
//! A factor turns a into b, with `b[t] = a[t] - a[t-shift] + b[t-stride]`. Nothing reads `a[t-shift]`
//! afterwards, so `b[t]` takes its place: one pass, in place, and the row slides down by `shift`.

use std::cell::Cell;

use pulp::{Arch, Scalar, Simd, WithSimd, bytemuck};

use super::factor::{Factor, mirror};
use crate::Result;
use crate::work::Meter;

/// Below this stride a vector would wait for the store just before it, and scalar code is faster.
pub const SHORT_STRIDE: usize = 10;
/// The time that one factor takes for one entry.
pub const NANOS: f64 = 0.27;
/// The further time for one entry where the stride is short.
pub const SHORT_NANOS: f64 = 0.8;
/// The most factors in a *gang*, which goes over the row together so that it is loaded only once.
const GANG: usize = 16;
/// Entries that one factor of a gang handles before the next takes them, while they are still in cache.
const TILE: usize = 4096;

/// The first `len` coefficients of `seed` times the factors, modulo `modulus`, which is below 2^63.
pub fn product<'a>(
    factors: &[Factor],
    len: usize,
    (modulus, seed): (u64, u64),
    scratch: &'a mut Vec<u64>,
    arch: Arch,
    meter: &Meter,
) -> Result<&'a [u64]> {
    // A factor spares the last `shift` entries made by the one before it, which needs `stride`.
    assert!(factors.is_sorted_by(|a, b| a.stride <= b.shift), "the shells must come by rising m");
    let gangs = || factors.chunks((factors.len() / 64).clamp(1, GANG));
    let slide = |gang: &[Factor]| gang.iter().map(|factor| factor.shift).sum::<usize>();
    let margin = factors.iter().map(|factor| factor.stride).max().unwrap_or(0);
    let room = gangs().map(slide).max().unwrap_or(0).max(len / 4) + margin;
    scratch.resize(room + len, 0);
    let (mut origin, mut known) = (room, 1);
    scratch[origin] = seed;
    for gang in gangs() {
        let (reach, below) = (gang[gang.len() - 1].reach, slide(gang) + margin);
        if origin < below || origin + reach > scratch.len() {
            let top = scratch.len() - reach;
            scratch.copy_within(origin..origin + known, top);
            origin = top;
        }
        let row = &mut scratch[origin - below..origin + reach];
        Gang { row, below, known, factors: gang, modulus }.run(arch);
        (origin, known) = (origin - slide(gang), reach);
        meter.tick(nanos(gang))?;
    }
    Ok(&scratch[origin..origin + len])
}

/// The estimated time of these factors for one modulus.
pub fn nanos(factors: &[Factor]) -> f64 {
    let entry = |stride| match stride {
        0 => 0.6 * NANOS,
        1..SHORT_STRIDE => NANOS + SHORT_NANOS,
        _ => NANOS,
    };
    factors.iter().map(|factor| factor.reach as f64 * entry(factor.stride)).sum()
}

/// Some factors, and a row that has `below` free places and then `known` entries.
struct Gang<'a> {
    row: &'a mut [u64],
    below: usize,
    known: usize,
    factors: &'a [Factor],
    modulus: u64,
}

impl Gang<'_> {
    /// A browser swaps in the optimised code of a function only between its calls. Inlined into the
    /// long loop above, this would run unoptimised for a whole modulus.
    #[inline(never)]
    fn run(self, arch: Arch) {
        arch.dispatch(self);
    }
}

impl WithSimd for Gang<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Gang { row, below, known, factors, modulus } = self;
        row[..below].fill(0);
        mirror(&mut row[below..], known, factors[0].degree, 0);
        let tile = if factors.len() > 1 { TILE } else { row.len() };
        for start in (below..row.len()).step_by(tile) {
            let (mut from, len) = (start, tile.min(row.len() - start));
            for &Factor { shift, stride, .. } in factors {
                let cells =
                    Cell::from_mut(&mut row[from - shift - stride..from + len]).as_slice_of_cells();
                let (earlier, new, old) =
                    (&cells[..len], &cells[stride..][..len], &cells[stride + shift..]);
                match stride {
                    0 => aligned::<S, true>(simd, [earlier, new, old], modulus),
                    1..SHORT_STRIDE => {
                        _ = pass::<Scalar, false>(Scalar, [earlier, new, old], modulus)
                    }
                    _ => aligned::<S, false>(simd, [earlier, new, old], modulus),
                }
                from -= shift;
            }
        }
    }
}

/// [`pass`] over all the entries, with every vector of `new` on its natural boundary.
#[inline(always)]
fn aligned<S: Simd, const SUM: bool>(simd: S, rows: [&[Cell<u64>]; 3], modulus: u64) {
    let [earlier, new, old] = rows;
    let mut done = new.as_ptr().align_offset(size_of::<S::u64s>()).min(new.len());
    pass::<Scalar, SUM>(Scalar, [earlier, &new[..done], old], modulus);
    done += pass::<S, SUM>(simd, [&earlier[done..], &new[done..], &old[done..]], modulus);
    pass::<Scalar, SUM>(Scalar, [&earlier[done..], &new[done..], &old[done..]], modulus);
}

/// Sets `new` to `earlier` - `new` + `old`, or for a `SUM` to `new` + `old`, as far as the entries
/// fill whole vectors. It says how far that is.
#[inline(always)]
fn pass<S: Simd, const SUM: bool>(
    simd: S,
    [earlier, new, old]: [&[Cell<u64>]; 3],
    modulus: u64,
) -> usize {
    let (lanes, modulus) = (S::U64_LANES, simd.splat_u64s(modulus));
    for ((earlier, new), old) in
        earlier.chunks_exact(lanes).zip(new.chunks_exact(lanes)).zip(old.chunks_exact(lanes))
    {
        let (shifted, old) = (load(simd, new), load(simd, old));
        let entries = [match SUM {
            true => minus(simd, simd.add_u64s(shifted, old), modulus, modulus),
            false => minus(simd, load(simd, earlier), minus(simd, shifted, old, modulus), modulus),
        }];
        new.iter().zip(bytemuck::cast_slice(&entries)).for_each(|(cell, &entry)| cell.set(entry));
    }
    new.len() / lanes * lanes
}

#[inline(always)]
fn load<S: Simd>(simd: S, cells: &[Cell<u64>]) -> S::u64s {
    let mut vector = [simd.splat_u64s(0)];
    bytemuck::cast_slice_mut(&mut vector)
        .iter_mut()
        .zip(cells)
        .for_each(|(lane, cell)| *lane = cell.get());
    vector[0]
}

#[inline(always)]
fn minus<S: Simd>(simd: S, a: S::u64s, b: S::u64s, modulus: S::u64s) -> S::u64s {
    let difference = simd.sub_u64s(a, b);
    let raised = simd.add_u64s(difference, modulus);
    let negative = simd.less_than_i64s(simd.transmute_i64s_u64s(difference), simd.splat_i64s(0));
    // Of all the vectors, only AVX-512 has a minimum of 64-bit numbers, and WebAssembly selects slowly.
    match S::U64_LANES {
        2 => simd.add_u64s(difference, simd.select_u64s(negative, modulus, simd.splat_u64s(0))),
        4 => simd.select_u64s(negative, raised, difference),
        _ => simd.min_u64s(difference, raised),
    }
}
