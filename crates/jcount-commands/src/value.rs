//! The values that doors carry in, and how each is read into a type of the library.

use std::borrow::Cow;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use jcount::{
    Bounds, HalfInt, Hamiltonian, IrrepOrder, Memory, Method, Nuclide, OrbitalOrder, Parity,
    PointGroup, Precision, Span, SpinParity,
};

use crate::option::Kind;
use crate::refusal::{Failure, refuse};

/// One value of an option, as its user gave it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// A word of a command line, which may be text, a path, or `-` for the standard input.
    Word(OsString),
    /// A string, or a number written out exactly.
    Text(String),
    /// A file.
    Path(PathBuf),
    /// The configurations of a list, one by one.
    List(Vec<String>),
}

impl Value {
    /// The value as text.
    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Value::Word(word) => word.to_string_lossy(),
            Value::Text(text) => text.into(),
            Value::Path(path) => path.to_string_lossy(),
            Value::List(texts) => texts.join(" | ").into(),
        }
    }

    /// The value as a word of a command line that means the same.
    pub(crate) fn as_typed(&self, kind: Kind) -> String {
        let text = self.text();
        match (self, kind) {
            // Such a name would pass for a flag, or for the standard input.
            (Value::Path(_), _) if text.starts_with('-') => format!("./{text}"),
            // A list's bare name might read as a configuration.
            (Value::Path(_), Kind::Configurations) if !text.contains(['/', '\\']) => {
                format!("./{text}")
            }
            (_, Kind::File | Kind::Output) => text.into(),
            // The command line hides a minus sign from its parser.
            _ => text.replace('\u{2212}', "-"),
        }
    }

    pub(crate) fn path(&self) -> PathBuf {
        match self {
            Value::Word(word) => word.into(),
            Value::Path(path) => path.clone(),
            other => Path::new(&*other.text()).into(),
        }
    }
}

/// A type that the value of an option can be read as.
pub trait FromText: Sized {
    fn from_text(text: &str) -> Result<Self, Failure>;
}

macro_rules! read_by_the_library {
    ($($type:ty),*) => {$(
        impl FromText for $type {
            fn from_text(text: &str) -> Result<$type, Failure> {
                Ok(text.parse()?)
            }
        }
    )*};
}

read_by_the_library!(
    Bounds, HalfInt, IrrepOrder, Memory, Method, Nuclide, PointGroup, Precision, Span, SpinParity,
    String
);
read_by_the_library!(Hamiltonian, OrbitalOrder);

impl FromText for i64 {
    fn from_text(text: &str) -> Result<i64, Failure> {
        let number = text.parse::<HalfInt>().ok().filter(|number| number.is_whole());
        match number.and_then(|number| i64::try_from(number.twice() / 2).ok()) {
            Some(number) => Ok(number),
            None if !text
                .trim()
                .trim_start_matches(['-', '+'])
                .bytes()
                .all(|byte| byte.is_ascii_digit()) =>
            {
                refuse(format!("{text:?} is not a whole number, such as 2"))
            }
            None => refuse(format!("{text:?} is not a whole number within the limit of 18 digits")),
        }
    }
}

impl FromText for u64 {
    fn from_text(text: &str) -> Result<u64, Failure> {
        let number = i64::from_text(text)?;
        u64::try_from(number)
            .or_else(|_| refuse(format!("{number} is negative: expected 0 or more")))
    }
}

/// The holes and the electrons of a RAS.
impl FromText for (u64, u64) {
    fn from_text(text: &str) -> Result<(u64, u64), Failure> {
        match text.trim_matches(['(', ')', ' ']).split_once(',') {
            Some((holes, electrons)) => Ok((u64::from_text(holes)?, u64::from_text(electrons)?)),
            None => refuse(format!("expected two numbers, like (2, 2), but found {text:?}")),
        }
    }
}

/// An energy, with or without its unit.
impl FromText for f64 {
    fn from_text(text: &str) -> Result<f64, Failure> {
        let number = text.trim().trim_end_matches("MeV").trim_end().replace('\u{2212}', "-");
        number.parse().or_else(|_| refuse(format!("{text:?} is not an energy in MeV, like 7.5")))
    }
}

/// One parity, or `None` for both.
impl FromText for Option<Parity> {
    fn from_text(text: &str) -> Result<Option<Parity>, Failure> {
        Ok((text != "both").then(|| text.parse()).transpose()?)
    }
}
