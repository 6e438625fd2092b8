//! The Wigner functions. Users call these directly, since a Python frame costs as much as a symbol.

#![expect(clippy::too_many_arguments, non_snake_case, reason = "each is a keyword in Python")]

use std::time::Instant;

use jcount::HalfInt;
use jcount_commands::door::Symbol;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString, PyTuple};

use crate::numbers::from_float;
use crate::order::Order;
use crate::signed_root::{SignedRoot, of_scalars};
use crate::small_numbers::{twice_of, twice_of_float};
use crate::work::{BETWEEN_LOOKS, Error, raise};

/// Each argument is optional to the binding, so that a wrong number of them is a `jcount.Error`.
type Given<'a, 'py> = Option<&'a Bound<'py, PyAny>>;
type Answer<'py> = PyResult<Bound<'py, PyAny>>;

fn of_any<'py>(symbol: Symbol, given: &Bound<'py, PyTuple>, order: Order) -> Answer<'py> {
    let py = given.py();
    let is_array = |own: Bound<'_, PyAny>| {
        !own.is_instance_of::<PyString>() && !own.is_instance_of::<PyBytes>() && own.len().is_ok()
    };
    if !given.iter().any(is_array) {
        return Ok(Bound::new(py, SignedRoot(of_scalars(symbol, given, order)?))?.into_any());
    }
    symbol.require(given.len()).map_err(raise)?;
    py.import("jcount._arrays")?.call_method1("broadcast", (symbol.name(), given))
}

/// Whether a symbol may take more than some microseconds, if no doubled argument is larger.
#[inline]
fn is_slow(symbol: Symbol, largest: i64) -> bool {
    largest > if matches!(symbol, Symbol::NineJ) { 100 } else { 400 }
}

/// Doubled numbers, with the largest, if `twice` gives every one.
#[inline(always)]
fn usual<const N: usize>(twice: impl Fn(usize) -> Option<i64>) -> Option<([i64; N], i64)> {
    let (mut all, mut largest) = ([0; N], 0);
    for (place, own) in all.iter_mut().enumerate() {
        *own = twice(place)?;
        largest = largest.max(*own);
    }
    Some((all, largest))
}

#[inline(always)]
fn called<'py, const N: usize>(
    symbol: Symbol,
    given: [Given<'_, 'py>; N],
    more: &Bound<'py, PyTuple>,
    order: Order,
) -> Answer<'py> {
    let py = more.py();
    if let Some((twice, largest)) = usual::<N>(|place| twice_of(given[place]?))
        && !is_slow(symbol, largest)
        && more.is_empty()
    {
        let numbers = twice.map(HalfInt::from_twice);
        return match symbol.of(&numbers) {
            Ok(value) => {
                order.check(py, symbol, &numbers, &value)?;
                Ok(Bound::new(py, SignedRoot(value))?.into_any())
            }
            Err(error) => Err(raise(error)),
        };
    }
    let all: Vec<_> = given.into_iter().flatten().cloned().chain(more).collect();
    of_any(symbol, &PyTuple::new(py, all)?, order)
}

/// The 3j symbol, row by row: j1, j2, j3, m1, m2, m3. A failed selection rule gives 0.
///
/// Given an array for any argument, it broadcasts, and returns the nearest doubles.
///
/// >>> jcount.wigner_3j(2, 0, 0, 0, 0, 0)
/// 0
/// >>> jcount.wigner_3j(1, 1, [0, 1, 2], 0, 0, 0).round(3).tolist()
/// [-0.577, 0.0, 0.365]
#[pyfunction]
#[pyo3(signature = (j1=None, j2=None, j3=None, m1=None, m2=None, m3=None, *more), text_signature = "(j1, j2, j3, m1, m2, m3)")]
pub fn wigner_3j<'py>(
    j1: Given<'_, 'py>,
    j2: Given<'_, 'py>,
    j3: Given<'_, 'py>,
    m1: Given<'_, 'py>,
    m2: Given<'_, 'py>,
    m3: Given<'_, 'py>,
    more: &Bound<'py, PyTuple>,
) -> Answer<'py> {
    called(Symbol::ThreeJ, [j1, j2, j3, m1, m2, m3], more, Order::ByPlace)
}

