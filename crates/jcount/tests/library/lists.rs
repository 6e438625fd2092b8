//! Lists, parent terms, and counts by configuration. The twins list determinants.

use std::collections::{BTreeMap, BTreeSet};

use jcount::{Csfs, Filter, Lines, Reading, System, Table, Terms};
use proptest::prelude::*;

use crate::{Tally, assert_refused, column, seeded, system, tally, total};

const SUBSHELLS: [(&str, i64); 4] = [("2s", 0), ("2p", 1), ("3p", 1), ("3d", 2)];

/// For each electron: its subshell, and then 2j and 2m, or else 2m_s and 2m_l.
type Determinant = Vec<[i64; 3]>;

fn determinants(electrons: usize, by_j: bool) -> Vec<Determinant> {
    let mut states = Vec::new();
    for (subshell, (_, l)) in (0..).zip(SUBSHELLS) {
        for sign in [-1, 1] {
            let (kind, top) = if by_j { (2 * l + sign, 2 * l + sign) } else { (sign, 2 * l) };
            states.extend((-top..=top).step_by(2).map(|m| [subshell, kind, m]));
        }
    }
    (0..electrons).fold(vec![Vec::new()], |all, _| {
        let longer = |own: &Determinant| {
            let later = states.iter().filter(|&state| Some(state) > own.last());
            later.map(|&state| [&own[..], &[state]].concat()).collect::<Vec<_>>()
        };
        all.iter().flat_map(longer).collect()
    })
}

fn parity(own: &Determinant) -> i64 {
    own.iter().map(|state| SUBSHELLS[state[0] as usize].1).sum::<i64>() % 2
}

fn name(own: &Determinant) -> String {
    let each = own.chunk_by(|a, b| a[0] == b[0]);
    each.map(|same| format!("{}{}", SUBSHELLS[same[0][0] as usize].0, same.len()))
        .collect::<Vec<_>>()
        .join(" ")
}

/// Takes differences along each of the last `momenta` labels, which turns projections into momenta.
fn differenced(keys: impl Iterator<Item = Vec<i64>>, momenta: usize) -> Tally {
    let mut counts = BTreeMap::<Vec<i64>, i64>::new();
    keys.for_each(|key| *counts.entry(key).or_default() += 1);
    for back in 1..=momenta {
        for (mut key, count) in counts.clone() {
            let place = key.len() - back;
            key[place] -= 2;
            *counts.entry(key).or_default() -= count;
        }
    }
    counts.retain(|key, count| *count != 0 && key.iter().all(|&label| label >= 0));
    counts.into_iter().map(|(key, count)| (key, count.try_into().unwrap())).collect()
}

fn levels<'a>(all: impl Iterator<Item = &'a Determinant>) -> Tally {
    differenced(all.map(|own| vec![parity(own), own.iter().map(|state| state[2]).sum()]), 1)
}

/// A configuration, made by blurring one determinant.
#[derive(Clone, Debug)]
struct Member {
    seed: usize,
    /// The first so many subshells are a supershell.
    shared: i64,
    /// A subshell whose j are given.
    split: Option<i64>,
}

impl Member {
    fn group(&self, state: &[i64; 3]) -> [i64; 2] {
        match state[0] {
            subshell if subshell < self.shared => [-1, 0],
            subshell if Some(subshell) == self.split => [subshell, state[1]],
            subshell => [subshell, 0],
        }
    }

    fn groups(&self, own: &Determinant) -> Vec<[i64; 2]> {
        own.iter().map(|state| self.group(state)).collect()
    }

    fn text(&self, all: &[Determinant]) -> String {
        let groups = self.groups(&all[self.seed % all.len()]);
        let each = groups.chunk_by(|a, b| a == b).map(|same| match (same[0], same.len()) {
            ([-1, _], n) => format!(
                "({})^{n}",
                SUBSHELLS[..self.shared as usize]
                    .iter()
                    .map(|own| own.0)
                    .collect::<Vec<_>>()
                    .join(" ")
            ),
            ([subshell, 0], n) => format!("{}{n}", SUBSHELLS[subshell as usize].0),
            ([subshell, j], n) => format!("({}{j}/2)^{n}", SUBSHELLS[subshell as usize].0),
        });
        each.collect::<Vec<_>>().join(" ")
    }
}

fn members(with_j: bool) -> impl Strategy<Value = Vec<Member>> {
    let split =
        prop::option::weighted(0.4, 1i64..4).prop_map(move |split| split.filter(|_| with_j));
    let member = (0usize..700, prop::sample::select(vec![0, 0, 2, 3]), split);
    prop::collection::vec(
        member.prop_map(|(seed, shared, split)| Member { seed, shared, split }),
        1..7,
    )
}

