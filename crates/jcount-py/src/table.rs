//! A table, read a column at a time.

use jcount::{BigRational, BigUint, Cell};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

#[pyclass(frozen, module = "jcount._native")]
pub struct Table(pub jcount::Table);

/// A label comes out doubled, or else as an `int` or a `Fraction`.
fn object<'py>(py: Python<'py>, cell: Cell, doubled: bool) -> PyResult<Bound<'py, PyAny>> {
    match cell {
        Cell::Label(label) if doubled => label.twice().into_bound_py_any(py),
        Cell::Label(label) if label.is_whole() => (label.twice() / 2).into_bound_py_any(py),
        Cell::Label(label) => {
            BigRational::new(label.twice().into(), 2.into()).into_bound_py_any(py)
        }
        Cell::Count(count) => integer(py, &count),
        Cell::Fraction(fraction) => (*fraction).into_bound_py_any(py),
        Cell::Bool(holds) => holds.into_bound_py_any(py),
        Cell::Empty => Ok(py.None().into_bound(py)),
        other => other.to_string().into_bound_py_any(py),
    }
}

fn integer<'py>(py: Python<'py>, count: &BigUint) -> PyResult<Bound<'py, PyAny>> {
    u64::try_from(count)
        .map_or_else(|_| count.into_bound_py_any(py), |small| small.into_bound_py_any(py))
}

#[pymethods]
impl Table {
    #[getter]
    fn system(&self) -> &str {
        self.0.system()
    }

    #[getter]
    fn columns(&self) -> Vec<&'static str> {
        self.0.columns().to_vec()
    }

    #[getter]
    fn notes(&self) -> Vec<String> {
        self.0.notes().to_vec()
    }

    #[getter]
    fn totals<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let totals = PyDict::new(py);
        self.0
            .totals()
            .iter()
            .try_for_each(|(name, total)| totals.set_item(name, integer(py, total)?))?;
        Ok(totals)
    }

    #[getter]
    fn about<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let about = PyDict::new(py);
        self.0
            .about()
            .iter()
            .try_for_each(|(name, cell)| about.set_item(name, object(py, cell.clone(), false)?))?;
        Ok(about)
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    /// The cells of one column, in the given rows or in all.
    #[pyo3(signature = (name, doubled, rows = None))]
    fn column<'py>(
        &self,
        py: Python<'py>,
        name: &str,
        doubled: bool,
        rows: Option<Vec<usize>>,
    ) -> PyResult<Bound<'py, PyList>> {
        let column = self
            .0
            .columns()
            .iter()
            .position(|&known| known == name)
            .ok_or_else(|| PyKeyError::new_err(name.to_owned()))?;
        let cells = PyList::empty(py);
        for place in 0..rows.as_ref().map_or(self.0.len(), Vec::len) {
            let cell = self.0.cell(rows.as_ref().map_or(place, |rows| rows[place]), column);
            cells.append(object(py, cell.unwrap_or(Cell::Empty), doubled)?)?;
            if place % 4096 == 4095 {
                py.check_signals()?;
            }
        }
        Ok(cells)
    }
}
