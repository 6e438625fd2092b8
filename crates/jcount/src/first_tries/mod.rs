//! Reads a system as a user typed it, which may only come close to the notation, or may belong to
//! another question altogether, as `24Mg` and `CAS(6,8)` do.
//!
//! The notation itself is read in `notation/`. This folder stands above every field, because
//! `guesses.rs` must recognise the texts of them all.

mod guesses;

pub use guesses::{nuclide, term_settings};

use std::str::FromStr;

use crate::text::check_length;
use crate::{Error, ErrorKind, Message, Reading, Result, System};

impl System {
    /// Reads what a user typed, which may only come close to the notation.
    fn parse(text: &str, reading: Reading) -> Result<System> {
        let read = |text: &str| System::parse_strictly(text, reading).ok();
        match System::parse_strictly(text, reading) {
            Ok(mut system) => {
                if let Some(note) = system.notes.first_mut() {
                    let others = guesses::alternatives(text, &read).into_iter();
                    *note = others.fold(note.clone(), Message::suggesting);
                }
                Ok(system)
            }
            Err(error) if error.kind() != ErrorKind::Input || check_length(text).is_err() => {
                Err(error)
            }
            Err(error) => match guesses::rewritten(text) {
                // A rewriting may drop the word fermions as a filler, but it decides the statistics.
                Some(plain)
                    if plain.matches("fermions").count() < text.matches("fermions").count() =>
                {
                    System::parse_strictly(&format!("{} fermions", plain.trim_end()), reading)
                }
                Some(own) => System::parse_strictly(&own, reading),
                None => Err(error),
            }
            .map_err(|error| guesses::explained(text, error, &read)),
        }
    }

    /// Reads `text` as bosons, as if it ended in the word `bosons`. A letter is then j = l.
    /// A text that has the word `fermions` is refused.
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
}

impl FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<System> {
        System::parse(text, Reading::Whole)
    }
}
