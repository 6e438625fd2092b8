//! Meets a newcomer halfway. A command line that cannot be read is answered with the one that was
//! probably meant, and so is an option that goes by another name in other programs.

use std::ffi::OsString;

use clap::ArgMatches;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use jcount::{Folder, HalfInt, Nuclide, Spins, System};

use crate::command::protect_minus;
use crate::file_kinds::reader_of;
use crate::option::{Kind, Opt};
use crate::question::Question;
use crate::questions::{QUESTIONS, question};
use crate::symbol::Symbol;
use crate::wording::shell_line;

/// Names that people try, and the options that they may mean, the likeliest first.
const OTHER_NAMES: &[(&str, &[&str])] = &[
    ("n electrons nelec nel particles fermions", &["n", "neutrons"]),
    ("z", &["protons"]),
    ("spin s", &["S", "j", "J"]),
    ("multiplicity mult spin_multiplicity", &["S"]),
    ("a nuclide isotope", &["nucleus"]),
    ("f i file", &["input", "fcidump"]),
    ("sym symmetry point_group pointgroup", &["group"]),
    ("wfnsym isym", &["irrep"]),
    ("t", &["isospin"]),
    ("v", &["seniority"]),
    ("boson", &["bosons"]),
    ("sum totals", &["total"]),
    ("memory mem ram", &["fits"]),
    ("ptn", &["partitions"]),
    ("momentum", &["k", "J"]),
    ("p pi", &["parity"]),
];

/// The option that an unknown flag or keyword probably stands for, with the value to give it.
pub fn option_meant(
    question: &Question,
    tried: &str,
    value: Option<&str>,
) -> Option<(&'static Opt, Option<String>)> {
    let tried = tried.trim_start_matches('-').replace('-', "_");
    let lower = tried.to_lowercase();
    let others = OTHER_NAMES.iter().filter(|(names, _)| names.split(' ').any(|own| own == lower));
    let option = (question.option(&tried))
        .or_else(|| question.options().find(|option| option.name.eq_ignore_ascii_case(&tried)))
        .or_else(|| others.flat_map(|(_, meant)| *meant).find_map(|name| question.option(name)))?;
    // A multiplicity is 2S + 1.
    let multiplicity = value.and_then(|value| value.parse::<u32>().ok());
    let value = match multiplicity.filter(|_| lower.contains("mult") && option.name == "S") {
        Some(multiplicity) => Some(HalfInt::from_twice(multiplicity.max(1) as i64 - 1).to_string()),
        None => value.map(String::from),
    };
    Some((option, value))
}

/// Why a command line was not read.
pub enum Unread {
    /// It asks for the help, or has a fault that clap explains well.
    Usage(clap::Error),
    /// What is wrong, and the command lines that were probably meant, without the name `jcount`.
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
                let lines: Vec<_> = lines.iter().map(|words| shell_line(words)).collect();
                format!("{fault}\nTry: {}", lines.join("\n or: "))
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
    let mut parser = parser.no_binary_name(true).bin_name("jcount");
    let usage = match parser.try_get_matches_from_mut(words.iter().cloned().map(protect_minus)) {
        Ok(matches) => return Ok(matches),
        Err(usage) => usage,
    };
    let words: Vec<String> = words.iter().map(|word| word.to_string_lossy().into()).collect();
    let context = |kind| match usage.get(kind)? {
        ContextValue::String(one) => Some(one.replace('\u{2212}', "-")),
        ContextValue::Strings(likeliest_last) => likeliest_last.last().cloned(),
        _ => None,
    };
    let guess = match usage.kind() {
        ErrorKind::InvalidSubcommand => context(ContextKind::InvalidSubcommand).and_then(|word| {
            no_command(&words, &word, context(ContextKind::SuggestedSubcommand), folder)
        }),
        ErrorKind::UnknownArgument => context(ContextKind::InvalidArg)
            .and_then(|word| unknown_word(&words, &word, context(ContextKind::SuggestedArg))),
        _ => None,
    };
    Err(guess.unwrap_or(Unread::Usage(usage)))
}

/// `words`, with `count` of them from `index` on replaced.
fn edited(words: &[String], index: usize, count: usize, new: &[&str]) -> Vec<String> {
    let (before, after) = (&words[..index], words.get(index + count..).unwrap_or_default());
    before
        .iter()
        .cloned()
        .chain(new.iter().map(|&word| word.into()))
        .chain(after.to_vec())
        .collect()
}

fn help_of(question: Option<&Question>) -> Vec<Vec<String>> {
    vec![question.map(|own| own.name).into_iter().chain(["--help"]).map(String::from).collect()]
}

