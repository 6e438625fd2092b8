//! Lists whose members have parent terms. However those are tagged, a level counts once.

use jcount::{Lines, Reading, System, Terms};
use proptest::prelude::*;

use crate::{Tally, assert_refused, seeded, system, tally, total};

/// Subshells, each with labels that may follow it. A `#` stands where a tag goes.
type Pattern = &'static [(&'static str, &'static [&'static str])];

const PATTERNS: [Pattern; 4] = [
    &[("2p4", &["(#3P#)", "(#3P#)", "(#1D#)", "(#3P#<2>)"]), ("3s", &["", "", "(#2P#)"])],
    &[("3d6", &["(#3F#)", "(#3F#)", "(#3F#<3>)"]), ("4s", &["", "", "(#4F#)"])],
    &[("3d3", &["", "(#2D#)"]), ("4s", &["(#3D#)", "(#3D#)", ""]), ("4p", &["", "", "(#4F#)"])],
    &[("3d2", &["", "", "(#3F#)", "(#1D#)"]), ("4p", &["(#2D#)", "(#2D#)", "(#2F#)", "D"])],
];

/// The text of a member, from the choice of a label and of a tag for each subshell.
fn member(pattern: Pattern, choices: &[(usize, usize)], by_letter: bool) -> String {
    let each = pattern.iter().zip(choices).map(|((subshell, labels), &(label, tag))| {
        let letter = ["a", "b", "c", "d", "z", ""][tag];
        let index = ["0", "1", "2", "3", "4", ""][tag];
        let (before, after) = if by_letter { (letter, "") } else { ("", index) };
        format!(
            "{subshell} {}",
            labels[label % labels.len()].replacen('#', before, 1).replace('#', after)
        )
    });
    each.collect::<Vec<_>>().join(" ")
}

fn levels(system: &System) -> Tally {
    tally(&system.levels().count().unwrap(), &["J"], "count")
}

fn is_within(part: &Tally, whole: &Tally) -> bool {
    part.iter().all(|(key, count)| whole.get(key) >= Some(count))
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn no_list_has_more_levels_than_its_configuration(
        pattern in prop::sample::select(&PATTERNS[..]),
        choices in prop::collection::vec(prop::collection::vec((0usize..12, 0usize..6), 3), 2..6),
        by_letter in any::<bool>(),
        is_one_term in any::<bool>(),
    ) {
        // Members that differ in their tags alone are the likeliest to count a level twice.
        let texts = choices.iter().map(|chosen| {
            let labels = if is_one_term { &choices[0] } else { chosen };
            let mixed: Vec<_> = labels.iter().zip(chosen).map(|(a, b)| (a.0, b.1)).collect();
            member(pattern, &mixed, by_letter)
        });
        let texts: Vec<_> = texts.filter(|text| text.parse::<System>().is_ok()).collect();
        let Ok(list) = System::list(&texts, Reading::Whole) else { return Ok(()) };
        let whole = system(&pattern.iter().map(|part| part.0).collect::<Vec<_>>().join(" "));
        let counted = levels(&list);
        prop_assert!(is_within(&counted, &levels(&whole)), "{list}");
        for text in &texts {
            prop_assert!(is_within(&levels(&system(text)), &counted), "{text} in {list}");
        }
        let split = list.levels().by_configuration().count().unwrap();
        prop_assert_eq!(&tally(&split, &["J"], "count"), &counted);
        if let Ok(terms) = Terms::of(&list).count() {
            let [terms, all] = [terms, Terms::of(&whole).count().unwrap()].map(|table| tally(&table, &["S", "L"], "count"));
            prop_assert!(is_within(&terms, &all), "{list}");
        }
        let [lines, all] = [&list, &whole].map(|ends| {
            tally(&Lines::between(ends, ends).multipole("M1").unwrap().count().unwrap(), &["J1", "J2"], "count")
        });
        prop_assert!(is_within(&lines, &all), "{list}");
    }
}

#[test]
fn a_term_counts_as_often_as_it_occurs() {
    for (list, same) in [
        ("2p4 (3P0) 3s | 2p4 (3P1) 3s | 2p4 (3P2) 3s", "2p4 (3P) 3s"),
        ("2p4 (a3P) 3s | 2p4 (b3P) 3s | 2p4 (3P1) 3s", "2p4 (3P) 3s"),
        ("3d6 (3F2) 4s | 3d6 (3F4) 4s | 3d6 (3F2) 4s", "3d6 (3F) 4s"),
        ("3d3 (2D1) 4s (3D1) | 3d3 (2D1) 4s (3D2) | 3d3 (2D3) 4s (3D3)", "3d3 4s (3D)"),
    ] {
        assert_eq!(levels(&system(list)), levels(&system(same)), "{list}");
    }
    let surplus = "3d6 (3F2) 4s | 3d6 (3F3) 4s | 3d6 (3F4) 4s";
    assert_refused(surplus.parse::<System>(), "configuration 3: 3d6 has 3F 2 times");
    assert_refused("3d7 (a2D) | 3d7 (b2D) | 3d7 (c2D)".parse::<System>(), "names 3 of them");
    assert_refused("3d2 4p (2D1) | 3d2 (3F) 4p (2D2)".parse::<System>(), "coupled otherwise");

    // The two ends are the same three levels, of which two pairs have an M1 line.
    let lines = Lines::between(&system("2p4 (3P1)"), &system("2p4 (3P2)"));
    assert_eq!(total(&lines.multipole("M1").unwrap().count().unwrap(), "lines"), "2");
}

#[test]
fn an_index_that_picks_no_copy_may_be_a_j() {
    let notes = |text| system(text).levels().count().unwrap().notes().join(" ");
    assert!(notes("3d6 (3F3) 4s").contains("for J = 3, write (3F<3>)"));
    assert_eq!([notes("3d6 (3F2) 4s"), notes("3d6 (3F4) 4s")], ["", ""]);
}
