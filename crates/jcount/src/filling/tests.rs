//! Checks the engine against a list of states, with bosons beside fermions.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::{Budget, Exclusion, Filling, Fold, Orbit, SumBounds};
use crate::{Control, HalfInt, Parity};

/// A state: its doubled m, its parity as 0 or 1, its weight, and how many particles it takes.
type State = (i64, usize, i64, u64);

/// Lists every way to place the particles, by parity and doubled M.
fn list(
    states: &[State],
    left: u64,
    (m, parity, room): (i64, usize, i64),
    tally: &mut BTreeMap<(usize, i64), u64>,
) {
    let Some((&(own_m, own_parity, weight, most), rest)) = states.split_first() else {
        *tally.entry((parity, m)).or_default() += u64::from(left == 0 && room >= 0);
        return;
    };
    for k in 0..=left.min(most) {
        let parity = (0..k).fold(parity, |parity, _| parity ^ own_parity);
        list(rest, left - k, (m + k as i64 * own_m, parity, room - k as i64 * weight), tally);
    }
}

proptest! {
    #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(2021), failure_persistence: None, ..Config::default() })]

    #[test]
    fn parities_and_bosons_match_a_list_of_states(
        shells in prop::collection::vec((0u64..3, 0usize..2, 0i64..2, any::<bool>()), 1..5),
        odd in 0u64..2,
        particles in 0u64..5,
        room in 0i64..5,
    ) {
        let (mut orbits, mut states) = (Vec::new(), Vec::new());
        for &(j, parity, weight, bosons) in &shells {
            let twice_j = 2 * j + odd;
            let exclusion = if bosons { Exclusion::Bosons } else { Exclusion::Fermions };
            orbits.push(Orbit { exclusion, ..Orbit::new(vec![twice_j], Parity::BOTH[parity], 0) });
            let ms = (-(twice_j as i64)..=twice_j as i64).step_by(2);
            states.extend(ms.map(|m| (m, parity, weight, if bosons { 9 } else { 1 })));
        }
        let mut want = BTreeMap::new();
        list(&states, particles, (0, 0, room), &mut want);
        want.retain(|_, count| *count > 0);
        let limit = SumBounds::weighted(shells.iter().map(|shell| shell.2), 0, room);
        let fold = Fold::new(Filling::limited(orbits, vec![particles], vec![limit]), &mut Budget::new()).unwrap();
        let mut found = BTreeMap::new();
        for (parity, p) in fold.run(&Control::new().meter(fold.cost)).unwrap().iter() {
            prop_assert_eq!(fold.states_of(parity), p.total_states());
            for m in (-(p.top as i64)..=p.top as i64).step_by(2) {
                found.insert((parity as usize, m), u64::try_from(p.states(HalfInt::from_twice(m))).unwrap());
            }
        }
        prop_assert_eq!(found, want);
    }
}
