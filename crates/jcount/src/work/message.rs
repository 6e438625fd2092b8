//! What jcount says to a user, as data. Errors and notes are both made of a [`Message`].
//!
//! A message never spells a flag or a command line, since Python and the page have neither. It holds
//! [`Setting`]s as slots in its sentence, and a [`Wording`] fills them in when it is shown.
//!
//! | To | Write |
//! |---|---|
//! | refuse, naming no setting | `invalid!("{shell} holds at most {room}")`, or `too_large!` for a limit |
//! | name settings | `invalid!([NMAX, " has no core: give ", HW.to(format!("0..{nmax}"))])` |
//! | make a note, or a part of a longer message | `table.note(message!["{j} is read as a particle: give ", J.to(j)])` |
//! | point into typed text | `error.at_byte(text, byte)` |
//! | name the line of a file | `error.at_line(file, number)`, or `line.blame(error)` |
//! | give the question to paste | `error.suggesting(Suggestion::amended().argument("(7/2)^4"))` |
//! | offer ways out that may not all apply | `error.advising(&[Remedy::Give(J, "one value"), Remedy::LeaveOut(METHOD)])` |
//!
//! Between square brackets, a string literal is a format string that captures variables, and any
//! other part is a setting, a message or a `String`. The settings are listed in `setting.rs`.

use std::fmt;

use super::place::Place;
use super::setting::Setting;
use super::suggestion::{Remedy, Suggestion};

/// The sentence of an error or a note, with the settings that it names, its place in the user's
/// input, and any question that the user may have meant.
///
/// ```
/// use jcount::{Message, Setting};
/// let message = Message::from("give ").then(Setting::named("nucleus").to("24Mg"));
/// assert_eq!(message.to_string(), "give `nucleus` = 24Mg");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message {
    parts: Vec<Part>,
    remedies: Vec<Remedy>,
    suggestions: Vec<Suggestion>,
    place: Place,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Text(String),
    Setting(Setting),
}

/// How a program words messages for its own users. The defaults suit a caller in Rust.
///
/// ```
/// struct Flags;
/// impl jcount::Wording for Flags {
///     fn setting(&self, setting: &jcount::Setting) -> String {
///         format!("--{}", setting.name())
///     }
/// }
/// let error = jcount::Space::named("sd")?.count().unwrap_err();
/// assert!(error.message().worded(&Flags).contains("--nucleus"));
/// # Ok::<(), jcount::Error>(())
/// ```
pub trait Wording {
    /// A setting, with its value if it has one.
    fn setting(&self, setting: &Setting) -> String {
        setting.to_string()
    }

    /// A question to try.
    fn suggestion(&self, suggestion: &Suggestion) -> String {
        suggestion.to_string()
    }

    /// Whether it makes sense to advise a setting: the question has it, and it is not given yet.
    fn can_give(&self, _setting: &Setting) -> bool {
        true
    }

    /// Whether it makes sense to advise leaving a setting out, because the user gave it.
    fn can_leave_out(&self, _setting: &Setting) -> bool {
        true
    }
}

struct InRust;

impl Wording for InRust {}

impl Message {
    /// Adds text, a setting or another message to the end of the sentence.
    #[must_use]
    pub fn then(mut self, more: impl Into<Message>) -> Message {
        let more = more.into();
        self.parts.extend(more.parts);
        self.remedies.extend(more.remedies);
        self.suggestions.extend(more.suggestions);
        self.place.file = self.place.file.or(more.place.file);
        self.place.text = self.place.text.or(more.place.text);
        self
    }

    /// Adds a question that the user may have meant.
    ///
    /// ```
    /// let terms = jcount::Suggestion::of("terms").argument("3d3");
    /// let message = jcount::Message::from("this is a term").suggesting(terms);
    /// assert_eq!(message.to_string(), "this is a term. Try: terms of \"3d3\"");
    /// ```
    #[must_use]
    pub fn suggesting(mut self, suggestion: Suggestion) -> Message {
        self.suggestions.push(suggestion);
        self
    }

    /// The settings that the sentence names.
    pub fn settings(&self) -> impl Iterator<Item = &Setting> {
        self.parts.iter().filter_map(|part| match part {
            Part::Setting(setting) => Some(setting),
            Part::Text(_) => None,
        })
    }

    /// The questions that the user may have meant, the likeliest first.
    pub fn suggestions(&self) -> &[Suggestion] {
        &self.suggestions
    }

