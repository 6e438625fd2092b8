//! A fraction times the root of a whole number, which is the form that a symbol is printed in.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::rounding::Factorial;
use crate::numbers::{gcd, lowest_terms};
use crate::work::limits;

/// coefficient·√radicand. For a symbol the radicand has no square factor, and for 0 it is 1.
#[derive(Clone)]
pub struct Surd {
    pub coefficient: BigRational,
    pub radicand: BigUint,
}

impl Surd {
    pub fn new(coefficient: BigRational, radicand: BigUint) -> Surd {
        let radicand = if coefficient.is_zero() { BigUint::one() } else { radicand };
        Surd { coefficient, radicand }
    }

    /// integer·√(Π n!^power).
    pub fn of(integer: &BigInt, factorials: &[Factorial]) -> Surd {
        let mut above = integer.magnitude().clone();
        let [mut gained, mut below, mut radicand] = [(); 3].map(|()| BigUint::one());
        for prime in primes(factorials.iter().map(|&(n, _)| n).max().unwrap_or(0).into()) {
            // Legendre's formula.
            let times_in = |n: u32| {
                std::iter::successors(Some(n / prime), |&n| (n >= prime).then(|| n / prime))
                    .sum::<u32>()
            };
            let power: i64 = factorials
                .iter()
                .map(|&(n, power)| i64::from(times_in(n.into())) * i64::from(power))
                .sum();
            let (mut outside, inside) = power.div_mod_floor(&2);
            outside += cancel(&mut above, prime, -outside);
            if outside != 0 {
                let side = if outside > 0 { &mut gained } else { &mut below };
                *side *= BigUint::from(prime).pow(outside.unsigned_abs() as u32);
            }
            if inside == 1 {
                radicand *= prime;
            }
        }
        let above = BigInt::from_biguint(integer.sign(), above * gained);
        Surd::new(BigRational::new_raw(above, below.into()), radicand)
    }

    /// √n. Only the primes that a symbol can hold are tried, so a larger one may stay squared under the root.
    pub fn root(mut n: BigUint) -> Surd {
        let [mut outside, mut radicand] = [(); 2].map(|()| BigUint::one());
        let mut from = 0;
        // Most numbers are a square after their first few primes, so the sieve grows in steps.
        for last in [64, 1024, 4 * limits::WIGNER_J as u32 + 1] {
            if exact_root(&n).is_some() {
                break;
            }
            for prime in primes(last).filter(|&prime| prime > from) {
                let times = cancel(&mut n, prime, i64::MAX);
                if times > 0 {
                    outside *= BigUint::from(prime).pow((times / 2) as u32);
                    radicand *= if times % 2 == 1 { prime } else { 1 };
                }
            }
            from = last;
        }
        match exact_root(&n) {
            Some(root) => outside *= root,
            None => radicand *= n,
        }
        Surd::new(whole(outside), radicand)
    }

    /// The square, in lowest terms.
    pub fn square(&self) -> BigRational {
        let (above, below) = (self.coefficient.numer(), self.coefficient.denom().pow(2));
        let radicand = BigInt::from(self.radicand.clone());
        let shared = BigInt::from(gcd(below.magnitude(), &self.radicand));
        BigRational::new_raw(above.pow(2) * (radicand / &shared), below / shared)
    }

    pub fn times(&self, other: &Surd) -> Surd {
        let (shared, own, others) = self.split(other);
        let (a, b) = (&self.coefficient, &other.coefficient);
        let above = a.numer() * b.numer() * BigInt::from(shared);
        Surd::new(lowest_terms(above, a.denom() * b.denom()), own * others)
    }

    /// The sum, which is a surd only where one root is a rational multiple of the other.
    pub fn plus(&self, other: &Surd) -> Option<Surd> {
        if self.coefficient.is_zero() || other.coefficient.is_zero() {
            return Some(if self.coefficient.is_zero() { other } else { self }.clone());
        }
        let (shared, own, others) = self.split(other);
        let (own, others) = (BigInt::from(exact_root(&own)?), BigInt::from(exact_root(&others)?));
        let (a, b) = (&self.coefficient, &other.coefficient);
        let above = a.numer() * own * b.denom() + b.numer() * others * a.denom();
        Some(Surd::new(lowest_terms(above, a.denom() * b.denom()), shared))
    }

    /// One over the value, which must not be 0.
    pub fn recip(&self) -> Surd {
        let (a, radicand) = (&self.coefficient, self.radicand.clone());
        let below = a.numer().abs() * BigInt::from(radicand.clone());
        Surd::new(lowest_terms(a.denom() * a.numer().signum(), below), radicand)
    }

    /// What the radicands share, and the rest of each.
    fn split(&self, other: &Surd) -> (BigUint, BigUint, BigUint) {
        let shared = gcd(&self.radicand, &other.radicand);
        let (own, others) = (&self.radicand / &shared, &other.radicand / &shared);
        (shared, own, others)
    }

    /// The value as text, given how to write a root, a product and a fraction.
    pub fn written(
        &self,
        root: fn(&BigUint) -> String,
        times: &str,
        over: fn(&str, &BigInt) -> String,
    ) -> String {
        let (above, below) = (self.coefficient.numer().magnitude(), self.coefficient.denom());
        let above = match (above.is_one(), self.radicand.is_one()) {
            (_, true) => above.to_string(),
            (true, false) => root(&self.radicand),
            (false, false) => format!("{above}{times}{}", root(&self.radicand)),
        };
        let size = if below.is_one() { above } else { over(&above, below) };
        if self.coefficient.is_negative() { format!("-{size}") } else { size }
    }
}

fn whole(n: BigUint) -> BigRational {
    BigRational::from_integer(n.into())
}

fn exact_root(n: &BigUint) -> Option<BigUint> {
    Some(n.sqrt()).filter(|root| root * root == *n)
}

/// Divides `number` by `prime` as often as it goes, up to `most` times, and says how often.
fn cancel(number: &mut BigUint, prime: u32, most: i64) -> i64 {
    let (prime, mut done) = (u64::from(prime), 0);
    while done < most {
        let batch = (most - done).min(u64::MAX.ilog(prime).into()) as u32;
        let rest =
            (&*number % prime.pow(batch)).to_u64().expect("a remainder is below its divisor");
        let times =
            (1..=batch).take_while(|&times| rest.is_multiple_of(prime.pow(times))).count() as u32;
        if times > 0 {
            *number /= prime.pow(times);
        }
        done += i64::from(times);
        if times < batch {
            break;
        }
    }
    done
}

fn primes(last: u32) -> impl Iterator<Item = u32> {
    let mut composite = vec![false; last as usize + 1];
    (2..=last).filter(move |&n| {
        let prime = !composite[n as usize];
        if prime {
            composite.iter_mut().step_by(n as usize).for_each(|multiple| *multiple = true);
        }
        prime
    })
}
