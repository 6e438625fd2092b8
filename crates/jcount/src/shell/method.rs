//! The algorithms that a user can ask for by name.

use std::{fmt, str::FromStr};

use crate::{Error, Result, text};

/// The algorithm for a j shell. All give the same counts.
///
/// ```
/// use jcount::{Method, System};
/// let system: System = "(9/2)^4".parse()?;
/// assert_eq!("enumerate".parse::<Method>()?, Method::Enumerate);
/// assert_eq!(system.levels().method(Method::Enumerate).count()?.get(4), Some(3u8.into()));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The cheapest, by an estimate of each one's cost.
    #[default]
    Auto,
    /// Each value on its own: the paper's forms up to N = 4, and the q-binomial sum beyond.
    ClosedForm,
    /// The product formula of the Gaussian binomial, on vectors and threads.
    Product,
    /// Talmi's recurrence in j.
    Recurrence,
    /// Listing every state.
    Enumerate,
}

const NAMES: [(&str, Method); 5] = [
    ("auto", Method::Auto),
    ("closed-form", Method::ClosedForm),
    ("product", Method::Product),
    ("recurrence", Method::Recurrence),
    ("enumerate", Method::Enumerate),
];

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Method> {
        text::choose(name, "a method", &NAMES)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[*self as usize].0)
    }
}
