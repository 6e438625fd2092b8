//! The symbols, from Racah's formulas.

use num_bigint::BigInt;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::binomial_sum::alternating;
use super::signed_root::SignedRoot;
use crate::work::{invalid, limits, too_large};
use crate::{HalfInt, Result};

/// The doubled angular momenta, once none is negative or past `limit`.
fn momenta<const N: usize>(js: [HalfInt; N], limit: i64) -> Result<[i64; N]> {
    for j in js {
        j.require_momentum("j")?;
        if j.0 > 2 * i128::from(limit) {
            return Err(too_large!("j = {j} is too large for this symbol: the limit is {limit}"));
        }
    }
    Ok(js.map(|j| j.0 as i64))
}

fn triangle([a, b, c]: [i64; 3]) -> bool {
    (a + b + c) % 2 == 0 && (a - b).abs() <= c && c <= a + b
}

/// a+b-c, b+c-a and c+a-b.
fn excesses([a, b, c]: [i64; 3]) -> [i64; 3] {
    [(a + b - c) / 2, (b + c - a) / 2, (c + a - b) / 2]
}

/// The factorials of Δ², the triangle coefficient squared, to the given power.
fn delta(triad: [i64; 3], power: i32) -> [(i64, i32); 4] {
    let [x, y, z] = excesses(triad);
    [(x, power), (y, power), (z, power), (x + y + z + 1, -power)]
}

fn signed(sum: BigInt, power_of_minus_one: i64) -> BigInt {
    if power_of_minus_one % 2 == 0 { sum } else { -sum }
}

/// The 3j symbol, times (-1)^(j1-j2-m3) √(2j3+1) if it is to be a Clebsch-Gordan coefficient.
fn three_j(js: [HalfInt; 3], ms: [HalfInt; 3], coupling: bool) -> Result<SignedRoot> {
    let triad @ [j1, j2, j3] = momenta(js, limits::WIGNER_J)?;
    if let Some((j, m)) = js.iter().zip(ms).find(|(j, m)| j.is_whole() != m.is_whole()) {
        return Err(invalid!(
            "m = {m} cannot go with j = {j}: they must be both whole or both half-integers"
        ));
    }
    if js.iter().zip(ms).any(|(j, m)| m.0.abs() > j.0) {
        return Ok(SignedRoot::default());
    }
    let [m1, m2, given] = ms.map(|m| m.0 as i64);
    let m3 = if coupling { -given } else { given };
    if m1 + m2 + m3 != 0 || !triangle(triad) {
        return Ok(SignedRoot::default());
    }
    let [x, y, z] = excesses(triad);
    let sum = alternating([(x, 0), (y, (j1 - j3 + m2) / 2), (z, (j2 - j3 - m1) / 2)], None);
    let mut factorials = Vec::with_capacity(12);
    factorials.extend([x, y, z, x + y + z + 1].map(|n| (n, -1)));
    factorials.extend([j1 + m1, j1 - m1, j2 + m2, j2 - m2, j3 + m3, j3 - m3].map(|n| (n / 2, 1)));
    if coupling {
        factorials.extend([(j3 + 1, 1), (j3, -1)]);
    }
    Ok(SignedRoot::new(signed(sum, if coupling { 0 } else { (j1 - j2 - m3) / 2 }), factorials))
}

/// The 3j symbol, row by row: j1, j2, j3, m1, m2, m3. Each j is at most 10,000.
///
/// A failed selection rule gives 0. A negative j, or an m of the other kind than its j, is an error.
///
/// ```
/// use jcount::{HalfInt, wigner_3j};
/// assert_eq!(wigner_3j([1, 1, 0, 0, 0, 0].map(HalfInt::from))?.to_string(), "-sqrt(3)/3");
/// assert!(wigner_3j([1, 0, 1, 0, 0, 0].map(HalfInt::from_twice)).is_err());
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn wigner_3j(arguments: [HalfInt; 6]) -> Result<SignedRoot> {
    let [j1, j2, j3, m1, m2, m3] = arguments;
    three_j([j1, j2, j3], [m1, m2, m3], false)
}

/// The Clebsch-Gordan coefficient ⟨j1 m1 j2 m2 | J M⟩, in that order, with the Condon-Shortley phase.
///
/// ```
/// use jcount::{HalfInt, clebsch_gordan};
/// let singlet = clebsch_gordan([1, -1, 1, 1, 0, 0].map(HalfInt::from_twice))?;
/// assert_eq!(singlet.to_string(), "-sqrt(2)/2");
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn clebsch_gordan(arguments: [HalfInt; 6]) -> Result<SignedRoot> {
    let [j1, m1, j2, m2, j, m] = arguments;
    three_j([j1, j2, j], [m1, m2, m], true)
}

