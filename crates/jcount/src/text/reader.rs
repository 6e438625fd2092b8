//! The one place where files are decoded and cut into lines.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};
use std::{fmt, path::Path};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::characters::{plain, printable, quoted};
use super::folder::Folder;
use crate::work::{invalid, limits, too_large};
use crate::{Error, Result};

/// Streams the lines of a file in UTF-8, UTF-16 or a Latin code page, with any line end.
///
/// Comments, from `!` or `#`, are dropped before decoding, so their encoding never matters.
pub struct LineReader<'a> {
    name: String,
    reader: BufReader<Box<dyn Read + 'a>>,
    /// The lines read so far, which may be ahead of the current one.
    read: u64,
    after_cr: bool,
    bytes: Vec<u8>,
    number: u64,
    text: String,
    ahead: VecDeque<(u64, String)>,
}

/// A line with its comment, for the readers that learn something from comments.
#[derive(Clone, Debug)]
pub struct Verbatim {
    pub number: u64,
    pub data: String,
    /// From the `!` or `#` on.
    pub comment: String,
}

fn decoded(bytes: &[u8]) -> Cow<'_, str> {
    match str::from_utf8(bytes) {
        Ok(text) if text.is_ascii() => text.into(),
        Ok(text) => plain(text).into(),
        Err(_) => plain(&WINDOWS_1252.decode(bytes).0).into(),
    }
}

/// A line that holds something, trimmed and without its comment.
pub struct Line<'a> {
    pub text: &'a str,
    pub number: u64,
    name: &'a str,
}

impl<'a> LineReader<'a> {
    pub fn open(path: &Path) -> Result<LineReader<'a>> {
        LineReader::open_in(path, &Folder::default())
    }

    pub fn open_in(path: &Path, folder: &Folder) -> Result<LineReader<'a>> {
        LineReader::new(folder.open(path)?, &path.to_string_lossy())
    }

    pub fn new(mut reader: impl Read + 'a, name: &str) -> Result<LineReader<'a>> {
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
        Ok(LineReader::of(Box::new(decoded), name))
    }

    /// Lines that were read before, with their numbers. Those that hold nothing are passed over.
    pub fn replay(lines: impl IntoIterator<Item = (u64, String)>, name: &str) -> LineReader<'a> {
        let mut replay = LineReader::of(Box::new(io::empty()), name);
        for (number, text) in lines {
            replay.read = number;
            replay.ahead.extend((!text.trim().is_empty()).then(|| (number, text.trim().into())));
        }
        replay
    }

    fn of(reader: Box<dyn Read + 'a>, name: &str) -> LineReader<'a> {
        let (bytes, text, ahead) = Default::default();
        let reader = BufReader::with_capacity(1 << 14, reader);
        LineReader {
            name: name.chars().map(printable).collect(),
            reader,
            read: 0,
            after_cr: false,
            bytes,
            number: 0,
            text,
            ahead,
        }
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
                self.read += u64::from(!self.bytes.is_empty());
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
                let error = too_large!("too long, the limit is {} bytes", limits::LINE);
                return Err(error.at_line(&self.name, self.read + 1));
            }
            if end.is_some() {
                self.read += 1;
                return Ok(true);
            }
        }
    }

    /// Where the comment of the line in `bytes` starts. 0x1a is the end-of-file mark of DOS.
    fn data_end(&self) -> usize {
        self.bytes.iter().position(|byte| b"!#\x1a".contains(byte)).unwrap_or(self.bytes.len())
    }

    /// Reads the next line that holds something into `text`; false at the end of the file.
    fn read_text(&mut self, text: &mut String) -> Result<bool> {
        text.clear();
        while text.is_empty() && self.read_bytes()? {
            text.push_str(decoded(&self.bytes[..self.data_end()]).trim());
        }
        Ok(!text.is_empty())
    }

    /// Moves to the next line that holds something; false at the end of the file.
    pub fn advance(&mut self) -> Result<bool> {
        if let Some(next) = self.ahead.pop_front() {
            (self.number, self.text) = next;
            return Ok(true);
        }
        let mut text = std::mem::take(&mut self.text);
        let found = self.read_text(&mut text);
        (self.number, self.text) = (self.read, text);
        found
    }

    /// The line that `advance` would reach after `skipped` others, without moving.
    pub fn peek(&mut self, skipped: usize) -> Result<Option<Line<'_>>> {
        let mut text = String::new();
        while self.ahead.len() <= skipped && self.read_text(&mut text)? {
            self.ahead.push_back((self.read, std::mem::take(&mut text)));
        }
        let line = self.ahead.get(skipped);
        Ok(line.map(|(number, text)| Line { text, number: *number, name: &self.name }))
    }

    /// The next line, whatever it holds. No line may have been peeked at.
    pub fn verbatim(&mut self) -> Result<Option<Verbatim>> {
        Ok(self.read_bytes()?.then(|| {
            let (data, comment) = self.bytes.split_at(self.data_end());
            let [data, comment] = [data, comment].map(|part| decoded(part).into_owned());
            Verbatim { number: self.read, data, comment }
        }))
    }

    /// Hands each comment above the first line that holds something to `take`.
    pub fn leading_comments(&mut self, mut take: impl FnMut(&str)) -> Result<()> {
        while let Some(line) = self.verbatim()? {
            if !line.data.trim().is_empty() {
                self.ahead.push_back((line.number, line.data.trim().into()));
                break;
            }
            take(&line.comment);
        }
        Ok(())
    }

    /// The line last moved to.
    pub fn current(&self) -> Line<'_> {
        Line { text: &self.text, number: self.number, name: &self.name }
    }

    /// The next line, which must be there and hold `what`.
    pub fn expect(&mut self, what: impl fmt::Display) -> Result<Line<'_>> {
        if !self.advance()? {
            let error = invalid!("expected {what}, but the file ends");
            return Err(error.at_line(&self.name, self.read + 1));
        }
        Ok(self.current())
    }
}

