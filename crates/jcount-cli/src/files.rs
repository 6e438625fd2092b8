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
pub fn replace<T, E>(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<T, E>,
) -> io::Result<Result<T, E>> {
    match prepare(path)? {
        (path, None) => Ok(write(&mut fs::File::create(path)?)),
        (path, Some(mut new)) => {
            let written = write(new.as_file_mut());
            if written.is_ok() {
                new.as_file().sync_all()?;
                new.persist(path)?;
            }
            Ok(written)
        }
    }
}

/// Replaces `target` with the partitions of a space that was read from `source`, and returns their
/// pairs. The outer error is one of the file, and the inner one of the question.
///
/// ```
/// let (space, folder) = (jcount::Space::named("sd")?, std::path::Path::new("."));
/// assert!(jcount_cli::write_partitions(&space, None, folder).is_err());
/// # Ok::<(), jcount::Error>(())
/// ```
pub fn write_partitions(
    space: &jcount::Space,
    source: Option<&Path>,
    target: &Path,
) -> io::Result<jcount::Result<u64>> {
    let real = |path: &Path| fs::canonicalize(path).ok();
    if source.and_then(real).is_some_and(|source| Some(source) == real(target)) {
        return Err(io::Error::other("it is the file of the space itself"));
    }
    replace(target, |out| space.write_partitions(out))
}
