//! Bosons beside fermions. The twin lists every state as the occupations of single-particle states.

use std::collections::BTreeSet;

use jcount::{Lines, Method, System, Table, Terms};
use proptest::prelude::*;

use crate::determinants::peel;
use crate::{Tally, assert_refused, column, half, seeded, system, tally, total};

/// Whether it holds bosons, its name, its l and twice its j. Both kinds have a p3/2.
const SHELLS: [(bool, &str, i64, i64); 6] = [
    (true, "s", 0, 0),
    (true, "p", 1, 2),
    (true, "d", 2, 4),
    (true, "p3/2", 1, 3),
    (false, "p3/2", 1, 3),
    (false, "d5/2", 2, 5),
];

/// The shell and twice the m of each particle, in rising order.
type State = Vec<(usize, i64)>;

/// Some shells, and the particles that they share.
type Group = (Vec<usize>, usize);

fn states_of(groups: &[Group]) -> Vec<State> {
    let mut all = vec![State::new()];
    for (shells, particles) in groups {
        let multiplet = |&shell: &usize| {
            (-SHELLS[shell].3..=SHELLS[shell].3).step_by(2).map(move |m| (shell, m))
        };
        let single: State = shells.iter().flat_map(multiplet).collect();
        for placed in 0..*particles {
            let longer = |state: &State| {
                let last = state.last().filter(|_| placed > 0);
                let free = single
                    .iter()
                    .filter(|&next| Some(next) > last || Some(next) == last && SHELLS[next.0].0);
                free.map(|&next| [&state[..], &[next]].concat()).collect::<Vec<_>>()
            };
            all = all.iter().flat_map(longer).collect();
        }
    }
    all.iter_mut().for_each(|state| state.sort_unstable());
    all
}

fn by_parity_and_m<'a>(states: impl IntoIterator<Item = &'a State>) -> Tally {
    let mut counts = Tally::new();
    for state in states {
        let parity = state.iter().map(|&(shell, _)| SHELLS[shell].2).sum::<i64>() % 2;
        *counts.entry(vec![parity, state.iter().map(|&(_, m)| m).sum()]).or_default() += 1;
    }
    counts
}

fn text(groups: &[Group]) -> String {
    let each = groups.iter().map(|(shells, particles)| {
        let names: Vec<_> = shells.iter().map(|&shell| SHELLS[shell].1).collect();
        let word = if SHELLS[shells[0]].0 { "bosons" } else { "fermions" };
        format!("({})^{particles} {word}", names.join(" "))
    });
    each.collect::<Vec<_>>().join(" ")
}

/// Two bosons of whole j, up to two of j = 3/2, and some fermions, in any order.
fn mixture(odd_bosons: usize, fermions: usize) -> impl Strategy<Value = Vec<Group>> {
    let shells = |all: Vec<usize>| prop::sample::subsequence(all.clone(), 1..=all.len());
    (shells(vec![0, 1, 2]), shells(vec![4, 5]))
        .prop_map(move |(whole, outer)| vec![(whole, 2), (vec![3], odd_bosons), (outer, fermions)])
        .prop_shuffle()
}

fn lists() -> impl Strategy<Value = Vec<Vec<Group>>> {
    (0usize..3, 1usize..4)
        .prop_flat_map(|(bosons, fermions)| prop::collection::vec(mixture(bosons, fermions), 1..3))
}

fn levels(table: &Table) -> Tally {
    tally(table, &["parity", "J"], "count")
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_mixture_has_the_states_that_are_listed(members in lists()) {
        let listed: BTreeSet<State> = members.iter().flat_map(|groups| states_of(groups)).collect();
        let states = by_parity_and_m(&listed);
        let want = peel(states.clone(), 1);
        let mixture = system(&members.iter().map(|groups| text(groups)).collect::<Vec<_>>().join(" | "));
        let table = mixture.levels().count().unwrap();
        prop_assert_eq!(&levels(&table), &want);
        prop_assert_eq!(&system(table.system()), &mixture);
        prop_assert_eq!(&tally(&mixture.states().count().unwrap(), &["parity", "M"], "count"), &states);
        prop_assert_eq!(&levels(&mixture.levels().statistical().count().unwrap()), &want);
        let totals = mixture.levels().total().count().unwrap();
        prop_assert_eq!(total(&totals, "total_states"), listed.len().to_string());
        prop_assert_eq!(total(&totals, "total_levels"), want.values().sum::<u64>().to_string());

        let top = want.keys().map(|key| key[1]).max().unwrap();
        for j in (top % 2..=top).step_by(2) {
            let mut row = want.clone();
            row.retain(|key, _| key[1] == j);
            prop_assert_eq!(levels(&mixture.levels().at(half(j)).count().unwrap()), row);
        }

        // Each name of a configuration reads back as a system, and together they have every level.
        let split = mixture.levels().by_configuration().total().count().unwrap();
        let mut sum = Tally::new();
        for name in column(&split, "configuration") {
            for (key, count) in levels(&system(&name).levels().count().unwrap()) {
                *sum.entry(key).or_default() += count;
            }
        }
        prop_assert_eq!(sum, want);
    }
}

