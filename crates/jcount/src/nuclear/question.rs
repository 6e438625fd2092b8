//! What has been asked of a space, before any of it is checked.

use std::sync::Arc;

use super::files::{InputFile, Interaction, PartitionFile};
use super::model::orbits::Model;
use super::model::truncation::Truncation;
use super::notation::memory::{Memory, Precision};
use super::notation::nuclide::Nuclide;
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
    /// The `.snt` file that the model came from, whose interaction may be needed.
    pub snt_file: Option<Arc<InputFile<Interaction>>>,
    /// As it was given. The model has it too.
    pub core: Option<Nuclide>,
    pub nucleons: Option<Nucleons>,
    /// `Some(None)` asks for both.
    pub parity: Option<Option<Parity>>,
    /// A scan steps through the first.
    pub truncations: Vec<Truncation>,
    pub partitions: Option<Arc<InputFile<PartitionFile>>>,
    /// In MeV.
    pub monopole: Option<f64>,
    pub intrinsic: bool,
    pub elements: bool,
    pub fits: Option<Memory>,
    pub vectors: Option<u64>,
    pub precision: Option<Precision>,
    pub filter: Filter,
    pub control: Control,
}

impl Question {
    pub fn vector_precision(&self) -> Precision {
        self.precision.unwrap_or(Precision::Double)
    }
}
