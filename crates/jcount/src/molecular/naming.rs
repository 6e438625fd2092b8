//! How the irreps of a question are written: by name, by a file's numbers, or not at all.

use super::linear::{shell_names, term_name};
use super::point_group::{IRREPS, IrrepOrder, PointGroup};
use super::subspace::{Subspace, Symmetry};
use crate::Cell;

#[derive(Clone, Copy, Debug)]
pub enum Naming {
    /// The question has no symmetry.
    Nothing,
    /// By name, and listed in this order.
    Names(PointGroup, IrrepOrder),
    /// By the numbers of a file, which start from this one.
    Numbers(u64),
    /// As the terms of a linear molecule.
    Terms(PointGroup),
}

impl Naming {
    /// The irreps in the order of the rows. For a linear molecule, they are only g and u.
    pub fn irreps(self) -> Vec<usize> {
        match self {
            Naming::Nothing => vec![0],
            Naming::Names(group, order) => group.irreps(order).collect(),
            Naming::Numbers(_) => (0..IRREPS).collect(),
            Naming::Terms(group) => (0..group.size()).collect(),
        }
    }

    /// The cell in the column `irrep`, if there is one.
    pub fn label(self, symmetry: Symmetry) -> Option<Cell> {
        match self {
            Naming::Nothing => None,
            Naming::Names(group, _) => Some(Cell::Text(group.irrep_name(symmetry.irrep).into())),
            Naming::Numbers(first) => Some(Cell::whole(first + symmetry.irrep as u64)),
            Naming::Terms(group) => Some(Cell::Text(term_name(symmetry, group))),
        }
    }

    /// The orbitals of a space, like `3a1+b1`, or their number where the irreps have no names.
    pub fn written(self, space: &Subspace) -> String {
        match (self, space.size()) {
            (Naming::Terms(group), 1..) => shell_names(&space.orbitals, group),
            (Naming::Names(group, order), 1..) => {
                let term = |irrep| match (space.of_irrep(irrep), group.irrep_name(irrep)) {
                    (0, _) => None,
                    (1, name) => Some(name.to_lowercase()),
                    (count, name) => Some(format!("{count}{}", name.to_lowercase())),
                };
                group.irreps(order).filter_map(term).collect::<Vec<_>>().join("+")
            }
            (_, size) => size.to_string(),
        }
    }
}
