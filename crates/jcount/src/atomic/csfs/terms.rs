//! Counts the CSFs of an expansion in LS coupling, where there is one for each term of each configuration.
//!
//! This is the fold of `filling/` with a second projection. Each situation of the expansion's graph
//! holds a polynomial in M_L for each M_S. In one subshell that is the product of the electrons with
//! spin up and those with spin down, which fill the 2l + 1 orbitals independently. At the end, the
//! states of M_S less those of M_S + 1 are the multiplets of spin S, and their differences in M_L are
//! the terms.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::graph::Graph;
use crate::filling::{Budget, Edge, Layer};
use crate::polynomial::{BySector, Projections, Size};
use crate::shell::{Shell, ShellPlan};
use crate::system::Subshell;
use crate::work::{Cost, Meter};
use crate::{HalfInt, Parity, Result};

/// The l and the electrons of the open subshells of a configuration, sorted. They decide its terms.
pub type OpenShells = Vec<(u64, u32)>;

/// The copies of one term.
pub struct TermCount {
    pub s: HalfInt,
    pub l: HalfInt,
    pub count: BigUint,
}

/// States by M_S, from the highest down to 0 or 1/2.
#[derive(Clone, Default)]
struct BySpin {
    /// Twice the highest M_S.
    top: usize,
    states: Vec<BySector>,
}

impl BySpin {
    /// The states whose M_S lies `depth` below the highest, which may be past the middle.
    fn at(&self, depth: usize) -> &BySector {
        &self.states[depth.min(self.top - depth)]
    }
}

/// The plan for counting the terms in some graphs, with an estimate of its cost.
#[derive(Default)]
pub struct TermFolds {
    /// For each l and number of electrons: twice the highest M_S, and the plan of each M_S from there.
    subshells: BTreeMap<(u64, u32), (usize, Vec<ShellPlan>)>,
    /// Each graph as the l and the edges of its subshells, with the parity that is wanted of it.
    folds: Vec<(Vec<(u64, Layer)>, Parity)>,
    pub cost: Cost,
}

impl TermFolds {
    /// Adds the configurations of one parity in a graph, which must have some. Returns its number.
    pub fn push(&mut self, graph: Graph, parity: Parity, budget: &mut Budget) -> Result<usize> {
        let ls = graph.subshells.iter().map(|subshell| subshell.l.unwrap_or(0));
        self.push_steps(ls.zip(graph.layers).collect(), parity, budget)
            .map(|_| self.folds.len() - 1)
    }

    /// Adds one configuration. Returns its number, and how many values of L and of S it may have.
    pub fn push_one(
        &mut self,
        open: &OpenShells,
        budget: &mut Budget,
    ) -> Result<(usize, [f64; 2])> {
        let step = |&(l, particles)| (l, vec![Edge { from: 0, particles, to: 0 }]);
        let values = self.push_steps(open.iter().map(step).collect(), parity_of(open), budget)?;
        Ok((self.folds.len() - 1, values))
    }

    fn push_steps(
        &mut self,
        steps: Vec<(u64, Layer)>,
        parity: Parity,
        budget: &mut Budget,
    ) -> Result<[f64; 2]> {
        // Twice the highest M_S of each situation, and the size of its largest polynomial.
        let mut before = vec![(0, Size::default())];
        let (mut held, mut peak) = (0.0, 0.0);
        for (l, layer) in &steps {
            let mut after =
                vec![(0, Size { top: 0.0, bits: f64::NEG_INFINITY }); situations(layer)];
            for edge in layer {
                budget.spend(20)?;
                let (own_top, own) = self.plan_subshell(*l, edge.particles, budget)?;
                let ((top, size), sum) = (before[edge.from as usize], &mut after[edge.to as usize]);
                let products = (top + 2) as f64 * (own_top + 1) as f64 / 2.0;
                self.cost.nanos += products * (size.coupling_cost(own).nanos / 2.0 + 300.0);
                let Size { top: highest, bits } = size.times(own);
                let (more, fewer) = (bits.max(sum.1.bits), bits.min(sum.1.bits));
                let bits = more + (1.0 + (fewer - more).exp2()).log2();
                *sum = (sum.0.max(top + own_top), Size { top: highest.max(sum.1.top), bits });
            }
            let bytes = after.iter().map(|(top, size)| (top + 2) as f64 * size.bytes()).sum();
            (peak, held, before) = (f64::max(peak, held + bytes), bytes, after);
        }
        let (top, size) = before[0];
        let values = [size.top / 2.0 + 1.0, (top / 2 + 1) as f64];
        let terms = values[0] * values[1];
        self.cost = self.cost + Cost { nanos: 100.0 * terms, bytes: peak + 100.0 * terms };
        self.folds.push((steps, parity));
        Ok(values)
    }

