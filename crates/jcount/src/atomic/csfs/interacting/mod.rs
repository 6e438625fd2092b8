//! Counts the CSFs that GRASP's `rcsfinteract` keeps of an expansion, without listing them.
//!
//! The program keeps each CSF of the multireference, and each other CSF that passes a test against one
//! of those with its own J and parity. The test is made of triangle conditions and parity alone, so
//! it keeps more than truly interacts.
//!
//! A CSF gives each nlj subshell, in the order of coupling, a spin J and a running spin X. Primes mark
//! those of the multireference's CSF. A term of the Hamiltonian gives a rank t to each of the two to
//! four subshells that it acts on, and has a running rank K that is 0 before the first and after the
//! last. The pair passes if, for some term, (J J' t) and (X X' K) are triangles at every subshell.
//!
//! The multireference holds every CSF of its configurations, so any J' and X' that can couple are to
//! be had. We therefore go along the subshells of one jj configuration, and count its partial CSFs by
//! X and by the values of X' that each term can still have. That is called a *walk*. Configurations that
//! differ only in the n of their excited electrons have the same walks, so the cost stops growing with n.
//!
//! | File | Job |
//! |---|---|
//! | `reduction.rs` | The plan and the count for one expansion. Open it first |
//! | `classes.rs` | Finds the nl configurations within two moves of the multireference, and merges them |
//! | `rule.rs` | The terms of the Hamiltonian that lead from one jj configuration to another |
//! | `walk.rs` | The walk, and the walks of one nl configuration |
//! | `momenta.rs` | Sets of angular momenta, and the levels of each j^w |
//! | `price.rs` | The estimate of the cost, from a sample of the walks |
//! | `warnings.rs` | Where the program itself stops, or loses CSFs |

mod classes;
mod momenta;
mod price;
mod reduction;
mod rule;
mod walk;
mod warnings;

pub use price::price;
pub use reduction::{Kept, Reduction, ReductionPlan};
pub use rule::Hamiltonian;
pub use warnings::warnings;
