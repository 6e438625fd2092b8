//! One function for each command that gives a table.

#![expect(clippy::too_many_arguments, reason = "each argument is a keyword in Python")]

use std::path::PathBuf;

use jcount::{Csfs, Lines, Space, System, Terms, Verify};
use pyo3::prelude::*;

use crate::arguments::{Integer, Momentum, Natural, Range, Text, range};
use crate::table::Table;
use crate::work::{Error, raise, run};

fn system(text: &str, jj: bool) -> jcount::Result<System> {
    if jj { System::parse_jj(text) } else { text.parse() }
}

/// `builder`, with an option applied if it was given.
fn with<B, T>(builder: B, option: Option<T>, apply: impl FnOnce(B, T) -> B) -> B {
    match option {
        Some(value) => apply(builder, value),
        None => builder,
    }
}

/// `levels` or `states`.
#[pyfunction]
pub fn distribution(
    py: Python<'_>,
    levels: bool,
    text: Option<Text>,
    j: Option<Momentum>,
    n: Option<Natural>,
    at: Option<Range>,
    total: bool,
    seniority: bool,
    bosons: bool,
    jj: bool,
    method: &str,
    approx: bool,
    threads: Natural,
) -> PyResult<Table> {
    let system = match (text.as_deref(), j, n, bosons) {
        _ if bosons && jj => {
            return Err(Error::new_err("jj is for electrons, and cannot go with bosons"));
        }
        (Some(text), None, None, false) => system(text, jj),
        (Some(text), None, None, true) => System::parse_bosons(text),
        (None, Some(j), Some(n), false) => System::fermions(j.0, n.0),
        (None, Some(j), Some(n), true) => System::bosons(j.0, n.0),
        _ => return Err(Error::new_err("give either a system, like \"(9/2)^4\", or both j and n")),
    };
    run(py, threads.0, |control| {
        let system = system?;
        let query =
            with(if levels { system.levels() } else { system.states() }, at, |query, at| {
                query.at(at.0)
            });
        let query = if total { query.total() } else { query };
        let query = if seniority { query.seniority() } else { query };
        let query = if approx { query.approx() } else { query };
        let query = if method == "auto" { query } else { query.method(method.parse()?) };
        query.control(control).count().map(Table)
    })
}

#[pyfunction]
pub fn terms(
    py: Python<'_>,
    text: Option<Text>,
    l: Option<Momentum>,
    n: Option<Natural>,
    seniority: bool,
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
        if seniority { terms?.seniority() } else { terms? }.control(control).count().map(Table)
    })
}

#[pyfunction]
pub fn lines(
    py: Python<'_>,
    first: Text,
    second: Text,
    multipole: Text,
    jj: bool,
    threads: Natural,
) -> PyResult<Table> {
    run(py, threads.0, |control| {
        Lines::between(&system(&first, jj)?, &system(&second, jj)?)
            .multipole(&multipole)?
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
    at: Option<Range>,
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
        with(csfs, at, |csfs, at| csfs.at(at.0)).control(control).count().map(Table)
    })
}

#[pyfunction]
pub fn space(
    py: Python<'_>,
    name: Option<PathBuf>,
    nmax: Option<Natural>,
    nucleus: Option<Text>,
    valence: (Option<Integer>, Option<Integer>),
    parity: Option<&str>,
    hw: Option<Bound<'_, PyAny>>,
    occupy: Vec<String>,
    max_weights: (Option<Integer>, Option<Integer>, Option<Integer>),
    partitions: Option<PathBuf>,
    view: (bool, bool, bool),
    threads: Natural,
) -> PyResult<Table> {
    let space = match (name, nmax) {
        (Some(name), None) => Space::open(name).map_err(raise)?,
        (None, Some(nmax)) => Space::nmax(nmax.0).map_err(raise)?,
        _ => return Err(Error::new_err("give either a named space or a file, or nmax")),
    };
    let space = match (nucleus, valence) {
        (None, (None, None)) => space,
        (Some(nucleus), (None, None)) => space.nucleus(nucleus.parse().map_err(raise)?),
        (None, (protons, neutrons)) => {
            space.valence(protons.map_or(0, |z| z.0), neutrons.map_or(0, |n| n.0))
        }
        _ => return Err(Error::new_err("give either a nucleus, or protons and neutrons")),
    };
    let answer = match view {
        (false, false, false) => Space::count,
        (true, false, false) => Space::isospin,
        (false, true, false) => Space::scan,
        (false, false, true) => Space::chart,
        _ => return Err(Error::new_err("give at most one of isospin, scan and chart")),
    };
    let hw = hw.as_ref().map(range).transpose()?;
    run(py, threads.0, |control| {
        let parity = parity
            .map(|parity| (parity != "both").then(|| parity.parse()).transpose())
            .transpose()?;
        let space = with(with(space, parity, Space::parity), hw, Space::hw);
        let space = with(space, max_weights.0, |space, most| space.max_weight(most.0));
        let space = with(space, max_weights.1, |space, most| space.max_weight_protons(most.0));
        let space = with(space, max_weights.2, |space, most| space.max_weight_neutrons(most.0));
        let space = occupy.iter().try_fold(space, |space, limit| space.occupy(limit))?;
        answer(&with(space, partitions, Space::partitions).control(control)).map(Table)
    })
}

#[pyfunction]
pub fn spaces() -> Table {
    Table(Space::list())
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
