//! Turns the polynomials P(M) of a checked space into tables. Open `dimensions.rs` first.
//!
//! | File | Its table |
//! |---|---|
//! | `dimensions.rs` | One nucleus, by J or M, or by isospin |
//! | `scan.rs` | One nucleus, at each step of a truncation |
//! | `chart.rs` | Every nucleus of the space |
//! | `resources.rs` | The matrix elements and the memory that a diagonalisation would need |
//!
//! Each starts from the head in `heading.rs`, which has the title, and the notes of `notes.rs`.

pub mod chart;
pub mod dimensions;
mod heading;
pub mod notes;
pub mod resources;
pub mod scan;
