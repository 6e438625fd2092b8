//! Follows the programs that a script starts, and shows them to the host.
//!
//! The lists here, with the host's own programs, are all that is harmless. Any other program gets a note.

use super::files::{file_name, push};
use super::marks::{ANY, OWN_FOLDER, STAR, is_known, is_mark};
use super::state::{Content, File, Lines, Shell, Status, is_among};
use super::values::printed;
use crate::host::{Call, Input, Line};
use crate::message::{Concern, Result};

/// These start the program that a later word names, with the same input.
const WRAPPERS: &str = "time nohup nice ionice env stdbuf timeout taskset numactl sudo valgrind \
    mpirun mpiexec srun aprun ibrun singularity apptainer docker podman";
/// These change no file that is there, start no program, and succeed.
const BYSTANDERS: &str = "echo printf seq dirname basename pwd date hostname whoami uname nproc \
    lscpu free df env module ml ulimit umask sleep sync mktemp tr mail";
/// As the bystanders, but they succeed only if the files that they name are there.
const READERS: &str = "cat head tail less more cut wc bc ls du stat realpath readlink chmod";
/// As the bystanders, but they may well fail.
const INQUIRERS: &str = "grep egrep fgrep diff cmp pgrep printenv expr yes";

impl Shell {
    pub fn program(&mut self, words: &[String]) -> Result<Status> {
        self.spend(300 * words.len())?;
        let words = self.unwrapped(words);
        let (name, arguments) = (file_name(&words[0]), &words[1..]);
        let (flags, names): (Vec<_>, Vec<_>) =
            arguments.iter().map(String::as_str).partition(|word| word.starts_with('-'));
        let has_only = |letters: &str| flags.concat().chars().all(|c| letters.contains(c));
        // A file beside the script may be somebody's own script, whatever it is called.
        let path = self.path(&words[0]);
        if words[0].contains('/') && path.starts_with(OWN_FOLDER) && !path.contains("/..") {
            let is_own = self.is_there(&words[0])?;
            self.note_if(is_own, Concern::Unfollowed);
        }
        let mut status = Status::SUCCESS;
        match name {
            "cp" | "mv" if has_only("-afprRv") => return self.copy_files(name, &flags, &names),
            "rm" if has_only("-frRv") => return self.remove(&flags.concat(), &names),
            "mkdir" if has_only("-pv") => return self.make_folders(&flags.concat(), &names),
            "cat" | "tee" if flags.is_empty() => return self.pass_on(name, &names),
            _ if let Some(text) = printed(name, arguments, &self.value("PWD")) => {
                self.spend(text.len())?;
                let is_zero = name == "expr" && text == "0\n";
                self.print(Content::Text(vec![(self.line, text)]).into())?;
                return Ok(Status::of(Some(!is_zero)));
            }
            _ if self.host.knows(name) => {
                self.host.clone().run(name, arguments, self)?;
                self.has_outputs = true;
            }
            "tee" => names.iter().try_for_each(|name| self.spoil(name))?,
            "touch" if flags.is_empty() => {
                for name in names {
                    let path = self.path(name);
                    let mut file = self.file(&path)?;
                    if !self.has_parent(name)? {
                        status = self.success_if(false);
                    } else if !matches!(file.content, Content::Unknown(_))
                        && !self.is_there(name)?
                    {
                        file.content = Content::Text(Lines::new());
                        self.write(&path, file)?;
                    }
                }
            }
            // From here on, a path may not lead where it seems to.
            "ln" | "rmdir" => {
                self.astray.insert(self.line);
                status = self.success_if(flags.concat().contains('f'));
            }
            // The host's programs are taken to be installed.
            "which" | "type" | "hash" | "command"
                if flags.iter().all(|own| is_among("-v -V", own)) =>
            {
                let is_sure = names.iter().all(|name| self.host.knows(file_name(name)));
                status = if is_sure { status } else { status.doubted() };
            }
            _ if is_among(BYSTANDERS, name) && (name != "env" || names.is_empty()) => {}
            _ if is_among(READERS, name) => {
                let files = names.iter().skip(usize::from(name == "chmod"));
                status = self.needing(files.filter(|own| own.parse::<u64>().is_err()))?;
            }
            _ if is_among(INQUIRERS, name) => {
                let is_asked = (self.context.is_tested && name != "expr") || flags.contains(&"-q");
                status = if is_asked { Status::Unknown } else { status.doubted() };
            }
            _ => status = self.other(name, arguments)?,
        }
        self.take_input();
        self.print(Content::Unknown(self.line).into()).map(|()| status)
    }

