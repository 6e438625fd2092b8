//! Tells what a dropped file is.

use std::path::Path;

use jcount::{Ci, Csfs, Reading, Space, System};
use jcount_commands::Host;
use wasm_bindgen::prelude::*;

use crate::host::Worker;

/// The subcommand that reads a file, and the flag for it if there is one; nothing if none does.
///
/// A known name settles it, so that a damaged file gets the message of its own reader.
#[wasm_bindgen]
pub fn recognise(name: &str) -> Vec<String> {
    let lower = name.to_ascii_lowercase();
    let open = || Worker.folder().open(Path::new(name));
    let is_space = || open().and_then(|file| Space::from_reader(file, name)).is_ok();
    let words: &[&str] = match lower.rsplit('.').next().unwrap_or("") {
        "ptn" => &["space", "--partitions"],
        "snt" | "sps" | "sp" => &["space"],
        _ if lower.contains("fcidump") => &["ci", "--fcidump"],
        _ if open().and_then(|file| Ci::from_reader(file, name)).is_ok() => &["ci", "--fcidump"],
        _ if open().and_then(|file| Csfs::from_reader(file, name)).is_ok() => &["csfs", "--input"],
        _ if is_space() => &["space"],
        _ if open().and_then(|file| System::from_reader(file, name, Reading::Whole)).is_ok() => {
            &["levels", "--input"]
        }
        "log" | "sh" => &["csfs", "--input"],
        _ => &[],
    };
    words.iter().map(|&word| word.into()).collect()
}
