//! `energies` and `cfp`.

use jcount::{Cfp, Energies, Statistics, System};
use pyo3::prelude::*;

use crate::arguments::{Filters, Momentum, Natural, Text};
use crate::table::Table;
use crate::work::{Error, raise, run};

/// The text, j, n, and whether they are bosons.
type Shell = (Option<Text>, Option<Momentum>, Option<Natural>, bool);

fn system(shell: Shell) -> PyResult<System> {
    match shell {
        (Some(text), None, None, true) => System::parse_bosons(&text),
        (Some(text), None, None, false) => text.parse(),
        (None, Some(j), Some(n), true) => System::shell(j.0, n.0, Statistics::Bosons),
        (None, Some(j), Some(n), false) => System::shell(j.0, n.0, Statistics::Fermions),
        _ => return Err(Error::new_err("give either a shell, like \"(9/2)^4\", or both j and n")),
    }
    .map_err(raise)
}

#[pyfunction]
pub fn energies(
    py: Python<'_>,
    shell: Shell,
    pairs: Option<Text>,
    matrix: bool,
    filters: Filters,
    threads: Natural,
) -> PyResult<Table> {
    let (energies, view) =
        (Energies::of(&system(shell)?), if matrix { Energies::matrix } else { Energies::count });
    run(py, threads.0, |control| {
        let energies = pairs.as_deref().into_iter().try_fold(energies, Energies::pairs)?;
        view(&energies.filter(filters.filter()?).control(control)).map(Table)
    })
}

#[pyfunction]
pub fn cfp(py: Python<'_>, shell: Shell, filters: Filters, threads: Natural) -> PyResult<Table> {
    let cfp = Cfp::of(&system(shell)?);
    run(py, threads.0, |control| cfp.filter(filters.filter()?).control(control).count().map(Table))
}
