//! Parents as NIST and CHIANTI write them. The twin lists every state by its M_S and M_L, and finds
//! terms and levels by counting those, so it never uses the triangle rule.

use jcount::{System, Terms};
use proptest::prelude::*;

use crate::{Tally, assert_refused, half, seeded, system, tally};

/// Twice M_S and twice M_L of each state.
type States = Vec<[i64; 2]>;

const LETTERS: &str = "SPDFGHIKL";

/// A text and the determinants of `n` electrons in a subshell.
fn subshell(name: &str, n: u32) -> (String, States) {
    let l = LETTERS.find(&name[1..].to_uppercase()).unwrap() as i64;
    let one: States = (-l..=l).flat_map(|m| [[-1, 2 * m], [1, 2 * m]]).collect();
    let sums = |mask: u32| {
        let filled = || (0..one.len()).filter(|bit| mask >> bit & 1 == 1);
        [0, 1].map(|part| filled().map(|bit| one[bit][part]).sum())
    };
    let masks = (0u32..1 << one.len()).filter(|mask| mask.count_ones() == n);
    (format!("{name}{n}"), masks.map(sums).collect())
}

fn product(parts: &[&States]) -> States {
    parts.iter().fold(vec![[0, 0]], |all, part| {
        all.iter().flat_map(|a| part.iter().map(|b| [a[0] + b[0], a[1] + b[1]])).collect()
    })
}

/// The states of every copy of one term.
fn term(states: &States, s: i64, l: i64) -> States {
    let at = |s, l| states.iter().filter(|&&own| own == [s, l]).count();
    let copies = at(s, l) + at(s + 2, l + 2) - at(s + 2, l) - at(s, l + 2);
    let one = (-s..=s).step_by(2).flat_map(|ms| (-l..=l).step_by(2).map(move |ml| [ms, ml]));
    one.collect::<States>().repeat(copies)
}

/// The states of every level of one J, with M in place of M_L.
fn level(states: &States, j: i64) -> States {
    let at = |m| states.iter().filter(|own| own[0] + own[1] == m).count();
    (-j..=j).step_by(2).map(|m| [0, m]).collect::<States>().repeat(at(j) - at(j + 2))
}

fn symbol(s: i64, l: i64) -> String {
    format!("{}{}", s + 1, &LETTERS[l as usize / 2..][..1])
}

fn spins() -> impl Iterator<Item = (i64, i64)> {
    (0..6).flat_map(|s| (0..7).map(move |l| (s, 2 * l)))
}

/// The text has these states, and prints in a form that reads back. Without states, it is refused.
#[track_caller]
fn assert_has(text: &str, states: &States) {
    if states.is_empty() {
        return assert_refused(text.parse::<System>(), "cannot occur");
    }
    let counts = (0..30).map(|j| (vec![j], level(states, j).len() as u64 / (j as u64 + 1)));
    let want: Tally = counts.filter(|own| own.1 > 0).collect();
    assert_eq!(levels(text), want, "{text}");
    assert_eq!(system(&system(text).to_string()), system(text));
}

fn levels(text: &str) -> Tally {
    tally(&system(text).levels().count().unwrap(), &["J"], "count")
}

#[test]
fn a_term_belongs_to_the_longest_run_that_has_it() {
    for names in [[("3p", 5), ("3d", 3), ("4s", 2)], [("1s", 1), ("2p", 2), ("3d", 1)]] {
        let [(a, first), (b, second), (c, third)] = names.map(|(name, n)| subshell(name, n));
        let all = [&first, &second, &third];
        for (s, l) in spins() {
            let each = (0..3).map(|start| {
                product(&[&product(&all[..start]), &term(&product(&all[start..]), s, l)])
            });
            let want = each.into_iter().find(|states| !states.is_empty()).unwrap_or_default();
            assert_has(&format!("{a}.{b}.{c}.({})", symbol(s, l)), &want);
        }
    }
}

#[test]
fn a_run_may_hold_earlier_parents() {
    let [f, d, s1] = [("4f", 1), ("5d", 2), ("6s", 1)].map(|(name, n)| subshell(name, n).1);
    let d = term(&d, 2, 6);
    for (s, l) in spins() {
        let readings = [
            term(&product(&[&f, &d, &s1]), s, l),
            product(&[&f, &d, &term(&s1, s, l)]),
            product(&[&f, &term(&product(&[&d, &s1]), s, l)]),
        ];
        let want = readings.into_iter().find(|states| !states.is_empty()).unwrap_or_default();
        assert_has(&format!("4f.(2F*) .5d2.(3F).6s ({})", symbol(s, l)), &want);
    }
}

#[test]
fn a_hole_has_the_j_of_its_subshell() {
    for (name, n, js) in [("2p", 5, [1, 3]), ("5d", 9, [3, 5]), ("4f", 13, [5, 7])] {
        let ((text, states), outer) = (subshell(name, n), subshell("6p", 1).1);
        for j in js {
            let want = product(&[&level(&states, j), &outer]);
            assert_has(&format!("{text}<{j}/2>.6p"), &want);
            assert_has(&format!("{name}^{{{n}}}_{{{j}/2}} 6p"), &want);
        }
    }
    assert_refused("5d8<3/2>".parse::<System>(), "at most 4");
}

