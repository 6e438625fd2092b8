use jcount::{BigUint, Control, Method, Span, System};
use proptest::prelude::*;

use crate::{assert_refused, column, determinants, half, operators, seeded, system, tally, total};

const METHODS: [Method; 4] =
    [Method::Auto, Method::ClosedForm, Method::Product, Method::Recurrence];

fn levels(system: &System, method: Method) -> Vec<String> {
    column(&system.levels().method(method).count().unwrap(), "count")
}

#[test]
fn every_method_matches_enumeration() {
    let fermions =
        (0..=14).flat_map(|j| (0..=j as u64 + 1).map(move |n| System::fermions(half(j), n)));
    let bosons = (0..=7).flat_map(|j| (0..=7).map(move |n| System::bosons(half(j), n)));
    for shell in fermions.chain(bosons).map(Result::unwrap) {
        let want = levels(&shell, Method::Enumerate);
        for method in METHODS {
            assert_eq!(levels(&shell, method), want, "{shell} by {method}");
        }
    }
}

#[test]
fn known_tables() {
    // Cowan, The Theory of Atomic Structure and Spectra, table 4.5, as AtomicLevels.jl's tests give it.
    assert_eq!(levels(&system("(9/2)^4"), Method::Auto).concat(), "2021313121101");
    // OEIS A029895(100), and A001977(41).
    let middle = system("(199/2)^100").states().at(0).count().unwrap();
    assert_eq!(
        column(&middle, "count"),
        ["88064925963069745337300842293630181021718294488842002448"]
    );
    assert_eq!(
        column(&system("(3)^41 bosons").states().at(0).count().unwrap(), "count"),
        ["133037"]
    );
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn invariants_hold(n in 0u64..110, holes in 1u64..110) {
        let twice_j = (n + holes - 1) as i64;
        let table = System::fermions(half(twice_j), n).unwrap().levels().count().unwrap();
        let counts = column(&table, "count");
        let weights = (n * holes % 2 + 1..).step_by(2);
        let states: BigUint = counts.iter().zip(weights).map(|(q, weight)| q.parse::<BigUint>().unwrap() * weight).sum();
        let binomial = (1..=n).fold(BigUint::from(1u8), |binomial, i| binomial * (holes + i) / i);
        prop_assert_eq!(&states, &binomial);
        prop_assert_eq!(table.total("total_states"), Some(&binomial));
        prop_assert_eq!(&levels(&System::fermions(half(twice_j), holes).unwrap(), Method::Auto), &counts);
        prop_assert_eq!(&levels(&System::bosons(half(holes as i64), n).unwrap(), Method::Auto), &counts);
    }

    #[test]
    fn ranges_and_totals_match_the_table(shells in prop::collection::vec((0i64..40, 0u64..9), 1..4), bosons: bool, start in -200i64..200, len in 0i64..6) {
        let parts: Vec<_> = shells.iter().map(|&(j, n)| format!("({})^{}", half(j), if bosons { n } else { n.min(j as u64 + 1) })).collect();
        let system = system(&(parts.join(" ") + if bosons { " bosons" } else { "" }));
        let (q, p) = (system.levels().count().unwrap(), system.states().count().unwrap());
        let odd = i64::from(q.get(0).is_none());
        for method in METHODS {
            for (query, table, lo) in [(system.levels(), &q, 2 * start.abs() + odd), (system.states(), &p, 2 * start + odd)] {
                let part = query.method(method).at(Span::new(half(lo), half(lo + 2 * len)).unwrap()).count().unwrap();
                let want: Vec<_> = (0..=len).map(|step| table.get(half(lo + 2 * step)).unwrap_or_default().to_string()).collect();
                prop_assert_eq!(column(&part, "count"), want);
            }
            let totals = system.levels().method(method).total().count().unwrap();
            prop_assert_eq!(totals.totals(), q.totals());
        }
    }

    #[test]
    fn coupled_shells_match_determinants(a in 0i64..8, b in 0i64..8, n in 0i64..4, m in 0i64..4) {
        let (n, m) = (n.min(a + 1), m.min(b + 1));
        let states: Vec<_> = determinants::multiplet(0, 0, a, &[]).chain(determinants::multiplet(1, 0, b, &[])).collect();
        let listed = determinants::count(&states, (n + m) as usize, |occupations, _| occupations == [n, m]);
        let want: crate::Tally = determinants::peel(listed, 1).into_iter().map(|(key, count)| (vec![key[1]], count)).collect();
        let table = system(&format!("({})^{n} ({})^{m}", half(a), half(b))).levels().count().unwrap();
        prop_assert_eq!(tally(&table, &["J"], "count"), want);
    }
}

