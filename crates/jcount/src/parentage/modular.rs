//! Arithmetic modulo primes, and the way back from residues to fractions.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::numbers::fraction_of;
use crate::polynomial::limbs;
use crate::work::{Meter, limits, too_large};
use crate::{Error, Result};

const MASK: u128 = (1 << 61) - 1;
/// The bits of the modulus that a fraction must leave over. A wrong one does so by chance once in 2^this.
const SPARE_BITS: u64 = 120;

/// The numbers modulo a prime just below 2^61.
#[derive(Clone, Copy)]
pub struct Field(u64);

impl Field {
    /// From the largest prime down.
    fn all() -> impl Iterator<Item = Field> {
        (1..).step_by(2).map(|less| Field((1 << 61) - less)).filter(|field| field.is_prime())
    }

    /// Miller and Rabin's test, which these bases make certain for one word.
    fn is_prime(self) -> bool {
        let (last, twos) = (self.0 - 1, (self.0 - 1).trailing_zeros());
        [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].into_iter().all(|base| {
            let first = self.pow(base, last >> twos);
            let mut squares =
                std::iter::successors(Some(first), |&x| Some(self.mul(x, x))).take(twos as usize);
            first == 1 || squares.any(|x| x == last)
        })
    }

    #[inline(always)]
    pub fn reduce(self, wide: u128) -> u64 {
        let excess = u128::from((1u64 << 61).wrapping_sub(self.0));
        let fold = |x: u128| (x >> 61).wrapping_mul(excess).wrapping_add(x & MASK);
        let small = fold(fold(wide)) as u64;
        small.min(small.wrapping_sub(self.0))
    }

    #[inline(always)]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a).wrapping_mul(b.into()))
    }

    #[inline(always)]
    pub fn add(self, a: u64, b: u64) -> u64 {
        let sum = a.wrapping_add(b);
        sum.min(sum.wrapping_sub(self.0))
    }

    #[inline(always)]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        self.add(a, self.0.wrapping_sub(b))
    }

    #[inline(always)]
    pub fn signed(self, a: u64, is_negative: bool) -> u64 {
        if is_negative { self.sub(0, a) } else { a }
    }

    #[inline(always)]
    pub fn product<const N: usize>(self, factors: [u64; N]) -> u64 {
        factors[1..].iter().fold(factors[0], |all, &factor| self.mul(all, factor))
    }

    #[inline(always)]
    pub fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        // So many products fit two words.
        a.chunks(32).zip(b.chunks(32)).fold(0, |sum, (a, b)| {
            let each = a.iter().zip(b).map(|(&a, &b)| u128::from(a).wrapping_mul(b.into()));
            self.reduce(each.fold(sum.into(), u128::wrapping_add))
        })
    }

    fn pow(self, base: u64, power: u64) -> u64 {
        (0..64)
            .rev()
            .fold(1, |x, bit| self.product([x, x, if power >> bit & 1 == 1 { base } else { 1 }]))
    }

    pub fn inverse(self, a: u64) -> u64 {
        self.pow(a, self.0 - 2)
    }

    pub fn of(self, fraction: &BigRational) -> u64 {
        let whole = |n: &BigInt| n.mod_floor(&self.0.into()).to_u64().unwrap_or(0);
        self.mul(whole(fraction.numer()), self.inverse(whole(fraction.denom())))
    }
}

/// What one prime gives.
pub struct Residues<S> {
    /// All that must be the same for every prime.
    pub shape: S,
    /// A few numbers that are about as long as any.
    pub probes: Vec<u64>,
    pub numbers: Vec<u64>,
}

/// The shape, and the probes and the numbers as fractions. Primes are added until all are settled.
pub fn lifted<S: PartialEq + Send + Sync>(
    meter: &Meter,
    compute: impl Fn(Field) -> Result<Residues<S>> + Sync,
) -> Result<(S, [Vec<BigRational>; 2])> {
    let (mut fields, mut primes, mut found) = (Field::all(), Vec::new(), Vec::<Residues<S>>::new());
    let mut known: [Vec<Option<BigRational>>; 2] = Default::default();
    while primes.len() < limits::PRIMES {
        let more: Vec<_> = fields.by_ref().take((primes.len() / 8).max(1) * 2 + 2).collect();
        found.extend(meter.map(more.iter().copied(), &compute)?);
        primes.extend(more);
        if found.iter().any(|own| own.shape != found[0].shape) {
            return Err(Error::internal("two primes give different bases"));
        }
        let modulus: BigUint = primes.iter().map(|field| BigUint::from(field.0)).product();
        let units = primes.iter().map(|field| {
            let others = &modulus / field.0;
            let unit = &others * field.inverse((&others % field.0).to_u64().unwrap_or(0));
            unit.iter_u64_digits().chain(std::iter::repeat(0)).take(primes.len() + 2).collect()
        });
        let (units, bits): (Vec<Vec<u64>>, _) =
            (units.collect(), (modulus.bits() - SPARE_BITS) / 2);
        let mut settle = |part: usize| -> Result<bool> {
            let of = |prime: usize| [&found[prime].probes, &found[prime].numbers][part];
            known[part].resize(of(0).len(), None);
            let shares = meter.map(known[part].chunks_mut(256).enumerate(), |(share, slots)| {
                meter.tick(0.0)?;
                Ok((256 * share..).zip(slots).filter(|(_, slot)| slot.is_none()).all(
                    |(place, slot)| {
                        let mut sum = vec![0; primes.len() + 2];
                        for (prime, unit) in units.iter().enumerate() {
                            limbs::add_mul(&mut sum, unit, of(prime)[place]);
                        }
                        *slot = fraction_of(limbs::to_big(&sum) % &modulus, &modulus, bits);
                        slot.is_some()
                    },
                ))
            })?;
            Ok(!shares.contains(&false))
        };
        if settle(0)? && settle(1)? {
            return Ok((
                found.swap_remove(0).shape,
                known.map(|all| all.into_iter().flatten().collect()),
            ));
        }
    }
    Err(too_large!(
        "these fractions are too long: the limit is {} digits. Ask for the traces, with energies",
        9 * limits::PRIMES
    ))
}