/// The list, and those of `others` that lie in it.
fn listed<'a>(
    members: &[Member],
    all: &[Determinant],
    others: &'a [Determinant],
) -> (System, BTreeSet<&'a Determinant>) {
    let holds = |own: &&Determinant| {
        members
            .iter()
            .any(|member| member.groups(own) == member.groups(&all[member.seed % all.len()]))
    };
    (
        System::list(members.iter().map(|member| member.text(all)), Reading::Whole).unwrap(),
        others.iter().filter(holds).collect(),
    )
}

fn by_name(table: &Table, value: &str) -> BTreeMap<String, u64> {
    let mut sums = BTreeMap::new();
    for (name, count) in column(table, "configuration").into_iter().zip(column(table, value)) {
        *sums.entry(name).or_default() += count.parse::<u64>().unwrap();
    }
    sums
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn a_list_has_each_determinant_once(members in members(true)) {
        let all = determinants(3, true);
        let (list, kept) = listed(&members, &all, &all);
        let table = list.levels().count().unwrap();
        prop_assert_eq!(tally(&table, &["parity", "J"], "count"), levels(kept.iter().copied()));
        prop_assert_eq!(&system(&list.to_string()), &list);
        let own = |member: &Member| levels(listed(std::slice::from_ref(member), &all, &all).1.into_iter()).values().sum::<u64>();
        let repeated = members.iter().map(own).sum::<u64>() - total(&table, "total_levels").parse::<u64>().unwrap();
        prop_assert_eq!(table.notes().iter().any(|note| note.ends_with(&format!("come to {repeated} more"))), repeated > 0);
        let names: BTreeSet<_> = kept.iter().map(|own| name(own)).collect();
        let each = |wanted: String| (wanted.clone(), levels(kept.iter().copied().filter(|own| name(own) == wanted)).values().sum());
        let want: BTreeMap<String, u64> = names.into_iter().map(each).collect();
        prop_assert_eq!(&by_name(&list.levels().by_configuration().count().unwrap(), "count"), &want);
        prop_assert_eq!(&by_name(&list.levels().by_configuration().total().count().unwrap(), "total_levels"), &want);
    }

    #[test]
    fn the_terms_of_a_list_are_those_of_its_determinants(members in members(false)) {
        let (all, by_spin) = (determinants(3, true), determinants(3, false));
        let (list, kept) = listed(&members, &all, &by_spin);
        let keys = kept.iter().map(|own| vec![parity(own), own.iter().map(|state| state[1]).sum(), own.iter().map(|state| state[2]).sum()]);
        prop_assert_eq!(tally(&Terms::of(&list).count().unwrap(), &["parity", "S", "L"], "count"), differenced(keys, 2));
        let want = levels(listed(&members, &all, &all).1.into_iter());
        prop_assert_eq!(tally(&Terms::of(&list).levels().count().unwrap(), &["parity", "J"], "count"), want);
    }

    #[test]
    fn lines_between_lists_pair_each_two_levels_once(first in members(true), second in members(true), is_odd in any::<bool>()) {
        let all = determinants(3, true);
        let ((a, in_a), (b, in_b)) = (listed(&first, &all, &all), listed(&second, &all, &all));
        let parts = [([true, false], &in_a - &in_b), ([false, true], &in_b - &in_a), ([true, true], &in_a & &in_b)];
        let each = parts.iter().flat_map(|(ends, own)| levels(own.iter().copied()).into_iter().flat_map(move |(key, count)| vec![(*ends, key); count as usize]));
        let (every, mut want) = (each.collect::<Vec<_>>(), 0);
        for (place, (ends, own)) in every.iter().enumerate() {
            let joins = |(others, other): &&([bool; 2], Vec<i64>)| {
                (ends[0] && others[1] || ends[1] && others[0]) && (own[0] != other[0]) == is_odd && (own[1] - other[1]).abs() <= 2
            };
            want += every[..place].iter().filter(joins).count();
        }
        let lines = Lines::between(&a, &b).multipole(if is_odd { "E1" } else { "M1" }).unwrap();
        prop_assert_eq!(total(&lines.count().unwrap(), "lines"), want.to_string());
    }
}

/// Twice S and twice L of each term, from the determinants of one subshell.
fn terms_of(subshell: i64, electrons: usize) -> Tally {
    let all = determinants(electrons, false)
        .into_iter()
        .filter(|own| own.iter().all(|state| state[0] == subshell));
    differenced(
        all.map(|own| [1, 2].map(|part| own.iter().map(|state| state[part]).sum()).into()),
        2,
    )
}

