//! What a message proposes: a whole question to try, or ways to make a refused one smaller.

use std::fmt;

use super::setting::Setting;

/// A question that the user may have meant. The command, Python and the page add all else that was
/// asked, and show it only if it is then answered.
///
/// ```
/// use jcount::{Setting, Suggestion};
/// let ring = Suggestion::of("spins").argument("8x1/2").with(Setting::named("ring"));
/// assert_eq!(ring.to_string(), "spins of \"8x1/2\" with `ring`");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct Suggestion {
    /// The name of the question, such as `levels`. `None` amends the question that was asked.
    pub question: Option<&'static str>,
    /// What to count. If an amendment has none, the user's own arguments stay.
    pub arguments: Vec<String>,
    /// The settings to give.
    pub settings: Vec<Setting>,
    /// The user's settings that these take the place of.
    #[doc(hidden)]
    pub replaced: Vec<Setting>,
}

impl Suggestion {
    /// A new question, which has its own things to count.
    pub fn of(question: &'static str) -> Suggestion {
        Suggestion { question: Some(question), ..Suggestion::default() }
    }

    /// The question that was asked, to be amended.
    pub fn amended() -> Suggestion {
        Suggestion::default()
    }

    /// Adds an argument.
    pub fn argument(mut self, argument: impl fmt::Display) -> Suggestion {
        self.arguments.push(argument.to_string());
        self
    }

    /// Adds a setting. In an amendment without arguments, it mends any that the user gave under that
    /// name. Any other suggestion is not shown if the user gave another value.
    pub fn with(mut self, setting: Setting) -> Suggestion {
        self.settings.push(setting);
        self
    }
}

impl fmt::Display for Suggestion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arguments: Vec<_> = self.arguments.iter().map(|text| format!("{text:?}")).collect();
        let settings: Vec<_> = self.settings.iter().map(Setting::to_string).collect();
        let mut words: Vec<String> = self.question.iter().map(|&name| name.into()).collect();
        if !arguments.is_empty() {
            words.extend(self.question.map(|_| "of".into()));
            words.push(arguments.join(", "));
        }
        words.extend((!settings.is_empty()).then(|| format!("with {}", settings.join(", "))));
        f.write_str(&words.join(" "))
    }
}

/// One way out of a refusal. Those that do not apply to what the user asked are never shown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// "Give SETTING for PURPOSE", if the question has that setting and it is not given yet.
    Give(Setting, &'static str),
    /// "Leave out SETTING", if it is given.
    LeaveOut(Setting),
    /// Advice that names no setting, such as "take fewer spins".
    Other(&'static str),
}
