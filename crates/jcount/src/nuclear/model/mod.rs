//! The nouns.

pub mod named;
pub mod orbits;
pub mod truncation;