impl<'a> Line<'a> {
    /// Puts this line's place in front of `error`.
    pub fn blame(&self, error: Error) -> Error {
        error.at_line(self.name, self.number)
    }

    /// The error for a line that does not hold `what`.
    pub fn expected(&self, what: impl fmt::Display) -> Error {
        self.blame(invalid!("expected {what}, but found {}", quoted(self.text)))
    }

    /// The fields, which blanks or commas separate as in Fortran's free format.
    pub fn fields(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.text.split([' ', '\t', ',']).filter(|field| !field.is_empty())
    }

    /// What lies between blanks, without a comma at its end.
    fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let words = self.text.split([' ', '\t']).map(|word| word.trim_end_matches(','));
        words.filter(|word| !word.is_empty())
    }

    /// Whether the commas in a row of `count` numbers are decimal commas. They are if blanks alone
    /// give that many numbers: of three, `1 1 2,5` ends in 2.5, and `1,1 2.5` opens with 1 and 1.
    fn has_decimal_commas(&self, count: usize) -> bool {
        // Every row opens with a whole number, and `1 ,1` has a separator in front of its second.
        self.text.contains(',')
            && self.words().next().and_then(whole_number).is_some()
            && self.words().nth(1).is_none_or(|second| !second.starts_with(','))
            && self.words().take_while(|word| is_one_number(word)).count() >= count
    }

    /// The fields of a line that should open with `count` numbers. They keep any decimal commas.
    fn fields_of_row(&self, count: usize) -> impl Iterator<Item = &'a str> + use<'a> {
        let commas_separate = !self.has_decimal_commas(count);
        let fields =
            self.text.split(move |c| c == ' ' || c == '\t' || (c == ',' && commas_separate));
        fields.map(|field| field.trim_end_matches(',')).filter(|field| !field.is_empty())
    }

    /// The fields of a row of `count` numbers, of which some may have decimals. A row such as
    /// `1,1,2,5` is refused, since it may end in 2.5, or in 2 and a surplus column.
    pub fn real_fields(&self, count: usize) -> Result<impl Iterator<Item = &'a str> + use<'a>> {
        let starts_a_number = |field: &str| field.starts_with(|c| matches!(c, '0'..='9' | '-'));
        if self.text.contains(',')
            && !self.has_decimal_commas(count)
            && self.fields().take(count).all(|field| !field.contains(['.', '/']))
            && self.fields().nth(count).is_some_and(starts_a_number)
        {
            return Err(self.blame(invalid!(
                "a comma in {} may be a decimal comma or separate two numbers: write decimals \
                 with a point",
                quoted(self.text)
            )));
        }
        Ok(self.fields_of_row(count))
    }

    /// Fills `numbers` from the first fields. Words may follow them, but no further number.
    pub fn read_into(&self, numbers: &mut [i64], what: impl fmt::Display) -> Result<()> {
        let mut fields = self.fields_of_row(numbers.len()).map(whole_number);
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

    /// The whole numbers that open the line. Every comma is taken to separate two of them.
    pub fn leading(&self) -> impl Iterator<Item = i64> + use<'a> {
        self.fields().map_while(whole_number)
    }

    /// The real numbers that open the line. A lone comma within a word is a decimal comma.
    pub fn leading_reals(&self) -> impl Iterator<Item = f64> + use<'a> {
        let fields = self.words().flat_map(|word| {
            let commas_separate = !is_one_number(word);
            word.split(move |c| c == ',' && commas_separate)
        });
        fields.filter(|field| !field.is_empty()).map_while(real_number)
    }

    /// The first `N` whole numbers. Fortran ignores the rest of a line, and so do we.
    pub fn first<const N: usize>(&self, what: impl fmt::Display) -> Result<[i64; N]> {
        take(&mut self.fields_of_row(N), whole_number).ok_or_else(|| self.expected(what))
    }

    /// The first `N` whole numbers, and the `R` real numbers that follow them.
    pub fn first_with_reals<const N: usize, const R: usize>(
        &self,
        what: impl fmt::Display,
    ) -> Result<([i64; N], [f64; R])> {
        let mut fields = self.real_fields(N + R)?;
        let wholes = take(&mut fields, whole_number);
        wholes.zip(take(&mut fields, real_number)).ok_or_else(|| self.expected(what))
    }
}

