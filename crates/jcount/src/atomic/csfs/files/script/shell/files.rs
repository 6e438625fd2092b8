//! Follows redirections, and what each file holds as the script goes on.
//!
//! A path starts with `/` or with a mark. A file whose text is unknown holds a mark.

use std::{cell::RefCell, rc::Rc};

use super::marks::{ANY, OWN_FOLDER, STAR, fits, is_known, is_mark};
use super::state::{File, Shell, Status, Stream};
use crate::Result;
use crate::atomic::csfs::files::script::syntax::{Redirection, Target, Word};
use crate::atomic::csfs::files::source::Lines;

fn stream(file: File) -> Stream {
    Rc::new(RefCell::new(file))
}

pub fn empty_stream() -> Stream {
    stream(File::Written(Lines::new()))
}

pub fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// The path as the disk knows it, if nothing in it is unknown.
pub fn on_disk(path: &str) -> Option<&str> {
    let relative = path.strip_prefix(OWN_FOLDER).map(|rest| rest.trim_start_matches('/'));
    Some(relative.unwrap_or(path)).filter(|path| is_known(path))
}

/// Whether a change to the path `changed` could also change the file at `path`.
fn may_change(changed: &str, path: &str) -> bool {
    let (name, other) = (file_name(changed), file_name(path));
    // A file such as `$LOG` is taken for one of its own.
    let is_nameless = name.chars().all(|c| c > OWN_FOLDER);
    let is_vague = on_disk(changed).is_none() || on_disk(path).is_none();
    path.strip_prefix(changed).is_some_and(|inside| inside.starts_with('/'))
        || (is_vague && !is_nameless && fits(name, other))
}