fn symbol(term: &[i64]) -> String {
    format!("{}{}", term[0] + 1, &"SPDFGHIKL"[term[1] as usize / 2..][..1])
}

/// The levels of every product of the states of some terms.
fn levels_of(terms: &[&[i64]]) -> Tally {
    let ms = terms.concat().into_iter().fold(vec![0], |ms, top| {
        ms.iter().flat_map(|m| (-top..=top).step_by(2).map(move |own| m + own)).collect()
    });
    differenced(ms.into_iter().map(|m| vec![m]), 1)
}

fn by_j(text: &str) -> Tally {
    tally(&system(text).levels().count().unwrap(), &["J"], "count")
}

#[test]
fn a_parent_keeps_the_states_of_its_term_and_all_add_up() {
    for (inner, outer) in [(3, 1), (3, 2), (2, 3), (4, 2)] {
        let mut labels = Vec::new();
        for (first, copies) in terms_of(3, inner) {
            for (second, copy) in terms_of(2, outer)
                .into_keys()
                .flat_map(|second| (1..=copies).map(move |copy| (second.clone(), copy)))
            {
                let own = if outer > 1 { format!("({})", symbol(&second)) } else { String::new() };
                labels.push(format!("2s2.3d{inner}.({}{copy}).3p{outer}.{own}", symbol(&first)));
                assert_eq!(
                    by_j(&labels[labels.len() - 1]),
                    levels_of(&[&first, &second]),
                    "{labels:?}"
                );
            }
        }
        let (list, whole) =
            (system(&labels.join(" | ")), system(&format!("2s2 3d{inner} 3p{outer}")));
        assert_eq!(by_j(&labels.join("|")), by_j(&whole.to_string()));
        let [own, all] = [&list, &whole]
            .map(|own| tally(&Terms::of(own).count().unwrap(), &["parity", "S", "L"], "count"));
        assert_eq!(own, all);
        assert_eq!(by_j(&format!("{} | {whole}", labels[0])), by_j(&whole.to_string()));
    }
}

#[test]
fn each_parent_belongs_to_the_right_electrons() {
    let (s, p): (&[i64], &[i64]) = (&[1, 0], &[1, 2]);
    for (text, parents, want) in [
        ("3d6.(5D).4s.(6D).4p", "5D of 3d6; 6D of 3d6 4s1", levels_of(&[&[5, 4], p])),
        ("3d6(5D)4sp(3P)", "5D of 3d6; 3P* of 4s1 4p1", levels_of(&[&[4, 4], &[2, 2]])),
        (
            "4f7.(8S*).5d2.(1G).(8G*).6p",
            "8S* of 4f7; 1G of 5d2; 8G* of 4f7 5d2",
            levels_of(&[&[7, 8], p]),
        ),
        ("3d6.(5D).4p.(2P*).5s", "5D of 3d6; 2P* of 4p1", levels_of(&[&[4, 4], p, s])),
        ("3d6.(5D).4s.4p.(7F*).5s", "5D of 3d6; 7F* of 3d6 4s1 4p1", levels_of(&[&[6, 6], s])),
        ("4f10.(5I<8>).5d<3/2>.6s2", "5I<8> of 4f10", levels_of(&[&[16], &[3]])),
        ("[Ne] (1S) 3s", "1S of closed subshells", levels_of(&[s])),
    ] {
        let table = system(text).levels().count().unwrap();
        assert_eq!(
            (table.about()[0].1.to_string().as_str(), tally(&table, &["J"], "count")),
            (parents, want)
        );
        assert_eq!(system(table.system()), system(text));
    }
    for text in [
        "3p5(2P3/2)4s",
        "3p^5(^2P^o_{3/2})4s",
        "3p⁵(²P°₃/₂)4s",
        "3p^{5}(^{2}\\mathrm{P}^{\\circ})_{3/2}4s",
        "3P5 (2Po<3/2>) 4S",
    ] {
        assert_eq!(system(text).to_string(), "3p5 (2P*<3/2>) 4s1");
    }
    for text in
        ["3d7(a2D)4s", "3d7(b ^2D)4s", "3d7(2D2)4s", "3d7(^2_3D)4s", "3d7(^2D_2)4s", "d7(2D1)4s"]
    {
        assert_eq!(by_j(text), levels_of(&[&[1, 4], s]));
    }
    assert_eq!(by_j("3d4(b3G)4s"), levels_of(&[&[2, 8], s]));
    assert!(system("2p4(3P2)3s").levels().count().unwrap().notes()[0].contains("(3P<2>)"));
}