    /// Where in the user's text or file the fault lies.
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// The sentence and its advice, for a program that shows the place and the suggestions itself.
    pub fn sentence(&self, wording: &dyn Wording) -> String {
        let parts = self.parts.iter().map(|part| match part {
            Part::Text(text) => text.clone(),
            Part::Setting(setting) => wording.setting(setting),
        });
        let mut sentence: String = parts.collect();
        let remedies = self.remedies.iter().filter_map(|remedy| match remedy {
            Remedy::Give(setting, purpose) => wording
                .can_give(setting)
                .then(|| format!("give {} for {purpose}", wording.setting(setting))),
            Remedy::LeaveOut(setting) => wording
                .can_leave_out(setting)
                .then(|| format!("leave out {}", wording.setting(setting))),
            Remedy::Other(advice) => Some((*advice).into()),
        });
        let advice = remedies.collect::<Vec<_>>().join(", or ");
        if let Some((initial, rest)) = advice.split_at_checked(1) {
            sentence += &format!(". {}{rest}", initial.to_uppercase());
        }
        harmless(&sentence)
    }

    /// The whole message as plain text: the sentence, a mark under the fault, and what to try.
    pub fn worded(&self, wording: &dyn Wording) -> String {
        let mut text = self.sentence(wording);
        let excerpt = self.place.excerpt();
        if let Some([before, after]) = &excerpt {
            text += &format!("\n  {before}{after}\n  {}^", " ".repeat(before.chars().count()));
        }
        let is_one_line = excerpt.is_none() && self.suggestions.len() == 1;
        let first = if is_one_line { ". Try: " } else { "\nTry: " };
        for (index, suggestion) in self.suggestions.iter().enumerate() {
            text += if index == 0 { first } else { "\n or: " };
            text += &harmless(&wording.suggestion(suggestion));
        }
        text
    }

    /// The suggestions, for a door that tries them before it shows any.
    #[doc(hidden)]
    pub fn suggestions_mut(&mut self) -> &mut Vec<Suggestion> {
        &mut self.suggestions
    }

    /// Adds ways out, of which only those that apply are shown.
    pub(crate) fn advising(mut self, remedies: &[Remedy]) -> Message {
        self.remedies.extend_from_slice(remedies);
        self
    }

    /// Says what the message is about, in front of its sentence.
    pub(crate) fn within(self, subject: impl fmt::Display) -> Message {
        Message::from(format!("{subject}: ")).then(self)
    }

    /// Names the line of a file. Where one file reads another, the place stays the inner one.
    pub(crate) fn at_line(mut self, file: &str, line: u64) -> Message {
        self.place.file.get_or_insert_with(|| (file.into(), line));
        self.within(format_args!("{file}, line {line}"))
    }

    /// Points at the character of `text` that starts at `byte`.
    pub(crate) fn at_byte(mut self, text: &str, byte: usize) -> Message {
        self.place.text = Some((text.into(), byte));
        self
    }
}

/// A message may quote a path or a file, whose control characters must not reach a terminal.
fn harmless(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}")
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(&InRust))
    }
}

impl From<String> for Message {
    fn from(text: String) -> Message {
        Message { parts: vec![Part::Text(text)], ..Message::default() }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Message {
        text.to_owned().into()
    }
}

impl From<Setting> for Message {
    fn from(setting: Setting) -> Message {
        Message { parts: vec![Part::Setting(setting)], ..Message::default() }
    }
}

/// A [`Message`] from its parts. A string literal among them is a format string.
macro_rules! message {
    (@part $text:literal) => { std::fmt::format(format_args!($text)) };
    (@part $other:expr) => { $other };
    ($($part:expr),+ $(,)?) => {
        $crate::Message::default()$(.then($crate::work::message!(@part $part)))+
    };
}

pub(crate) use message;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::work::setting::{J, METHOD, TOTAL};
    use crate::work::{invalid, too_large};

    /// A user who has given J and nothing else.
    struct GaveJ;

    impl Wording for GaveJ {
        fn setting(&self, setting: &Setting) -> String {
            format!("<{}{}>", setting.name(), setting.value().unwrap_or(""))
        }
        fn can_give(&self, setting: &Setting) -> bool {
            *setting != J
        }
        fn can_leave_out(&self, setting: &Setting) -> bool {
            *setting == J
        }
    }

    #[test]
    fn only_slots_are_reworded() {
        let typed = "--total";
        let error = invalid!(["{typed} is no shell: give ", J.to(2)]).at_line("a.txt", 3);
        assert_eq!(error.message().worded(&GaveJ), "a.txt, line 3: --total is no shell: give <J2>");
        assert_eq!(error.place().in_file(), Some(("a.txt", 3)));
    }

    #[test]
    fn advice_that_does_not_apply_is_dropped() {
        let remedies =
            [Remedy::Give(J, "one"), Remedy::Give(TOTAL, "the sum"), Remedy::LeaveOut(METHOD)];
        let worded = |remedies| too_large!("too large").advising(remedies).message().worded(&GaveJ);
        assert_eq!(worded(&remedies), "too large. Give <total> for the sum");
        assert_eq!(worded(&remedies[..1]), "too large");
    }
}
