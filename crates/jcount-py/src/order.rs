//! Warns of a Wigner symbol whose arguments seem to be in the order of another program.

use std::ffi::CString;

use jcount::{HalfInt, Message, SignedRoot, Wording};
use jcount_commands::door::Symbol;
use pyo3::prelude::*;

/// How a call gives the arguments of a symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    ByPlace,
    /// So that their order cannot be mistaken.
    ByName,
}

impl Order {
    /// Gives any note on the `numbers` as a warning. Only a `value` of 0 can have one.
    #[inline(always)]
    pub fn check(
        self,
        py: Python<'_>,
        symbol: Symbol,
        numbers: &[HalfInt],
        value: &SignedRoot,
    ) -> PyResult<()> {
        if self == Order::ByPlace
            && value.sign() == 0
            && let Some(note) = symbol.note(numbers)
        {
            return warn(py, &note);
        }
        Ok(())
    }
}

#[cold]
fn warn(py: Python<'_>, note: &Message) -> PyResult<()> {
    struct Plain;
    impl Wording for Plain {}
    let text = note.sentence(&Plain) + ". Give clebsch_gordan its arguments by name";
    let category = py.import("jcount")?.getattr("NoteWarning")?;
    PyErr::warn(py, &category, &CString::new(text)?, 1)
}
