//! From text to a system: one configuration, or a list of them.

use std::{io::Read, path::Path, str::FromStr};

use super::cursor::Cursor;
use super::grammar::Parsed;
use super::meaning::{Signs, Written};
use super::{meaning, other_names};
use crate::system::{Genealogy, System};
use crate::text::{Line, LineReader};
use crate::work::{invalid, limits, too_large};
use crate::{Error, Result};

/// How bare subshells such as `3d2` are to be read.
///
/// ```
/// let bosons = jcount::System::list(["d3", "s d2"], jcount::Reading::Bosons)?;
/// assert_eq!(bosons.levels().count()?.get(0), Some(2u8.into()));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reading {
    /// As whole nl subshells, unless the text itself is relativistic.
    #[default]
    Whole,
    /// As j = l + 1/2.
    Jj,
    /// As bosons with j = l.
    Bosons,
}

fn parsed(text: &str, reading: Reading) -> Result<(Cursor<'_>, Parsed)> {
    let mut c = Cursor::new(text)?;
    other_names::check_spectrum(&mut c)?;
    match Parsed::read(&mut c, reading == Reading::Bosons) {
        Ok(parsed) => Ok((c, parsed)),
        Err(error) => Err(other_names::explained(&mut c, error)),
    }
}

impl Written {
    /// One configuration.
    pub fn parse(text: &str, reading: Reading) -> Result<Written> {
        let (mut c, parsed) = parsed(text, reading)?;
        let signs = Signs::new(reading == Reading::Jj).with(&parsed.items);
        meaning::settle(&c, parsed, &signs, &mut Genealogy::new())
            .map_err(|error| other_names::explained(&mut c, error))
    }
}

/// The configurations of a list, each with its place for messages. They are read as one text.
fn listed(
    lines: impl Iterator<Item = Result<(String, String)>>,
    reading: Reading,
) -> Result<Option<System>> {
    let (mut texts, mut bytes) = (Vec::new(), 0);
    for line in lines {
        let (place, line) = line?;
        for text in line.split('|') {
            bytes += text.len();
            if texts.len() >= limits::LIST || bytes > limits::SCRIPT {
                let (most, bytes) = (limits::LIST, limits::SCRIPT);
                return Err(too_large!(
                    "the list is too long: the limit is {most} configurations, or {bytes} bytes"
                ));
            }
            let place = if place.is_empty() {
                format!("configuration {}", texts.len() + 1)
            } else {
                place.clone()
            };
            texts.push((place, text.trim().to_owned()));
        }
    }
    let mut genealogy = Genealogy::new();
    let read = texts
        .iter()
        .map(|(place, text)| parsed(text, reading).map_err(|error| error.within(place)));
    let read: Vec<_> = read.collect::<Result<_>>()?;
    let signs =
        read.iter().fold(Signs::new(reading == Reading::Jj), |signs, own| signs.with(&own.1.items));
    let members = texts.iter().zip(read).map(|((place, _), (mut c, parsed))| {
        let written = meaning::settle(&c, parsed, &signs, &mut genealogy);
        Ok(written.map_err(|error| other_names::explained(&mut c, error).within(place))?.system)
    });
    let members: Vec<_> = members.collect::<Result<_>>()?;
    (!members.is_empty())
        .then(|| System::either(members, &|index| texts[index].0.clone()))
        .transpose()
}

impl System {
    fn parse(text: &str, reading: Reading) -> Result<System> {
        if text.contains('|') {
            System::list([text], reading)
        } else {
            Ok(Written::parse(text, reading)?.system)
        }
    }

    /// Reads `text` as bosons, as if it ended in the word `bosons`. A letter is then j = l.
    ///
    /// ```
    /// assert_eq!(jcount::System::parse_bosons("(0)^3 (2)^6")?, "(0)^3 (2)^6 bosons".parse()?);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn parse_bosons(text: &str) -> Result<System> {
        System::parse(text, Reading::Bosons)
    }

    /// Reads `text` as a jj configuration, in which a bare `3d` is j = l + 1/2.
    ///
    /// ```
    /// assert_eq!(jcount::System::parse_jj("2p-1 3d2")?.to_string(), "(2p1/2)^1 (3d5/2)^2");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn parse_jj(text: &str) -> Result<System> {
        System::parse(text, Reading::Jj)
    }

    /// Any of these configurations, as if they were joined by `|`. Levels that several have count once.
    ///
    /// ```
    /// let even = jcount::System::list(["3d6 4s2", "3d7 4s"], Default::default())?;
    /// assert_eq!(even, "3d6 4s2 | 3d7 4s".parse()?);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn list(
        texts: impl IntoIterator<Item = impl AsRef<str>>,
        reading: Reading,
    ) -> Result<System> {
        let lines = texts.into_iter().map(|text| Ok((String::new(), text.as_ref().into())));
        listed(lines, reading)?
            .ok_or_else(|| invalid!("the list is empty: give a configuration, like 3d6 4s2"))
    }

    /// As [`System::list`], from a file with one a line. Comments follow `#` or `!`.
    ///
    /// ```
    /// assert!(jcount::System::read("absent.txt", Default::default()).is_err());
    /// ```
    pub fn read(path: impl AsRef<Path>, reading: Reading) -> Result<System> {
        System::from_lines(LineReader::open(path.as_ref())?, reading)
    }

    /// As [`System::read`], from any reader. Errors call it `name`.
    ///
    /// ```
    /// let error = jcount::System::from_reader("2p2\n\n2p7".as_bytes(), "list", Default::default());
    /// assert!(error.unwrap_err().to_string().starts_with("list, line 3"));
    /// ```
    pub fn from_reader(reader: impl Read, name: &str, reading: Reading) -> Result<System> {
        System::from_lines(LineReader::new(reader, name)?, reading)
    }

    fn from_lines(mut lines: LineReader, reading: Reading) -> Result<System> {
        let name = lines.name().to_owned();
        let next = || {
            let more = lines.advance().map(|more| more.then(|| lines.current()));
            // A spreadsheet quotes a cell that has a comma.
            let own = |line: Line| {
                (format!("{name}, line {}", line.number), line.text.trim_matches('"').to_owned())
            };
            more.map(|line| line.map(own)).transpose()
        };
        listed(std::iter::from_fn(next), reading)?
            .ok_or_else(|| invalid!("{name} holds no configuration"))
    }
}

impl FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<System> {
        System::parse(text, Reading::Whole)
    }
}
