//! What all work shares: errors, limits, estimates of cost, threads and progress.

mod control;
mod cost;
mod error;
pub mod limits;

pub use control::{Control, Meter, Progress};
pub use cost::Cost;
pub use error::{Error, ErrorKind, Result};
pub(crate) use error::{invalid, too_large};
