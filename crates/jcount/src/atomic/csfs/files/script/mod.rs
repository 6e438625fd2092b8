//! The runs of the generator in a shell script, whose answers stand in here-documents.
//!
//! Nothing is executed. A variable is filled in only where the text leaves no doubt of its value:
//! that of a `for` loop over plain words, or one that is set just once.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::text::{Verbatim, quoted};
use crate::work::{invalid, limits, too_large};
use crate::{Error, Result};

const PROGRAMS: [&str; 3] = ["rcsfgenerate", "rcsfggenerate", "rcsfggenerate_csfg"];
const OUTPUTS: [&str; 2] = ["rcsf.out", "rcsfg.out"];

/// Lines with their numbers.
type Body = Vec<(u64, String)>;

/// One run of the generator.
pub struct Run {
    /// The file that its CSFs are copied to, or else its line.
    pub name: String,
    pub answers: Body,
}

#[derive(Default)]
pub struct Script {
    pub runs: Vec<Run>,
    /// The lines of runs whose answers are not in the script.
    pub elsewhere: Vec<u64>,
}

struct Command {
    number: u64,
    text: String,
    /// Its here-document, and whether the shell fills in variables there.
    input: Option<(Body, bool)>,
}

impl Command {
    fn words(&self) -> impl Iterator<Item = &str> {
        let words = self.text.split([' ', '\t', '|', ';', '<', '>', '&', '(', ')']);
        words.map(|word| word.trim_matches(['"', '\''])).filter(|word| !word.is_empty())
    }

    /// The file after a single `<` or `>`.
    fn redirected(&self, sign: char) -> Option<&str> {
        let parts = self.text.split(sign).collect::<Vec<_>>();
        let single = parts.windows(2).find(|pair| !pair[0].is_empty() && !pair[1].is_empty())?;
        single[1].split([' ', '\t', '<', '>', ';']).find(|word| !word.is_empty())
    }

    fn is_run(&self) -> bool {
        let is_program =
            |word: &str| word.rsplit('/').next().is_some_and(|name| PROGRAMS.contains(&name));
        let fed = self.text.contains('<')
            || self.text.rsplit_once('|').is_some_and(|(_, last)| last.contains("rcsfg"));
        fed && self.words().any(is_program)
    }

    /// The file that the generator's output is copied to.
    fn copy(&self) -> Option<&str> {
        let words: Vec<_> = self.words().filter(|word| !word.starts_with('-')).collect();
        let found = words
            .windows(3)
            .find(|three| ["cp", "mv"].contains(&three[0]) && OUTPUTS.contains(&three[1]));
        found.map(|three| three[2])
    }
}

/// The commands of a script, each with its here-document.
fn commands(lines: &[Verbatim]) -> Vec<Command> {
    let whole = |line: &Verbatim| format!("{}{}", line.data, line.comment);
    let (mut commands, mut rest) = (Vec::new(), lines.iter());
    while let Some(line) = rest.next() {
        let mut text = whole(line);
        while text.ends_with('\\') {
            text.pop();
            text.extend(rest.next().map(whole));
        }
        let comment =
            text.match_indices('#').find(|&(at, _)| at == 0 || text[..at].ends_with([' ', '\t']));
        text.truncate(comment.map_or(text.len(), |(at, _)| at));
        let mark = text
            .split_once("<<")
            .filter(|(before, after)| !after.starts_with('<') && !before.contains("(("));
        let input = mark.and_then(|(_, after)| {
            let mark = after
                .trim_start_matches('-')
                .split([' ', '\t', '|', '>', ';', '&'])
                .find(|word| !word.is_empty())?;
            let end = mark.replace(['"', '\'', '\\'], "");
            let body = rest.by_ref().take_while(|line| whole(line).trim() != end);
            Some((body.map(|line| (line.number, line.data.clone())).collect(), end == mark))
        });
        commands.push(Command { number: line.number, text: text.trim().into(), input });
    }
    commands
}

