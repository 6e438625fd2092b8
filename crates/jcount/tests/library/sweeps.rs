//! Sweeps over j and N, against their shells taken one at a time by another method.

use jcount::{Cell, Filter, Method, Span, Statistics, Sweep, System, Table};
use proptest::prelude::*;

use crate::{assert_refused, column, half, seeded};

fn span(text: &str) -> Span {
    text.parse().unwrap()
}

fn texts(table: &Table) -> Vec<Vec<String>> {
    table.rows().map(|row| row.iter().map(Cell::to_string).collect()).collect()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_sweep_is_its_shells(
        first in 0i64..30,
        len in prop::sample::select(vec![3, 70, 200]),
        n in 0u64..8,
        more in 0u64..2,
        (bosons, levels, total) in any::<(bool, bool, bool)>(),
        at in prop::option::of((-150i64..150, 0i64..3)),
    ) {
        let statistics = if bosons { Statistics::Bosons } else { Statistics::Fermions };
        let odd = first * n as i64 % 2;
        let at = at.map(|(lo, len)| (if levels { 2 * lo.abs() } else { 2 * lo } + odd, len));
        let at = at.map(|(lo, len)| Span::new(half(lo), half(lo + 2 * len)).unwrap());
        let filter = at.into_iter().fold(Filter::new(), if levels { Filter::j } else { Filter::m });
        let filter = if total { filter.total() } else { filter };
        let len = if at.is_none() && !total { 4 } else { len };
        let mut want = Vec::new();
        for (n, j) in (n..=n + more).flat_map(|n| (0..=len).map(move |step| (n, half(first + 2 * step)))) {
            let Ok(shell) = System::shell(j, n, statistics) else { continue };
            let query = if levels { shell.levels() } else { shell.states() };
            let Ok(table) = query.method(Method::Product).filter(filter).count() else { continue };
            let labels: Vec<_> = (more > 0).then(|| n.to_string()).into_iter().chain([j.to_string()]).collect();
            let totals = vec![table.totals().iter().map(|(_, total)| total.to_string()).collect()];
            want.extend(if total { totals } else { texts(&table) }.into_iter().map(|row| [labels.clone(), row].concat()));
        }
        prop_assume!(!want.is_empty());
        let (j, n) = (Span::new(half(first), half(first + 2 * len)).unwrap(), span(&format!("{n}..{}", n + more)));
        let sweep = if levels { Sweep::levels(j, n, statistics) } else { Sweep::states(j, n, statistics) };
        prop_assert_eq!(texts(&sweep.filter(filter).count().unwrap()), want);
    }
}

#[test]
fn a_long_sweep_of_large_counts_matches_single_values() {
    let j = span("999999999990001/2..999999999999999/2");
    for filter in [Filter::new().j(999_999_999), Filter::new().total()] {
        let table = Sweep::levels(j, 12, Statistics::Fermions).filter(filter).count().unwrap();
        for row in table.rows().step_by(777) {
            let Cell::Label(j) = row[0] else { panic!("{row:?}") };
            let alone = System::fermions(j, 12).unwrap().levels().filter(filter).count().unwrap();
            let counts = alone
                .get(999_999_999)
                .into_iter()
                .chain(alone.totals().iter().map(|(_, total)| total.clone()));
            assert!(row.ends_with(&counts.map(Cell::Count).collect::<Vec<_>>()), "j = {j}");
        }
    }
}

#[test]
fn known_sweeps_and_their_refusals() {
    let fermions = |j: &str, n: &str| Sweep::levels(span(j), span(n), Statistics::Fermions);
    // Ginocchio and Haxton: the integer part of (2j + 3)/6. The shell j = 1/2 is overfull.
    let zero = fermions("1/2..21/2", "4").filter(Filter::new().j(0)).count().unwrap();
    assert_eq!(column(&zero, "count").concat(), "1112223334");
    let by_n = fermions("9/2", "3..99").filter(Filter::new().j(0)).count().unwrap();
    assert_eq!(
        (column(&by_n, "N").join(" "), column(&by_n, "count").concat()),
        ("4 6 8 10".into(), "2211".into())
    );
    assert!(by_n.notes()[0].contains("odd N") && by_n.get(0).is_none());
    assert_eq!(
        fermions("7/2", "2..4").seniority().count().unwrap().columns(),
        ["N", "v", "J", "count"]
    );
    assert_refused(fermions("1/2..3", "2").count(), "whole steps");
    assert_refused(fermions("1/2..3/2", "5..6").count(), "at most 4");
    assert_refused(fermions("1/2..9/2", "3").filter(Filter::new().j(0)).count(), "half-integer");
    assert_refused(fermions("9/2", "1/2..3/2").count(), "whole numbers");
}
