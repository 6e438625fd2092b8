//! From text to a system.

use std::str::FromStr;

use super::cursor::Cursor;
use super::grammar::Parsed;
use super::reading::Written;
use super::{foreign, reading};
use crate::system::particles::System;
use crate::{Error, Result};

impl Written {
    pub fn parse(text: &str, jj: bool, bosons: bool) -> Result<Written> {
        let mut c = Cursor::new(text)?;
        foreign::check_spectrum(&mut c)?;
        let read = Parsed::read(&mut c, bosons).and_then(|parsed| reading::settle(&c, parsed, jj));
        read.map_err(|error| foreign::explained(&mut c, error))
    }
}

impl System {
    /// Reads `text` as bosons, as if it ended in the word `bosons`. A letter is then j = l.
    ///
    /// ```
    /// assert_eq!(jcount::System::parse_bosons("(0)^3 (2)^6")?, "(0)^3 (2)^6 bosons".parse()?);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn parse_bosons(text: &str) -> Result<System> {
        Ok(Written::parse(text, false, true)?.system)
    }

    /// Reads `text` as a jj configuration, in which a bare `3d` is j = l + 1/2.
    ///
    /// ```
    /// assert_eq!(jcount::System::parse_jj("2p-1 3d2")?.to_string(), "(2p1/2)^1 (3d5/2)^2");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn parse_jj(text: &str) -> Result<System> {
        Ok(Written::parse(text, true, false)?.system)
    }
}

impl FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<System> {
        Ok(Written::parse(text, false, false)?.system)
    }
}