fn is_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Each variable that is set outside a `for`, with its value if it is set plainly and just once.
fn assignments(commands: &[Command]) -> FxHashMap<&str, Option<&str>> {
    let mut values = FxHashMap::default();
    for command in commands {
        let text = command.text.strip_prefix("export ").unwrap_or(&command.text);
        let plain = text.split_once('=').filter(|(name, _)| name.chars().all(is_name));
        if let Some((name, value)) =
            plain.filter(|(_, value)| !value.contains([';', '`']) && !value.contains("$("))
        {
            let value = value.trim_matches(['"', '\'']);
            values.entry(name).and_modify(|known| *known = None).or_insert(Some(value));
        } else if text.contains('=')
            || text.contains("((")
            || command.words().any(|word| ["read", "let"].contains(&word))
        {
            // Any name here that is not being read may be changing.
            let parts = text.split(|c: char| !is_name(c) && !"${".contains(c));
            values.extend(parts.filter(|part| !part.starts_with('$')).map(|name| (name, None)));
        }
    }
    values
}

/// The variable of a loop and its values, if they are plain words or a range of numbers.
type Loop = Option<(String, Option<Vec<String>>)>;

fn for_loop(text: &str) -> Loop {
    let (name, words) = text.strip_prefix("for ")?.split(';').next()?.trim().split_once(" in ")?;
    let words = words.trim();
    let braced = words.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')?.split_once(".."));
    let counted = words
        .trim_matches(['$', '(', ')', '`'])
        .strip_prefix("seq ")
        .and_then(|rest| rest.trim().split_once(' '));
    let values = match braced.or(counted) {
        Some((lo, hi)) => lo
            .parse::<u16>()
            .ok()
            .zip(hi.trim().parse().ok())
            .filter(|(lo, hi)| lo <= hi)
            .map(|(lo, hi)| (lo..=hi).map(|n| n.to_string()).collect()),
        None => words
            .split_whitespace()
            .map(|word| {
                let is_quoted =
                    word.len() > 1 && word.starts_with(['"', '\'']) && word.ends_with(['"', '\'']);
                let word = if is_quoted { &word[1..word.len() - 1] } else { word };
                (!word.contains(['$', '`', '{', '"', '\''])
                    && (is_quoted || !word.contains(['*', '?'])))
                .then(|| word.into())
            })
            .collect(),
    };
    Some((name.trim().into(), values))
}

struct Variables<'a> {
    fixed: &'a FxHashMap<&'a str, Option<&'a str>>,
    loops: &'a [Loop],
    bound: BTreeMap<String, String>,
}

impl Variables<'_> {
    fn loop_of(&self, name: &str) -> Option<&Option<Vec<String>>> {
        self.loops.iter().flatten().rfind(|(own, _)| own == name).map(|(_, values)| values)
    }

    /// The text with its variables filled in, or the name of the first that has no value.
    fn fill(&self, text: &str) -> std::result::Result<String, String> {
        let mut text = text.to_string();
        // A value may hold variables too, and even itself.
        for _ in 0..100 {
            let Some((before, rest)) = text.split_once('$') else { return Ok(text) };
            let (name, after) = match rest.strip_prefix('{') {
                Some(braced) => braced.split_once('}').unwrap_or((rest, "")),
                None => rest.split_at(rest.find(|c| !is_name(c)).unwrap_or(rest.len())),
            };
            let value = match (self.loop_of(name), self.fixed.get(name)) {
                (Some(_), None) => self.bound.get(name).map(String::as_str),
                (None, Some(&value)) => value,
                _ => None,
            };
            let value = value.filter(|_| text.len() < limits::TEXT).ok_or(name)?;
            text = format!("{before}{value}{after}");
        }
        Err(text)
    }
}

/// The runs found so far, and the bytes that they hold.
struct Collector<'a> {
    script: Script,
    bytes: usize,
    file: &'a str,
}

