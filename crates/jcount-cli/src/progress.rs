//! A progress bar on standard error, once work has lasted a second.

use std::io::{self, IsTerminal};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

const STEPS: f64 = 1000.0;

pub struct Progress {
    verb: &'static str,
    start: Instant,
    bar: OnceLock<ProgressBar>,
}

impl Progress {
    /// `None` unless standard error is a terminal.
    pub fn new(verb: &'static str) -> Option<Arc<Progress>> {
        io::stderr()
            .is_terminal()
            .then(|| Arc::new(Progress { verb, start: Instant::now(), bar: OnceLock::new() }))
    }

    pub fn report(&self, fraction: f64) {
        if self.start.elapsed() > Duration::from_secs(1) {
            let bar = self.bar.get_or_init(|| {
                let style = ProgressStyle::with_template("{msg} {bar:30} {percent}% {elapsed}");
                ProgressBar::new(STEPS as u64)
                    .with_style(style.expect("the template is valid"))
                    .with_message(self.verb)
            });
            bar.set_position((fraction * STEPS) as u64);
        }
    }

    pub fn wipe(&self) {
        if let Some(bar) = self.bar.get() {
            bar.finish_and_clear();
        }
    }
}