#[test]
fn what_has_no_one_count_is_refused() {
    for (text, words) in [
        ("3d7.(5D).4s", "3d7 has 4F 4P 2H 2G 2F 2D 2P"),
        ("3d7.(4F*).4s", "cannot occur"),
        ("3p5.(2P*<5/2>).4s", "J = 1/2, 3/2"),
        ("3p5.(2P*<3/2>).4s.(3P*).5s", "only J is known"),
        ("3d7(4F)4s a5F", "own term"),
        ("(4F)4s", "before it"),
        ("3*7 (4F) 4s", "whole nl"),
        ("3d6 | 3d7", "configuration 2: 3d7 has 7 electrons"),
        ("3d6 | ", "configuration 2"),
        ("2p-1 3s | 3d2", "`Reading::Jj`"),
        ("2p.3d.(3F).4s | 2p.(2P).3d.4s.(3D)", "coupled otherwise"),
        ("3d7(2D1)4s | 3d7(a2D)4s", "coupled otherwise"),
    ] {
        assert_refused(text.parse::<System>(), words);
    }
    assert_refused(Terms::of(&system("3p5(2P<3/2>)4s")).count(), "no LS terms");
    assert_refused(system("3d2 | 3d 4s").levels().seniority().count(), "list");
    assert_refused(system("8*30").levels().by_configuration().count(), "limit");
    assert_refused(Csfs::new(["3d7(4F)4s"], "4s", 1), "whole configuration");
    assert_eq!(system("2p-2 2p1 | 2p3").to_string(), "(2p1/2)^2 (2p3/2)^1 | (2p3/2)^3");
}

#[test]
fn an_expansion_by_configuration_is_the_list_of_its_determinants() {
    let all = determinants(3, true);
    for is_any in [false, true] {
        let moved = |own: &Determinant| {
            [0, 1, 2, 3].map(|subshell| own.iter().filter(|state| state[0] == subshell).count())
        };
        let is_kept = |own: &&Determinant| {
            let above =
                moved(own).into_iter().zip([2, 1, 0, 0]).map(|(has, had)| has.saturating_sub(had));
            above.sum::<usize>() <= 2 && (is_any || parity(own) == 1)
        };
        let csfs = Csfs::new(["2s2 2p"], "2s,3p,3d", 2).unwrap().core("He").unwrap();
        let csfs = if is_any { csfs.any_parity() } else { csfs };
        let want = levels(all.iter().filter(is_kept));
        assert_eq!(tally(&csfs.count().unwrap(), &["parity", "J"], "count"), want);
        let split = csfs.by_configuration();
        assert_eq!(tally(&split.count().unwrap(), &["parity", "J"], "count"), want);
        for (wanted, count) in
            by_name(&split.filter(Filter::new().total()).count().unwrap(), "total")
        {
            assert_eq!(
                levels(all.iter().filter(|own| name(own) == wanted)).values().sum::<u64>(),
                count
            );
        }
    }
    let bosons = System::parse_bosons("(s d)^3")
        .unwrap()
        .levels()
        .by_configuration()
        .total()
        .count()
        .unwrap();
    assert_eq!(column(&bosons, "total_levels"), ["1", "1", "3", "5"]);
}

/// The user guide of AMBiT prints these for Cr II.
#[test]
fn any_parity_gives_the_expansion_of_ambit() {
    let csfs =
        Csfs::new(["3d5 | 3d4 4s", "3d4 4p"], "7spdf", 2).unwrap().core("Ar").unwrap().any_parity();
    let table = csfs
        .filter(Filter::new().j("1/2..5/2+".parse::<jcount::SpinParity>().unwrap()))
        .count()
        .unwrap();
    assert_eq!(column(&table, "count"), ["18540", "32798", "40060"]);
}

#[test]
fn each_layer_is_the_expansion_of_its_own_set() {
    let (sets, csfs) = (["3spd", "4spdf", "5sp"], |set| Csfs::new(["1s2 2s2"], set, 2).unwrap());
    let table = csfs("2s").layers(sets).unwrap().count().unwrap();
    let each = (1..).zip(sets).flat_map(|(layer, set)| {
        tally(&csfs(set).count().unwrap(), &["J"], "count")
            .into_iter()
            .map(move |(j, count)| (vec![2 * layer, j[0]], count))
    });
    assert_eq!(tally(&table, &["layer", "J"], "count"), each.collect());
    assert!(!table.is_summable() && table.notes()[0].starts_with("layer 3 lacks"));
}
