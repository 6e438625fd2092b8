//! Finds the nl configurations of an expansion that lie within two moves of the multireference, and
//! merges those that must keep equally many CSFs into *classes*.
//!
//! The rule never looks at n. So of a subshell that is empty throughout the multireference, only its l
//! matters, and where it stands among the others in the order of coupling. Over 2s2 2p2, the
//! configurations 2s2 3d 4s and 2s2 7d 9s are one class.
//!
//! The classes are built up along the graph of the expansion, one subshell at a time. Beginnings that
//! are alike are merged as they arise, so the configurations themselves are never listed.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::atomic::csfs::graph::Graph;
use crate::atomic::csfs::order::OrbitalOrder;
use crate::filling::Budget;
use crate::system::Subshell;
use crate::{Parity, Result};

/// The most electrons that a term of the Hamiltonian moves.
pub const MOVES: i32 = 2;

/// What is left of a subshell when n is forgotten.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Site {
    /// How many of the multireference's subshells come before it.
    pub place: usize,
    /// Whether it is one of those itself.
    pub is_named: bool,
    pub l: i32,
}

/// The occupied sites of a configuration with their electrons, in the order of coupling.
pub type Signature = Vec<(Site, i32)>;

/// The configurations of the multireference that have one parity and range of J.
pub struct References {
    order: OrbitalOrder,
    /// The subshells that any of them occupies, in the order of coupling.
    pub named: Vec<Subshell>,
    /// The electrons that each has in those.
    pub occupations: Vec<Vec<i32>>,
}

impl References {
    pub fn new(configurations: &[Vec<(Subshell, u64)>], order: OrbitalOrder) -> References {
        let named = order.sorted(configurations.iter().flatten().map(|own| own.0));
        let mut references = References { order, named, occupations: Vec::new() };
        for configuration in configurations {
            let mut row = vec![0; references.named.len()];
            configuration.iter().for_each(|&(own, w)| row[references.site(own).place] = w as i32);
            references.occupations.push(row);
        }
        references
    }

    pub fn site(&self, subshell: Subshell) -> Site {
        let found =
            self.named.binary_search_by_key(&self.order.key(subshell), |&own| self.order.key(own));
        let (Ok(place) | Err(place)) = found;
        Site { place, is_named: found.is_ok(), l: subshell.l.unwrap_or(0) as i32 }
    }

    /// The class of a configuration, which is given by its occupied subshells.
    pub fn signature(&self, configuration: &[(Subshell, u64)]) -> Signature {
        let mut sorted = configuration.to_vec();
        sorted.sort_unstable_by_key(|own| self.order.key(own.0));
        sorted.into_iter().map(|(subshell, w)| (self.site(subshell), w as i32)).collect()
    }

    /// The electrons that one of them has at a site.
    pub fn at(&self, reference: usize, site: Site) -> i32 {
        if site.is_named { self.occupations[reference][site.place] } else { 0 }
    }
}

pub struct Class {
    /// How many configurations it stands for.
    pub copies: u64,
    /// The references within two moves, each with the electrons that have moved. It is empty for a
    /// configuration of the multireference itself, which is kept whole.
    pub near: Vec<(usize, i32)>,
}

/// The beginning of a signature.
struct Beginning {
    signature: Signature,
    electrons: i32,
    /// The references over which it has gained at most two electrons, each with that number.
    near: Vec<(usize, i32)>,
}

impl Beginning {
    fn then(&self, site: Site, w: i32, references: &References) -> Beginning {
        let gain = |&(index, gained)| (index, gained + (w - references.at(index, site)).max(0));
        let near: Vec<_> = self.near.iter().map(gain).filter(|own| own.1 <= MOVES).collect();
        let signature = self.signature.iter().copied().chain([(site, w)]);
        let signature = if near.is_empty() { Vec::new() } else { signature.collect() };
        Beginning { signature, electrons: self.electrons + w, near }
    }
}

/// The classes of one parity in a graph, whose subshells are in the order of coupling. The
/// multireference's own configurations are among them, even those that the graph lacks.
pub fn classes(
    graph: &Graph,
    parity: Parity,
    references: &References,
    budget: &mut Budget,
) -> Result<BTreeMap<Signature, Class>> {
    let count = references.occupations.len();
    let electrons: i32 = references.occupations[0].iter().sum();
    let near = (0..count).map(|index| (index, 0)).collect();
    let mut all = vec![Beginning { signature: Vec::new(), electrons: 0, near }];
    let mut longer = FxHashMap::<(usize, Site, i32), usize>::default();
    // How many partial configurations have reached each situation of the graph with each beginning.
    let mut open = FxHashMap::from_iter([((0, 0), 1u64)]);
    let mut complete = BTreeMap::<usize, u64>::new();
    for (&subshell, layer) in graph.subshells.iter().zip(&graph.layers) {
        let site = references.site(subshell);
        let so_far = |row: &Vec<i32>| row[..site.place + usize::from(site.is_named)].iter().sum();
        let passed: Vec<i32> = references.occupations.iter().map(so_far).collect();
        budget.spend((count * (1 + site.place / 8)) as u64)?;
        for ((situation, shorter), copies) in std::mem::take(&mut open) {
            for edge in Graph::edges_from(layer, situation) {
                let (w, fresh) = (edge.particles as i32, all.len());
                let index = match w {
                    0 => shorter,
                    _ => *longer.entry((shorter, site, w)).or_insert(fresh),
                };
                if index == fresh {
                    budget.spend(30 + (all[shorter].near.len() + site.place) as u64)?;
                    all.push(all[shorter].then(site, w, references));
                }
                let own = &all[index];
                budget.spend(6 + own.near.len() as u64 / 8)?;
                // What it has lost of a reference is what it has gained, and what it is behind by.
                let is_near = |&(index, gained): &(usize, i32)| {
                    gained + passed[index] - own.electrons <= MOVES
                };
                match (own.near.iter().any(is_near), own.electrons == electrons) {
                    (false, _) => {}
                    (true, true) => *complete.entry(index).or_default() += copies,
                    (true, false) => *open.entry((edge.to, index)).or_default() += copies,
                }
            }
        }
    }
    let mut classes = BTreeMap::new();
    for (index, copies) in complete {
        let Beginning { signature, near, .. } = &all[index];
        if Parity::of(signature.iter().map(|(site, w)| (site.l * w) as u64).sum()) == parity {
            classes.insert(signature.clone(), Class { copies, near: near.clone() });
        }
    }
    for row in &references.occupations {
        let sites = references.named.iter().map(|&subshell| references.site(subshell));
        let signature = sites.zip(row.iter().copied()).filter(|own| own.1 > 0).collect();
        classes.insert(signature, Class { copies: 1, near: Vec::new() });
    }
    Ok(classes)
}
