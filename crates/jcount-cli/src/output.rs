//! Standard output, which may be a terminal, a pipe or a file.

use std::io::{self, IsTerminal, Write};

use jcount_commands::Failure;
use jcount_render::{Format, Report, Writer};

use crate::progress::Progress;

/// Writes a report, on at most `threads` threads (0 for all).
pub fn write(report: &Report, format: Format, threads: usize) -> Result<(), Failure> {
    let terminal = io::stdout().is_terminal();
    let progress = Progress::new("writing").filter(|_| !terminal);
    let advance = |fraction| progress.iter().for_each(|progress| progress.report(fraction));
    let mut writer = Writer::new(format).threads(threads).progress(&advance);
    if terminal {
        let colour = std::env::var_os("NO_COLOR").is_none_or(|set| set.is_empty())
            && console::colors_enabled();
        writer = writer.bars(console::Term::stdout().size().1.into(), colour);
    }
    let written = writer.write(report, &mut io::stdout());
    progress.iter().for_each(|progress| progress.wipe());
    finished(written)
}

pub fn text(text: &str) -> Result<(), Failure> {
    finished(io::stdout().write_all(text.as_bytes()))
}

/// A reader that has seen enough, such as `head`, is no failure.
pub fn finished(written: io::Result<()>) -> Result<(), Failure> {
    match written.and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}").into())
        }
        _ => Ok(()),
    }
}
