//! Nuclear spaces that are typed out, against the named spaces that have the same orbits.

use jcount::{Space, Table};

use crate::{assert_refused, column};

fn typed(orbits: &str, core: &str) -> Space {
    Space::of_orbits(orbits).unwrap().core(core.parse().unwrap()).unwrap()
}

fn rows(table: jcount::Result<Table>) -> Vec<Vec<jcount::Cell>> {
    table.unwrap().rows().collect()
}

#[test]
fn typed_orbits_count_as_the_named_space_does() {
    for (name, core, nucleus, texts) in [
        (
            "sd",
            "16O",
            "22Na",
            &[
                "0d5/2,0d3/2,1s1/2",
                "d5/2 s1/2 d3/2",
                "d5+s1+d3",
                "0d,1s",
                "sd",
                "1d5/2,2s1/2,1d3/2",
            ][..],
        ),
        ("sdfpNR", "28O", "33Mg", &["p:0d,p:1s,n:0f,n:1p", "π:sd,ν:pf"]),
    ] {
        let count = |space: Space| rows(space.nucleus(nucleus.parse().unwrap()).count());
        for text in texts {
            assert_eq!(count(typed(text, core)), count(Space::named(name).unwrap()), "{text}");
        }
    }
    let truncated = |space: Space| {
        let space = space.nucleus("12C".parse().unwrap()).hw("0..2".parse().unwrap());
        let space = space.occupy("d3/2=0..1").unwrap();
        [rows(space.scan()), rows(space.isospin()), rows(space.elements().count())]
    };
    assert_eq!(truncated(typed("0p,sd", "4He")), truncated(Space::named("psd").unwrap()));
}

#[test]
fn bad_orbits_are_refused_by_their_cause() {
    for (text, words) in [
        ("0d5/2,1s1/2,0d5/2", "0d5/2 is given twice for the protons"),
        ("0d,n:d3/2", "0d3/2 is given twice for the neutrons"),
        ("0f9/2", "l ± 1/2"),
        ("p:0f7/2,1p3/2", "that species or both"),
        ("d", "needs its n or its j"),
        ("3", "not an orbit"),
        ("5000s1/2", "the limit is 1000"),
        (" , ", "needs some orbits"),
    ] {
        assert_refused(Space::of_orbits(text), words);
    }
    // The n of s1/2 is not 0 here, and nothing says so.
    let neon = typed("d5/2,s1/2,f7/2", "16O").nucleus("20Ne".parse().unwrap());
    assert_refused(neon.clone().hw("0..1".parse().unwrap()).count(), "the n of each orbit");
    assert_refused(neon.occupy("sd=3..4").unwrap().count(), "the n of each orbit");
}

#[test]
fn one_space_fits_as_the_last_step_of_its_scan_does() {
    // 48Cr has 1963461 states of M = 0, and 200 vectors of doubles take 3141537600 bytes.
    let chromium = Space::named("pf").unwrap().nucleus("48Cr".parse().unwrap()).vectors(200);
    for (bytes, fits) in [(3_141_537_600u64, "true"), (3_141_537_599, "false")] {
        let space = chromium.clone().fits(bytes.into());
        let (one, scan) =
            (space.count().unwrap(), space.occupy("f7/2=0..16").unwrap().scan().unwrap());
        for (name, want) in [("needed_bytes", "3141537600"), ("fits", fits)] {
            assert_eq!(column(&one, name), [want]);
            assert_eq!(column(&scan, name).last().unwrap(), want);
        }
    }
}

#[test]
fn a_question_that_may_not_be_the_one_meant_gets_a_note() {
    let notes = |space: Space| space.valence(2, 2).count().unwrap().notes().concat();
    assert!(notes(typed("0d5/2,1s1/2", "40Ca")).contains("0d5/2 is usually full"));
    assert_eq!(notes(typed("0p1/2,0d5/2", "12C")), "");
    let by_j = typed("f7/2", "40Ca").fits(1000.into()).filter(jcount::Filter::new().j(0));
    assert!(notes(by_j).contains("J-scheme program"));
}

#[test]
fn a_comparison_is_a_range_with_one_end() {
    let calcium = |limit: &str| Space::named("pf")?.valence(0, 4).occupy(limit)?.count();
    let molecule = |limit: &str| jcount::Ci::new(["3", limit]).electrons(4).count();
    for (comparison, range) in [
        (">=2", "2.."),
        (" ≥ 2", "2.."),
        (">2", "3.."),
        ("<=2", "0..2"),
        ("≤2", "0..2"),
        ("<2", "0..1"),
    ] {
        for (count, what) in [(&calcium as &dyn Fn(&str) -> _, "f7/2"), (&molecule, "4")] {
            let [found, wanted] = [format!("{what}{comparison}"), format!("{what}={range}")]
                .map(|limit| count(&limit).unwrap());
            assert!(found.rows().eq(wanted.rows()) && found.system() == wanted.system());
        }
    }
    for limit in ["f7/2=>2", "f7/2>=1..2", "f7/2<-1", "1<=f7/2<=3", "f7/2>"] {
        assert_refused(calcium(limit), "is not a bound");
    }
    assert_refused(calcium("f7/2<0"), "below 0");
}
