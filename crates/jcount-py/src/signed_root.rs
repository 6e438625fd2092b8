//! The value of a Wigner symbol, as a Python number.

use std::borrow::Cow;

use jcount::BigRational;
use jcount_commands::door::Symbol;
use num_bigint::BigInt;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyOverflowError, PyZeroDivisionError};
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::{PyComplex, PyFloat, PyInt, PyString, PyTuple};

use crate::numbers::Momentum;
use crate::order::Order;
use crate::small_numbers::fractions;
use crate::work::{Error, LimitError, raise};

type Root = jcount::SignedRoot;
type Answer<'py> = PyResult<Bound<'py, PyAny>>;

/// The value of a symbol whose arguments are any kind of number.
pub fn of_scalars(symbol: Symbol, given: &Bound<'_, PyTuple>, order: Order) -> PyResult<Root> {
    let numbers: Vec<Momentum> = given.extract()?;
    symbol.require(numbers.len()).map_err(raise)?;
    let numbers: Vec<_> = numbers.iter().map(|number| number.0).collect();
    let value = given.py().detach(|| symbol.of(&numbers)).map_err(raise)?;
    order.check(given.py(), symbol, &numbers, &value)?;
    Ok(value)
}

/// The size of a whole power's square.
const POWER_BITS: u64 = 1_000_000;

/// The exact value of a Wigner symbol: `sign` times the square root of `square`.
///
/// Arithmetic with these, ints and Fractions is exact while the result is such a root, and gives a
/// float otherwise.
///
/// >>> value = jcount.wigner_3j(1, 1, 0, 0, 0, 0)
/// >>> value, value.sign, value.square, round(float(value), 6)
/// (-sqrt(3)/3, -1, Fraction(1, 3), -0.57735)
/// >>> 3 * value**2, value + value / 2, round(1 + value, 3)
/// (1, -sqrt(3)/2, 0.423)
#[pyclass(frozen, subclass, module = "jcount")]
pub struct SignedRoot(pub Root);

/// The other side of an operator.
enum Operand<'a> {
    Exact(Cow<'a, Root>),
    /// A float, a complex number or an array, which takes the symbol as a float.
    Rounded,
    /// Something that may know better, as SymPy does.
    Unknown,
}

fn operand<'a>(other: &'a Bound<'_, PyAny>) -> PyResult<Operand<'a>> {
    let exact = |rational: BigRational| Operand::Exact(Cow::Owned(rational.into()));
    Ok(if let Ok(root) = other.cast::<SignedRoot>() {
        Operand::Exact(Cow::Borrowed(&root.get().0))
    } else if other.is_instance_of::<PyInt>() {
        exact(other.extract::<BigInt>()?.into())
    } else if other.is_instance_of::<PyFloat>() || other.is_instance_of::<PyComplex>() {
        Operand::Rounded
    } else if other.is_instance(fractions(other.py())?.class.bind(other.py()))? {
        exact(other.extract()?)
    } else if other.hasattr("__array__")? {
        // NumPy's whole numbers are exact too.
        other.extract::<BigInt>().map_or(Operand::Rounded, |whole| exact(whole.into()))
    } else {
        Operand::Unknown
    })
}

/// A value that no double holds is an error, as for an int.
fn rounded(root: &Root) -> PyResult<f64> {
    Some(root.to_f64())
        .filter(|value| value.is_finite())
        .ok_or_else(|| PyOverflowError::new_err("the value is too large for a float"))
}

fn reciprocal(root: &Root) -> PyResult<Root> {
    root.checked_pow(-1).ok_or_else(|| PyZeroDivisionError::new_err("division by zero"))
}

#[derive(Clone, Copy)]
enum Operator {
    Add,
    Sub,
    Mul,
    Div,
}

impl SignedRoot {
    /// `swapped` puts `other` on the left.
    fn apply<'py>(
        &self,
        operator: Operator,
        other: &Bound<'py, PyAny>,
        swapped: bool,
    ) -> Answer<'py> {
        let py = other.py();
        let other = match operand(other)? {
            Operand::Unknown => return Ok(py.NotImplemented().into_bound(py)),
            Operand::Rounded => other.clone(),
            Operand::Exact(other) => {
                let (a, b) = if swapped { (&*other, &self.0) } else { (&self.0, &*other) };
                let exact = match operator {
                    Operator::Add => a.checked_add(b),
                    Operator::Sub => a.checked_add(&-b),
                    Operator::Mul => Some(a * b),
                    Operator::Div => Some(a * &reciprocal(b)?),
                };
                if let Some(exact) = exact {
                    return SignedRoot(exact).into_bound_py_any(py);
                }
                rounded(&other)?.into_bound_py_any(py)?
            }
        };
        let own = rounded(&self.0)?.into_bound_py_any(py)?;
        let (a, b) = if swapped { (other, own) } else { (own, other) };
        match operator {
            Operator::Add => a.add(b),
            Operator::Sub => a.sub(b),
            Operator::Mul => a.mul(b),
            Operator::Div => a.div(b),
        }
    }

    fn float<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyFloat>> {
        Ok(PyFloat::new(py, rounded(&self.0)?))
    }
}

