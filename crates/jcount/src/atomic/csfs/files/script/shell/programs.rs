//! Follows the programs that a script starts. This is where a run of the generator is found.
//!
//! The programs that are known are listed here by what they do, and are taken to succeed. Any other
//! may change the files that it names and those on the disk. It is refused if it may start the generator.

use super::files::{file_name, on_disk};
use super::lists::{OUTPUT, is_telling};
use super::marks::{ANY, OWN_FOLDER, is_known, is_mark};
use super::state::{File, Run, Shell, Status};
use super::values::printed;
use super::words::Fields;
use crate::Result;
use crate::atomic::csfs::files::script::syntax::is_name_char;
use crate::atomic::csfs::files::source::without_comment;
use crate::text::quoted;
use crate::work::{invalid, limits, too_large};

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Generator,
    /// It keeps only the CSFs that interact with the references.
    Reducer,
    /// Another program of GRASP that writes a list of CSFs to `rcsf.out`.
    ListWriter,
    /// The rest of GRASP.
    Grasp,
    /// It starts the program that a later word names, with the same input.
    Wrapper,
    /// It changes no file and starts no program.
    Bystander,
    /// As a bystander, but its status is the answer to a question.
    Inquirer,
    Other,
}

const GENERATORS: &str = "rcsfgenerate rcsfggenerate rcsfggenerate_csfg";
/// The files that GRASP and GRASPG write their lists of CSFs to.
const OUTPUTS: [&str; 2] = [OUTPUT, "rcsfg.out"];

/// A name that ends in `*` stands for all that start so, such as `rci_mpi`.
const ROLES: [(Role, &str); 7] = [
    (Role::Generator, GENERATORS),
    (Role::Reducer, "rcsfinteract* rcsfginteract*"),
    (Role::ListWriter, "rcsfzerofirst* rcsfgzerofirst* rcsfblock rcsfmr rmixaccumulate*"),
    (
        Role::Grasp,
        "rnucleus rangular* rwfn* rmcdhf* rci* rsave* rcsfsplit rcsfgsplit* rasfsplit rmixextract \
         rlevels* rhfs* ris ris4 rsms rbiotransform* rtransition* rtab* rseq* rdensity jj2lsj* hf",
    ),
    (
        Role::Wrapper,
        "time nohup nice ionice env stdbuf timeout taskset numactl sudo valgrind mpirun mpiexec \
         srun aprun ibrun singularity apptainer docker podman",
    ),
    (
        Role::Bystander,
        "echo printf seq expr dirname pwd chmod date hostname module sleep sync touch ulimit umask \
         uname basename realpath readlink mktemp nproc head tail wc cut tr cat less more bc mail",
    ),
    (Role::Inquirer, "grep egrep fgrep diff cmp ls stat pgrep which type hash command"),
];

fn role(word: &str) -> Role {
    let name = file_name(word);
    let fits = |own: &str| own.strip_suffix('*').map_or(own == name, |own| name.starts_with(own));
    // `rci.sh` is somebody's script, and no part of GRASP.
    let found = ROLES.iter().find(|(_, names)| !name.contains('.') && names.split(' ').any(fits));
    found.map_or(Role::Other, |&(role, _)| role)
}

/// Whether the name of the generator stands in a text, outside its comment lines.
pub fn names_generator(text: &str) -> bool {
    let code = text.lines().filter(|line| !line.trim_start().starts_with('#'));
    let mut words = code.flat_map(|line| line.split(|c| !is_name_char(c) && c != '.'));
    words.any(|word| GENERATORS.split(' ').any(|name| name == word))
}