#[test]
fn the_short_cuts_for_shells_hold_for_a_mixture() {
    let groups = [(vec![2], 3), (vec![5], 2)];
    let (mixture, states) = (system(&text(&groups)), by_parity_and_m(&states_of(&groups)));
    let want = peel(states.clone(), 1);
    for method in [Method::Product, Method::Recurrence, Method::Enumerate] {
        assert_eq!(levels(&mixture.levels().method(method).count().unwrap()), want);
    }
    let squares: i64 = states.iter().map(|(key, &count)| key[1] * key[1] * count as i64).sum();
    let moment = column(&mixture.states().moments().count().unwrap(), "moment").remove(0);
    let (above, below) = moment.split_once('/').unwrap();
    let count = states.values().sum::<u64>() as i64;
    assert_eq!(4 * count * above.parse::<i64>().unwrap(), squares * below.parse::<i64>().unwrap());

    // One shell is open, so the rules for one shell apply, with the statistics of that shell.
    for (mixture, alone) in [
        ("(2)^4 bosons (3/2)^4 fermions", "(2)^4 bosons"),
        ("(2)^0 bosons (7/2)^4 fermions", "(7/2)^4"),
    ] {
        let [mixture, alone] = [mixture, alone].map(system);
        let rows = |system: &System| {
            let tables = [system.levels().seniority(), system.levels().missing()];
            tables.map(|query| query.count().unwrap().rows().collect::<Vec<_>>())
        };
        assert_eq!(rows(&mixture), rows(&alone));
    }
    assert_refused(mixture.levels().seniority().count(), "one open shell");
    assert_refused(Terms::of(&mixture).count(), "whole nl");
    assert_refused(Lines::between(&mixture, &mixture).count(), "fermions");
}

#[test]
fn each_word_holds_for_the_right_shells() {
    for (text, reading) in [
        ("(sd)^6 bosons (h11/2)^2 fermions", "(s d)^6 bosons (h11/2)^2 fermions"),
        ("h11/2 fermion, s2 d bosons", "(h11/2)^1 fermions (s)^2 (d)^1 bosons"),
        ("(sd)^6;d<3 bosons d2 fermions", "(s d)^6;d<3 bosons d2 fermions"),
        ("2**3 bosons 7/2**2 fermions", "(2)^3 bosons (7/2)^2 fermions"),
        ("bosons (2)^3 (4)^2", "(2)^3 (4)^2 bosons"),
        ("(3/2)^3 (7/2)^2 bosons", "(3/2)^3 (7/2)^2 bosons"),
        ("(2)^3 bosons (7/2)^2 bosons", "(2)^3 (7/2)^2 bosons"),
        ("(2)^3 (7/2)^2 fermions", "(2)^3 (7/2)^2"),
    ] {
        assert_eq!(system(text).to_string(), reading);
        assert!(system(text).levels().count().unwrap().notes().is_empty(), "{text}");
    }
    let lone = system("(sd)^6 bosons (h11/2)^2").levels().count().unwrap();
    assert_eq!(lone.system(), "(s d)^6 (h11/2)^2 bosons");
    assert!(lone.notes()[0].contains("needs both words"));
    for (text, words) in [
        ("bosons (sd)^6 fermions (h11/2)^2", "follows the shells"),
        ("d2 bosons (7/2)^2 fermions (5/2)^2", "every shell needs one"),
        ("d2 bosons (3/2)^5 fermions", "at most 4"),
        ("d2 bosons 2p2 (3P) fermions", "no parent term"),
        ("(2)^-1 bosons", "no holes"),
        ("d2 bosons (7/2)^2 fermions | d4 bosons (7/2)^0 fermions", "number of bosons"),
    ] {
        assert_refused(text.parse::<System>(), words);
    }
    for text in ["(h11/2)^2 fermions", "4 fermions in j=7/2", "d2 bosons (7/2)^2 fermions"] {
        assert_refused(System::parse_bosons(text), "fermions contradicts");
    }
}

#[test]
fn a_half_integer_shell_among_bosons_of_whole_j_gets_a_note_in_any_order() {
    for (whole, half) in [("(sd)^4", "π(h11/2)^2"), ("d^2", "ν(i13/2)^2"), ("(2)^3", "(7/2)^2")] {
        for (a, b) in [(whole, half), (half, whole)] {
            let texts = [
                format!("bosons {a} {b}"),
                format!("{a} bosons ⊗ {b}"),
                format!("{a} ⊗ {b} bosons"),
            ];
            let by_flag = System::parse_bosons(&format!("{a} {b}")).unwrap();
            for system in texts.iter().map(|text| system(text)).chain([by_flag]) {
                let table = system.levels().count().unwrap();
                let notes = table.notes();
                assert!(notes.len() == 1 && notes[0].contains("both words"), "{system}: {notes:?}");
            }
        }
    }
}

#[test]
fn only_the_particles_of_an_atom_are_called_electrons() {
    assert_refused("4f3 {5d,6s2}".parse::<System>(), "has 5 electrons");
    assert_refused("πh11/2 ν{i13/2^-1,f7/2^-1}".parse::<System>(), "has 8 particles");
    assert_refused("{d2,d3} bosons".parse::<System>(), "has 3 particles");
}
