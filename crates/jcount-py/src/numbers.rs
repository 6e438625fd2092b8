//! Python's numbers, as the library's. Every kind of number that is accepted prints exactly.

use jcount::HalfInt;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyString, PyTuple};

use crate::small_numbers::{EXACT, twice_of, twice_of_float};
use crate::work::{Error, raise};

/// An `int`, `float`, `Fraction`, string, NumPy scalar or SymPy rational.
pub struct Momentum(pub HalfInt);

/// Whether an argument is a range rather than one number.
#[pyfunction]
pub fn is_range(value: &Bound<'_, PyAny>) -> bool {
    let has_dots = |text: &Bound<'_, PyString>| text.to_string_lossy().contains("..");
    value.is_instance_of::<PyTuple>() || value.cast::<PyString>().is_ok_and(has_dots)
}

/// What an object prints as. Python refuses to print an int of thousands of digits.
pub fn printed(object: &Bound<'_, PyAny>) -> PyResult<String> {
    let too_large = |_| Error::new_err("the number is too large: the limit is 10^36");
    Ok(object.str().map_err(too_large)?.to_string_lossy().into())
}

/// A number as text, or a tuple of two as the range `LO..HI`.
pub fn number_text(object: &Bound<'_, PyAny>) -> PyResult<String> {
    if object.is_instance_of::<PyFloat>() {
        return Ok(object.extract::<Momentum>()?.0.to_string());
    }
    if !object.is_instance_of::<PyTuple>() {
        return twice_of(object)
            .map_or_else(|| printed(object), |twice| Ok(HalfInt::from_twice(twice).to_string()));
    }
    match &object.extract::<Vec<Momentum>>()?[..] {
        [lo, hi] => Ok(format!("{}..{}", lo.0, hi.0)),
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
            (None, Err(_)) => printed(&object)?.parse().map_err(raise),
        }
        .map(Momentum)
    }
}
