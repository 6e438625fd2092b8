//! Missing J, moments and estimates, against the rows of counted tables and published figures.

use jcount::{
    BigRational, Cell, Filter, HalfInt, Space, Span, Statistics, Sweep, System, Table, Total,
};

fn system(text: &str) -> System {
    text.parse().unwrap()
}

fn column(table: &Table, name: &str) -> Vec<String> {
    let index = table.columns().iter().position(|own| *own == name).unwrap();
    table.rows().map(|row| row[index].to_string()).collect()
}

fn field(table: &Table, name: &str) -> String {
    table.about().iter().find(|own| own.0 == name).unwrap().1.to_string()
}

/// The rows of a table of levels whose count is 0, without that count.
fn zeros(levels: &Table) -> Vec<Vec<Cell>> {
    let is_zero = |row: &Vec<Cell>| row.last() == Some(&Cell::Count(0u8.into()));
    levels.rows().filter(is_zero).map(|row| row[..row.len() - 1].to_vec()).collect()
}

#[test]
fn the_classification_gives_the_zeros_of_every_small_shell() {
    for (n, twice_j) in (0..=12).flat_map(|n| (0..=24).map(move |twice_j| (n, twice_j))) {
        for statistics in [Statistics::Bosons, Statistics::Fermions] {
            let Ok(shell) = System::shell(HalfInt::from_twice(twice_j), n, statistics) else {
                continue;
            };
            let missing = shell.levels().missing().count().unwrap();
            assert_eq!(
                missing.rows().collect::<Vec<_>>(),
                zeros(&shell.levels().count().unwrap()),
                "{shell}"
            );
            assert_eq!(missing.total_of(Total::Missing), Some(&missing.len().into()));
        }
    }
}

#[test]
fn any_system_and_any_range_has_its_missing_j() {
    for text in
        ["(15/2)^1 (3/2)^2", "3*2", "[Ne] 3d+3", "3d2 | 3d 4p", "(21/2)^2", "(23/2)^2", "(21)^1"]
    {
        for twice in [[0, 198], [6, 16], [8, 8], [10, 10], [1, 7], [5, 99]] {
            let [lo, hi] = twice.map(HalfInt::from_twice);
            let (own, range) = (system(text), Span::new(lo, hi).unwrap());
            let Ok(missing) = own.levels().missing().at(range).count() else { continue };
            let mut want = zeros(&own.levels().count().unwrap());
            want.retain(|row| matches!(row.last(), Some(&Cell::Label(j)) if lo <= j && j <= hi));
            assert_eq!(missing.rows().collect::<Vec<_>>(), want, "{text} {range}");
        }
    }
}

#[test]
fn a_huge_shell_needs_no_table() {
    let three = system("(999999999999999/2)^3").levels().missing().count().unwrap();
    assert_eq!(column(&three, "J"), ["1/2", "2999999999999989/2"]);
    assert!(field(&three, "rule").contains("a = 3 and an odd b"));
    let two = system("(999999999999999/2)^2");
    let refusal = two.levels().missing().count().unwrap_err().to_string();
    assert!(refusal.contains("differs from Jmax by an odd number"), "{refusal}");
    let total = two.levels().missing().total().count().unwrap();
    assert_eq!(total.total_of(Total::Missing), Some(&499_999_999_999_999u64.into()));
}

#[test]
fn a_sweep_gives_what_each_shell_does() {
    let sweep = || Sweep::levels("5/2..9/2".parse::<Span>().unwrap(), 4, Statistics::Fermions);
    let missing = sweep().missing().count().unwrap();
    assert_eq!(column(&missing, "J"), ["1", "3", "1", "3", "7", "1", "11"]);
    let totals = sweep().missing().filter(Filter::new().total()).count().unwrap();
    assert_eq!(column(&totals, "total_missing"), ["2", "3", "2"]);
    assert_eq!(column(&sweep().moments().count().unwrap(), "cumulant")[8..10], ["22", "-946/5"]);
}

/// <M^r> for r = 2, 4, 6, 8 and each parity, summed over the rows of a table of states.
fn power_sums(states: &Table) -> Vec<String> {
    let rows: Vec<_> = states.rows().collect();
    let parities = rows.chunk_by(|a, b| a[..a.len() - 2] == b[..b.len() - 2]);
    let sum = |rows: &[Vec<Cell>], power| -> BigRational {
        let term = |row: &Vec<Cell>| {
            let [.., Cell::Label(m), Cell::Count(count)] = &row[..] else { panic!() };
            BigRational::new(m.twice().into(), 2.into()).pow(power)
                * BigRational::from_integer(count.clone().into())
        };
        rows.iter().map(term).sum()
    };
    parities
        .flat_map(|rows| [2, 4, 6, 8].map(|r| (sum(rows, r) / sum(rows, 0)).to_string()))
        .collect()
}

