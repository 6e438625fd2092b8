//! Numbers that are a sign times the root of a rational.

use std::{borrow::Cow, fmt};

use num_rational::BigRational;
use num_traits::One;
use smallvec::SmallVec;

use super::integer::{Integer, sign_of};
use super::rounding;
use super::rounding::Factorial;
use super::surd::Surd;

/// An exact value of a Wigner symbol: a sign times the square root of a fraction.
///
/// It prints like `-3*sqrt(5)/10`. Values multiply, add where they can, and compare exactly; the default is 0.
///
/// ```
/// let value = jcount::wigner_3j([1, 1, 0, 0, 0, 0].map(jcount::HalfInt::from))?;
/// assert_eq!((&value * &value).to_string(), "1/3");
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone)]
pub struct SignedRoot(Form);

/// As many as a 9j symbol has stay off the heap.
type Factorials = SmallVec<[Factorial; 24]>;

#[derive(Clone)]
enum Form {
    /// The integer times the root of each n!^power. Most users want only the double, so nothing is
    /// cancelled until it is asked for.
    Racah(Integer, Factorials),
    Reduced(Surd),
}

impl Default for SignedRoot {
    #[inline]
    fn default() -> SignedRoot {
        SignedRoot(Form::Racah(Integer::ZERO, Factorials::new()))
    }
}

impl SignedRoot {
    #[inline(always)]
    pub(super) fn new(integer: Integer, factorials: &[Factorial]) -> SignedRoot {
        if integer.sign() == 0 {
            return SignedRoot::default();
        }
        let mut inline = [(0, 0); _];
        let Some(used) = inline.get_mut(..factorials.len()) else {
            return SignedRoot(Form::Racah(integer, factorials.into()));
        };
        used.copy_from_slice(factorials);
        SignedRoot(Form::Racah(integer, Factorials::from_buf_and_len(inline, factorials.len())))
    }

    pub(super) fn exact(surd: Surd) -> SignedRoot {
        SignedRoot(Form::Reduced(surd))
    }

    pub(super) fn surd(&self) -> Cow<'_, Surd> {
        match &self.0 {
            Form::Racah(integer, factorials) => Cow::Owned(Surd::of(&integer.big(), factorials)),
            Form::Reduced(surd) => Cow::Borrowed(surd),
        }
    }

    /// The product of a few symbols, which costs nothing until it is looked at.
    pub(super) fn unreduced_product(&self, other: &SignedRoot) -> Option<SignedRoot> {
        match (&self.0, &other.0) {
            (Form::Racah(a, own), Form::Racah(b, others)) if own.len() + others.len() <= 128 => {
                Some(SignedRoot::new(a.clone() * b.clone(), &[&own[..], others].concat()))
            }
            _ => None,
        }
    }

    pub(super) fn negated(&self) -> SignedRoot {
        match &self.0 {
            Form::Racah(integer, factorials) => SignedRoot::new(-integer.clone(), factorials),
            Form::Reduced(surd) => {
                SignedRoot::exact(Surd::new(-&surd.coefficient, surd.radicand.clone()))
            }
        }
    }

    /// -1, 0 or 1.
    pub fn sign(&self) -> i8 {
        match &self.0 {
            Form::Racah(integer, _) => integer.sign(),
            Form::Reduced(surd) => sign_of(surd.coefficient.numer()),
        }
    }

    /// The square, in lowest terms.
    pub fn square(&self) -> BigRational {
        self.surd().square()
    }

    /// The value, if it is rational.
    pub fn to_rational(&self) -> Option<BigRational> {
        let surd = self.surd().into_owned();
        surd.radicand.is_one().then_some(surd.coefficient)
    }

    /// The nearest double, a tie going to the even one. A value below 2.5e-324 in size gives 0.
    pub fn to_f64(&self) -> f64 {
        if self.sign() == 0 {
            return 0.0;
        }
        let size = match &self.0 {
            Form::Racah(integer, factorials) => super::quick_rounding::nearest(integer, factorials)
                .unwrap_or_else(|| {
                    rounding::of_factorials(integer.big().magnitude(), factorials, || self.square())
                }),
            Form::Reduced(surd) => rounding::nearest_root(&surd.square()),
        };
        f64::from(self.sign()) * size
    }

    /// The value as LaTeX, for math mode.
    pub fn to_latex(&self) -> String {
        self.surd().written(
            |radicand| format!("\\sqrt{{{radicand}}}"),
            "",
            |above, below| format!("\\frac{{{above}}}{{{below}}}"),
        )
    }
}

impl fmt::Display for SignedRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.surd().written(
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
