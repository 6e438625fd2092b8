//! Finds the runs of GRASP's generator in a shell script, and what becomes of their lists.
//!
//! The crate `jcount-script` follows the commands, and shows each program to [`Grasp`]. A list of CSFs
//! is a file with a label, so that it is known again in any copy that `rcsfinteract` or `rcsfsplit`
//! is given. A list that cannot be traced is no reason to refuse a script, and is only recorded.

use std::{cell::RefCell, rc::Rc};

use jcount_script::{Call, Entry, Host, Input, Line, Message as Remark};

use super::programs::{self, LIST, MULTIREFERENCE, OUTPUT, Role, names_generator, role};
use super::source::{Lines, Neighbours, without_comment};
use crate::atomic::csfs::interacting::Hamiltonian;
use crate::text::{printable, quoted};
use crate::work::{invalid, limits, message, too_large};
use crate::{Error, Message, Result};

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
    is_named: bool,
    /// What it is given, or why that cannot be told.
    pub operands: Traced<Operands>,
}

/// What `rcsfinteract` is given. Each list is the index of the run that generated it.
#[derive(Clone, Copy, Debug)]
pub struct Operands {
    pub list: usize,
    pub multireference: usize,
    pub hamiltonian: Hamiltonian,
}

/// A list of CSFs, by the index of the run of the generator or of `rcsfinteract` that wrote it.
#[derive(Clone, Copy, Debug)]
pub enum Origin {
    Generated(usize),
    Reduced(usize),
}

/// One run of `rcsfsplit`.
#[derive(Clone, Debug)]
pub struct Splitter {
    pub line: u64,
    /// The list that it reads, and each that it writes, or why that cannot be told.
    pub lists: Traced<(Origin, Vec<programs::Part>)>,
}

type Traced<T> = std::result::Result<T, &'static str>;
type Followed<T> = std::result::Result<T, Remark>;

const IN_DOUBT: &str = "whether it runs cannot be told without running the script";
const OTHER_RULE: &str = "only the rule of GRASP's own program is known";

/// What a script does with GRASP's programs.
#[derive(Default)]
pub struct Script {
    /// There is at least one.
    pub runs: Vec<Run>,
    pub reducers: Vec<Reducer>,
    pub splitters: Vec<Splitter>,
    pub notes: Vec<Message>,
    /// The line and the path of each run whose file of answers cannot be read.
    unread: Vec<(u64, String)>,
    /// What each label stands for.
    origins: Vec<Origin>,
    /// The index of the run whose CSFs are in `rcsf.out`.
    listed: Option<usize>,
}

pub fn read(text: &str, name: &str, neighbours: Neighbours) -> Result<Script> {
    let grasp = Rc::new(Grasp { name: name.into(), neighbours, found: RefCell::default() });
    let worded = |remark: Remark| {
        Message::from(String::from_iter(remark.text.chars().map(printable)))
            .at_line(name, remark.line)
    };
    let (notes, last_line) =
        jcount_script::follow(text, grasp.clone()).map_err(|remark| match remark.is_limit {
            true => too_large!([worded(remark)]),
            false => invalid!([worded(remark)]),
        })?;
    let (mut script, mut missing) = (grasp.found.take(), Vec::new());
    script.runs.iter().try_for_each(check_filled_in)?;
    script.unread.sort();
    script.unread.dedup();
    for (line, path) in &script.unread {
        if grasp.neighbours.have(path) {
            // The file is there, so this gives the reason why it cannot be read.
            grasp.neighbours.read(path)?;
        }
        let (file, why) = (grasp.neighbours.name(path), grasp.neighbours.why_missing());
        let note = message!["the generator takes its answers from {file}, which {why}"];
        missing.push(note.at_line(name, *line));
    }
    let notes = notes.into_iter().map(worded);
    if script.runs.is_empty() {
        let idle = message!["the script ends without having run rcsfgenerate"];
        let idle = notes.fold(idle.at_line(name, last_line), |all, own| all.then(". ").then(own));
        return Err(invalid!([missing.into_iter().next().unwrap_or(idle)]));
    }
    let missing = missing.into_iter().map(|note| note.then(". That run is left out"));
    script.notes = missing.chain(notes).collect();
    Ok(script)
}

