//! One count for each of a long run of shells, whose j rises in whole steps.
//!
//! Between the Heaviside steps of its closed form, the count is a quasi-polynomial in j that
//! Π (1 - shift^a), a = 1..N, annihilates. So its first values give all the rest by N running sums.

use num_bigint::BigUint;

use crate::formula::{Derived, Gaussian};
use crate::polynomial::{Counts, limbs};
use crate::work::{Cost, Meter};
use crate::{Error, HalfInt, Result};

/// `len` shells of `n` particles. Their m (2j + 1 - n for fermions, 2j for bosons) rises by 2 from `first_m`.
#[derive(Clone, Copy)]
pub struct ShellRun {
    pub n: u64,
    pub first_m: u64,
    pub len: usize,
}

impl ShellRun {
    fn m(self, index: usize) -> u64 {
        self.first_m + 2 * index as u64
    }

    fn last(self) -> Gaussian {
        Gaussian::new(self.n, self.m(self.len - 1))
    }

    /// Twice the largest J of the last shell.
    pub fn top(self) -> u128 {
        self.last().top()
    }

    /// The cost of so many calls of [`ShellRun::values`], with the form that they share.
    pub fn cost(self, calls: f64) -> Cost {
        let (n, len, words) = (self.n as f64, self.len as f64, self.last().size().words());
        let direct = len.min(n * (n + 1.0) / 2.0 * (n / 2.0 + 1.0)) + 2.0 * n;
        let sums = Cost { nanos: len * n * (2.0 + words), bytes: 8.0 * len * words + 100.0 };
        Derived::cost(self.n, direct * calls)
            + Cost { nanos: calls * sums.nanos, bytes: calls * sums.bytes }
    }

    /// The counts that `form` gives at one M or J, which must be of the shells' kind.
    pub fn values(self, form: &Derived, at: HalfInt, meter: &Meter) -> Result<Counts> {
        let n = i128::from(self.n);
        let depth = |index: usize| (n * i128::from(self.m(index)) - at.0.abs()) / 2;
        // Term k starts where its index reaches 0, and the term of P(J + 1) where it reaches 1.
        let starts = (0..(n + 1) / 2).flat_map(|k| {
            let index = depth(0) - k * i128::from(self.first_m) - k * (k + 1) / 2;
            [0, 1].map(|reached| (reached - index + n - 2 * k - 1).div_euclid(n - 2 * k))
        });
        let parts: Vec<_> = (1..=self.n.max(1) as usize).collect();
        self.continued(&parts, starts, meter, |index| match u128::try_from(depth(index)) {
            Ok(t) => form.value(self.m(index), t),
            Err(_) => Ok(BigUint::ZERO),
        })
    }

    /// The number of states of each shell, which is a polynomial.
    pub fn states(self, meter: &Meter) -> Result<Counts> {
        let exact = |index| Ok(Gaussian::new(self.n, self.m(index)).states());
        self.continued(&vec![1; self.n as usize + 1], std::iter::empty(), meter, exact)
    }

    /// A sequence that Π (1 - shift^a) annihilates between any two of its `starts`.
    fn continued(
        self,
        parts: &[usize],
        starts: impl Iterator<Item = i128>,
        meter: &Meter,
        exact: impl Fn(usize) -> Result<BigUint>,
    ) -> Result<Counts> {
        let mut starts: Vec<_> = starts
            .map(|start| start.clamp(0, self.len as i128) as usize)
            .chain([0, self.len])
            .collect();
        starts.sort_unstable();
        let (order, width) = (parts.iter().sum::<usize>(), limbs::width(&self.last().states()));
        let mut counts = Counts::zeros(self.len, width);
        for ends in starts.windows(2) {
            let (start, end) = (ends[0], ends[1]);
            for index in start..end.min(start + order) {
                counts.set(index, &exact(index)?);
                meter.tick(Derived::value_nanos(self.n))?;
            }
            if end <= start + order {
                continue;
            }
            // Each entry wraps on its own, and the last pass leaves counts that fit.
            let words = &mut counts.words[start * width..end * width];
            for &a in parts {
                for index in (a..order).rev() {
                    let (before, entry) = words.split_at_mut(index * width);
                    limbs::sub(&mut entry[..width], &before[(index - a) * width..][..width]);
                }
            }
            for &a in parts {
                for index in a..end - start {
                    let (before, entry) = words.split_at_mut(index * width);
                    limbs::add(entry, &before[(index - a) * width..][..width]);
                }
                meter.tick(((end - start) * (2 + width)) as f64)?;
            }
            if counts.get(end - 1) != exact(end - 1)? {
                return Err(Error::internal("a sweep left its closed form"));
            }
        }
        Ok(counts)
    }
}
