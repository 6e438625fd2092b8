//! The answer to every question: a table whose rows and columns say what they are.
//!
//! A table may have a hundred million rows, so it does not store them one by one. It is a list of
//! *blocks*, each a run of rows that share their first labels. The usual block is a *ladder*: a row
//! for each J of one polynomial P(M), whose counts are read off that polynomial when they are asked for.
//!
//! Open [`rows`] first, which has the [`Table`], and then [`block`].
//!
//! | File | Job |
//! |---|---|
//! | [`mod@column`], [`cell`], [`caption`] | What a column is for; one value; a title in the notation of physics |
//! | [`fields`] | What stands above the rows, and the totals below them |
//! | [`filter`] | Keeps some rows, and sums them again |
//! | [`lookup`] | Finds one count by its labels |
//! | [`multiplets`] | The table by total spin, which molecules and spin clusters share |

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
