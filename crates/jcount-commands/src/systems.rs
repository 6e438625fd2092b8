//! A system from the arguments or from a file.

use std::path::Path;

use jcount::{Reading, System};

use crate::host::{self, Failure, Host};

pub fn read(
    text: &str,
    input: Option<&Path>,
    reading: Reading,
    host: &dyn Host,
) -> Result<System, Failure> {
    Ok(match (input, reading) {
        (Some(path), _) => {
            host::read(host, path, |file, name| System::from_reader(file, name, reading))?
        }
        (None, Reading::Bosons) => System::parse_bosons(text)?,
        (None, Reading::Jj) => System::parse_jj(text)?,
        (None, _) => text.parse()?,
    })
}

pub fn reading(jj: bool, bosons: bool) -> Reading {
    match (jj, bosons) {
        (_, true) => Reading::Bosons,
        (true, _) => Reading::Jj,
        _ => Reading::Whole,
    }
}
