//! The command, for a worker: arguments in, and out what the page shows and offers to save.

mod asked;
mod host;
mod outcome;
mod python;
mod recognise;
