//! The one way from what a user gave to an answer: check what goes with what, count, and add notes.

use jcount::{ErrorKind, Message, Setting, Suggestion};

use crate::answer::Answer;
use crate::file_kinds::reader_of;
use crate::host::Host;
use crate::option::Opt;
use crate::question::Given;
use crate::refusal::{Failure, Refusal, named, refuse, suggestions_of};
use crate::trials::Trials;
use crate::value::Value;
use crate::wording::Flags;

impl Given {
    /// Answers the question. If that means reading a value in another way, such as a file's name
    /// where a configuration belongs, the values are changed to those that were in fact used.
    pub fn answer(&mut self, host: &dyn Host) -> Result<Answer, Failure> {
        let outcome = self.count(host);
        let trials = Trials::new(&host.folder());
        let mut answer = outcome.map_err(|mut failure| {
            suggestions_of(&mut failure).into_iter().for_each(|all| trials.sift(self, all));
            failure
        })?;
        answer.notes.extend(self.take_notes());
        answer.notes.iter_mut().for_each(|note| trials.sift(self, note.suggestions_mut()));
        self.word_notes(&mut answer, &Flags);
        answer.command = Some(self.command());
        Ok(answer)
    }

    /// The answer, or the refusal with its suggestions still untried.
    pub(crate) fn count(&mut self, host: &dyn Host) -> Result<Answer, Failure> {
        self.count_as_given(host).or_else(|failure| self.count_file(failure, host))
    }

    fn count_as_given(&mut self, host: &dyn Host) -> Result<Answer, Failure> {
        self.question.interpret.map_or(Ok(()), |interpret| interpret(self))?;
        self.asked(None).check_exclusions()?;
        self.check_complete(host)?;
        (self.question.answer)(self, host)
    }

    fn check_complete(&self, host: &dyn Host) -> Result<(), Failure> {
        let sets = self.question.complete;
        if sets.iter().any(|set| set.iter().all(|name| self.has(name))) {
            return Ok(());
        }
        // A user who has begun one of the sets most likely wants to finish it.
        let is_begun = |set: &[&str]| set.iter().any(|name| self.has(name));
        let is_any_begun = sets.iter().any(|set| is_begun(set));
        let missing: Vec<Vec<_>> = (sets.iter().filter(|set| is_begun(set) || !is_any_begun))
            .map(|set| set.iter().copied().filter(|name| !self.has(name)).collect())
            .collect();
        let also = if is_any_begun { " also" } else { "" };
        let all_of = |set: &Vec<_>| joined(set.iter().copied().map(named), " and ");
        let message = Message::from(format!("{}{also} needs ", self.question.name))
            .then(joined(missing.iter().map(all_of), ", or "));
        let options = missing[0].iter().filter_map(|name| self.question.option(name));
        let with_example = |suggestion: Suggestion, option: &Opt| {
            suggestion.with(Setting::named(option.name).to(option.example))
        };
        let message = message.suggesting(options.fold(Suggestion::amended(), with_example));
        let message = (self.question.lacks)(self, &host.folder()).unwrap_or(message);
        Err(Refusal { missing, ..Refusal::new(message) }.into())
    }

    /// After a failure, looks whether the one argument is the name of a file that jcount reads.
    fn count_file(&mut self, failure: Failure, host: &dyn Host) -> Result<Answer, Failure> {
        let is_bad_input = |error: &jcount::Error| error.kind() == ErrorKind::Input;
        let is_misread = failure.downcast_ref().is_some_and(is_bad_input)
            || failure.downcast_ref().is_some_and(|own: &Refusal| !own.missing.is_empty());
        let arguments: Vec<_> = self.all().filter(|(option, _)| option.is_argument).collect();
        let (&[(argument, [file])], true) = (&arguments[..], is_misread) else {
            return Err(failure);
        };
        let (file, name) = (file.clone(), file.text().into_owned());
        let Some((question, option)) = reader_of(&file.path(), &host.folder()) else {
            return Err(failure);
        };
        // A list of configurations is read in the same way by several questions.
        let is_own = question.name == self.question.name
            || argument.kind == question.own[0][0].kind
                && self.question.option(option.name).is_some();
        if is_own && (option.is_argument || self.has(option.name)) {
            return Err(failure);
        }
        // A string in a program is not taken for a file unasked, but a word of a command line is.
        if is_own && matches!(file, Value::Word(_)) {
            self.remove(argument.name);
            self.give_named(option.name, vec![file]);
            return self.count_as_given(host);
        }
        let reader = Suggestion::of(if is_own { self.question.name } else { question.name });
        let reader = reader.with(Setting::named(option.name).to(&name));
        let fault =
            Message::from(format!("{name:?} is the name of a file, for ")).then(named(option.name));
        let of = if is_own { String::new() } else { format!(" of {}", question.name) };
        refuse(fault.then(of).suggesting(reader))
    }
}

fn joined(parts: impl Iterator<Item = Message>, between: &str) -> Message {
    parts.reduce(|all, next| all.then(between).then(next)).unwrap_or_default()
}
