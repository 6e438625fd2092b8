//! Clusters and rings, against lists of spin states.

use jcount::{BigUint, ErrorKind, Filter, Spins};
use proptest::prelude::*;

use crate::{Tally, assert_refused, column, half, seeded, tally, total};

fn spins(text: &str) -> Spins {
    text.parse().unwrap()
}

/// Twice the m of each site, in every state.
fn listed(twice_spins: &[i64]) -> Vec<Vec<i64>> {
    twice_spins.iter().fold(vec![vec![]], |states, &s| {
        let extended = |state: &Vec<i64>| {
            (-s..=s).step_by(2).map(|m| [&state[..], &[m]].concat()).collect::<Vec<_>>()
        };
        states.iter().flat_map(extended).collect()
    })
}

/// The states of M less those of M + 1, which is the last label.
fn differences(states: &Tally) -> Tally {
    let difference = |(key, count): (&Vec<i64>, &u64)| {
        let mut above = key.clone();
        *above.last_mut().unwrap() += 2;
        (key.clone(), count - states.get(&above).unwrap_or(&0))
    };
    states.iter().map(difference).filter(|row| row.1 > 0).collect()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_cluster_matches_a_list_of_states(sites in prop::collection::vec(prop_oneof![8 => 0i64..5, 1 => 5i64..14], 1..7)) {
        let mut want = Tally::new();
        for m in listed(&sites).iter().map(|state| state.iter().sum()).filter(|&m| m >= 0) {
            *want.entry(vec![m]).or_default() += 1;
        }
        let text: Vec<_> = sites.iter().map(|&s| half(s).to_string()).collect();
        let table = spins(&text.join(" ")).count().unwrap();
        prop_assert_eq!(tally(&table, &["S"], "count"), differences(&want));
        prop_assert_eq!(tally(&table, &["S"], "states"), want);
    }
}

#[test]
fn a_ring_matches_a_list_of_orbits() {
    for (twice_s, most) in [(0, 4), (1, 12), (2, 8), (3, 6), (5, 4)] {
        for n in 1..=most {
            let (all, mut want) = (listed(&vec![twice_s; n]), Tally::new());
            for state in all.iter().filter(|state| state.iter().sum::<i64>() >= 0) {
                let turned = |t: usize| [&state[t..], &state[..t]].concat();
                // Each orbit has one least state, and gives the momenta that its period allows.
                if (1..n).all(|t| turned(t) >= *state) {
                    let period = (1..=n).find(|&t| turned(t) == *state).unwrap();
                    for k in (0..n).step_by(n / period) {
                        *want.entry(vec![2 * k as i64, state.iter().sum()]).or_default() += 1;
                    }
                }
            }
            let ring = spins(&format!("{n}x{}", half(twice_s))).ring();
            let table = ring.count().unwrap();
            assert_eq!(tally(&table, &["k", "S"], "states"), want);
            assert_eq!(tally(&table, &["k", "S"], "count"), differences(&want));
            assert_eq!(total(&table, "total_states"), all.len().to_string());
            let each = (0..n)
                .map(|k| tally(&ring.clone().k(k as u64).count().unwrap(), &["k", "S"], "states"));
            assert_eq!(each.flatten().collect::<Tally>(), want);
        }
    }
}

#[test]
fn long_counts_match_coupling_one_spin_at_a_time() {
    let couple = |levels: Vec<BigUint>, s: usize| {
        let mut next = vec![BigUint::ZERO; levels.len() + s];
        for (j, count) in levels.iter().enumerate() {
            (j.abs_diff(s)..=j + s).step_by(2).for_each(|sum| next[sum] += count);
        }
        next
    };
    for (text, sizes) in [("60x5/2", [(60, 5), (0, 0)]), ("131x1/2 40x3", [(131, 1), (40, 6)])] {
        let sites = sizes.into_iter().flat_map(|(count, s)| vec![s; count]);
        let want = sites.fold(vec![BigUint::from(1u8)], couple);
        let rings = (sizes[1].0 == 0).then(|| spins(text).ring());
        for table in [spins(text)].into_iter().chain(rings).map(|spins| spins.count().unwrap()) {
            for (twice, count) in want.iter().enumerate() {
                assert_eq!(&table.get(half(twice as i64)).unwrap_or_default(), count);
            }
        }
    }
}

