//! What the comments that open a `.ptn` file say about its orbits.
//!
//! KSHELL and jcount name the `.snt` in `# partition file of NAME  Z=2  N=2`. Before that, jcount writes
//! its command, which has the path as it was typed, and after it the orbits themselves.

use std::path::{Path, PathBuf};

use super::detect::read_model;
use crate::Result;
use crate::nuclear::model::{KshellFile, Model, Nlj};
use crate::text::{Folder, LineReader};
use crate::work::invalid;

const COLUMNS: &str = "n,l,2j of the columns:";

/// The `.snt` file for which a list of partitions was made.
pub struct NamedSnt {
    /// Its name, without any folder.
    pub name: String,
    /// Its orbits, if the `.ptn` states them.
    pub stated: Option<[Vec<Nlj>; 2]>,
    /// Where it lies. A file that contradicts the stated orbits is another one of that name.
    pub found: Option<PathBuf>,
    /// KSHELL's own file of that name.
    pub known: Option<KshellFile>,
}

impl NamedSnt {
    /// Reads the comments that open the `.ptn` file at `path`.
    pub fn read(lines: &mut LineReader, path: &Path, folder: &Folder) -> Result<Option<NamedSnt>> {
        let (mut written, mut command, mut columns) = (None, None, None);
        lines.leading_comments(|comment| {
            let after = |words| comment.split_once(words).map(|(_, rest)| rest.to_string());
            written = written_in(comment).or(written.take());
            command = after("jcount space ").or(command.take());
            columns = after(COLUMNS).or(columns.take());
        })?;
        let Some(written) = written else { return Ok(None) };
        let unread = || {
            let name = lines.name();
            invalid!("{name}: expected orbits like 0,2,5 1,0,1; 0,2,5 in the comment \"{COLUMNS}\"")
        };
        let stated = columns.map(|text| stated_in(&text).ok_or_else(unread)).transpose()?;
        let name = written.rsplit(['/', '\\']).next().unwrap_or_default();
        let typed = command.and_then(|command| typed_in(&command, name));
        let paths = typed.iter().map(String::as_str).chain([written.as_str(), name]);
        let absolute = typed.iter().map(PathBuf::from).filter(|own| own.is_absolute());
        let beside = [name].into_iter().chain(paths.clone()).map(|own| path.with_file_name(own));
        let agrees = |place: &PathBuf| {
            let snt = || LineReader::open_in(place, folder).and_then(read_model);
            stated.as_ref().is_none_or(|stated| snt().is_ok_and(|snt| orbits(&snt) == *stated))
        };
        let mut places = absolute.chain(beside).chain(paths.map(PathBuf::from));
        let found = places.find(|place| folder.has_file(place) && agrees(place));
        Ok(Some(NamedSnt { name: name.into(), stated, found, known: KshellFile::named(name) }))
    }

    /// The comment that states the orbits of the protons and of the neutrons.
    pub fn stating(model: &Model) -> String {
        let numbers = |orbit: &Nlj| format!(" {},{},{}", orbit.n, orbit.l, orbit.twice_j);
        let [protons, neutrons] =
            orbits(model).map(|own| String::from_iter(own.iter().map(numbers)));
        format!("# {COLUMNS}{protons};{neutrons}")
    }
}

/// The orbits of the protons and of the neutrons, in the model's order.
pub fn orbits(model: &Model) -> [Vec<Nlj>; 2] {
    [0, 1].map(|species| model.of(species).map(|orbit| orbit.nlj).collect())
}

/// The orbits that [`NamedSnt::stating`] lists.
fn stated_in(text: &str) -> Option<[Vec<Nlj>; 2]> {
    let orbit = |word: &str| {
        let numbers: Option<Vec<i32>> = word.split(',').map(|own| own.parse().ok()).collect();
        let [n, l, twice_j] = numbers?[..] else { return None };
        Nlj::new(n.into(), l.into(), twice_j.into()).ok()
    };
    let list = |text: &str| text.split_whitespace().map(orbit).collect::<Option<_>>();
    let (protons, neutrons) = text.split_once(';')?;
    Some([list(protons)?, list(neutrons)?])
}

/// The word of a command that is a path to the file `name`. It may be in a shell's quotes.
fn typed_in(command: &str, name: &str) -> Option<String> {
    let command = format!(" {} ", command.replace("'\\''", "'"));
    [(" '", "' "), (" \"", "\" "), (" ", " ")].into_iter().find_map(|(open, close)| {
        let (before, _) = command.split_once(&format!("{name}{close}"))?;
        Some(format!("{}{name}", before.rsplit_once(open)?.1))
    })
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