#[pymethods]
impl SignedRoot {
    /// Above an array's, so that NumPy's whole numbers leave a product exact.
    #[classattr]
    #[pyo3(name = "__array_priority__")]
    const PRIORITY: f64 = 1.0;

    #[new]
    #[pyo3(signature = (symbol, *numbers))]
    fn new(symbol: &str, numbers: &Bound<'_, PyTuple>) -> PyResult<SignedRoot> {
        of_scalars(Symbol::named(symbol).map_err(raise)?, numbers, Order::ByPlace).map(SignedRoot)
    }

    /// The exact root of an int or a Fraction, such as 2J+1.
    ///
    /// >>> jcount.SignedRoot.sqrt(3) * jcount.wigner_3j(1, 1, 0, 0, 0, 0)
    /// -1
    #[staticmethod]
    fn sqrt(square: &Bound<'_, PyAny>) -> PyResult<SignedRoot> {
        let rational = match operand(square)? {
            Operand::Exact(root) if root.sign() >= 0 => root.to_rational(),
            _ => square
                .extract::<f64>()
                .ok()
                .filter(|x| *x >= 0.0 && x.fract() == 0.0 && *x < 9e15)
                .and_then(BigRational::from_float),
        };
        let refusal =
            || Error::new_err(format!("{square} is not an int or a Fraction that is 0 or more"));
        Ok(SignedRoot(Root::from_signed_square(&rational.ok_or_else(refusal)?)))
    }

    /// From the signed square. Stored pickles name this.
    #[staticmethod]
    fn _stored(above: BigInt, below: BigInt) -> PyResult<SignedRoot> {
        if below <= BigInt::ZERO {
            return Err(Error::new_err("this stored symbol is damaged"));
        }
        Ok(SignedRoot(Root::from_signed_square(&BigRational::new_raw(above, below))))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Answer<'py> {
        let (above, below) = self.0.square().into_raw();
        // A static method does not pickle by name, so it is called on the class.
        let call = py.import("operator")?.getattr("methodcaller")?;
        let call = call.call1(("_stored", above * self.0.sign(), below))?;
        (call, (py.get_type::<SignedRoot>(),)).into_bound_py_any(py)
    }

    /// -1, 0 or 1.
    #[getter]
    fn sign(&self) -> i8 {
        self.0.sign()
    }

    /// The square, in lowest terms.
    #[getter]
    fn square(&self) -> BigRational {
        self.0.square()
    }

    /// The value as text, like `sqrt(210)/300`.
    #[getter]
    fn exact(&self) -> String {
        self.0.to_string()
    }

    /// The nearest double, which `float()` gives too.
    #[getter]
    fn value(&self) -> PyResult<f64> {
        rounded(&self.0)
    }

    /// The value as LaTeX, for math mode.
    fn to_latex(&self) -> String {
        self.0.to_latex()
    }

