//! Exact counts of the states and levels of each angular momentum in many-particle systems.
//!
//! ```
//! use jcount::{System, Total};
//!
//! let levels = "(9/2)^4".parse::<System>()?.levels().count()?;
//! assert_eq!(levels.get(4), Some(3u8.into()));
//! assert_eq!(levels.total_of(Total::Levels), Some(&18u8.into()));
//! # Ok::<(), jcount::Error>(())
//! ```
//!
//! | To count | Start from |
//! |---|---|
//! | levels and states of j shells and electron configurations | [`System`] |
//! | the same over a range of j or N | [`Sweep`] |
//! | LS terms, lines of a transition array, active-space expansions | [`Terms`], [`Lines`], [`Csfs`] |
//! | the dimensions of a nuclear shell-model space | [`Space`] |
//! | the CSFs and determinants of a molecule, by spin and irrep | [`Ci`] |
//! | the multiplets of a cluster or a ring of spins | [`Spins`] |
//! | mean pair energies and fractional parentage in one j shell | [`Energies`], [`Cfp`] |
//! | in closed form | [`Formula`], [`paper`] |
//!
//! Each count takes a [`Filter`] and gives a [`Table`], in which a [`Selection`] finds a count by its
//! labels. There are also exact Wigner symbols ([`wigner_3j`], [`wigner_6j`], [`wigner_9j`],
//! [`clebsch_gordan`]) and a check of the paper's identities ([`Verify`]).
//!
//! Work is priced before it starts, and refused with [`ErrorKind::Limit`] if it would take more than
//! 2 GB or two minutes on one core.

mod atomic;
mod filling;
mod first_tries;
mod formula;
mod levels;
mod molecular;
mod notation;
mod nuclear;
mod numbers;
pub mod paper;
mod parentage;
mod polynomial;
mod shell;
mod smooth;
mod spins;
mod system;
mod table;
mod text;
mod wigner;
mod work;

pub use atomic::{Csfs, Hamiltonian, Lines, OrbitalOrder, Terms};
pub use formula::Formula;
pub use levels::{Query, Sweep};
pub use molecular::{Ci, IrrepOrder, PointGroup};
pub use notation::Reading;
pub use nuclear::{Memory, Nuclide, Precision, Space};
#[doc(no_inline)]
pub use num_bigint::BigUint;
#[doc(no_inline)]
pub use num_rational::BigRational;
pub use numbers::{Bounds, HalfInt, Parity, Span, Statistics};
pub use paper::verify::{Verification, Verify};
pub use parentage::{Cfp, Energies};
pub use shell::Method;
pub use spins::Spins;
pub use system::System;
pub use table::{
    Caption, Cell, Column, Content, Filter, Guide, Kind, Role, Script, Selection, SpinParity,
    Table, Total,
};
pub use text::Folder;
pub use wigner::{
    SignedRoot, clebsch_gordan, clebsch_gordan_note, dunlap_judd, wigner_3j, wigner_6j, wigner_9j,
    wigner_9j_f64,
};
pub use work::{
    Control, Error, ErrorKind, Message, Place, Progress, Result, Setting, Suggestion, Wording,
};

/// What jcount's own doors are built from. It is no promise to other programs, and may change.
#[doc(hidden)]
pub mod door {
    pub use crate::first_tries::{nuclide, term_settings};
    pub use crate::nuclear::PartitionOrder;
    pub use crate::work::Asked;
    pub use crate::work::setting::SWEEP;
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
