//! Answers: rows and columns that say what they are, with their filters, totals and notes.

mod block;
mod caption;
mod cell;
mod column;
mod fields;
mod filter;
mod lookup;
mod multiplets;
mod rows;

pub use block::{Beside, Block, Body};
pub use caption::{Caption, Script, escaped};
pub use cell::Cell;
pub use column::{Column, Content, Quantum, Role, Total};
pub use filter::{Filter, SpinParity};
pub use rows::{Guide, Kind, Table, Title, Weight};