impl Shell {
    pub fn program(&mut self, mut words: &[String]) -> Result<Status> {
        self.spend(300 * words.len())?;
        // An unknown first word, such as `$MPIRUN`, is taken for a wrapper if GRASP follows it.
        if role(&words[0]) == Role::Wrapper || !is_known(file_name(&words[0])) {
            let grasp = [Role::Generator, Role::Reducer, Role::ListWriter, Role::Grasp];
            words =
                &words[words.iter().position(|word| grasp.contains(&role(word))).unwrap_or(0)..];
        }
        let (name, arguments) = (file_name(&words[0]), &words[1..]);
        let (flags, names): (Vec<_>, Vec<_>) =
            arguments.iter().map(String::as_str).partition(|word| word.starts_with('-'));
        let has_only = |letters: &str| flags.concat().chars().all(|c| letters.contains(c));
        let mut status = Status::SUCCESS;
        match (name, role(name)) {
            ("cp" | "mv", _) if has_only("-afprRv") => return self.copy(name, &names),
            ("rm" | "mkdir", _) => return self.tidy(name, &flags, &names),
            ("cat" | "tee", _) if flags.is_empty() => return self.pass_on(name, &names),
            ("echo" | "printf" | "seq" | "expr" | "dirname" | "pwd", _)
                if let Some(text) = printed(name, arguments, &self.value("PWD")) =>
            {
                let is_zero = name == "expr" && text == "0\n";
                self.spend(text.len())?;
                self.print(&File::Written(vec![(self.line, text)]))?;
                return Ok(Status::of(Some(!is_zero)));
            }
            (_, Role::Generator) => status = self.generate(name)?,
            (_, own @ (Role::Reducer | Role::ListWriter)) => {
                match own {
                    Role::Reducer => self.reduce(name)?,
                    _ => self.forget_lists(|name| name == OUTPUT)?,
                }
                self.listed = None;
            }
            (_, Role::Grasp) => {
                self.has_outputs = true;
                self.pass_lists(name, &names)?;
            }
            ("tee", _) => names.iter().try_for_each(|name| self.spoil(name))?,
            ("touch", _) => {
                for name in names {
                    let path = self.path(name);
                    if !self.exists("-e", name)?.is_good() {
                        self.write(&path, File::Written(Vec::new()))?;
                    }
                }
            }
            ("expr", _) => status = status.doubted(),
            (_, Role::Bystander) => {}
            // The generator is taken to be installed.
            ("which" | "type" | "hash" | "command", _) if flags != ["-p"] => {
                status = if names_generator(&names.join(" ")) { status } else { status.doubted() };
            }
            (_, Role::Inquirer) if name != "command" => {
                let is_asked = self.context.is_tested || flags.contains(&"-q");
                status = if is_asked { Status::Unknown } else { status.doubted() };
            }
            _ => status = self.other(words)?,
        }
        self.take_input();
        let output = self.unknown_file(self.line);
        self.print(&output).map(|()| status)
    }

    /// Records a run of the generator, or refuses it.
    fn generate(&mut self, program: &str) -> Result<Status> {
        let line = self.line;
        if let Some(doubt) = self.doubts.first() {
            let error = invalid!(
                "this line decides whether the generator runs on line {line}, or how often, and \
                 that cannot be told without running the script: keep only the runs that you want"
            );
            return Err(error.at_line(&self.name, doubt.line));
        }
        self.listed = None;
        self.forget_lists(|name| name == OUTPUT)?;
        let (file, mut answers) = match self.take_input() {
            Some(File::Original(path)) if !self.neighbours.have(&path) => {
                self.findings.missing.insert((line, self.neighbours.name(&path)));
                return Ok(Status::SUCCESS.doubted());
            }
            Some(File::Original(path)) if self.disturbed.is_none() => {
                (self.neighbours.name(&path), self.neighbours.read(&path)?)
            }
            Some(file) => (self.name.clone(), self.lines(&file)?),
            None => {
                return Err(self.blame(invalid!(
                    "the generator takes its answers from elsewhere: give those answers, or the \
                     generator's log"
                )));
            }
        };
        for (number, text) in &mut answers {
            self.spend(50 + 10 * text.len())?;
            text.truncate(without_comment(text).len());
            let error = match text.chars().find(|&c| is_mark(c) || c == '$') {
                Some('$') => invalid!(
                    "{} reaches the generator with its $, as after <<'END' or within single \
                     quotes: leave those quotes out",
                    quoted(text.trim())
                ),
                Some(mark) => invalid!(
                    "the answers of the run on line {line} depend on {}, which cannot be told \
                     without running the script: write them out, or give the generator's log",
                    self.unknowns.describe(mark)
                ),
                None => continue,
            };
            return Err(error.at_line(&file, *number));
        }
        if self.findings.runs.len() == limits::RUNS {
            let error = too_large!("there are too many runs: the limit is {}", limits::RUNS);
            return Err(self.blame(error));
        }
        let (place, index) = (self.place(), self.findings.runs.len());
        self.listed = Some(index);
        self.findings.runs.push(Run { place, copy: None, file, answers });
        let logs = ["rcsfgenerate.log", "rcsfggenerate.log"];
        OUTPUTS.iter().chain(&logs).try_for_each(|name| self.spoil(name))?;
        // What GRASPG's generator writes there is not the whole expansion.
        if program == "rcsfgenerate" {
            self.write_list(File::Generated(index))?;
        }
        Ok(Status::SUCCESS)
    }

