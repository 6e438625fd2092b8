//! Numbers that are a sign times the root of a rational.

use std::{fmt, ops::Mul};

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::rounding;

/// An exact value of a Wigner symbol: a sign times the square root of a fraction.
///
/// It prints like `-3*sqrt(5)/10`. Values multiply and compare exactly; the default is 0.
///
/// ```
/// let value = jcount::wigner_3j([1, 1, 0, 0, 0, 0].map(jcount::HalfInt::from))?;
/// assert_eq!((&value * &value).to_string(), "1/3");
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct SignedRoot {
    integer: BigInt,
    /// The integer is multiplied by the root of each n!^power. Most users want only the double, so
    /// nothing is cancelled until it is asked for.
    factorials: Vec<(i64, i32)>,
}

/// above·√(radicand)/below in lowest terms, with no square in the radicand.
struct Reduced {
    above: BigUint,
    radicand: BigUint,
    below: BigUint,
    /// The primes that are in both the radicand and `below`.
    shared: BigUint,
}

impl SignedRoot {
    pub(super) fn new(integer: BigInt, factorials: Vec<(i64, i32)>) -> SignedRoot {
        if integer.is_zero() { SignedRoot::default() } else { SignedRoot { integer, factorials } }
    }

    /// -1, 0 or 1.
    ///
    /// ```
    /// assert_eq!(jcount::wigner_6j([1, 1, 3, 1, 1, 1].map(jcount::HalfInt::from))?.sign(), 0);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn sign(&self) -> i8 {
        match self.integer.sign() {
            Sign::Minus => -1,
            Sign::NoSign => 0,
            Sign::Plus => 1,
        }
    }

    /// The square, in lowest terms.
    ///
    /// ```
    /// assert_eq!(jcount::wigner_6j([1.into(); 6])?.square().to_string(), "1/36");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn square(&self) -> BigRational {
        let Reduced { above, radicand, below, shared } = self.reduced();
        BigRational::new_raw(
            (above.pow(2) * (radicand / &shared)).into(),
            (below.pow(2) / shared).into(),
        )
    }

    /// The value, if it is rational.
    ///
    /// ```
    /// assert_eq!(jcount::wigner_6j([2.into(); 6])?.to_rational().unwrap().to_string(), "-3/70");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn to_rational(&self) -> Option<BigRational> {
        let Reduced { above, radicand, below, .. } = self.reduced();
        let above = BigInt::from_biguint(self.integer.sign(), above);
        radicand.is_one().then(|| BigRational::new_raw(above, below.into()))
    }

    /// The nearest double, a tie going to the even one. A value below 2.5e-324 in size gives 0.
    ///
    /// ```
    /// assert_eq!(jcount::wigner_6j([2.into(); 6])?.to_f64(), -3.0 / 70.0);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn to_f64(&self) -> f64 {
        if self.integer.is_zero() {
            return 0.0;
        }
        f64::from(self.sign())
            * rounding::nearest(self.integer.magnitude(), &self.factorials, || self.square())
    }

    /// The value as LaTeX, for math mode.
    ///
    /// ```
    /// let value = jcount::wigner_3j([1, 1, 0, 0, 0, 0].map(jcount::HalfInt::from))?;
    /// assert_eq!(value.to_latex(), r"-\frac{\sqrt{3}}{3}");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn to_latex(&self) -> String {
        self.written(
            |radicand| format!("\\sqrt{{{radicand}}}"),
            "",
            |above, below| format!("\\frac{{{above}}}{{{below}}}"),
        )
    }

    fn written(
        &self,
        root: fn(&BigUint) -> String,
        times: &str,
        over: fn(&str, &BigUint) -> String,
    ) -> String {
        let Reduced { above, radicand, below, .. } = self.reduced();
        let above = match (above.is_one(), radicand.is_one()) {
            (_, true) => above.to_string(),
            (true, false) => root(&radicand),
            (false, false) => format!("{above}{times}{}", root(&radicand)),
        };
        let size = if below.is_one() { above } else { over(&above, &below) };
        if self.sign() < 0 { format!("-{size}") } else { size }
    }

    fn reduced(&self) -> Reduced {
        let one = BigUint::one;
        let above = self.integer.magnitude().clone();
        let mut value = Reduced { above, radicand: one(), below: one(), shared: one() };
        let mut gained = one();
        for prime in primes(self.factorials.iter().map(|&(n, _)| n).max().unwrap_or(0) as u32) {
            // Legendre's formula.
            let times_in = |n: i64| {
                std::iter::successors(Some(n as u32 / prime), |&n| (n >= prime).then(|| n / prime))
                    .sum::<u32>()
            };
            let power: i64 = self
                .factorials
                .iter()
                .map(|&(n, power)| i64::from(times_in(n)) * i64::from(power))
                .sum();
            let (mut outside, inside) = power.div_mod_floor(&2);
            outside += cancel(&mut value.above, prime, -outside);
            if outside != 0 {
                let side = if outside > 0 { &mut gained } else { &mut value.below };
                *side *= BigUint::from(prime).pow(outside.unsigned_abs() as u32);
            }
            if inside == 1 {
                value.radicand *= prime;
                value.shared *= if outside < 0 { prime } else { 1 };
            }
        }
        value.above *= gained;
        value
    }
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

impl Mul for &SignedRoot {
    type Output = SignedRoot;

    fn mul(self, other: &SignedRoot) -> SignedRoot {
        SignedRoot::new(
            &self.integer * &other.integer,
            [&self.factorials[..], &other.factorials].concat(),
        )
    }
}

impl PartialEq for SignedRoot {
    fn eq(&self, other: &SignedRoot) -> bool {
        self.sign() == other.sign() && self.square() == other.square()
    }
}

impl Eq for SignedRoot {}

impl fmt::Display for SignedRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.written(
            |radicand| format!("sqrt({radicand})"),
            "*",
            |above, below| format!("{above}/{below}"),
        ))
    }
}

impl fmt::Debug for SignedRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
