//! From a checked space to the work that counts it.

use super::centre_of_mass::{TERMS, intrinsic};
use super::checked::CheckedSpace;
use crate::Result;
use crate::filling::{Budget, Filling, Fold, IndependentParts, Listed, SumBounds};
use crate::polynomial::BySector;
use crate::work::{Cost, Meter};

pub const SMALLER: &str = "Take a tighter truncation or a smaller space";

impl CheckedSpace<'_> {
    /// Whether a limit involves both species, which can then not be counted apart.
    pub fn is_shared(&self, limit: &SumBounds) -> bool {
        [0, 1].iter().all(|&species| self.involves(limit, species))
    }

    fn involves(&self, limit: &SumBounds, species: usize) -> bool {
        limit
            .charges
            .iter()
            .zip(&self.model.levels)
            .any(|(charge, level)| level.species == species && charge.weight != 0)
    }

    /// One species under those of the limits that concern it. None may be shared.
    pub fn apart(
        &self,
        species: usize,
        particles: u64,
        limits: &[SumBounds],
        budget: &mut Budget,
    ) -> Result<Fold> {
        let own =
            limits.iter().filter(|limit| !self.involves(limit, 1 - species)).cloned().collect();
        let mut counts = vec![0, 0];
        counts[species] = particles;
        let orbits: Vec<_> = (0..self.model.levels.len())
            .filter(|&index| self.model.levels[index].species == species)
            .collect();
        Fold::new(Filling::limited(self.model.orbits(), counts, own).select(&orbits), budget)
    }

    /// The states of each nucleus under its limits. All are priced before any is counted.
    pub fn count(&self, spaces: &[([u64; 2], Vec<SumBounds>)]) -> Result<Vec<BySector>> {
        let (terms, mut budget) = (if self.question.intrinsic { TERMS } else { 1 }, Budget::new());
        let mut priced = Vec::new();
        for (valence, limits) in spaces {
            for fewer in 0..terms {
                let mut limits = limits.clone();
                limits.iter_mut().take(1).for_each(|nmax| nmax.hi -= fewer as i64);
                priced.push(self.priced(*valence, limits, &mut budget)?);
            }
        }
        let (found, meter) =
            (run_all(self, &priced)?, self.question.control.meter(Cost::default()));
        if terms == 1 {
            Ok(found)
        } else {
            found.chunks(terms).map(|own| intrinsic(own, &meter)).collect()
        }
    }

    pub fn priced(
        &self,
        valence: [u64; 2],
        limits: Vec<SumBounds>,
        budget: &mut Budget,
    ) -> Result<PricedNucleus<'_>> {
        if let Some(file) = &self.partitions {
            return Ok(PricedNucleus::Listed(Listed::new(&file.pools, &file.pairs, &limits)));
        }
        let shared = limits.iter().filter(|limit| self.is_shared(limit)).count();
        if shared == 0 {
            let folds =
                [0, 1].map(|species| self.apart(species, valence[species], &limits, budget));
            return Ok(PricedNucleus::Folded(IndependentParts::of(
                folds.into_iter().collect::<Result<_>>()?,
            )));
        }
        let filling = Filling::limited(self.model.orbits(), valence.into(), limits);
        let fold = if shared == 1 {
            Fold::new(filling, budget)
        } else {
            self.in_better_order(filling, budget)
        };
        Ok(PricedNucleus::Folded(IndependentParts::of(vec![fold?])))
    }

    /// Species by species, every shared limit stays open across the middle. Orbit by orbit, each
    /// closes early, but both species are under way at once. Either may be far the cheaper.
    fn in_better_order(&self, filling: Filling, budget: &mut Budget) -> Result<Fold> {
        let by_species = budget.attempt(|budget| Fold::new(filling.clone(), budget));
        if by_species.as_ref().is_ok_and(|fold| fold.cost.nanos < 20e6) {
            return by_species;
        }
        let levels = &self.model.levels;
        let mut order: Vec<_> = (0..levels.len()).collect();
        order.sort_by_key(|&index| (levels[index].nlj.quanta(), levels[index].nlj));
        match (budget.attempt(|budget| Fold::new(filling.select(&order), budget)), by_species) {
            (Ok(a), Ok(b)) => Ok(if a.cost.nanos < b.cost.nanos { a } else { b }),
            (a, b) => a.or(b),
        }
    }
}

/// A priced count of one nucleus.
pub enum PricedNucleus<'a> {
    Folded(IndependentParts),
    Listed(Listed<'a>),
}

impl PricedNucleus<'_> {
    pub fn cost(&self) -> Cost {
        match self {
            PricedNucleus::Folded(product) => product.cost,
            PricedNucleus::Listed(listed) => listed.cost,
        }
    }

    pub fn run(&self, meter: &Meter) -> Result<BySector> {
        match self {
            PricedNucleus::Folded(product) => product.run(meter),
            PricedNucleus::Listed(listed) => listed.run(meter),
        }
    }
}

/// Runs jobs whose results are small beside their working memory, unless they are past the limits.
fn run_all(checked: &CheckedSpace, jobs: &[PricedNucleus]) -> Result<Vec<BySector>> {
    let costs = || jobs.iter().map(PricedNucleus::cost);
    let working = costs().map(|cost| cost.bytes).fold(0.0, f64::max);
    let kept = jobs.iter().map(|job| {
        if let PricedNucleus::Folded(product) = job { product.kept_bytes() } else { 0.0 }
    });
    let cost =
        Cost { nanos: costs().map(|cost| cost.nanos).sum(), bytes: working + kept.sum::<f64>() };
    cost.check("this space", SMALLER)?;
    // Before the matrix elements this is a small first step, and its estimate would mislead.
    let meter = checked.question.control.meter(if checked.question.elements {
        Cost::default()
    } else {
        cost
    });
    // Large jobs use the threads inside themselves, so that only one holds its memory at a time.
    match working < 20e6 {
        true => meter.map(jobs, |job| job.run(&meter)),
        false => jobs.iter().map(|job| job.run(&meter)).collect(),
    }
}
