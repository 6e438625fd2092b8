//! The 3j and 6j symbols and their kin, from Racah's formulas.

use super::binomial_sum::alternating;
use super::integer::Integer;
use super::rounding::Factorial;
use super::signed_root::SignedRoot;
use crate::work::{invalid, limits, message, too_large};
use crate::{Error, HalfInt, Message, Result, Suggestion};

/// Doubles some angular momenta, and refuses one that is negative or past `limit`.
#[inline]
pub fn momenta<const N: usize>(js: [HalfInt; N], limit: i64) -> Result<[i64; N]> {
    if let Some(j) = js.iter().find(|j| !(0..=2 * i128::from(limit)).contains(&j.0)) {
        j.require_momentum("j")?;
        return Err(too_large!("j = {j} is too large for this symbol: the limit is {limit}"));
    }
    // The mask changes nothing, and tells the compiler that no sum of these overflows.
    Ok(std::array::from_fn(|place| js[place].0 as i64 & 0xffff))
}

/// Whether `a` and `b` can add up to `total`, where their kinds, whole or half-integer, are known to agree.
#[inline]
pub fn couples(a: i64, b: i64, total: i64) -> bool {
    ((a - b).abs() <= total) & (total <= a + b)
}

/// Whether three angular momenta form a triangle whose perimeter is whole.
#[inline]
pub fn triangle([a, b, c]: [i64; 3]) -> bool {
    ((a + b + c) & 1 == 0) & couples(a, b, c)
}

/// a+b-c, b+c-a and c+a-b, undoubled.
#[inline(always)]
fn excesses([a, b, c]: [i64; 3]) -> [i64; 3] {
    [(a + b - c) >> 1, (b + c - a) >> 1, (c + a - b) >> 1]
}

/// The factorials of Δ², the triangle coefficient squared, to the given power.
#[inline(always)]
pub fn delta(triad: [i64; 3], power: i16) -> [Factorial; 4] {
    let [x, y, z] = excesses(triad);
    factorials([(x, power), (y, power), (z, power), (x + y + z + 1, -power)])
}

#[inline]
fn factorials<const N: usize>(all: [(i64, i16); N]) -> [Factorial; N] {
    const { assert!(4 * limits::WIGNER_J < u16::MAX as i64) };
    std::array::from_fn(|place| (all[place].0 as u16, all[place].1))
}

#[inline(always)]
pub fn signed(sum: Integer, power_of_minus_one: i64) -> Integer {
    if power_of_minus_one % 2 == 0 { sum } else { -sum }
}

/// A Clebsch-Gordan coefficient is the 3j symbol with m3 = -M, times (-1)^(j1-j2+M) √(2J+1).
#[derive(Clone, Copy, PartialEq)]
enum Coupling {
    ThreeJ,
    ClebschGordan,
}

impl Coupling {
    /// The two take their arguments in different orders, which is the usual cause of a bad one.
    #[cold]
    fn with_order(self, error: Error, js: [HalfInt; 3], ms: [HalfInt; 3]) -> Error {
        if self == Coupling::ThreeJ {
            return error.followed_by(". The order is j1 j2 j3 m1 m2 m3");
        }
        let error = error.followed_by(". The order is j1 m1 j2 m2 J M");
        let [j1, m1, j2, m2, j, m] = from_sympy([js[0], ms[0], js[1], ms[1], js[2], ms[2]]);
        match allowed([j1, j2, j], [m1, m2, m], self) {
            Ok(_) => error.followed_by(format!(
                ". These numbers suit {SYMPY_ORDER}, and that coefficient is {j1} {m1} {j2} {m2} {j} {m} here"
            )),
            Err(_) => error,
        }
    }
}

const SYMPY_ORDER: &str = "the order of SymPy and QuTiP, j1 j2 J m1 m2 M";

/// Puts the arguments of SymPy's and QuTiP's Clebsch-Gordan coefficient into our order.
fn from_sympy([j1, j2, j, m1, m2, m]: [HalfInt; 6]) -> [HalfInt; 6] {
    [j1, m1, j2, m2, j, m]
}

/// The doubled j and m of the 3j symbol, or `None` where a selection rule makes it 0.
#[inline(always)]
fn allowed(
    js: [HalfInt; 3],
    ms: [HalfInt; 3],
    coupling: Coupling,
) -> Result<Option<[[i64; 3]; 2]>> {
    let triad = momenta(js, limits::WIGNER_J)?;
    if let Some((j, m)) = js.iter().zip(ms).find(|(j, m)| j.is_whole() != m.is_whole()) {
        return Err(invalid!(
            "m = {m} cannot go with j = {j}: they must be both whole or both half-integers"
        ));
    }
    if js.iter().zip(ms).any(|(j, m)| m.0.abs() > j.0) {
        return Ok(None);
    }
    let [m1, m2, given] = ms.map(|m| i64::from(m.0 as i16));
    let m3 = if coupling == Coupling::ClebschGordan { -given } else { given };
    Ok((m1 + m2 + m3 == 0 && triangle(triad)).then_some([triad, [m1, m2, m3]]))
}

