//! `csfs` beside GRASP's rcsfinteract and ATSP's lsgen. The figures are from runs of GRASP 9006157 and
//! ATSP 66689d9.

use jcount::Hamiltonian::{Breit, Coulomb};
use jcount::{Control, Csfs, ErrorKind, Filter, OrbitalOrder, Span};

use crate::{assert_refused, column, half, total};

fn span(text: &str) -> Span {
    text.parse().unwrap()
}

fn read(text: &str) -> Csfs {
    Csfs::from_reader(text.replace('¦', "\n").as_bytes(), "job.sh").unwrap()
}

fn over(core: &str, references: &[&str], active: &str, j: &str) -> Csfs {
    Csfs::new(references, active, 2).unwrap().core(core).unwrap().at(span(j))
}

fn counts(csfs: &Csfs) -> String {
    column(&csfs.count().unwrap(), "count").join(" ")
}

fn notes(csfs: &Csfs) -> String {
    csfs.count().unwrap().notes().join("\n")
}

#[test]
fn the_sizes_that_the_programs_write() {
    let iron = over("Ne", &["3s2 3p6 3d6 4s2"], "7spdfgh", "0..1").interacting(Coulomb);
    let table = iron.count().unwrap();
    assert_eq!([total(&table, "total"), total(&table, "total_before")], ["434896", "1453409"]);
    let open = over("Xe", &["4f7 6s2"], "7s,7p,6d,5f", "7/2");
    assert_eq!(counts(&open.interacting(Coulomb)), "51641");
    let singles = Csfs::new(["3s2 3p6 3d5"], "4spdf5g", 1).unwrap().core("Ne").unwrap();
    let singles = singles.at(span("1/2..7/2"));
    assert_eq!(counts(&singles.clone().interacting(Coulomb)), "487 866 1078 1085");
    assert_eq!(counts(&singles.interacting(Breit)), "490 871 1080 1089");
    let quintets = Csfs::new(["3s2 3p6 3d6 4s2"], "6spdf", 2).unwrap().core("Ne").unwrap();
    assert_eq!(counts(&quintets.filter(Filter::new().l(2).s(2))), "39109");
}

#[test]
fn the_order_comes_from_the_answers_unless_it_is_given() {
    let oxygen = |order| {
        read(&format!("{order}¦0¦1s(2,*)2s(2,*)2p(4,*)¦¦4s,4p,4d¦4,4¦2¦n")).interacting(Coulomb)
    };
    for (order, kept) in [("*", "1886"), ("x", "1886"), (" r ! order", "1316"), ("'S'", "1854")] {
        assert_eq!(counts(&oxygen(order)), kept, "{order}");
    }
    assert_refused(oxygen("u").count(), "user's own");
    assert_eq!(counts(&oxygen("u").order(OrbitalOrder::Symmetry)), "1854");
}

#[test]
fn layers_have_both_totals() {
    let layers = Csfs::new(["1s2 2s2"], "2s", 2).unwrap().layers(["2s", "4spdf"]).unwrap();
    let table = layers.interacting(Coulomb).filter(Filter::new().j(0).total()).count().unwrap();
    assert_eq!(column(&table, "total"), ["1", "97"]);
    assert_eq!(column(&table, "total_before"), ["1", "104"]);
}

#[test]
fn a_note_tells_where_the_program_stops_or_loses_csfs() {
    let notes = |core, references, active, j, order: usize| {
        let order = [OrbitalOrder::Default, OrbitalOrder::Reverse][order];
        notes(&over(core, references, active, j).interacting(Coulomb).order(order))
    };
    assert!(notes("He", &["2s 2p"], "3spd", "0..4", 0).is_empty());
    assert!(
        notes("He", &["2s2 2p3"], "3spd", "1/2..3/2", 1).contains("has 2p1/2 where that has 3d3/2")
    );
    assert!(
        notes("Xe", &["4f3 6s2"], "6s,5d,4f", "9/2", 0).contains("has 6s1/2 where that has 5d3/2")
    );
    // The multireference has no 2p1/2 at this J, and the program overlooks that at the end of its list.
    assert!(notes("He", &["2s 2p"], "3spd", "2", 0).is_empty());
    assert!(
        notes("He", &["2s 2p 3s"], "3spd", "5/2", 0).contains("has 2p3/2 where that has 2p1/2")
    );
    assert!(notes("He", &["2s 3d"], "3spd", "0..2", 0).contains("multireference lacks J = 0+"));
    assert!(notes("He", &["2s2", "2s 2p"], "3spd", "0..2", 0).contains("lacks J = 1+"));
    assert!(notes("He", &["2s2"], "3spd", "1..2", 0).contains("keeps none"));
    // The program is given the file's whole range, whichever rows are kept.
    let file = read("*¦1¦2s(1,*)3d(1,*)¦¦3s,3p,3d¦0,4¦2¦n").interacting(Coulomb).at(2);
    assert!(self::notes(&file).contains("lacks J = 0+"));
}

/// A script in which `MR` and `LIST` are runs of the generator for fluorine.
fn script(text: &str) -> Csfs {
    let run = |active, most| {
        format!("rcsfgenerate <<E¦*¦0¦1s(2,*)2s(2,*)2p(5,*)¦¦{active}¦3,3¦{most}¦n¦E")
    };
    read(&text.replace("MR", &run("2s,2p", 0)).replace("LIST", &run("4s,4p,4d,4f", 2)))
}

const READY: &str = "MR¦cp rcsf.out rcsfmr.inp¦LIST¦cp rcsf.out rcsf.inp";

