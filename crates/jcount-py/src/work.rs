//! Running the library from Python: without the GIL, open to Ctrl-C, and with its errors as exceptions.

use std::error::Error as _;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};
use std::{io, thread};

use jcount::{Control, ErrorKind};
use pyo3::create_exception;
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use crate::keywords::for_python;

create_exception!(jcount, Error, PyValueError, "The input is malformed, ambiguous or unphysical.");
create_exception!(jcount, LimitError, Error, "The input is past one of the stated limits.");

pub const BETWEEN_LOOKS: Duration = Duration::from_millis(50);

pub fn raise(error: jcount::Error) -> PyErr {
    let message = for_python(&error.to_string());
    match (
        error.kind(),
        error.source().and_then(|source| source.downcast_ref::<io::Error>()?.raw_os_error()),
    ) {
        (ErrorKind::Input, _) => Error::new_err(message),
        (ErrorKind::Limit, _) => LimitError::new_err(message),
        // With its number, it becomes FileNotFoundError, PermissionError and so on.
        (ErrorKind::Io, Some(number)) => PyOSError::new_err((number, message)),
        (ErrorKind::Io, None) => PyOSError::new_err(message),
        _ => PyRuntimeError::new_err(message),
    }
}

/// Looks for signals now and then. Python delivers them on the calling thread only.
struct Watch {
    caller: thread::ThreadId,
    last_look: Mutex<Option<Instant>>,
    raised: OnceLock<PyErr>,
}

impl Watch {
    fn go_on(&self) -> bool {
        if thread::current().id() != self.caller {
            return true;
        }
        let mut last_look = self.last_look.lock().unwrap_or_else(PoisonError::into_inner);
        if last_look.get_or_insert_with(Instant::now).elapsed() < BETWEEN_LOOKS {
            return true;
        }
        *last_look = None;
        Python::attach(|py| py.check_signals()).map_err(|raised| self.raised.set(raised)).is_ok()
    }
}

pub fn run<T: Send>(
    py: Python<'_>,
    threads: u64,
    work: impl FnOnce(Control) -> jcount::Result<T> + Send,
) -> PyResult<T> {
    let watch = Arc::new(Watch {
        caller: thread::current().id(),
        last_look: Mutex::new(None),
        raised: OnceLock::new(),
    });
    let watcher = watch.clone();
    let control = Control::new()
        .threads(threads.try_into().unwrap_or(usize::MAX))
        .progress(move |_| watcher.go_on());
    let outcome = py.detach(|| catch_unwind(AssertUnwindSafe(|| work(control))).ok());
    match (watch.raised.get(), outcome) {
        (Some(raised), _) => Err(raised.clone_ref(py)),
        (None, Some(result)) => result.map_err(raise),
        (None, None) => Err(PyRuntimeError::new_err(
            "a self-check failed, so no result is given: please report this",
        )),
    }
}