/// The integer that is {a b c; d e f} times Δ(abc), over the other three Δ.
fn racah([a, b, c, d, e, f]: [i64; 6]) -> BigInt {
    let [x, y, z] = excesses([a, b, c]);
    alternating(
        [(x, (d + e + c) / 2), (y, (a + e + f) / 2), (z, (d + b + f) / 2)],
        Some((a + b + c) / 2),
    )
}

/// The 6j symbol, row by row. Each j is at most 10,000. A failed triangle gives 0.
///
/// ```
/// assert_eq!(jcount::wigner_6j([1.into(); 6])?.to_f64(), 1.0 / 6.0);
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn wigner_6j(arguments: [HalfInt; 6]) -> Result<SignedRoot> {
    let all @ [a, b, c, d, e, f] = momenta(arguments, limits::WIGNER_J)?;
    let triads = [([a, b, c], -1), ([a, e, f], 1), ([d, b, f], 1), ([d, e, c], 1)];
    if !triads.iter().all(|(triad, _)| triangle(*triad)) {
        return Ok(SignedRoot::default());
    }
    Ok(SignedRoot::new(racah(all), triads.map(|(triad, power)| delta(triad, power)).concat()))
}

fn nine_j(
    arguments: [HalfInt; 9],
    mut racah: impl FnMut([i64; 6]) -> BigInt,
) -> Result<SignedRoot> {
    let [a, b, c, d, e, f, g, h, i] = momenta(arguments, limits::NINEJ_J)?;
    let triads = [[a, b, c], [d, e, f], [g, h, i], [a, d, g], [b, e, h], [c, f, i]];
    if !triads.into_iter().all(triangle) {
        return Ok(SignedRoot::default());
    }
    let first = (a - i).abs().max((b - f).abs()).max((d - h).abs());
    let last = (a + i).min(b + f).min(d + h);
    // Each 6j leads with another of the triads that hold x, so that their Δ cancel.
    let terms = (first..=last).step_by(2).map(|x| {
        let sixjs = [[a, i, x, f, b, c], [b, x, f, d, e, h], [x, h, d, g, a, i]];
        sixjs.into_iter().fold(BigInt::from(x + 1), |term, sixj| {
            if term.is_zero() { term } else { term * racah(sixj) }
        })
    });
    Ok(SignedRoot::new(signed(terms.sum(), first), triads.map(|triad| delta(triad, 1)).concat()))
}

/// The 9j symbol, row by row. Each j is at most 1,000. A failed triangle gives 0.
///
/// ```
/// let symbol = jcount::wigner_9j([3, 3, 2, 4, 4, 4, 1, 1, 2].map(jcount::HalfInt::from_twice))?;
/// assert_eq!(symbol.to_string(), "sqrt(210)/300");
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn wigner_9j(arguments: [HalfInt; 9]) -> Result<SignedRoot> {
    nine_j(arguments, racah)
}

/// A family of 9j symbols that shares its 6j symbols.
#[derive(Default)]
pub struct NineJ(FxHashMap<[i64; 6], BigInt>);

impl NineJ {
    pub fn get(&mut self, arguments: [HalfInt; 9]) -> Result<SignedRoot> {
        nine_j(arguments, |sixj| self.0.entry(sixj).or_insert_with(|| racah(sixj)).clone())
    }
}

/// The Dunlap-Judd coefficient D(a, b; k) = √[(2a-k)! (2b+k+1)! / ((2b-k)! (2a+k+1)!)] / (2k+1),
/// for a whole k from 0 to twice the smaller of a and b.
///
/// ```
/// let d = jcount::dunlap_judd(2.into(), 1.into(), 1.into())?;
/// assert_eq!(d.to_string(), "sqrt(5)/15");
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn dunlap_judd(a: HalfInt, b: HalfInt, k: HalfInt) -> Result<SignedRoot> {
    let [twice_a, twice_b] = momenta([a, b], limits::WIGNER_J)?;
    let most = twice_a.min(twice_b);
    if !k.is_whole() || !(0..=i128::from(most)).contains(&(k.0 / 2)) {
        return Err(invalid!("D({a}, {b}; k) needs a whole k from 0 to {most}, and k = {k}"));
    }
    let k = (k.0 / 2) as i64;
    let root = [(twice_a - k, 1), (twice_b + k + 1, 1), (twice_b - k, -1), (twice_a + k + 1, -1)];
    Ok(SignedRoot::new(1.into(), [&root[..], &[(2 * k, 2), (2 * k + 1, -2)]].concat()))
}
