//! The one error type.

use std::{fmt, io};

use super::message::Message;
use super::place::Place;
use super::suggestion::{Remedy, Suggestion};

/// The result of anything in this crate that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a question was not answered. Its text is written for the user who gave the input.
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    /// Boxed, since every `Result` on the way to a count is as large as its error.
    message: Box<Message>,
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
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What is wrong, as data that a program can word for its own users.
    pub fn message(&self) -> &Message {
        &self.message
    }

    /// Where in the user's text or file the fault lies, as far as that is known.
    pub fn place(&self) -> &Place {
        self.message.place()
    }

    /// The message, for a door that tries its suggestions before it shows any.
    #[doc(hidden)]
    pub fn message_mut(&mut self) -> &mut Message {
        &mut self.message
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Into<Message>) -> Error {
        Error { kind, message: Box::new(message.into()), source: None }
    }

    pub(crate) fn io(name: &str, source: io::Error) -> Error {
        let error = Error::new(ErrorKind::Io, format!("cannot read {name}: {source}"));
        Error { source: Some(source), ..error }
    }

    pub(crate) fn unwritten(name: &str, source: io::Error) -> Error {
        let error = Error::new(ErrorKind::Io, format!("cannot write {name}: {source}"));
        Error { source: Some(source), ..error }
    }

    pub(crate) fn internal(what: &str) -> Error {
        let message =
            format!("a self-check failed ({what}), so no result is given: please report this");
        Error::new(ErrorKind::Internal, message)
    }

    fn amended(mut self, amend: impl FnOnce(Message) -> Message) -> Error {
        *self.message = amend(*self.message);
        self
    }

    /// Says what the error is about, in front of its message.
    pub(crate) fn within(self, subject: impl fmt::Display) -> Error {
        self.amended(|message| message.within(subject))
    }

    /// Adds to the end of the sentence.
    pub(crate) fn followed_by(self, more: impl Into<Message>) -> Error {
        self.amended(|message| message.then(more))
    }

    pub(crate) fn at_line(self, file: &str, line: u64) -> Error {
        self.amended(|message| message.at_line(file, line))
    }

    pub(crate) fn at_byte(self, text: &str, byte: usize) -> Error {
        self.amended(|message| message.at_byte(text, byte))
    }

    pub(crate) fn suggesting(self, suggestion: Suggestion) -> Error {
        self.amended(|message| message.suggesting(suggestion))
    }

    pub(crate) fn advising(self, remedies: &[Remedy]) -> Error {
        self.amended(|message| message.advising(remedies))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.source.as_ref().map(|source| source as _)
    }
}

/// An error for bad input, from format arguments or from the `[parts]` of a message.
macro_rules! invalid {
    ([$($part:tt)*]) => { $crate::Error::new($crate::ErrorKind::Input, $crate::work::message![$($part)*]) };
    ($($text:tt)*) => { $crate::Error::new($crate::ErrorKind::Input, format!($($text)*)) };
}

/// An error for input past a limit, from format arguments or from the `[parts]` of a message.
macro_rules! too_large {
    ([$($part:tt)*]) => { $crate::Error::new($crate::ErrorKind::Limit, $crate::work::message![$($part)*]) };
    ($($text:tt)*) => { $crate::Error::new($crate::ErrorKind::Limit, format!($($text)*)) };
}

pub(crate) use {invalid, too_large};
