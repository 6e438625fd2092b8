//! `ci` and `spins`.

use std::path::PathBuf;

use jcount::{Ci, Spins};
use pyo3::prelude::*;

use crate::arguments::{Filters, Natural, Text, with};
use crate::table::Table;
use crate::work::{Error, run};

/// The group, the order, the first irrep of a file, and the irrep to keep.
type Symmetry = (Option<Text>, Option<Text>, Option<Natural>, Option<Text>);

/// The limits of RAS, and whether the bounds are cumulative.
type Limits = (Option<(Natural, Natural)>, bool);

#[pyfunction]
#[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
pub fn ci(
    py: Python<'_>,
    spaces: Vec<Text>,
    fcidump: Option<PathBuf>,
    n: Option<Natural>,
    symmetry: Symmetry,
    limits: Limits,
    filters: Filters,
    threads: Natural,
) -> PyResult<Table> {
    let ((group, order, first_irrep, irrep), (ras, cumulative)) = (symmetry, limits);
    if fcidump.is_some() && (!spaces.is_empty() || ras.is_some() || cumulative) {
        return Err(Error::new_err(
            "fcidump is the whole space, and cannot go with spaces, ras or cumulative",
        ));
    }
    run(py, threads.0, |control| {
        let ci = fcidump.map_or(Ok(Ci::new(spaces.iter().map(|text| &**text))), Ci::read)?;
        let ci = with(ci, n.map(|n| n.0), Ci::electrons);
        let ci = with(ci, group.map(|text| text.parse()).transpose()?, Ci::group);
        let ci = with(ci, order.map(|text| text.parse()).transpose()?, Ci::order);
        let ci = first_irrep.into_iter().try_fold(ci, |ci, first| ci.first_irrep(first.0))?;
        let ci = with(ci, ras, |ci, (holes, electrons)| ci.ras(holes.0, electrons.0));
        let ci = with(if cumulative { ci.cumulative() } else { ci }, irrep.as_deref(), Ci::irrep);
        ci.filter(filters.filter()?).control(control).count().map(Table)
    })
}

#[pyfunction]
pub fn spins(
    py: Python<'_>,
    cluster: Vec<Text>,
    ring: bool,
    k: Option<Natural>,
    filters: Filters,
    threads: Natural,
) -> PyResult<Table> {
    run(py, threads.0, |control| {
        let spins: Spins =
            cluster.iter().map(|text| &**text).collect::<Vec<_>>().join(" ").parse()?;
        let spins = with(if ring { spins.ring() } else { spins }, k.map(|k| k.0), Spins::k);
        spins.filter(filters.filter()?).control(control).count().map(Table)
    })
}
