//! Tells where `rcsfinteract` itself would stop, or lose CSFs without a word.
//!
//! The program trusts its two files to fit each other. It pairs their blocks of J and parity by
//! position, and it wants the multireference's list of subshells to be the beginning of the other's.
//! The generator writes only the blocks and the nlj subshells that some CSF has. Both are found here
//! from the graph of an expansion, with sets of J in place of counts.

use std::collections::BTreeSet;

use super::momenta::{Run, Shells, joined, splits};
use super::reduction::Reduction;
use crate::atomic::csfs::departures::beyond;
use crate::atomic::csfs::expansion::Expansion;
use crate::atomic::csfs::graph::Graph;
use crate::atomic::csfs::order::OrbitalOrder;
use crate::filling::Budget;
use crate::system::{Core, Subshell};
use crate::{HalfInt, Message, Parity, Result};

/// What the generator's file of an expansion holds.
struct Contents {
    /// In the order of the file: by 2J, and then by parity.
    blocks: BTreeSet<(i32, Parity)>,
    core: Vec<Subshell>,
    /// The nlj subshells outside the core.
    peel: Vec<Subshell>,
}

/// The notes on reducing `list`.
pub fn warnings(list: &Expansion, reduction: &Reduction, budget: &mut Budget) -> Vec<Message> {
    // Another note says that the generator cannot make such a list at all.
    if beyond(list).or(beyond(&reduction.multireference)).is_some() {
        return Vec::new();
    }
    let both = contents(list, reduction.order, budget).and_then(|list| {
        Ok((list, contents(&reduction.multireference, reduction.reference_order, budget)?))
    });
    let Ok((list, references)) = both else {
        return vec![
            "these lists are too large to tell whether rcsfinteract will accept them".into(),
        ];
    };
    let notes = [unlike_subshells(&list, &references), unlike_blocks(&list, &references)];
    notes.into_iter().flatten().map(Message::from).collect()
}

fn unlike_blocks(list: &Contents, references: &Contents) -> Option<String> {
    if references.blocks.is_empty() {
        return Some("the multireference has no CSF of these J, so rcsfinteract keeps none".into());
    }
    let (own, other) = list.blocks.iter().zip(&references.blocks).find(|(a, b)| a != b)?;
    let (j, parity) = *own.min(other);
    let lacks = if own < other { "the multireference" } else { "the large list" };
    Some(format!(
        "rcsfinteract may silently lose CSFs that are counted here: it pairs the blocks of its two \
         files by position, and {lacks} lacks J = {}{parity}, the first in which they differ. \
         Generate only the J that both have",
        HalfInt(j.into())
    ))
}

fn unlike_subshells(list: &Contents, references: &Contents) -> Option<String> {
    if list.core != references.core {
        return Some(
            "rcsfinteract will stop, because its two lists have different closed subshells: give \
             both the same core, flags c and orbital order"
                .into(),
        );
    }
    let last = references.peel.len().checked_sub(1)?;
    let (index, &own) = references.peel.iter().enumerate().find(|&(index, &own)| {
        // The program compares text, and a last `2p` is the beginning of `2p-`.
        let begins = |other: &Subshell| {
            index == last && (own.n, own.l) == (other.n, other.l) && own.twice_j > other.twice_j
        };
        !list.peel.get(index).is_some_and(|other| *other == own || begins(other))
    })?;
    let other = list.peel.get(index).map_or("no more".into(), Subshell::to_string);
    let cure = match references.peel.iter().all(|own| list.peel.contains(own)) {
        true => "Copy the large list's line of peel subshells into rcsfmr.inp",
        false => "Give both files one line of peel subshells that has them all",
    };
    Some(format!(
        "rcsfinteract will stop, because the multireference's list of subshells is not the \
         beginning of the large list's: it has {own} where that has {other}. {cure}"
    ))
}

