//! How the irreps of a question are written: by name, by a file's numbers, or not at all.

use super::point_group::{IRREPS, IrrepOrder, PointGroup};
use crate::Cell;

#[derive(Clone, Copy, Debug)]
pub enum Naming {
    /// The question has no symmetry.
    Nothing,
    /// By name, and listed in this order.
    Names(PointGroup, IrrepOrder),
    /// By the numbers of a file, which start from this one.
    Numbers(u64),
}

impl Naming {
    /// The irreps in the order of the rows, each with its label.
    pub fn irreps(self) -> Vec<(usize, Option<Cell>)> {
        match self {
            Naming::Nothing => vec![(0, None)],
            Naming::Names(group, order) => group
                .irreps(order)
                .map(|irrep| (irrep, Some(Cell::Text(group.irrep_name(irrep).into()))))
                .collect(),
            Naming::Numbers(first) => {
                (0..IRREPS).map(|irrep| (irrep, Some(Cell::whole(first + irrep as u64)))).collect()
            }
        }
    }
}
