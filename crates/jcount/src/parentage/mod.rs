//! One j shell in detail: coefficients of fractional parentage, and the energies of pair interactions.
//!
//! A level of N particles is Σ c |(parent, j) J⟩, where a parent is a level of N - 1 particles, and
//! the c are its coefficients of fractional parentage. V_L is the projector on the pair spin L,
//! summed over all pairs, so any interaction in the shell is Σ_L (pair energy of L) V_L. The traces
//! of the V_L extend the paper's sum rules to any N. docs/parentage.md states the conventions.
//!
//! Everything is computed in exact fractions, and angular momenta are doubled throughout.
//!
//! | File | Job |
//! |---|---|
//! | `question.rs`, `notation.rs` | Gather the questions [`Energies`] and [`Cfp`], and read the pair energies |
//! | `checked.rs` | Checks that the system is one shell, and that the settings suit it |
//! | `plan.rs` | Lists the levels that are needed, and estimates the cost |
//! | `count/` | Makes the tables. **Open this first** to follow a question |
//! | `traces.rs` | The traces of the V_L, from generating functions and with no basis |
//! | `basis.rs`, `gram_schmidt.rs` | The levels, built one particle at a time |
//! | `pair_matrices.rs` | The matrices of the V_L between those levels |
//! | `symmetries.rs`, `matrix.rs` | Seniority and holes; matrices of fractions |

mod basis;
mod checked;
mod count;
mod gram_schmidt;
mod matrix;
mod notation;
mod pair_matrices;
mod plan;
mod question;
mod symmetries;
mod traces;

pub use question::{Cfp, Energies};
pub use symmetries::pair_spins;
pub use traces::traces_of;
