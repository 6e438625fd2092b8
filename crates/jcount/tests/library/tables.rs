//! What tables say of themselves, and the filters that go by it.

use jcount::{
    Cell, Csfs, Filter, Lines, Parity, Role, Space, Span, SpinParity, Table, Terms, Total,
};

use crate::{assert_refused, column, system, tally, total};

fn span(text: &str) -> Span {
    text.parse().unwrap()
}

fn lithium() -> Space {
    Space::named("psd").unwrap().nucleus("6Li".parse().unwrap())
}

type Question = fn(Filter) -> jcount::Result<Table>;

/// Each with the label that it is filtered by, and the total that sums its rows.
const QUESTIONS: [(Question, &str, &str); 9] = [
    (|filter| system("3*4").levels().filter(filter).count(), "J", "total_levels"),
    (|filter| system("h9/2^4").levels().filter(filter).count(), "J", "total_levels"),
    (|filter| system("3*4").states().filter(filter).count(), "M", "total_states"),
    (|filter| Terms::of(&system("3*4")).filter(filter).count(), "L", "total_terms"),
    (|filter| Terms::of(&system("4f6")).seniority().filter(filter).count(), "S", "total_terms"),
    (|filter| Csfs::new(["1s2 2s2", "1s2 2s 2p"], "3spd", 2)?.filter(filter).count(), "J", "total"),
    (|filter| lithium().filter(filter).count(), "J", "total_levels"),
    (|filter| lithium().filter(filter).isospin(), "J", "total_levels"),
    (
        |filter| Space::nmax(2)?.parity(None).valence(2, 2).filter(filter).count(),
        "J",
        "total_levels",
    ),
];

#[test]
fn a_filter_keeps_those_rows_of_the_whole_table() {
    for (ask, label, sum) in QUESTIONS {
        let whole = tally(&ask(Filter::new()).unwrap(), &["parity", label], "count");
        for parity in [None, Some(Parity::Even), Some(Parity::Odd)] {
            for range in [None, Some((2, 2)), Some((1, 3)), Some((90, 91))] {
                let pick =
                    [Filter::j, Filter::m, Filter::l, Filter::s]["JMLS".find(label).unwrap()];
                let filter = range.iter().fold(Filter::new(), |filter, (lo, hi)| {
                    pick(filter, span(&format!("{lo}..{hi}")))
                });
                let filter = parity.into_iter().fold(filter, Filter::parity);
                let mut want = whole.clone();
                want.retain(|key, _| {
                    parity.is_none_or(|parity| key[0] == parity as i64)
                        && range.is_none_or(|(lo, hi)| (2 * lo..=2 * hi).contains(&key[1]))
                });
                let (rows, totals) = (ask(filter).unwrap(), ask(filter.total()).unwrap());
                let context = format!("{} {parity:?} {range:?}", rows.system());
                assert_eq!(tally(&rows, &["parity", label], "count"), want, "{context}");
                assert_eq!(
                    total(&totals, sum),
                    want.values().sum::<u64>().to_string(),
                    "{context}"
                );
                assert!(
                    totals.is_empty()
                        && (rows.totals().is_empty() || rows.totals() == totals.totals()),
                    "{context}"
                );
            }
        }
    }
}

#[test]
fn the_other_totals_follow_the_rows_that_are_kept() {
    let triplets = Terms::of(&system("3d2")).filter(Filter::new().s(1)).count().unwrap();
    assert_eq!(triplets.total_of(Total::Levels), Some(&6u8.into()));
    let low =
        system("(9/2)^4").levels().filter(Filter::new().j(span("0..2")).total()).count().unwrap();
    assert_eq!(low.total_of(Total::States), Some(&12u8.into()));
    let lines = Lines::between(&system("2p2"), &system("2p 3s"))
        .filter(Filter::new().j(2))
        .count()
        .unwrap();
    assert_eq!(lines.total_of(Total::Lines), Some(&6u8.into()));
}

#[test]
fn no_setting_is_lost_by_the_order_of_calls() {
    let (supershell, odd) = (system("3*2"), Filter::new().parity(Parity::Odd));
    let expansion = || Csfs::new(["1s2", "1s 2p"], "3sp", 2).unwrap();
    let one = Filter::new().j(1);
    let orders = [
        [
            supershell.levels().at(1).filter(odd).count(),
            supershell.levels().filter(odd).at(1).count(),
        ],
        [
            supershell.states().total().filter(odd).count(),
            supershell.states().filter(odd).total().count(),
        ],
        [expansion().at(1).filter(odd).count(), expansion().filter(odd).at(1).count()],
        [lithium().filter(one).filter(odd).count(), lithium().filter(odd.j(1)).count()],
        // The later value of a label holds.
        [lithium().filter(one).filter(odd.j(2)).count(), lithium().filter(odd.j(2)).count()],
    ];
    for both in orders {
        let [first, second] = both.map(|table| {
            let table = table.unwrap();
            (table.rows().collect::<Vec<_>>(), table.totals().to_vec(), table.about().to_vec())
        });
        assert_eq!(first, second);
    }
}

#[test]
fn a_scan_steps_through_the_first_truncation_that_bounds_anything() {
    let titanium = || Space::named("pf").unwrap().nucleus("44Ti".parse().unwrap());
    let steps = |space: Space, limit| space.occupy(limit).unwrap().scan().unwrap();
    let with_idle = steps(titanium().hw("0..2".parse().unwrap()), "f7/2=2..4");
    assert_eq!(column(&with_idle, "step"), ["4", "3", "2"]);
    assert!(with_idle.rows().eq(steps(titanium(), "f7/2=2..4").rows()));
    let from_none = steps(titanium(), "f7/2=0..4");
    assert_eq!(column(&from_none, "step")[0], "0");
    assert!(from_none.notes()[0].contains("f7/2=1..4"), "{:?}", from_none.notes());
    assert!(steps(titanium(), "f7/2=1..4").notes().is_empty());
}

