//! Identical particles in shells of one j each, with fixed occupations.

mod enumerate;
mod factor;
mod kernel;
mod method;
mod recombine;
mod recurrence;
mod residues;
mod single;
mod sweep;
#[cfg(test)]
mod tests;
mod vectors;
mod words;

pub use method::{Method, ShellPlan, ValuePlan, total_states};
pub use single::Shell;
pub use sweep::ShellRun;
