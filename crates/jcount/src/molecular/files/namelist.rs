//! Reads the Fortran namelist that opens an FCIDUMP: `&FCI NORB=7, ORBSYM=2*1,3 &END`.
//!
//! Names may be in any case, blanks or commas separate the values, and `/` may stand for `&END`.
//! Dice's files depart from Fortran: they have `NORBS` for `NORB`, and a `KSYM` without `=` or values.

use super::integrals::Integral;
use crate::Result;
use crate::text::{LineReader, quoted};
use crate::work::{invalid, limits, too_large};

pub struct Namelist {
    pub file: String,
    entries: Vec<Entry>,
}

/// A name in capitals, and its values as they are written.
pub struct Entry {
    name: String,
    pub values: Vec<String>,
    pub line: u64,
}

/// A line in capitals, with blanks around each token. Quoted text keeps only its letters and digits,
/// after a `'`, so that nothing in it can be taken for a token.
fn spaced(line: &str) -> String {
    let (mut out, mut quote) = (String::new(), None);
    for c in line.chars() {
        match (c, quote) {
            (_, Some(open)) if c == open => quote = None,
            (_, Some(_)) => out.extend(c.is_alphanumeric().then(|| c.to_ascii_uppercase())),
            ('"' | '\'', _) => {
                quote = Some(c);
                out.push('\'');
            }
            ('=' | '/', _) => out.extend([' ', c, ' ']),
            ('&' | '$', _) => out.push_str(" &"),
            (',' | ';', _) => out.push(' '),
            _ => out.push(c.to_ascii_uppercase()),
        }
    }
    out
}

fn entries(lines: &mut LineReader) -> Result<Vec<Entry>> {
    let name = lines.name().to_owned();
    let (mut entries, mut is_open, mut bytes) = (Vec::<Entry>::new(), false, 0);
    // The last word is a name or a value, as the next token will show.
    let mut pending: Option<String> = None;
    while let Some(line) = lines.verbatim()? {
        let at = |error: crate::Error| error.at_line(&name, line.number);
        let text = spaced(&line.data);
        let mut tokens = text.split_whitespace();
        if !is_open {
            // As in Fortran, what stands above the namelist is passed over.
            is_open = tokens.next() == Some("&FCI");
        } else if line.data.contains('.') && Integral::parse(&line.data).is_some() {
            return Err(at(invalid!(
                "the integrals begin, but no &END or / has closed the header"
            )));
        }
        for token in tokens.filter(|_| is_open) {
            match (token, pending.take(), entries.last_mut()) {
                ("=", Some(name), _) => {
                    let name = if name == "NORBS" { "NORB".into() } else { name };
                    entries.push(Entry { name, values: Vec::new(), line: line.number })
                }
                ("=", None, _) => return Err(at(invalid!("an = has no name before it"))),
                (_, Some(word), None) => {
                    return Err(at(invalid!("expected a name and =, but found {}", quoted(&word))));
                }
                (_, word, last) => {
                    match (word, last) {
                        (Some(name), _) if name == "KSYM" => {
                            entries.push(Entry { name, values: Vec::new(), line: line.number })
                        }
                        (Some(value), Some(last)) => last.values.push(value),
                        _ => {}
                    }
                    if ["/", "&END", "&"].contains(&token) {
                        return Ok(entries);
                    }
                    pending = Some(token.into());
                }
            }
        }
        bytes += line.data.len() + line.comment.len() + 1;
        if bytes > limits::HEADER {
            let lacks =
                if is_open { "&END or / to close its header" } else { "&FCI to open a header" };
            return Err(too_large!(
                "{name} has no {lacks} within the limit of {} bytes",
                limits::HEADER
            ));
        }
    }
    Err(match is_open {
        true => invalid!("{name} is cut short: no &END or / closes its header"),
        false => invalid!("{name} is not an FCIDUMP: no line begins with &FCI"),
    })
}

impl Namelist {
    /// Leaves `lines` at the first integral.
    pub fn read(lines: &mut LineReader) -> Result<Namelist> {
        Ok(Namelist { entries: entries(lines)?, file: lines.name().into() })
    }

    pub fn entry(&self, name: &str) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.name == name)
    }

    /// Reads the value of a name, if it is there. An error gets the line of the entry.
    pub fn get<T>(&self, name: &str, read: impl Fn(&Entry) -> Result<T>) -> Result<Option<T>> {
        let first = self.entry(name);
        for entry in self.entries.iter().filter(|own| own.name.split('(').next() == Some(name)) {
            let error = match first.filter(|_| entry.name == name) {
                Some(first) if first.values == entry.values => continue,
                Some(_) => invalid!("{name} is given twice, and the two differ"),
                None => invalid!(
                    "{} sets part of a list: write {name}= and all of it",
                    quoted(&entry.name)
                ),
            };
            return Err(error.at_line(&self.file, entry.line));
        }
        let read =
            |entry: &Entry| read(entry).map_err(|error| error.at_line(&self.file, entry.line));
        first.map(read).transpose()
    }

    /// A number that must be there, and not be negative.
    pub fn count(&self, name: &str) -> Result<u64> {
        let count = self.get(name, |entry| {
            u64::try_from(entry.number()?).map_err(|_| invalid!("{} is negative", entry.name))
        });
        count?.ok_or_else(|| invalid!("the header of {} has no {name}", self.file))
    }

    pub fn has_any(&self, name: &str, wanted: fn(i64) -> bool) -> Result<bool> {
        let runs = self.get(name, Entry::runs)?.unwrap_or_default();
        Ok(runs.iter().any(|&(_, number)| wanted(number)))
    }
}

impl Entry {
    /// The values as whole numbers, each with the times that it is repeated: `2*1` is `1,1`.
    pub fn runs(&self) -> Result<Vec<(u64, i64)>> {
        let run = |value: &String| {
            let (times, number) = value.split_once('*').unwrap_or(("1", value));
            let run = times
                .parse::<u32>()
                .ok()
                .filter(|&times| times > 0)
                .zip(number.parse::<i32>().ok());
            run.map(|(times, number)| (times.into(), number.into())).ok_or_else(|| {
                invalid!("{} takes whole numbers, but has {}", self.name, quoted(value))
            })
        };
        self.values.iter().map(run).collect()
    }

    /// A label for each orbital. Fortran writes a whole array, so zeros may follow them.
    pub fn each_orbital(&self, norb: u64) -> Result<Vec<i64>> {
        let (mut labels, mut found, mut last_used) = (Vec::new(), 0, 0);
        for (times, label) in self.runs()? {
            labels.extend((found..norb.min(found + times)).map(|_| label));
            found += times;
            last_used = if label != 0 { found } else { last_used };
        }
        if found < norb || last_used > norb {
            return Err(invalid!("{} has {found} labels, but NORB is {norb}", self.name));
        }
        Ok(labels)
    }

    pub fn number(&self) -> Result<i64> {
        match self.runs()?[..] {
            [(1, number)] => Ok(number),
            _ => Err(invalid!(
                "{} takes one whole number, with no decimal comma, but has {}",
                self.name,
                quoted(&self.values.join(","))
            )),
        }
    }

    pub fn is_true(&self) -> Result<bool> {
        match self.values.first().and_then(|value| value.trim_start_matches('.').chars().next()) {
            Some('T' | '1') => Ok(true),
            Some('F' | '0') => Ok(false),
            _ => Err(invalid!("{} takes .TRUE. or .FALSE.", self.name)),
        }
    }
}
