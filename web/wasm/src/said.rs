//! Errors and notes in the page's words, as the `Said` and the `Fault` of `protocol.ts`.

use std::collections::BTreeMap;

use clap::error::ErrorKind::DisplayHelp;
use jcount::{ErrorKind, Message, Setting, Wording};
use jcount_commands::door::{Door, Flags, Given, Kind, Opt, Refusal, Spoken, Unread};
use serde_json::{Value, json};

/// The labels of the inputs that the visitor sees, by the names of their options.
pub struct Labels(pub BTreeMap<String, String>);

impl Door for Labels {
    fn option(&self, option: &Opt, value: Option<&str>) -> String {
        match (self.0.get(option.name), value) {
            (Some(label), Some(value)) => format!("“{label}” = {value}"),
            (Some(label), None) => format!("“{label}”"),
            // The page writes no file, but offers it as a download.
            (None, _) if option.kind == Kind::Output => match option.name {
                "plot" => "the plot".into(),
                _ => "the download of a .ptn".into(),
            },
            // A flag can be typed under "Other options".
            (None, _) => Flags.option(option, value),
        }
    }

    fn call(&self, given: &Given) -> String {
        Flags.call(given)
    }
}

/// A suggestion that is a whole question becomes a button, and any other stays in the sentence.
pub fn said(message: &Message, given: &Given, labels: &Labels) -> Value {
    let wording = Spoken(given, labels);
    let (mut sentence, mut tries) = (message.sentence(&wording), Vec::new());
    for suggestion in message.suggestions() {
        match given.amended(suggestion) {
            Some(meant) => tries.push(meant.words()),
            None => sentence += &format!(". Try: {}", wording.suggestion(suggestion)),
        }
    }
    json!({"sentence": sentence, "tries": tries, "excerpt": message.place().excerpt()})
}

pub fn fault(refusal: &Refusal, given: &Given, labels: &Labels) -> Value {
    let message = &refusal.message;
    json!({
        "said": said(message, given, labels),
        "text": given.word(message, &Flags),
        "named": message.settings().map(Setting::name).collect::<Vec<_>>(),
        "culprit": refusal.culprit,
        "pointed": message.place().in_text().map(|(text, _)| text),
        "missing": refusal.missing,
        "isLimit": refusal.kind == ErrorKind::Limit,
    })
}

/// The fault of words that make no question, so that no input is to blame. Where nothing that was
/// meant is found, a button offers the help of the question.
pub fn unread(unread: &Unread, asked: Option<&str>) -> Value {
    let said = match unread {
        Unread::FirstTry(sentence, tries) if tries.is_empty() => {
            json!({"sentence": sentence, "tries": [Vec::from_iter(asked.into_iter().chain(["--help"]))]})
        }
        Unread::FirstTry(sentence, tries) => json!({"sentence": sentence, "tries": tries}),
        Unread::Usage(_) => json!({"sentence": unread.text(), "tries": []}),
    };
    let is_help = matches!(unread, Unread::Usage(usage) if usage.kind() == DisplayHelp);
    json!({"said": said, "text": unread.text(), "named": [], "missing": [], "isHelp": is_help})
}