    /// Follows `cp` or `mv`.
    fn copy(&mut self, program: &str, names: &[&str]) -> Result<Status> {
        let Some((&target, sources)) = names.split_last() else { return Ok(Status::Unknown) };
        let path = self.path(target);
        let is_folder = sources.len() > 1
            || matches!(file_name(target), "" | "." | "..")
            || matches!(self.file(&path)?, File::Folder)
            || on_disk(&path).is_some_and(|path| self.neighbours.have_folder(path));
        for source in sources {
            if let Some(run) =
                self.listed.filter(|_| is_telling(target) && OUTPUTS.contains(source))
            {
                self.findings.runs[run].copy.get_or_insert_with(|| target.into());
            }
            let from = self.path(source);
            let (file, inside) = (self.file(&from)?, format!("{path}/{}", file_name(&from)));
            self.name_list(&file, target);
            self.write(if is_folder { &inside } else { &path }, file)?;
            if program == "mv" {
                self.write(&from, File::Removed)?;
            }
        }
        Ok(Status::SUCCESS)
    }

    /// Follows `rm` or `mkdir`. Without their flags `-f` and `-p` they may well fail.
    fn tidy(&mut self, program: &str, flags: &[&str], names: &[&str]) -> Result<Status> {
        let mut is_sure = true;
        for name in names {
            is_sure &= self.exists("-e", name)?.is_good() == (program == "rm");
            let path = self.path(name);
            self.write(&path, if program == "rm" { File::Removed } else { File::Folder })?;
        }
        is_sure |= flags.concat().contains(['f', 'p']) || !self.context.is_tested;
        Ok(if is_sure { Status::SUCCESS } else { Status::SUCCESS.doubted() })
    }

    /// Follows `cat` or `tee`.
    fn pass_on(&mut self, program: &str, names: &[&str]) -> Result<Status> {
        let paths: Vec<_> = names.iter().map(|name| self.path(name)).collect();
        if program == "tee" || names.is_empty() {
            let file = self.take_input().unwrap_or_else(|| self.unknown_file(self.line));
            paths.iter().try_for_each(|path| self.write(path, file.clone()).map(drop))?;
            self.print(&file)?;
        } else {
            paths.iter().try_for_each(|path| self.file(path).and_then(|file| self.print(&file)))?;
        }
        Ok(Status::SUCCESS)
    }

    /// Follows a program that is not known. It may start the generator if its words, its input or a
    /// file that it names mention that, if it is given answers, or if it names a function that makes a run.
    fn other(&mut self, words: &[String]) -> Result<Status> {
        let mut files = Vec::from_iter(self.take_input());
        let inputs = files.len();
        for (index, word) in words.iter().enumerate() {
            self.refuse_mention(word)?;
            // An absolute path leads to an installed program, and so does a bare first word.
            let path = self.path(word);
            if !path.starts_with('/') && (index > 0 || word.contains('/')) {
                files.push(self.file(&path)?);
            }
            for name in word.split([' ', ';', '=']).filter(|_| index > 0) {
                let bodies = self.functions.get(name).map(|own| own.bodies().to_vec());
                for body in bodies.iter().flatten() {
                    self.subshell(&|shell| {
                        // The word may as well be a file, as in `log() { sort log; }`.
                        shell.functions.remove(name);
                        shell.perhaps(&|shell| shell.function(body, &Fields::of(Vec::new(), false)))
                    })?;
                }
            }
        }
        let may_be_generator = !is_known(&words[0]) || file_name(&words[0]).starts_with("rcsf");
        let disturbed = self.disturbed.take();
        for (index, file) in files.iter().enumerate() {
            for (_, line) in self.lines(file)? {
                let has_reference = [",*)", ",i)", ",c)"].iter().any(|flag| line.contains(flag));
                let is_fed = has_reference && index < inputs && may_be_generator;
                self.refuse_mention(if is_fed { GENERATORS } else { &line })?;
            }
        }
        // `trap` and `alias` only keep a command for later, and `sed` writes only where it is told to.
        let edits = |word: &String| word.starts_with('-') && word.contains('i');
        let is_idle = ["trap", "alias"].contains(&&*words[0])
            || (words[0] == "sed" && !words.iter().any(edits));
        self.disturbed = disturbed.or((!is_idle).then_some(self.line));
        self.has_outputs |= !is_idle;
        if !is_idle {
            self.forget_working_lists()?;
        }
        for word in words[1..].iter().filter(|_| !is_idle) {
            let name =
                word.rsplit('=').next().filter(|own| !own.is_empty() && !own.starts_with('-'));
            let name = name.map(|name| name.replace(|c| c > OWN_FOLDER, &ANY.to_string()));
            name.map_or(Ok(()), |name| self.spoil(&name))?;
        }
        Ok(Status::SUCCESS.doubted())
    }

    /// Refuses a text that is not followed, if it may start the generator.
    pub fn refuse_mention(&self, text: &str) -> Result<()> {
        if !names_generator(text) {
            return Ok(());
        }
        Err(self.blame(invalid!(
            "this line may start the generator, but whether it does, and with what answers, cannot \
             be told without running the script: give the answers, or the script that holds them"
        )))
    }
}
