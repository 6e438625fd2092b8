//! The shell that follows a script, and how it keeps track of what is in doubt.
//!
//! A doubt starts at a condition that is unknown, and lasts to the end of that branch. If the branch
//! holds a `break`, `continue`, `return` or `exit`, the doubt lasts to the end of the loop, turn,
//! function or shell that it would leave. A command is sure to run only if no doubt is open.

use std::collections::{BTreeMap, BTreeSet};
use std::{cell::RefCell, rc::Rc};

use super::marks::{OWN_FOLDER, Unknowns, without_marks};
use crate::host::Host;
use crate::message::{Concern, DEPTH, Message, Notes, Result, STEPS};
use crate::syntax::{Command, Outcome};

/// Whether a word is one of a list, in which blanks separate them.
pub fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|own| own == word)
}

/// How the last command ended.
#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Sure(Outcome),
    /// The outcome if nothing goes wrong. It is trusted, with a note, only so far that the script does
    /// not give up with an error, as in `./prepare || exit 1`.
    Likely(Outcome),
    Unknown,
}

impl Status {
    pub const SUCCESS: Status = Status::Sure(Outcome::Success);
    pub const FAILURE: Status = Status::Sure(Outcome::Failure);

    pub fn of(holds: Option<bool>) -> Status {
        holds.map_or(Status::Unknown, |holds| if holds { Self::SUCCESS } else { Self::FAILURE })
    }

    pub fn negated(self) -> Status {
        match self {
            Status::Sure(outcome) => Status::Sure(outcome.opposite()),
            Status::Likely(outcome) => Status::Likely(outcome.opposite()),
            Status::Unknown => Status::Unknown,
        }
    }

    pub fn doubted(self) -> Status {
        if let Status::Sure(outcome) = self { Status::Likely(outcome) } else { self }
    }

    pub fn is_good(self) -> bool {
        self.doubted() == Status::Likely(Outcome::Success)
    }
}

/// Lines of text with their ends, each with the number of the line that it comes from.
pub type Lines = Vec<(u64, String)>;

/// What a file, a pipe or a here-document holds.
#[derive(Clone)]
pub enum Content {
    /// The file on the disk at this path, if there is one.
    Original(String),
    Text(Lines),
    /// What one of the host's programs has written, with any label that the host gave it.
    Made(Option<usize>),
    /// Anything or nothing, because of this line.
    Unknown(u64),
    Folder,
    Removed,
}

#[derive(Clone)]
pub struct File {
    pub content: Content,
    /// The lines that may have made it hold something else. They get a note if it comes to matter.
    pub suspects: BTreeSet<u64>,
}

impl From<Content> for File {
    fn from(content: Content) -> File {
        File { content, suspects: BTreeSet::new() }
    }
}

impl File {
    pub fn opened(self) -> Stream {
        Rc::new(RefCell::new(self))
    }

    pub fn label(&self) -> Option<usize> {
        if let Content::Made(label) = self.content { label } else { None }
    }

    /// Roughly the work of copying it.
    pub fn size(&self) -> usize {
        let lines = if let Content::Text(lines) = &self.content { &lines[..] } else { &[] };
        10 * self.suspects.len() + lines.iter().map(|(_, line)| 10 + line.len()).sum::<usize>()
    }
}

/// A file that is open.
pub type Stream = Rc<RefCell<File>>;

/// A variable that is not here is unknown, for it may come from the environment.
pub type Variables = BTreeMap<Rc<str>, Rc<str>>;

/// The variables that hold the arguments of a function.
pub const ARGUMENTS: [&str; 9] = ["1", "2", "3", "4", "5", "6", "7", "8", "9"];
/// Three options of `set` are kept as variables, which are empty while the option is off.
pub const EXIT_ON_ERROR: &str = "set -e";
pub const UNSET_FAILS: &str = "set -u";
pub const PIPES_FAIL: &str = "set -o pipefail";

/// A script is taken to be started, or submitted to a queue, in its own folder.
fn variables_at_start() -> Variables {
    let (folder, script) = (OWN_FOLDER.to_string(), format!("{OWN_FOLDER}/./{OWN_FOLDER}"));
    let folders = ["PWD", "SLURM_SUBMIT_DIR", "PBS_O_WORKDIR"].map(|name| (name, folder.as_str()));
    let others = [("0", script.as_str()), (EXIT_ON_ERROR, ""), (UNSET_FAILS, ""), (PIPES_FAIL, "")];
    folders.into_iter().chain(others).map(|(name, value)| (name.into(), value.into())).collect()
}

