//! The one writer of results. Each format says how to lay out a head, a row and a foot.

mod csv;
mod html;
mod json;
mod latex;
mod layout;
mod plain;
mod report;
mod rounded;
mod stream;
mod symbol;
mod writer;

pub use html::Html;
pub use report::Report;
pub use writer::{Format, Writer};
