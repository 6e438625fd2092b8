//! One function for each command that gives a table.

#![expect(clippy::too_many_arguments, reason = "each argument is a keyword in Python")]

use std::path::PathBuf;

use jcount::{Csfs, Lines, Method, Statistics, Sweep, System, Terms, Verify};
use pyo3::prelude::*;

use crate::arguments::{Filters, Integer, Momentum, Natural, Range, Text, is_range, with};
use crate::table::Table;
use crate::work::{Error, run};

fn system(text: &str, jj: bool) -> jcount::Result<System> {
    if jj { System::parse_jj(text) } else { text.parse() }
}

/// `levels` or `states`.
#[pyfunction]
pub fn distribution(
    py: Python<'_>,
    levels: bool,
    text: Option<Text>,
    j: Option<Bound<'_, PyAny>>,
    n: Option<Bound<'_, PyAny>>,
    filters: Filters,
    seniority: bool,
    bosons: bool,
    jj: bool,
    method: &str,
    approx: bool,
    threads: Natural,
) -> PyResult<Table> {
    let statistics = if bosons { Statistics::Bosons } else { Statistics::Fermions };
    let method = || if method == "auto" { Ok(Method::Auto) } else { method.parse() };
    let system = match (text.as_deref(), j, n) {
        _ if bosons && jj => {
            return Err(Error::new_err("jj is for electrons, and cannot go with bosons"));
        }
        (Some(text), None, None) if bosons => System::parse_bosons(text),
        (Some(text), None, None) => system(text, jj),
        (None, Some(j), Some(n)) if is_range(&j) || is_range(&n) => {
            if approx {
                return Err(Error::new_err(
                    "approx is for one shell, and cannot go with a range of j or n",
                ));
            }
            let sweep = if levels { Sweep::levels } else { Sweep::states };
            let sweep = sweep(j.extract::<Range>()?.0, n.extract::<Range>()?.0, statistics);
            let sweep = if seniority { sweep.seniority() } else { sweep };
            return run(py, threads.0, |control| {
                sweep
                    .method(method()?)
                    .filter(filters.filter()?)
                    .control(control)
                    .count()
                    .map(Table)
            });
        }
        (None, Some(j), Some(n)) => {
            System::shell(j.extract::<Momentum>()?.0, n.extract::<Natural>()?.0, statistics)
        }
        _ => return Err(Error::new_err("give either a system, like \"(9/2)^4\", or both j and n")),
    };
    run(py, threads.0, |control| {
        let system = system?;
        let query = if levels { system.levels() } else { system.states() };
        let query = if seniority { query.seniority() } else { query };
        let query = if approx { query.approx() } else { query };
        query.method(method()?).filter(filters.filter()?).control(control).count().map(Table)
    })
}

#[pyfunction]
pub fn terms(
    py: Python<'_>,
    text: Option<Text>,
    l: Option<Momentum>,
    n: Option<Natural>,
    seniority: bool,
    filters: Filters,
    threads: Natural,
) -> PyResult<Table> {
    let terms = match (text.as_deref(), l, n) {
        (Some(text), None, None) => text.parse().map(|system| Terms::of(&system)),
        (None, Some(l), Some(n)) => Terms::shell(l.0, n.0),
        _ => {
            return Err(Error::new_err(
                "give either a configuration, like \"3d3\", or both l and n",
            ));
        }
    };
    run(py, threads.0, |control| {
        if seniority { terms?.seniority() } else { terms? }
            .filter(filters.filter()?)
            .control(control)
            .count()
            .map(Table)
    })
}

#[pyfunction]
pub fn lines(
    py: Python<'_>,
    first: Text,
    second: Text,
    multipole: Text,
    jj: bool,
    filters: Filters,
    threads: Natural,
) -> PyResult<Table> {
    run(py, threads.0, |control| {
        Lines::between(&system(&first, jj)?, &system(&second, jj)?)
            .multipole(&multipole)?
            .filter(filters.filter()?)
            .control(control)
            .count()
            .map(Table)
    })
}

#[pyfunction]
pub fn csfs(
    py: Python<'_>,
    references: Vec<String>,
    active: Option<Text>,
    excitations: Option<Integer>,
    core: Option<Text>,
    filters: Filters,
    input: Option<PathBuf>,
    threads: Natural,
) -> PyResult<Table> {
    let csfs = match (input, active.as_deref(), excitations) {
        (Some(path), None, None) if references.is_empty() && core.is_none() => Csfs::read(path),
        (None, Some(active), Some(excitations)) => Csfs::new(references, active, excitations.0),
        _ => {
            return Err(Error::new_err(
                "give either references with active and excitations, or input alone",
            ));
        }
    };
    run(py, threads.0, |control| {
        let csfs = core.as_deref().into_iter().try_fold(csfs?, Csfs::core)?;
        csfs.filter(filters.filter()?).control(control).count().map(Table)
    })
}

#[pyfunction]
pub fn verify(
    py: Python<'_>,
    names: Vec<String>,
    j: Option<Range>,
    threads: Natural,
) -> PyResult<Table> {
    run(py, threads.0, |control| {
        let verify = names.iter().fold(Verify::new(), |verify, name| verify.rule(name));
        Ok(Table(
            with(verify, j, |verify, j| verify.j(j.0)).control(control).run()?.table().clone(),
        ))
    })
}