#[test]
fn moments_are_the_power_sums_of_the_states() {
    let fermions = [
        "(9/2)^4",
        "(9/2)^10",
        "(3/2)^2 (5/2)^3 (7/2)^4 (9/2)^5",
        "(6)^5",
        "3*3",
        "3d7.(4F).4s",
        "2p2 | 2p 3s",
    ];
    let bosons = ["(2)^7", "(s d g)^3"].map(|text| System::parse_bosons(text).unwrap());
    for own in fermions.map(system).into_iter().chain(bosons) {
        let moments = own.states().moments().count().unwrap();
        assert_eq!(column(&moments, "moment"), power_sums(&own.states().count().unwrap()), "{own}");
    }
}

#[test]
fn cumulants_from_a_table_are_those_of_the_closed_form() {
    let shells = system("(7/2)^3 (9/2)^4");
    let counted = shells.levels().moments().method(jcount::Method::Product).count().unwrap();
    assert_eq!(
        column(&counted, "cumulant"),
        column(&shells.levels().moments().count().unwrap(), "cumulant")
    );
    // k_2 = N m (N + m + 1) / 12.
    let huge = system("(999999999/2)^1000").states().moments().count().unwrap();
    assert_eq!(field(&huge, "spin_cutoff"), "83333250083333250000");
    let magnesium = Space::named("sd").unwrap().nucleus("24Mg".parse().unwrap()).moments().unwrap();
    assert_eq!(column(&magnesium, "cumulant")[..2], ["368/33", "-47456/1815"]);
}

#[test]
fn the_estimates_have_their_reference_values() {
    for (text, first, errors) in [
        (
            "(3/2)^2 (5/2)^3 (7/2)^4 (9/2)^5",
            ["1401", "1555.89", "1399.17"],
            [(5.5, 0.05), (0.05, 0.005)],
        ),
        ("(15/2)^8", ["7", "2.96953", "2.56273"], [(13.0, 0.5); 2]),
        ("(9/2)^4", ["2", "0.403643", "0.312938"], [(55.0, 0.5); 2]),
    ] {
        let (own, names) = (system(text), ["count", "bethe", "edgeworth"]);
        let table = own.levels().statistical().count().unwrap();
        let point = own.levels().statistical().at(0).count().unwrap();
        assert_eq!(names.map(|name| column(&table, name).remove(0)), first);
        assert_eq!(names.map(|name| column(&point, name).remove(0)), first);
        for (name, (want, within)) in ["bethe_error", "edgeworth_error"].into_iter().zip(errors) {
            let percent: f64 = field(&table, name).trim_end_matches('%').parse().unwrap();
            assert!((percent - want).abs() <= within, "{text}: {name} is {percent}");
        }
        assert_eq!(table.totals(), own.levels().count().unwrap().totals());
    }
}

#[test]
fn edgeworths_levels_are_differences_of_its_states() {
    let own = system("3*5");
    let numbers = |table: Table| {
        column(&table, "edgeworth").iter().map(|text| text.parse().unwrap()).collect::<Vec<f64>>()
    };
    let odd = |filter: Filter| filter.parity(jcount::Parity::Odd);
    let range = |text: &str| text.parse::<Span>().unwrap();
    let levels = numbers(
        own.levels()
            .statistical()
            .filter(odd(Filter::new().j(range("1/2..21/2"))))
            .count()
            .unwrap(),
    );
    let states = numbers(
        own.states()
            .statistical()
            .filter(odd(Filter::new().m(range("1/2..23/2"))))
            .count()
            .unwrap(),
    );
    assert_eq!(levels.len(), 11);
    for (level, pair) in levels.iter().zip(states.windows(2)) {
        assert!((level - (pair[0] - pair[1])).abs() < 2e-5 * pair[0].abs(), "{level} {pair:?}");
    }
}

#[test]
fn estimates_hold_past_the_range_and_the_digits_of_a_double() {
    // The first has counts of 350 digits. In the second, P(J) and P(J + 1) agree to 20 digits.
    for (text, at, digits) in [("(1199/2)^600", 6000, 5), ("(999999999999/2)^40", 1000, 3)] {
        let table = system(text).levels().statistical().at(at).count().unwrap();
        let (count, estimate) =
            (column(&table, "count").remove(0), column(&table, "edgeworth").remove(0));
        let (mantissa, exponent) = estimate.split_once('e').unwrap();
        let leading: f64 = format!("{}.{}", &count[..1], &count[1..12]).parse().unwrap();
        assert_eq!(exponent, (count.len() - 1).to_string());
        assert!(
            (mantissa.parse::<f64>().unwrap() / leading - 1.0).abs() < 10f64.powi(-digits),
            "{estimate} {count}"
        );
    }
}

#[test]
fn a_single_state_has_no_estimate() {
    let table = system("2p6").levels().statistical().count().unwrap();
    assert_eq!((table.cell(0, 3), table.notes().len()), (Some(Cell::Empty), 1));
}
