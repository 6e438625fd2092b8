//! The shell that follows a script, and how it keeps track of what is in doubt.
//!
//! A doubt starts at a condition that is unknown, and lasts to the end of that branch. If the branch
//! holds a `break`, `continue`, `return` or `exit`, the doubt lasts to the end of the loop, turn,
//! function or shell that it would leave. A command is sure to run only if no doubt is open.

use std::collections::{BTreeMap, BTreeSet};
use std::{cell::RefCell, rc::Rc};

use super::marks::{OWN_FOLDER, Unknowns};
use crate::atomic::csfs::files::script::syntax::{Command, Outcome};
use crate::atomic::csfs::files::source::{Lines, Neighbours};
use crate::atomic::csfs::interacting::Hamiltonian;
use crate::work::{limits, too_large};
use crate::{Error, Result};

/// One run of the generator.
pub struct Run {
    /// The line of the script, with the values of the loops around it: `line 7 n=3`.
    pub place: String,
    /// The file that its CSFs are copied to.
    pub copy: Option<String>,
    /// The file that the answers stand in.
    pub file: String,
    pub answers: Lines,
}

/// One run of `rcsfinteract`.
#[derive(Clone, Debug)]
pub struct Reducer {
    pub line: u64,
    /// Its place in the script, until its list is named after a file that it is copied to.
    pub name: String,
    pub is_named: bool,
    /// What it is given, or why that cannot be told.
    pub operands: std::result::Result<Operands, &'static str>,
}

/// What `rcsfinteract` is given. Each list is the index of the run that generated it.
#[derive(Clone, Copy, Debug)]
pub struct Operands {
    pub list: usize,
    pub multireference: usize,
    pub hamiltonian: Hamiltonian,
}

/// What a script does with the generator.
#[derive(Default)]
pub struct Findings {
    pub runs: Vec<Run>,
    /// The runs whose file of answers is missing, by line and file.
    pub missing: BTreeSet<(u64, String)>,
    /// The first line that brings in commands which cannot be read, by `source` or `eval`.
    pub unread: Option<u64>,
    pub reducers: Vec<Reducer>,
}

/// How the last command ended.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Status {
    Sure(Outcome),
    /// The outcome if nothing goes wrong. It is trusted only so far that the script does not give up
    /// with an error, as in `./prepare || exit 1`.
    Likely(Outcome),
    #[default]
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

/// What a file, a pipe or a here-document holds.
#[derive(Clone)]
pub enum File {
    /// Whatever is on the disk at this path, which is absolute or relative to the script's folder.
    Original(String),
    Written(Lines),
    /// The list of CSFs from the run of the generator, or of `rcsfinteract`, that has this index.
    Generated(usize),
    Reduced(usize),
    Folder,
    Removed,
}

impl File {
    pub fn is_list(&self) -> bool {
        matches!(self, File::Generated(_) | File::Reduced(_))
    }

    /// Roughly the work of copying it.
    pub fn size(&self) -> usize {
        let File::Written(lines) = self else { return 0 };
        lines.iter().map(|(_, line)| 10 + line.len()).sum()
    }
}

/// A file that is open.
pub type Stream = Rc<RefCell<File>>;

/// A variable that is not here is unknown, for it may come from the environment.
pub type Variables = BTreeMap<Rc<str>, Rc<str>>;

/// The variables that hold the arguments of a function.
pub const ARGUMENTS: [&str; 9] = ["1", "2", "3", "4", "5", "6", "7", "8", "9"];
/// The characters at which bash splits words, unless `IFS` is changed.
pub const BLANKS: &str = " \t\n";
/// Two options of `set` are kept as variables, which are empty while the option is off.
pub const EXIT_ON_ERROR: &str = "set -e";
pub const PIPES_FAIL: &str = "set -o pipefail";

