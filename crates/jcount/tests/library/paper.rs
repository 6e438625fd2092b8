//! The paper's results, and its five misprints.

use jcount::{BigRational, BigUint, System, Verify, paper, wigner_6j};

use crate::{assert_refused, column, half};

fn ratio(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

/// P(M) or Q(J) by enumeration, with doubled arguments.
fn counted(states: bool, j: i64, n: u64, at: i64) -> BigUint {
    let Ok(system) = System::fermions(half(j), n) else { return BigUint::ZERO };
    let query = if states { system.states() } else { system.levels() };
    query.method(jcount::Method::Enumerate).count().unwrap().get(half(at)).unwrap_or_default()
}

#[test]
fn an_identity_is_found_by_its_equation() {
    let run = |names: &[&str]| {
        names.iter().fold(Verify::new(), |verify, name| verify.rule(name)).j(half(5).into()).run()
    };
    assert_eq!(run(&["3.59"]).unwrap().table().system(), "q4");
    assert_eq!(run(&["q2", "Eq. (2.2)", "3.33"]).unwrap().table().system(), "q2 p2 p4-even");
    assert_refused(run(&["3.5"]), "not an identity");
    let guess = |name| run(&[name]).unwrap_err().message().suggestions()[0].clone();
    assert_eq!(guess("9j").arguments, ["ninej"]);
    assert_eq!(guess("9/2").settings[0].value(), Some("9/2"));
    assert_eq!(guess("all"), jcount::Suggestion::of("verify"));
}

#[test]
fn every_identity_holds() {
    let done = Verify::new().j("1/2..21/2".parse().unwrap()).run().unwrap();
    assert!(done.holds());
    assert_eq!(done.table().len(), 48);
    assert!(
        column(done.table(), "checks").iter().all(|checks| checks.parse::<u32>().unwrap() >= 11)
    );
    let any_j = [
        "talmi-p",
        "talmi-q",
        "half-step-a",
        "half-step-b",
        "p2",
        "q2",
        "p3",
        "q3",
        "p4",
        "q4",
        "qtot3",
        "qtot4",
        "p3-high",
        "q3-high",
        "p3-at-j1",
        "q3-equals-q4",
        "particular-levels",
    ];
    let whole = any_j.iter().fold(Verify::new(), |verify, name| verify.rule(name));
    assert!(whole.j("0..20".parse().unwrap()).run().unwrap().holds());
    assert_refused(Verify::new().rule("ninej").j(4.into()).run(), "half-integer");
}

#[test]
fn the_closed_forms_are_zero_outside_their_range() {
    for (j, n) in (0..=11).flat_map(|j| (0..=4).map(move |n| (j, n))) {
        for at in 0..=5 * j + 12 {
            assert_eq!(
                paper::states(half(j), n, half(-at)).unwrap(),
                counted(true, j, n, at),
                "{j} {n} {at}"
            );
            assert_eq!(
                paper::levels(half(j), n, half(at)).unwrap(),
                counted(false, j, n, at),
                "{j} {n} {at}"
            );
        }
    }
    assert_eq!(paper::levels(half(19), 16, half(8)).unwrap(), counted(false, 19, 4, 8));
    assert_refused(paper::total_levels(half(20), 5), "no such closed form");
}

#[test]
fn the_forms_for_whole_j() {
    for j in 1..25 {
        assert_eq!(paper::total_levels(half(2 * j), 3).unwrap(), ((j * j + 1) as u64 / 2).into());
        assert_eq!(paper::levels(half(2 * j), 4, half(0)).unwrap(), (j as u64 / 3).into());
    }
}

#[test]
fn each_error_bound_is_reached() {
    for (name, bounds) in [("p4-approx", ["17/36", "17/72"]), ("q4-approx", ["7/12", "25/72"])] {
        let done = Verify::new().rule(name).j("3/2..41/2".parse().unwrap()).run().unwrap();
        let sides: Vec<_> =
            column(done.table(), "left").into_iter().zip(column(done.table(), "right")).collect();
        assert!(
            bounds.iter().all(|&bound| sides.contains(&(bound.into(), bound.into()))),
            "{name}"
        );
    }
}

fn sixj_sum(j: i64, step: usize) -> BigRational {
    let term = |a: i64| {
        wigner_6j([j, j, a, j, j, a].map(half)).unwrap().to_rational().unwrap() * ratio(a + 1, 1)
    };
    (0..=2 * j).step_by(step).map(term).sum()
}

#[test]
fn the_modular_sum_vanishes_over_all_a() {
    assert!((1..20).step_by(2).all(|j| sixj_sum(j, 2) == ratio(0, 1)));
}

#[test]
fn misprint_after_2_24_is_wrong_at_three_halves() {
    let printed = |twice_j: u64| BigUint::from((twice_j + 1) / 6);
    assert_eq!((printed(3), counted(false, 3, 3, 3)), (0u8.into(), 1u8.into()));
    assert_eq!(paper::particular_levels(half(3), 3, half(3)).unwrap(), Some(1u8.into()));
}

#[test]
fn misprint_in_3_16_is_wrong_at_five_halves() {
    let j = ratio(5, 2);
    let form = |linear: i64| {
        (j.pow(3) * ratio(8, 1) + j.pow(2) * ratio(12, 1) - &j * ratio(linear, 1) - ratio(11, 1))
            / ratio(144, 1)
    };
    assert_eq!(
        (form(16), form(18), counted(true, 5, 4, 6)),
        (ratio(149, 144), ratio(1, 1), 1u8.into())
    );
}

#[test]
fn misprint_in_3_32_needs_q_in_its_periodic_term() {
    // j = 7/2 and q = -1. The printed p is not defined there, and p = -q would give a fraction.
    let smooth = ratio(8, 18) - ratio(2, 6);
    let theta = |x_plus_half: usize| ratio([-1, 0, 1][x_plus_half % 3], 9);
    assert_eq!((&smooth + theta(5), smooth + theta(3)), (ratio(2, 9), ratio(0, 1)));
    assert_eq!(counted(true, 7, 4, 18), BigUint::ZERO);
}

#[test]
fn misprint_in_5_2_exchanges_its_cases() {
    // j = 5/2 and J = 1/2: the form 3j - J + cyc(3j - J), printed for j >= J.
    let printed = 7 + [0, -1, -2, 3, -4, 1][7 % 6];
    let done = Verify::new().rule("sixj").j(half(5).into()).run().unwrap();
    assert_eq!((printed, column(done.table(), "left")[0].as_str()), (6, "0"));
}

#[test]
fn misprint_in_5_4_is_wrong_at_three_halves() {
    let form = |below: i64| (ratio(4, below) + sixj_sum(3, 4) * ratio(2, 1)) / ratio(3, 1);
    assert_eq!((form(3), form(2), counted(false, 3, 4, 0)), (ratio(7, 9), ratio(1, 1), 1u8.into()));
}

#[test]
fn the_highest_j_fills_the_highest_states() {
    assert_eq!(jcount::paper::j_max(crate::half(9), 4).unwrap(), crate::half(9 + 7 + 5 + 3));
}
