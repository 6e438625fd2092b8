//! Running the library from Python: without the GIL, open to Ctrl-C, and with its errors as exceptions.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use jcount::{Control, ErrorKind};
use jcount_commands::Failure;
use jcount_commands::door::Refusal;
use pyo3::create_exception;
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;

create_exception!(jcount, Error, PyValueError, "The input is malformed, ambiguous or unphysical.");
create_exception!(jcount, LimitError, Error, "The input is past one of the stated limits.");

pub const BETWEEN_LOOKS: Duration = Duration::from_millis(50);

/// The exception for a failure that needs no question to word it.
pub fn raise(failure: impl Into<Failure>) -> PyErr {
    let refusal = Refusal::from(failure.into());
    exception(&refusal, refusal.to_string())
}

pub fn exception(refusal: &Refusal, message: String) -> PyErr {
    match (refusal.kind, refusal.os_error) {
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

/// Does some work with the GIL released. A signal's exception, such as Ctrl-C's, stops it.
pub fn run<T: Send>(
    py: Python<'_>,
    threads: usize,
    work: impl FnOnce(Control) -> T + Send,
) -> PyResult<T> {
    let watch = Arc::new(Watch {
        caller: thread::current().id(),
        last_look: Mutex::new(None),
        raised: OnceLock::new(),
    });
    let watcher = watch.clone();
    let control = Control::new().threads(threads).progress(move |_| watcher.go_on());
    let outcome = py.detach(|| catch_unwind(AssertUnwindSafe(|| work(control))).ok());
    match (watch.raised.get(), outcome) {
        (Some(raised), _) => Err(raised.clone_ref(py)),
        (None, Some(result)) => Ok(result),
        (None, None) => Err(PyRuntimeError::new_err(
            "a self-check failed, so no result is given: please report this",
        )),
    }
}