/// A script is taken to be started, or submitted to a queue, in its own folder.
pub fn variables_at_start() -> Variables {
    let (folder, script) = (OWN_FOLDER.to_string(), format!("{OWN_FOLDER}/{OWN_FOLDER}"));
    let folders = ["PWD", "SLURM_SUBMIT_DIR", "PBS_O_WORKDIR"].map(|name| (name, folder.as_str()));
    let others = [("0", script.as_str()), ("IFS", BLANKS), (EXIT_ON_ERROR, ""), (PIPES_FAIL, "")];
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

/// What a name has been defined as.
#[derive(Clone)]
pub enum Function {
    Sure(Rc<Command>),
    /// It was defined or removed in doubt. It has one of these bodies, or names a program.
    Perhaps(Vec<Rc<Command>>),
    Alias,
}

impl Function {
    pub fn bodies(&self) -> &[Rc<Command>] {
        match self {
            Function::Sure(body) => std::slice::from_ref(body),
            Function::Perhaps(bodies) => bodies,
            Function::Alias => &[],
        }
    }
}

/// What a command inherits from the commands around it.
#[derive(Clone, Default)]
pub struct Context {
    /// The standard input and output, unless they are those of the script itself.
    pub input: Option<Stream>,
    pub output: Option<Stream>,
    /// Whether its status is about to be tested, so that `set -e` does not apply.
    pub is_tested: bool,
}

#[derive(Default)]
pub struct Shell {
    pub name: String,
    pub neighbours: Neighbours,
    pub findings: Findings,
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
    pub functions: BTreeMap<String, Function>,
    /// The paths that the script has changed, each with its line, and the latest last.
    pub changes: Vec<(String, u64, Stream)>,
    /// The first line of a program that may have changed any file on the disk.
    pub disturbed: Option<u64>,
    /// Whether a program has run that makes files of its own.
    pub has_outputs: bool,
    /// The index of the run whose CSFs are in `rcsf.out`.
    pub listed: Option<usize>,
    /// How many `$(...)` have been followed.
    pub substitutions: usize,
    pub unknowns: Unknowns,
    pub scopes: Vec<Scope>,
    /// The index of the scope that is being left. Until its end, no command is followed.
    pub jump: Option<usize>,
    pub doubts: Vec<Doubt>,
    depth: usize,
    work: usize,
}

/// A stretch of script to follow.
pub type Way<'w> = &'w dyn Fn(&mut Shell) -> Result<()>;

impl Shell {
    pub fn new(name: &str, neighbours: Neighbours) -> Shell {
        let (variables, scopes) = (variables_at_start(), vec![Scope::Shell]);
        Shell { name: name.into(), neighbours, variables, scopes, line: 1, ..Shell::default() }
    }

    /// Puts an error on the current line.
    pub fn blame(&self, error: Error) -> Error {
        error.at_line(&self.name, self.line)
    }

    /// Counts work, in units of about one byte that is copied.
    pub fn spend(&mut self, work: usize) -> Result<()> {
        self.work = self.work.saturating_add(work);
        if self.work <= limits::SCRIPT_STEPS {
            return Ok(());
        }
        Err(self.blame(too_large!(
            "the script takes too long to follow, and may never end: the limit is {} steps",
            limits::SCRIPT_STEPS
        )))
    }

    /// Follows something that lies one level deeper, and may change the context for itself.
    pub fn nested(&mut self, way: Way) -> Result<()> {
        if self.depth == limits::SCRIPT_DEPTH {
            let error = too_large!("the script nests too deeply: the limit is {}", self.depth);
            return Err(self.blame(error));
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

    /// Gives up on all that follows the current line. That is harmless if no run follows.
    pub fn lose_track(&mut self) -> Result<Status> {
        self.variables.clear();
        self.doubt(self.line, 0).map(|()| Status::Unknown)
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
            self.doubts.pop();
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
        self.spend(self.functions.values().map(|own| 100 + own.bodies().len()).sum())?;
        let (variables, functions) = (self.snapshot()?, self.functions.clone());
        self.hidden.push(Vec::new());
        self.nested(&|shell| shell.scoped(Scope::Shell, way))?;
        self.hidden.pop();
        (self.variables, self.functions) = (variables, functions);
        Ok(())
    }
}
