//! Closed forms.

use jcount::BigUint;
use pyo3::prelude::*;

use crate::numbers::Momentum;
use crate::table::Table;
use crate::work::raise;

#[pyclass(frozen, module = "jcount._native")]
pub struct Formula(pub jcount::Formula);

#[pymethods]
impl Formula {
    fn evaluate(&self, j: Momentum, at: Option<Momentum>) -> PyResult<BigUint> {
        self.0.evaluate(j.0, at.map(|at| at.0)).map_err(raise)
    }

    fn terms(&self) -> Table {
        Table(self.0.terms(), Vec::new(), None)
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
