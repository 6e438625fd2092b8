//! One function for each command that gives a table.

#![expect(clippy::too_many_arguments, reason = "each argument is a keyword in Python")]

use std::path::PathBuf;

use jcount::{Csfs, Lines, Method, Reading, Statistics, Sweep, System, Terms, Verify};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::arguments::{Filters, Integer, Momentum, Natural, Range, Text, is_range, with};
use crate::table::Table;
use crate::work::{Error, run};

/// Text, a list of texts, or the path of a file that has one a line.
#[derive(FromPyObject)]
pub enum Given {
    Text(Py<PyString>),
    List(Vec<Text>),
    File(PathBuf),
}

impl Given {
    fn system(&self, py: Python<'_>, reading: Reading) -> jcount::Result<System> {
        match self {
            Given::Text(text) => {
                let text = text.bind(py).to_string_lossy();
                match reading {
                    Reading::Bosons => System::parse_bosons(&text),
                    Reading::Jj => System::parse_jj(&text),
                    _ => text.parse(),
                }
            }
            Given::List(texts) => {
                py.detach(|| System::list(texts.iter().map(|text| &**text), reading))
            }
            Given::File(path) => py.detach(|| System::read(path, reading)),
        }
    }
}

fn reading(jj: bool) -> Reading {
    if jj { Reading::Jj } else { Reading::Whole }
}

/// `levels` or `states`.
#[pyfunction]
pub fn distribution(
    py: Python<'_>,
    levels: bool,
    text: Option<Given>,
    j: Option<Bound<'_, PyAny>>,
    n: Option<Bound<'_, PyAny>>,
    filters: Filters,
    seniority: bool,
    bosons: bool,
    jj: bool,
    method: &str,
    approx: bool,
    by_configuration: bool,
    threads: Natural,
) -> PyResult<Table> {
    let statistics = if bosons { Statistics::Bosons } else { Statistics::Fermions };
    let method = || if method == "auto" { Ok(Method::Auto) } else { method.parse() };
    let system = match (text, j, n) {
        _ if bosons && jj => {
            return Err(Error::new_err("jj is for electrons, and cannot go with bosons"));
        }
        (Some(text), None, None) if bosons => text.system(py, Reading::Bosons),
        (Some(text), None, None) => text.system(py, reading(jj)),
        (None, Some(j), Some(n)) if is_range(&j) || is_range(&n) => {
            if approx || by_configuration {
                return Err(Error::new_err(
                    "approx and by_configuration cannot go with a range of j or n",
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
        let query = if by_configuration { query.by_configuration() } else { query };
        let query = if approx { query.approx() } else { query };
        query.method(method()?).filter(filters.filter()?).control(control).count().map(Table)
    })
}

#[pyfunction]
pub fn terms(
    py: Python<'_>,
    text: Option<Given>,
    l: Option<Momentum>,
    n: Option<Natural>,
    seniority: bool,
    levels: bool,
    filters: Filters,
    threads: Natural,
) -> PyResult<Table> {
    let terms = match (text, l, n) {
        (Some(text), None, None) => {
            text.system(py, Reading::Whole).map(|system| Terms::of(&system))
        }
        (None, Some(l), Some(n)) => Terms::shell(l.0, n.0),
        _ => {
            return Err(Error::new_err(
                "give either a configuration, like \"3d3\", or both l and n",
            ));
        }
    };
    run(py, threads.0, |control| {
        let terms = if levels { terms?.levels() } else { terms? };
        if seniority { terms.seniority() } else { terms }
            .filter(filters.filter()?)
            .control(control)
            .count()
            .map(Table)
    })
}

#[pyfunction]
pub fn lines(
    py: Python<'_>,
    first: Given,
    second: Given,
    multipole: Text,
    jj: bool,
    filters: Filters,
    threads: Natural,
) -> PyResult<Table> {
    let [first, second] = [first, second].map(|end| end.system(py, reading(jj)));
    run(py, threads.0, |control| {
        Lines::between(&first?, &second?)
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
    active: Vec<String>,
    excitations: Option<Integer>,
    core: Option<Text>,
    filters: Filters,
    input: Option<PathBuf>,
    any_parity: bool,
    by_configuration: bool,
    threads: Natural,
) -> PyResult<Table> {
    let csfs = match (input, active.first(), excitations) {
        (Some(path), _, None) if references.is_empty() && core.is_none() => Csfs::read(path),
        (None, Some(active), Some(excitations)) => Csfs::new(references, active, excitations.0),
        _ => {
            return Err(Error::new_err(
                "give either references with active and excitations, or input, with or without active",
            ));
        }
    };
    run(py, threads.0, |control| {
        let csfs = core.as_deref().into_iter().try_fold(csfs?, Csfs::core)?;
        let csfs = csfs.layers(&active)?;
        let csfs = if any_parity { csfs.any_parity() } else { csfs };
        let csfs = if by_configuration { csfs.by_configuration() } else { csfs };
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
