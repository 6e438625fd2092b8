//! Reads the Fortran namelist that opens an FCIDUMP, and nothing after it.

use crate::Result;
use crate::text::{LineReader, quoted};
use crate::work::{invalid, limits, too_large};

/// A name in capitals, and its values as they are written.
pub struct Entry {
    pub name: String,
    pub values: Vec<String>,
    pub line: u64,
}

/// A line in capitals, with blanks around each token and nothing between quotes.
fn spaced(line: &str) -> String {
    let (mut out, mut quote) = (String::new(), None);
    for c in line.chars() {
        match (c, quote) {
            (_, Some(open)) => quote = quote.filter(|_| c != open),
            ('"' | '\'', _) => {
                quote = Some(c);
                out.push_str("''");
            }
            ('=' | '/', _) => out.extend([' ', c, ' ']),
            ('&' | '$', _) => out.push_str(" &"),
            (',' | ';', _) => out.push(' '),
            _ => out.push(c.to_ascii_uppercase()),
        }
    }
    out
}

pub fn read(lines: &mut LineReader) -> Result<Vec<Entry>> {
    let name = lines.name().to_owned();
    let (mut entries, mut is_open, mut bytes) = (Vec::<Entry>::new(), false, 0);
    // The last word is a name or a value, as the next token will show.
    let mut pending: Option<String> = None;
    while let Some(line) = lines.verbatim()? {
        let at = |error: crate::Error| error.within(format_args!("{name}, line {}", line.number));
        let text = spaced(&line.data);
        let mut tokens = text.split_whitespace();
        if !is_open {
            // As in Fortran, what stands above the namelist is passed over.
            is_open = tokens.next() == Some("&FCI");
        } else if is_integral(&line.data) {
            return Err(at(invalid!(
                "the integrals begin, but no &END or / has closed the header"
            )));
        }
        for token in tokens.filter(|_| is_open) {
            match (token, pending.take(), entries.last_mut()) {
                ("=", Some(name), _) => {
                    entries.push(Entry { name, values: Vec::new(), line: line.number })
                }
                ("=", None, _) => return Err(at(invalid!("an = has no name before it"))),
                (_, Some(word), None) => {
                    return Err(at(invalid!("expected a name and =, but found {}", quoted(&word))));
                }
                (_, value, last) => {
                    last.into_iter().zip(value).for_each(|(last, value)| last.values.push(value));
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

/// Whether a line is a real number and four indices.
fn is_integral(line: &str) -> bool {
    let fields: Vec<_> = line.split_whitespace().collect();
    matches!(fields[..], [value, _, _, _, _] if value.contains('.') && !line.contains('='))
        && fields[1..].iter().all(|index| index.parse::<u32>().is_ok())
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

    pub fn number(&self) -> Result<i64> {
        match self.runs()?[..] {
            [(1, number)] => Ok(number),
            _ => Err(invalid!(
                "{} takes one number, but has {}",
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