#[test]
fn particles_shared_among_shells_are_the_sum_over_their_sharings() {
    for (shared, parts, n, suffix) in [
        ("(s d g)", &["s", "d", "g"][..], 7, " bosons"),
        ("(s p d f)", &["s", "p", "d", "f"], 4, " bosons"),
        ("(1/2 5/2)", &["1/2", "5/2"], 6, " bosons"),
        ("(7/2 5/2 5/2)", &["7/2", "5/2", "5/2"], 5, ""),
        ("(2 3)", &["2", "3"], 8, ""),
    ] {
        let table = system(&format!("{shared}^{n}{suffix}")).levels().count().unwrap();
        let labels = &table.columns()[..table.columns().len() - 1];
        let mut want = crate::Tally::new();
        for code in 0..(n + 1u32).pow(parts.len() as u32) {
            let ks = (0..parts.len() as u32).map(|place| code / (n + 1).pow(place) % (n + 1));
            let text: Vec<_> =
                parts.iter().zip(ks.clone()).map(|(part, k)| format!("({part})^{k}")).collect();
            let Ok(part) = (text.join(" ") + suffix).parse::<System>() else { continue };
            if ks.sum::<u32>() == n {
                let listed = part.levels().method(Method::Enumerate).count().unwrap();
                for (key, count) in tally(&listed, labels, "count") {
                    *want.entry(key).or_default() += count;
                }
            }
        }
        assert_eq!(tally(&table, labels, "count"), want, "{shared}");
    }
    // The interacting boson model: C(N + 5, 5) states, and seven levels of J = 0 for N = 6.
    let model = system("(s d)^6 bosons").levels().count().unwrap();
    assert_eq!((total(&model, "total_states"), model.get(0)), ("462".into(), Some(7u8.into())));
}

#[test]
fn a_table_without_parity_has_one_row_for_each_j() {
    let table = system("2*1 (1/2)^1").levels().count().unwrap();
    assert_eq!(
        (column(&table, "J").concat(), column(&table, "count").concat()),
        ("012".into(), "231".into())
    );
}

#[test]
fn large_tables_do_not_depend_on_the_threads_and_match_single_values() {
    for text in ["(399/2)^200", "(2001/2)^30", "(199/2)^90 (99/2)^50", "9*40"] {
        let system = system(text);
        let on =
            |threads| system.levels().control(Control::new().threads(threads)).count().unwrap();
        let table = on(1);
        assert!([2, 5].into_iter().all(|threads| on(threads).rows().eq(table.rows())), "{text}");
    }
    let shell = system("(2001/2)^30");
    let single = shell.levels().at(777).method(Method::ClosedForm).count().unwrap();
    assert_eq!(single.get(777), shell.levels().count().unwrap().get(777));
}

#[test]
fn values_near_jmax_of_a_vast_shell_are_partition_numbers() {
    let table = system("(999999999/2)^500000000")
        .states()
        .at("124999999999999000".parse::<Span>().unwrap())
        .count();
    // p(1000), OEIS A000041.
    assert_eq!(column(&table.unwrap(), "count"), ["24061467864032622473692149727991"]);
}

