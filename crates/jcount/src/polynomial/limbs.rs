//! Arithmetic on natural numbers held as slices of 64-bit words, the lowest first.
//!
//! The hot loops work in place on many numbers laid end to end, which `BigUint` cannot do.

use num_bigint::BigUint;

/// Adds `a` to `sum`, over the shorter of the two, and returns the carry.
#[inline]
pub fn add(sum: &mut [u64], a: &[u64]) -> bool {
    let mut carry = false;
    for (s, &a) in sum.iter_mut().zip(a) {
        (*s, carry) = s.carrying_add(a, carry);
    }
    carry
}

/// Takes `a` from `rest`, which is no shorter, and returns the borrow.
#[inline]
pub fn sub(rest: &mut [u64], a: &[u64]) -> bool {
    let (low, high) = rest.split_at_mut(a.len());
    let mut borrow = false;
    for (r, &a) in low.iter_mut().zip(a) {
        (*r, borrow) = r.borrowing_sub(a, borrow);
    }
    for r in high {
        (*r, borrow) = r.borrowing_sub(0, borrow);
    }
    borrow
}

/// Adds `a` times `factor` to `sum`, over the shorter of the two, and returns the carry.
#[inline]
pub fn add_mul(sum: &mut [u64], a: &[u64], factor: u64) -> u64 {
    let mut carry = 0;
    for (s, &a) in sum.iter_mut().zip(a) {
        (*s, carry) = mul_add(a, factor, *s, carry);
    }
    carry
}

/// The two words of a·b + c + d.
#[inline(always)]
pub fn mul_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    if cfg!(target_family = "wasm") { in_halves(a, b, c, d) } else { a.carrying_mul_add(b, c, d) }
}

/// WebAssembly has no wide product, and would call a function for one.
#[inline(always)]
fn in_halves(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    const LOW: u64 = u32::MAX as u64;
    // Halves give at most (2^32 - 1)² + 2 (2^32 - 1), which is 2^64 - 1.
    let step = |a: u64, b: u64, c: u64, d: u64| a.wrapping_mul(b).wrapping_add(c).wrapping_add(d);
    let low = step(a & LOW, b & LOW, c & LOW, d & LOW);
    let first = step(a >> 32, b & LOW, low >> 32, c >> 32);
    let second = step(a & LOW, b >> 32, first & LOW, d >> 32);
    (second << 32 | low & LOW, step(a >> 32, b >> 32, first >> 32, second >> 32))
}

/// Adds `a` times `factor` to `sum`, which is long enough for every carry.
pub fn accumulate(sum: &mut [u64], a: &[u64], factor: u64) {
    let (low, high) = sum.split_at_mut(a.len());
    let mut carry = add_mul(low, a, factor);
    for word in high {
        let overflow;
        (*word, overflow) = word.overflowing_add(carry);
        carry = overflow.into();
    }
    assert_eq!(carry, 0, "a count outgrew its width");
}

/// Divides in place, and returns the remainder.
pub fn divide(number: &mut [u64], divisor: u64) -> u64 {
    let mut rest = 0;
    for word in number.iter_mut().rev() {
        let both = u128::from(rest) << 64 | u128::from(*word);
        let quotient =
            if rest == 0 { *word / divisor } else { (both / u128::from(divisor)) as u64 };
        (*word, rest) = (quotient, word.wrapping_sub(quotient.wrapping_mul(divisor)));
    }
    rest
}

/// The inverse of an odd number modulo 2^64.
#[inline]
pub fn inverse(odd: u64) -> u64 {
    // The first guess has 5 right bits, and each of Newton's steps doubles them.
    (0..4).fold(odd.wrapping_mul(3) ^ 2, |x, _| {
        x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x)))
    })
}

pub fn to_big(limbs: &[u64]) -> BigUint {
    match *limbs {
        [word] => word.into(),
        [low, high] => (u128::from(high) << 64 | u128::from(low)).into(),
        _ if cfg!(target_endian = "little") => {
            BigUint::from_slice(pulp::bytemuck::cast_slice(limbs))
        }
        _ => BigUint::new(
            limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect(),
        ),
    }
}

/// The words needed to hold `bound`.
pub fn width(bound: &BigUint) -> usize {
    (bound.bits().div_ceil(64) as usize).max(1)
}

/// Natural numbers of `width` words each, laid end to end.
#[derive(Clone, Debug)]
pub struct Counts {
    pub width: usize,
    pub words: Vec<u64>,
}

impl Counts {
    pub fn zeros(len: usize, width: usize) -> Counts {
        Counts { width, words: vec![0; len * width] }
    }

    pub fn from_big(values: &[BigUint]) -> Counts {
        let mut counts = Counts::zeros(values.len(), values.iter().map(width).max().unwrap_or(1));
        values.iter().enumerate().for_each(|(index, value)| counts.set(index, value));
        counts
    }

    /// Sets an entry that is still 0. The value must fit.
    pub fn set(&mut self, index: usize, value: &BigUint) {
        assert!(width(value) <= self.width, "a count outgrew its width");
        let entry = &mut self.words[index * self.width..][..self.width];
        entry.iter_mut().zip(value.iter_u64_digits()).for_each(|(to, from)| *to = from);
    }

    pub fn len(&self) -> usize {
        self.words.len() / self.width
    }

    pub fn entry(&self, index: usize) -> &[u64] {
        &self.words[index * self.width..][..self.width]
    }

    pub fn get(&self, index: usize) -> BigUint {
        to_big(self.entry(index))
    }

    /// Entry `index` less the one before it, in a sequence that does not decrease.
    pub fn rise(&self, index: usize) -> BigUint {
        let mut rise = smallvec::SmallVec::<[u64; 32]>::from_slice(self.entry(index));
        if index > 0 {
            assert!(!sub(&mut rise, self.entry(index - 1)), "P(M) rose with |M|");
        }
        to_big(&rise)
    }

    pub fn largest(&self) -> BigUint {
        let entries = self.words.chunks_exact(self.width);
        entries.max_by(|a, b| a.iter().rev().cmp(b.iter().rev())).map_or(BigUint::ZERO, to_big)
    }

    /// The largest [rise](Counts::rise) at any of the indices.
    pub fn largest_rise(&self, indices: std::ops::Range<usize>) -> BigUint {
        let (mut largest, mut rise) = (vec![0; self.width], vec![0; self.width]);
        for index in indices {
            rise.copy_from_slice(self.entry(index));
            sub(&mut rise, index.checked_sub(1).map_or(&[], |before| self.entry(before)));
            if rise.iter().rev().gt(largest.iter().rev()) {
                std::mem::swap(&mut rise, &mut largest);
            }
        }
        to_big(&largest)
    }

    pub fn sum(&self, indices: std::ops::Range<usize>) -> BigUint {
        let mut sum = vec![0; self.width + 1];
        let words = &self.words[indices.start * self.width..indices.end * self.width];
        for entry in words.chunks_exact(self.width) {
            sum[self.width] += u64::from(add(&mut sum, entry));
        }
        to_big(&sum)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_product_in_halves_is_the_wide_one() {
        let words = [0, 1, 0xffff_ffff, 1 << 32, 0x9e37_79b9_7f4a_7c15, u64::MAX - 1, u64::MAX];
        for index in 0..words.len().pow(4) {
            let [a, b, c, d] =
                [0, 1, 2, 3].map(|place| words[index / words.len().pow(place) % words.len()]);
            assert_eq!(super::in_halves(a, b, c, d), a.carrying_mul_add(b, c, d));
        }
    }
}