#[inline]
fn three_j(js: [HalfInt; 3], ms: [HalfInt; 3], coupling: Coupling) -> Result<SignedRoot> {
    let [triad @ [j1, j2, j3], [m1, m2, m3]] = match allowed(js, ms, coupling) {
        Ok(Some(doubled)) => doubled,
        Ok(None) => return Ok(SignedRoot::default()),
        Err(error) => return Err(coupling.with_order(error, js, ms)),
    };
    let [x, y, z] = excesses(triad);
    let sum = alternating([(x, 0), (y, (j1 - j3 + m2) / 2), (z, (j2 - j3 - m1) / 2)], None);
    let half = |twice: i64| (twice / 2, 1);
    #[rustfmt::skip]
    let root = factorials([
        (x, -1), (y, -1), (z, -1), (x + y + z + 1, -1),
        half(j1 + m1), half(j1 - m1), half(j2 + m2), half(j2 - m2), half(j3 + m3), half(j3 - m3),
        (j3 + 1, 1), (j3, -1),
    ]);
    Ok(match coupling {
        Coupling::ClebschGordan => SignedRoot::new(sum, &root),
        Coupling::ThreeJ => SignedRoot::new(signed(sum, (j1 - j2 - m3) / 2), &root[..10]),
    })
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
    three_j([j1, j2, j3], [m1, m2, m3], Coupling::ThreeJ)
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
    three_j([j1, j2, j], [m1, m2, m], Coupling::ClebschGordan)
}

/// The note for arguments of [`clebsch_gordan`] that a selection rule makes 0, but that give a value
/// in the order of SymPy and QuTiP. Its sentence never varies, so Python shows it once for a loop.
#[doc(hidden)]
pub fn clebsch_gordan_note(arguments: [HalfInt; 6]) -> Option<Message> {
    // Loops over every m meet many zeros, so the one test that settles most of them comes first.
    let theirs @ [_, m1, _, m2, _, m] = from_sympy(arguments);
    if m1.0.checked_add(m2.0) != Some(m.0) {
        return None;
    }
    let is_allowed = |[j1, m1, j2, m2, j, m]: [HalfInt; 6]| {
        allowed([j1, j2, j], [m1, m2, m], Coupling::ClebschGordan).ok().map(|own| own.is_some())
    };
    if is_allowed(arguments)? || !is_allowed(theirs)? || clebsch_gordan(theirs).ok()?.sign() == 0 {
        return None;
    }
    let note = message![
        "the order is j1 m1 j2 m2 J M, in which a selection rule gives 0. The same numbers give \
         another value in {SYMPY_ORDER}"
    ];
    let question = Suggestion::of("wigner").argument("cg");
    Some(note.suggesting(theirs.into_iter().fold(question, Suggestion::argument)))
}

/// Racah's integer: {a b c; d e f} times Δ(abc), divided by the Δ of the other three triads.
#[inline]
pub fn racah([a, b, c, d, e, f]: [i64; 6]) -> Integer {
    let [x, y, z] = excesses([a, b, c]);
    alternating(
        [(x, (d + e + c) / 2), (y, (a + e + f) / 2), (z, (d + b + f) / 2)],
        Some((a + b + c) / 2),
    )
}

/// [`racah`] where a triangle is flat, so that the sum has one term: whether it is negative, and the
/// factorials under a root that give its size.
#[inline]
pub fn racah_at_edge([a, b, c, d, e, f]: [i64; 6]) -> (bool, [Factorial; 12]) {
    let [own, offsets @ ..] = [a + b + c, d + e + c, a + e + f, d + b + f].map(|twice| twice / 2);
    let z = offsets.into_iter().fold(own, i64::max);
    let [x, y, w] = excesses([a, b, c]);
    let binomials =
        [(x, z - offsets[0]), (y, z - offsets[1]), (w, z - offsets[2]), (z + 1, own + 1)];
    let all = binomials.map(|(n, k)| [(n, 2), (k, -2), (n - k, -2)]);
    (z % 2 == 1, factorials(std::array::from_fn(|place| all[place / 3][place % 3])))
}

/// The 6j symbol, row by row. Each j is at most 10,000. A failed triangle gives 0.
///
/// ```
/// assert_eq!(jcount::wigner_6j([1.into(); 6])?.to_f64(), 1.0 / 6.0);
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn wigner_6j(arguments: [HalfInt; 6]) -> Result<SignedRoot> {
    let all @ [a, b, c, d, e, f] = momenta(arguments, limits::WIGNER_J)?;
    let [w, x, y, z] = [[a, b, c], [a, e, f], [d, b, f], [d, e, c]];
    if !(triangle(w) && triangle(x) && triangle(y) && triangle(z)) {
        return Ok(SignedRoot::default());
    }
    let root = [delta(w, -1), delta(x, 1), delta(y, 1), delta(z, 1)];
    Ok(SignedRoot::new(racah(all), root.as_flattened()))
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
    Ok(SignedRoot::new(
        Integer::Small(1),
        &[&factorials(root)[..], &factorials([(2 * k, 2), (2 * k + 1, -2)])].concat(),
    ))
}
