//! The questions that only atoms raise. Each has a folder, whose head gives its formula.
//!
//! | Folder | Counts |
//! |---|---|
//! | `terms/` | The LS terms of a configuration |
//! | `lines/` | The lines between two configurations |
//! | `csfs/` | The configuration state functions of an active-space expansion, as GRASP defines it |
//!
//! In each, `question.rs` gathers what is asked, `checked.rs` validates it, `plan.rs` estimates the
//! cost, and `count.rs` makes the table. The levels of a configuration are counted in `levels/`.

mod csfs;
mod lines;
mod terms;

pub use csfs::{Csfs, Hamiltonian, OrbitalOrder};
pub use lines::Lines;
pub use terms::Terms;
