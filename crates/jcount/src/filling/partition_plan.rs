//! Lists the configurations of a filling, for the answers and the files that name each one.
//!
//! Each path through the graph of situations is one configuration, which shell-model programs call
//! a partition. The paths are counted first, so that a list that is too long can be refused.

use super::budget::Budget;
use super::conditions::Filling;
use super::graph::{self, Layer};
use super::listed::Partitions;
use crate::Result;
use crate::work::Cost;

/// The partitions of one pool, counted but not yet listed.
pub struct PartitionPlan {
    filling: Filling,
    layers: Vec<Layer>,
    rows: usize,
}

impl PartitionPlan {
    /// All the orbits must be of one pool.
    pub fn new(mut filling: Filling, budget: &mut Budget) -> Result<PartitionPlan> {
        let Some(layers) = graph::layers(&mut filling, budget)? else {
            return Ok(PartitionPlan { filling, layers: Vec::new(), rows: 0 });
        };
        let ends = layers.iter().fold(vec![1u64], |before, layer| {
            let mut after = vec![0u64; layer.len()];
            for edge in layer {
                after[edge.to as usize] =
                    after[edge.to as usize].saturating_add(before[edge.from as usize]);
            }
            after
        });
        Ok(PartitionPlan { filling, layers, rows: usize::try_from(ends[0]).unwrap_or(usize::MAX) })
    }

    /// How many partitions there are, or `usize::MAX` if they are more than that.
    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn cost(&self) -> Cost {
        let cells = self.rows as f64 * (self.layers.len() + 20) as f64;
        Cost { nanos: 10.0 * cells, bytes: 2.0 * cells }
    }

    /// Lists the partitions in rising lexicographic order. The cost must have been checked.
    pub fn list(self) -> Partitions {
        let PartitionPlan { filling, layers, rows } = self;
        let mut occupations = Vec::with_capacity(rows * layers.len());
        // The edge taken in each layer.
        let mut path: Vec<usize> = Vec::new();
        for _ in 0..rows {
            while path.len() < layers.len() {
                let from = path.last().map_or(0, |&edge| layers[path.len() - 1][edge].to);
                path.push(layers[path.len()].partition_point(|edge| edge.from < from));
            }
            occupations.extend(
                path.iter().zip(&layers).map(|(&edge, layer)| layer[edge].particles as u16),
            );
            while let Some(edge) = path.pop() {
                let layer = &layers[path.len()];
                if layer.get(edge + 1).is_some_and(|next| next.from == layer[edge].from) {
                    path.push(edge + 1);
                    break;
                }
            }
        }
        Partitions {
            particles: filling.particles.iter().sum(),
            orbits: filling.orbits,
            rows,
            occupations,
        }
    }
}
