//! What has been asked of a space, before any of it is checked.

use std::path::PathBuf;

use super::model::Model;
use super::nuclide::Nuclide;
use super::truncation::Truncation;
use crate::{Control, Filter, Parity};

#[derive(Clone, Copy, Debug)]
pub enum Nucleons {
    Nucleus(Nuclide),
    Valence([i64; 2]),
}

#[derive(Clone, Debug, Default)]
pub struct Question {
    /// `None` without a core, where the orbits depend on the nucleus.
    pub model: Option<Model>,
    pub nucleons: Option<Nucleons>,
    /// `Some(None)` asks for both.
    pub parity: Option<Option<Parity>>,
    /// A scan steps through the first.
    pub truncations: Vec<Truncation>,
    pub partitions: Option<PathBuf>,
    pub filter: Filter,
    pub control: Control,
}
