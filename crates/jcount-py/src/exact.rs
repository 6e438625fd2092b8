//! Closed forms and Wigner symbols.

use jcount::{BigRational, BigUint, HalfInt};
use pyo3::prelude::*;

use crate::arguments::{Momentum, Natural};
use crate::table::Table;
use crate::work::{Error, raise, run};

#[pyclass(frozen, module = "jcount._native")]
pub struct Formula(jcount::Formula);

#[pymethods]
impl Formula {
    #[new]
    fn new(py: Python<'_>, quantity: &str, n: Natural, bosons: bool) -> PyResult<Formula> {
        let derive = match quantity {
            "states" => jcount::Formula::states,
            "levels" => jcount::Formula::levels,
            "total" => jcount::Formula::total,
            _ => {
                return Err(Error::new_err(format!(
                    "{quantity:?} is not a formula: choose from states, levels, total"
                )));
            }
        };
        run(py, 0, |_| derive(n.0, bosons).map(Formula))
    }

    fn evaluate(&self, j: Momentum, at: Option<Momentum>) -> PyResult<BigUint> {
        self.0.evaluate(j.0, at.map(|at| at.0)).map_err(raise)
    }

    fn terms(&self) -> Table {
        Table(self.0.terms())
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    fn latex(&self) -> String {
        self.0.to_latex()
    }

    fn python(&self) -> String {
        self.0.to_python()
    }
}

#[pyclass(frozen, module = "jcount._native")]
pub struct SignedRoot(jcount::SignedRoot);

fn exactly<const N: usize>(symbol: &str, numbers: &[Momentum]) -> PyResult<[HalfInt; N]> {
    let numbers: &[Momentum; N] = numbers.try_into().map_err(|_| {
        Error::new_err(format!("{symbol} needs {N} numbers, and has {}", numbers.len()))
    })?;
    Ok(numbers.each_ref().map(|number| number.0))
}

#[pymethods]
impl SignedRoot {
    #[new]
    fn new(py: Python<'_>, symbol: &str, numbers: Vec<Momentum>) -> PyResult<SignedRoot> {
        let six = |symbol_of: fn([HalfInt; 6]) -> jcount::Result<_>| {
            exactly(symbol, &numbers).map(|six| py.detach(|| symbol_of(six)))
        };
        let value = match symbol {
            "3j" => six(jcount::wigner_3j),
            "6j" => six(jcount::wigner_6j),
            "cg" => six(jcount::clebsch_gordan),
            "9j" => exactly(symbol, &numbers).map(|nine| py.detach(|| jcount::wigner_9j(nine))),
            "dunlap-judd" => {
                exactly(symbol, &numbers).map(|[a, b, k]| jcount::dunlap_judd(a, b, k))
            }
            _ => Err(Error::new_err(format!(
                "{symbol:?} is not a symbol: choose from 3j, 6j, 9j, cg, dunlap-judd"
            ))),
        };
        value?.map(SignedRoot).map_err(raise)
    }

    fn sign(&self) -> i8 {
        self.0.sign()
    }

    fn square(&self) -> BigRational {
        self.0.square()
    }

    fn value(&self) -> f64 {
        self.0.to_f64()
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    fn latex(&self) -> String {
        self.0.to_latex()
    }
}
