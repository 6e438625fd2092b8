//! The product kernel: whole tables of P(M) for coupled shells.
//!
//! Each factor (1 - q^(m+i)) / (1 - q^i) is a shifted subtraction and a strided running sum. After
//! each one the product is again a palindromic polynomial, so only its first half is computed.

use std::num::Wrapping;
use std::ops::{AddAssign, SubAssign};

use num_bigint::BigUint;
use pulp::Arch;

use super::{recombine::Moduli, residues};
use crate::formula::Gaussian;
use crate::limbs::Counts;
use crate::limits::Cost;
use crate::projections::Size;
use crate::{Result, control::Meter};

/// Entries that are recombined together. Their residues lie side by side, modulus after modulus.
const BLOCK: usize = 256;

/// One factor, (1 - q^shift) / (1 - q^stride), and where the product stands before it.
#[derive(Clone, Copy)]
pub struct Factor {
    pub shift: usize,
    pub stride: usize,
    /// The degree of the product so far, or some number past twice the entries wanted.
    pub degree: usize,
}

impl Factor {
    /// How many of `len` entries must be computed for this factor.
    pub fn reach(self, len: usize) -> usize {
        len.min((self.degree + self.shift - self.stride) / 2 + 1)
    }
}

/// Extends the first `known` entries of a palindrome of the given degree over all of `row`.
#[inline(always)]
pub fn mirror<T: Copy + Default>(row: &mut [T], known: usize, degree: usize) {
    let (low, high) = row.split_at_mut(known);
    let image = &low[..(degree + 1).saturating_sub(known).min(known)];
    let (mirrored, beyond) = high.split_at_mut(image.len().min(high.len()));
    mirrored.iter_mut().zip(image.iter().rev()).for_each(|(to, from)| *to = *from);
    beyond.fill(T::default());
}

/// The first `len` coefficients of the product. They must not reach past its middle.
pub fn coefficients(shells: &[Gaussian], len: usize, arch: Arch, meter: &Meter) -> Result<Counts> {
    let mut factors = Vec::new();
    let mut degree = 0;
    for shell in shells {
        let m = shell.m as usize;
        for stride in 1..=shell.n as usize {
            factors.push(Factor { shift: m + stride, stride, degree });
            degree = (degree + m).min(2 * len);
        }
    }
    let bound = largest_entry(shells, len);
    // Wrapping arithmetic is exact modulo 2^64 or 2^128, and the bound says the true entries fit.
    Ok(match bound.bits() {
        0..=64 => {
            let row = in_words::<u64>(&factors, len, arch, meter)?;
            Counts { width: 1, words: row.into_iter().map(|entry| entry.0).collect() }
        }
        65..=128 => {
            let row = in_words::<u128>(&factors, len, arch, meter)?;
            let pairs: Vec<_> =
                row.into_iter().map(|entry| [entry.0 as u64, (entry.0 >> 64) as u64]).collect();
            Counts { width: 2, words: pairs.into_flattened() }
        }
        _ => in_residues(&factors, len, &Moduli::covering(&bound), arch, meter)?,
    })
}

/// The coefficient of q^t for s shells is at most the number of partitions of t in s colours, which
/// is below exp(π √(2st/3)) < 2^(4 √(st)). This is the better bound near Mmax.
fn partition_bits(shells: &[Gaussian], t: u128) -> u128 {
    4 * (t.saturating_mul(shells.len() as u128).isqrt() + 1)
}

pub fn size(shells: &[Gaussian]) -> Size {
    shells.iter().fold(Size::default(), |size, shell| size.times(shell.size()))
}

/// A bound on the first `len` coefficients. The estimate only picks one of two that both hold.
///
/// Given M, any N-1 particles of a state fix the last, and each state has N such subsets: so
/// P(M) <= C(N+m, N-1) / N = C(N+m, N) / (m+1). Coupling multiplies this by the other shells' states.
fn largest_entry(shells: &[Gaussian], len: usize) -> BigUint {
    let near_top = partition_bits(shells, len as u128);
    if size(shells).bits > near_top as f64 {
        return BigUint::from(1u8) << near_top;
    }
    let widest = shells.iter().filter(|shell| shell.n > 0).map(|shell| shell.m).max().unwrap_or(0);
    shells.iter().map(|shell| shell.states()).product::<BigUint>() / (widest + 1)
}

