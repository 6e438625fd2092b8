//! The paths by which the files of a question have been read.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard};

/// A clone adds to the same set.
#[derive(Clone, Default)]
pub struct Paths(Arc<Mutex<BTreeSet<PathBuf>>>);

impl Paths {
    fn all(&self) -> MutexGuard<'_, BTreeSet<PathBuf>> {
        self.0.lock().expect("a panic ends the worker")
    }

    /// Adds a path in its plain spelling, so that `./a/../answers` is `answers`.
    pub fn note(&self, path: &Path) {
        let mut plain = PathBuf::new();
        for part in path.components() {
            match part {
                Component::CurDir => {}
                Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
                _ => plain.push(part),
            }
        }
        self.all().insert(plain);
    }

    /// Two paths that end in the same name, if there are any.
    pub fn namesakes(&self) -> Option<[String; 2]> {
        let all = self.all();
        all.iter().find_map(|one| {
            let other = all.iter().find(|own| *own != one && own.file_name() == one.file_name())?;
            Some([one, other].map(|path| path.display().to_string()))
        })
    }
}
