//! A file that a question names, and reads at most once.
//!
//! One question may be answered several times, as when it is counted and then written as
//! partitions. What was read is therefore kept, which is also the only way to use a pipe.

use std::fmt;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use crate::text::{Folder, LineReader};
use crate::work::invalid;
use crate::{Error, Result};

/// A file whose content, once read, is a `T`.
pub struct InputFile<T> {
    pub path: PathBuf,
    pub folder: Folder,
    state: Mutex<State<T>>,
}

struct State<T> {
    content: Option<Arc<T>>,
    /// A pipe whose start has been looked at.
    begun: Option<Pipe>,
    was_opened: bool,
}

/// A pipe that remembers the bytes that it has given.
struct Pipe {
    seen: Vec<u8>,
    rest: File,
}

impl Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.rest.read(buffer)?;
        self.seen.extend_from_slice(&buffer[..len]);
        Ok(len)
    }
}

impl<T> InputFile<T> {
    /// Nothing is opened yet.
    pub fn new(path: &Path, folder: &Folder) -> InputFile<T> {
        let state = Mutex::new(State { content: None, begun: None, was_opened: false });
        InputFile { path: path.into(), folder: folder.clone(), state }
    }

    /// Lets `read` look at the start of the file. [`InputFile::content`] still gets all of it.
    pub fn header<H>(&mut self, read: impl FnOnce(LineReader) -> Result<H>) -> Result<H> {
        if !self.folder.is_pipe(&self.path) {
            return read(LineReader::open_in(&self.path, &self.folder)?);
        }
        let name = self.path.to_string_lossy();
        let rest = File::open(&self.path).map_err(|error| Error::io(&name, error))?;
        let state = self.state.get_mut().unwrap_or_else(PoisonError::into_inner);
        read(LineReader::new(state.begun.insert(Pipe { seen: Vec::new(), rest }), &name)?)
    }

    /// What `read` makes of the file. An earlier result is given again if it `is_still_right`.
    pub fn content(
        &self,
        is_still_right: impl Fn(&T) -> bool,
        read: impl FnOnce(LineReader) -> Result<T>,
    ) -> Result<Arc<T>> {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(content) = state.content.clone().filter(|content| is_still_right(content)) {
            return Ok(content);
        }
        let name = self.path.to_string_lossy();
        if std::mem::replace(&mut state.was_opened, true) && self.folder.is_pipe(&self.path) {
            return Err(invalid!("{name} is a pipe that has been used up: save it as a file"));
        }
        let lines = match state.begun.take() {
            Some(Pipe { seen, rest }) => LineReader::new(Cursor::new(seen).chain(rest), &name)?,
            None => LineReader::open_in(&self.path, &self.folder)?,
        };
        Ok(state.content.insert(Arc::new(read(lines)?)).clone())
    }
}

impl<T> fmt::Debug for InputFile<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path.fmt(f)
    }
}