    /// The value as a SymPy number.
    ///
    /// >>> jcount.wigner_6j(2, 2, 2, 2, 2, 2).to_sympy()
    /// -3/70
    fn to_sympy<'py>(&self, py: Python<'py>) -> Answer<'py> {
        let sympy = optional(py, "sympy")?;
        let square = sympy.call_method1("Rational", self.0.square().into_raw())?;
        sympy.call_method1("sqrt", (square,))?.mul(self.0.sign())
    }

    fn _sympy_<'py>(&self, py: Python<'py>) -> Answer<'py> {
        self.to_sympy(py)
    }

    #[pyo3(signature = (dtype = None, copy = None))]
    fn __array__<'py>(
        &self,
        py: Python<'py>,
        dtype: Option<Bound<'py, PyAny>>,
        copy: Option<bool>,
    ) -> Answer<'py> {
        let _ = copy;
        optional(py, "numpy")?.call_method1("array", (rounded(&self.0)?, dtype))
    }

    fn _repr_latex_(&self) -> String {
        format!("${}$", self.0.to_latex())
    }

    fn __repr__(&self) -> String {
        self.exact()
    }

    /// A fill, an alignment and a width keep the exact text. Anything more formats the float.
    fn __format__<'py>(&self, py: Python<'py>, spec: &str) -> Answer<'py> {
        let aligns = |c: &char| "<>^".contains(*c);
        let chars: Vec<char> = spec.strip_suffix('s').unwrap_or(spec).chars().collect();
        let start = chars.iter().take(2).rposition(aligns).map_or(0, |place| place + 1);
        let width = &chars[start..];
        if !width.iter().all(char::is_ascii_digit) || width.first() == Some(&'0') {
            return self.float(py)?.call_method1("__format__", (spec,));
        }
        let spec = if start == 0 { format!(">{spec}") } else { spec.to_owned() };
        PyString::new(py, &self.exact()).call_method1("__format__", (spec,))
    }

    #[pyo3(signature = (digits = None))]
    fn __round__<'py>(&self, py: Python<'py>, digits: Option<Bound<'py, PyAny>>) -> Answer<'py> {
        self.float(py)?.call_method1("__round__", (digits,))
    }

    fn __float__(&self) -> PyResult<f64> {
        rounded(&self.0)
    }

    fn __bool__(&self) -> bool {
        self.0.sign() != 0
    }

    /// That of the Fraction, where it is one.
    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        match self.0.to_rational() {
            Some(rational) => rational.into_bound_py_any(py),
            None => (self.0.sign(), self.0.square()).into_bound_py_any(py),
        }?
        .hash()
    }

    fn __richcmp__<'py>(&self, other: &Bound<'py, PyAny>, op: CompareOp) -> Answer<'py> {
        let py = other.py();
        let float = other.cast::<PyFloat>().ok().and_then(|x| BigRational::from_float(x.value()));
        match (operand(other)?, float) {
            (Operand::Exact(other), _) => op.matches(self.0.cmp(&other)).into_bound_py_any(py),
            (_, Some(float)) => op.matches(self.0.cmp(&float.into())).into_bound_py_any(py),
            (Operand::Rounded, None) => self.float(py)?.rich_compare(other, op),
            (Operand::Unknown, None) => Ok(py.NotImplemented().into_bound(py)),
        }
    }

    fn __neg__(&self) -> SignedRoot {
        SignedRoot(-&self.0)
    }

    fn __pos__(&self) -> SignedRoot {
        SignedRoot(self.0.clone())
    }

    fn __abs__(&self) -> SignedRoot {
        if self.0.sign() < 0 { self.__neg__() } else { self.__pos__() }
    }

    fn __add__<'py>(&self, other: &Bound<'py, PyAny>) -> Answer<'py> {
        self.apply(Operator::Add, other, false)
    }

    fn __radd__<'py>(&self, other: &Bound<'py, PyAny>) -> Answer<'py> {
        self.apply(Operator::Add, other, true)
    }

    fn __sub__<'py>(&self, other: &Bound<'py, PyAny>) -> Answer<'py> {
        self.apply(Operator::Sub, other, false)
    }

    fn __rsub__<'py>(&self, other: &Bound<'py, PyAny>) -> Answer<'py> {
        self.apply(Operator::Sub, other, true)
    }

    fn __mul__<'py>(&self, other: &Bound<'py, PyAny>) -> Answer<'py> {
        self.apply(Operator::Mul, other, false)
    }

    fn __rmul__<'py>(&self, other: &Bound<'py, PyAny>) -> Answer<'py> {
        self.apply(Operator::Mul, other, true)
    }

    fn __truediv__<'py>(&self, other: &Bound<'py, PyAny>) -> Answer<'py> {
        self.apply(Operator::Div, other, false)
    }

    fn __rtruediv__<'py>(&self, other: &Bound<'py, PyAny>) -> Answer<'py> {
        self.apply(Operator::Div, other, true)
    }

    fn __pow__<'py>(&self, other: &Bound<'py, PyAny>, modulus: &Bound<'py, PyAny>) -> Answer<'py> {
        let py = other.py();
        let whole = match operand(other)? {
            Operand::Exact(power) => power.to_rational().filter(BigRational::is_integer),
            Operand::Rounded => None,
            Operand::Unknown => return Ok(py.NotImplemented().into_bound(py)),
        };
        let Some(whole) = whole.filter(|_| modulus.is_none()) else {
            return self.float(py)?.pow(other, modulus);
        };
        let square = self.0.square();
        let bits = square.numer().bits().max(square.denom().bits()).max(2) - 1;
        let fits = |power: &i32| u64::from(power.unsigned_abs()) * bits <= POWER_BITS;
        let power = i32::try_from(whole.numer()).ok().filter(fits).ok_or_else(|| {
            LimitError::new_err(
                "this power has too many digits to be exact: take that of the float",
            )
        })?;
        let power = self.0.checked_pow(power).map_or_else(|| reciprocal(&self.0), Ok)?;
        SignedRoot(power).into_bound_py_any(py)
    }

    fn __rpow__<'py>(&self, other: &Bound<'py, PyAny>, modulus: &Bound<'py, PyAny>) -> Answer<'py> {
        match self.0.to_rational() {
            Some(rational) if rational.is_integer() => other.pow(rational.numer(), modulus),
            _ => other.pow(self.float(other.py())?, modulus),
        }
    }
}

fn optional<'py>(py: Python<'py>, name: &str) -> Answer<'py> {
    py.import("jcount._source")?.call_method1("optional", (name, name))
}