    /// The words from the program on that `mpirun` or the like starts. An unknown first word, such as
    /// `$MPIRUN`, is read in the same way, with a note.
    fn unwrapped<'w>(&mut self, words: &'w [String]) -> &'w [String] {
        let is_wrapper = |word: &str| is_among(WRAPPERS, file_name(word));
        let is_program = |word: &String| {
            let name = file_name(word);
            !is_wrapper(name) && (self.host.knows(name) || is_among(BYSTANDERS, name))
        };
        let may_wrap = is_wrapper(&words[0]) || !is_known(file_name(&words[0]));
        let Some(at) = words.iter().position(is_program).filter(|_| may_wrap) else { return words };
        let is_option = |pair: &[String]| {
            pair[0].starts_with('-')
                || pair[1].starts_with(|c: char| c == '-' || c.is_ascii_digit() || is_mark(c))
                || pair[1].contains('=')
                || is_wrapper(&pair[1])
        };
        // In `srun -J rci ./job`, the name is only the value of an option.
        let may_be_value = at > 0 && words[at - 1].starts_with('-') && at + 1 < words.len();
        let is_plain = is_wrapper(&words[0]) && words[..at].windows(2).all(is_option);
        self.note_if(!is_plain || may_be_value, Concern::Unfollowed);
        &words[at..]
    }

    /// Follows a program that is not known. It is likely to change the files that it names.
    fn other(&mut self, name: &str, arguments: &[String]) -> Result<Status> {
        self.note(Concern::Unfollowed);
        self.host.clone().run(name, arguments, self)?;
        self.has_outputs = true;
        let edits = |word: &String| word.starts_with('-') && word.contains('i');
        // `trap` and `alias` only keep a command for later, and `sed` writes where it is told to.
        if !is_among("trap alias sed", name) || (name == "sed" && arguments.iter().any(edits)) {
            let names = arguments.iter().filter_map(|word| word.rsplit('=').next());
            for name in names.filter(|own| !own.is_empty() && !own.starts_with('-')) {
                self.spoil(&name.replace(|c| c > OWN_FOLDER, &ANY.to_string()))?;
            }
        }
        Ok(Status::SUCCESS.doubted())
    }

    /// The status of a program that fails if one of these files is missing.
    fn needing<'n>(&mut self, names: impl IntoIterator<Item = &'n &'n str>) -> Result<Status> {
        let mut works = true;
        for name in names {
            works &= self.is_there(name)?;
        }
        Ok(self.success_if(works))
    }

    /// Follows `cp` or `mv`.
    fn copy_files(&mut self, program: &str, flags: &[&str], names: &[&str]) -> Result<Status> {
        let Some((&target, sources)) = names.split_last() else { return Ok(Status::Unknown) };
        let path = self.path(target);
        let is_folder = sources.len() > 1
            || matches!(file_name(target), "" | "." | "..")
            || matches!(self.file(&path)?.content, Content::Folder);
        let mut works = if is_folder { self.has_folder(&path)? } else { self.has_parent(target)? };
        for source in sources {
            let from = self.path(source);
            let mut file = self.file(&from)?;
            let to = if is_folder { format!("{path}/{}", file_name(&from)) } else { path.clone() };
            self.host.copied(source, target, file.label());
            if matches!(file.content, Content::Folder) {
                works &= program == "mv" || flags.concat().contains(['a', 'r', 'R']);
                // The files in a folder are not followed, and `cp -r DIR/. .` puts them anywhere.
                self.astray.extend(matches!(file_name(source), "." | "..").then_some(self.line));
                self.spoil(&to)?;
            }
            works &= from != to && self.is_there(source)?;
            file.suspects.extend((!works).then_some(self.line));
            self.write(&to, file)?;
            let is_sure = works && self.doubts.is_empty();
            if is_sure && is_folder && from.contains(STAR) {
                let copies = self.outputs_at(&from)?;
                self.outputs.extend(copies.iter().map(|own| format!("{path}/{}", file_name(own))));
            } else if is_sure {
                self.outputs.insert(to);
            }
            if program == "mv" {
                let suspects = (!works).then_some(self.line).into_iter().collect();
                self.write(&from, File { content: Content::Removed, suspects })?;
            }
        }
        Ok(self.success_if(works && !sources.is_empty()))
    }

    /// Follows `rm`.
    fn remove(&mut self, flags: &str, names: &[&str]) -> Result<Status> {
        let mut works = true;
        for name in names {
            let path = self.path(name);
            works &= flags.contains('f') || self.is_there(name)?;
            match self.file(&path)?.content {
                Content::Folder if !flags.contains(['r', 'R']) => works = false,
                _ => drop(self.write(&path, Content::Removed.into())?),
            }
        }
        Ok(if works { Status::SUCCESS } else { Status::SUCCESS.doubted() })
    }

    /// Follows `mkdir`.
    fn make_folders(&mut self, flags: &str, names: &[&str]) -> Result<Status> {
        let (makes_parents, mut works) = (flags.contains('p'), true);
        for name in names.iter().map(|name| name.trim_end_matches('/')) {
            let parents = name.match_indices('/').filter(|own| makes_parents && own.0 > 0);
            for name in parents.map(|(at, _)| &name[..at]).chain([name]) {
                let path = self.path(name);
                match self.file(&path)?.content {
                    Content::Folder => works &= makes_parents || self.was_tested(&path),
                    Content::Text(_) | Content::Made(_) if is_known(name) => works = false,
                    Content::Original(own) if self.host.entry(&own).is_some() => works = false,
                    _ if !self.has_parent(name)? => works = false,
                    _ => drop(self.write(&path, Content::Folder.into())?),
                }
            }
        }
        Ok(if works { Status::SUCCESS } else { Status::SUCCESS.doubted() })
    }

    /// Follows `cat` or `tee`.
    fn pass_on(&mut self, program: &str, names: &[&str]) -> Result<Status> {
        let paths: Vec<_> = names.iter().map(|name| self.path(name)).collect();
        if program == "cat" && !names.is_empty() {
            paths.iter().try_for_each(|path| self.file(path).and_then(|file| self.print(file)))?;
            return self.needing(names);
        }
        let file = self.take_input().unwrap_or(Content::Unknown(self.line).into());
        paths.iter().try_for_each(|path| self.write(path, file.clone()).map(drop))?;
        let works = names.iter().try_fold(true, |all, name| Ok(all && self.has_parent(name)?))?;
        self.print(file).map(|()| self.success_if(works))
    }
}

