//! The formats.

use clap::ValueEnum;

/// A value of `--format`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
#[expect(missing_docs, reason = "the help would list each")]
#[non_exhaustive]
pub enum Format {
    #[default]
    Table,
    Json,
    Csv,
    Latex,
    Python,
}

impl Format {
    /// The format in which a [report](crate::Shown::Report) is to be written.
    pub fn of_writer(self) -> jcount_render::Format {
        match self {
            Format::Json => jcount_render::Format::Json,
            Format::Csv => jcount_render::Format::Csv,
            Format::Latex => jcount_render::Format::Latex,
            Format::Table | Format::Python => jcount_render::Format::Table,
        }
    }
}
