//! The levels that are left when the motion of the centre of mass is taken off.

use std::collections::BTreeMap;

use jcount::{Parity, Space};

use super::listed::{Case, twice_m};
use crate::{Tally, tally};

/// The states of the whole space are the intrinsic ones times those of the centre of mass, which is
/// taken off one listed oscillator state at a time.
#[test]
fn intrinsic_levels_are_what_the_centre_of_mass_leaves() {
    let shells = |most: i64| {
        (0..=most).flat_map(|quanta| (quanta % 2..=quanta).step_by(2).map(move |l| (quanta, l)))
    };
    for (nucleons, nmax, least) in [([1, 1], 4, 0), ([0, 3], 3, 1), ([2, 1], 2, 0)] {
        let js = |(quanta, l): (i64, i64)| {
            [2 * l - 1, 2 * l + 1]
                .into_iter()
                .filter(|&j| j > 0)
                .map(move |j| [(quanta - l) / 2, l, j])
        };
        let orbits: Vec<_> = (0..2)
            .flat_map(|species| {
                shells(nmax + least).flat_map(js).map(move |orbit| (orbit, species))
            })
            .collect();
        let mut states = BTreeMap::<[i64; 2], i64>::new();
        for above in 0..=nmax {
            let parity = if (above + least) % 2 == 1 { Parity::Odd } else { Parity::Even };
            let case = Case {
                orbits: orbits.clone(),
                nucleons,
                hw: Some([above as u32; 2]),
                occupy: Vec::new(),
                parity,
                seed: 1,
            };
            case.determinants()
                .iter()
                .for_each(|own| *states.entry([above, twice_m(own)]).or_default() += 1);
        }
        let mut want = Tally::new();
        while let Some(([above, m], count)) = states.pop_first() {
            for (quanta, l) in shells(nmax - above).skip(1) {
                (-l..=l).for_each(|ml| {
                    *states.entry([above + quanta, m + 2 * ml]).or_default() -= count
                });
            }
            if m >= 0 && count != 0 {
                *want.entry(vec![(above + least) % 2, m]).or_default() +=
                    u64::try_from(count).unwrap();
            }
        }
        let space =
            Space::nmax(nmax as u64).unwrap().valence(nucleons[0] as i64, nucleons[1] as i64);
        assert_eq!(
            tally(&space.parity(None).intrinsic().count().unwrap(), &["parity", "J"], "m_scheme"),
            want
        );
    }
}
