//! Chooses how a checked space is to be counted, and estimates the cost before any of it is done.
//!
//! The sum over occupations is a *fold* of `filling/`, which takes the orbits one at a time. Where no
//! truncation involves both species, protons and neutrons are folded apart and multiplied at the end.
//! Otherwise one fold takes all the orbits. The partitions of a `.ptn` file are summed as listed.
//!
//! In the words of `filling/`, the protons and the neutrons are two *pools*, a truncation is a
//! *limit* on a weighted sum, and the weight of an orbit in that sum is its *charge*.

use super::centre_of_mass::{TERMS, intrinsic};
use super::checked::CheckedSpace;
use super::model::Model;
use crate::Result;
use crate::filling::{Budget, Filling, Fold, IndependentParts, Listed, SumBounds};
use crate::polynomial::BySector;
use crate::work::{Cost, Meter, Price, Remedy};

/// The way out of every refusal for size.
pub const SMALLER: &[Remedy] = &[Remedy::Other("take a tighter truncation or a smaller space")];

/// The plan for some nuclei under the same limits: one, or the isobars that its isospin needs.
pub struct SpacePlan<'a> {
    nuclei: Vec<NucleusPlan<'a>>,
    is_intrinsic: bool,
    pub price: Price,
}

impl<'a> SpacePlan<'a> {
    pub fn new(
        checked: &'a CheckedSpace,
        valences: &[[u64; 2]],
        limits: &[SumBounds],
        budget: &mut Budget,
    ) -> Result<SpacePlan<'a>> {
        let (mut nuclei, is_intrinsic) = (Vec::new(), checked.question.intrinsic);
        for &valence in valences {
            for fewer in 0..if is_intrinsic { TERMS } else { 1 } {
                let mut limits = limits.to_vec();
                limits.iter_mut().take(1).for_each(|nmax| nmax.hi -= fewer as i64);
                nuclei.push(NucleusPlan::new(checked, valence, limits, budget)?);
            }
        }
        let price = nuclei.iter().map(|plan| Price::of(plan.cost(), plan.kept_bytes())).sum();
        Ok(SpacePlan { nuclei, is_intrinsic, price })
    }

    /// P(M) by parity, for each nucleus in turn. The price must have been checked.
    pub fn run(&self, meter: &Meter) -> Result<Vec<BySector>> {
        let found = self.price.run(meter, self.nuclei.len(), &|at| self.nuclei[at].run(meter))?;
        if !self.is_intrinsic {
            return Ok(found);
        }
        found.chunks(TERMS).map(|terms| intrinsic(terms, meter)).collect()
    }
}

/// Starts the count of the states. Before the matrix elements that is a small first step, whose
/// estimate would mislead.
pub fn meter<'a>(checked: &'a CheckedSpace, cost: Cost) -> Meter<'a> {
    let question = checked.question;
    question.control.meter(if question.elements { Cost::default() } else { cost })
}

/// P(M) by parity for each of some nuclei, under the limits that the truncations put on `valence`.
pub fn states_of(
    checked: &CheckedSpace,
    valence: [u64; 2],
    nuclei: &[[u64; 2]],
) -> Result<Vec<BySector>> {
    let plan = SpacePlan::new(checked, nuclei, &checked.limits(valence), &mut Budget::new())?;
    let cost = plan.price.cost();
    cost.ensure_fits("this space", SMALLER)?;
    plan.run(&meter(checked, cost))
}

/// P(M) by parity for one nucleus.
pub fn states(checked: &CheckedSpace, valence: [u64; 2]) -> Result<BySector> {
    Ok(states_of(checked, valence, &[valence])?.swap_remove(0))
}

/// The plan for one nucleus under one set of limits.
pub enum NucleusPlan<'a> {
    Folded(IndependentParts),
    Listed(Listed<'a>),
}

impl<'a> NucleusPlan<'a> {
    pub fn new(
        checked: &'a CheckedSpace,
        valence: [u64; 2],
        limits: Vec<SumBounds>,
        budget: &mut Budget,
    ) -> Result<NucleusPlan<'a>> {
        if let Some(file) = &checked.partitions {
            return Ok(NucleusPlan::Listed(Listed::new(&file.pools, &file.pairs, &limits)));
        }
        let model = &checked.model;
        let together = || Filling::limited(model.to_fill(), valence.into(), limits.clone());
        let folds = match limits.iter().filter(|limit| is_shared(model, limit)).count() {
            0 => vec![
                fold_species(model, 0, valence[0], &limits, budget)?,
                fold_species(model, 1, valence[1], &limits, budget)?,
            ],
            1 => vec![Fold::new(together(), budget)?],
            _ => vec![in_better_order(model, together(), budget)?],
        };
        Ok(NucleusPlan::Folded(IndependentParts::of(folds)))
    }

    pub fn cost(&self) -> Cost {
        match self {
            NucleusPlan::Folded(product) => product.cost,
            NucleusPlan::Listed(listed) => listed.cost,
        }
    }

    fn kept_bytes(&self) -> f64 {
        if let NucleusPlan::Folded(product) = self { product.kept_bytes() } else { 0.0 }
    }

    pub fn run(&self, meter: &Meter) -> Result<BySector> {
        match self {
            NucleusPlan::Folded(product) => product.run(meter),
            NucleusPlan::Listed(listed) => listed.run(meter),
        }
    }
}

/// Whether a limit involves both species, which can then not be counted apart.
pub fn is_shared(model: &Model, limit: &SumBounds) -> bool {
    involves(model, limit, 0) && involves(model, limit, 1)
}

fn involves(model: &Model, limit: &SumBounds, species: usize) -> bool {
    let mut charges = limit.charges.iter().zip(&model.orbits);
    charges.any(|(charge, orbit)| orbit.species == species && charge.weight != 0)
}

/// The fold of one species, under those of the limits that concern it. None may be shared.
pub fn fold_species(
    model: &Model,
    species: usize,
    particles: u64,
    limits: &[SumBounds],
    budget: &mut Budget,
) -> Result<Fold> {
    let own = limits.iter().filter(|limit| !involves(model, limit, 1 - species)).cloned().collect();
    let mut counts = vec![0, 0];
    counts[species] = particles;
    Fold::new(
        Filling::limited(model.to_fill(), counts, own).select(&model.indices(species)),
        budget,
    )
}

/// Takes the cheaper of two orders of the orbits, which may differ greatly. With all the protons'
/// orbits first, every shared limit must be tracked until the neutrons' are done. With like orbits
/// side by side, a limit is settled early, but both numbers of nucleons must be tracked at once.
fn in_better_order(model: &Model, filling: Filling, budget: &mut Budget) -> Result<Fold> {
    let by_species = budget.attempt(|budget| Fold::new(filling.clone(), budget));
    if by_species.as_ref().is_ok_and(|fold| fold.cost.nanos < 20e6) {
        return by_species;
    }
    let mut order: Vec<_> = (0..model.orbits.len()).collect();
    order.sort_by_key(|&index| (model.orbits[index].nlj.quanta(), model.orbits[index].nlj));
    match (budget.attempt(|budget| Fold::new(filling.select(&order), budget)), by_species) {
        (Ok(a), Ok(b)) => Ok(if a.cost.nanos < b.cost.nanos { a } else { b }),
        (a, b) => a.or(b),
    }
}
