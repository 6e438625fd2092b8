//! The files that hold the answers to GRASP's generator.

pub mod answers;
pub mod script;