fn in_words<T>(
    factors: &[Factor],
    len: usize,
    arch: Arch,
    meter: &Meter,
) -> Result<Vec<Wrapping<T>>>
where
    T: Copy + Default + From<u8>,
    Wrapping<T>: AddAssign + SubAssign,
{
    let mut row = vec![Wrapping(T::default()); len];
    row[0] = Wrapping(1.into());
    let mut known = 1;
    for factor in factors {
        let row = &mut row[..factor.reach(len)];
        arch.dispatch(
            #[inline(always)]
            || {
                mirror(row, known, factor.degree);
                // From the far end, so that each piece still meets the old values below it.
                let mut end = row.len();
                while end > factor.shift {
                    let start = (end - factor.shift).max(factor.shift);
                    let (below, piece) = row[..end].split_at_mut(start);
                    piece
                        .iter_mut()
                        .zip(&below[start - factor.shift..])
                        .for_each(|(a, b)| *a -= *b);
                    end = start;
                }
                let cells = std::cell::Cell::from_mut(&mut *row).as_slice_of_cells();
                for (sum, earlier) in cells.iter().skip(factor.stride).zip(cells) {
                    let mut entry = sum.get();
                    entry += earlier.get();
                    sum.set(entry);
                }
            },
        );
        known = row.len();
        meter.tick(known as f64 * WORD_NANOS * (size_of::<T>() / 8) as f64)?;
    }
    Ok(row)
}

fn in_residues(
    factors: &[Factor],
    len: usize,
    moduli: &Moduli,
    arch: Arch,
    meter: &Meter,
) -> Result<Counts> {
    let mut counts = Counts::zeros(len, moduli.len());
    let mut pieces: Vec<Vec<&mut [u64]>> = (0..moduli.len()).map(|_| Vec::new()).collect();
    for block in counts.words.chunks_mut(BLOCK * moduli.len()) {
        let entries = block.len() / moduli.len();
        pieces.iter_mut().zip(block.chunks_mut(entries)).for_each(|(list, piece)| list.push(piece));
    }
    meter.map_with(pieces.into_iter().enumerate(), |scratch, (index, pieces)| {
        let (modulus, seed) = moduli.row(index);
        let row = residues::product(factors, len, modulus, seed, scratch, arch, meter)?;
        pieces.into_iter().zip(row.chunks(BLOCK)).for_each(|(to, from)| to.copy_from_slice(from));
        Ok(())
    })?;
    meter.map_with(counts.words.chunks_mut(BLOCK * moduli.len()), |scratch, block| {
        moduli.recombine(block, scratch);
        meter.tick(block.len() as f64 * recombining_nanos(moduli.len() as f64))
    })?;
    Ok(counts)
}

const WORD_NANOS: f64 = 0.7;

/// For each word of the result.
fn recombining_nanos(width: f64) -> f64 {
    8.0 + 0.5 * width
}

/// The cost of [`coefficients`].
pub fn cost(shells: &[Gaussian], len: f64) -> Cost {
    let bits = size(shells).bits.min(partition_bits(shells, len as u128) as f64);
    let width = (bits / 63.0).ceil().max(1.0);
    let (mut steps, mut short_steps, mut degree) = (0.0, 0.0, 0.0);
    for shell in shells {
        let (n, m) = (shell.n as f64, shell.m as f64);
        let reach =
            |factors: f64| factors * len.min((degree + m * (factors + 1.0) / 2.0) / 2.0 + 1.0);
        steps += reach(n);
        short_steps += reach(n.min(residues::SHORT_STRIDE as f64));
        degree += n * m;
    }
    let bytes = 8.0 * len * width;
    if width <= 2.0 {
        return Cost { nanos: 300.0 + width * (steps * WORD_NANOS + 2.0 * len), bytes };
    }
    let row = residues::NANOS * steps + residues::SHORT_NANOS * short_steps;
    // Every thread has a row of scratch; the estimate must not depend on how many there are.
    let scratch = 12.0 * len * width.min(4.0);
    let setup = 300.0 * width * width;
    Cost { nanos: setup + width * (row + len * recombining_nanos(width)), bytes: bytes + scratch }
}
