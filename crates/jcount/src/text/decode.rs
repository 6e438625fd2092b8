//! UTF-16 and the Latin code page. A general decoder would bring the tables of every other
//! encoding, which are a seventh of the web page.

use std::io::{self, BufReader, Bytes, Read};

/// Makes a unit of two bytes.
pub type ByteOrder = fn([u8; 2]) -> u16;

/// Text in UTF-16, read as UTF-8. What is malformed becomes U+FFFD.
pub struct Utf16<R> {
    bytes: Bytes<BufReader<R>>,
    unit: ByteOrder,
    /// A unit that followed half a surrogate pair, and is not its other half.
    ahead: Option<u16>,
    /// The rest of a character, from its end.
    pending: Vec<u8>,
}

impl<R: Read> Utf16<R> {
    pub fn new(reader: R, unit: ByteOrder) -> Utf16<R> {
        Utf16 { bytes: BufReader::new(reader).bytes(), unit, ahead: None, pending: Vec::new() }
    }

    fn next_unit(&mut self) -> io::Result<Option<u16>> {
        if let Some(unit) = self.ahead.take() {
            return Ok(Some(unit));
        }
        let Some(first) = self.bytes.next().transpose()? else { return Ok(None) };
        let second = self.bytes.next().transpose()?;
        Ok(Some(second.map_or(0xfffd, |second| (self.unit)([first, second]))))
    }

    fn next_char(&mut self) -> io::Result<Option<char>> {
        let Some(first) = self.next_unit()? else { return Ok(None) };
        let second = if (0xd800..0xdc00).contains(&first) { self.next_unit()? } else { None };
        let found =
            char::decode_utf16([first].into_iter().chain(second)).next().and_then(Result::ok);
        self.ahead = second.filter(|_| found.is_none());
        Ok(Some(found.unwrap_or(char::REPLACEMENT_CHARACTER)))
    }
}

impl<R: Read> Read for Utf16<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        for (filled, place) in buffer.iter_mut().enumerate() {
            if self.pending.is_empty() {
                let next = self.next_char()?;
                next.into_iter()
                    .for_each(|c| self.pending.extend(c.encode_utf8(&mut [0; 4]).bytes().rev()));
            }
            let Some(byte) = self.pending.pop() else { return Ok(filled) };
            *place = byte;
            // The next line of a pipe may be long in coming.
            if byte == b'\n' {
                return Ok(filled + 1);
            }
        }
        Ok(buffer.len())
    }
}

/// Windows-1252, which differs from the first 256 code points only from 0x80 to 0x9f.
pub fn latin(bytes: &[u8]) -> String {
    const OWN: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let own = |byte: u8| OWN.chars().nth(byte.checked_sub(0x80)?.into());
    bytes.iter().map(|&byte| own(byte).unwrap_or(byte.into())).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    #[test]
    fn the_code_page_is_the_standards() {
        let all: Vec<u8> = (0..=255).collect();
        assert_eq!(latin(&all), encoding_rs::WINDOWS_1252.decode_without_bom_handling(&all).0);
    }

    proptest! {
        #![proptest_config(Config { cases: 500, rng_seed: RngSeed::Fixed(2021), failure_persistence: None, ..Config::default() })]

        #[test]
        fn utf16_is_the_standards(units in prop::collection::vec(prop_oneof![0u16..20, 0xd7f0u16..0xe010, any::<u16>()], 0..40)) {
            let bytes: Vec<u8> = units.iter().flat_map(|unit| unit.to_be_bytes()).collect();
            let text = io::read_to_string(Utf16::new(&bytes[..], u16::from_be_bytes)).unwrap();
            prop_assert_eq!(text, String::from_utf16_lossy(&units));
        }
    }
}
