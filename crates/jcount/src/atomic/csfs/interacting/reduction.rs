//! Plans and counts the reduction of one expansion.
//!
//! The multireference differs between the parities, and may differ between ranges of J. Each of those
//! is a *piece*, which is counted apart: its classes are found, and each class is walked once.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;

use super::classes::{Class, References, Signature, classes};
use super::momenta::{Run, Shells, bits, check_bits};
use super::rule::Hamiltonian;
use super::walk::{Neighbourhood, Walker, walks};
use crate::atomic::csfs::expansion::Expansion;
use crate::atomic::csfs::order::OrbitalOrder;
use crate::filling::Budget;
use crate::system::Subshell;
use crate::work::Meter;
use crate::{HalfInt, Parity, Result, Span};

/// The time of one elementary step of a walk.
pub const STEP_NANOS: f64 = 3.0;

/// What `rcsfinteract` is given, beside the expansion that it reduces.
#[derive(Clone)]
pub struct Reduction {
    /// It has as many electrons as the expansion.
    pub multireference: Expansion,
    pub hamiltonian: Hamiltonian,
    /// The orders in which the expansion and the multireference were generated.
    pub order: OrbitalOrder,
    pub reference_order: OrbitalOrder,
}

pub struct Piece {
    parity: Parity,
    span: Option<Span>,
    range: Run,
    pub references: References,
    pub classes: BTreeMap<Signature, Class>,
}

pub struct ReductionPlan {
    hamiltonian: Hamiltonian,
    pub pieces: Vec<Piece>,
    shells: Shells,
}

impl ReductionPlan {
    pub fn new(list: &Expansion, asked: &Reduction, budget: &mut Budget) -> Result<ReductionPlan> {
        let (both, mut pieces) = (list.beside(&asked.multireference), Vec::new());
        for (span, covering) in both.segments()? {
            let (own, others) =
                covering.split_at(covering.partition_point(|&index| index < list.lists.len()));
            for parity in Parity::BOTH {
                let configurations = both.configurations(others, parity, budget)?;
                if !configurations.is_empty() {
                    let references = References::new(&configurations, asked.order);
                    let graph = both.graph(own, parity, Some(asked.order), budget)?;
                    let classes = classes(&graph, parity, &references, budget)?;
                    let range = Run::of_span(span, both.electrons);
                    pieces.push(Piece { parity, span, range, references, classes });
                }
            }
        }
        let mut subshells = BTreeSet::new();
        for signature in pieces.iter().flat_map(|piece| piece.classes.keys()) {
            budget.spend(10 * signature.len() as u64)?;
            check_bits(signature.iter().map(|&(site, w)| bits(4 * site.l + 2, w)).sum())?;
            subshells.extend(signature.iter().flat_map(|&(site, w)| [(site.l, 0), (site.l, w)]));
        }
        let mut shells = Shells::default();
        subshells.into_iter().try_for_each(|(l, w)| shells.learn(l, w, budget))?;
        Ok(ReductionPlan { hamiltonian: asked.hamiltonian, pieces, shells })
    }

    pub fn walker(&self, piece: &Piece) -> Walker<'_> {
        Walker::new(self.hamiltonian, &self.shells, piece.range)
    }

    /// Counts. The cost must have been checked.
    pub fn run(&self, meter: &Meter) -> Result<Kept<'_>> {
        let mut pieces = Vec::new();
        for piece in &self.pieces {
            let each = meter.map(&piece.classes, |(signature, class)| {
                Ok((signature, self.count_class(piece, signature, class, meter)?))
            })?;
            pieces.push((piece, BTreeMap::from_iter(each)));
        }
        Ok(Kept(pieces))
    }

    fn count_class(
        &self,
        piece: &Piece,
        signature: &Signature,
        class: &Class,
        meter: &Meter,
    ) -> Result<ByJ> {
        let around = Neighbourhood::new(signature, class, &piece.references);
        let (mut walker, mut kept, mut steps) = (self.walker(piece), ByJ::new(), 0);
        for mut number in 0..walks(signature) as u64 {
            // The digits of the number say how each subshell is split.
            let parts = around.split(|splits| {
                let digit = number % splits as u64;
                number /= splits as u64;
                digit as usize
            });
            walker.walk(&parts, &around, |j, count| *kept.entry(j).or_default() += count)?;
            steps += walker.steps;
            if steps > 100_000 {
                meter.tick(std::mem::take(&mut steps) as f64 * STEP_NANOS)?;
            }
        }
        meter.tick(steps as f64 * STEP_NANOS).map(|()| kept)
    }
}

/// The CSFs that are kept of one configuration, by 2J.
type ByJ = BTreeMap<i32, u128>;

/// The CSFs that are kept of each class of each piece.
pub struct Kept<'a>(Vec<(&'a Piece, BTreeMap<&'a Signature, ByJ>)>);

impl Kept<'_> {
    /// Those of the whole expansion, without the zeros.
    pub fn by_block(&self) -> BTreeMap<(Parity, HalfInt), BigUint> {
        let mut sums = BTreeMap::<_, BigUint>::new();
        for (piece, classes) in &self.0 {
            for (class, kept) in piece.classes.values().zip(classes.values()) {
                for (&j, &count) in kept {
                    *sums.entry((piece.parity, HalfInt(j.into()))).or_default() +=
                        BigUint::from(count) * class.copies;
                }
            }
        }
        sums
    }

    /// Those of one configuration of the expansion, which is given by its occupied subshells.
    pub fn of(&self, configuration: &[(Subshell, u64)], parity: Parity, j: HalfInt) -> BigUint {
        let covers = |piece: &Piece| {
            piece.parity == parity && piece.span.is_none_or(|span| span.contains(j))
        };
        let count = self.0.iter().find(|own| covers(own.0)).and_then(|(piece, classes)| {
            let kept = classes.get(&piece.references.signature(configuration))?;
            kept.get(&i32::try_from(j.0).ok()?).copied()
        });
        count.unwrap_or(0).into()
    }
}