#[test]
fn quspin_agrees() {
    // QuSpin 1.0.0: the size of the basis at one k and one M.
    for (text, k, m, size) in
        [("28x1/2", 0, 0, "1432860"), ("9x3/2", 3, 1, "3364"), ("8x5/2", 2, 20, "2108")]
    {
        let table = spins(text).ring().k(k).filter(Filter::new().s(half(m))).count().unwrap();
        assert_eq!(column(&table, "states"), [size]);
    }
}

#[test]
fn totals_are_those_of_the_rows_that_are_kept() {
    assert!(spins("4x1/2").filter(Filter::new().s(1)).count().unwrap().totals().is_empty());
    let table = spins("4x1/2").ring().filter(Filter::new().s(1).total()).count().unwrap();
    assert_eq!(
        (total(&table, "total_levels"), total(&table, "total_states")),
        ("3".into(), "9".into())
    );
}

#[test]
fn the_ways_to_write_spins_agree() {
    for text in ["3x5/2 1x1", "3×5/2, 1", "3 x 2.5 + 1", "3*(5/2) 1", "5/2,1,2X2½", "3x5/2 0x7 1"]
    {
        assert_eq!(spins(text).count().unwrap().system(), "3x5/2 1x1", "{text}");
    }
    for (text, same) in
        [("(1/2)^8", "8x1/2"), ("1/2 ⊗ 1", "1x1/2 1x1"), ("1/2 x 1/2 x 1/2", "3x1/2")]
    {
        assert_eq!(spins(text).count().unwrap().system(), same);
    }
}

fn suggested(message: &jcount::Message) -> Vec<String> {
    message.suggestions().iter().map(|suggestion| suggestion.arguments.concat()).collect()
}

#[test]
fn text_with_another_reading_gets_a_note() {
    for (text, other) in [
        ("30", "30x1/2"),
        ("12 5/2", "12x5/2"),
        ("2 x 1", "1x2 1x1"),
        ("2×3/2", "1x2 1x3/2"),
        ("1x1/2", "1x1 1x1/2"),
        ("4x2,50", "4x2.50"),
    ] {
        assert_eq!(suggested(&spins(text).count().unwrap().messages()[0]), [other]);
    }
    for text in ["2x1", "30 x 5/2", "2 x 1 + 3 x 1/2", "1x2 1x1", "2 ⊗ 1", "1/2,5", "3/2"] {
        assert!(spins(text).count().unwrap().notes().is_empty(), "{text}");
    }
}

#[test]
fn a_first_try_gets_the_questions_that_may_be_meant() {
    for (text, meant) in [
        ("1 (5/2)^4", &["1 4x5/2", "(5/2)^4"][..]),
        ("1/2x8", &["8x1/2", "1x1/2 1x8"]),
        ("30x2,5", &["30x2.5", "30x2 5"]),
        ("N=8 S=1/2", &["8x1/2"]),
        ("S=1 N=12", &["12x1"]),
        ("8 spin-1/2", &["8x1/2"]),
        ("2x1x1", &["2 1 1"]),
    ] {
        assert_eq!(suggested(text.parse::<Spins>().unwrap_err().message()), meant);
    }
}

#[test]
fn one_momentum_is_advised_only_where_none_is_given() {
    let ring = spins("100000x5/2").ring();
    let advises_k = |ring: Spins| ring.count().unwrap_err().to_string().contains("`k`");
    assert!(advises_k(ring.clone()) && !advises_k(ring.k(0)) && !advises_k(spins("1000000x1")));
}

#[test]
fn bad_spins_are_refused_by_name() {
    for (text, words) in [
        ("(5/2)^4", "write 4x5/2"),
        ("2x1 5/2x30", "listed with blanks\n  2x1 5/2x30\n      ^"),
        ("4x1/3", "not a whole or half-integer"),
        ("4x-1", "negative"),
        ("30x2,5", "decimal"),
        ("4x", "not a whole or half-integer"),
        (" ", "no spins"),
    ] {
        assert_refused(text.parse::<Spins>(), words);
    }
    assert_refused(spins("3x1 3x1/2").ring().count(), "equal spins");
    assert_refused(spins("6x1").ring().k(7).count(), "the same as 1");
    assert_refused(spins("6x1").k(0).count(), "needs `ring`");
    assert_refused(spins("3x1/2").filter(Filter::new().s(0)).count(), "only half-integer S");
    for huge in [
        spins("1000000x1/2"),
        spins("2000000000000000x1000000000000000"),
        spins("200000x0").ring(),
        spins("30000x1/2").ring(),
    ] {
        assert_eq!(huge.count().unwrap_err().kind(), ErrorKind::Limit);
    }
}