/// The 6j symbol, row by row: j1, j2, j3, then j4, j5, j6. Arrays broadcast, and give doubles.
///
/// >>> float(jcount.wigner_6j(1, 1, 1, 1, 1, 1))
/// 0.16666666666666666
#[pyfunction]
#[pyo3(signature = (j1=None, j2=None, j3=None, j4=None, j5=None, j6=None, *more), text_signature = "(j1, j2, j3, j4, j5, j6)")]
pub fn wigner_6j<'py>(
    j1: Given<'_, 'py>,
    j2: Given<'_, 'py>,
    j3: Given<'_, 'py>,
    j4: Given<'_, 'py>,
    j5: Given<'_, 'py>,
    j6: Given<'_, 'py>,
    more: &Bound<'py, PyTuple>,
) -> Answer<'py> {
    called(Symbol::SixJ, [j1, j2, j3, j4, j5, j6], more, Order::ByPlace)
}

/// The 9j symbol, row by row: j1, j2, j3, then j4, j5, j6, then j7, j8, j9.
///
/// Arrays broadcast, and give doubles.
///
/// >>> jcount.wigner_9j(1.5, 1.5, 1, 2, 2, 2, 0.5, 0.5, 1)
/// sqrt(210)/300
#[pyfunction]
#[pyo3(signature = (j1=None, j2=None, j3=None, j4=None, j5=None, j6=None, j7=None, j8=None, j9=None, *more), text_signature = "(j1, j2, j3, j4, j5, j6, j7, j8, j9)")]
pub fn wigner_9j<'py>(
    j1: Given<'_, 'py>,
    j2: Given<'_, 'py>,
    j3: Given<'_, 'py>,
    j4: Given<'_, 'py>,
    j5: Given<'_, 'py>,
    j6: Given<'_, 'py>,
    j7: Given<'_, 'py>,
    j8: Given<'_, 'py>,
    j9: Given<'_, 'py>,
    more: &Bound<'py, PyTuple>,
) -> Answer<'py> {
    called(Symbol::NineJ, [j1, j2, j3, j4, j5, j6, j7, j8, j9], more, Order::ByPlace)
}

/// The coefficient <j1 m1 j2 m2 | J M>, in that order, which is not SymPy's.
///
/// SymPy's `clebsch_gordan` takes j1, j2, J, m1, m2, M: give the arguments by name to be safe.
/// A 0 that would be another value in that order gets a `NoteWarning`, except in an array.
/// The phase is Condon and Shortley's. Arrays broadcast, and give doubles.
///
/// >>> jcount.clebsch_gordan(j1=0.5, j2=0.5, J=0, m1=-0.5, m2=0.5, M=0)
/// -sqrt(2)/2
#[pyfunction]
#[pyo3(signature = (j1=None, m1=None, j2=None, m2=None, _fifth=None, M=None, *more, J=None), text_signature = "(j1, m1, j2, m2, J, M)")]
pub fn clebsch_gordan<'py>(
    j1: Given<'_, 'py>,
    m1: Given<'_, 'py>,
    j2: Given<'_, 'py>,
    m2: Given<'_, 'py>,
    _fifth: Given<'_, 'py>,
    M: Given<'_, 'py>,
    more: &Bound<'py, PyTuple>,
    J: Given<'_, 'py>,
) -> Answer<'py> {
    // J has two slots, to show whether it came by name. It does if any argument in doubt does.
    let (J, order) = match (_fifth, J) {
        (Some(_), Some(_)) => {
            return Err(PyTypeError::new_err(
                "clebsch_gordan() got multiple values for argument 'J'",
            ));
        }
        (None, Some(_)) => (J, Order::ByName),
        _ => (_fifth, Order::ByPlace),
    };
    called(Symbol::ClebschGordan, [j1, m1, j2, m2, J, M], more, order)
}

