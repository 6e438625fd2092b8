//! Small ints, floats and Fractions, read without their text. Loops over symbols wait for this.

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyFloat, PyInt, PyString, PyType};

/// From 2^53 on a double has no halves, and may already have rounded one away.
pub const EXACT: f64 = (1u64 << 53) as f64;

/// The class Fraction, with what it takes to read one.
pub struct Fractions {
    pub class: Py<PyType>,
    /// The names of its slots. The public names are properties, and would each run Python code.
    slots: [Py<PyString>; 2],
    /// 1 and 2, of which Python keeps one object each.
    denominators: [Py<PyInt>; 2],
}

#[inline]
pub fn fractions(py: Python<'_>) -> PyResult<&'static Fractions> {
    static FRACTIONS: PyOnceLock<Fractions> = PyOnceLock::new();
    FRACTIONS.get_or_try_init(py, || {
        Ok(Fractions {
            class: py.import("fractions")?.getattr("Fraction")?.cast_into()?.unbind(),
            slots: ["_numerator", "_denominator"].map(|name| PyString::intern(py, name).unbind()),
            denominators: [1, 2].map(|number| PyInt::new(py, number).unbind()),
        })
    })
}

#[inline(always)]
pub fn twice_of_float(number: f64) -> Option<i64> {
    // Doubles of this size have no fraction, so the sum holds the rounded number in its low bits.
    const SHIFT: f64 = (3u64 << 51) as f64;
    let (twice, shifted) = (2.0 * number, 2.0 * number + SHIFT);
    if twice.abs() < 1e9 && shifted - SHIFT == twice {
        return Some((shifted.to_bits() as i32).into());
    }
    (twice.abs() < EXACT && twice as i64 as f64 == twice).then_some(twice as i64)
}

/// `None` leaves the object to be read as text, which also finds what is wrong with it.
#[inline(always)]
pub fn twice_of(object: &Bound<'_, PyAny>) -> Option<i64> {
    match object.cast_exact::<PyFloat>() {
        Ok(float) => twice_of_float(float.value()),
        Err(_) => twice_of_other(object),
    }
}

fn twice_of_other(object: &Bound<'_, PyAny>) -> Option<i64> {
    if object.is_exact_instance_of::<PyInt>() {
        return object.extract::<i64>().ok()?.checked_mul(2);
    }
    let py = object.py();
    let Fractions { class, slots, denominators: [one, two] } = fractions(py).ok()?;
    if object.get_type_ptr().cast() == class.as_ptr() {
        let above = object.getattr(slots[0].bind(py)).ok()?.extract::<i64>().ok()?;
        let below = object.getattr(slots[1].bind(py)).ok()?;
        let is_whole = below.is(one);
        above.checked_mul(1 + i64::from(is_whole)).filter(|_| is_whole | below.is(two))
    } else if let Ok(float) = object.cast::<PyFloat>() {
        twice_of_float(float.value())
    } else if object.is_instance_of::<PyString>() || object.is_instance_of::<PyBool>() {
        None
    } else {
        // Before NumPy 2.3 its booleans pass for 0 and 1, where Python's own are refused.
        let whole = object.extract::<i64>().ok()?;
        let is_bool = matches!(whole, 0 | 1) && object.extract::<bool>().is_ok();
        whole.checked_mul(2).filter(|_| !is_bool)
    }
}