    /// Twice the highest M_S of `w` electrons in a subshell, and the size of its largest polynomial.
    fn plan_subshell(&mut self, l: u64, w: u32, budget: &mut Budget) -> Result<(usize, Size)> {
        if !self.subshells.contains_key(&(l, w)) {
            let (n, most) = (u64::from(w), u64::from(w).min(2 * l + 1));
            budget.spend((most + 1) * (20 + n))?;
            let plan =
                |up| ShellPlan::fastest([up, n - up].map(|own| Shell::fermions(2 * l, own)).into());
            let plans: Vec<_> = (n.div_ceil(2)..=most).rev().map(plan).collect();
            self.cost = self.cost + plans.iter().map(|plan| plan.cost).sum();
            self.subshells.insert((l, w), ((2 * most - n) as usize, plans));
        }
        let (top, plans) = &self.subshells[&(l, w)];
        Ok((*top, plans[plans.len() - 1].size))
    }

    /// The terms of each graph, by rising S and then L. The cost must have been checked.
    pub fn run(&self, meter: &Meter) -> Result<Vec<Vec<TermCount>>> {
        let tables = meter.map(&self.subshells, |(&(l, w), (top, plans))| {
            let parity = Parity::of(l).pow(w.into());
            let each = plans.iter().map(|plan| Ok(BySector::of(parity, plan.run(meter)?)));
            Ok(((l, w), BySpin { top: *top, states: each.collect::<Result<_>>()? }))
        })?;
        let tables = BTreeMap::from_iter(tables);
        meter.map(&self.folds, |(steps, parity)| {
            let mut before = vec![BySpin { top: 0, states: vec![BySector::one()] }];
            for (l, layer) in steps {
                let mut sources = vec![Vec::new(); situations(layer)];
                for edge in layer {
                    let pair = (&before[edge.from as usize], &tables[&(*l, edge.particles)]);
                    sources[edge.to as usize].push(pair);
                }
                let each = sources.iter().map(|pairs| sum_of_products(pairs, meter));
                before = each.collect::<Result<_>>()?;
            }
            Ok(terms(&before[0], *parity))
        })
    }
}

fn situations(layer: &Layer) -> usize {
    layer.iter().map(|edge| edge.to as usize + 1).max().unwrap_or(0)
}

fn sum_of_products(pairs: &[(&BySpin, &BySpin)], meter: &Meter) -> Result<BySpin> {
    let top = pairs.iter().map(|(a, b)| a.top + b.top).max().unwrap_or(0);
    let of_depth = |depth: usize| {
        let mut products = Vec::new();
        for &(a, b) in pairs {
            let Some(depth) = depth.checked_sub((top - a.top - b.top) / 2) else { continue };
            let parts = depth.saturating_sub(a.top)..=depth.min(b.top);
            products.extend(parts.map(|part| (a.at(depth - part), b.at(part))));
        }
        BySector::couple(&products, meter)
    };
    Ok(BySpin { top, states: (0..=top / 2).map(of_depth).collect::<Result<_>>()? })
}

fn terms(all: &BySpin, parity: Parity) -> Vec<TermCount> {
    let mut terms = Vec::new();
    for (depth, states) in all.states.iter().enumerate().rev() {
        let multiplets = states.without(depth.checked_sub(1).map(|above| &all.states[above]));
        let s = HalfInt((all.top - 2 * depth) as i128);
        let levels = multiplets.get(parity).into_iter().flat_map(Projections::all_levels);
        terms.extend(levels.map(|(l, count)| TermCount { s, l, count }));
    }
    terms
}

fn parity_of(open: &OpenShells) -> Parity {
    Parity::of(open.iter().map(|&(l, w)| l * u64::from(w)).sum())
}

/// Adds `w` electrons in a subshell to the open ones, unless that leaves it empty or full.
pub fn with_subshell(mut open: OpenShells, (subshell, w): (Subshell, u64)) -> OpenShells {
    if (1..subshell.capacity()).contains(&w) {
        let entry = (subshell.l.unwrap_or(0), w as u32);
        open.insert(open.partition_point(|own| *own < entry), entry);
    }
    open
}

/// The open subshells that the configurations of one parity in a graph have, each with how many have them.
pub fn open_shells(
    graph: &Graph,
    parity: Parity,
    budget: &mut Budget,
) -> Result<Vec<(OpenShells, f64)>> {
    let mut before = BTreeMap::from_iter(graph.exists.then_some(((0, OpenShells::new()), 1.0)));
    for (&subshell, layer) in graph.subshells.iter().zip(&graph.layers) {
        for ((situation, open), copies) in std::mem::take(&mut before) {
            for edge in Graph::edges_from(layer, situation) {
                budget.spend(30)?;
                let open = with_subshell(open.clone(), (subshell, edge.particles.into()));
                *before.entry((edge.to, open)).or_default() += copies;
            }
        }
    }
    let all = before.into_iter().map(|((_, open), copies)| (open, copies));
    Ok(all.filter(|(open, _)| parity_of(open) == parity).collect())
}
