//! The configurations of an expansion as a graph, for the counts that need more than P(M).
//!
//! The graph is that of `filling/`. It has a layer of edges for each subshell, and each configuration
//! is exactly one path through it.

use super::expansion::Expansion;
use super::order::OrbitalOrder;
use crate::filling::{Budget, Edge, Layer, PartitionPlan, layers};
use crate::system::Subshell;
use crate::{Parity, Result};

/// It has paths of both parities, of which the caller keeps one.
pub struct Graph {
    pub subshells: Vec<Subshell>,
    pub layers: Vec<Layer>,
    /// Whether there is any configuration. If not, there are no layers.
    pub exists: bool,
}

impl Graph {
    pub fn edges_from(layer: &Layer, situation: u32) -> impl Iterator<Item = &Edge> {
        let first = layer.partition_point(|edge| edge.from < situation);
        layer[first..].iter().take_while(move |edge| edge.from == situation)
    }
}

impl Expansion {
    /// What the references of one parity yield in some of the lists, with the subshells in any `order`.
    pub fn graph(
        &self,
        lists: &[usize],
        parity: Parity,
        order: Option<OrbitalOrder>,
        budget: &mut Budget,
    ) -> Result<Graph> {
        let (filling, subshells) = self.filling(lists, parity, budget)?;
        let mut places: Vec<_> = (0..subshells.len()).collect();
        places.sort_by_key(|&place| order.map(|order| order.key(subshells[place])));
        let layers = layers(&mut filling.select(&places), budget)?;
        Ok(Graph {
            subshells: places.iter().map(|&place| subshells[place]).collect(),
            exists: layers.is_some(),
            layers: layers.unwrap_or_default(),
        })
    }

    /// The configurations of one parity in some of the lists, each as its occupied subshells.
    pub fn configurations(
        &self,
        lists: &[usize],
        parity: Parity,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<(Subshell, u64)>>> {
        let (filling, subshells) = self.filling(lists, parity, budget)?;
        let paths = PartitionPlan::new(filling, budget)?;
        budget.spend((paths.rows() as u64).saturating_mul(200 + 5 * subshells.len() as u64))?;
        let all = paths.list();
        let occupied = |row| {
            let each = subshells.iter().zip(all.row(row)).map(|(&own, &w)| (own, u64::from(w)));
            each.filter(|own| own.1 > 0).collect()
        };
        Ok((0..all.rows).filter(|&row| all.parity(row) == parity).map(occupied).collect())
    }
}
