//! The answer to every question: a table whose rows and columns say what they are.
//!
//! A table may have a hundred million rows, so it does not store them one by one. It is a list of
//! *blocks*, each a run of rows that share their first labels. The usual block is a *ladder*: a row
//! for each J of one polynomial P(M), whose counts are read off that polynomial when they are asked for.
//!
//! A field describes its table in a [`Head`], and pushes its rows into a [`Draft`], which filters them,
//! derives the totals and gives the [`Table`]. Open [`draft`] first, and then [`rows`] and [`block`].
//!
//! | File | Job |
//! |---|---|
//! | [`mod@column`], [`cell`], [`caption`] | What a column is for; one value; a title in the notation of physics |
//! | [`remarks`], [`fields`] | The fields and notes beside the rows, as they are gathered and as they are read |
//! | [`filter`], [`totals`] | Which rows are kept; what each adds to a total |
//! | [`stack`] | Many systems in one table, and their price |
//! | [`selection`], [`search`] | Counts by their labels, and which may be added; how their rows are found |
//! | [`lookup`], [`stored`] | Short ways to the count at one J; a table of cells that Python has kept |
//! | [`multiplets`] | The table by total spin, which molecules and spin clusters share |

mod block;
mod caption;
mod cell;
mod column;
mod draft;
mod fields;
mod filter;
mod head;
mod lookup;
mod multiplets;
mod remarks;
mod rows;
mod search;
mod selection;
mod stack;
mod stored;
mod totals;

pub use block::{Beside, Block, Body, Steps};
pub use caption::{Caption, Script, escaped};
pub use cell::Cell;
pub use column::{Column, Content, Quantum, Role, Total};
pub use draft::Draft;
pub use filter::{Filter, SpinParity};
pub use head::{Head, Kind, Title};
pub use remarks::Remarks;
pub use rows::{Guide, Table};
pub use selection::Selection;
pub use stack::Stack;
pub use totals::{Sums, Weight};
