//! Files that are replaced only once the new one is whole.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// The file that a path leads to, and a new one beside it. A device or a pipe gets none.
fn prepare(path: &Path) -> io::Result<(PathBuf, Option<NamedTempFile>)> {
    // A link is followed, not replaced.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let old = fs::metadata(&path).ok();
    match &old {
        Some(old) if old.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Some(old) if !old.is_file() => return Ok((path, None)),
        Some(old) if old.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    let create = |path: &Path| fs::File::create_new(path);
    let new = tempfile::Builder::new()
        .prefix(".jcount")
        .make_in(path.parent().unwrap_or(&path), create)?;
    old.map_or(Ok(()), |old| new.as_file().set_permissions(old.permissions()))?;
    Ok((path, Some(new)))
}

/// Fails now if [`replace`] would find no place to write.
pub fn probe(path: &Path) -> io::Result<()> {
    prepare(path).map(drop)
}

/// Writes beside the file and then renames, so that a failure leaves the old file as it was.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    match prepare(path)? {
        (path, None) => fs::write(path, bytes),
        (path, Some(mut new)) => {
            new.write_all(bytes)?;
            new.as_file().sync_all()?;
            Ok(new.persist(path).map(drop)?)
        }
    }
}
