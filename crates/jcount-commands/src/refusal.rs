//! Why a question was not answered, in one form for every door.

use std::error::Error;
use std::{fmt, io};

use jcount::{ErrorKind, Message, Setting, Suggestion};

/// Whatever stops a command. Its text is for the user.
pub type Failure = Box<dyn Error>;

/// A [`Failure`] as data, whether it arose in the library, in a question's checks or in a host.
#[derive(Debug)]
pub struct Refusal {
    /// The broad cause.
    pub kind: ErrorKind,
    /// What to tell the user.
    pub message: Message,
    /// The option whose value could not be read, if that is the fault.
    pub culprit: Option<&'static str>,
    /// If the question is only incomplete, the sets of options of which any one would complete it.
    pub missing: Vec<Vec<&'static str>>,
    /// The system's number for a failure of a file.
    pub os_error: Option<i32>,
}

impl Refusal {
    /// A refusal of bad input.
    pub fn new(message: impl Into<Message>) -> Refusal {
        let (kind, message) = (ErrorKind::Input, message.into());
        Refusal { kind, message, culprit: None, missing: Vec::new(), os_error: None }
    }

    pub(crate) fn unwritten(what: impl fmt::Display, error: &io::Error) -> Refusal {
        let refusal = Refusal::new(format!("cannot write {what}: {error}"));
        Refusal { kind: ErrorKind::Io, os_error: error.raw_os_error(), ..refusal }
    }

    /// Says that the fault is in the value of an option.
    pub fn of_value(self, name: &'static str) -> Refusal {
        let prefix = Message::from("invalid value for ").then(Setting::named(name)).then(": ");
        Refusal { message: prefix.then(self.message), culprit: Some(name), ..self }
    }
}

impl From<jcount::Error> for Refusal {
    fn from(error: jcount::Error) -> Refusal {
        let cause = error.source().and_then(|source| source.downcast_ref::<io::Error>());
        let os_error = cause.and_then(io::Error::raw_os_error);
        Refusal { kind: error.kind(), os_error, ..Refusal::new(error.message().clone()) }
    }
}

impl From<Failure> for Refusal {
    fn from(failure: Failure) -> Refusal {
        match failure.downcast::<Refusal>() {
            Ok(refusal) => *refusal,
            Err(other) => match other.downcast::<jcount::Error>() {
                Ok(error) => (*error).into(),
                Err(other) => Refusal::new(other.to_string()),
            },
        }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}

impl Error for Refusal {}

/// A refusal of bad input, as a [`Failure`].
pub fn refuse<T>(message: impl Into<Message>) -> Result<T, Failure> {
    Err(Refusal::new(message).into())
}

/// The suggestions of a failure, if it is of a type that has some.
pub fn suggestions_of(failure: &mut Failure) -> Option<&mut Vec<Suggestion>> {
    let message = match failure.is::<Refusal>() {
        true => &mut failure.downcast_mut::<Refusal>()?.message,
        false => failure.downcast_mut::<jcount::Error>()?.message_mut(),
    };
    Some(message.suggestions_mut())
}

/// The option of this name, as the start of a message.
pub fn named(name: &'static str) -> Message {
    Setting::named(name).into()
}

/// The note on an option that changes nothing.
pub fn no_effect(name: &'static str) -> Message {
    named(name).then(" has no effect here")
}
