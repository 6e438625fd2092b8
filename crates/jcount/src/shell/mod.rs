//! Identical particles in shells of one j each, with fixed occupations.

mod enumerate;
mod factor;
mod kernel;
mod method;
mod recombine;
mod recurrence;
mod residues;
mod run;
mod single;
#[cfg(test)]
mod tests;
mod vectors;
mod words;

pub use method::{Method, Points, PricedShells, total_states};
pub use run::ShellRun;
pub use single::Shell;
