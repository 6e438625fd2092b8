//! The declaration of a question, and the values that one user has given for its options.

use std::path::PathBuf;

use jcount::door::Asked;
use jcount::{Folder, Message, Setting};

use crate::answer::Answer;
use crate::filters::FILTERS;
use crate::host::Host;
use crate::option::{Kind, Opt};
use crate::refusal::{Failure, Refusal, no_effect};
use crate::value::{FromText, Value};

/// All that is known of one question. The doors are built from this, and add nothing to it.
#[derive(Debug)]
pub struct Question {
    /// The subcommand, and Python's function.
    pub name: &'static str,
    /// What it counts, in a line.
    pub about: &'static str,
    /// The examples and remarks that end its `--help`.
    pub examples: &'static str,
    /// Its own options, in groups, so that questions can share some.
    pub(crate) own: &'static [&'static [Opt]],
    /// The names of the shared [`FILTERS`] that it offers.
    pub(crate) filters: &'static [&'static str],
    /// The question is complete when all the options of any one of these sets are given.
    pub(crate) complete: &'static [&'static [&'static str]],
    /// The switches that Python's function turns on unless it is told otherwise.
    pub(crate) on_in_python: &'static [&'static str],
    /// Moves what a newcomer has put in the wrong place, before anything is checked.
    pub(crate) interpret: Option<Interpret>,
    /// Says what an incomplete question lacks, where its values tell more than an example would.
    pub(crate) lacks: fn(&Given, &Folder) -> Option<Message>,
    /// Turns the values into the library's builder, and counts.
    pub(crate) answer: fn(&mut Given, &dyn Host) -> Result<Answer, Failure>,
}

type Interpret = fn(&mut Given) -> Result<(), Failure>;

impl Question {
    /// What a declaration has unless it says otherwise.
    pub(crate) const PLAIN: Question = Question {
        name: "",
        about: "",
        examples: "",
        own: &[],
        filters: &[],
        complete: &[&[]],
        on_in_python: &[],
        interpret: None,
        lacks: |_, _| None,
        answer: |_, _| Err("this question is not declared".into()),
    };

    /// The options that its users are told of.
    pub fn options(&self) -> impl Iterator<Item = &'static Opt> {
        let filters = FILTERS.iter().filter(|filter| self.filters.contains(&filter.name));
        self.own.iter().copied().flatten().chain(filters)
    }

    /// The option of this name, if the question offers it.
    pub fn option(&self, name: &str) -> Option<&'static Opt> {
        self.options().find(|option| option.name == name)
    }

    /// The filters that a count reads only to refuse them.
    pub(crate) fn lacking(&self) -> impl Iterator<Item = &'static Opt> {
        let is_count = !self.filters.is_empty();
        FILTERS.iter().filter(move |filter| is_count && !self.filters.contains(&filter.name))
    }
}

/// A question with the values that a user has given. Every door makes one of these.
#[derive(Clone, Debug)]
pub struct Given {
    /// What is asked.
    pub question: &'static Question,
    entries: Vec<Entry>,
    /// Notes on the way in which it was asked.
    pub(crate) notes: Vec<Message>,
}

#[derive(Clone, Debug)]
struct Entry {
    option: &'static Opt,
    values: Vec<Value>,
    /// An option that the answer never reads has no effect, and the user is told so.
    is_read: bool,
    is_aside: bool,
}

impl Given {
    /// A question with nothing given yet.
    pub fn new(question: &'static Question) -> Given {
        Given { question, entries: Vec::new(), notes: Vec::new() }
    }

    /// A small example of each way to complete a question, where its options have examples.
    pub fn examples(question: &'static Question) -> impl Iterator<Item = Given> {
        question.complete.iter().filter_map(move |set| {
            let mut given = Given::new(question);
            for name in *set {
                let option = question.option(name).filter(|option| !option.example.is_empty())?;
                given.give(option, vec![Value::Text(option.example.into())]);
            }
            Some(given)
        })
    }

    /// Gives an option these values, in place of any that it had. A switch takes none, and any
    /// other option is left out if it gets none.
    pub fn give(&mut self, option: &'static Opt, values: Vec<Value>) {
        self.remove(option.name);
        let is_default =
            |value: &Value| !option.default.is_empty() && value.text() == option.default;
        if option.kind == Kind::Switch || !values.iter().all(is_default) {
            self.entries.push(Entry { option, values, is_read: false, is_aside: false });
        }
    }