/// The Dunlap-Judd coefficient D(a, b; k). Arrays broadcast, and give doubles.
///
/// >>> jcount.dunlap_judd(2, 1, 1)
/// sqrt(5)/15
#[pyfunction]
#[pyo3(signature = (a=None, b=None, k=None, *more), text_signature = "(a, b, k)")]
pub fn dunlap_judd<'py>(
    a: Given<'_, 'py>,
    b: Given<'_, 'py>,
    k: Given<'_, 'py>,
    more: &Bound<'py, PyTuple>,
) -> Answer<'py> {
    called(Symbol::DunlapJudd, [a, b, k], more, Order::ByPlace)
}

/// A coefficient by the name that the command gives it: 3j, 6j, 9j, cg or dunlap-judd.
///
/// The numbers are in the order of its own function. For cg that is j1, m1, j2, m2, J, M, and not
/// SymPy's.
///
/// >>> jcount.wigner("6j", 1, 1, 1, 1, 1, 1)
/// 1/6
#[pyfunction]
#[pyo3(signature = (symbol, *numbers))]
pub fn wigner<'py>(symbol: &str, numbers: &Bound<'py, PyTuple>) -> Answer<'py> {
    of_any(Symbol::named(symbol).map_err(raise)?, numbers, Order::ByPlace)
}

/// The doubles of one batch of an array, as far as its first bad element, with that one's error.
/// Arguments and answers are packed doubles.
#[pyfunction]
pub fn symbols<'py>(
    py: Python<'py>,
    symbol: &str,
    columns: Vec<Bound<'py, PyBytes>>,
) -> PyResult<(Bound<'py, PyBytes>, Option<PyErr>)> {
    let symbol = Symbol::named(symbol).map_err(raise)?;
    symbol.require(columns.len()).map_err(raise)?;
    let columns: Vec<Packed<'_>> = columns.iter().map(|own| own.as_bytes().as_chunks().0).collect();
    let length = columns.iter().map(|column| column.len()).min().unwrap_or(0);
    let (mut values, mut fault) = (Vec::with_capacity(length), None);
    while values.len() < length && fault.is_none() {
        let outcome = py.detach(|| match columns.len() {
            3 => extend::<3>(Symbol::DunlapJudd, &columns, length, &mut values),
            6 => extend::<6>(symbol, &columns, length, &mut values),
            _ => extend::<9>(Symbol::NineJ, &columns, length, &mut values),
        });
        fault = outcome.err();
        py.check_signals()?;
    }
    Ok((PyBytes::new(py, values.as_flattened()), fault))
}

type Packed<'a> = &'a [[u8; 8]];

/// Adds values until there are `length`, or it is time to look for Ctrl-C.
#[inline(always)]
fn extend<const N: usize>(
    symbol: Symbol,
    columns: &[Packed<'_>],
    length: usize,
    values: &mut Vec<[u8; 8]>,
) -> PyResult<()> {
    let start = Instant::now();
    while values.len() < length {
        let row = values.len();
        let element = |place: usize| f64::from_ne_bytes(columns[place][row]);
        let Some((twice, largest)) = usual::<N>(|place| twice_of_float(element(place))) else {
            (0..N).try_for_each(|place| from_float(element(place)).map(drop))?;
            return Err(Error::new_err("not a whole or half-integer number"));
        };
        match symbol.nearest(&twice.map(HalfInt::from_twice)) {
            Ok(value) => values.push(value.to_ne_bytes()),
            Err(error) => return Err(raise(error)),
        }
        if is_slow(symbol, largest) && start.elapsed() > BETWEEN_LOOKS {
            break;
        }
    }
    Ok(())
}
