//! Both sides of each limit in docs/limits.md that is quick to reach.

use std::fmt::Debug;

use jcount::{
    Cfp, Control, Csfs, Energies, ErrorKind, Filter, Formula, HalfInt, Lines, Method, Space, Span,
    Statistics, Sweep, System, Terms, Verify, wigner_6j, wigner_9j,
};

use crate::{assert_refused, half, system};

#[track_caller]
fn assert_past<T: Debug>(result: jcount::Result<T>) {
    let error = result.unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.to_string().contains("limit"), "{error}");
}

#[track_caller]
fn assert_edge<T: Debug>(limit: u64, attempt: impl Fn(u64) -> jcount::Result<T>) {
    attempt(limit).unwrap();
    assert_past(attempt(limit + 1));
}

fn sps(orbits: u64) -> String {
    let rows =
        (0..orbits).map(|orbit| format!("{} {} {}.5 0\n", orbit / 10, orbit % 10, orbit % 10));
    format!("iso\n{orbits}\n{}", rows.collect::<String>())
}

#[test]
fn numbers_and_text() {
    assert_edge(2_000_000_000_000_000, |twice| {
        System::fermions(half(twice as i64), 4)?.levels().total().count()
    });
    assert_edge(2_000_000_000_000_001, |n| System::bosons(half(2), n)?.levels().total().count());
    assert_edge(36, |zeros| format!("1{}", "0".repeat(zeros as usize)).parse::<HalfInt>());
    assert_edge(10_000, |len| format!("{:<1$}", "2p", len as usize).parse::<System>());
    assert_edge(1000, |l| format!("2000[{l}]1").parse::<System>()?.levels().count());
    assert_edge(1000, |n| format!("{n}*1").parse::<System>()?.levels().count());
    assert_edge(100_000, |n| System::bosons(half(0), n)?.levels().seniority().at(0).count());
    assert_eq!("(".repeat(9000).parse::<System>().unwrap_err().kind(), ErrorKind::Input);
    assert_eq!(
        format!("{}2p{}", "{".repeat(4000), "}".repeat(4000)).parse::<System>().unwrap(),
        system("2p")
    );
}

#[test]
fn symbols_and_formulas() {
    assert_edge(20_000, |twice| wigner_6j([half(twice as i64); 6]));
    assert_edge(2000, |twice| wigner_9j([twice as i64, 2000, 2, 2000, 2000, 2, 2, 2, 2].map(half)));
    assert_edge(40, |n| Formula::levels(n, false).map(drop));
    assert_edge(2000, |twice| Verify::new().rule("qtot4").j(half(twice as i64).into()).run());
    assert_past(Verify::new().rule("ninej").j(half(401).into()).run());
}

#[test]
fn atoms_and_nuclei() {
    assert_edge(1000, |count| Csfs::new(vec!["1s2"; count as usize], "3s,3p", 2)?.count());
    assert_edge(100, |nmax| Space::nmax(nmax)?.valence(1, 0).count());
    assert_edge(300, |neutrons| Space::nmax(0)?.valence(1, neutrons as i64).count());
    assert_edge(10_000, |orbits| {
        Space::from_reader(sps(orbits).as_bytes(), "many")?.valence(1, 1).count()
    });
    assert_edge(1_000_000, |len| {
        Space::from_reader(format!("{}\n{}", "!".repeat(len as usize), sps(1)).as_bytes(), "long")
    });
    assert_edge(100, |count| {
        let limits =
            (0..count).map(|i| format!("{},{}={}..{}", i % 4 + 1, i / 4 % 4 + 5, i % 2, 6 + i % 7));
        limits
            .into_iter()
            .try_fold(Space::named("pf")?.valence(6, 6), |space, limit| space.occupy(&limit))?
            .count()
    });
    assert_edge(15, |orbits| {
        Space::from_reader(sps(orbits).as_bytes(), "wide")?.occupy("1=9..9")?.chart()
    });
    let ptn = |text: &str| {
        Space::named("p")
            .unwrap()
            .partitions(crate::files::saved("large.ptn", text.as_bytes()))
            .count()
    };
    assert_past(ptn("0 0 1\n2000001 1\n"));
    assert_past(ptn("0 0 1\n1 1\n1 0 0\n1 0 0\n50000001\n"));
}

