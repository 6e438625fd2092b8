//! Files that are replaced only once the new one is whole.
//!
//! The new file has no name while it is written, so nothing is left behind if the program is
//! stopped, by Ctrl-C or in any other way. It gets a hidden name at the end, and is renamed at once.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Component, Path, PathBuf, Prefix};

/// Whether a whole path is that of a device of Windows, such as `NUL`, which has no metadata to say so.
fn is_windows_device(path: &Path) -> bool {
    let Some(Component::Prefix(prefix)) = path.components().next() else { return false };
    matches!(prefix.kind(), Prefix::DeviceNS(_)) && path.parent().is_none()
}

/// The file that a path leads to, and a nameless one beside it. A device or a pipe gets none.
fn prepare(path: &Path) -> io::Result<(PathBuf, Option<File>)> {
    let whole = std::path::absolute(path)?;
    if is_windows_device(&whole) {
        return Ok((whole, None));
    }
    // A link is followed, not replaced.
    let path = fs::canonicalize(path).unwrap_or(whole);
    match fs::metadata(&path) {
        Ok(old) if old.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Ok(old) if !old.is_file() => return Ok((path, None)),
        Ok(old) if old.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    let folder = path.parent().unwrap_or(&path);
    // This names a missing folder with the system's own error.
    fs::metadata(folder)?;
    let new = tempfile::tempfile_in(folder)?;
    Ok((path, Some(new)))
}

/// Gives a nameless file a name. Where the file system cannot do that, the file is copied.
fn christen(file: &mut File, name: &Path) -> io::Result<()> {
    #[cfg(target_os = "linux")]
    {
        use rustix::fs::{AtFlags, CWD, linkat};
        let own = format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(file));
        if linkat(CWD, own, CWD, name, AtFlags::SYMLINK_FOLLOW).is_ok() {
            return Ok(());
        }
    }
    let mut copy = File::create_new(name)?;
    let copied = file.rewind().and_then(|()| io::copy(file, &mut copy));
    copied.and_then(|_| copy.sync_all()).inspect_err(|_| drop(fs::remove_file(name)))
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
    let (path, new) = prepare(path)?;
    let Some(mut new) = new else {
        // `File::create` would also cut it to no length, which fails for a device of Windows.
        return Ok(write(&mut File::options().write(true).open(path)?));
    };
    let written = write(&mut new);
    if written.is_ok() {
        // The slow wait for the disk comes while the file is still nameless.
        new.sync_all()?;
        let folder = path.parent().unwrap_or(&path);
        let named = tempfile::Builder::new()
            .prefix(".jcount")
            .make_in(folder, |name| christen(&mut new, name))?;
        fs::metadata(&path)
            .map_or(Ok(()), |old| fs::set_permissions(named.path(), old.permissions()))?;
        named.persist(&path).map_err(|failure| failure.error)?;
    }
    Ok(written)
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
