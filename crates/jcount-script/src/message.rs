//! Refusals and notes, and the limits on the work of reading.

use std::collections::{BTreeMap, BTreeSet};

/// Commands, calls and substitutions within each other.
pub const DEPTH: usize = 100;
/// Steps in following a script. A command is some hundreds, and a byte that is copied is one to ten.
pub const STEPS: usize = 200_000_000;
/// Words that braces or `seq` make.
pub const WORDS: usize = 300_000;

pub type Result<T> = std::result::Result<T, Message>;

/// A refusal or a note. It may quote the script, control characters included.
#[derive(Debug)]
pub struct Message {
    /// The line that it is about.
    pub line: u64,
    /// The sentence, which does not repeat that line's number.
    pub text: String,
    /// Whether the script is refused for its size.
    pub is_limit: bool,
}

impl Message {
    pub(crate) fn limit(line: u64, what: &str, limit: usize) -> Message {
        Message { line, text: format!("{what}: the limit is {limit}"), is_limit: true }
    }
}

/// The script's text as a message shows it: in quotes, and cut short if it is long.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(80).collect();
    format!("\"{shown}{}\"", if shown.len() < text.len() { "..." } else { "" })
}

/// Why a line gets a note.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Concern {
    Unfollowed,
    MayFail,
    MayChangeFile,
    OtherShell,
    FalseEnd,
}

impl Concern {
    fn sentence(self) -> &'static str {
        match self {
            Concern::Unfollowed => {
                "this is not followed exactly, and is taken to start no run and to change none"
            }
            Concern::MayFail => "this may fail or stop the script, and is taken not to",
            Concern::MayChangeFile => {
                "this may change a file that is read later, and is taken not to"
            }
            Concern::OtherShell => "the script is not for bash, and is read as if it were",
            Concern::FalseEnd => {
                "this does not end its here-document, because of the blanks around it: as in bash, \
                 the lines after it are input and not commands"
            }
        }
    }
}

/// The lines that get a note.
#[derive(Default)]
pub struct Notes(BTreeMap<Concern, BTreeSet<u64>>);

impl Notes {
    pub fn add(&mut self, concern: Concern, lines: impl IntoIterator<Item = u64>) {
        self.0.entry(concern).or_default().extend(lines);
    }

    /// One note for each concern, which names its first lines.
    pub fn messages(&self) -> Vec<Message> {
        const NAMED: usize = 20;
        let mut messages = Vec::new();
        for (concern, lines) in &self.0 {
            let Some(&line) = lines.first() else { continue };
            let mut others: Vec<_> =
                lines.iter().take(NAMED).skip(1).map(|line| format!("line {line}")).collect();
            others.extend((lines.len() > NAMED).then(|| format!("{} more", lines.len() - NAMED)));
            let mut text = concern.sentence().to_string();
            if !others.is_empty() {
                text += &format!(". The same holds for {}", others.join(", "));
            }
            messages.push(Message { line, text, is_limit: false });
        }
        messages.sort_by_key(|message| message.line);
        messages
    }
}