/// A stretch of script that can be left early: by `break`, `continue`, `return` and `exit`, in that
/// order, or by an unknown condition.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    Loop,
    Turn,
    Function,
    Shell,
    Branch,
}

/// Bash may have jumped from `line` to the end of the scope with the index `until`.
pub struct Doubt {
    pub line: u64,
    until: usize,
    /// The variables and the status that it would arrive there with.
    variables: Variables,
    status: Status,
}

/// What a command inherits from the commands around it.
#[derive(Clone, Default)]
pub struct Context {
    /// The standard input and output, unless they are those of the script itself.
    pub input: Option<Stream>,
    pub output: Option<Stream>,
    /// Whether its status is about to be tested, so that `set -e` does not apply.
    pub is_tested: bool,
    pub is_in_function: bool,
    /// The path of the file that the input is read from.
    pub input_path: String,
    /// A line because of which it may not run, or not in its turn: a redirection or an `&`.
    pub unsure: Option<u64>,
}

pub struct Shell {
    pub host: Rc<dyn Host>,
    pub notes: Notes,
    /// The lines at which the script may have stopped. They get a note if a call that matters follows.
    pub stops: BTreeSet<u64>,
    /// The line of the command that is being followed.
    pub line: u64,
    pub status: Status,
    pub context: Context,
    pub variables: Variables,
    /// The variables that are read-only, or have an attribute that changes what is assigned to them.
    pub special: BTreeSet<String>,
    /// For each function that is running, the variables that its `local` ones hide.
    pub hidden: Vec<Vec<(String, Option<Rc<str>>)>>,
    /// The variables of the `for` loops that are running.
    pub counters: Vec<String>,
    pub functions: BTreeMap<String, Rc<Command>>,
    /// The paths that the script has changed, each with its line, and the latest last.
    pub changes: Vec<(String, u64, Stream)>,
    /// The lines after which any file is suspect, such as a `cd` that may have failed.
    pub astray: BTreeSet<u64>,
    /// The path that was last tested, as by `[ -f NAME ]`.
    pub tested_path: String,
    /// Whether a program has run that makes files of its own.
    pub has_outputs: bool,
    /// The paths, or patterns of paths, at which the host's programs or a copy have left a file.
    pub outputs: BTreeSet<String>,
    /// How many `$(...)` have been followed.
    pub substitutions: usize,
    pub unknowns: Unknowns,
    pub scopes: Vec<Scope>,
    /// The index of the scope that is being left. Until its end, no command is followed.
    pub jump: Option<usize>,
    pub doubts: Vec<Doubt>,
    pub depth: usize,
    work: usize,
}

/// A stretch of script to follow.
pub type Way<'w> = &'w dyn Fn(&mut Shell) -> Result<()>;

impl Shell {
    pub fn new(host: Rc<dyn Host>) -> Shell {
        Shell {
            host,
            notes: Notes::default(),
            stops: BTreeSet::new(),
            line: 1,
            status: Status::SUCCESS,
            context: Context::default(),
            variables: variables_at_start(),
            special: BTreeSet::new(),
            hidden: Vec::new(),
            counters: Vec::new(),
            functions: BTreeMap::new(),
            changes: Vec::new(),
            astray: BTreeSet::new(),
            tested_path: String::new(),
            has_outputs: false,
            outputs: BTreeSet::new(),
            substitutions: 0,
            unknowns: Unknowns::default(),
            scopes: vec![Scope::Shell],
            jump: None,
            doubts: Vec::new(),
            depth: 0,
            work: 0,
        }
    }

    /// Gives the current line a note.
    pub fn note(&mut self, concern: Concern) {
        self.notes.add(concern, [self.line]);
    }

    pub fn note_if(&mut self, applies: bool, concern: Concern) {
        self.notes.add(concern, applies.then_some(self.line));
    }

    /// The status of a command that is taken to succeed. Unless it surely does, a test of it gets a note.
    pub fn success_if(&mut self, is_sure: bool) -> Status {
        self.note_if(!is_sure && self.context.is_tested, Concern::MayFail);
        if is_sure || self.context.is_tested { Status::SUCCESS } else { Status::SUCCESS.doubted() }
    }

    pub fn set(&mut self, name: &str, value: &str) {
        self.variables.insert(name.into(), value.into());
    }

    /// Whether an option of `set` is on, or may be.
    pub fn may_be_on(&self, option: &str) -> bool {
        self.variables.get(option).is_none_or(|value| !value.is_empty())
    }

    /// The text of a file on the disk.
    pub fn read(&self, path: &str) -> Option<String> {
        self.host.read(path).map(|text| without_marks(&text))
    }

