//! Reads a command line, also one that clap refuses. A flag in another spelling, such as `--Nmax`, is
//! taken as it is meant. For any other fault, the refusal gives a command that is answered, if there is one.

use std::ffi::OsString;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::parser::ValueSource;
use clap::{ArgMatches, FromArgMatches};
use jcount::{Folder, Nuclide, Space};

use crate::command::protect_minus;
use crate::option::Opt;
use crate::other_names::{Tried, is_slip, takes_value};
use crate::question::{Given, Question};
use crate::questions::{QUESTIONS, question};
use crate::symbol::Symbol;
use crate::trials::Trials;
use crate::wording::{Flags, shell_line};

/// Why a command line was not read.
pub enum Unread {
    /// It asks for the help, or has a fault that clap explains well.
    Usage(clap::Error),
    /// What is wrong, and any command lines that were probably meant, without the name `jcount`.
    FirstTry(String, Vec<Vec<String>>),
}

impl Unread {
    /// All that there is to say, as plain text.
    pub fn text(&self) -> String {
        match self {
            Unread::Usage(usage) => {
                usage.render().to_string().trim_start_matches("error: ").trim_end().into()
            }
            Unread::FirstTry(fault, lines) => {
                let openings = ["\nTry: "].into_iter().chain(std::iter::repeat("\n or: "));
                let tries = openings
                    .zip(lines)
                    .map(|(opening, words)| opening.to_owned() + &shell_line(words));
                fault.clone() + &tries.collect::<String>()
            }
        }
    }
}

/// Reads the words that follow the name `jcount`.
pub fn read_command_line(
    parser: clap::Command,
    mut words: Vec<OsString>,
    folder: &Folder,
) -> Result<ArgMatches, Unread> {
    if words.first().is_some_and(|word| Symbol::named(&word.to_string_lossy()).is_ok()) {
        words.insert(0, "wigner".into());
    }
    let parser = parser.no_binary_name(true).bin_name("jcount");
    let mut reader = Reader { parser, trials: Trials::new(folder) };
    let usage = match reader.parse(&words) {
        Ok(matches) => return Ok(matches),
        Err(usage) => usage,
    };
    // Only a parser that is built tells each subcommand of the flags that all of them share.
    reader.parser.build();
    let command = words.iter().position(|word| reader.parser.find_subcommand(word).is_some());
    let asked = command.and_then(|place| question(words[place].to_str()?));
    match (usage.kind(), command, asked) {
        (ErrorKind::UnknownArgument, Some(place), Some(asked)) => {
            words.remove(place);
            reader.leniently(asked, &words)
        }
        (ErrorKind::UnknownArgument, None, _) | (ErrorKind::InvalidSubcommand, ..) => {
            Err(reader.no_command(&words, &culprit(&usage)))
        }
        _ => Err(Unread::Usage(usage)),
    }
}

/// The options that every command has, as far as they were typed. A suggested command keeps them.
pub fn shared_words(matches: &ArgMatches) -> Vec<String> {
    let is_typed = |name: &&str| matches.value_source(name) == Some(ValueSource::CommandLine);
    let mut words = Vec::new();
    for name in ["format", "threads", "estimate"].into_iter().filter(is_typed) {
        let values = matches.get_raw(name).into_iter().flatten().filter(|_| name != "estimate");
        words.push(format!("--{name}"));
        words.extend(values.map(|value| value.to_string_lossy().into()));
    }
    words
}

/// The word at which clap stopped.
fn culprit(usage: &clap::Error) -> String {
    match usage.get(ContextKind::InvalidSubcommand).or(usage.get(ContextKind::InvalidArg)) {
        Some(ContextValue::String(word)) => word.replace('\u{2212}', "-"),
        _ => String::new(),
    }
}

fn is_flag(word: &str) -> bool {
    word.len() > 1 && word.starts_with('-') && protect_minus(word.into()) == *word
}

/// A flag, and any value that is joined to it, as in `--J=2` or `-Z12`.
fn split_flag(word: &str) -> (&str, Option<&str>) {
    let is_value = |rest: &str| rest.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c));
    match (word.split_once('='), word.split_at_checked(2)) {
        (Some((flag, value)), _) => (flag, Some(value)),
        (_, Some((flag, value))) if flag != "--" && is_value(value) => (flag, Some(value)),
        _ => (word, None),
    }
}

/// What the spellings of one flag have in common. The case of a lone letter matters, since j is not J,
/// but the number of particles is both `-N` and Python's `n`.
fn spelling(flag: &str) -> String {
    let name = flag.trim_start_matches('-').replace('_', "-");
    if name.len() > 1 || name == "N" { name.to_lowercase() } else { name }
}

struct Reader {
    parser: clap::Command,
    trials: Trials,
}

impl Reader {
    fn parse(&mut self, words: &[OsString]) -> Result<ArgMatches, clap::Error> {
        let words = words.iter().cloned().map(protect_minus);
        self.parser.try_get_matches_from_mut(words).map_err(|mut usage| {
            // clap's tips come from a likeness of spelling, and are not tried.
            use ContextKind::{Suggested, SuggestedArg, SuggestedSubcommand, SuggestedValue};
            for tip in [Suggested, SuggestedArg, SuggestedSubcommand, SuggestedValue] {
                usage.remove(tip);
            }
            usage
        })
    }

