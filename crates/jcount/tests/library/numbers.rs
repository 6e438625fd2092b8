//! Arithmetic with angular momenta, and Rust's ranges of them.

use jcount::{
    Cfp, Ci, Csfs, Energies, Filter, HalfInt, Lines, Result, Space, Span, Spins, Statistics, Sweep,
    Table, Terms, Verify,
};
use proptest::prelude::*;

use crate::{assert_refused, column, half, seeded, system};

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn arithmetic_is_that_of_the_doubled_numbers(a: i64, b: i64, whole: i32) {
        let (x, y, [a, b, n]) = (half(a), half(b), [a, b, whole.into()].map(i128::from));
        let found = [x + y, x - y, x + whole, x - whole, x * whole.into(), -x, x.abs()];
        prop_assert_eq!(found.map(HalfInt::twice), [a + b, a - b, a + 2 * n, a - 2 * n, a * n, -a, a.abs()]);
        let mut sum = x;
        sum += y;
        sum -= whole;
        prop_assert_eq!(sum.twice(), a + b - 2 * n);
        prop_assert_eq!(half(whole.into()).to_f64(), f64::from(whole) * 0.5);
    }

    #[test]
    fn a_range_holds_the_values_that_it_does_in_rust(lo in -9i64..9, len in 1i64..9) {
        let last = (lo..lo + len).step_by(2).max().unwrap();
        prop_assert_eq!(Span::from(half(lo)..half(lo + len)), Span::new(half(lo), half(last)).unwrap());
    }
}

fn largest() -> HalfInt {
    format!("1{}", "0".repeat(36)).parse().unwrap()
}

#[test]
fn arithmetic_ends_where_text_does() {
    let below = largest() - half(1);
    assert_eq!(below.checked_add(half(1)), Some(largest()));
    assert_eq!(below.checked_add(1), None);
    assert_eq!((-below).checked_sub(1), None);
    assert_eq!(largest().checked_mul(-1), Some(-largest()));
    assert_eq!([2, i64::MAX, i64::MIN].map(|factor| largest().checked_mul(factor)), [None; 3]);
    assert_eq!(largest().to_f64(), 1e36);
}

#[test]
#[should_panic(expected = "the limit is 10^36")]
fn an_operator_does_not_pass_the_limit_in_silence() {
    let _ = largest() + 1;
}

#[test]
fn a_question_takes_a_range() {
    let shell = system("(9/2)^4");
    for levels in [shell.levels().at(0..=2), shell.levels().filter(Filter::new().j(0..3))] {
        assert_eq!(column(&levels.count().unwrap(), "J"), ["0", "1", "2"]);
    }
    let sweep = Sweep::levels(half(7)..=half(9), 2..4, Statistics::Fermions).count().unwrap();
    assert_eq!(sweep.system(), "-j 7/2..9/2 -N 2..3");
}

/// Every question that takes a filter.
fn questions(filter: Filter) -> Vec<Result<Table>> {
    let (shell, atom) = (system("(7/2)^4"), system("3d2"));
    let sd = || Space::named("sd").unwrap().filter(filter);
    let neon = || sd().valence(2, 2);
    let csfs = || Csfs::new(["1s2"], "2s,2p", 2).unwrap().filter(filter);
    vec![
        shell.levels().filter(filter).count(),
        shell.states().filter(filter).count(),
        shell.levels().seniority().filter(filter).count(),
        shell.levels().missing().filter(filter).count(),
        atom.levels().by_configuration().filter(filter).count(),
        Sweep::levels(half(7)..=half(9), 4, Statistics::Fermions).filter(filter).count(),
        Terms::of(&atom).levels().filter(filter).count(),
        Lines::between(&atom, &system("3d 4p")).filter(filter).count(),
        csfs().count(),
        csfs().layers(["2s", "3s"]).unwrap().count(),
        neon().count(),
        neon().isospin(),
        neon().elements().count(),
        neon().occupy("d5/2=2..4").unwrap().scan(),
        sd().chart(),
        Ci::new(["CAS(4,4)"]).filter(filter).count(),
        "4x1/2".parse::<Spins>().unwrap().filter(filter).count(),
        Energies::of(&shell).filter(filter).count(),
        Energies::of(&shell).filter(filter).matrix(),
        Cfp::of(&shell).filter(filter).count(),
    ]
}

#[test]
#[expect(clippy::reversed_empty_ranges)]
fn every_question_refuses_an_empty_range() {
    let widest = Span::from(largest()..-largest());
    for empty in [(2..2).into(), (4..=2).into(), (i32::MIN..i32::MIN).into(), widest] {
        let all = Filter::new();
        for filter in [all.j(empty), all.m(empty), all.l(empty), all.s(empty)] {
            for (number, answer) in questions(filter).into_iter().enumerate() {
                let message = answer.err().map(|error| error.to_string()).unwrap_or_default();
                assert!(message.contains("is empty"), "question {number}, {filter:?}: {message}");
            }
        }
        assert_refused(system("(7/2)^4").levels().at(empty).count(), "J is empty");
        assert_refused(system("(7/2)^4").levels().at(empty).total().count(), "J is empty");
        assert_refused(Csfs::new(["1s2"], "2s", 2).unwrap().at(empty).count(), "J is empty");
        assert_refused(Sweep::levels(empty, 2, Statistics::Bosons).count(), "j is empty");
        assert_refused(Sweep::states(2, empty, Statistics::Bosons).count(), "N is empty");
        assert_refused(Verify::new().j(empty).run(), "j is empty");
    }
}
