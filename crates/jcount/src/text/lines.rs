//! The one place where files are decoded and cut into lines.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::{fmt, path::Path};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::{plain, quoted};
use crate::error::{invalid, too_large};
use crate::{Error, Result, limits};

/// Streams the lines of a file in UTF-8, UTF-16 or a Latin code page, with any line end.
///
/// Comments, from `!` or `#`, are dropped before decoding, so their encoding never matters.
pub struct Lines<'a> {
    name: String,
    reader: BufReader<Box<dyn Read + 'a>>,
    number: u64,
    after_cr: bool,
    bytes: Vec<u8>,
    text: String,
}

/// A line that holds something, trimmed and without its comment.
pub struct Line<'a> {
    pub text: &'a str,
    pub number: u64,
    name: &'a str,
}

impl<'a> Lines<'a> {
    pub fn open(path: &Path) -> Result<Lines<'a>> {
        let name: String = path.to_string_lossy().chars().map(super::printable).collect();
        Lines::new(File::open(path).map_err(|error| Error::io(&name, error))?, &name)
    }

    pub fn new(mut reader: impl Read + 'a, name: &str) -> Result<Lines<'a>> {
        let mut start = Vec::new();
        reader.by_ref().take(4).read_to_end(&mut start).map_err(|error| Error::io(name, error))?;
        let encoding = match start[..] {
            [0xff, 0xfe, 0, 0]
            | [0, 0, ..]
            | [_, 0, 0, 0]
            | [0x1f, 0x8b, ..]
            | [b'P', b'K', 3, 4] => {
                return Err(invalid!(
                    "{name} is compressed, binary or UTF-32: unpack it, or save it as UTF-8 text"
                ));
            }
            // UTF-16 without a byte-order mark. The decoder finds the marks by itself.
            [_, 0, ..] => Some(UTF_16LE),
            [0, _, ..] => Some(UTF_16BE),
            _ => None,
        };
        let decoded = DecodeReaderBytesBuilder::new()
            .encoding(encoding)
            .utf8_passthru(true)
            .strip_bom(true)
            .build(io::Cursor::new(start).chain(reader));
        let reader = BufReader::with_capacity(1 << 14, Box::new(decoded) as Box<dyn Read>);
        let (bytes, text) = Default::default();
        Ok(Lines { name: name.into(), reader, number: 0, after_cr: false, bytes, text })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// Reads one line into `bytes`; false at the end of the file.
    fn read_bytes(&mut self) -> Result<bool> {
        self.bytes.clear();
        loop {
            let buffer = self.reader.fill_buf().map_err(|error| Error::io(&self.name, error))?;
            if buffer.is_empty() {
                return Ok(!self.bytes.is_empty());
            }
            if std::mem::take(&mut self.after_cr) && buffer[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = buffer.iter().position(|&byte| byte == b'\n' || byte == b'\r');
            let taken = end.unwrap_or(buffer.len());
            self.bytes.extend_from_slice(&buffer[..taken]);
            self.after_cr = buffer.get(taken) == Some(&b'\r');
            self.reader.consume(taken + usize::from(end.is_some()));
            if self.bytes.len() > limits::LINE {
                let (name, number, limit) = (&self.name, self.number + 1, limits::LINE);
                return Err(too_large!(
                    "{name}, line {number}: too long, the limit is {limit} bytes"
                ));
            }
            if end.is_some() {
                return Ok(true);
            }
        }
    }

    /// Moves to the next line that holds something; false at the end of the file.
    pub fn advance(&mut self) -> Result<bool> {
        while self.read_bytes()? {
            self.number += 1;
            // 0x1a is the end-of-file mark of DOS.
            let end = self.bytes.iter().position(|byte| b"!#\x1a".contains(byte));
            let data = &self.bytes[..end.unwrap_or(self.bytes.len())];
            self.text.clear();
            match str::from_utf8(data) {
                Ok(text) if text.is_ascii() => self.text.push_str(text.trim()),
                Ok(text) => self.text.push_str(plain(text).trim()),
                Err(_) => self.text.push_str(plain(&WINDOWS_1252.decode(data).0).trim()),
            }
            if !self.text.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The line last moved to.
    pub fn current(&self) -> Line<'_> {
        Line { text: &self.text, number: self.number, name: &self.name }
    }

    /// The next line, which must be there and hold `what`.
    pub fn expect(&mut self, what: impl fmt::Display) -> Result<Line<'_>> {
        if !self.advance()? {
            let (name, number) = (&self.name, self.number + 1);
            return Err(invalid!("{name}, line {number}: expected {what}, but the file ends"));
        }
        Ok(self.current())
    }
}

impl<'a> Line<'a> {
    /// Puts this line's place in front of `error`.
    pub fn blame(&self, error: Error) -> Error {
        error.within(format_args!("{}, line {}", self.name, self.number))
    }

    /// The error for a line that does not hold `what`.
    pub fn expected(&self, what: impl fmt::Display) -> Error {
        self.blame(invalid!("expected {what}, but found {}", quoted(self.text)))
    }

    /// The fields, which blanks or commas separate as in Fortran's free format.
    pub fn fields(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.text.split([' ', '\t', ',']).filter(|field| !field.is_empty())
    }

    /// Fills `numbers` from the first fields. Words may follow them, but no further number.
    pub fn read_into(&self, numbers: &mut [i64], what: impl fmt::Display) -> Result<()> {
        let mut fields = self.fields().map(whole_number);
        for number in numbers {
            *number = fields.next().flatten().ok_or_else(|| self.expected(&what))?;
        }
        if fields.next().flatten().is_some() { Err(self.expected(what)) } else { Ok(()) }
    }

    /// Exactly `N` whole numbers, as [`Line::read_into`] reads them.
    pub fn numbers<const N: usize>(&self, what: impl fmt::Display) -> Result<[i64; N]> {
        let mut numbers = [0; N];
        self.read_into(&mut numbers, what)?;
        Ok(numbers)
    }
}

/// A whole number, which Fortran may have written as `2.0`. Sums of those returned cannot overflow.
fn whole_number(field: &str) -> Option<i64> {
    let digits = match field.split_once('.') {
        Some((digits, zeros)) if zeros.bytes().all(|byte| byte == b'0') => digits,
        _ => field,
    };
    digits.parse::<i64>().ok().map(|number| number.clamp(-(1 << 48), 1 << 48))
}