/// Refuses answers in which a variable has kept its `$`.
fn check_filled_in(run: &Run) -> Result<()> {
    let Some((number, text)) = run.answers.iter().find(|line| line.1.contains('$')) else {
        return Ok(());
    };
    let error: Error = invalid!(
        "{} reaches the generator with its $, as after <<'END' or within single quotes: leave \
         those quotes out",
        quoted(text.trim())
    );
    Err(error.at_line(&run.file, *number))
}

/// GRASP's programs and the files beside a script, as the reader of scripts sees them.
struct Grasp {
    name: String,
    neighbours: Neighbours,
    found: RefCell<Script>,
}

impl Host for Grasp {
    fn entry(&self, path: &str) -> Option<Entry> {
        let folder = || self.neighbours.have_folder(path).then_some(Entry::Folder);
        self.neighbours.have(path).then_some(Entry::File).or_else(folder)
    }

    fn read(&self, path: &str) -> Option<String> {
        self.neighbours.read(path).ok()
    }

    fn knows(&self, program: &str) -> bool {
        role(program).is_some()
    }

    fn run(&self, program: &str, arguments: &[String], call: &mut dyn Call) -> Followed<()> {
        match role(program) {
            Some(Role::Generator) => self.generate(program, call),
            Some(Role::Reducer) => self.reduce(program, call),
            Some(Role::Splitter) => self.split(program, call),
            Some(Role::ListWriter) => self.write_list(None, call),
            Some(Role::Saver) => arguments.iter().take(1).try_for_each(|name| {
                programs::SAVED.iter().for_each(|ending| call.leave(&format!("{name}.{ending}")));
                call.copy(LIST, &format!("{name}.c"))
            }),
            Some(Role::Writer(files)) => files.split_whitespace().try_for_each(|name| {
                // A pattern names no file in particular, so it overwrites none.
                if name.contains('*') {
                    call.leave(name)
                } else {
                    call.write(name, None)?
                }
                Ok(())
            }),
            None if names_generator(&arguments.join(" ")) => Err(refusal(
                call.line(),
                "this line may start the generator, but whether it does, and with what answers, \
                 cannot be told without running the script: give the answers, or the script that \
                 holds them",
            )),
            // A program that is not known may well work on GRASP's own files without naming them.
            None => [OUTPUT, LIST, MULTIREFERENCE]
                .iter()
                .try_for_each(|name| call.label(name)?.map_or(Ok(()), |_| call.write(name, None))),
        }
    }

    /// Names a list after the first file that it is copied to.
    fn copied(&self, source: &str, target: &str, label: Option<usize>) {
        let script = &mut *self.found.borrow_mut();
        if !programs::is_telling(target) {
            return;
        }
        if let Some(run) = script.listed.filter(|_| programs::OUTPUTS.contains(&source)) {
            script.runs[run].copy.get_or_insert_with(|| target.into());
        }
        if let Some(Origin::Reduced(index)) = label.map(|label| script.origins[label])
            && let reducer = &mut script.reducers[index]
            && !reducer.is_named
        {
            (reducer.name, reducer.is_named) = (target.into(), true);
        }
    }
}

fn refusal(line: u64, text: impl Into<String>) -> Remark {
    Remark { line, text: text.into(), is_limit: false }
}

/// The index that one more run gets, unless there are too many.
fn next_index<T>(runs: &[T], call: &dyn Call) -> Followed<usize> {
    if runs.len() < limits::RUNS {
        return Ok(runs.len());
    }
    let text = format!("there are too many runs: the limit is {}", limits::RUNS);
    Err(Remark { line: call.line(), text, is_limit: true })
}

fn place(call: &dyn Call) -> String {
    call.place().chars().map(printable).collect()
}

/// Whether all of a line is known but for a comment.
fn is_whole(line: &Line) -> bool {
    line.unknown.is_none() || without_comment(&line.text) != line.text
}

/// The answers of a program, up to the first line that is unknown.
fn known_answers(call: &mut dyn Call) -> Followed<Vec<String>> {
    let Input::Text(_, lines) = call.input()? else { return Ok(Vec::new()) };
    Ok(lines.into_iter().take_while(is_whole).map(|line| line.text).collect())
}

