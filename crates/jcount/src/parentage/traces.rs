//! The trace of each V_L over the levels of each J, from generating functions and with no basis.
//!
//! Number the substates k = j + m, and let F_n(q) be the sum of q^(Σk) over the states of n particles.
//! Let w(k, l) be the probability that a pair in the substates k and l has the spin L, which is a
//! squared Clebsch-Gordan coefficient. The trace of V_L over the states of one M is then a
//! coefficient of
//!
//! ```text
//! Σ_(n = 2..N) (±1)^n F_(N-n)(q) Σ_(k <= l) w(k, l) Σ_(a = 1..n-1) q^(ak + (n-a)l)
//! ```
//!
//! with the upper sign for bosons. The trace over the levels of one J is the difference of two
//! neighbouring coefficients. The sum over n goes by Horner's rule, since the ratio of one F to the
//! next is a ratio of two binomials in q.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;

use super::symmetries::pair_spins;
use crate::numbers::lowest_terms;
use crate::polynomial::{Counts, Projections, limbs};
use crate::shell::Shell;
use crate::wigner::alternating;
use crate::work::{Cost, Meter};
use crate::{Control, HalfInt, Result};

fn binomials(n: u64) -> Vec<BigUint> {
    let row = (0..=n).scan(BigUint::one(), |next, k| {
        let after = &*next * (n - k) / (k + 1);
        Some(std::mem::replace(next, after))
    });
    row.collect()
}

/// The least common multiple of the C(n, k), and that over each.
fn reciprocals(n: u64) -> (BigUint, Vec<BigUint>) {
    let all = (1..=n + 1).fold(BigUint::one(), |all, k| {
        let rest = (&all % k).iter_u64_digits().next().unwrap_or(0);
        all * (k / rest.gcd(&k))
    }) / (n + 1);
    let each = binomials(n).iter().map(|binomial| &all / binomial).collect();
    (all, each)
}

/// The traces of one V_L, over a common denominator.
pub struct Traces {
    pub below: BigInt,
    /// The numerator for each J that was asked for.
    pub above: Vec<BigInt>,
}

/// The time for one L, and the memory while it is worked out.
pub fn cost(shell: Shell) -> Cost {
    let (j, n) = (shell.twice_j as f64, shell.fewest().n as f64);
    let (words, pairs) =
        ((7.0 * j + shell.gaussian().size().bits) / 64.0 + 2.0, (j + 1.0) * (j + 2.0) / 2.0);
    let weights = pairs * (200.0 + j * words / 8.0);
    Cost {
        nanos: weights + (pairs * n * n / 2.0 + 2.0 * n * n * j) * (1.0 + words / 3.0),
        bytes: 16.0 * words * (pairs + n * j),
    }
}

/// A pair of substates k <= l, and its w as an integer.
type Weight = ([usize; 2], BigUint);

/// Each w that is not 0, and the numerator and denominator of the fraction that multiplies them all.
fn weights(twice_j: u64, l: u64, meter: &Meter) -> Result<(Vec<Weight>, [BigUint; 2])> {
    let (r, (single, of_single), (pair, of_pair)) =
        (twice_j - l, reciprocals(twice_j), reciprocals(2 * l));
    let mut found = Vec::new();
    for first in 0..=twice_j {
        for second in (first..=twice_j).filter(|second| (r..=r + 2 * l).contains(&(first + second)))
        {
            let [r, l, k1, k2] = [r, l, first, second].map(|n| n as i64);
            let sum = alternating([(r, 0), (l, k1 - l), (l, r - k2)], None);
            let rest = &of_single[k1 as usize]
                * &of_single[k2 as usize]
                * &of_pair[(k1 + k2 - r) as usize];
            found.extend((sum.sign() != 0).then(|| {
                (
                    [k1 as usize, k2 as usize],
                    (sum.big().magnitude().pow(2) * rest) << u8::from(k1 < k2),
                )
            }));
        }
        meter.tick(0.0)?;
    }
    let below = &binomials(2 * twice_j - r + 1)[r as usize] * single.pow(2) * pair;
    Ok((found, [binomials(twice_j)[r as usize].pow(2), below]))
}

