//! The tables of [`jcount`] as text, JSON, CSV, LaTeX, HTML, SVG and, with the feature `png`, PNG.
//!
//! It goes by what a table says of itself, and knows no terminal, file or field of physics.
//!
//! ```
//! use jcount_render::{Format, Report, Writer};
//!
//! let table = "(3/2)^2".parse::<jcount::System>()?.levels().count()?;
//! let mut csv = Vec::new();
//! Writer::new(Format::Csv).write(&Report::of(&table), &mut csv)?;
//! assert_eq!(csv, b"J,count\n0,1\n1,0\n2,1\n");
//! assert!(jcount_render::plot(&table)?.to_svg().starts_with("<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod decimal;
mod markup;
mod plot;
mod write;

pub use plot::{Picture, plot, plot_at_width};
pub use write::{Format, Html, Report, Writer};
