//! A table, read a column at a time or by its labels.

use jcount::{BigRational, BigUint, Caption, Cell, Content, HalfInt};
use pyo3::exceptions::{PyKeyError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyDict, PyInt, PyList, PyTuple};
use pyo3::{IntoPyObjectExt, intern};

use crate::lookup;
use crate::work::raise;

/// A table, with its notes in Python's words, and the words of the command that gives it.
#[pyclass(frozen, module = "jcount._native")]
pub struct Table(pub jcount::Table, pub Vec<String>, pub Option<String>);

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
    /// The table of a stored result, for its look-ups.
    #[staticmethod]
    fn stored(layout: &Bound<'_, PyDict>, cells: &Bound<'_, PyDict>) -> PyResult<Table> {
        Ok(Table(lookup::stored(layout, cells)?, Vec::new(), None))
    }

    /// The count that has a label under each name, or `None` if the table has no answer.
    /// With `needs_row`, a count of 0 that has no row is no answer either.
    fn count<'py>(
        &self,
        names: &Bound<'py, PyTuple>,
        labels: &Bound<'py, PyTuple>,
        needs_row: bool,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        let py = names.py();
        let rows = match lookup::select(&self.0, names.iter().zip(labels)) {
            Ok(rows) if names.len() == labels.len() && !(needs_row && rows.is_empty()) => rows,
            Ok(_) => return Ok(None),
            Err(error) if error.is_instance_of::<PyValueError>(py) => return Ok(None),
            Err(error) if error.is_instance_of::<PyTypeError>(py) => return Ok(None),
            Err(error) => return Err(error),
        };
        rows.sum().ok().map(|count| integer(py, &count)).transpose()
    }

    /// The sum of all the counts.
    fn sum<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        integer(py, &py.detach(|| self.0.select_all().sum()).map_err(raise)?)
    }

    /// The numbers of the rows that have these labels, and whether a row that they lack is 0.
    fn select(&self, labels: &Bound<'_, PyDict>) -> PyResult<(Vec<usize>, bool)> {
        let rows = lookup::select(&self.0, labels.iter())?;
        Ok((rows.row_numbers().collect(), rows.was_counted()))
    }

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
            let (described, (lo, hi)) = (PyDict::new(py), column.covers());
            described.set_item("role", word(column.role()))?;
            described.set_item("content", word(column.content()))?;
            described.set_item("caption", pieces(column.caption()))?;
            described.set_item("separates", column.separates())?;
            described.set_item("covers", (lo.map(HalfInt::twice), hi.map(HalfInt::twice)))?;
            layout.set_item(column.name(), described)?;
        }
        Ok(layout)
    }

    #[getter]
    fn system(&self) -> &str {
        self.0.system()
    }

    #[getter]
    fn command(&self) -> Option<&str> {
        self.2.as_deref()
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
