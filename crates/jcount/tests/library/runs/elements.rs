//! The non-zero elements of a two-body Hamiltonian.

use std::fmt::Write;

use jcount::{Filter, Parity, Space, Span};
use num_bigint::BigUint;
use proptest::prelude::*;

use super::listed::{cases, twice_m};
use super::no_core;
use crate::{Tally, column, half, seeded, tally};

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn elements_are_the_pairs_of_determinants_that_two_bodies_join(case in cases()) {
        let (all, file) = (case.determinants(), case.file());
        let odd = (case.nucleons[0] + case.nucleons[1]) as i64 % 2;
        let mut want = Tally::new();
        for m in (odd - 2..odd + 20).step_by(2) {
            let own: Vec<_> = all.iter().filter(|own| twice_m(own) == m).collect();
            if own.len() < 400 {
                let pairs = (0..own.len()).map(|a| own[a..].iter().filter(|b| case.are_joined(own[a], b)).count());
                want.insert(vec![m], pairs.sum::<usize>() as u64);
            }
        }
        let filter = Filter::new().m(Span::new(half(odd - 2), half(odd + 18)).unwrap());
        let mut got = tally(&case.space(&file).filter(filter).elements().count().unwrap(), &["M"], "nonzeros");
        got.retain(|m, _| want.contains_key(m));
        want.retain(|_, count| *count > 0);
        prop_assert_eq!(got, want);
    }
}

/// MFDn's outputs, in nd-nuclear-theory/mfdnres (efc9cda) and mcscript-ncci (524f7e3).
#[test]
fn elements_are_those_of_mfdn() {
    let scan = no_core("10Be", 6).elements().scan().unwrap();
    assert_eq!(column(&scan, "nonzeros")[1..], ["847907", "93656019", "3973632448"]);
    let high = no_core("10Be", 2).elements().filter(Filter::new().m(6)).count().unwrap();
    assert_eq!((high.get(6), high.m_scheme(None, 6)), (Some(15230u32.into()), Some(478u32.into())));
    assert_eq!(
        column(&no_core("6Li", 4).elements().count().unwrap(), "matrix_bytes"),
        [(8 * 2081236).to_string()]
    );
}

/// Particles and holes have the same matrix. These dimensions take one, two and four words.
#[test]
fn elements_of_holes_are_those_of_particles() {
    for (emax, capacity, [z, n]) in [(2, 20, [4, 7]), (3, 40, [17, 22]), (6, 168, [0, 60])] {
        let count = |z: i64, n: i64| {
            let space = Space::emax(emax).unwrap().valence(z, n).parity(Some(Parity::Even));
            column(&space.elements().count().unwrap(), "nonzeros")
        };
        assert_eq!(count(z, n), count(if z > 0 { capacity - z } else { 0 }, capacity - n));
    }
}

/// Single-particle states that differ only in their n.
#[derive(Clone, Copy)]
struct Alike {
    species: usize,
    l: i64,
    twice_j: i64,
    twice_m: i64,
    states: u64,
}

/// The determinants that a two-body force joins to any one that has these occupations.
fn neighbours(classes: &[Alike], occupations: &[u64]) -> u64 {
    // The ways to pick one or two of some states, by what they carry and by their range of J.
    let picks = |states: &dyn Fn(usize) -> u64| {
        let mut all = Vec::new();
        for (a, x) in classes.iter().enumerate() {
            all.push(((1, x.species, x.l % 2, x.twice_m), [0, 0], states(a)));
            for (b, y) in classes.iter().enumerate().skip(a) {
                let ways = match a == b {
                    true => states(a) * states(a).saturating_sub(1) / 2,
                    false => states(a) * states(b),
                };
                let carried = (2, x.species + y.species, (x.l + y.l) % 2, x.twice_m + y.twice_m);
                all.push((carried, [(x.twice_j - y.twice_j).abs(), x.twice_j + y.twice_j], ways));
            }
        }
        all
    };
    let (full, empty) =
        (picks(&|a| occupations[a]), picks(&|a| classes[a].states - occupations[a]));
    let moves = full.iter().flat_map(|from| empty.iter().map(move |to| (from, to)));
    let allowed = moves.filter(|(a, b)| a.0 == b.0 && a.1[0] <= b.1[1] && b.1[0] <= a.1[1]);
    allowed.map(|(from, to)| from.2 * to.2).sum()
}

/// One proton in 0s1/2, and 131 neutrons in 0p1/2, 0d5/2 and 132 orbits s1/2. The twin goes through
/// the occupations of the classes of like states, and counts the determinants of each by binomials.
#[test]
fn elements_past_256_bits_are_the_neighbours_of_each_determinant() {
    let (copies, neutrons, twice_m) = (132, 131, 2);
    let mut text = format!("1 {} 0 0\n1 0 0 1 -1\n2 0 1 1 1\n3 0 2 5 1\n", copies + 2);
    (0..copies).for_each(|n| writeln!(text, "{} {n} 0 1 1", n + 4).unwrap());
    let mut classes = Vec::new();
    for (species, l, twice_j, states) in
        [(0, 0, 1, 1), (1, 1, 1, 1), (1, 2, 5, 1), (1, 0, 1, copies)]
    {
        let each = (-twice_j..=twice_j).step_by(2);
        classes.extend(each.map(|twice_m| Alike { species, l, twice_j, twice_m, states }));
    }
    let binomial =
        |k: u64| (0..k).fold(BigUint::from(1u8), |ways, i| ways * (copies - i) / (i + 1));
    let (mut dimension, mut ordered_pairs) = (BigUint::ZERO, BigUint::ZERO);
    for bits in (0..1u64 << 10).filter(|bits| (bits & 3).count_ones() == 1) {
        let in_s = neutrons - u64::from((bits >> 2).count_ones());
        for up in 0..=in_s {
            let filled: Vec<_> =
                (0..10).map(|bit| bits >> bit & 1).chain([in_s - up, up]).collect();
            let sum = |of: fn(&Alike) -> i64| -> i64 {
                classes.iter().zip(&filled).map(|(class, &k)| of(class) * k as i64).sum()
            };
            if sum(|class| class.twice_m) == twice_m && sum(|class| class.l) % 2 == 1 {
                let determinants = binomial(up) * binomial(in_s - up);
                ordered_pairs += &determinants * neighbours(&classes, &filled);
                dimension += determinants;
            }
        }
    }
    assert!(dimension.bits() > 256);
    let space =
        Space::from_reader(text.as_bytes(), "wide.snt").unwrap().valence(1, neutrons as i64);
    let filter = Filter::new().m(half(twice_m)).parity(Parity::Odd);
    let table = space.filter(filter).elements().count().unwrap();
    assert_eq!(column(&table, "m_scheme"), [dimension.to_string()]);
    assert_eq!(column(&table, "nonzeros"), [(ordered_pairs / 2u8 + dimension).to_string()]);
}
