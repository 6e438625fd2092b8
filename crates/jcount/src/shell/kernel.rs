//! The product kernel: whole tables of P(M) for coupled shells.
//!
//! Each factor (1 - q^(m+i)) / (1 - q^i) is a shifted subtraction and a strided running sum. After
//! each one the product is again a palindromic polynomial, so only its first half is computed.
//!
//! Short coefficients are computed directly, by [`words`]. Long ones are computed modulo several
//! numbers by [`residues`], on vectors and threads, and put together by [`recombine`]. The time
//! grows as N²m times the words of a coefficient.

use num_bigint::BigUint;
use pulp::Arch;

use super::factor::{Factor, cancelled, factors};
use super::recombine::Moduli;
use super::{recombine, residues, words};
use crate::Result;
use crate::formula::Gaussian;
use crate::polynomial::{Counts, Size, limbs};
use crate::work::{Cost, Meter};

/// Entries that are recombined together. Their residues lie side by side, modulus after modulus.
const BLOCK: usize = 256;

/// The first `len` coefficients of the product. They must not reach past its middle.
pub fn coefficients(shells: &[Gaussian], len: usize, arch: Arch, meter: &Meter) -> Result<Counts> {
    let (factors, bound) = (factors(shells, len), largest_entry(shells, len));
    match limbs::width(&bound) {
        width if !in_words(width as f64, factors.len() as f64) => in_residues(
            &fewest_steps(shells, factors, len),
            len,
            &Moduli::covering(&bound),
            arch,
            meter,
        ),
        1 => words::product::<1>(&factors, len, arch, meter),
        2 => words::product::<2>(&factors, len, arch, meter),
        3 => words::product::<3>(&factors, len, arch, meter),
        _ => words::product::<4>(&factors, len, arch, meter),
    }
}

/// The plain factors, or the cancelled ones where they are quicker.
fn fewest_steps(shells: &[Gaussian], plain: Vec<Factor>, len: usize) -> Vec<Factor> {
    let other = if let [shell] = shells {
        (shell.m < 2 * shell.n).then(|| cancelled(*shell, len))
    } else {
        None
    };
    other.filter(|other| residues::nanos(other) < residues::nanos(&plain)).unwrap_or(plain)
}

/// Whether to compute directly in words. Residues vectorise better, but only many factors repay the cost of recombining them.
fn in_words(width: f64, factors: f64) -> bool {
    width <= 1.0 || (width <= 4.0 && factors < 64.0)
}

/// The coefficient of q^t for s shells is at most the number of partitions of t in s colours, which
/// is below exp(π √(2st/3)) < 2^(4 √(st)). This is the better bound near Mmax.
fn partition_bits(shells: &[Gaussian], t: u128) -> u128 {
    4 * (t.saturating_mul(shells.len() as u128).isqrt() + 1)
}

pub fn size(shells: &[Gaussian]) -> Size {
    shells.iter().fold(Size::default(), |size, shell| size.times(shell.size()))
}

/// A bound on the first `len` coefficients. Floating point only picks between two proven bounds.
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
        let row = residues::product(factors, len, moduli.row(index), scratch, arch, meter)?;
        pieces.into_iter().zip(row.chunks(BLOCK)).for_each(|(to, from)| to.copy_from_slice(from));
        Ok(())
    })?;
    meter.map_with(counts.words.chunks_mut(BLOCK * moduli.len()), |scratch, block| {
        moduli.recombine(block, scratch, arch);
        meter.tick(block.len() as f64 * recombining_nanos(moduli.len() as f64))
    })?;
    Ok(counts)
}

/// The time that recombining takes for each word of the result.
fn recombining_nanos(width: f64) -> f64 {
    8.0 + 0.35 * width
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
    if in_words(width, shells.iter().map(|shell| shell.n as f64).sum()) {
        return Cost { nanos: 300.0 + width * (steps * words::NANOS + 2.0 * len), bytes };
    }
    let row = residues::NANOS * steps + residues::SHORT_NANOS * short_steps;
    // Every thread has a row of scratch; the estimate must not depend on how many there are.
    let scratch = 12.0 * len * width.min(4.0);
    // Entries too long to recombine are past the limits in all but contrived cases.
    let setup =
        if width + 2.0 < recombine::MOST as f64 { 300.0 * width * width } else { f64::INFINITY };
    Cost { nanos: setup + width * (row + len * recombining_nanos(width)), bytes: bytes + scratch }
}