/// Reads the next `N` fields.
fn take<'a, T: Copy + Default, const N: usize>(
    fields: &mut impl Iterator<Item = &'a str>,
    read: impl Fn(&str) -> Option<T>,
) -> Option<[T; N]> {
    let mut numbers = [T::default(); N];
    for number in &mut numbers {
        *number = read(fields.next()?)?;
    }
    Some(numbers)
}

/// Whether a word can be a single number, such as `2`, `5/2`, `-2.5` or `-2,5`.
fn is_one_number(word: &str) -> bool {
    real_number(word.strip_suffix("/2").unwrap_or(word)).is_some()
}

/// A finite number, with a decimal point or comma, and with Fortran's `D` or an `E` for an exponent.
fn real_number(field: &str) -> Option<f64> {
    let number =
        field.parse().or_else(|_| field.replace(['d', 'D'], "e").replace(',', ".").parse());
    number.ok().filter(|number: &f64| number.is_finite())
}

/// A whole number, which may be written `2.0` or `2,0`. Sums of those returned cannot overflow.
fn whole_number(field: &str) -> Option<i64> {
    let digits = match field.split_once(['.', ',']) {
        Some((digits, zeros)) if zeros.bytes().all(|byte| byte == b'0') => digits,
        _ => field,
    };
    digits.parse::<i64>().ok().map(|number| number.clamp(-(1 << 48), 1 << 48))
}