#[test]
fn seniority_matches_the_eigenvalues_of_the_pairing_operator() {
    let shells: [(&str, &[i64], i64, bool); 6] = [
        ("(9/2)", &[9], 10, false),
        ("(11/2)", &[11], 6, false),
        ("3d", &[3, 5], 10, false),
        ("(0)", &[0], 5, true),
        ("(2)", &[4], 7, true),
        ("(3)", &[6], 5, true),
    ];
    for (name, multiplets, most, bosons) in shells {
        let (mut ms, mut pair) = (Vec::new(), operators::Operator::new());
        for &j in multiplets {
            // Each state is emptied with its opposite. Fermions take each pair once.
            let (first, size) = (ms.len(), j as usize + 1);
            let term = |step| {
                (
                    1 - step as i64 % 2 * 2,
                    vec![(false, first + step), (false, first + size - 1 - step)],
                )
            };
            pair.extend((0..if bosons { size } else { size / 2 }).map(term));
            ms.extend((-j..=j).step_by(2));
        }
        let size = ms.len() as i64;
        for n in 0..=most {
            let eigenvalue = |v| {
                if bosons { (n - v) * (n + v + size - 2) } else { (n - v) * (size + 2 - n - v) / 4 }
            };
            let seniorities = (n % 2..=if bosons { n } else { n.min(size - n) }).step_by(2);
            // A single state has no seniority above 1.
            let seniorities = seniorities.filter(|&v| size > 1 || v < 2);
            let eigenvalues: Vec<_> = seniorities.map(|v| (2 * v, eigenvalue(v))).collect();
            let kets = operators::kets(&vec![0; ms.len()], n, 0, if bosons { n } else { 1 });
            let want =
                determinants::peel(operators::spectrum(&pair, &kets, &ms, &eigenvalues, bosons), 1);
            let system = system(&format!("{name}^{n}{}", if bosons { " bosons" } else { "" }));
            let table = system.levels().seniority().count().unwrap();
            assert_eq!(tally(&table, &["v", "J"], "count"), want, "{system}");
            assert_eq!(total(&table, "total_states"), kets.len().to_string());
        }
    }
}

#[test]
fn seniority_splits_the_levels() {
    let table = system("(7/2)^4").levels().seniority().count().unwrap();
    assert_eq!(
        (column(&table, "v").concat(), column(&table, "J").concat()),
        ("02224444".into(), "02462458".into())
    );
    let one = system("(999999999/2)^4").levels().seniority().at(0).count().unwrap();
    assert_eq!(column(&one, "count"), ["1", "166666666"]);
    assert_refused(system("(3)^2").levels().seniority().count(), "half-integer");
    assert_refused(system("(7/2)^2 (5/2)^2").levels().seniority().count(), "one open shell");
}

#[test]
fn bad_questions_name_their_cause() {
    assert_refused(System::fermions(half(-1), 2), "negative");
    assert_refused(System::fermions(half(3), 5), "at most 4");
    assert_refused(system("(7/2)^3").levels().at(2).count(), "half-integer");
    assert_refused(system("(7/2)^2").states().at(half(1)).count(), "whole");
    assert_refused(system("(7/2)^2").levels().at(-2).count(), "negative");
    assert_refused(system("(7/2)^3").levels().approx().count(), "N = 4");
    assert_refused(system("(4)^4").levels().approx().count(), "half-integer");
    assert_refused(system("3d2").levels().method(Method::Recurrence).count(), "j shells");
}

#[test]
fn a_range_lists_zeros_past_jmax_unless_they_are_many() {
    let shell = system("(7/2)^4");
    let rows = |range: &str| shell.levels().at(range.parse::<Span>().unwrap()).count().unwrap();
    assert_eq!(column(&rows("8..10"), "count"), ["1", "0", "0"]);
    assert_eq!(column(&rows("999999999999999999999"), "count"), ["0"]);
    let cut = rows("0..999999999999999999999");
    assert_eq!((cut.len(), cut.notes().len()), (9, 1));
    assert_eq!(total(&shell.states().total().count().unwrap(), "total_states"), "70");
}
