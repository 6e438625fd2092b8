//! The command as a host: its threads, its files, and the way from an answer to the output.

use std::io::{self, Read};
use std::path::Path;
use std::sync::{Arc, Once};

use jcount::{Control, Space, Table};
use jcount_commands::{Answer, Failure, Host, Options, Shown};

use crate::messages::tell;
use crate::progress::Progress;
use crate::{files, output};

pub struct Terminal {
    options: Options,
    progress: Option<Arc<Progress>>,
    /// The estimate is told once, however many pieces of work a question has.
    estimated: Arc<Once>,
}

impl Terminal {
    pub fn new(options: Options) -> Terminal {
        Terminal { options, progress: Progress::new("counting"), estimated: Arc::new(Once::new()) }
    }

    fn threads(&self) -> usize {
        self.options.threads.try_into().unwrap_or(usize::MAX)
    }

    pub fn write(&self, answer: &Answer) -> Result<(), Failure> {
        self.progress.iter().for_each(|progress| progress.wipe());
        if self.options.estimate {
            self.estimated.call_once(|| tell("estimate", "none was made for this question"));
        }
        match answer.shown(self.options.format)? {
            Shown::Text(text) => output::text(&text)?,
            Shown::Report(report) => {
                output::write(&report, self.options.format.of_writer(), self.threads())?
            }
        }
        answer.worded_notes().iter().for_each(|note| tell("note", note));
        Ok(())
    }
}

impl Host for Terminal {
    fn control(&self) -> Control {
        let (control, estimate) = (Control::new().threads(self.threads()), self.options.estimate);
        if self.progress.is_none() && !estimate {
            return control;
        }
        let (progress, told) = (self.progress.clone(), self.estimated.clone());
        control.progress(move |now| {
            if estimate && now.seconds > 0.0 {
                told.call_once(|| {
                    tell(
                        "estimate",
                        &format!("{:.3} s on one core, {:.1} MB", now.seconds, now.bytes / 1e6),
                    )
                });
            }
            progress.iter().for_each(|progress| progress.report(now.fraction));
            true
        })
    }

    fn standard_input(&self) -> Result<Box<dyn Read>, Failure> {
        Ok(Box::new(io::stdin().lock()))
    }

    fn probe(&self, target: &Path) -> io::Result<()> {
        files::probe(target)
    }

    fn draw(&self, table: &Table, target: &Path) -> io::Result<Result<(), Failure>> {
        let is_png = target.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("png"));
        let bytes = jcount_render::plot(table).and_then(|picture| match is_png {
            true => Ok(picture.to_png()?),
            false => Ok(picture.to_svg().into_bytes()),
        });
        match bytes {
            Ok(bytes) => files::replace(target, |out| out.write_all(&bytes))?.map(Ok),
            Err(failure) => Ok(Err(failure)),
        }
    }

    fn write_partitions(
        &self,
        space: &Space,
        source: Option<&Path>,
        target: &Path,
    ) -> io::Result<jcount::Result<()>> {
        Ok(files::write_partitions(space, source, target)?.map(drop))
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.progress.iter().for_each(|progress| progress.wipe());
    }
}
