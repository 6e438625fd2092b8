//! Where the files of a question come from.

use std::io::{self, Read};
use std::{fmt, fs::File, path::Path, sync::Arc};

use crate::{Error, Result};

type Opener = dyn Fn(&Path) -> io::Result<Box<dyn Read>> + Send + Sync;

/// Where files are found by their paths. The default is the disk.
#[derive(Clone, Default)]
pub struct Folder(Option<Arc<Opener>>);

impl Folder {
    /// Files that are not on a disk. A file may be opened several times, and starts afresh each time.
    ///
    /// ```
    /// let folder = jcount::Folder::new(|_| Ok(Box::new("iso\n1\n0 3 3.5 1\n".as_bytes())));
    /// let shell = jcount::Space::open_in("f7.sps", &folder)?.valence(0, 4).count()?;
    /// assert_eq!(shell.get(2), Some(2u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn new(
        open: impl Fn(&Path) -> io::Result<Box<dyn Read>> + Send + Sync + 'static,
    ) -> Folder {
        Folder(Some(Arc::new(open)))
    }

    /// Opens a file, for the questions that take a reader.
    pub fn open(&self, path: &Path) -> Result<Box<dyn Read>> {
        let opened = match &self.0 {
            Some(open) => open(path),
            None => File::open(path).map(|file| Box::new(file) as _),
        };
        opened.map_err(|error| Error::io(&path.to_string_lossy(), error))
    }

    pub(crate) fn has(&self, path: &Path) -> bool {
        self.0.as_ref().map_or_else(|| path.exists(), |open| open(path).is_ok())
    }

    /// Whether it is a pipe or a device, whose bytes can be read only once.
    pub(crate) fn is_pipe(&self, path: &Path) -> bool {
        self.0.is_none() && path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir())
    }

    /// Whether it can be read more than once, as a pipe cannot.
    pub(crate) fn has_file(&self, path: &Path) -> bool {
        if self.0.is_some() { self.has(path) } else { path.is_file() }
    }
}

impl fmt::Debug for Folder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Folder").field("is_disk", &self.0.is_none()).finish()
    }
}
