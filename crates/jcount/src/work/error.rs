//! The one error type.

use std::{fmt, io};

/// The result of anything in this crate that can fail.
///
/// ```
/// let j: jcount::Result<jcount::HalfInt> = "7/3".parse();
/// assert!(j.is_err());
/// ```
pub type Result<T> = std::result::Result<T, Error>;

/// Why a question was not answered. Its text is written for the user who gave the input.
///
/// ```
/// let error = "(3/2)^5".parse::<jcount::System>().unwrap_err();
/// assert!(error.to_string().contains("holds at most 4"));
/// ```
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    source: Option<io::Error>,
}

/// The broad cause of an [`Error`].
///
/// ```
/// use jcount::{ErrorKind, System};
/// let huge: System = "(999999999/2)^500000000".parse()?;
/// assert_eq!(huge.levels().count().unwrap_err().kind(), ErrorKind::Limit);
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, ambiguous or unphysical.
    Input,
    /// The input is valid but past a stated limit.
    Limit,
    /// A file could not be read or written. [`std::error::Error::source`] gives the [`io::Error`].
    Io,
    /// The progress callback asked to stop.
    Cancelled,
    /// A result failed its own check and was withheld. This is a bug in jcount.
    Internal,
}

impl Error {
    /// The broad cause.
    ///
    /// ```
    /// let error = "7/3".parse::<jcount::HalfInt>().unwrap_err();
    /// assert_eq!(error.kind(), jcount::ErrorKind::Input);
    /// ```
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error { kind, message: message.into(), source: None }
    }

    pub(crate) fn io(name: &str, source: io::Error) -> Error {
        let message = format!("cannot read {name}: {source}");
        Error { kind: ErrorKind::Io, message, source: Some(source) }
    }

    pub(crate) fn unwritten(name: &str, source: io::Error) -> Error {
        let message = format!("cannot write {name}: {source}");
        Error { kind: ErrorKind::Io, message, source: Some(source) }
    }

    pub(crate) fn internal(what: &str) -> Error {
        let message =
            format!("a self-check failed ({what}), so no result is given: please report this");
        Error::new(ErrorKind::Internal, message)
    }

    /// Says where the error arose, in front of its message.
    pub(crate) fn within(mut self, place: impl fmt::Display) -> Error {
        self.message = format!("{place}: {}", self.message);
        self
    }

    /// Adds to the end of the message.
    pub(crate) fn followed_by(mut self, text: &str) -> Error {
        self.message.push_str(text);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A message may quote a path or a file, whose control characters must not reach a terminal.
        let safe = |c: char| if c.is_control() && c != '\n' { '\u{fffd}' } else { c };
        f.write_str(&self.message.chars().map(safe).collect::<String>())
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.source.as_ref().map(|source| source as _)
    }
}

/// An error for bad input, from format arguments.
macro_rules! invalid {
    ($($text:tt)*) => { $crate::Error::new($crate::ErrorKind::Input, format!($($text)*)) };
}

/// An error for input past a limit, from format arguments.
macro_rules! too_large {
    ($($text:tt)*) => { $crate::Error::new($crate::ErrorKind::Limit, format!($($text)*)) };
}

pub(crate) use {invalid, too_large};