#[test]
fn a_total_that_adds_the_parities_of_a_space_says_so() {
    let notes =
        |space: Space, filter: Filter| space.filter(filter.total()).count().unwrap().notes().len();
    assert_eq!(notes(lithium(), Filter::new().m(0)), 1);
    assert_eq!(notes(lithium().elements(), Filter::new()), 1);
    assert_eq!(notes(lithium().parity(None), Filter::new().m(0)), 0);
    assert_eq!(notes(lithium(), Filter::new().j(1).parity(Parity::Odd)), 0);
}

#[test]
fn a_layer_that_has_nothing_gets_a_total_of_zero() {
    let layers = Csfs::new(["1s2"], "2s", 2).unwrap().layers(["2s", "3s"]).unwrap();
    let odd = layers.filter(Filter::new().parity(Parity::Odd).total()).count().unwrap();
    assert_eq!(column(&odd, "total"), ["0", "0"]);
}

#[test]
fn a_table_knows_whether_it_can_be_drawn() {
    let shell = system("(7/2)^3");
    let for_plot = jcount::Control::new().for_plot();
    assert!(shell.levels().control(for_plot.clone()).count().unwrap().is_drawable());
    assert!(!jcount::Cfp::of(&shell).count().unwrap().is_drawable());
    assert!(!shell.levels().missing().count().unwrap().is_drawable());
    assert!(!shell.levels().total().count().unwrap().is_drawable());
    assert_refused(jcount::Cfp::of(&shell).control(for_plot).count(), "no counts for");
}

#[test]
fn a_space_and_its_scan_at_one_j_or_m() {
    let space = |hw: &str| lithium().hw(hw.parse().unwrap());
    let even = Filter::new().parity(Parity::Even);
    let steps = ["0..0", "0..2"].map(|hw| space(hw).count().unwrap());
    let by_m = space("0..2").filter(even.m(-2)).count().unwrap();
    assert_eq!(by_m.m_scheme(None, -2), steps[1].m_scheme(Some(Parity::Even), 2));
    let at_j = steps.each_ref().map(|step| step.count_at(Parity::Even, 1).unwrap().to_string());
    assert_eq!(column(&space("0..2").filter(even.j(1)).scan().unwrap(), "count"), at_j);
    let at_m =
        steps.each_ref().map(|step| step.m_scheme(Some(Parity::Even), 1).unwrap().to_string());
    assert_eq!(column(&space("0..2").filter(even.m(1)).scan().unwrap(), "m_scheme"), at_m);
    let both = lithium().filter(Filter::new().total()).occupy("sd=0..1").unwrap().scan().unwrap();
    assert_eq!(
        column(&both, "total_levels")[1],
        total(&space("0..1").count().unwrap(), "total_levels")
    );
    // -J 1- overrides the parity that Nmax would take.
    let odd = Filter::new().j("1-".parse::<SpinParity>().unwrap());
    assert_eq!(
        column(&Space::nmax(2).unwrap().valence(2, 2).filter(odd).count().unwrap(), "parity"),
        ["-"]
    );
    assert_refused(lithium().filter(Filter::new().j(span("1/2"))).count(), "half-integer");
    assert_refused(lithium().filter(Filter::new().m(0)).isospin(), "no M");
    assert_refused(Space::named("p").unwrap().filter(Filter::new().j(0)).chart(), "no J");
}

#[test]
fn the_extremes_of_a_column_hold_its_longest_cell() {
    let sweep = jcount::Sweep::levels(span("3/2..399/2"), 4, Default::default());
    for table in [
        system("(99/2)^30").levels().count(),
        system("3*5").states().filter(Filter::new().m(span("-41/2..-3/2"))).count(),
        system("(39/2)^8").levels().seniority().count(),
        lithium().count(),
        sweep.clone().filter(Filter::new().j(span("8..11"))).count(),
        sweep.filter(Filter::new().total()).count(),
    ]
    .map(Result::unwrap)
    {
        for (index, own) in table.layout().iter().enumerate() {
            let size = |cell: Cell| {
                (cell.to_string().len(), (own.role() == Role::Value).then(|| cell.to_string()))
            };
            let longest = table.rows().map(|row| size(row[index].clone())).max();
            assert_eq!(
                table.extremes(index).map(size).max(),
                longest,
                "{} {}",
                table.system(),
                own.name()
            );
        }
    }
}

#[test]
fn titles_are_in_the_notation_of_physics() {
    for (table, title) in [
        (system("[Xe] 4f7 5d+1").levels().count(), "[Xe] 4f^7 (5d_5/2)^1"),
        (system("3*10;3s>=1").levels().count(), "(n = 3)^10 [3s ≥ 1]"),
        (
            lithium().occupy("p3/2=1..").unwrap().hw("0..2".parse().unwrap()).count(),
            "^6Li in psd, n(p3/2) ≥ 1, (0–2)ħω",
        ),
        (Csfs::new(["1s2 2s2"], "3sp", 2).unwrap().count(), "1s^2 2s^2, 2 excitations to 3s 3p"),
        (Space::from_reader("iso\n1\n0 0 0.5 0".as_bytes(), "a/*_{b}^").unwrap().chart(), "*_{b}^"),
    ] {
        assert_eq!(table.unwrap().title().to_string(), title);
    }
}
