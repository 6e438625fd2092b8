//! Arithmetic and order of signed roots, as far as it is exact.

use std::cmp::Ordering;
use std::ops::{Mul, Neg};

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::signed_root::SignedRoot;
use super::surd::Surd;

impl SignedRoot {
    /// The value whose square is `|square|`, with the sign of `square`.
    ///
    /// ```
    /// let root = jcount::SignedRoot::from_signed_square(&"-9/8".parse()?);
    /// assert_eq!(root.to_string(), "-3*sqrt(2)/4");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_signed_square(square: &BigRational) -> SignedRoot {
        let [above, below] =
            [square.numer(), square.denom()].map(|n| Surd::root(n.magnitude().clone()));
        let root = SignedRoot::exact(above.times(&below.recip()));
        if square.is_negative() { -&root } else { root }
    }

    /// The sum, if it is a signed root too.
    ///
    /// ```
    /// let value = jcount::wigner_3j([1, 1, 0, 0, 0, 0].map(jcount::HalfInt::from))?;
    /// assert_eq!(value.checked_add(&value).unwrap().to_string(), "-2*sqrt(3)/3");
    /// assert_eq!(value.checked_add(&(&value * &value)), None);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn checked_add(&self, other: &SignedRoot) -> Option<SignedRoot> {
        self.surd().plus(&other.surd()).map(SignedRoot::exact)
    }

    /// A whole power. It is `None` for a negative power of 0.
    pub fn checked_pow(&self, power: i32) -> Option<SignedRoot> {
        let base = match power < 0 {
            true => (self.sign() != 0).then(|| self.surd().recip())?,
            false => self.surd().into_owned(),
        };
        let even = Surd::new(base.square().pow((power / 2).abs()), One::one());
        Some(SignedRoot::exact(if power % 2 == 0 { even } else { even.times(&base) }))
    }
}

impl From<BigRational> for SignedRoot {
    fn from(rational: BigRational) -> SignedRoot {
        SignedRoot::exact(Surd::new(rational, One::one()))
    }
}

impl Mul for &SignedRoot {
    type Output = SignedRoot;

    fn mul(self, other: &SignedRoot) -> SignedRoot {
        self.unreduced_product(other)
            .unwrap_or_else(|| SignedRoot::exact(self.surd().times(&other.surd())))
    }
}

impl Neg for &SignedRoot {
    type Output = SignedRoot;

    fn neg(self) -> SignedRoot {
        self.negated()
    }
}

impl Ord for SignedRoot {
    fn cmp(&self, other: &SignedRoot) -> Ordering {
        // Rounding keeps the order of values that it tells apart.
        let rounded = self.to_f64().partial_cmp(&other.to_f64()).unwrap_or(Ordering::Equal);
        rounded.then(self.sign().cmp(&other.sign())).then_with(|| {
            let sizes = self.square().cmp(&other.square());
            if self.sign() < 0 { sizes.reverse() } else { sizes }
        })
    }
}

impl PartialOrd for SignedRoot {
    fn partial_cmp(&self, other: &SignedRoot) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for SignedRoot {
    fn eq(&self, other: &SignedRoot) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for SignedRoot {}
