//! From a text or a file to a system: one configuration, or a list of them.

use std::{io::Read, path::Path};

use super::alternatives::{each_configuration, is_list};
use super::cursor::Cursor;
use super::grammar::Parsed;
use super::meaning::{JjSigns, Written};
use super::{meaning, other_names, statistics};
use crate::system::{Genealogy, System};
use crate::text::{LineReader, quoted};
use crate::work::{invalid, limits, too_large};
use crate::{Error, Message, Result};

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

/// Reads the items of one configuration. What they mean is settled later, since in a list that may
/// depend on the other configurations.
fn parsed(text: &str, reading: Reading) -> Result<(Cursor<'_>, Parsed)> {
    let mut c = Cursor::new(text)?;
    other_names::check_spectrum(&mut c)?;
    let mut parsed = Parsed::read(&mut c).map_err(|error| other_names::explained(&mut c, error))?;
    statistics::assign(&c, &mut parsed, reading == Reading::Bosons)?;
    Ok((c, parsed))
}

impl Reading {
    fn signs(self) -> JjSigns {
        if self == Reading::Jj { JjSigns::declared() } else { JjSigns::default() }
    }
}

impl Written {
    /// Reads one configuration.
    pub fn parse(text: &str, reading: Reading) -> Result<Written> {
        if is_list(text) {
            return Err(invalid!("{} is a list, where one configuration is needed", quoted(text)));
        }
        let (mut c, parsed) = parsed(text, reading)?;
        let signs = reading.signs().with(&parsed.items);
        meaning::settle(&c, parsed, &signs, &mut Genealogy::new())
            .map_err(|error| other_names::explained(&mut c, error))
    }
}

/// The configurations of a list, before they are read.
#[derive(Default)]
struct Entries {
    /// The name of the file, if they come from one.
    file: Option<String>,
    /// Each text, with its line in that file.
    texts: Vec<(String, u64)>,
    bytes: usize,
}

impl Entries {
    fn add(&mut self, line: &str, number: u64) -> Result<()> {
        each_configuration(line, |text| {
            self.bytes += text.len();
            if self.texts.len() >= limits::LIST || self.bytes > limits::SCRIPT {
                let (most, bytes) = (limits::LIST, limits::SCRIPT);
                return Err(too_large!(
                    "the list is too long: the limit is {most} configurations, or {bytes} bytes"
                ));
            }
            self.texts.push((text.trim().into(), number));
            Ok(())
        })
    }

    /// Says which configuration a message is about.
    fn locate(&self, index: usize, message: Message) -> Message {
        match &self.file {
            Some(file) => message.at_line(file, self.texts[index].1),
            None => message.within(format_args!("configuration {}", index + 1)),
        }
    }

    /// If any configuration uses jj notation, such as `2p-`, all of them are read that way.
    fn read(&self, reading: Reading) -> Result<System> {
        if self.texts.is_empty() {
            let name = self.file.as_deref().unwrap_or("the list");
            return Err(invalid!("{name} is empty: it holds no configuration, like 3d6 4s2"));
        }
        let blame = |index, error: Error| {
            let mut message = self.locate(index, error.message().clone());
            // What is suggested for one configuration would take the place of them all.
            message.suggestions_mut().retain(|_| self.texts.len() == 1);
            Error::new(error.kind(), message)
        };
        let (mut all, mut signs) = (Vec::new(), reading.signs());
        for (index, (text, _)) in self.texts.iter().enumerate() {
            all.push(parsed(text, reading).map_err(|error| blame(index, error))?);
            signs = signs.with(&all[index].1.items);
        }
        let (mut members, mut genealogy) = (Vec::new(), Genealogy::new());
        for (index, (mut c, parsed)) in all.into_iter().enumerate() {
            let written = meaning::settle(&c, parsed, &signs, &mut genealogy);
            let written =
                written.map_err(|error| blame(index, other_names::explained(&mut c, error)));
            members.push(written?.without_flags());
        }
        System::either(members, &|index, message| self.locate(index, message))
    }
}

impl System {
    /// Reads a text that is in the notation.
    pub(crate) fn parse_strictly(text: &str, reading: Reading) -> Result<System> {
        if is_list(text) {
            return System::list([text], reading);
        }
        Ok(Written::parse(text, reading)?.without_flags())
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
        let mut entries = Entries::default();
        texts.into_iter().try_for_each(|text| entries.add(text.as_ref(), 0))?;
        entries.read(reading)
    }

    /// As [`System::list`], from a file with one a line. Comments follow `#` or `!`.
    pub fn read(path: impl AsRef<Path>, reading: Reading) -> Result<System> {
        System::from_lines(LineReader::open(path.as_ref())?, reading)
    }

    /// As [`System::read`], from any reader. Errors call it `name`.
    ///
    /// ```
    /// use jcount::{Reading, System};
    /// let file = "3d8  # the ground configuration\n3d7 4s\n";
    /// let list = System::from_reader(file.as_bytes(), "list", Reading::Whole)?;
    /// assert_eq!(list.to_string(), "3d8 | 3d7 4s1");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn from_reader(reader: impl Read, name: &str, reading: Reading) -> Result<System> {
        System::from_lines(LineReader::new(reader, name)?, reading)
    }

    fn from_lines(mut lines: LineReader, reading: Reading) -> Result<System> {
        let mut entries = Entries { file: Some(lines.name().into()), ..Entries::default() };
        while lines.advance()? {
            // A spreadsheet quotes a cell that has a comma.
            let line = lines.current();
            entries
                .add(line.text.trim_matches('"'), line.number)
                .map_err(|error| line.blame(error))?;
        }
        entries.read(reading)
    }
}