fn contents(expansion: &Expansion, order: OrbitalOrder, budget: &mut Budget) -> Result<Contents> {
    let expansion = expansion.as_generated();
    let (mut blocks, mut occupied) = (BTreeSet::new(), BTreeSet::new());
    let mut shells = Shells::default();
    for (span, covering) in expansion.segments()? {
        for parity in Parity::BOTH {
            let graph = expansion.graph(&covering, parity, None, budget)?;
            let range = Run::of_span(span, expansion.electrons);
            let spins = survey(&graph, (parity, range), &mut shells, &mut occupied, budget)?;
            blocks.extend(spins.into_iter().flat_map(Run::values).map(|j| (j, parity)));
        }
    }
    let core = expansion.core.into_iter().flat_map(Core::subshells).chain(expansion.closed());
    let core = order.sorted(core);
    occupied.retain(|part| !core.iter().any(|whole| whole.contains(*part)));
    Ok(Contents { blocks, core, peel: order.sorted(occupied) })
}

/// For each situation of a graph, a set of J for each parity.
type Reached = Vec<[Vec<Run>; 2]>;

fn coupled(a: &[Run], b: &[Run]) -> Vec<Run> {
    joined(a.iter().flat_map(|a| b.iter().map(|b| a.coupled(*b))))
}

fn common(a: &[Run], b: &[Run]) -> Vec<Run> {
    a.iter().flat_map(|a| b.iter().filter_map(|b| a.within(*b))).collect()
}

/// The J in a range that a graph has CSFs of, at one parity. Their nlj subshells are added to `occupied`.
fn survey(
    graph: &Graph,
    (parity, range): (Parity, Run),
    shells: &mut Shells,
    occupied: &mut BTreeSet<Subshell>,
    budget: &mut Budget,
) -> Result<Vec<Run>> {
    if !graph.exists {
        return Ok(Vec::new());
    }
    // Each way past each subshell: between two situations, by a split of its electrons, with its J.
    let mut ways = Vec::new();
    for (subshell, layer) in graph.subshells.iter().zip(&graph.layers) {
        let (l, mut own) = (subshell.l.unwrap_or(0) as i32, Vec::new());
        for edge in layer {
            shells.learn(l, edge.particles as i32, budget)?;
            for split in splits(l, edge.particles as i32) {
                let [a, b] = split.map(|(twice_j, w)| &shells.levels(twice_j, w).spins);
                budget.spend(150 + 5 * (a.len() * b.len()) as u64)?;
                let change = subshell.parity().pow(edge.particles.into());
                own.push((
                    [edge.from, edge.to].map(|own| own as usize),
                    change,
                    split,
                    coupled(a, b),
                ));
            }
        }
        ways.push(own);
    }
    let spread = |known: &Reached, layer: usize, [from, to]: [usize; 2]| {
        let mut next = Reached::new();
        for (ends, change, _, spins) in &ways[layer] {
            next.resize(next.len().max(ends[to] + 1), Default::default());
            for own in Parity::BOTH {
                let (more, all) = (&known[ends[from]], &mut next[ends[to]][own as usize]);
                let more = coupled(&more[own.times(*change) as usize], spins);
                *all = joined(all.iter().copied().chain(more));
            }
        }
        next
    };
    // Forwards, the J that the earlier subshells can have. Backwards, those that can still end in range.
    let mut forwards = vec![vec![[vec![Run::only(0)], Vec::new()]]];
    (0..ways.len()).for_each(|layer| forwards.push(spread(&forwards[layer], layer, [0, 1])));
    let spins = common(&forwards[ways.len()][0][parity as usize], &[range]);
    let mut backwards = vec![<[Vec<Run>; 2]>::default()];
    backwards[0][parity as usize].clone_from(&spins);
    for (layer, &subshell) in graph.subshells.iter().enumerate().rev() {
        for ([from, to], change, split, spins) in &ways[layer] {
            let occurs = Parity::BOTH.into_iter().any(|own| {
                let reached = coupled(&forwards[layer][*from][own as usize], spins);
                !common(&reached, &backwards[*to][own.times(*change) as usize]).is_empty()
            });
            let parts = split.iter().filter(|part| occurs && part.1 > 0);
            occupied
                .extend(parts.map(|part| Subshell { twice_j: Some(part.0 as u64), ..subshell }));
        }
        backwards = spread(&backwards, layer, [1, 0]);
    }
    Ok(spins)
}
