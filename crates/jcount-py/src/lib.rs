//! `jcount._native`: arguments in, tables out. The package in python/jcount gives them their Python manners.

mod formula;
mod lookup;
mod numbers;
mod order;
mod questions;
mod signed_root;
mod small_numbers;
mod table;
mod wigner;
mod work;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use super::formula::Formula;
    #[pymodule_export]
    use super::numbers::is_range;
    #[pymodule_export]
    use super::questions::{ask, meant, options};
    #[pymodule_export]
    use super::signed_root::SignedRoot;
    #[pymodule_export]
    use super::table::Table;
    #[pymodule_export]
    use super::wigner::{
        clebsch_gordan, dunlap_judd, symbols, wigner, wigner_3j, wigner_6j, wigner_9j,
    };
    #[pymodule_export]
    use super::work::{Error, LimitError};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Of an array of Wigner symbols.
    #[pymodule_export]
    const MOST_ELEMENTS: u64 = 100_000_000;

    /// Runs the `jcount` command, and returns its exit status.
    #[pyfunction]
    fn run(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| jcount_cli::run(arguments))
    }

    /// Twice an angular momentum.
    #[pyfunction]
    fn twice(value: super::numbers::Momentum) -> i128 {
        value.0.twice()
    }
}
