//! Finds the `.snt` file that a `.ptn` names in its comment `# partition file of NAME  Z=2  N=2`.

use std::path::{Path, PathBuf};

use crate::Result;
use crate::nuclear::model::KshellFile;
use crate::text::{Folder, LineReader};

/// The `.snt` file for which a list of partitions was made.
pub struct NamedSnt {
    /// Its name, without any folder.
    pub name: String,
    /// Where it lies: beside the `.ptn`, or else at the path that the comment gives.
    pub found: Option<PathBuf>,
    /// KSHELL's own file of that name.
    pub known: Option<KshellFile>,
}

impl NamedSnt {
    /// Reads the comments that open the `.ptn` file at `path`.
    pub fn read(lines: &mut LineReader, path: &Path, folder: &Folder) -> Result<Option<NamedSnt>> {
        let mut written = None;
        lines.leading_comments(|comment| written = written_in(comment).or(written.take()))?;
        Ok(written.map(|written| {
            let name = written.rsplit(['/', '\\']).next().unwrap_or_default();
            let places = [name, &written].map(|own| path.with_file_name(own));
            let found = places.into_iter().find(|place| folder.has_file(place));
            NamedSnt { name: name.into(), found, known: KshellFile::named(name) }
        }))
    }
}

/// The path in a comment. It may hold blanks, and may be in a shell's quotes.
fn written_in(comment: &str) -> Option<String> {
    let (_, rest) = comment.split_once("partition file of")?;
    let ending = || rest.rfind(".snt").map(|start| start + ".snt".len());
    let path = match rest.rfind(" Z=").or_else(ending) {
        Some(end) => rest[..end].trim(),
        None => rest.split_whitespace().next()?,
    };
    let within = |quote: char| Some(path.strip_prefix(quote)?.trim_end_matches(quote));
    let unquoted = within('\'').map(|path| path.replace("'\\''", "'"));
    Some(unquoted.unwrap_or_else(|| within('"').unwrap_or(path).into()))
        .filter(|own| !own.is_empty())
}
