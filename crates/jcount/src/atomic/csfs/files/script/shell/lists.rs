//! Follows the lists of CSFs from the generator, through their copies, to `rcsfinteract`.
//!
//! That program takes the multireference from `rcsfmr.inp` and the large list from `rcsf.inp`, and
//! writes what it keeps to `rcsf.out`. Its reduction can be counted if each of the two is a list exactly
//! as the generator wrote it. Anything less is no reason to refuse a script, and is only recorded.

use super::files::file_name;
use super::marks::is_known;
use super::state::{File, Operands, Reducer, Shell};
use crate::Result;
use crate::atomic::csfs::files::script::syntax::is_name_char;
use crate::atomic::csfs::files::source::without_comment;
use crate::atomic::csfs::interacting::Hamiltonian;
use crate::text::printable;
use crate::work::{limits, too_large};

pub const OUTPUT: &str = "rcsf.out";
const LIST: &str = "rcsf.inp";
const MULTIREFERENCE: &str = "rcsfmr.inp";

impl Shell {
    /// The current line, with the values of the loops around it: `line 7 n=3`.
    pub fn place(&self) -> String {
        format!("line {}{}", self.line, self.loop_values()).chars().map(printable).collect()
    }

    /// Puts a list in `rcsf.out`.
    pub fn write_list(&mut self, list: File) -> Result<()> {
        let path = self.path(OUTPUT);
        self.write(&path, list).map(drop)
    }

    /// Records a run of `rcsfinteract`, or of a program like it.
    pub fn reduce(&mut self, program: &str) -> Result<()> {
        if self.findings.reducers.len() == limits::RUNS {
            let error = too_large!("there are too many runs: the limit is {}", limits::RUNS);
            return Err(self.blame(error));
        }
        let hamiltonian = self.hamiltonian()?;
        let (list, multireference) = (self.run_in(LIST)?, self.run_in(MULTIREFERENCE)?);
        let operands = match (multireference, list, hamiltonian) {
            _ if program != "rcsfinteract" => Err("only the rule of GRASP's own program is known"),
            _ if !self.doubts.is_empty() => {
                Err("whether it runs cannot be told without running the script")
            }
            (None, ..) => Err(
                "the multireference, rcsfmr.inp, is not known to be a whole list that this script \
                 generates",
            ),
            (_, None, _) => {
                Err("rcsf.inp is not known to be a whole list that this script generates")
            }
            (.., None) => Err("its answer for the Hamiltonian is not known to be 1 or 2"),
            (Some(multireference), Some(list), Some(hamiltonian)) => {
                Ok(Operands { list, multireference, hamiltonian })
            }
        };
        let (name, index) = (self.place(), self.findings.reducers.len());
        self.findings.reducers.push(Reducer { line: self.line, name, is_named: false, operands });
        self.write_list(File::Reduced(index))
    }

    /// The run of the generator whose list a file holds.
    fn run_in(&mut self, name: &str) -> Result<Option<usize>> {
        let path = self.path(name);
        Ok(if let File::Generated(run) = self.file(&path)? { Some(run) } else { None })
    }

    /// Reads the one answer that `rcsfinteract` takes.
    fn hamiltonian(&mut self) -> Result<Option<Hamiltonian>> {
        let Some(input) = self.take_input() else { return Ok(None) };
        let lines = self.lines(&input)?;
        let words =
            lines.iter().flat_map(|line| without_comment(&line.1).split([' ', '\t', '\n', ',']));
        Ok(match words.into_iter().find(|word| !word.is_empty()) {
            Some("1") => Some(Hamiltonian::Coulomb),
            Some("2") => Some(Hamiltonian::Breit),
            _ => None,
        })
    }

    /// Gives a reduced list the name of the first file that it is copied to.
    pub fn name_list(&mut self, file: &File, target: &str) {
        if let File::Reduced(index) = *file
            && let reducer = &mut self.findings.reducers[index]
            && !reducer.is_named
            && is_telling(target)
        {
            (reducer.name, reducer.is_named) = (target.into(), true);
        }
    }

    /// Follows what the other programs of GRASP do to lists.
    pub fn pass_lists(&mut self, program: &str, names: &[&str]) -> Result<()> {
        match (program, names) {
            ("rsave", [name, ..]) => {
                let (from, target) = (self.path(LIST), format!("{name}.c"));
                let (file, path) = (self.file(&from)?, self.path(&target));
                self.name_list(&file, &target);
                self.write(&path, file)?;
            }
            ("rmixextract", _) => self.forget_lists(|name| name == OUTPUT)?,
            // The names of the lists that these write are among their answers.
            _ if program.contains("split") => self.forget_lists(|name| name.ends_with(".c"))?,
            _ => {}
        }
        Ok(())
    }

    /// A program that is not known may well work on GRASP's own files without naming them.
    pub fn forget_working_lists(&mut self) -> Result<()> {
        self.forget_lists(|name| [OUTPUT, LIST, MULTIREFERENCE].contains(&name))
    }

    /// Makes the lists in the files of some names unknown.
    pub fn forget_lists(&mut self, is_meant: impl Fn(&str) -> bool) -> Result<()> {
        self.spend(self.changes.len())?;
        let meant = self.changes.iter().filter(|(path, _, file)| {
            file.borrow().is_list() && (is_meant(file_name(path)) || !is_known(file_name(path)))
        });
        for file in meant.map(|change| change.2.clone()).collect::<Vec<_>>() {
            file.replace(self.unknown_file(self.line));
        }
        Ok(())
    }
}

/// Whether the name of a copy will do as that of a list. Every list is copied to rcsf.inp, which tells
/// nothing. A name that starts with a letter or a digit cannot become a formula in a spreadsheet.
pub fn is_telling(target: &str) -> bool {
    !target.ends_with(".inp")
        && target.starts_with(is_name_char)
        && target.chars().all(|c| is_name_char(c) || "./+-".contains(c))
}