#[test]
fn work_past_the_estimates_is_refused_before_it_starts() {
    let vast = system("(999999999/2)^500000000");
    assert_past(vast.levels().count());
    assert_past(vast.levels().total().count());
    assert_past(vast.states().total().count());
    assert_past(vast.levels().seniority().count());
    assert_past(system("(1999999999999999/2)^200").levels().at(0).count());
    assert_past(
        system("(1999999999999999/2)^3")
            .states()
            .at("-999999999/2..999999999/2".parse::<Span>().unwrap())
            .count(),
    );
    assert_past(system("(200000001/2)^1").states().count());
    assert_past(system("(79/2)^20").levels().method(Method::Enumerate).count());
    assert_past(system("(1999/2)^1000").levels().method(Method::Recurrence).count());
    assert_past(system("1000*100000").levels().count());
    assert_past(system("1000[999]2000").levels().count());
    assert_past(Terms::shell(half(2_000_000_000), 1_000_000).unwrap().count());
    assert_past(Terms::shell(half(2000), 1000).unwrap().count());
    assert_past(Space::nmax(100).unwrap().valence(300, 300).isospin());
}

#[test]
fn sweeps_and_plots() {
    let sweep = |j: &str, n: &str| {
        Sweep::levels(j.parse::<Span>().unwrap(), n.parse::<Span>().unwrap(), Statistics::Bosons)
    };
    assert_edge(100_000, |shells| sweep("0", &format!("1..{shells}")).count());
    assert_past(sweep("0..999999999999", "4").filter(Filter::new().total()).count());
    assert_past(sweep("0..999999", "41").filter(Filter::new().total()).count());
    assert_edge(5_000_000, |rows| {
        System::fermions(half(rows as i64 - 1), 1)?
            .states()
            .control(Control::new().for_plot())
            .count()
            .map(drop)
    });
}

#[test]
fn a_refusal_says_when_its_price_is_only_a_part() {
    let message = |table: jcount::Result<jcount::Table>| table.unwrap_err().to_string();
    assert!(
        message(system("(1999/2)^1000").levels().seniority().count()).contains("needs at least")
    );
    assert!(
        message(Terms::shell(half(400), 200).unwrap().seniority().count())
            .contains("needs at least")
    );
    assert!(message(system("(5999/2)^3000").levels().count()).contains("needs about"));
}

#[test]
fn the_limits_are_far_above_real_use() {
    let started = |text: &str| {
        system(text)
            .levels()
            .control(Control::new().progress(|_| false))
            .count()
            .unwrap_err()
            .kind()
    };
    let stop = || Control::new().progress(|_| false);
    let chart =
        Space::named("jj67").unwrap().occupy("1,7=0..4").unwrap().occupy("2,8=0..4").unwrap();
    for stopped in [
        chart.control(stop()).chart(),
        Space::named("sdpfsdg").unwrap().hw("0..12".parse().unwrap()).control(stop()).chart(),
        Verify::new()
            .rule("qtot3")
            .rule("qtot4")
            .j("1/2..1999/2".parse().unwrap())
            .control(stop())
            .run()
            .map(|done| done.table().clone()),
        Space::nmax(100).unwrap().valence(2, 2).control(stop()).scan(),
        Terms::of(&system("6h11")).control(stop()).count(),
        Lines::between(&system("4f7"), &system("4f6 5d")).control(stop()).count(),
        Csfs::new(["1s2"], "9s,9p", 2).unwrap().control(stop()).count(),
        Energies::of(&system("(7/2)^4")).control(stop()).count(),
        Cfp::of(&system("(7/2)^4")).control(stop()).count(),
    ] {
        assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Cancelled);
    }
    assert_eq!(["(1999/2)^1000", "(3999/2)^2000"].map(started), [ErrorKind::Cancelled; 2]);
}

#[test]
fn a_plot_has_a_limit_on_its_rows() {
    let plot = Control::new().for_plot();
    assert!(plot.check_rows(1000, "this table").is_ok());
    assert_refused(plot.check_rows(6_000_000, "this table"), "plot");
    assert_refused(system("(199999/2)^70").levels().control(plot).count(), "plot");
}