    /// Parses the words that follow a question's name, with its flags in any spelling. The flags that
    /// it lacks are set aside, with their values.
    fn sorted(
        &mut self,
        asked: &Question,
        words: &[OsString],
    ) -> (Result<ArgMatches, clap::Error>, Vec<Tried>) {
        let command = self.parser.find_subcommand(asked.name);
        let arguments = command.into_iter().flat_map(clap::Command::get_arguments);
        let flags = arguments.flat_map(|own| {
            [
                own.get_long().map(|long| format!("--{long}")),
                own.get_short().map(|short| format!("-{short}")),
            ]
        });
        let flags: Vec<_> = flags.flatten().collect();
        let (mut known, mut unknown) = (vec![OsString::from(asked.name)], Vec::new());
        let mut words = words.iter().peekable();
        while let Some(word) = words.next() {
            let text = word.to_string_lossy();
            let (name, joined) = split_flag(&text);
            if text == "--" {
                known.extend([word].into_iter().chain(&mut words).cloned());
            } else if !is_flag(&text) || flags.iter().any(|flag| flag == name) {
                known.push(word.clone());
            } else if let Some(flag) = flags.iter().find(|flag| spelling(flag) == spelling(name)) {
                known.push(joined.map_or(flag.clone(), |value| format!("{flag}={value}")).into());
            } else if ["json", "csv", "latex"].contains(&&*spelling(&text)) {
                known.push(format!("--format={}", spelling(&text)).into());
            } else {
                let is_value = |next: &&OsString| {
                    let next = next.to_string_lossy();
                    !is_flag(&next) && takes_value(asked, name, &next)
                };
                let next = || words.next_if(is_value).map(|next| next.to_string_lossy().into());
                unknown.push(Tried {
                    name: name.into(),
                    value: joined.map(String::from).or_else(next),
                });
            }
        }
        (self.parse(&known), unknown)
    }

    /// The line that is answered in place of these words of a question, if there is one.
    fn line(
        &mut self,
        asked: &Question,
        words: &[OsString],
        may_rename: bool,
    ) -> Option<Vec<String>> {
        let (matches, unknown) = self.sorted(asked, words);
        let matches = matches.ok().filter(|_| may_rename || unknown.is_empty())?;
        let meant = Given::from_arg_matches(&matches).ok()?.renamed(&unknown, &self.trials)?;
        Some([meant.words(), shared_words(&matches)].concat())
    }

    /// For a question with a flag that it lacks, or with an argument too many.
    fn leniently(
        &mut self,
        asked: &'static Question,
        words: &[OsString],
    ) -> Result<ArgMatches, Unread> {
        let (matches, unknown) = self.sorted(asked, words);
        let Some(first) = unknown.first() else {
            return matches.map_err(|usage| self.too_many(asked, words, usage));
        };
        let has_flag =
            |own: &&Question| own.options().any(|own| own.flag().as_ref() == Some(&first.name));
        let owners: Vec<_> = QUESTIONS.into_iter().filter(has_flag).map(|own| own.name).collect();
        let line = self.line(asked, words, true);
        let mut fault = format!("{} has no option {}", asked.name, first.name);
        if line.is_none() && !owners.is_empty() {
            fault += &format!(", which belongs to {}", owners.join(", "));
        }
        // A suggestion speaks for itself, unless its number is one that programs count in other ways.
        let needs_words = |option: &&Opt| {
            let is_taken = |line: &Vec<_>| option.flag().is_some_and(|flag| line.contains(&flag));
            line.as_ref().is_none_or(|line| {
                is_taken(line) && ["S", "protons", "neutrons"].contains(&option.name)
            })
        };
        match first.nearest(asked).filter(needs_words) {
            Some(option) => fault += &format!(". {}", option.as_the_nearest(&Flags)),
            None if line.is_none() => {
                fault += &format!(". jcount {} --help lists its own", asked.name)
            }
            None => {}
        }
        Err(Unread::FirstTry(fault, Vec::from_iter(line)))
    }

    fn too_many(&mut self, asked: &Question, words: &[OsString], usage: clap::Error) -> Unread {
        let word = culprit(&usage);
        let place = words.iter().rposition(|own| *own == *word);
        let (ErrorKind::UnknownArgument, Some(place)) = (usage.kind(), place) else {
            return Unread::Usage(usage);
        };
        // A number that is left over can only be that of the particles.
        let line =
            self.line(asked, &[&words[..place], &["-N".into()], &words[place..]].concat(), false);
        let fault = format!("{word:?} is one argument too many for {}", asked.name);
        Unread::FirstTry(fault + ". One that holds a blank needs quotes", Vec::from_iter(line))
    }

    /// For a line that starts with a misspelt command, with what is to be counted, or with a flag.
    fn no_command(&mut self, words: &[OsString], word: &str) -> Unread {
        let (mut words, lower) = (words.to_vec(), word.to_lowercase());
        let place = words.iter().position(|own| own == word);
        let similar = QUESTIONS.into_iter().find(|own| is_slip(&lower, own.name));
        let is_nucleus = word.parse::<Nuclide>().is_ok() && lower != word;
        let names: &[&str] = match (place, similar) {
            (Some(place), Some(similar)) => {
                words.remove(place);
                &[similar.name]
            }
            (Some(place), _) if is_nucleus => {
                words.insert(place, "--nucleus".into());
                &["space"]
            }
            _ if Space::named(word).is_ok() => &["space"],
            _ => &["levels", "terms", "states", "lines", "spins", "ci", "space", "csfs"],
        };
        // Where even the question is a guess, so would be the meaning of a flag that it lacks.
        let lines =
            names.iter().filter_map(|name| self.line(question(name)?, &words, names.len() == 1));
        let all = QUESTIONS.map(|question| question.name).join(", ");
        let fault = format!("{word:?} is not a command. The commands are {all}");
        Unread::FirstTry(fault, lines.take(2).collect())
    }
}
