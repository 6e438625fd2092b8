//! The file of a plot.

use std::{io, path::PathBuf};

use jcount::Table;

use crate::files;
use crate::messages::Failure;

/// A file to draw into.
#[derive(Clone)]
pub struct Target {
    path: PathBuf,
    png: bool,
}

impl Target {
    pub fn parse(text: &str) -> Result<Target, &'static str> {
        let path = PathBuf::from(text);
        match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "svg" || extension == "png" => {
                Ok(Target { png: extension == "png", path })
            }
            _ => Err("the name of a plot must end in .svg or .png"),
        }
    }

    /// Fails before anything is counted, if the file cannot be written.
    pub fn check(&self) -> Result<(), Failure> {
        files::probe(&self.path).map_err(|error| self.failure(error))
    }

    pub fn draw(&self, table: &Table) -> Result<(), Failure> {
        let picture = jcount_render::plot(table)?;
        let bytes = if self.png { picture.to_png()? } else { picture.to_svg().into_bytes() };
        files::replace(&self.path, |out| out.write_all(&bytes))
            .flatten()
            .map_err(|error| self.failure(error))
    }

    fn failure(&self, error: io::Error) -> Failure {
        format!("cannot write the plot {}: {error}", self.path.display()).into()
    }
}
