//! Splits N equal spins on a ring by their momentum 2πk/N.
//!
//! The states of momentum k are (1/N) Σ exp(2πikt/N) tr(t), over the rotations by t sites. A rotation
//! whose cycles have length L fixes just the states that repeat along each cycle, so its trace is the
//! polynomial of N / L spins, with every M multiplied by L.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use num_integer::Integer;

use super::cluster::{self, Sites};
use crate::Result;
use crate::polynomial::{Counts, Projections, project};
use crate::work::{Cost, Meter};

fn divisors(n: u64) -> Vec<u64> {
    let small = (1..=n.isqrt()).filter(|&d| n.is_multiple_of(d));
    small.flat_map(|d| [d, n / d]).collect::<BTreeSet<_>>().into_iter().collect()
}

/// For each of the `lengths`, the sum of exp(2πikt/N) over the rotations t with cycles that long.
///
/// Over all the lengths that divide L, these add up to L if L divides k, and to 0 if not.
fn characters(lengths: &[u64], k: u64) -> Vec<i64> {
    let mut sums: Vec<i64> = Vec::with_capacity(lengths.len());
    for &length in lengths {
        let shorter = lengths.iter().zip(&sums).filter(|(own, _)| length.is_multiple_of(**own));
        let all = if k.is_multiple_of(length) { length as i64 } else { 0 };
        sums.push(all - shorter.map(|(_, sum)| sum).sum::<i64>());
    }
    sums
}

fn trace(ring: Sites, length: u64, meter: &Meter) -> Result<Projections> {
    let cycles = cluster::projections(&[Sites { count: ring.count / length, ..ring }], meter)?;
    let (top, width) = (cycles.top * length as usize, cycles.half.width);
    let mut half = Counts::zeros(top / 2 + 1, width);
    let entries = half.words.chunks_exact_mut(width).step_by(length as usize);
    entries.enumerate().for_each(|(t, entry)| entry.copy_from_slice(cycles.half.entry(t)));
    Ok(Projections { top, half })
}

/// The momenta of a ring. Those with the same gcd(k, N) have the same counts, and form a *class*.
pub struct Ring {
    ring: Sites,
    /// The lengths that the cycles of a rotation can have, which are the divisors of N.
    lengths: Vec<u64>,
    /// The gcd of each class that is wanted.
    classes: Vec<u64>,
}

impl Ring {
    /// For one momentum, or for all.
    pub fn new(ring: Sites, k: Option<u64>) -> Ring {
        let lengths = divisors(ring.count);
        Ring { ring, classes: k.map_or(lengths.clone(), |k| vec![k.gcd(&ring.count)]), lengths }
    }

    fn projecting(&self) -> Cost {
        let size = cluster::size(&[self.ring]);
        let words: f64 =
            self.lengths.iter().map(|&length| 6.0 + size.words() / length as f64).sum();
        Cost { nanos: size.top / 2.0 * (12.0 * size.words() + 3.0 * words), bytes: size.bytes() }
    }

    pub fn cost(&self) -> Cost {
        let traces = self.lengths.iter().map(|&length| {
            let cycles = [Sites { count: self.ring.count / length, ..self.ring }];
            let bytes = cluster::size(&cycles).bytes() * length as f64;
            cluster::cost(&cycles) + Cost { nanos: bytes, bytes }
        });
        traces.chain(self.classes.iter().map(|_| self.projecting())).sum()
    }

    /// The states of each class that has any. The cost must have been checked.
    pub fn run(&self, meter: &Meter) -> Result<BTreeMap<u64, Arc<Projections>>> {
        let traces = meter.map(&self.lengths, |&length| trace(self.ring, length, meter))?;
        let classes = meter.map(&self.classes, |&class| {
            let terms: Vec<_> = characters(&self.lengths, class).into_iter().zip(&traces).collect();
            let states = project(&terms, self.ring.count)?;
            meter.tick(self.projecting().nanos)?;
            Ok(states.map(|p| (class, Arc::new(p))))
        })?;
        Ok(classes.into_iter().flatten().collect())
    }
}
