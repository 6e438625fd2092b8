//! Tells which question reads a file, for one that is dropped on the page or named in the wrong place.

use std::io::Read;
use std::path::Path;

use jcount::{Ci, Csfs, Folder, Reading, Space, System};

use crate::option::Opt;
use crate::question::Question;
use crate::questions::question;

/// The names of a question and of its option that takes a file.
type Reader = (&'static str, &'static str);

const SPACE: Reader = ("space", "space");
const PARTITIONS: Reader = ("space", "partitions");
const FCIDUMP: Reader = ("ci", "fcidump");
const GENERATOR: Reader = ("csfs", "input");
const LIST: Reader = ("levels", "input");

/// The bytes at the start of a file by which its kind is told, if no reader accepts it.
const START: u64 = 8192;

/// The question and the option that read a file, if it exists and any does.
///
/// A damaged file is known by its name or by how it starts, so that it gets the message of its own
/// reader, which names the line.
pub fn reader_of(path: &Path, folder: &Folder) -> Option<(&'static Question, &'static Opt)> {
    // A pipe or a device is left alone, since looking into it would use it up or wait for ever.
    if path.exists() && !path.is_file() || folder.open(path).is_err() {
        return None;
    }
    let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
    // Browsers and editors add .txt to a name as they save a file.
    let ending = name.trim_end_matches(".txt").rsplit('.').next()?;
    let (asked, option) = match ending {
        "ptn" => PARTITIONS,
        "snt" | "sps" | "sp" => SPACE,
        _ if name.contains("fcidump") => FCIDUMP,
        _ => accepting(path, folder)
            .or_else(|| resembled(&start_of(path, folder)?))
            .or(matches!(ending, "log" | "sh").then_some(GENERATOR))?,
    };
    let asked = question(asked)?;
    Some((asked, asked.option(option)?))
}

/// The reader that finds no fault in a file.
fn accepting(path: &Path, folder: &Folder) -> Option<Reader> {
    let (name, open) = (&*path.to_string_lossy(), || folder.open(path));
    if open().and_then(|file| Ci::from_reader(file, name)).is_ok() {
        Some(FCIDUMP)
    } else if open().and_then(|file| Csfs::from_reader_in(file, name, folder)).is_ok() {
        Some(GENERATOR)
    } else if open().and_then(|file| Space::from_reader(file, name)).is_ok() {
        Some(SPACE)
    } else {
        open().and_then(|file| System::from_reader(file, name, Reading::Whole)).ok().map(|_| LIST)
    }
}

fn start_of(path: &Path, folder: &Folder) -> Option<String> {
    let mut bytes = Vec::new();
    folder.open(path).ok()?.take(START).read_to_end(&mut bytes).ok()?;
    // UTF-16 has a zero beside each ASCII character, and either encoding may start with a mark.
    bytes.retain(|&byte| byte != 0);
    Some(String::from_utf8_lossy(&bytes).trim_start_matches(['\u{feff}', '\u{fffd}']).into())
}

/// The kind of file that starts like this text, though it may have a fault.
fn resembled(start: &str) -> Option<Reader> {
    let data = start.lines().filter_map(|line| line.split(['!', '#']).next());
    let lines: Vec<_> = data.map(str::trim).filter(|line| !line.is_empty()).collect();
    let numbers: Result<Vec<i64>, _> = lines.first()?.split_whitespace().map(str::parse).collect();
    let has = |word| lines.iter().any(|line| line.to_ascii_lowercase().contains(word));
    let configurations = lines.iter().filter(|line| is_like_configuration(line)).count();
    match numbers.as_deref() {
        _ if has("&fci") || has("norb") && has("nelec") => Some(FCIDUMP),
        _ if has("rcsfgenerate") || lines.iter().any(|line| has_flag(line)) => Some(GENERATOR),
        Ok([_, _, _, _]) => Some(SPACE),
        Ok([_, _, 1 | -1]) => Some(PARTITIONS),
        _ => (2 * configurations >= lines.len()).then_some(LIST),
    }
}

/// What follows the n and the l at the start of a text like `3d6`.
fn after_subshell(text: &str) -> Option<&str> {
    let rest = text.strip_prefix(|c: char| c.is_ascii_digit())?;
    rest.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(|c| "spdfghik".contains(c))
}

/// Whether a line starts as the generator's references do, like `1s(2,i)`.
fn has_flag(line: &str) -> bool {
    let inside = after_subshell(line).and_then(|rest| rest.strip_prefix('(')?.split(')').next());
    inside.is_some_and(|inside| inside.contains(','))
}

fn is_like_configuration(line: &str) -> bool {
    after_subshell(line).is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
        || line.parse::<System>().is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reader(name: &str, text: &'static str) -> Option<Reader> {
        let folder = Folder::new(move |_| Ok(Box::new(text.as_bytes())));
        reader_of(name.as_ref(), &folder).map(|(question, option)| (question.name, option.name))
    }

    #[test]
    fn a_file_with_one_fault_goes_to_its_own_reader() {
        for (text, expected) in [
            ("# iron\n3d6 4s2\n3d7 4s3\n3d8\n", LIST),
            ("3d11\n", LIST),
            ("[Ar] 3d6\n[Ar] 3x6\n", LIST),
            (" &FCI NORB=x,NELEC=8,\n &END\n", FCIDUMP),
            (" FCI NORB=7,NELEC=8,\n &END\n", FCIDUMP),
            ("*\n0\n1s(2,*)2s(2,*)\n\n4s,4p\n0 0\ntwo\nn\n", GENERATOR),
            ("#!/bin/sh\nrcsfgenerate <<END\n*\n9\nEND\n", GENERATOR),
            ("! sd\n1 1 8 8\n1 0 2 5 -1\n2 0 2 x 1\n", SPACE),
            ("0 2 1\n1 2\n", PARTITIONS),
        ] {
            assert_eq!(reader("input", text), Some(expected), "{text}");
        }
    }

    #[test]
    fn other_text_has_no_reader() {
        for text in ["", "Dear Jo,\n3d6 is done.\nYours,\nAl\n", "1st draft\n", "x = 1.5\n"] {
            assert_eq!(reader("letter.txt", text), None, "{text}");
        }
    }

    #[test]
    fn an_added_txt_hides_no_ending() {
        assert_eq!(reader("usdb.snt.txt", "damaged"), Some(SPACE));
        assert_eq!(reader("run.ptn.TXT", "damaged"), Some(PARTITIONS));
    }
}
