//! MFDn's file of orbitals, which has weights and no core.

use super::orbits::{List, orbit_count};
use crate::Result;
use crate::nuclear::model::{Model, Nlj, Origin};
use crate::text::LineReader;
use crate::work::limits;

/// What the first line holds.
pub const VERSION: &str = "15099";

/// Reads on from the version.
pub fn read(mut lines: LineReader) -> Result<Model> {
    const COUNTS: &str = "the numbers of proton and of neutron orbits";
    let line = lines.expect(COUNTS)?;
    let [protons, neutrons] = line.first(COUNTS)?;
    let counts = [orbit_count(&line, protons)?, orbit_count(&line, neutrons)?];
    let (mut lists, mut weights) = ([List::default(), List::default()], [Vec::new(), Vec::new()]);
    let total = counts[0] + counts[1];
    for number in 1..=total {
        let what = format!(
            "orbit {number} of {total} as \"index n l 2j species weight\", with {protons} of species \
             1 and {neutrons} of species 2"
        );
        let line = lines.expect(&what)?;
        let ([_, n, l, twice_j, species], [weight]) = line.first_with_reals(&what)?;
        let species = match species {
            1 if lists[0].orbits.len() < counts[0] => 0,
            2 if lists[1].orbits.len() < counts[1] => 1,
            _ => return Err(line.expected(what)),
        };
        lists[species].push(&line, Nlj::new(n, l, twice_j))?;
        weights[species].push(
            (weight.fract() == 0.0 && weight.abs() <= limits::WEIGHT as f64)
                .then_some(weight as i64),
        );
    }
    let mut model = Model::new(lines.name(), None, lists.map(|list| list.orbits));
    // A limit on weights that are not whole could not be stated exactly.
    if let Some(weights) = weights.concat().into_iter().collect::<Option<Vec<_>>>() {
        model.orbits.iter_mut().zip(weights).for_each(|(orbit, weight)| orbit.weight = weight);
        model.has_weights = true;
    }
    Ok(Model { origin: Origin::Other, ..model })
}
