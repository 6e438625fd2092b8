//! Checks the engine against a list of states, with all eight sectors and bosons beside fermions.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::{Budget, Exclusion, Filling, Fold, Orbit, SumBounds};
use crate::polynomial::Sector;
use crate::{Control, HalfInt};

/// A state: its doubled m, its sector as three bits, its weight, and how many particles it takes.
type State = (i64, usize, i64, u64);

/// Lists every way to place the particles, by sector and doubled M.
fn list(
    states: &[State],
    left: u64,
    (m, sector, room): (i64, usize, i64),
    tally: &mut BTreeMap<(usize, i64), u64>,
) {
    let Some((&(own_m, own_sector, weight, most), rest)) = states.split_first() else {
        *tally.entry((sector, m)).or_default() += u64::from(left == 0 && room >= 0);
        return;
    };
    for k in 0..=left.min(most) {
        let sector = (0..k).fold(sector, |sector, _| sector ^ own_sector);
        list(rest, left - k, (m + k as i64 * own_m, sector, room - k as i64 * weight), tally);
    }
}

proptest! {
    #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(2021), failure_persistence: None, ..Config::default() })]

    #[test]
    fn sectors_and_bosons_match_a_list_of_states(
        shells in prop::collection::vec((0u64..3, 0usize..8, 0i64..2, any::<bool>()), 1..5),
        odd in 0u64..2,
        mask in prop::sample::select(vec![0, 1, 7]),
        particles in 0u64..5,
        room in 0i64..5,
    ) {
        let (mut orbits, mut states) = (Vec::new(), Vec::new());
        for &(j, sector, weight, bosons) in &shells {
            let (twice_j, sector) = (2 * j + odd, sector & mask);
            let exclusion = if bosons { Exclusion::Bosons } else { Exclusion::Fermions };
            orbits.push(Orbit { exclusion, ..Orbit::new(vec![twice_j], Sector::all().nth(sector).unwrap(), 0) });
            let ms = (-(twice_j as i64)..=twice_j as i64).step_by(2);
            states.extend(ms.map(|m| (m, sector, weight, if bosons { 9 } else { 1 })));
        }
        let mut want = BTreeMap::new();
        list(&states, particles, (0, 0, room), &mut want);
        want.retain(|_, count| *count > 0);
        let limit = SumBounds::weighted(shells.iter().map(|shell| shell.2), 0, room);
        let fold = Fold::new(Filling::limited(orbits, vec![particles], vec![limit]), &mut Budget::new()).unwrap();
        let mut found = BTreeMap::new();
        for (sector, p) in fold.run(&Control::new().meter(fold.cost)).unwrap().iter() {
            prop_assert_eq!(fold.states_of(sector), p.total_states());
            for m in (-(p.top as i64)..=p.top as i64).step_by(2) {
                found.insert((sector.index(), m), u64::try_from(p.states(HalfInt::from_twice(m))).unwrap());
            }
        }
        prop_assert_eq!(found, want);
    }
}
