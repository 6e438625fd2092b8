//! The questions as subcommands. clap only cuts a command line into options and writes the help.
//! Whether the values make sense is decided afterwards, in the same way for every door.

use std::ffi::{OsStr, OsString};

use clap::builder::{PossibleValue, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, FromArgMatches, Parser, Subcommand};

use crate::answer::Answer;
use crate::host::Host;
use crate::option::{Kind, Many, Opt};
use crate::question::{Given, Question};
use crate::questions::{QUESTIONS, question};
use crate::refusal::Failure;
use crate::value::Value;

/// A subcommand with its arguments.
#[derive(Parser)]
#[command(name = "jcount", about = None, long_about = None)]
pub struct Command {
    #[command(subcommand)]
    given: Given,
}

impl Command {
    /// Answers the question.
    ///
    /// ```
    /// use clap::Parser;
    /// struct Plain;
    /// impl jcount_commands::Host for Plain {}
    /// let answer = jcount_commands::Command::parse_from(["jcount", "spins", "4x1/2"]).run(&Plain)?;
    /// assert_eq!(answer.table().unwrap().get(0), Some(2u8.into()));
    /// # Ok::<(), jcount_commands::Failure>(())
    /// ```
    pub fn run(&self, host: &dyn Host) -> Result<Answer, Failure> {
        self.given.clone().answer(host)
    }

    /// The question, for a door that words the messages about it.
    #[doc(hidden)]
    pub fn into_given(self) -> Given {
        self.given
    }

    pub(crate) fn is_formula(&self) -> bool {
        self.given.question.name == "formula"
    }
}

/// Takes any word, and tells the help and the shell's completion of the choices if there are some.
#[derive(Clone)]
struct AnyWord(Kind);

impl TypedValueParser for AnyWord {
    type Value = Value;

    fn parse_ref(
        &self,
        _: &clap::Command,
        _: Option<&Arg>,
        word: &OsStr,
    ) -> Result<Value, clap::Error> {
        Ok(Value::Word(word.into()))
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let Kind::Choice(choices) = self.0 else { return None };
        Some(Box::new(choices.iter().map(|(word, _)| PossibleValue::new(word))))
    }
}

fn argument(option: &Opt) -> Arg {
    let arg = Arg::new(option.name).help(match option.default {
        "" => option.help.into(),
        default => format!("{} [default: {default}]", option.help),
    });
    let flag = option.flag().unwrap_or_default();
    let arg = match flag.strip_prefix("--") {
        Some(long) => arg.long(long.to_owned()),
        None => arg.short(flag.chars().nth(1)),
    };
    let arg = match option.kind {
        Kind::Switch => return arg.action(ArgAction::SetTrue),
        Kind::File | Kind::Output => arg.value_hint(clap::ValueHint::AnyPath),
        _ => arg,
    };
    let action = if option.many == Many::No { ArgAction::Set } else { ArgAction::Append };
    arg.action(action).value_name(option.placeholder).value_parser(AnyWord(option.kind))
}

fn subcommand(question: &Question) -> clap::Command {
    clap::Command::new(question.name)
        .about(question.about)
        .after_help(format!("Examples:\n{}", question.examples))
        .args(question.options().map(argument))
        .args(question.lacking().map(|filter| argument(filter).hide(true)))
}

impl Subcommand for Given {
    fn augment_subcommands(command: clap::Command) -> clap::Command {
        command.subcommands(QUESTIONS.map(subcommand))
    }

    fn augment_subcommands_for_update(command: clap::Command) -> clap::Command {
        Given::augment_subcommands(command)
    }

    fn has_subcommand(name: &str) -> bool {
        question(name).is_some()
    }
}

impl FromArgMatches for Given {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Given, clap::Error> {
        let asked = matches.subcommand_name().and_then(question);
        let mut given = Given::new(asked.ok_or(clap::Error::new(ErrorKind::MissingSubcommand))?);
        given.update_from_arg_matches(matches)?;
        Ok(given)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        let Some((name, own)) = matches.subcommand() else { return Ok(()) };
        if name != self.question.name {
            return Given::from_arg_matches(matches).map(|other| *self = other);
        }
        for option in self.question.options().chain(self.question.lacking()) {
            let values = match option.kind {
                Kind::Switch => own.get_flag(option.name).then(Vec::new),
                _ => own.get_many(option.name).map(|words| words.cloned().collect()),
            };
            values.into_iter().for_each(|values| self.give(option, values));
        }
        Ok(())
    }
}

/// Makes `-1/2` or `-3..3` a value rather than an option. The library reads either minus sign.
pub fn protect_minus(argument: OsString) -> OsString {
    match argument.to_str().and_then(|text| text.strip_prefix('-')) {
        Some(rest) if rest.starts_with(|c: char| c.is_ascii_digit() || ".½".contains(c)) => {
            format!("\u{2212}{rest}").into()
        }
        _ => argument,
    }
}

/// An option as a keyword of the Python functions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Keyword {
    /// Its name.
    pub name: String,
    /// Whether the option takes no value, so that the keyword takes `True`.
    pub is_switch: bool,
}

/// The keyword for a flag of any subcommand.
pub fn keyword(flag: &str) -> Option<Keyword> {
    let mut options = QUESTIONS.into_iter().flat_map(Question::options);
    let option = options.find(|option| option.flag().is_some_and(|own| own == flag))?;
    Some(Keyword { name: option.name.into(), is_switch: option.kind == Kind::Switch })
}
