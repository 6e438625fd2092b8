//! No suggestion is shown until it has been tried, as if it had been typed.
//!
//! A trial takes the way of any question, so it cannot miss a check. It writes nothing, and it stops
//! once long work has been priced and has begun, so that a refusal stays quick.

use std::cell::Cell;
use std::io;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use jcount::{Control, ErrorKind, Folder, Setting, Space, Suggestion, Table};

use crate::host::Host;
use crate::option::{Kind, Many};
use crate::question::Given;
use crate::questions::question;
use crate::refusal::{Failure, Refusal};
use crate::value::Value;

/// The questions that may be tried for one answer or refusal.
const TRIALS: u32 = 24;
/// Work that is priced above this is not waited for.
const QUICK_SECONDS: f64 = 0.02;
/// Nor is work without a price, such as the reading of a file, once the trials have taken this long.
const PATIENCE: Duration = Duration::from_secs(1);

/// A host for the trials of one answer or refusal.
pub struct Trials {
    folder: Folder,
    left: Cell<u32>,
    /// A browser has no clock that Rust can read.
    started: Option<Instant>,
    /// Whether the work that was last heard of had its price, and so had passed every check.
    was_priced: Arc<AtomicBool>,
}

impl Host for Trials {
    fn control(&self) -> Control {
        let (started, was_priced) = (self.started, self.was_priced.clone());
        Control::new().threads(1).progress(move |now| {
            was_priced.store(now.seconds > 0.0, Relaxed);
            now.seconds < QUICK_SECONDS && started.is_none_or(|time| time.elapsed() < PATIENCE)
        })
    }

    fn folder(&self) -> Folder {
        self.folder.clone()
    }

    fn probe(&self, target: &Path) -> io::Result<()> {
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
        folder.map_or(Ok(()), |folder| folder.metadata().map(drop))
    }

    fn draw(&self, _: &Table, _: &Path) -> io::Result<Result<(), Failure>> {
        Ok(Ok(()))
    }

    fn write_partitions(
        &self,
        space: &Space,
        _: Option<&Path>,
        _: &Path,
    ) -> io::Result<jcount::Result<()>> {
        Ok(space.write_partitions(io::sink()).map(drop))
    }
}

impl Trials {
    /// Trials that read the files of this folder.
    pub fn new(folder: &Folder) -> Trials {
        let started = (!cfg!(target_family = "wasm")).then(Instant::now);
        Trials { folder: folder.clone(), left: TRIALS.into(), started, was_priced: Arc::default() }
    }

    /// The question, if it is answered. One that lacks something is completed as its own refusal
    /// suggests, but no value that it has is changed.
    pub(crate) fn answered(&self, mut given: Given) -> Option<Given> {
        self.left.set(self.left.get().checked_sub(1)?);
        // A pipe cannot be read twice, and to open one again may wait for ever.
        let is_pipe = |path: &Path| path.exists() && !path.is_file() && !path.is_dir();
        let mut inputs = given.all().filter(|(option, _)| option.kind != Kind::Output);
        if inputs.any(|(_, values)| values.iter().any(|value| is_pipe(&value.path()))) {
            return None;
        }
        drop(inputs);
        let refusal = match given.count(self) {
            Ok(_) => return Some(given),
            Err(failure) => Refusal::from(failure),
        };
        if refusal.kind == ErrorKind::Cancelled {
            // Partitions are written after the counting, and have checks of their own.
            let has_passed = self.was_priced.load(Relaxed) && !given.has("write_partitions");
            return has_passed.then_some(given);
        }
        let meant = refusal.message.suggestions().iter().filter_map(|own| given.amended(own));
        meant.filter(|meant| meant.adds_to(&given)).find_map(|meant| self.answered(meant))
    }

    /// Keeps those of the suggestions for a question that are answered, each written out whole.
    pub(crate) fn sift(&self, asked: &Given, suggestions: &mut Vec<Suggestion>) {
        for suggestion in std::mem::take(suggestions) {
            // What is tried is what is shown, which holds only text.
            let shown = asked
                .amended(&suggestion)
                .and_then(|meant| asked.amended(&meant.in_place_of(asked)));
            let meant = shown.and_then(|shown| self.answered(shown));
            let meant = meant.filter(|meant| meant.words() != asked.words());
            let whole = meant.map(|meant| meant.in_place_of(asked));
            suggestions.extend(whole.filter(|whole| !suggestions.contains(whole)));
        }
    }
}

impl Given {
    /// The question that a suggestion stands for, with all else that was asked. There is none where
    /// it would have to lose an option or overwrite one that is not at fault, or where it mends one of
    /// several values without saying which.
    pub fn amended(&self, suggestion: &Suggestion) -> Option<Given> {
        let mut given = Given::new(suggestion.question.map_or(Some(self.question), question)?);
        let mut texts = suggestion.arguments.iter();
        for option in given.question.options().filter(|option| option.is_argument) {
            let most = if option.many == Many::No { 1 } else { usize::MAX };
            texts.by_ref().take(most).for_each(|text| given.add(option, Some(text)));
        }
        for setting in &suggestion.settings {
            given.add(given.question.option(setting.name())?, setting.value());
        }
        let (new, is_amendment) = (given.asked(None), suggestion.question.is_none());
        for (option, values) in self.all() {
            let setting = Setting::named(option.name);
            // A new question has its own things to count, be they arguments or a file in their place.
            let is_subject = option.is_argument || ["input", "fcidump"].contains(&option.name);
            let is_replaced = is_subject && (!is_amendment || new.excludes(&setting))
                || suggestion.replaced.iter().any(|own| own.name() == option.name);
            if given.has(option.name) && !is_subject {
                let own = given.peek(option.name);
                let typed = |value: &Value| value.as_typed(option.kind);
                let is_same = own.iter().map(typed).eq(values.iter().map(typed));
                // An amendment of settings alone is about their values.
                let is_mended = is_replaced || is_amendment && suggestion.arguments.is_empty();
                let loses_some = option.many == Many::List && own.len() < values.len();
                if loses_some || !is_same && !is_mended {
                    return None;
                }
            }
            if is_replaced || given.has(option.name) {
                continue;
            }
            if option.is_argument && !suggestion.arguments.is_empty() {
                return None;
            }
            given.give(given.question.option(option.name)?, values.into());
        }
        Some(given)
    }

    /// This question as a suggestion that leaves nothing to be taken over from the one that was asked.
    fn in_place_of(&self, asked: &Given) -> Suggestion {
        let mut whole = Suggestion::of(self.question.name);
        for (option, texts) in self.texts() {
            let setting = Setting::named(option.name);
            match option.kind {
                _ if option.is_argument => whole.arguments.extend(texts),
                Kind::Switch => whole.settings.push(setting),
                _ => whole.settings.extend(texts.iter().map(|text| setting.clone().to(text))),
            }
        }
        whole.replaced.extend(asked.all().map(|(option, _)| Setting::named(option.name)));
        whole
    }

    /// Whether it is another question with more options, and with none of them changed.
    fn adds_to(&self, other: &Given) -> bool {
        self.question.name == other.question.name
            && self.all().count() > other.all().count()
            && other
                .all()
                .all(|(option, values)| self.has(option.name) && self.peek(option.name) == values)
    }
}
