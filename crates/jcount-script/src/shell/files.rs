//! Follows redirections, and what each file holds as the script goes on.
//!
//! A path starts with `/` or with a mark.

use super::marks::{ANY, OWN_FOLDER, STAR, fits, is_known};
use super::state::{Content, File, Lines, Shell, Status, Stream};
use crate::host::Entry;
use crate::message::{Concern, Result};
use crate::syntax::{Redirection, Target, Word};

pub fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// The path as the disk knows it, if nothing in it is unknown.
pub fn on_disk(path: &str) -> Option<&str> {
    let relative = path.strip_prefix(OWN_FOLDER).map(|rest| rest.trim_start_matches('/'));
    Some(relative.unwrap_or(path)).filter(|path| is_known(path))
}

/// Whether a path fits a pattern. Their folders must be the same, unless a `*` stands in that of the pattern.
fn covers(pattern: &str, path: &str) -> bool {
    let [(folder, name), (other_folder, other)] =
        [pattern, path].map(|own| own.rsplit_once('/').unwrap_or(("", own)));
    let is_there = folder == other_folder || (folder.contains(STAR) && fits(folder, other_folder));
    is_there && fits(name, other)
}

/// Adds text that comes from the line `number`.
pub fn push(lines: &mut Lines, number: u64, text: &str) {
    for piece in text.split_inclusive('\n') {
        match lines.last_mut() {
            Some((_, last)) if !last.ends_with('\n') => last.push_str(piece),
            _ => lines.push((number, piece.into())),
        }
    }
}

impl Shell {
    /// The path that a word names from the current folder.
    pub fn path(&mut self, word: &str) -> String {
        // The folder of `$0` may be a mere `.`, which leads elsewhere after a `cd`.
        if word.strip_prefix(OWN_FOLDER).is_some_and(|own| own == "/." || own.starts_with("/./")) {
            let has_moved = !self.value("PWD").chars().eq([OWN_FOLDER]);
            self.note_if(has_moved, Concern::Unfollowed);
        }
        let is_absolute = word.starts_with(|c| c == '/' || c >= OWN_FOLDER);
        let whole = if is_absolute { word.into() } else { format!("{}/{word}", self.value("PWD")) };
        let mut steps: Vec<&str> = Vec::new();
        for step in whole.split('/') {
            match (step, &steps[..]) {
                ("" | ".", [_, ..]) => {}
                ("..", [_, .., last]) if is_known(last) && *last != ".." => drop(steps.pop()),
                _ => steps.push(step),
            }
        }
        steps.join("/")
    }

    /// What is at a path now.
    pub fn file(&mut self, path: &str) -> Result<File> {
        self.spend(self.changes.len() * (20 + path.len()))?;
        let content = match on_disk(path) {
            _ if path.starts_with("/dev/") => Content::Made(None),
            Some(own) if own.is_empty() || self.host.entry(own) == Some(Entry::Folder) => {
                Content::Folder
            }
            Some(own) => Content::Original(own.into()),
            None => Content::Unknown(self.line),
        };
        let (mut found, other) = (File { content, suspects: self.astray.clone() }, file_name(path));
        let is_local = |own: &str| own.starts_with(OWN_FOLDER) && !own.contains("/..");
        for (changed, line, file) in self.changes.iter().rev() {
            let (file, name) = (file.borrow(), file_name(changed));
            let is_inside = path.strip_prefix(changed).is_some_and(|rest| rest.starts_with('/'));
            let is_vague = on_disk(changed).is_none() || on_disk(path).is_none();
            // A file such as `$LOG` is most likely one of its own, so it is only suspected.
            let is_nameless = name.chars().all(|c| c > OWN_FOLDER);
            found.content = match file.content {
                _ if changed == path => file.content.clone(),
                Content::Folder => continue,
                Content::Removed if is_inside => Content::Removed,
                _ if is_inside || (is_vague && !is_nameless && fits(name, other)) => {
                    Content::Unknown(*line)
                }
                _ => {
                    // Two paths that differ may yet lead to one file, or to a folder above it.
                    let is_alike = fits(other, name) || path.split('/').any(|own| fits(name, own));
                    let may_meet = is_vague || !is_local(changed) || !is_local(path);
                    found.suspects.extend((is_alike && may_meet).then_some(line));
                    continue;
                }
            };
            found.suspects.extend(&file.suspects);
            break;
        }
        self.spend(found.size()).map(|()| found)
    }