impl Grasp {
    /// Records a run of the generator, or refuses it.
    fn generate(&self, program: &str, call: &mut dyn Call) -> Followed<()> {
        let line = call.line();
        if let Some(doubt) = call.doubt() {
            return Err(refusal(
                doubt,
                format!(
                    "this line decides whether the generator runs on line {line}, or how often, and \
                 that cannot be told without running the script: keep only the runs that you want"
                ),
            ));
        }
        let (path, lines) = match call.input()? {
            Input::Text(path, lines) => (path, lines),
            Input::Unread(path) => {
                self.found.borrow_mut().unread.push((line, path));
                return self.write_list(None, call);
            }
            Input::Inherited => {
                return Err(refusal(
                    line,
                    "the generator takes its answers from elsewhere: give those answers, or the \
                 generator's log",
                ));
            }
        };
        if let Some(Line { number, unknown: Some(cause), .. }) =
            lines.iter().find(|own| !is_whole(own))
        {
            return Err(refusal(
                *number,
                format!(
                    "the answers of the run on line {line} depend on {cause}, which cannot be told \
                 without running the script: write them out, or give the generator's log"
                ),
            ));
        }
        let file = path.map_or(self.name.clone(), |path| self.neighbours.name(&path));
        let answers =
            lines.iter().map(|own| (own.number, without_comment(&own.text).into())).collect();
        let index = next_index(&self.found.borrow().runs, call)?;
        let is_graspg = program != "rcsfgenerate";
        for files in [programs::OUTPUTS, programs::LOGS] {
            call.write(files[usize::from(is_graspg)], None)?;
        }
        // What GRASPG's generator writes to `rcsf.out` is not the whole expansion.
        self.write_list((!is_graspg).then_some(Origin::Generated(index)), call)?;
        let mut script = self.found.borrow_mut();
        script.runs.push(Run { place: place(call), copy: None, file, answers });
        script.listed = Some(index);
        Ok(())
    }

    /// Records a run of `rcsfinteract`, or of a program like it.
    fn reduce(&self, program: &str, call: &mut dyn Call) -> Followed<()> {
        let hamiltonian = programs::hamiltonian(&known_answers(call)?);
        let lists = (self.origin(MULTIREFERENCE, call)?, self.origin(LIST, call)?);
        let operands = match lists {
            _ if program != "rcsfinteract" => Err(OTHER_RULE),
            _ if call.doubt().is_some() => Err(IN_DOUBT),
            (Some(Origin::Generated(multireference)), Some(Origin::Generated(list))) => hamiltonian
                .map(|hamiltonian| Operands { list, multireference, hamiltonian })
                .ok_or("its answer for the Hamiltonian is not known to be 1 or 2"),
            (Some(Origin::Generated(_)), _) => {
                Err("rcsf.inp is not known to be a whole list that this script generates")
            }
            _ => Err(
                "the multireference, rcsfmr.inp, is not known to be a whole list that this script \
                 generates",
            ),
        };
        let index = next_index(&self.found.borrow().reducers, call)?;
        let reducer = Reducer { line: call.line(), name: place(call), is_named: false, operands };
        self.found.borrow_mut().reducers.push(reducer);
        self.write_list(Some(Origin::Reduced(index)), call)
    }

    /// Records a run of `rcsfsplit`, or of a program like it.
    fn split(&self, program: &str, call: &mut dyn Call) -> Followed<()> {
        let answers = programs::split_answers(&known_answers(call)?);
        let lists = match &answers {
            _ if program != "rcsfsplit" => Err(OTHER_RULE),
            _ if call.doubt().is_some() => Err(IN_DOUBT),
            None => Err("its answers are not known to be a name, a number, and so many sets with their labels"),
            Some((file, parts)) => self.origin(file, call)?.map(|origin| (origin, parts.clone()))
                .ok_or("its input is not known to be a whole list that this script generates or reduces"),
        };
        match answers.filter(|_| program == "rcsfsplit") {
            Some((_, parts)) => parts.iter().try_for_each(|part| call.write(&part.file, None))?,
            None => call.write("*.c", None)?,
        }
        let splitters = &mut self.found.borrow_mut().splitters;
        next_index(splitters, call).map(|_| splitters.push(Splitter { line: call.line(), lists }))
    }

    /// The list that a file holds.
    fn origin(&self, name: &str, call: &mut dyn Call) -> Followed<Option<Origin>> {
        Ok(call.label(name)?.map(|label| self.found.borrow().origins[label]))
    }

    /// Puts a list in `rcsf.out`.
    fn write_list(&self, origin: Option<Origin>, call: &mut dyn Call) -> Followed<()> {
        let mut script = self.found.borrow_mut();
        let label = origin.map(|_| script.origins.len());
        script.origins.extend(origin);
        script.listed = None;
        call.write(OUTPUT, label)
    }
}