    /// Turns a switch on, or gives an option one more value. With no text, it is left as it is.
    pub(crate) fn add(&mut self, option: &'static Opt, text: Option<&str>) {
        let values = self.peek(option.name).iter().cloned();
        match text {
            _ if option.kind == Kind::Switch => self.give(option, Vec::new()),
            Some(text) => self.give(option, values.chain([Value::Text(text.into())]).collect()),
            None => {}
        }
    }

    /// As [`Given::give`], for an option that is known by its name.
    pub(crate) fn give_named(&mut self, name: &str, values: Vec<Value>) {
        self.question.option(name).into_iter().for_each(|option| self.give(option, values.clone()));
    }

    pub(crate) fn remove(&mut self, name: &str) -> Vec<Value> {
        let index = self.entries.iter().position(|entry| entry.option.name == name);
        index.map_or(Vec::new(), |index| self.entries.remove(index).values)
    }

    /// Whether the user has given an option.
    pub fn has(&self, name: &str) -> bool {
        self.entries.iter().any(|entry| entry.option.name == name)
    }

    /// The options that are given, and `more`, as the library's table of conflicts knows them.
    pub(crate) fn asked(&self, more: Option<Setting>) -> Asked {
        let entries = self.entries.iter().filter(|entry| !entry.is_aside);
        let settings = entries.map(|entry| Setting::named(entry.option.name)).chain(more);
        Asked::new(self.question.name, settings.map(|setting| (setting, true)))
    }

    /// The values of an option, without counting that as a use of them.
    pub(crate) fn peek(&self, name: &str) -> &[Value] {
        self.all().find(|(option, _)| option.name == name).map_or(&[], |(_, values)| values)
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = (&'static Opt, &[Value])> {
        self.entries.iter().map(|entry| (entry.option, &entry.values[..]))
    }

    /// Marks some options as having no effect, so that they conflict with nothing.
    pub(crate) fn set_aside(&mut self, is_idle: impl Fn(&Setting) -> bool) {
        for entry in &mut self.entries {
            entry.is_aside = is_idle(&Setting::named(entry.option.name));
        }
    }

    /// The notes on the way in which it was asked, and one for each option that was never read.
    pub(crate) fn take_notes(&mut self) -> Vec<Message> {
        let unread = self.entries.iter().filter(|entry| !entry.is_read);
        self.notes.drain(..).chain(unread.map(|entry| no_effect(entry.option.name))).collect()
    }

    fn read(&mut self, name: &str) -> Option<&[Value]> {
        let entry = self.entries.iter_mut().find(|entry| entry.option.name == name)?;
        entry.is_read = true;
        Some(&entry.values)
    }

    pub(crate) fn is_on(&mut self, name: &str) -> bool {
        self.read(name).is_some()
    }

    pub(crate) fn values(&mut self, name: &str) -> Vec<Value> {
        self.read(name).unwrap_or_default().into()
    }

    pub(crate) fn path(&mut self, name: &str) -> Option<PathBuf> {
        self.read(name)?.first().map(Value::path)
    }

    /// Every value of an option, read as the type that the caller needs.
    pub(crate) fn each<T: FromText>(&mut self, name: &'static str) -> Result<Vec<T>, Failure> {
        let values = self.read(name).unwrap_or_default().iter();
        let each: Result<_, _> = values.map(|value| T::from_text(&value.text())).collect();
        each.map_err(|failure| Refusal::from(failure).of_value(name).into())
    }

    pub(crate) fn get<T: FromText>(&mut self, name: &'static str) -> Result<Option<T>, Failure> {
        Ok(self.each(name)?.pop())
    }

    /// Calls a method of the library's builder if a switch is on.
    pub(crate) fn switch<B>(&mut self, builder: B, name: &str, method: fn(B) -> B) -> B {
        if self.is_on(name) { method(builder) } else { builder }
    }

    /// Calls a method of the library's builder with each value of an option.
    pub(crate) fn set<B, T: FromText>(
        &mut self,
        builder: B,
        name: &'static str,
        method: fn(B, T) -> B,
    ) -> Result<B, Failure> {
        Ok(self.each(name)?.into_iter().fold(builder, method))
    }

    /// As [`Given::set`], for a method that may refuse its value.
    pub(crate) fn try_set<B, T: FromText>(
        &mut self,
        builder: B,
        name: &'static str,
        method: fn(B, T) -> jcount::Result<B>,
    ) -> Result<B, Failure> {
        Ok(self.each(name)?.into_iter().try_fold(builder, method)?)
    }
}