    /// Counts work, in units of about one byte that is copied.
    pub fn spend(&mut self, work: usize) -> Result<()> {
        self.work = self.work.saturating_add(work);
        let what = "the script takes too many steps to follow, and may never end";
        if self.work > STEPS { Err(Message::limit(self.line, what, STEPS)) } else { Ok(()) }
    }

    /// Follows something that lies one level deeper, and may change the context for itself.
    pub fn nested(&mut self, way: Way) -> Result<()> {
        if self.depth == DEPTH {
            return Err(Message::limit(self.line, "the script nests too deeply", DEPTH));
        }
        let (line, context) = (self.line, self.context.clone());
        self.depth += 1;
        way(self)?;
        (self.depth, self.line, self.context) = (self.depth - 1, line, context);
        Ok(())
    }

    pub fn snapshot(&mut self) -> Result<Variables> {
        self.spend(20 * self.variables.len()).map(|()| self.variables.clone())
    }

    /// Forgets each variable that has not the same value in `other`.
    pub fn keep_common(&mut self, other: &Variables) {
        self.variables.retain(|name, value| other.get(name) == Some(value));
    }

    /// Records that bash may have jumped from `line` to the end of a scope.
    pub fn doubt(&mut self, line: u64, until: usize) -> Result<()> {
        let variables = self.snapshot()?;
        self.spend(self.doubts.len())?;
        self.doubts.push(Doubt { line, until, variables, status: self.status });
        Ok(())
    }

    /// Leaves the script, or the subshell that we are in.
    pub fn exit(&mut self) {
        self.jump = self.scopes.iter().rposition(|&scope| scope == Scope::Shell);
    }

    /// Follows a scope, and settles the jump and the doubts that last to its end.
    pub fn scoped(&mut self, scope: Scope, way: Way) -> Result<()> {
        let (index, earlier) = (self.scopes.len(), self.doubts.len());
        self.scopes.push(scope);
        way(self)?;
        self.scopes.pop();
        self.jump.take_if(|target| *target == index);
        let ended: Vec<_> = self.doubts.extract_if(earlier.., |own| own.until == index).collect();
        for Doubt { line, variables, status, .. } in ended {
            if let Some(target) = self.jump.take() {
                // Bash may never have come to that jump.
                self.doubt(line, target)?;
                (self.variables, self.status) = (variables, status);
            } else {
                self.keep_common(&variables);
                if status != self.status && scope != Scope::Branch {
                    self.status = Status::Unknown;
                }
            }
        }
        Ok(())
    }

    /// Follows something that bash may pass over.
    pub fn perhaps(&mut self, way: Way) -> Result<()> {
        self.scoped(Scope::Branch, &|shell| {
            shell.doubt(shell.line, shell.scopes.len() - 1)?;
            shell.nested(way)
        })
    }

    /// Follows what comes after each outcome that the last command can have had.
    pub fn branch(&mut self, after: &dyn Fn(&mut Shell, Outcome) -> Result<()>) -> Result<()> {
        let (status, earlier) = (self.status, self.doubts.len());
        let likely = match status {
            _ if self.jump.is_some() => return Ok(()),
            Status::Sure(outcome) => return after(self, outcome),
            Status::Likely(outcome) => outcome,
            Status::Unknown => Outcome::Success,
        };
        let way = |outcome| {
            move |shell: &mut Shell| {
                shell.status = Status::Sure(outcome);
                after(shell, outcome)
            }
        };
        self.perhaps(&way(likely.opposite()))?;
        let gives_up = matches!(&self.doubts[earlier..], [only]
            if self.scopes[only.until] == Scope::Shell && only.status == Status::FAILURE);
        if gives_up && status != Status::Unknown {
            self.stops.extend(self.doubts.pop().map(|doubt| doubt.line));
            return way(likely)(self);
        }
        let other = self.status;
        self.perhaps(&way(likely))?;
        if self.status != other {
            let is_likely = status != Status::Unknown || (other.is_good() && self.status.is_good());
            self.status = if is_likely { self.status.doubted() } else { Status::Unknown };
        }
        Ok(())
    }

    /// Follows a subshell, of which only the files and the status are left afterwards.
    pub fn subshell(&mut self, way: Way) -> Result<()> {
        self.spend(100 * self.functions.len())?;
        let (variables, functions) = (self.snapshot()?, self.functions.clone());
        self.hidden.push(Vec::new());
        self.nested(&|shell| shell.scoped(Scope::Shell, way))?;
        self.hidden.pop();
        (self.variables, self.functions) = (variables, functions);
        Ok(())
    }
}