impl Call for Shell {
    fn line(&self) -> u64 {
        self.line
    }

    fn place(&self) -> String {
        let counters = self.variables.iter().filter(|(name, value)| {
            is_known(value) && self.counters.iter().any(|own| **own == ***name)
        });
        let values: String = counters.map(|(name, value)| format!(" {name}={value}")).collect();
        format!("line {}{values}", self.line)
    }

    fn doubt(&self) -> Option<u64> {
        self.doubts.first().map(|doubt| doubt.line)
    }

    fn input(&mut self) -> Result<Input> {
        self.notes.add(Concern::MayFail, std::mem::take(&mut self.stops));
        let Some(File { content, suspects }) = self.take_input() else {
            return Ok(Input::Inherited);
        };
        let (mut lines, mut origin) = (Lines::new(), None);
        if let Content::Original(path) = content {
            let Some(text) = self.read(&path) else { return Ok(Input::Unread(path)) };
            (1..).zip(text.split_inclusive('\n')).for_each(|(at, own)| push(&mut lines, at, own));
            origin = Some(path);
        } else {
            lines = self.lines(&content)?;
        }
        self.notes.add(Concern::MayChangeFile, suspects);
        self.notes.add(Concern::Unfollowed, self.context.unsure);
        self.spend(lines.iter().map(|(_, text)| 50 + 10 * text.len()).sum())?;
        let line = |(number, text): (u64, String)| {
            let unknown = text.chars().find(|&c| is_mark(c));
            let text = text.split(|c| is_mark(c) || c == '\n').take(1).collect();
            Line { number, text, unknown: unknown.map(|own| self.unknowns.describe(own).into()) }
        };
        Ok(Input::Text(origin, lines.into_iter().map(line).collect()))
    }

    fn label(&mut self, name: &str) -> Result<Option<usize>> {
        let path = self.path(name);
        let file = self.file(&path)?;
        Ok(file.label().inspect(|_| self.notes.add(Concern::MayChangeFile, file.suspects)))
    }

    fn write(&mut self, name: &str, label: Option<usize>) -> Result<()> {
        self.leave(name);
        let path = self.path(&name.replace('*', &STAR.to_string()));
        Shell::write(self, &path, Content::Made(label).into()).map(drop)
    }

    fn leave(&mut self, name: &str) {
        let path = self.path(&name.replace('*', &STAR.to_string()));
        self.outputs.insert(path);
    }

    fn copy(&mut self, source: &str, target: &str) -> Result<()> {
        // The status of the copy is not that of the program, so it is not tested.
        self.context.is_tested = false;
        self.copy_files("cp", &[], &[source, target]).map(drop)
    }
}