#[test]
fn the_lists_of_a_script_are_followed_to_their_reduction() {
    for (text, name) in [
        (
            &*format!("{READY}¦rcsfinteract <<< 1¦cp rcsf.out small.c¦cp rcsf.out other.c"),
            "small.c",
        ),
        (
            &format!("{READY}¦echo 1 > a¦$BIN/rcsfinteract < a¦mv rcsf.out rcsf.inp¦rsave n4"),
            "n4.c",
        ),
        (
            "MR¦cp rcsf.out rcsf.inp¦rsave a¦LIST¦cat rcsf.out > rcsf.inp¦cp a.c rcsfmr.inp¦rcsfinteract <<< 1",
            "line 25",
        ),
        (
            "MR¦mv rcsf.out a¦LIST¦mkdir d¦cd d¦cp ../a rcsfmr.inp¦cp ../rcsf.out rcsf.inp¦rcsfinteract <<< 1",
            "line 26",
        ),
    ] {
        assert_eq!(counts(&script(text)), "1 2557 1483", "{text}");
        assert_eq!(column(&script(text).count().unwrap(), "name")[2], name);
    }
    let once = script("MR¦cp rcsf.out rcsfmr.inp¦cp rcsf.out rcsf.inp¦rcsfinteract <<< 2");
    assert_eq!(column(&once.count().unwrap(), "run"), ["1", "2"]);
    assert_refused(once.clone().interacting(Breit).count(), "itself");
    assert!(notes(&once.by_configuration()).contains("not counted"));
}

#[test]
fn a_reduction_that_cannot_be_counted_says_why() {
    let own_order =
        "rcsfgenerate <<E¦u¦0¦1s(2,*)2s(2,*)2p(5,*)¦¦3s,3p¦3,3¦2¦n¦E¦cp rcsf.out rcsf.inp";
    let fewer = own_order.replace("¦u¦", "¦*¦").replace("2p(5", "2p(3");
    for (between, why) in [
        ("cp picked.c rcsfmr.inp", "rcsfmr.inp"),
        ("sed -i 7,9d rcsfmr.inp", "rcsfmr.inp"),
        ("echo more >> rcsfmr.inp", "rcsfmr.inp"),
        ("cat rcsfmr.inp rcsf.inp > a¦mv a rcsfmr.inp", "rcsfmr.inp"),
        ("./pick", "rcsfmr.inp"),
        ("cd elsewhere", "rcsfmr.inp"),
        ("[ -n \"$1\" ] && cp rcsf.out rcsfmr.inp", "rcsfmr.inp"),
        ("rmixextract¦cp rcsf.out rcsfmr.inp", "rcsfmr.inp"),
        ("rcsfzerofirst¦cp rcsf.out rcsf.inp", "rcsf.inp is not"),
        ("[ -n \"$1\" ] && exit", "whether it runs"),
        (own_order, "user's own"),
        (&fewer, "equally many"),
    ] {
        let notes = notes(&script(&format!("{READY}¦{between}¦rcsfinteract <<< 1")));
        assert!(notes.contains("not counted") && notes.contains(why), "{between}: {notes}");
    }
    for (call, why) in
        [("rcsfinteract <<< $H", "1 or 2"), ("rcsfginteract_csfg <<< 1", "own program")]
    {
        assert!(notes(&script(&format!("{READY}¦{call}"))).contains(why), "{call}");
    }
}

#[test]
fn a_core_may_be_written_in_two_ways() {
    let notes_and_counts = |flag| {
        let csfs = read(&format!(
            "rcsfgenerate <<E¦*¦0¦1s(2,{flag})2s(2,*)¦¦2s¦0,0¦0¦n¦E¦cp rcsf.out rcsfmr.inp¦\
             rcsfgenerate <<E¦*¦1¦2s(2,*)¦¦3s,3p¦0,0¦2¦n¦E¦cp rcsf.out rcsf.inp¦rcsfinteract <<< 1"
        ));
        (notes(&csfs).contains("different closed subshells"), counts(&csfs))
    };
    assert_eq!(notes_and_counts("c"), (false, "1 9 9".into()));
    assert_eq!(notes_and_counts("i"), (true, "1 9 9".into()));
}

#[test]
fn what_makes_no_sense_or_costs_too_much_is_refused() {
    let carbon = || Csfs::new(["2s2 2p2"], "3spd", 2).unwrap();
    assert_refused(carbon().order(OrbitalOrder::Reverse).count(), "interacting");
    assert_refused(carbon().interacting(Breit).filter(Filter::new().l(1)).count(), "LS coupling");
    assert_refused(carbon().filter(Filter::new().l(1).j(1)).count(), "no J");
    assert_refused(carbon().filter(Filter::new().s(half(1))).count(), "S");
    assert_refused(carbon().filter(Filter::new().l(half(1))).count(), "L");
    for (reference, active) in [("4f7 5f7 5g9 6g9 6h11", "9spdfghikl"), ("101[100]100", "2s")] {
        let error = Csfs::new([reference], active, 2).unwrap().interacting(Coulomb).count();
        assert_eq!(error.unwrap_err().kind(), ErrorKind::Limit, "{reference}");
    }
    let large =
        "rcsfgenerate <<E¦*¦0¦4f(7,*)5f(7,*)5g(9,*)6g(9,*)6h(11,*)¦¦9s,9p,9d,9f,9g,9h¦1,9¦X¦n¦E";
    let [first, second] = ["0", "2"].map(|most| large.replace('X', most));
    let script =
        format!("{first}¦cp rcsf.out rcsfmr.inp¦{second}¦cp rcsf.out rcsf.inp¦rcsfinteract <<< 1");
    assert!(notes(&read(&script)).contains("not counted"));
    let iron = over("Ne", &["3s2 3p6 3d6 4s2"], "5spdf", "0..4").interacting(Coulomb);
    let stopped = iron.control(Control::new().progress(|now| now.fraction < 0.3)).count();
    assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Cancelled);
}
