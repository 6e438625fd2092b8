//! The text of a file of answers or of a script, and the files that lie beside a script.

use std::io::Read;
use std::path::{Path, PathBuf};

use crate::text::{Folder, LineReader};
use crate::work::{invalid, limits, too_large};
use crate::{Error, Result};

/// Lines of text, each with the number of the line that it comes from.
pub type Lines = Vec<(u64, String)>;

/// An answer without the comment that may follow it.
pub fn without_comment(line: &str) -> &str {
    line.split(['!', '#']).next().unwrap_or(line)
}

/// The whole text of a file, with `\n` for each line end, and the first line that ends otherwise.
pub fn read_text(reader: impl Read, name: &str) -> Result<(String, Option<u64>)> {
    let (mut bytes, mut text) = (Vec::new(), String::new());
    let mut start = reader.take(limits::SCRIPT as u64 + 1);
    start.read_to_end(&mut bytes).map_err(|error| Error::io(name, error))?;
    let mut lines = LineReader::new(&bytes[..], name)?;
    while let Some(line) = lines.verbatim()? {
        let data = line.data.trim();
        if line.number < 5
            && ["Core subshells:", "Peel subshells:"]
                .iter()
                .any(|own| data.eq_ignore_ascii_case(own))
        {
            return Err(invalid!(
                "{name} is a CSF list, which rcsfgenerate writes: give the answers that it was \
                 made from, which rcsfgenerate.log holds"
            ));
        }
        text.extend([&line.data, line.comment.split('\x1a').next().unwrap_or(""), "\n"]);
    }
    if bytes.len() > limits::SCRIPT {
        return Err(too_large!("{name} is too long: the limit is {} bytes", limits::SCRIPT));
    }
    // `cat` adds no line end, so a missing one matters. In UTF-16, a byte of 0 may follow it.
    if !bytes.ends_with(b"\n") && !bytes.ends_with(b"\r") && !bytes.ends_with(b"\n\0") {
        text.pop();
    }
    let other_end = bytes.split(|&byte| byte == b'\n').position(|line| line.contains(&b'\r'));
    Ok((text, other_end.map(|index| index as u64 + 1)))
}

/// The files that a script can read, by their paths from its own folder.
#[derive(Default)]
pub enum Neighbours {
    /// The script came from a reader, and has no folder.
    #[default]
    None,
    In(Folder, PathBuf),
}

impl Neighbours {
    fn locate(&self, path: &str) -> Option<(&Folder, PathBuf)> {
        let Neighbours::In(folder, base) = self else { return None };
        Some((folder, Path::new(".").join(base).join(path)))
    }

    /// The path as a message shows it.
    pub fn name(&self, path: &str) -> String {
        match self {
            Neighbours::None => path.into(),
            Neighbours::In(_, base) => base.join(path).to_string_lossy().into(),
        }
    }

    pub fn have(&self, path: &str) -> bool {
        self.locate(path).is_some_and(|(folder, path)| folder.has_file(&path))
    }

    pub fn have_folder(&self, path: &str) -> bool {
        self.locate(path).is_some_and(|(folder, path)| folder.has(&path) && !folder.has_file(&path))
    }

    /// What is wrong with a file that they do not have.
    pub fn why_missing(&self) -> &'static str {
        match self {
            Neighbours::None => "is elsewhere: read the script by its path, or give that file",
            Neighbours::In(..) => "was not found: supply that file together with the script",
        }
    }

    /// The text of a file. A pipe or a device is never opened.
    pub fn read(&self, path: &str) -> Result<String> {
        let name = self.name(path);
        let Some((folder, path)) = self.locate(path).filter(|_| self.have(path)) else {
            return Err(invalid!("{name} {}", self.why_missing()));
        };
        read_text(folder.open(&path)?, &name).map(|(text, _)| text)
    }
}