    /// Puts a file at a path, and opens it.
    pub fn write(&mut self, path: &str, mut file: File) -> Result<Stream> {
        self.spend(10 * (self.changes.len() + path.len()) + file.size())?;
        if matches!(file.content, Content::Removed) {
            self.spend(self.outputs.len() * path.len())?;
            let folder = format!("{path}/");
            self.outputs.retain(|own| !covers(path, own) && !own.starts_with(&folder));
        }
        let is_folder = matches!(file.content, Content::Folder);
        let doubt = self.doubts.last().map(|doubt| doubt.line);
        match doubt.or(path.contains([STAR, ANY]).then_some(self.line)) {
            Some(_) if is_folder && self.was_tested(path) => {}
            Some(line) if is_folder => drop(file.suspects.insert(line)),
            Some(line) => file.content = Content::Unknown(line),
            None => {}
        }
        file.suspects.extend(self.context.unsure);
        let file = file.opened();
        if let Some(input) = self.context.input.as_ref().filter(|_| self.context.input_path == path)
        {
            input.borrow_mut().suspects.insert(self.line);
        }
        if path.starts_with("/dev/") {
            // What goes to `/dev/stderr` or the like may come back in the standard output.
            let output = self.context.output.as_ref().filter(|_| path != "/dev/null");
            output.iter().for_each(|own| own.borrow_mut().suspects.extend([self.line]));
            return Ok(file);
        }
        // A new folder leaves it on record what became of the files in the old one.
        let is_kept = |old: &Stream| is_folder && !matches!(old.borrow().content, Content::Folder);
        self.changes.retain(|(own, _, old)| own != path || is_kept(old));
        self.changes.push((path.into(), self.line, file.clone()));
        Ok(file)
    }

    /// Records that the current line may change a file in some unknown way.
    pub fn spoil(&mut self, name: &str) -> Result<()> {
        let path = self.path(name);
        self.write(&path, Content::Unknown(self.line).into()).map(drop)
    }

    /// The text of a file. That of one on the disk counts as coming from the current line.
    pub fn lines(&mut self, content: &Content) -> Result<Lines> {
        let mut lines = Lines::new();
        match content {
            Content::Text(own) => lines.clone_from(own),
            Content::Original(path) if let Some(text) = self.read(path) => {
                push(&mut lines, self.line, &text);
            }
            _ => {
                let line = if let Content::Unknown(line) = content { *line } else { self.line };
                lines.push((line, self.unknowns.mark("what this line reads or writes") + "\n"));
            }
        }
        self.spend(lines.iter().map(|(_, line)| 10 + line.len()).sum()).map(|()| lines)
    }

    /// The text of a file that the script goes on to depend on.
    pub fn relied_on(&mut self, file: &File) -> Result<String> {
        let lines = self.lines(&file.content)?;
        if lines.iter().any(|(_, line)| is_known(line)) {
            self.notes.add(Concern::MayChangeFile, file.suspects.iter().copied());
        }
        Ok(lines.into_iter().map(|(_, line)| line).collect())
    }

    /// The outputs that a path may name.
    pub fn outputs_at(&mut self, path: &str) -> Result<Vec<String>> {
        self.spend(self.outputs.len() * path.len())?;
        let is_named =
            |own: &&String| covers(own, path) || (path.contains(STAR) && covers(path, own));
        Ok(self.outputs.iter().filter(is_named).cloned().collect())
    }

    /// Whether a file or folder is known to be there, or may have been left there by the host's programs.
    pub fn is_there(&mut self, name: &str) -> Result<bool> {
        let path = self.path(name);
        Ok(match self.file(&path)?.content {
            _ if self.was_tested(&path) || self.outputs.contains(&path) => true,
            Content::Original(own) if self.host.entry(&own).is_some() => true,
            Content::Original(_) | Content::Unknown(_) => !self.outputs_at(&path)?.is_empty(),
            content => !matches!(content, Content::Removed),
        })
    }

    /// Whether the script has just made sure of a path, as in `[ -f old ] && rm old`.
    pub fn was_tested(&self, path: &str) -> bool {
        !self.doubts.is_empty() && self.tested_path == path
    }

    /// Whether a path leads to a folder. One that the environment names is taken to.
    pub fn has_folder(&mut self, path: &str) -> Result<bool> {
        Ok(match self.file(path)?.content {
            // One that was made in doubt is suspect.
            Content::Folder => {
                let latest = self.changes.iter().rfind(|change| change.0 == path);
                latest.is_none_or(|change| change.2.borrow().suspects.is_empty())
            }
            Content::Removed => false,
            _ if on_disk(path).is_some() => path == "/dev",
            _ => {
                let inside = path.strip_prefix(&(self.value("PWD") + "/"));
                inside.is_none_or(|own| !is_known(own) || own.ends_with(".."))
            }
        })
    }

    /// Whether the folder is there that a name leads into.
    pub fn has_parent(&mut self, name: &str) -> Result<bool> {
        let Some((parent, _)) = name.rsplit_once('/') else { return Ok(true) };
        let path = self.path(&format!("{parent}/"));
        self.has_folder(&path)
    }