/// Multiplies a series by 1 - q^power. An entry may wrap around, as only the final ones must fit.
fn multiply(series: &mut Counts, power: usize) {
    let width = series.width;
    for place in (power..series.len()).rev() {
        let (earlier, own) = series.words.split_at_mut(place * width);
        limbs::sub(&mut own[..width], &earlier[(place - power) * width..][..width]);
    }
}

/// Divides a series by 1 - q^power, which is a running sum.
fn divide(series: &mut Counts, power: usize) {
    let width = series.width;
    for place in power..series.len() {
        let (earlier, own) = series.words.split_at_mut(place * width);
        limbs::add(&mut own[..width], &earlier[(place - power) * width..][..width]);
    }
}

/// The trace of one V_L over the levels of each J in `js`. `states` is P(M) of the shell.
pub fn traces(
    shell: Shell,
    states: &Projections,
    twice_l: u64,
    js: &[HalfInt],
    meter: &Meter,
) -> Result<Traces> {
    let (n, j) = (shell.fewest().n as usize, shell.twice_j as usize);
    let (weights, [above, below]) = weights(shell.twice_j, twice_l / 2, meter)?;
    let width = limbs::width(&(states.total_states() * (n * n + 1) * (&below / &above + 1u8)));
    let depth = |at: &HalfInt| (n * j - at.0 as usize) / 2;
    let mut series = Counts::zeros(js.iter().map(depth).max().unwrap_or(0) + 1, width);
    let (len, mut padded) = (series.len(), Counts::zeros(weights.len(), width));
    weights.iter().enumerate().for_each(|(place, own)| padded.set(place, &own.1));
    for taken in 2..=n {
        // F_m over F_(m-1), for the m particles that the term before has left.
        let m = n - taken + 1;
        multiply(&mut series, if shell.bosons { j + m } else { j + 2 - m });
        divide(&mut series, m);
        let raised = if shell.bosons { 0 } else { (m - 1).min(len) * width };
        series.words.rotate_right(raised);
        series.words[..raised].fill(0);
        let adds = shell.bosons || taken % 2 == 0;
        for (place, &([k, l], _)) in weights.iter().enumerate() {
            for power in
                (1..taken).map(|a| (taken - a) * k + a * l).take_while(|&power| power < len)
            {
                let (own, weight) =
                    (&mut series.words[power * width..][..width], padded.entry(place));
                let _wrapped = if adds { limbs::add(own, weight) } else { limbs::sub(own, weight) };
            }
        }
        meter.tick(cost(shell).nanos / n as f64)?;
    }
    let (shift, below) = (shell.hole_shift(twice_l), BigInt::from(below));
    let each = js.iter().map(|at| {
        let before = depth(at).checked_sub(1).map_or(BigUint::ZERO, |before| series.get(before));
        BigInt::from((series.get(depth(at)) - before) * &above) * shift.denom()
            + BigInt::from(states.levels(*at)) * shift.numer() * &below
    });
    Ok(Traces { above: each.collect(), below: &below * shift.denom() })
}

/// For each J that has levels, the trace of each V_L in order.
pub fn traces_of(shell: Shell, meter: &Meter) -> Result<Vec<(HalfInt, Vec<BigRational>)>> {
    let states = shell.states(&Control::new())?;
    let js: Vec<_> = states.all_levels().map(|own| own.0).collect();
    let all = pair_spins(shell)
        .into_iter()
        .map(|l| traces(shell, &states, l, &js, meter))
        .collect::<Result<Vec<_>>>()?;
    let of = |place: usize| {
        all.iter().map(|own| lowest_terms(own.above[place].clone(), own.below.clone())).collect()
    };
    Ok(js.iter().enumerate().map(|(place, &at)| (at, of(place))).collect())
}
