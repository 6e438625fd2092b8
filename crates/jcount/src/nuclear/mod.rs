//! Counts the states of a nuclear shell-model space. This is the question `space`.
//!
//! A *model* is a list of single-particle orbits for protons and for neutrons, perhaps above a closed
//! core. Its states are the Slater determinants of the valence nucleons. If k nucleons in orbit a have
//! the polynomial P_a(k) = Σ P(M) q^M, then the whole space has
//!
//! ```text
//! Σ P_1(k_1) · P_2(k_2) · ...
//! ```
//!
//! summed over the occupations that every *truncation* allows. A truncation bounds a weighted sum
//! Σ w_a k_a, such as the oscillator quanta. The coefficient P(M) of the result is the M-scheme
//! dimension, and P(J) - P(J + 1) is the J-scheme dimension. The sum itself is done in `filling/`,
//! which atoms and molecules share.
//!
//! # From a file to a table
//!
//! Take `Space::open("usdb.snt")?.nucleus("24Mg".parse()?).count()`. Open `count.rs` first, since it
//! makes the checked space and hands it to the right file of `tables/`, which plans, counts and
//! writes its rows.
//!
//! 1. `open.rs` finds that `usdb.snt` is no named space, so `files/` tells the file's kind from its
//!    first lines and reads its orbits and core into a `Model`. The nouns are in `model/`.
//! 2. `question.rs` is the builder, [`Space`]. It gathers the nucleus, the truncations and the other
//!    settings, whose text is read in `notation/`.
//! 3. `checked.rs` makes a `CheckedSpace`. It refuses the settings that `work/conflicts.rs` says cannot go
//!    together, subtracts the core to get 4 valence protons and 4 valence neutrons, and gives each
//!    truncation its weights.
//! 4. `plan.rs` states the sum to `filling/`, estimates its time and memory, and refuses it if it is
//!    too large. Running the plan gives P(M) for each parity.
//! 5. `tables/` turns P(M) into rows, with one file for each kind of table.
//!
//! Three settings need more than that sum:
//!
//! | Setting | Where it is counted |
//! |---|---|
//! | [`Space::intrinsic`] | `centre_of_mass.rs` combines four sums to take out spurious states |
//! | [`Space::monopole`], [`Space::write_partitions`] | `partitions/` lists the occupations one by one |
//! | [`Space::elements`] | `elements/` counts the pairs of determinants that a two-body force joins |

mod centre_of_mass;
mod checked;
mod count;
mod elements;
mod files;
mod model;
mod notation;
mod open;
mod partitions;
mod plan;
mod question;
mod tables;
mod view;

pub use notation::{Memory, Nuclide, Precision};
pub use question::{PartitionOrder, Space};