    /// Follows a test such as `-f NAME`. A file that is missing here may be there when the script runs.
    pub fn exists(&mut self, test: &str, name: &str) -> Result<Status> {
        self.tested_path = self.path(name);
        let File { content, suspects } = self.file(&self.tested_path.clone())?;
        let status = match content {
            Content::Removed => Status::FAILURE,
            Content::Folder => Status::of(Some(test != "-f")),
            Content::Unknown(_) => Status::SUCCESS.doubted(),
            Content::Original(path) if self.host.entry(&path).is_none() => {
                Status::of(Some(self.has_outputs)).doubted()
            }
            _ if name.starts_with("/dev/") || name.ends_with('/') => Status::Unknown,
            Content::Made(_) if test == "-s" => Status::SUCCESS,
            _ if ["-e", "-f", "-r"].contains(&test) => Status::SUCCESS,
            _ => Status::of(Some(test != "-d")).doubted(),
        };
        Ok(if suspects.is_empty() { status } else { status.doubted() })
    }

    /// Opens the files of a command, and makes them its input and output. Says whether that surely
    /// works, for bash leaves the command out if it does not.
    pub fn redirect(&mut self, redirections: &[Redirection]) -> Result<bool> {
        let (status, mut works) = (self.status, true);
        for Redirection { descriptor, target } in redirections {
            let mut lines = Lines::new();
            let opened = match target {
                Target::Descriptor if *descriptor > 1 => continue,
                Target::Descriptor => self.write("/dev/fd", Content::Made(None).into())?,
                Target::Read(word) => {
                    let (name, path) = self.path_of(word)?;
                    works &= self.is_there(&name)?;
                    self.context.input_path.clone_from(&path);
                    self.file(&path)?.opened()
                }
                Target::Line(word) => {
                    push(&mut lines, self.line, &(self.text(word)? + "\n"));
                    File::from(Content::Text(lines)).opened()
                }
                Target::Document(document) => {
                    for (number, word) in document.get().into_iter().flatten() {
                        push(&mut lines, *number, &(self.text(word)? + "\n"));
                    }
                    File::from(Content::Text(lines)).opened()
                }
                Target::Write(word) | Target::Append(word) => {
                    let (name, path) = self.path_of(word)?;
                    let mut file = self.file(&path)?;
                    let may_be_empty = name.chars().all(|c| self.unknowns.is_written(c));
                    works &= !may_be_empty && !matches!(file.content, Content::Folder);
                    works &= self.has_parent(&name)?;
                    match (target, &file.content) {
                        _ if *descriptor != 1 => file = Content::Unknown(self.line).into(),
                        (Target::Write(_), _) => file = Content::Text(lines).into(),
                        // A file on the disk may be left from an earlier run of the script.
                        (_, Content::Original(path)) if self.host.entry(path).is_some() => {
                            file.content = Content::Unknown(self.line);
                        }
                        (_, Content::Original(_) | Content::Removed) => {
                            file.content = Content::Text(lines);
                        }
                        _ => {}
                    }
                    self.context.unsure = self.context.unsure.or((!works).then_some(self.line));
                    self.write(&path, file)?
                }
            };
            match descriptor {
                0 => self.context.input = Some(opened),
                1 => self.context.output = Some(opened),
                _ => {}
            }
        }
        self.context.unsure = self.context.unsure.or((!works).then_some(self.line));
        self.status = status;
        Ok(works)
    }

    /// The name and the path of the file in a redirection.
    fn path_of(&mut self, word: &Word) -> Result<(String, String)> {
        let words = self.fields(std::slice::from_ref(word))?.words;
        self.note_if(words.len() != 1, Concern::MayFail);
        Ok((words.join(" "), self.path(&words.join(" "))))
    }

    /// The standard input of a program that may read any part of it, and so leaves the rest unknown.
    pub fn take_input(&mut self) -> Option<File> {
        self.context.input.as_ref().map(|input| input.replace(Content::Unknown(self.line).into()))
    }

    /// Writes a file to the standard output.
    pub fn print(&mut self, file: File) -> Result<()> {
        let Some(output) = self.context.output.clone() else { return Ok(()) };
        let content = self.doubts.last().map_or(file.content, |own| Content::Unknown(own.line));
        let mut output = output.borrow_mut();
        output.suspects.extend(file.suspects);
        match &mut output.content {
            // A file keeps its label only if nothing else is written before it or after it.
            Content::Text(lines)
                if lines.is_empty() && matches!(content, Content::Made(Some(_))) =>
            {
                output.content = content;
            }
            Content::Text(lines) => {
                for (number, text) in self.lines(&content)? {
                    self.spend(50 + 5 * text.len())?;
                    push(lines, number, &text);
                }
            }
            Content::Unknown(_) => {}
            other => *other = Content::Unknown(self.line),
        }
        Ok(())
    }
}
