//! Reads an FCIDUMP, the file in which quantum-chemistry programs exchange their integrals.
//!
//! The file opens with a Fortran namelist, which gives the orbitals (NORB), the electrons (NELEC)
//! and the irrep of each orbital (ORBSYM). A line for each integral follows. A count needs only
//! the header, but programs mean different things by it, so the first integrals are read too, as
//! evidence of which kind of program wrote the file, and of whether its labels are right.
//!
//! Open [`fcidump`] first. [`namelist`] and [`integrals`] read the two parts of the file, and
//! [`dialect`] decides what NORB counts, for which [`classes`] looks for two spins. [`selection`]
//! checks the labels against the integrals, and [`lz`] finds those of a linear molecule.

mod classes;
mod dialect;
mod fcidump;
mod integrals;
mod lz;
mod namelist;
mod selection;

pub use fcidump::Fcidump;
pub use selection::{Verdict, place_of};
