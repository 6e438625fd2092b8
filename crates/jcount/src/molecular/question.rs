//! What has been asked of a CI space, before any of it is checked.

use super::fcidump::Header;
use super::point_group::{IrrepOrder, PointGroup};
use crate::{Control, Filter};

#[derive(Clone, Debug, Default)]
pub struct Question {
    /// As they were typed: their reading depends on the group.
    pub spaces: Vec<String>,
    pub file: Option<Header>,
    pub electrons: Option<u64>,
    pub group: Option<PointGroup>,
    pub order: Option<IrrepOrder>,
    pub first_irrep: Option<u64>,
    pub cumulative: bool,
    /// The most holes in the first space, and electrons in the third.
    pub ras: Option<[u64; 2]>,
    pub irrep: Option<String>,
    pub filter: Filter,
    pub control: Control,
}
