//! The first pass: finds the situations that can arise between one orbit and the next.
//!
//! The result is a graph with a layer of edges for each orbit. An edge puts some particles into that
//! orbit, and leads from one situation to another. Each allowed configuration is exactly one path
//! through the graph, however many choices it meets, and so it is counted once.
//!
//! A situation is stored as a flat list of numbers, so that it hashes quickly. First come the
//! particles left in each pool. Then, for each choice that can still be met, come its index and the
//! sum so far of each of its limits.

use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::conditions::{Filling, SumBounds};
use super::remainder::Remainder;
use crate::Result;

/// Replaces the sum of a limit that is sure to hold, so that all such sums are one situation.
const SAFE: i64 = i64::MIN;

/// Putting `particles` into the orbit leads from one situation to another.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub from: u32,
    pub particles: u32,
    pub to: u32,
}

/// The edges of one orbit, sorted by their origin.
pub type Layer = Vec<Edge>;

/// The layers of the graph, which has one start and one end; `None` if no configuration is allowed.
pub fn layers(filling: &mut Filling, budget: &mut Budget) -> Result<Option<Vec<Layer>>> {
    for choice in filling.choices.iter_mut().filter(|choice| choice.limits.is_empty()) {
        // This limit always holds. Its `Remainder` serves to tell whether the particles still fit.
        choice.limits.push(SumBounds::weighted(vec![0; filling.orbits.len()], 0, 0));
    }
    if filling.orbits.is_empty() {
        let holds = |limit: &SumBounds| (limit.lo..=limit.hi).contains(&0);
        let met = filling.choices.iter().any(|choice| choice.limits.iter().all(holds));
        return Ok((met && filling.particles.iter().all(|&n| n == 0)).then(Vec::new));
    }
    Ok(minimised(explore(filling, budget)?))
}

/// Builds the graph forwards, from the situation in which no particle has been placed.
fn explore(filling: &Filling, budget: &mut Budget) -> Result<Vec<Layer>> {
    let pools = filling.particles.len();
    let mut start: Vec<i64> = filling.particles.iter().map(|&n| n as i64).collect();
    let mut remainders = Vec::new();
    for (index, choice) in filling.choices.iter().enumerate() {
        let each = choice
            .limits
            .iter()
            .map(|limit| Remainder::new(filling, &choice.allowed, limit, budget));
        remainders.push(each.collect::<Result<Vec<_>>>()?);
        start.push(index as i64);
        start.extend(choice.limits.iter().map(|_| 0));
    }
    let mut to_come = vec![0; pools];
    filling.orbits.iter().for_each(|orbit| to_come[orbit.pool] += 1);
    let (mut situations, mut layers, mut next) =
        (vec![start.into_boxed_slice()], Vec::new(), Vec::new());
    for (index, orbit) in filling.orbits.iter().enumerate() {
        to_come[orbit.pool] -= 1;
        let most = filling
            .choices
            .iter()
            .map(|choice| choice.allowed[index].hi)
            .max()
            .unwrap_or(0)
            .min(orbit.capacity());
        let (mut known, mut layer) = (FxHashMap::<Box<[i64]>, u32>::default(), Layer::new());
        known.reserve(situations.len().max(16));
        for (from, situation) in situations.iter().enumerate() {
            let left = situation[orbit.pool] as u64;
            // The last orbit of a pool must take all that is left.
            let fewest = if to_come[orbit.pool] == 0 { left } else { 0 };
            for particles in fewest..=left.min(most) {
                budget.spend(situation.len() as u64)?;
                next.clear();
                next.extend_from_slice(&situation[..pools]);
                next[orbit.pool] -= particles as i64;
                let mut rest = &situation[pools..];
                while let Some((&number, after)) = rest.split_first() {
                    let choice = &filling.choices[number as usize];
                    let (sums, later) = after.split_at(choice.limits.len());
                    let (remainders, before) = (&remainders[number as usize], next.len());
                    next.push(number);
                    let mut limits = choice.limits.iter().zip(remainders).zip(sums);
                    let can_be_met = choice.allowed[index].admits(particles)
                        && limits.all(|((limit, remainder), &sum)| {
                            let charge = limit.charges[index].of(particles);
                            let range = remainder.of(&to_come, &next[..pools]);
                            let sum = range.and_then(|range| advanced(limit, sum, charge, range));
                            sum.map(|sum| next.push(sum)).is_some()
                        });
                    if !can_be_met {
                        next.truncate(before);
                    }
                    rest = later;
                }
                if next.len() > pools {
                    let count = known.len() as u32;
                    let to = known
                        .get(&next[..])
                        .copied()
                        .unwrap_or_else(|| *known.entry(next[..].into()).or_insert(count));
                    budget.spend(if to == count { 50 + next.len() as u64 } else { 15 })?;
                    layer.push(Edge { from: from as u32, particles: particles as u32, to });
                }
            }
        }
        situations = vec![Box::default(); known.len()];
        known.into_iter().for_each(|(situation, number)| situations[number as usize] = situation);
        layers.push(layer);
    }
    Ok(layers)
}

/// The sum of a limit after one more orbit, given the least and the most that the later ones can
/// add; `None` if the limit cannot hold.
fn advanced(limit: &SumBounds, value: i64, charge: i64, (least, most): (i64, i64)) -> Option<i64> {
    if value == SAFE {
        return Some(SAFE);
    }
    let (least, most) = (value + charge + least, value + charge + most);
    let sure = limit.lo <= least && most <= limit.hi;
    (least <= limit.hi && limit.lo <= most).then_some(if sure { SAFE } else { value + charge })
}

/// Goes backwards through the graph, dropping dead ends and merging situations that have the same
/// future, which is to say the same occupations leading to the same situations.
fn minimised(mut layers: Vec<Layer>) -> Option<Vec<Layer>> {
    let ends = layers.last()?.iter().map(|edge| edge.to as usize + 1).max()?;
    let mut class: Vec<Option<u32>> = vec![Some(0); ends];
    for layer in layers.iter_mut().rev() {
        let mut futures = FxHashMap::<Vec<(u32, u32)>, u32>::default();
        let mut earlier = vec![None; layer.last()?.from as usize + 1];
        let mut kept = Layer::new();
        for edges in layer.chunk_by(|a, b| a.from == b.from) {
            let future: Vec<_> = edges
                .iter()
                .filter_map(|edge| Some((edge.particles, (*class.get(edge.to as usize)?)?)))
                .collect();
            if !future.is_empty() {
                let from = futures.len() as u32;
                earlier[edges[0].from as usize] =
                    Some(*futures.entry(future).or_insert_with_key(|future| {
                        kept.extend(future.iter().map(|&(particles, to)| Edge {
                            from,
                            particles,
                            to,
                        }));
                        from
                    }));
            }
        }
        (*layer, class) = (kept, earlier);
    }
    class[0].map(|_| layers)
}
