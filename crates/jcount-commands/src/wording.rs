//! Messages in the words of a door: flags for the command, and keywords for Python.

use jcount::{Message, Setting, Suggestion, Wording};

use crate::answer::Answer;
use crate::option::{InPython, Kind, Many, Opt};
use crate::question::Given;
use crate::questions::QUESTIONS;
use crate::value::FromText;

/// How one door writes an option and a whole question.
pub trait Door {
    /// An option in a sentence, with the value that the sentence gives it.
    fn option(&self, option: &Opt, value: Option<&str>) -> String;

    /// A question, ready to paste.
    fn call(&self, given: &Given) -> String;
}

/// The words of a door, for a user who has asked one question.
pub struct Spoken<'a>(pub &'a Given, pub &'a dyn Door);

impl Wording for Spoken<'_> {
    fn setting(&self, setting: &Setting) -> String {
        // A message may point to an option of another question.
        let mut questions = [self.0.question].into_iter().chain(QUESTIONS);
        match questions.find_map(|question| question.option(setting.name())) {
            Some(option) => self.1.option(option, setting.value()),
            None => setting.name().into(),
        }
    }

    fn suggestion(&self, suggestion: &Suggestion) -> String {
        self.0.amended(suggestion).map_or(suggestion.to_string(), |given| self.1.call(&given))
    }

    fn can_give(&self, setting: &Setting) -> bool {
        self.0.question.option(setting.name()).is_some() && self.0.asked(None).allows(setting)
    }

    fn can_leave_out(&self, setting: &Setting) -> bool {
        self.0.has(setting.name())
    }
}

impl Given {
    /// An error or a note about this question, as a door says it.
    pub fn word(&self, message: &Message, door: &dyn Door) -> String {
        message.worded(&Spoken(self, door))
    }

    /// Has the notes of its answer written as a door says them.
    pub fn word_notes(&self, answer: &mut Answer, door: &dyn Door) {
        answer.worded = answer.notes.iter().map(|note| self.word(note, door)).collect();
    }

    /// The options in the order of their declaration, each with its values as text.
    pub(crate) fn texts(&self) -> impl Iterator<Item = (&'static Opt, Vec<String>)> {
        let options = self.question.options().chain(self.question.lacking());
        options.filter(|option| self.has(option.name)).map(|option| {
            let texts = self.peek(option.name).iter().map(|value| value.as_typed(option.kind));
            match option.many {
                Many::Phrase => (option, vec![texts.collect::<Vec<_>>().join(" ")]),
                _ => (option, texts.collect()),
            }
        })
    }

    /// The words of the command line that asks this, after the name `jcount`.
    pub fn words(&self) -> Vec<String> {
        let mut words = vec![self.question.name.to_owned()];
        for (option, texts) in self.texts() {
            words.extend(option.flag().filter(|_| option.kind == Kind::Switch));
            words
                .extend(texts.into_iter().flat_map(|text| option.flag().into_iter().chain([text])));
        }
        words
    }

    /// The words that give the same rows again, quoted for a shell. They write no file.
    pub(crate) fn command(&self) -> String {
        let mut rows = self.clone();
        let outputs = self.all().filter(|(option, _)| option.kind == Kind::Output);
        outputs.for_each(|(option, _)| drop(rows.remove(option.name)));
        quoted(&rows.words())
    }
}

impl Opt {
    /// What to say of an option that may be meant by one which a question lacks.
    pub fn as_the_nearest(&self, door: &dyn Door) -> String {
        format!("The nearest is {} ({})", door.option(self, None), self.help)
    }
}

/// The command's words: `--core 16O`.
pub struct Flags;

/// A word with quotes wherever a shell would act on it.
fn for_shell(word: &str) -> String {
    // On Windows a backslash only separates folders, and cmd.exe knows no single quotes.
    let escapes = word.contains('\\') && !cfg!(windows);
    if !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "_./,:+=-".contains(c)) {
        word.into()
    } else if escapes || word.contains(['"', '$', '`', '!']) {
        format!("'{}'", word.replace('\'', r"'\''"))
    } else {
        // Double quotes also suit the shells of Windows.
        format!("\"{word}\"")
    }
}

fn quoted(words: &[String]) -> String {
    words.iter().map(|word| for_shell(word)).collect::<Vec<_>>().join(" ")
}

/// A command line that a shell reads as `jcount` and these words.
pub fn shell_line(words: &[String]) -> String {
    format!("jcount {}", quoted(words))
}

impl Door for Flags {
    fn option(&self, option: &Opt, value: Option<&str>) -> String {
        match (option.flag(), value.map(for_shell)) {
            (Some(flag), Some(value)) => format!("{flag} {value}"),
            (flag, value) => flag.or(value).unwrap_or(option.placeholder.into()),
        }
    }

    fn call(&self, given: &Given) -> String {
        shell_line(&given.words())
    }
}

/// Python's words: `core="16O"`.
pub struct Keywords;

/// A value as Python's source writes it.
fn literal(kind: Kind, text: &str) -> String {
    let number = match kind {
        Kind::Number | Kind::Choice(_) => text.parse::<i64>().ok().map(|whole| whole.to_string()),
        Kind::Pair => <(u64, u64)>::from_text(text).ok().map(|pair| format!("{pair:?}")),
        Kind::Energy => f64::from_text(text).ok().filter(|e| e.is_finite()).map(|e| e.to_string()),
        _ => None,
    };
    number.unwrap_or_else(|| {
        let escaped = text.chars().map(|c| match c {
            '"' | '\\' => format!("\\{c}"),
            _ if c.is_control() => format!("\\u{:04x}", c as u32),
            _ => c.into(),
        });
        format!("\"{}\"", escaped.collect::<String>())
    })
}

impl Door for Keywords {
    fn option(&self, option: &Opt, value: Option<&str>) -> String {
        match (option.in_python, option.kind, value) {
            (InPython::Call(call), ..) => call.into(),
            (_, Kind::Switch, _) => format!("{}=True", option.name),
            (_, kind, Some(value)) => format!("{}={}", option.name, literal(kind, value)),
            _ if option.is_argument => option.name.into(),
            _ => format!("{}=", option.name),
        }
    }

    fn call(&self, given: &Given) -> String {
        let mut parts = Vec::new();
        for (option, texts) in given.texts() {
            let values: Vec<_> = texts.iter().map(|text| literal(option.kind, text)).collect();
            match (option.in_python, &texts[..]) {
                (InPython::Call(call), []) => return call.into(),
                (InPython::Call(_), _) => {}
                _ if option.is_argument => parts.extend(values),
                (_, [] | [_]) => parts.push(self.option(option, texts.first().map(String::as_str))),
                _ => parts.push(format!("{}=[{}]", option.name, values.join(", "))),
            }
        }
        let left_off = given.question.on_in_python.iter().filter(|name| !given.has(name));
        parts.extend(left_off.map(|name| format!("{name}=False")));
        format!("jcount.{}({})", given.question.name, parts.join(", "))
    }
}
