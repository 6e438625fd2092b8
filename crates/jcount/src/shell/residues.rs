//! The whole product modulo one number: the vectorised inner loop.
//!
//! A factor turns a into b, with `b[t] = a[t] - a[t-shift] + b[t-stride]`. Nothing reads `a[t-shift]`
//! afterwards, so `b[t]` takes its place: one pass, in place, and the row slides down by `shift`.

use pulp::Arch;

use super::kernel::{Factor, mirror};
use crate::{Result, control::Meter};

const LANES: usize = 8;
/// Below this stride a vector would wait for the store just before it, and scalar code is faster.
pub const SHORT_STRIDE: usize = 16;
/// For each entry and factor.
pub const NANOS: f64 = 0.15;
/// The same, on top, where the stride is short.
pub const SHORT_NANOS: f64 = 0.8;
/// Entries that one factor handles before the next takes them over, while they are in the L1 cache.
const TILE: usize = 512;
/// Factors that go over the row together.
const GANG: usize = 4;

/// The first `len` coefficients of `seed` times the factors, modulo `modulus`, which is below 2^63.
pub fn product<'a>(
    factors: &[Factor],
    len: usize,
    modulus: u64,
    seed: u64,
    scratch: &'a mut Vec<u64>,
    arch: Arch,
    meter: &Meter,
) -> Result<&'a [u64]> {
    let gang_size = if factors.len() >= 16 * GANG { GANG } else { 1 };
    // A shift or stride past the end of the row acts like one that just reaches it.
    let clamp = |f: &Factor| (f.shift.min(len), f.stride.min(len));
    let slide = |gang: &[Factor]| gang.iter().map(|f| clamp(f).0).sum::<usize>();
    let margin = factors.iter().map(|f| clamp(f).1).max().unwrap_or(0);
    let room = factors.chunks(gang_size).map(slide).max().unwrap_or(0).max(len / 4) + margin;
    scratch.resize(room + len, 0);
    let (mut origin, mut known) = (room, 1);
    scratch[origin] = seed;
    // A factor spares the last `shift` entries made by the one before it, which needs `stride`.
    assert!(factors.is_sorted_by(|a, b| a.stride <= b.shift), "the shells must come by rising m");
    for gang in factors.chunks(gang_size) {
        let (reach, slide) = (gang[gang.len() - 1].reach(len), slide(gang));
        if origin < slide + margin || origin + reach > scratch.len() {
            let top = scratch.len() - reach;
            scratch.copy_within(origin..origin + known, top);
            origin = top;
        }
        arch.dispatch(
            #[inline(always)]
            || {
                mirror(&mut scratch[origin..origin + reach], known, gang[0].degree);
                scratch[origin - slide - margin..origin].fill(0);
                let tile = if gang.len() > 1 { TILE } else { reach };
                for start in (0..reach).step_by(tile) {
                    let mut from = origin + start;
                    for (shift, stride) in gang.iter().map(clamp) {
                        let window =
                            &mut scratch[from - shift - stride..from + tile.min(reach - start)];
                        pass(window, shift, stride, modulus);
                        from -= shift;
                    }
                }
            },
        );
        (origin, known) = (origin - slide, reach);
        let short = if gang[0].stride <= SHORT_STRIDE { SHORT_NANOS } else { 0.0 };
        meter.tick((reach * gang.len()) as f64 * (NANOS + short))?;
    }
    Ok(&scratch[origin..origin + len])
}

/// Applies one factor. `window` is `stride` finished entries, then `shift` old ones, then those to do.
#[inline(always)]
fn pass(window: &mut [u64], shift: usize, stride: usize, modulus: u64) {
    let minus = |a: u64, b: u64| {
        let difference = a.wrapping_sub(b);
        if (difference as i64) < 0 { difference.wrapping_add(modulus) } else { difference }
    };
    let step = |earlier: u64, shifted: u64, old: u64| minus(earlier, minus(shifted, old));
    let cells = std::cell::Cell::from_mut(window).as_slice_of_cells();
    let old = &cells[stride + shift..];
    let (earlier, new) = (&cells[..old.len()], &cells[stride..][..old.len()]);
    let mut done = 0;
    if stride >= SHORT_STRIDE {
        let vectors = |row| <[std::cell::Cell<u64>]>::as_chunks::<LANES>(row).0;
        for ((earlier, new), old) in vectors(earlier).iter().zip(vectors(new)).zip(vectors(old)) {
            // All loads come before the stores, which lets the compiler use one vector for each.
            let mut lanes = [0; LANES];
            for lane in 0..LANES {
                lanes[lane] = step(earlier[lane].get(), new[lane].get(), old[lane].get());
            }
            for lane in 0..LANES {
                new[lane].set(lanes[lane]);
            }
        }
        done = old.len() / LANES * LANES;
    }
    for ((earlier, new), old) in earlier[done..].iter().zip(&new[done..]).zip(&old[done..]) {
        new.set(step(earlier.get(), new.get(), old.get()));
    }
}
