//! The factors that the kernel multiplies in, one after another.
//!
//! The coefficients of the product so far are kept in one array, the *row*. Each partial product is
//! a palindrome, so a factor need only compute the row up to the middle of its own result.

use crate::formula::Gaussian;

/// (1 - q^shift) / (1 - q^stride), or 1 + q^shift where the stride is 0.
///
/// A shift or stride past the end of the row is cut to reach just that far.
#[derive(Clone, Copy)]
pub struct Factor {
    pub shift: usize,
    pub stride: usize,
    /// The degree of the product before it, or some number past twice the row's length.
    pub degree: usize,
    /// How many entries it computes: those up to the middle of its result, or to the end of the row.
    pub reach: usize,
}

fn sequence(pairs: impl Iterator<Item = (usize, usize)>, len: usize) -> Vec<Factor> {
    let mut after = 0;
    let factor = |(shift, stride): (usize, usize)| {
        let degree = after;
        after = (degree + shift - stride).min(2 * len);
        Factor {
            shift: len.min(shift),
            stride: len.min(stride),
            degree,
            reach: len.min(after / 2 + 1),
        }
    };
    pairs.map(factor).collect()
}

/// The factors of the shells, for a row of `len` entries.
pub fn factors(shells: &[Gaussian], len: usize) -> Vec<Factor> {
    sequence(
        shells.iter().flat_map(|shell| (1..=shell.n as usize).map(|i| (shell.m as usize + i, i))),
        len,
    )
}

/// The same product for a shell near half filling, with a quarter of its operations cancelled.
///
/// For n = m = 2a, each 1 - q^i below with i > a divides a 1 - q^2i above, and leaves 1 + q^i. After
/// k pairs the product is (2a+2k)! a! / ((2a)! (a+k)! k!) in q-factorials. That is a polynomial,
/// because ⌊2x+2y⌋ + ⌊x⌋ >= ⌊2x⌋ + ⌊x+y⌋ + ⌊y⌋. Plain factors then raise n and m to their values.
pub fn cancelled(shell: Gaussian, len: usize) -> Vec<Factor> {
    let (n, m, a) = (shell.n as usize, shell.m as usize, shell.n as usize / 2);
    let square = (1..=a).flat_map(|k| [(a + k, 0), (2 * (a + k) - 1, k)]);
    let more_m = (2 * a + 1..=m).map(|m| (2 * a + m, m));
    sequence(square.chain(more_m).chain((n > 2 * a).then_some((m + n, n))), len)
}

/// Extends the first `known` entries of a palindrome of the given degree over all of `row`.
#[inline(always)]
pub fn mirror<T: Copy>(row: &mut [T], known: usize, degree: usize, zero: T) {
    let (low, high) = row.split_at_mut(known);
    let image = &low[..(degree + 1).saturating_sub(known).min(known)];
    let (mirrored, beyond) = high.split_at_mut(image.len().min(high.len()));
    mirrored.iter_mut().zip(image.iter().rev()).for_each(|(to, from)| *to = *from);
    beyond.fill(zero);
}