#[test]
fn pairs_of_j_and_brackets_keep_their_levels_and_add_up() {
    let [d, p, s] = [("3d", 2), ("4p", 1), ("5s", 1)].map(|(name, n)| subshell(name, n).1);
    let (mut pairs, mut brackets) = (Vec::new(), Vec::new());
    for j in (1..14).step_by(2) {
        let want = product(&[&level(&product(&[&d, &p]), j), &s]);
        let text = format!("(3d2.4p)*<{}>.5s", half(j));
        assert_has(&text, &want);
        brackets.extend((!want.is_empty()).then_some(text));
        for (j1, j2) in (0..6).flat_map(|j1| [(2 * j1, 1), (2 * j1, 3)]) {
            let want = product(&[&level(&product(&[&level(&d, j1), &level(&p, j2)]), j), &s]);
            let text = format!("3d2.4p ({},{})*<{}>.5s", half(j1), half(j2), half(j));
            assert_has(&text, &want);
            pairs.extend((!want.is_empty()).then_some(text));
        }
    }
    for list in [pairs.join("|"), brackets.join("|"), [pairs, brackets].concat().join("|")] {
        assert_eq!(levels(&list), levels("3d2 4p 5s"));
    }
    let inner = level(&product(&[&level(&product(&[&d, &p]), 5), &s]), 4);
    assert_has("([(3d2.4p)<5/2>.5s]<2>.6p).7s", &product(&[&inner, &p, &s]));
    assert_has("3d2 [4p 5s (3P)]<1>", &product(&[&d, &level(&term(&product(&[&p, &s]), 2, 2), 2)]));
}

#[test]
fn a_lone_capital_keeps_every_spin() {
    let all = product(&[&term(&subshell("2p", 2).1, 2, 2), &subshell("4f", 1).1]);
    for (l, letter) in (0..).step_by(2).zip(LETTERS.chars()) {
        let text = format!("2s2.2p2.(3P).4f {letter}");
        let want: States = (0..6).flat_map(|s| term(&all, s, l)).collect();
        assert_has(&text, &want);
        if !want.is_empty() {
            let terms = tally(&Terms::of(&system(&text)).count().unwrap(), &["S", "L"], "count");
            assert_eq!(terms, Tally::from([(vec![1, l], 1), (vec![3, l], 1)]));
        }
    }
}

/// The configurations are from the NIST Atomic Spectra Database.
#[test]
fn the_reading_that_was_taken_is_shown() {
    for (text, parents) in [
        ("3p5.3d3.(4F)", "4F of 3d3"),
        ("4f.(2F*) .5d2.(3F).6s (4F)", "2F* of 4f1; 3F of 5d2; 4F of 5d2 6s1"),
        ("3d9.4s2.4p.(5/2,1/2)*<3>.4f", "(5/2,1/2)*<3> of 3d9 with 4p1"),
        ("(3s.3p<1/2>)<0>.3d<3/2>", "J = 0 of 3s1 (3p1/2)^1"),
        ("3p.(2P*).5g.G*", "2P* of 3p1; G* of 3p1 5g1"),
        ("4f12.(3H<6>).6s.6p (6,1)*", "3H<6> of 4f12; (6,1)* of 4f12 with 6s1 6p1"),
        ("4f12.(3H<6>).6s.6p (6,1)", "3H<6> of 4f12; (6,1)* of 4f12 with 6s1 6p1"),
        ("5d2.(3F?).6p", "3F of 5d2"),
        (
            "3d9.(2D<3/2>) 4s 4p2.(3P<0>) (1/2,0)<1/2>",
            "2D<3/2> of 3d9; 3P<0> of 4p2; (1/2,0)<1/2> of 4s1 with 4p2",
        ),
    ] {
        let table = system(text).levels().count().unwrap();
        assert_eq!((table.about()[0].1.to_string().as_str(), table.notes().len()), (parents, 0));
    }
}

#[test]
fn a_missing_star_that_decides_the_owner_gets_a_note() {
    let table = system("2s.2p.3d2.(1G)").levels().count().unwrap();
    assert!(table.notes()[0].contains("for the even term of 3d2, write (1Ge)"));
    let [d, outer] = [subshell("3d", 2).1, product(&[&subshell("2s", 1).1, &subshell("2p", 1).1])];
    assert_has("2s.2p.3d2.(1Ge)", &product(&[&outer, &term(&d, 0, 8)]));
}

const PIECES: [&str; 30] = [
    " s",
    " s",
    " p",
    " p2",
    " d",
    " s2",
    " p5<3/2>",
    " p<1/2>",
    " [Ne]",
    " π",
    " (7/2)^2",
    "(",
    "[",
    "[",
    ")",
    ")<1>",
    "]<1/2>",
    "]*<1>",
    "(1S)",
    "(2S)",
    "(2P)",
    "(3P)",
    "(3Pe)",
    "(2D<3/2>)",
    " P",
    " D*",
    " (1/2,1/2)",
    " (1,1/2)<3/2>",
    " (0,3/2)",
    " | s",
];

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn any_parents_read_back_and_keep_some_levels(pieces in prop::collection::vec(prop::sample::select(&PIECES[..]), 2..8)) {
        if let Ok(own) = pieces.concat().parse::<System>() {
            prop_assert_eq!(own.to_string().parse::<System>().ok(), Some(own.clone()), "{}", pieces.concat());
            prop_assert!(!levels(&own.to_string()).is_empty());
        }
    }
}
