//! Closed forms.

use jcount::BigUint;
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
