//! What all work shares: how it fails, what it may cost, and how it is run.
//!
//! - `message.rs` is the file to open first. Errors and notes are data, which each front end words
//!   in its own way. Their parts are in `setting.rs`, `place.rs` and `suggestion.rs`.
//! - `conflicts.rs` is the table of the settings that exclude or need each other.
//! - `cost.rs` and `limits.rs` refuse work that is too large. To *price* a question is to estimate
//!   its time and memory before anything is counted.
//! - `control.rs` shares the work among threads, reports its progress, and stops it on request.

mod conflicts;
mod control;
mod cost;
mod error;
pub mod limits;
mod message;
mod place;
mod price;
pub mod setting;
mod suggestion;
mod vectors;

pub use conflicts::Asked;
pub use control::{Control, Meter, Progress};
pub use cost::Cost;
pub use error::{Error, ErrorKind, Result};
pub(crate) use error::{invalid, too_large};
pub(crate) use message::message;
pub use message::{Message, Wording};
pub use place::Place;
pub use price::Price;
pub use setting::Setting;
pub use suggestion::{Remedy, Suggestion};
pub use vectors::vectorised;