impl Collector<'_> {
    fn place(&self, number: u64, error: Error) -> Error {
        error.within(format_args!("{}, line {number}", self.file))
    }

    /// Adds a run, once for each value of each loop that its answers depend on.
    fn add(
        &mut self,
        number: u64,
        input: &(Body, bool),
        copy: Option<&str>,
        variables: &mut Variables,
    ) -> Result<()> {
        let mut answers = Body::new();
        for (line, text) in &input.0 {
            let filled = match text.split_once('$') {
                Some((_, rest)) if !input.1 => Err(format!("{rest} ")),
                _ => variables.fill(text),
            };
            let name = match filled {
                Ok(text) => {
                    self.bytes += text.len() + 1;
                    answers.push((*line, text));
                    continue;
                }
                Err(name) => name,
            };
            let values = variables.loop_of(&name).cloned().flatten();
            let Some(values) = values.filter(|_| !variables.bound.contains_key(&name)) else {
                let error = invalid!(
                    "the value of {} cannot be told without running the script: write it out, or \
                     give the generator's log",
                    quoted(&format!("${}", name.trim()))
                );
                return Err(self.place(*line, error));
            };
            for value in values {
                variables.bound.insert(name.clone(), value);
                self.add(number, input, copy, variables)?;
            }
            variables.bound.remove(&name);
            return Ok(());
        }
        if self.script.runs.len() == limits::RUNS || self.bytes > limits::SCRIPT {
            let error = too_large!(
                "the script is too long: the limits are {} runs and {} bytes",
                limits::RUNS,
                limits::SCRIPT
            );
            return Err(self.place(number, error));
        }
        // A plain name cannot become a spreadsheet's formula.
        let is_telling = |name: &String| {
            name.starts_with(is_name) && name.chars().all(|c| is_name(c) || "./+-".contains(c))
        };
        let name = copy
            .and_then(|copy| variables.fill(copy).ok())
            .filter(is_telling)
            .unwrap_or_else(|| {
                let values = variables.bound.iter().map(|(name, value)| format!(" {name}={value}"));
                format!(
                    "line {number}{}",
                    values
                        .collect::<String>()
                        .chars()
                        .map(crate::text::printable)
                        .collect::<String>()
                )
            });
        self.script.runs.push(Run { name, answers });
        Ok(())
    }
}

/// Finds the runs. There are none if the file is no such script.
pub fn read(lines: &[Verbatim], file: &str) -> Result<Script> {
    let commands = commands(lines);
    let fixed = assignments(&commands);
    let (mut found, mut loops) =
        (Collector { script: Script::default(), bytes: 0, file }, Vec::new());
    let mut written = FxHashMap::default();
    for (index, command) in commands.iter().enumerate() {
        if command.words().next().is_some_and(|word| ["for", "while", "until"].contains(&word)) {
            if loops.len() == limits::NESTED_LOOPS {
                let error =
                    too_large!("the loops nest too deeply: the limit is {}", limits::NESTED_LOOPS);
                return Err(found.place(command.number, error));
            }
            loops.push(for_loop(&command.text));
        }
        if command.is_run() {
            let from_file = || written.get(command.redirected('<')?).copied().flatten();
            let following = commands[index..]
                .iter()
                .enumerate()
                .take_while(|(step, next)| *step == 0 || !next.is_run());
            // Every run is copied to rcsf.inp, which tells nothing.
            let copy =
                following.filter_map(|(_, next)| next.copy()).find(|name| !name.ends_with(".inp"));
            match command.input.as_ref().or_else(from_file) {
                Some(input) => {
                    let mut variables =
                        Variables { fixed: &fixed, loops: &loops, bound: BTreeMap::new() };
                    found.add(command.number, input, copy, &mut variables)?;
                }
                None => found.script.elsewhere.push(command.number),
            }
        } else if command.words().next() == Some("cat") && !command.text.contains(">>") {
            written.extend(command.redirected('>').map(|file| (file, command.input.as_ref())));
        } else {
            // Any other command that names such a file may change it.
            written.retain(|file, _| command.words().all(|word| word != *file));
        }
        if command.words().next() == Some("done") || command.text.ends_with("; done") {
            loops.pop();
        }
    }
    Ok(found.script)
}
