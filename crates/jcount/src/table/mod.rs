//! Answers.

mod rows;

pub(crate) use rows::Quantity;
pub use rows::{Cell, Table};
