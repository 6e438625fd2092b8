//! The sum of a 9j symbol, with each of its three 6j symbols made from the two before it.
//!
//! The recurrence is Schulten and Gordon's (J. Math. Phys. 16, 1961 (1975)), rescaled to Racah's
//! integers. It then has no roots, and every step is exact.

use num_bigint::{BigInt, Sign};

use super::integer::Integer;
use super::symbols::racah;
use crate::polynomial::limbs;

#[derive(Default)]
struct Signed {
    /// The highest is not 0.
    words: Vec<u64>,
    is_negative: bool,
}

impl Signed {
    fn of(integer: &Integer) -> Signed {
        let mut words = room();
        match integer {
            Integer::Small(small) => {
                words.extend([0, 64].map(|low| (small.unsigned_abs() >> low) as u64));
            }
            Integer::Big(big) => words.extend(big.iter_u64_digits()),
        }
        trim(&mut words);
        Signed { words, is_negative: integer.sign() < 0 }
    }

    /// Becomes (p·other + q·self)/below, which must be whole. All three are under 2^62 in size.
    #[inline]
    fn step(&mut self, other: &Signed, [p, q, below]: [i64; 3]) {
        let signed =
            |factor: i64, by: &Signed| i128::from(if by.is_negative { -factor } else { factor });
        let (p, q, twos) = (signed(p, other), signed(q, self), below.trailing_zeros());
        let (odd, kept) = (below as u64 >> twos, other.words.len());
        let (inverse, length) = (limbs::inverse(odd), kept.max(self.words.len()) + 1);
        while self.words.len() < length {
            self.words.push(0);
        }
        // In two's complement. The odd part is divided out from the low end, as the sum is made.
        let mut carry = 0i128;
        for (place, own) in self.words.iter_mut().enumerate() {
            let others = other.words.get(place).copied().unwrap_or(0);
            let sum = (p.wrapping_mul(others.into()))
                .wrapping_add(q.wrapping_mul((*own).into()))
                .wrapping_add(carry);
            *own = (sum as u64).wrapping_mul(inverse);
            carry = (sum >> 64).wrapping_sub(own.carrying_mul(odd, 0).1.into());
        }
        self.is_negative = self.words[length - 1] >> 63 == 1;
        let is_whole = carry == if self.is_negative { -i128::from(odd) } else { 0 };
        assert!(is_whole && self.words[0].trailing_zeros() >= twos, "a 6j sum was not whole");
        let (flip, mut carry) = (0u64.wrapping_sub(self.is_negative.into()), self.is_negative);
        let mut higher = flip;
        for word in self.words.iter_mut().rev() {
            (*word, higher) = (
                ((u128::from(higher) << 64 | u128::from(*word)) >> (twos % 64)) as u64 ^ flip,
                *word,
            );
        }
        for word in &mut self.words {
            (*word, carry) = word.overflowing_add(carry.into());
            if !carry {
                break;
            }
        }
        trim(&mut self.words);
    }
}

/// Enough words for j up to 100.
fn room() -> Vec<u64> {
    Vec::with_capacity(24)
}

fn trim(words: &mut Vec<u64>) {
    while words.last() == Some(&0) {
        words.pop();
    }
}

/// The recurrence in x of Racah's integer of {a b x; d e f}. Arguments are doubled.
pub struct Recurrence {
    pairs: [[i64; 2]; 2],
    /// The middle coefficient is (2x+1) times a quadratic in x(x+1), and these are its lower terms.
    middle: [i64; 2],
}

/// The factors that the triangle coefficient of (a, b, x) gains and loses from x - 1 to x.
#[inline(always)]
fn factors([a, b]: [i64; 2], x: i64) -> (i64, i64) {
    // The masks change nothing, and tell the compiler that nothing here overflows.
    let [a, b, x] = [a & 0xfff, b & 0xfff, x & 0x1fff];
    ((x * x - (a - b) * (a - b)) >> 2, ((a + b + 2) * (a + b + 2) - x * x) >> 2)
}

impl Recurrence {
    #[inline]
    pub fn new([a, b, d, e, f]: [i64; 5]) -> Recurrence {
        let [aa, bb, dd, ee, ff] = [a, b, d, e, f].map(|j| j * (j + 2));
        let middle = [aa + bb + dd + ee - 2 * ff, (dd - ee) * (aa - bb)];
        Recurrence { pairs: [[a, b], [d, e]], middle }
    }

    /// p, q and r such that the next integer is (p times that of x + q times the one before) / r.
    /// x must not be 0.
    #[inline(always)]
    pub fn coefficients(&self, x: i64) -> [i64; 3] {
        let ([own, other], xx) = (self.pairs, x * (x + 2));
        let next = 8 * x * factors(other, x + 2).0 * factors(own, x + 2).1;
        let now = (x + 1) * (xx * (self.middle[0] - xx) + self.middle[1]);
        let before = 8 * (x + 2) * factors(own, x).0 * factors(other, x).1;
        [-now, -before, next]
    }
}

/// Racah's integer of one 6j symbol, as x grows.
struct Family {
    recurrence: Recurrence,
    before: Signed,
    now: Signed,
}

impl Family {
    fn new(sixj @ [a, b, d, e, f]: [i64; 5], x: i64) -> Family {
        let has_one_before = x > (a - b).abs().max((d - e).abs());
        let before = if has_one_before { racah([a, b, x - 2, d, e, f]) } else { Integer::ZERO };
        Family {
            recurrence: Recurrence::new(sixj),
            before: Signed::of(&before),
            now: Signed::of(&racah([a, b, x, d, e, f])),
        }
    }

    #[inline]
    fn advance(&mut self, x: i64) {
        self.before.step(&self.now, self.recurrence.coefficients(x));
        std::mem::swap(&mut self.before, &mut self.now);
    }
}

/// The sum of (x + 1) times the three integers, over x from `first`, which is not 0, to `last`.
pub fn sum(sixjs: [[i64; 5]; 3], first: i64, last: i64) -> Integer {
    let mut families = sixjs.map(|sixj| Family::new(sixj, first));
    let (mut pair, mut term, mut sums) = (room(), room(), [room(), room()]);
    for x in (first..=last).step_by(2) {
        let [a, b, c] = families.each_ref().map(|family| &family.now);
        multiply(&mut pair, &a.words, &b.words);
        multiply(&mut term, &pair, &c.words);
        let sum = &mut sums[usize::from(a.is_negative ^ b.is_negative ^ c.is_negative)];
        // The weights add up to less than a word.
        sum.resize(sum.len().max(term.len() + 1), 0);
        let mut carry = limbs::add_mul(sum, &term, x as u64 + 1);
        for word in &mut sum[term.len()..] {
            let overflowed;
            (*word, overflowed) = word.overflowing_add(carry);
            carry = overflowed.into();
        }
        if x < last {
            families.iter_mut().for_each(|family| family.advance(x));
        }
    }
    let [plus, minus] = sums.map(|sum| BigInt::from_biguint(Sign::Plus, limbs::to_big(&sum)));
    Integer::Big(plus - minus)
}

#[inline(always)]
fn multiply(product: &mut Vec<u64>, a: &[u64], b: &[u64]) {
    product.clear();
    let Some((&first, rest)) = b.split_first() else { return };
    let mut carry = 0;
    product.extend(a.iter().map(|word| {
        let low;
        (low, carry) = word.carrying_mul(first, carry);
        low
    }));
    product.push(carry);
    for (place, &word) in rest.iter().enumerate() {
        let carry = limbs::add_mul(&mut product[place + 1..], a, word);
        product.push(carry);
    }
}
