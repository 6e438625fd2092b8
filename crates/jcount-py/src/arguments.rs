//! Python's numbers, as the library's.

use std::{ops::Deref, str::FromStr};

use jcount::{Filter, HalfInt, Span, SpinParity};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyString, PyTuple};

use crate::usual::{EXACT, twice_of, twice_of_float};
use crate::work::{Error, raise};

/// An `int`, `float`, `Fraction`, string, NumPy scalar or SymPy rational.
pub struct Momentum(pub HalfInt);

/// One such number, a string `LO..HI`, or a tuple of two. A list would suggest just those values.
pub struct Range(pub Span);

/// The keywords J, M, L, S, parity and total.
pub struct Filters(
    Option<RangeOfJ>,
    Option<Range>,
    Option<Range>,
    Option<Range>,
    Option<String>,
    bool,
);

impl<'py> FromPyObject<'_, 'py> for Filters {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Filters> {
        let (j, m, l, s, parity, total): (_, _, _, _, Option<Bound<'py, PyAny>>, _) =
            object.extract()?;
        Ok(Filters(j, m, l, s, parity.map(|parity| parity.to_string()), total))
    }
}

/// As [`Range`], or a string like `2+`.
struct RangeOfJ(SpinParity);

impl Filters {
    /// `Some(None)` asks for both.
    pub fn parity(&self) -> jcount::Result<Option<Option<jcount::Parity>>> {
        self.4.as_deref().map(|text| (text != "both").then(|| text.parse()).transpose()).transpose()
    }

    pub fn filter(&self) -> jcount::Result<Filter> {
        let Filters(j, m, l, s, _, total) = self;
        let filter = j.iter().fold(Filter::new(), |filter, j| filter.j(j.0));
        let filter = m.iter().fold(filter, |filter, m| filter.m(m.0));
        let filter = l.iter().fold(filter, |filter, l| filter.l(l.0));
        let filter = s.iter().fold(filter, |filter, s| filter.s(s.0));
        let filter = self.parity()?.flatten().into_iter().fold(filter, Filter::parity);
        Ok(if *total { filter.total() } else { filter })
    }
}

impl<'py> FromPyObject<'_, 'py> for RangeOfJ {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<RangeOfJ> {
        match object.is_instance_of::<PyString>() {
            true => parsed(&object).map(RangeOfJ),
            false => Ok(RangeOfJ(object.extract::<Range>()?.0.into())),
        }
    }
}

/// Whether an argument is a range rather than one number.
#[pyfunction]
pub fn is_range(value: &Bound<'_, PyAny>) -> bool {
    let has_dots = |text: &Bound<'_, PyString>| text.to_string_lossy().contains("..");
    value.is_instance_of::<PyTuple>() || value.cast::<PyString>().is_ok_and(has_dots)
}

/// A whole number of either sign.
pub struct Integer(pub i64);

/// A whole number that is 0 or more.
pub struct Natural(pub u64);

/// A string. Anything else is bad input like any other, and so a `ValueError`.
pub struct Text(String);

impl<'py> FromPyObject<'_, 'py> for Text {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Text> {
        match object.cast::<PyString>() {
            Ok(text) => Ok(Text(text.to_string_lossy().into())),
            Err(_) => Err(Error::new_err(format!(
                "expected a string, but found a {}",
                object.get_type().name()?
            ))),
        }
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

/// Reads what an object prints as. Every accepted kind of number prints exactly.
fn parsed<T: FromStr<Err = jcount::Error>>(object: &Bound<'_, PyAny>) -> PyResult<T> {
    let text =
        object.str().map_err(|_| Error::new_err("the number is too large: the limit is 10^36"))?;
    text.to_string_lossy().parse().map_err(raise)
}

/// A pair as the text `LO..HI`, and anything else as it is.
pub fn range<T: FromStr<Err = jcount::Error>>(object: &Bound<'_, PyAny>) -> PyResult<T> {
    if !object.is_instance_of::<PyTuple>() {
        return parsed(object);
    }
    match &object.extract::<Vec<Momentum>>()?[..] {
        [lo, hi] => format!("{}..{}", lo.0, hi.0).parse().map_err(raise),
        _ => Err(Error::new_err(format!("{object} is not a range: give a pair (LO, HI)"))),
    }
}

pub fn from_float(number: f64) -> PyResult<HalfInt> {
    match twice_of_float(number) {
        Some(twice) => Ok(HalfInt::from_twice(twice)),
        None if 2.0 * number.abs() >= EXACT => Err(Error::new_err(format!(
            "the float {number:?} is too large to be exact: give an int, a Fraction or a string"
        ))),
        None => format!("{number:?}").to_lowercase().parse().map_err(raise),
    }
}

impl<'py> FromPyObject<'_, 'py> for Momentum {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Momentum> {
        match (twice_of(&object), object.cast::<PyFloat>()) {
            (Some(twice), _) => Ok(HalfInt::from_twice(twice)),
            (None, Ok(float)) => from_float(float.value()),
            (None, Err(_)) => parsed(&object),
        }
        .map(Momentum)
    }
}

impl<'py> FromPyObject<'_, 'py> for Range {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Range> {
        match object.is_instance_of::<PyFloat>() {
            true => Ok(Range(object.extract::<Momentum>()?.0.into())),
            false => range(&object).map(Range),
        }
    }
}

impl<'py> FromPyObject<'_, 'py> for Integer {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Integer> {
        let Momentum(number) = object.extract()?;
        let whole = i64::try_from(number.twice() / 2).ok().filter(|_| number.is_whole());
        whole.map(Integer).ok_or_else(|| {
            Error::new_err(format!("{number} is not a whole number within the limit of 18 digits"))
        })
    }
}

impl<'py> FromPyObject<'_, 'py> for Natural {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Natural> {
        let Integer(number) = object.extract()?;
        u64::try_from(number)
            .map(Natural)
            .map_err(|_| Error::new_err(format!("{number} is negative: expected 0 or more")))
    }
}

/// `builder`, with an option applied if it was given.
pub fn with<B, T>(builder: B, option: Option<T>, apply: impl FnOnce(B, T) -> B) -> B {
    match option {
        Some(value) => apply(builder, value),
        None => builder,
    }
}