/// Adds text that comes from the line `number`.
fn push(lines: &mut Lines, number: u64, text: &str) {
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

    /// A file whose text is unknown because of a line.
    pub fn unknown_file(&mut self, line: u64) -> File {
        File::Written(vec![(line, self.unknowns.mark("what this line reads or writes") + "\n")])
    }

    /// What is at a path now.
    pub fn file(&mut self, path: &str) -> Result<File> {
        self.spend(self.changes.len() * (20 + path.len()))?;
        let latest = self.changes.iter().rfind(|(changed, _, file)| {
            changed == path
                || (may_change(changed, path) && !matches!(*file.borrow(), File::Folder))
        });
        let file = match (latest, on_disk(path)) {
            (Some((changed, _, file)), _) if changed == path => file.borrow().clone(),
            (Some(&(_, line, _)), _) => self.unknown_file(line),
            (None, Some(path)) if !path.starts_with("/dev/") => File::Original(path.into()),
            (None, _) => self.unknown_file(self.line),
        };
        self.spend(file.size()).map(|()| file)
    }

    /// Puts a file at a path, and opens it.
    pub fn write(&mut self, path: &str, file: File) -> Result<Stream> {
        self.spend(10 * (self.changes.len() + path.len()) + file.size())?;
        let is_sure = self.doubts.is_empty() && !path.contains([STAR, ANY]);
        let line = self.doubts.last().map_or(self.line, |doubt| doubt.line);
        let is_folder = matches!(file, File::Folder);
        let file = stream(if is_sure || is_folder { file } else { self.unknown_file(line) });
        self.changes.retain(|change| change.0 != path);
        self.changes.push((path.into(), self.line, file.clone()));
        Ok(file)
    }

    /// Records that the current line may change a file in some unknown way.
    pub fn spoil(&mut self, name: &str) -> Result<()> {
        let (path, file) = (self.path(name), self.unknown_file(self.line));
        self.write(&path, file).map(drop)
    }

    /// The text of a file. That of one on the disk counts as coming from the current line.
    pub fn lines(&mut self, file: &File) -> Result<Lines> {
        let original = match file {
            File::Written(lines) => return Ok(lines.clone()),
            File::Original(path) if self.disturbed.is_none() => self.neighbours.read(path).ok(),
            _ => None,
        };
        let file = match original {
            Some(lines) => File::Written(lines.into_iter().map(|own| (self.line, own.1)).collect()),
            None => self.unknown_file(self.disturbed.unwrap_or(self.line)),
        };
        self.spend(file.size()).and_then(|()| self.lines(&file))
    }

    /// Follows a test such as `-f NAME`. The disk need not be as it will be when the script runs, so
    /// it tells only what is likely.
    pub fn exists(&mut self, test: &str, name: &str) -> Result<Status> {
        let (path, wants_folder) = (self.path(name), test == "-d");
        Ok(match self.file(&path)? {
            File::Removed => Status::FAILURE,
            File::Folder => Status::of(Some(test != "-f")).doubted(),
            File::Written(lines) if lines.iter().any(|(_, line)| line.contains(is_mark)) => {
                Status::SUCCESS.doubted()
            }
            File::Generated(_) | File::Reduced(_) => Status::SUCCESS.doubted(),
            File::Written(_) if ["-e", "-f", "-r"].contains(&test) => Status::SUCCESS,
            File::Written(_) => Status::Unknown,
            File::Original(path) => {
                let is_there = (!wants_folder && self.neighbours.have(&path))
                    || (test != "-f" && self.neighbours.have_folder(&path));
                Status::of(Some(is_there || self.has_outputs)).doubted()
            }
        })
    }

    /// Opens the files of a command, and makes them its input and output.
    pub fn redirect(&mut self, redirections: &[Redirection]) -> Result<()> {
        let status = self.status;
        for Redirection { descriptor, target } in redirections {
            let mut lines = Lines::new();
            let opened = match target {
                Target::Descriptor => stream(self.unknown_file(self.line)),
                Target::Read(word) => {
                    self.path_of(word).and_then(|own| self.file(&own)).map(stream)?
                }
                Target::Line(word) => {
                    push(&mut lines, self.line, &(self.text(word)? + "\n"));
                    stream(File::Written(lines))
                }
                Target::Document(document) => {
                    for (number, word) in document.get().into_iter().flatten() {
                        push(&mut lines, *number, &(self.text(word)? + "\n"));
                    }
                    stream(File::Written(lines))
                }
                Target::Write(word) | Target::Append(word) => {
                    let path = self.path_of(word)?;
                    let start = match target {
                        _ if *descriptor != 1 => self.unknown_file(self.line),
                        Target::Write(_) => File::Written(lines),
                        _ => self.kept_on_appending(&path)?,
                    };
                    self.write(&path, start)?
                }
            };
            match descriptor {
                0 => self.context.input = Some(opened),
                1 => self.context.output = Some(opened),
                _ => {}
            }
        }
        self.status = status;
        Ok(())
    }

    /// A file that is already on the disk may be left from an earlier run of the script.
    fn kept_on_appending(&mut self, path: &str) -> Result<File> {
        Ok(match self.file(path)? {
            File::Written(lines) => File::Written(lines),
            File::Original(path) if self.neighbours.have(&path) => self.unknown_file(self.line),
            list if list.is_list() => self.unknown_file(self.line),
            _ => File::Written(Lines::new()),
        })
    }

    fn path_of(&mut self, word: &Word) -> Result<String> {
        let name = self.fields(std::slice::from_ref(word))?.words.join(" ");
        Ok(self.path(&name))
    }

    /// The standard input of a program that may read any part of it, and so leaves the rest unknown.
    pub fn take_input(&mut self) -> Option<File> {
        let input = self.context.input.clone();
        input.map(|input| input.replace(self.unknown_file(self.line)))
    }

    /// Writes a file to the standard output.
    pub fn print(&mut self, file: &File) -> Result<()> {
        let Some(output) = self.context.output.clone() else { return Ok(()) };
        let doubtful = self.doubts.last().map(|doubt| doubt.line).map(|own| self.unknown_file(own));
        // A list stays whole only if nothing else is written before it or after it.
        let is_empty = matches!(&*output.borrow(), File::Written(lines) if lines.is_empty());
        if is_empty && file.is_list() && doubtful.is_none() {
            output.replace(file.clone());
            return Ok(());
        } else if output.borrow().is_list() {
            output.replace(self.unknown_file(self.line));
        }
        for (number, text) in self.lines(doubtful.as_ref().unwrap_or(file))? {
            self.spend(50 + 5 * text.len())?;
            if let File::Written(lines) = &mut *output.borrow_mut() {
                push(lines, number, &text);
            }
        }
        Ok(())
    }
}
