//! Tells which question reads a file, for one that is dropped on the page or named in the wrong place.

use std::path::Path;

use jcount::{Ci, Csfs, Folder, Reading, Space, System};

use crate::option::Opt;
use crate::question::Question;
use crate::questions::question;

/// The question and the option that read a file, if it exists and any does.
///
/// A known name settles it, so that a damaged file gets the message of its own reader.
pub fn reader_of(path: &Path, folder: &Folder) -> Option<(&'static Question, &'static Opt)> {
    // A pipe or a device is left alone, since looking into it would use it up or wait for ever.
    if path.exists() && !path.is_file() || folder.open(path).is_err() {
        return None;
    }
    let name = &*path.file_name()?.to_string_lossy().to_ascii_lowercase();
    let open = || folder.open(path);
    let (asked, option) = match name.rsplit('.').next()? {
        "ptn" => ("space", "partitions"),
        "snt" | "sps" | "sp" => ("space", "space"),
        _ if name.contains("fcidump") => ("ci", "fcidump"),
        _ if open().and_then(|file| Ci::from_reader(file, name)).is_ok() => ("ci", "fcidump"),
        _ if open().and_then(|file| Csfs::from_reader(file, name)).is_ok() => ("csfs", "input"),
        _ if open().and_then(|file| Space::from_reader(file, name)).is_ok() => ("space", "space"),
        _ if open().and_then(|file| System::from_reader(file, name, Reading::Whole)).is_ok() => {
            ("levels", "input")
        }
        "log" | "sh" => ("csfs", "input"),
        _ => return None,
    };
    let asked = question(asked)?;
    Some((asked, asked.option(option)?))
}
