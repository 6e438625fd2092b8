//! Estimates the cost of some reductions, by making a sample of their walks.
//!
//! The number of walks is known, but their lengths differ by orders of magnitude and follow no simple
//! formula. So each class gets a rough guess, classes are drawn in proportion to it, and the steps
//! that the sample really takes scale the sum of the guesses. The draws are fixed and steps are
//! counted in place of time, so every machine comes to the same estimate.

use super::classes::{Class, Signature};
use super::reduction::{ReductionPlan, STEP_NANOS};
use super::walk::{Neighbourhood, walks};
use crate::Result;
use crate::work::{Cost, limits};

const SAMPLE: f64 = 200.0;
/// Its multiples spread evenly around a circle, however few of them are taken.
const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;

/// Roughly how long one walk of a class is beside those of the others.
fn guess(signature: &Signature, class: &Class) -> f64 {
    let spins = |l: i32, w: i32| f64::from(1 + l * w.min(4 * l + 2 - w));
    let couplings: f64 = signature.iter().map(|&(site, w)| spins(site.l, w)).product();
    couplings.sqrt() * (1.0 + class.near.len() as f64).sqrt()
}

pub fn price(plans: &[&ReductionPlan]) -> Result<Cost> {
    let (mut all, mut sum, mut count) = (Vec::new(), 0.0, 0.0);
    for &plan in plans {
        for piece in &plan.pieces {
            for (signature, class) in &piece.classes {
                count += walks(signature);
                sum += walks(signature) * guess(signature, class);
                all.push((sum, plan, piece, signature, class));
            }
        }
    }
    let (mut drawn, mut steps, mut longest, mut ratios, mut random) = (0.0, 0, 0, 0.0, 1u64);
    while drawn < SAMPLE.min(count / 8.0) && steps < limits::WALK_STEPS / 2 {
        drawn += 1.0;
        let point = (drawn * GOLDEN_RATIO).fract() * sum;
        let (_, plan, piece, signature, class) = all[all.partition_point(|own| own.0 < point)];
        let around = Neighbourhood::new(signature, class, &piece.references);
        let parts = around.split(|splits| {
            random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (random >> 33) as usize % splits
        });
        let mut walker = plan.walker(piece);
        walker.walk(&parts, &around, |_, _| ())?;
        ratios += walker.steps as f64 / guess(signature, class);
        (steps, longest) = (steps + walker.steps, longest.max(walker.steps));
    }
    let classes = all.len() as f64;
    Ok(Cost {
        nanos: sum * ratios / f64::max(drawn, 1.0) * STEP_NANOS,
        bytes: 1000.0 * classes + longest as f64,
    })
}
