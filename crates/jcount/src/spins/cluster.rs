//! Multiplies out P(M) of distinguishable spins, which is the product of 1 + q + ... + q^2s.

use std::fmt;

use num_bigint::BigUint;

use crate::polynomial::{Counts, Projections, Size, limbs};
use crate::work::{Cost, Meter};
use crate::{Error, HalfInt, Result};

/// So many spins of one size.
#[derive(Clone, Copy, Debug)]
pub struct Sites {
    pub count: u64,
    pub twice_s: u64,
}

impl fmt::Display for Sites {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.count, HalfInt(self.twice_s.into()))
    }
}

/// Twice the largest total spin.
pub fn top(cluster: &[Sites]) -> u128 {
    cluster.iter().map(|sites| u128::from(sites.count) * u128::from(sites.twice_s)).sum()
}

pub fn size(cluster: &[Sites]) -> Size {
    let bits = cluster.iter().map(|sites| sites.count as f64 * (sites.twice_s as f64 + 1.0).log2());
    Size { top: top(cluster) as f64, bits: bits.sum::<f64>() + 64.0 }
}

pub fn cost(cluster: &[Sites]) -> Cost {
    let (size, kinds) = (size(cluster), cluster.len() as f64);
    let kept: f64 =
        cluster.iter().map(|sites| (sites.twice_s as f64 + 1.0).min(size.top / 2.0)).sum();
    Cost {
        nanos: size.top / 2.0 * (10.0 + 15.0 * kinds + size.words() * (12.0 + 3.0 * kinds)),
        bytes: size.bytes() + 8.0 * size.words() * kept,
    }
}

/// P(M) of the cluster. The cost must have been checked.
///
/// The logarithmic derivative of the product gives each coefficient from running sums of the earlier
/// ones: t p(t) is the sum, over the spins, of all the p(u < t) less d times the p(t - d), p(t - 2d)
/// and so on, where d = 2s + 1.
pub fn projections(cluster: &[Sites], meter: &Meter) -> Result<Projections> {
    // Spins of 0 change nothing, however many they are. The cost bounds the others.
    let cluster: Vec<_> = cluster.iter().filter(|sites| sites.twice_s > 0).copied().collect();
    let power = |sites: &Sites| BigUint::from(sites.twice_s + 1).pow(sites.count as u32);
    let states: BigUint = cluster.iter().map(power).product();
    let (top, width) = (top(&cluster) as usize, limbs::width(&states) + 1);
    let (spins, len) = (cluster.iter().map(|sites| sites.count).sum(), top / 2 + 1);
    let mut half = Counts::zeros(len, width);
    half.words[0] = 1;
    // For each size of spin, the sums of the p(u) so far by u modulo d.
    let mut strided: Vec<_> = cluster
        .iter()
        .map(|sites| Counts::zeros(len.min(sites.twice_s as usize + 1), width))
        .collect();
    let (mut all, mut taken, step) =
        (vec![0; width], vec![0; width], cost(&cluster).nanos / len as f64);
    for t in 1..len {
        let (before, entry) = half.words[(t - 1) * width..][..2 * width].split_at_mut(width);
        let mut overflow = u64::from(limbs::add(&mut all, before));
        overflow |= limbs::add_mul(entry, &all, spins);
        taken.fill(0);
        for (sites, sums) in cluster.iter().zip(&mut strided) {
            let d = sites.twice_s as usize + 1;
            overflow |= u64::from(limbs::add(&mut sums.words[(t - 1) % d * width..], before));
            overflow |= limbs::add_mul(&mut taken, sums.entry(t % d), sites.count * d as u64);
        }
        if overflow != 0 || limbs::sub(entry, &taken) || limbs::divide(entry, t as u64) != 0 {
            return Err(Error::internal("the states of one M are not a whole number"));
        }
        if t % 256 == 0 {
            meter.tick(256.0 * step)?;
        }
    }
    let product = Projections { top, half };
    if product.total_states() != states {
        return Err(Error::internal("the states of each M do not add up to their total"));
    }
    Ok(product)
}
