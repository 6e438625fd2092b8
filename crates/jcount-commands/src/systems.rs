//! A system from the arguments or from a file.

use std::{io, path::Path};

use jcount::{Reading, System};

pub fn read(text: &str, input: Option<&Path>, reading: Reading) -> jcount::Result<System> {
    match (input, reading) {
        (Some(path), _) if path.as_os_str() == "-" => {
            System::from_reader(io::stdin().lock(), "standard input", reading)
        }
        (Some(path), _) => System::read(path, reading),
        (None, Reading::Bosons) => System::parse_bosons(text),
        (None, Reading::Jj) => System::parse_jj(text),
        (None, _) => text.parse(),
    }
}

pub fn reading(jj: bool, bosons: bool) -> Reading {
    match (jj, bosons) {
        (_, true) => Reading::Bosons,
        (true, _) => Reading::Jj,
        _ => Reading::Whole,
    }
}
