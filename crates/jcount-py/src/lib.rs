//! `jcount._native`: arguments in, tables out. The package in python/jcount gives them their Python manners.

mod arguments;
mod exact;
mod questions;
mod table;
mod work;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use super::arguments::is_range;
    #[pymodule_export]
    use super::exact::{Formula, SignedRoot};
    #[pymodule_export]
    use super::questions::{csfs, distribution, lines, space, spaces, terms, verify};
    #[pymodule_export]
    use super::table::Table;
    #[pymodule_export]
    use super::work::{Error, LimitError};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `jcount` command, and returns its exit status.
    #[pyfunction]
    fn run(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| jcount_cli::run(arguments))
    }

    /// Twice an angular momentum.
    #[pyfunction]
    fn twice(value: super::arguments::Momentum) -> i128 {
        value.0.twice()
    }
}
