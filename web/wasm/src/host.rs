//! What the worker does for the module: it holds the files, takes the output and tells of progress.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use jcount::{Control, Folder, Space, Table};
use jcount_commands::door::{Given, Refusal};
use jcount_commands::{Answer, Failure, Host};
use wasm_bindgen::prelude::*;

use crate::paths::Paths;

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    /// Some bytes from `start` on; none at the end of the file, and `None` if there is no such file.
    #[wasm_bindgen(catch)]
    fn read(name: &str, start: f64) -> Result<Option<Vec<u8>>, JsValue>;
    fn write(bytes: &[u8]);
    pub fn progress(fraction: f64);
    fn panicked(message: &str);
}

/// A panic ends as a bare trap, so its message is handed over first.
#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| panicked(&panic.to_string())));
}

/// The bytes of a download. The browser holds all of it before it saves any.
const DOWNLOAD: usize = 500_000_000;

/// A dropped file, which is read only as far as it is needed.
struct Dropped {
    name: String,
    /// The path, and where it is noted at the first read. To see if a file exists is not to read it.
    unread: Option<(PathBuf, Paths)>,
    /// Where the piece ends.
    end: u64,
    piece: io::Cursor<Vec<u8>>,
}

impl Dropped {
    fn open(path: &Path, paths: &Paths) -> io::Result<Box<dyn Read>> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into();
        let unread = Some((path.into(), paths.clone()));
        let mut file = Dropped { name, unread, end: 0, piece: io::Cursor::default() };
        file.advance()?;
        Ok(Box::new(file))
    }

    fn advance(&mut self) -> io::Result<()> {
        let piece = read(&self.name, self.end as f64)
            .map_err(|_| {
                io::Error::other("it has changed or gone since it was chosen: open it again")
            })?
            .ok_or_else(|| {
                io::Error::other("the page does not have it: choose “Open a file”, or drop it here")
            })?;
        self.end += piece.len() as u64;
        self.piece = io::Cursor::new(piece);
        Ok(())
    }
}

impl Read for Dropped {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Some((path, paths)) = self.unread.take() {
            paths.note(&path);
        }
        if self.piece.position() == self.piece.get_ref().len() as u64 {
            self.advance()?;
        }
        self.piece.read(buffer)
    }
}

/// The output, with the bytes that it has had.
#[derive(Default)]
pub struct Download(usize);

impl Write for Download {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += bytes.len();
        if self.0 > DOWNLOAD {
            return Err(io::Error::other(format!(
                "the file is too large: the limit in a browser is {} MB. Ask for fewer rows, or run the command",
                DOWNLOAD / 1_000_000
            )));
        }
        write(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[derive(Default)]
pub struct Worker {
    /// Whether a download has been asked for, so that a file has somewhere to go.
    is_saving: bool,
    paths: Paths,
}

impl Worker {
    pub fn saving() -> Worker {
        Worker { is_saving: true, ..Worker::default() }
    }

    /// Answers a question, unless one file has been read in place of two. A browser gives a file's
    /// name without its folder, so `a/answers` and `b/answers` would be counted as the same.
    pub fn answer(self, given: &mut Given) -> Result<Answer, Failure> {
        let answer = given.answer(&self);
        // A .ptn may name its own .snt by another path than the question does, which is harmless.
        let has_ptn = given.has("partitions");
        match self.paths.namesakes().filter(|_| !has_ptn) {
            None => answer,
            Some([one, other]) => Err(Refusal::new(format!(
                "the page finds a file by its name alone, so it cannot tell {one} from {other}: \
                 give the files different names, or run the command"
            ))
            .into()),
        }
    }
}

impl Host for Worker {
    fn control(&self) -> Control {
        Control::new().threads(1).progress(|now| {
            progress(now.fraction);
            true
        })
    }

    fn folder(&self) -> Folder {
        let paths = self.paths.clone();
        Folder::new(move |path| Dropped::open(path, &paths))
    }

    // The page draws every plot that there is, so --plot has nothing to add.
    fn probe(&self, _: &Path) -> io::Result<()> {
        Ok(())
    }

    fn draw(&self, _: &Table, _: &Path) -> io::Result<Result<(), Failure>> {
        Ok(Ok(()))
    }

    fn write_partitions(
        &self,
        space: &Space,
        _: Option<&Path>,
        _: &Path,
    ) -> io::Result<jcount::Result<()>> {
        if !self.is_saving {
            return Err(io::Error::other(
                "on this page, leave that option out and download the .ptn",
            ));
        }
        let mut out = io::BufWriter::with_capacity(1 << 17, Download::default());
        let written = space.write_partitions(&mut out).map(drop);
        out.flush().map(|()| written)
    }
}
