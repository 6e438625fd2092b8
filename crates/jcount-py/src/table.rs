//! A table, read a column at a time.

use jcount::{BigRational, BigUint, Caption, Cell, Content, HalfInt};
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyDict, PyInt, PyList};
use pyo3::{IntoPyObjectExt, intern};

/// A table, with its notes in Python's words.
#[pyclass(frozen, module = "jcount._native")]
pub struct Table(pub jcount::Table, pub Vec<String>);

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
        Cell::Double(bits) => f64::from_bits(bits).into_bound_py_any(py),
        Cell::Empty => Ok(py.None().into_bound(py)),
        other => other.to_string().into_bound_py_any(py),
    }
}

fn integer<'py>(py: Python<'py>, count: &BigUint) -> PyResult<Bound<'py, PyAny>> {
    if let Ok(small) = u64::try_from(count) {
        return small.into_bound_py_any(py);
    }
    // PyO3's own conversion goes byte by byte, and looks up `int.from_bytes` for every number.
    static FROM_BYTES: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let from_bytes = FROM_BYTES
        .get_or_try_init(py, || py.get_type::<PyInt>().getattr("from_bytes").map(Bound::unbind))?;
    let words = count.iter_u64_digits();
    let bytes = PyBytes::new_with(py, 8 * words.len(), |bytes| {
        bytes
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(words)
            .for_each(|(to, word)| *to = word.to_le_bytes());
        Ok(())
    })?;
    from_bytes.bind(py).call1((bytes, intern!(py, "little")))
}

/// The name of a variant, as Python's side knows it.
fn word(variant: impl std::fmt::Debug) -> String {
    format!("{variant:?}").to_lowercase()
}

fn pieces(caption: Caption) -> Vec<(String, String)> {
    caption.pieces().into_iter().map(|(text, script)| (text, word(script))).collect()
}

type Guide = (Vec<(String, String)>, Vec<(f64, f64)>, i64);

#[pymethods]
impl Table {
    #[getter]
    fn kind(&self) -> String {
        word(self.0.kind())
    }

    #[getter]
    fn title(&self) -> Vec<(String, String)> {
        pieces(self.0.title())
    }

    #[getter]
    fn guides(&self) -> Vec<Guide> {
        self.0
            .guides()
            .into_iter()
            .map(|guide| (pieces(guide.caption), guide.points, guide.exponent))
            .collect()
    }

    #[getter]
    fn is_totals_alone(&self) -> bool {
        self.0.is_totals_alone()
    }

    #[getter]
    fn is_summable(&self) -> bool {
        self.0.is_summable()
    }

    /// What each column is for, by its name.
    #[getter]
    fn layout<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let layout = PyDict::new(py);
        for column in self.0.layout() {
            let (own, (lo, hi)) = (PyDict::new(py), column.covers());
            own.set_item("role", word(column.role()))?;
            own.set_item("content", word(column.content()))?;
            own.set_item("caption", pieces(column.caption()))?;
            own.set_item("separates", column.separates())?;
            own.set_item("covers", (lo.map(HalfInt::twice), hi.map(HalfInt::twice)))?;
            layout.set_item(column.name(), own)?;
        }
        Ok(layout)
    }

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
        self.1.clone()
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

    /// The cells of one column, in the given rows or in all. Angular momenta are doubled.
    #[pyo3(signature = (name, rows = None))]
    fn column<'py>(
        &self,
        py: Python<'py>,
        name: &str,
        rows: Option<Vec<usize>>,
    ) -> PyResult<Bound<'py, PyList>> {
        let column = self
            .0
            .columns()
            .iter()
            .position(|&known| known == name)
            .ok_or_else(|| PyKeyError::new_err(name.to_owned()))?;
        let doubled = self.0.layout()[column].content() == Content::Momentum;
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