/// For a line that starts with what is to be counted, or with a misspelt command.
fn no_command(
    words: &[String],
    word: &str,
    similar: Option<String>,
    folder: &Folder,
) -> Option<Unread> {
    let index = words.iter().position(|own| own == word)?;
    let after = |first: &[&str]| edited(words, index, 0, first);
    let nuclide = word.parse::<Nuclide>().ok().and_then(|nuclide| nuclide.usual_space());
    let lines = if let Some((question, option)) = reader_of(word.as_ref(), folder) {
        let flag = option.flag();
        vec![after(&[question.name].into_iter().chain(flag.as_deref()).collect::<Vec<_>>())]
    } else if let Some(similar) = similar {
        vec![edited(words, index, 1, &[&similar])]
    } else if let Some(space) = nuclide.filter(|_| word.contains(char::is_uppercase)) {
        vec![after(&["space", space, "--nucleus"])]
    } else if word.parse::<System>().is_ok() {
        let has_letters = word.contains(char::is_alphabetic);
        vec![after(&["levels"]), after(&[if has_letters { "terms" } else { "states" }])]
    } else if word.parse::<Spins>().is_ok() {
        vec![after(&["spins"])]
    } else if jcount::Space::named(word).is_ok() {
        vec![after(&["space"])]
    } else if word.to_lowercase().starts_with("cas") && word.contains('(') {
        vec![after(&["ci"])]
    } else {
        help_of(None)
    };
    let all = QUESTIONS.map(|question| question.name).join(", ");
    Some(Unread::FirstTry(format!("{word:?} is not a command. The commands are {all}"), lines))
}

/// For a flag that the command lacks, or an argument too many.
fn unknown_word(words: &[String], word: &str, similar: Option<String>) -> Option<Unread> {
    let index = words.iter().rposition(|own| own == word);
    let index = index.or_else(|| words.iter().position(|own| own.starts_with(word)))?;
    let has_flag = |own: &&Question| own.options().any(|o| o.flag().is_some_and(|f| f == word));
    let Some(asked) = words[..index].iter().find_map(|name| question(name)) else {
        let line = match words.iter().position(|name| question(name).is_some()) {
            Some(late) => edited(&edited(words, late, 1, &[]), 0, 0, &[&words[late]]),
            None => edited(words, 0, 0, &[QUESTIONS.into_iter().find(has_flag)?.name]),
        };
        return Some(Unread::FirstTry(format!("a command must come before {word}"), vec![line]));
    };
    if !word.starts_with('-') || protect_minus(word.into()) != *word {
        let needed = asked.complete[0].iter().filter_map(|name| asked.option(name)?.flag());
        let lines = match needed.into_iter().find(|flag| !words.contains(flag)) {
            Some(flag) => vec![edited(words, index, 0, &[&flag])],
            None => help_of(Some(asked)),
        };
        let fault = format!("{word:?} is one argument too many for {}", asked.name);
        return Some(Unread::FirstTry(fault + ". One that holds a blank needs quotes", lines));
    }
    // The value is joined to the flag, or else is the next word.
    let joined = Some(words[index][word.len()..].trim_start_matches('=')).filter(|v| !v.is_empty());
    let value = joined.or(words.get(index + 1).map(String::as_str));
    let format = word.trim_start_matches('-');
    let line = if let Some((option, value)) = option_meant(asked, word, value) {
        let value = value.filter(|_| option.kind != Kind::Switch);
        let replaced = 1 + usize::from(value.is_some() && joined.is_none());
        let new: Vec<_> = option.flag().into_iter().chain(value).collect();
        Some(edited(words, index, replaced, &new.iter().map(String::as_str).collect::<Vec<_>>()))
    } else if ["json", "csv", "latex"].contains(&format) {
        Some(edited(words, index, 1, &["--format", format]))
    } else {
        let similar = similar.filter(|_| !QUESTIONS.iter().any(has_flag));
        similar.map(|flag| {
            edited(words, index, 1, &[flag.as_str()].into_iter().chain(joined).collect::<Vec<_>>())
        })
    };
    let owners: Vec<_> = QUESTIONS.into_iter().filter(has_flag).map(|own| own.name).collect();
    let fault = match (&line, &owners[..]) {
        (None, [_, ..]) => {
            format!("{word} is an option of {}, and not of {}", owners.join(", "), asked.name)
        }
        _ => format!("{} has no option {word}", asked.name),
    };
    Some(Unread::FirstTry(fault, line.map_or(help_of(Some(asked)), |line| vec![line])))
}
