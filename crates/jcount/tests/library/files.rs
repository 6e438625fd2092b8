//! Files as people save them.

use std::path::PathBuf;

use jcount::{Csfs, Space, Table};
use proptest::prelude::*;

use crate::{assert_refused, column, seeded, total};

const SNT: &str = "! p shell, Müller\n 2 2 2 2\n1 0 1 1 -1\n2 0 1 3 -1 ! p3/2\n3 0 1 1 1\n4 0 1 3 1\n4 0\n1 1 2.4\n";
const SPS: &str = "iso\n2\n0.0 1.0 0.5 1\n0.0 1.0 1.5 0 # lower\n";
const SP: &str = "! p.sp\nt\n4 2\n2\n1 2\n1 1 1 1\n2 1 1 3 the lower one\nfree text\n";
const PTN: &str = "# one of each\n1 1 1\n2 2\n1 1 0\n2 0 1\n1 1 0\n2 0 1\n4\n1 1\n1 2\n2 1\n2 2\n";
const LOG: &str = " * ! Orbital order\n 1 ! Selected core\n2s(2,*)\n2p(2,i)\n*\n3s,3p\n 0 4 ! 2*J\n 2 ! Excitations\nn\n";

const ANTOINE: &str = " isospin is good here\n 1 2 103 101\n 1.6 2.3\n 1 2 2 0.3\n";
const MFDN: &str =
    "# orbitals\n15099\n2 2\n1 0 1 1 1 1.0\n2 0 1 3 1 0.0\n1 0 1 1 2 1.0\n2 0 1 3 2 0.0\n";

pub fn saved(name: &str, bytes: &[u8]) -> PathBuf {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, bytes).unwrap();
    path
}

fn model(bytes: &[u8]) -> jcount::Result<Table> {
    Space::from_reader(bytes, "sample")?.valence(1, 1).count()
}

fn partitions(name: &str, bytes: &[u8]) -> jcount::Result<Table> {
    Space::from_reader(SNT.as_bytes(), "sample")?.partitions(saved(name, bytes)).count()
}

fn expansion(bytes: &[u8]) -> jcount::Result<Table> {
    Csfs::from_reader(bytes, "sample")?.count()
}

fn variants(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: &str, to: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(to).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{text}");
    let edits = [
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", "\n\n"),
        ("\n", " \t\n"),
        (" ", "\t"),
        (" ", "\u{a0}"),
        (" ", "\u{2009} "),
        ("-", "\u{2212}"),
        ("\n", "\n  ! remark\n"),
    ];
    let texts = edits.iter().map(|(from, to)| text.replace(from, to));
    let texts = texts.chain([
        text.to_uppercase(),
        text.trim_end().into(),
        format!("{text}\x1a"),
        marked.clone(),
    ]);
    let encoded = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        text.replace(' ', "\u{a0}").chars().map(|c| c as u8).collect(),
    ];
    texts.map(String::into_bytes).chain(encoded).collect()
}

#[test]
fn every_variant_gives_the_clean_result() {
    // KSHELL gives 2, 4, 3 and 1 levels for one proton and one neutron in the p shell.
    for bytes in [SNT, SPS, SP, ANTOINE, MFDN].into_iter().flat_map(variants) {
        assert_eq!(column(&model(&bytes).unwrap(), "count"), ["2", "4", "3", "1"]);
    }
    for bytes in variants(PTN) {
        assert_eq!(
            column(&partitions("variant.ptn", &bytes).unwrap(), "count"),
            ["2", "4", "3", "1"]
        );
    }
    let clean = Csfs::new(["2s2", "2p(2,i)"], "3s,3p", 2)
        .unwrap()
        .core("He")
        .unwrap()
        .at("0..2".parse::<jcount::Span>().unwrap())
        .count()
        .unwrap();
    for bytes in variants(LOG).into_iter().chain([LOG.replace("\n*\n", "\n\n").into_bytes()]) {
        assert!(expansion(&bytes).unwrap().rows().eq(clean.rows()));
    }
}

#[test]
fn every_layout_of_the_same_space_agrees() {
    let layouts = [
        "pnw\n3\n0 1 0.5 0 1\n0 1 1.5 2 0\n0 2 2.5 99 99\n",
        "wpn\n2 2\n1 1 0.5 0\n1 1 1.5 0\n1 1 0.5 1\n1 1 1.5 -1\n0 2 2.5 0\n",
        "pns\n2\n0 1 1.5 0\n0 1 0.5 0\n0 1 0.5 0\n0 1 1.5 0\n",
        "iso\n2\n0,0 1,0 0,5 1\n0,0 1,0 1,5 0\n",
        "iso\n2\n0,1,0.5,1\n0., 1., 1.5D0, 0\n",
        "pn\n4 2\n4\n2 2 2\n1 1 1 1\n2 1 1 3\n3 1 1 3\n4 1 1 1\n",
        "pn\n4 2 core\n4 0\n2 2 2\n1 1 1 1 7\n2 1 1 3\n1 1 1 3\n1 1 1 1\n",
        "isospin\n2 9\n0 1 0.5 1 -4.0\n0 1 1.5 0 2\n",
        "iso\n2\n0 3 0.5 0\n0 7 1.5 0\n",
        "2 2 2 2 20\n1 0 1 1 -1 1\n2 0 1 1 1 1\n3 0 1 3 -1 1\n4 0 1 3 1 1\n",
        "2 2 2 2\n0 0 1 1 -1\n1 0 1 1 1\n2 0 1 3 -1\n3 0 1 3 1\n4 0\n",
        "isospin\n3\n1 1 1.5 0\n1 1 0.5 0\n0 2 2.5 99\n",
        ANTOINE,
        "! a title that is a comment\n3\n2 101 103\n2 2\n",
        "2 lines of energies\n2 2 103 101\n1.6\n2.3\n1.6D0 2.3\n0 2 2 0.0\n",
        "t is for TAURUS\n4\n2 101 103\n2 2\n20.0\n",
        MFDN,
    ];
    for layout in layouts {
        assert_eq!(
            column(&model(layout.as_bytes()).unwrap(), "count"),
            ["2", "4", "3", "1"],
            "{layout}"
        );
    }
}

/// Every file that has decimals, as a spreadsheet in a country with decimal commas saves it.
#[test]
fn decimal_commas_are_read_as_their_author_meant_them() {
    let two_lines = "title\n2 2 103 101\n1.6\n2.3\n1.6 2.3\n0 2 2 0.3\n";
    let reals = "2.0 2.0 2.0 2.0\n1.0 0.0 1.0 1.0 -1.0\n2 0 1 3 -1\n3 0 1 1 1\n4 0 1 3 1\n";
    for text in [SPS, ANTOINE, MFDN, two_lines, reals, "iso\n2\n0, 1, 0.5, 1\n0, 1, 1.5, 0\n"] {
        let (right, table) = (model(text.as_bytes()), model(text.replace('.', ",").as_bytes()));
        let (right, table) = (right.unwrap(), table.unwrap());
        assert!(table.rows().eq(right.rows()) && table.about() == right.about(), "{text}");
    }
    let weights = Space::from_reader(MFDN.replace("1.0", "1,3").as_bytes(), "sample").unwrap();
    assert_refused(weights.valence(1, 1).max_weight(0).count(), "whole-number");
    assert_refused(model(b"iso\n1\n0,1,0,5,1\n"), "line 3: a comma in");
    assert_refused(model(b"15099\n0 1\n1,0,1,1,2,1,5\n"), "line 3: a comma in");
    assert_refused(model(b"-63 1,6 -3,9 -3,1\n"), "an interaction (.int)");
}

#[test]
fn commas_may_separate_numbers() {
    for comma in [",", ", ", " , ", " ,"] {
        for text in [SNT, SPS, MFDN] {
            let text = text.replace("\n ", "\n").replace(' ', comma);
            assert_eq!(column(&model(text.as_bytes()).unwrap(), "count"), ["2", "4", "3", "1"]);
        }
    }
    let mixed = "2,2 2,2\n1 0,1,1 -1\n2,0,1,3,-1,7\n3 0 1 1 1\n4 0 1 3 1\n";
    assert_eq!(column(&model(mixed.as_bytes()).unwrap(), "count"), ["2", "4", "3", "1"]);
}

#[test]
fn one_species_spinless_orbits_and_hole_cores() {
    let read = |text: &str| Space::from_reader(text.as_bytes(), "sample").unwrap();
    let neutrons = read("0 1 20 20\n1 0 3 7 1\n").nucleus("42Ca".parse().unwrap());
    assert_eq!(column(&neutrons.count().unwrap(), "count").concat(), "1010101");
    let holes = read("0 1 20 -28\n1 0 3 7 1\n").nucleus("47Ca".parse().unwrap());
    assert_eq!(column(&holes.count().unwrap(), "count").concat(), "0001");
    assert_eq!(
        column(&read("iso\n1\n0 2 2 0\n").valence(2, 0).count().unwrap(), "count").concat(),
        "0101"
    );
    assert_refused(read(SPS).nucleus("6Li".parse().unwrap()).count(), "no core");
}

#[test]
fn conventions_that_could_mislead_get_a_note() {
    let notes = |text: &str, limit: &str| {
        Space::from_reader(text.as_bytes(), "sample")
            .unwrap()
            .valence(1, 1)
            .occupy(limit)
            .unwrap()
            .count()
            .unwrap()
            .notes()
            .concat()
    };
    assert!(notes(SP, "p:0p3/2=0..1").contains("n counts from 0"));
    assert!(notes(SPS, "1=0..1").contains("one species"));
    assert!(notes(&SNT.replace(" 2 2 2 2", "2 2 2 -8"), "1=0..1").contains("holes"));
    assert_eq!(notes(SP, "p:p3/2=0..1") + &notes(SNT, "1,0p3/2=0..1"), "");
    assert!(
        notes("1 1 2 2\n0 0 1 3 1\n1 0 1 3 -1\n", "1=0..1").contains("1 is 0p3/2 of the neutrons")
    );
}

#[test]
fn partitions_keep_the_orbit_order_of_their_own_file() {
    // Two neutrons in the first orbit: 1 level in p1/2, and 2 in p3/2.
    let count = |space: Space, snt: &str| {
        let text = format!("# partition file of {snt}  Z=0\n0 2 1\n1 1\n1 0 0\n1 2 0\n1\n1 1\n");
        let table = space.partitions(saved("ordered.ptn", text.as_bytes())).count()?;
        jcount::Result::Ok((total(&table, "total_levels"), table.notes().concat()))
    };
    saved("p3-first.snt", b"2 2 2 2\n1 0 1 3 -1\n2 0 1 1 -1\n3 0 1 3 1\n4 0 1 1 1\n");
    saved("p1-first.snt", SNT.as_bytes());
    saved("bob's  p.snt", SNT.as_bytes());
    let [named, sp, snt] = [
        Space::named("p"),
        Space::from_reader(SP.as_bytes(), "sp"),
        Space::from_reader(SNT.as_bytes(), "snt"),
    ]
    .map(Result::unwrap);
    for (space, file, levels, words) in [
        (&named, "../elsewhere/p3-first.snt", "2", "which they name: 0p3/2 0p1/2"),
        (&named, "p1-first.snt", "1", "which they name: 0p1/2 0p3/2"),
        (&named, "absent.snt", "1", "KSHELL's ckpot.snt"),
        (&named, "my absent.snt", "1", "a guess: give \"my absent.snt\""),
        (&sp, "bob's  p.snt", "1", "which they name"),
        (&sp, r"'bob'\''s  p.snt'", "1", "which they name"),
        (&sp, r#""C:\my files\bob's  p.snt""#, "1", "which they name"),
        (&sp, "ckpot.snt", "1", "was not found: if the order of yours differs"),
        (&snt, "usdb.snt", "1", "KSHELL's usdb.snt, which differs"),
        (&snt, "absent.snt", "1", "may differ"),
        (&sp, "p3-first.snt", "2", "which they name"),
        (&sp, "absent.snt", "1", "orbit order of sp"),
        (&snt, "p3-first.snt", "1", "which differs"),
    ] {
        let (found, notes) = count(space.clone(), file).unwrap();
        assert!(found == levels && notes.contains(words), "{file}: {found}, {notes}");
    }
    assert_eq!(count(snt, "p1-first.snt").unwrap().1, "");
    assert_refused(count(Space::named("sd").unwrap(), "p1-first.snt"), "not those of sd");
    // Numbers stay those of the named space, whose neutrons have p3/2 as 3.
    assert_eq!(count(named.occupy("3=0..0").unwrap(), "p1-first.snt").unwrap().0, "1");
}

#[test]
fn partitions_that_are_written_read_back_in_their_order() {
    // The first orbit is p3/2, where KSHELL's file of this name has p1/2.
    const OWN: &str = "2 2 2 2\n1 0 1 3 -1\n2 0 1 1 -1\n3 0 1 3 1\n4 0 1 1 1\n";
    let space = Space::from_reader(OWN.as_bytes(), "ckpot.snt").unwrap().valence(0, 2);
    let mut text = Vec::new();
    space.occupy("p3/2=2..2").unwrap().write_partitions(&mut text).unwrap();
    let text = String::from_utf8(text).unwrap();
    let count = |space: &str, ptn: &str, snt: (&str, &str)| {
        let files =
            [("out/m.ptn", ptn), snt].map(|(path, text)| (path.to_owned(), text.to_owned()));
        let folder = jcount::Folder::new(move |path| {
            let file = files.iter().find(|own| path == std::path::Path::new(&own.0));
            Ok(Box::new(std::io::Cursor::new(file.ok_or(std::io::ErrorKind::NotFound)?.1.clone())))
        });
        let table = Space::open_in(space, &folder)?.partitions_in("out/m.ptn", &folder).count()?;
        let suggested = Space::named_in_partitions("out/m.ptn".as_ref(), &folder).unwrap();
        jcount::Result::Ok((total(&table, "total_levels"), suggested, table.notes().concat()))
    };
    for (snt, space) in
        [(("", ""), "p"), (("out/ckpot.snt", SNT), "p"), (("ckpot.snt", OWN), "ckpot.snt")]
    {
        let (levels, suggested, _) = count("p", &text, snt).unwrap();
        assert_eq!((levels, suggested), ("2".into(), space.into()), "{snt:?}");
    }
    assert_eq!(count("ckpot.snt", &text, ("ckpot.snt", OWN)).unwrap().2, "");
    assert!(count("ckpot.snt", &text, ("ckpot.snt", SNT)).unwrap().2.contains("for another"));
    assert_refused(count("p", &text.replace("0,1,3", "0,1"), ("", "")), "expected orbits");
    // A file that does not state its orbits depends on its .snt.
    let numbers = &text[text.find("\n 0 2 1").unwrap()..];
    for (typed, path) in [
        ("ckpot.snt", "ckpot.snt"),
        ("-M 0 snt/ckpot.snt", "snt/ckpot.snt"),
        ("/runs/ckpot.snt", "/runs/ckpot.snt"),
        (r"'bob'\''s runs/ckpot.snt'", "bob's runs/ckpot.snt"),
    ] {
        let head =
            format!("# jcount space {typed} --neutrons 2\n# partition file of ckpot.snt  Z=0");
        let (levels, suggested, _) = count("p", &(head + numbers), (path, OWN)).unwrap();
        assert_eq!((levels, suggested), ("2".into(), path.into()), "{typed}");
    }
}

#[test]
fn the_orders_of_kshells_own_files_are_known() {
    // Two neutrons in the first orbit, of angular momentum j, have j + 1/2 levels.
    let count = |space: &str, snt: &str, orbits: usize| {
        let zeros = " 0".repeat(orbits - 1);
        let head =
            format!("# jcount space '{snt}' --neutrons 2\n# partition file of {snt}  Z=0  N=2");
        let text = format!("{head}\n0 2 1\n1 1\n1 0{zeros}\n1 2{zeros}\n1\n1 1\n");
        let table =
            Space::named(space)?.partitions(saved("kshell.ptn", text.as_bytes())).count()?;
        jcount::Result::Ok(total(&table, "total_levels"))
    };
    for (space, snt, orbits, levels) in [
        ("jj44", "jun45.snt", 4, "2"),
        ("jj44", "snt/jj44pna.snt", 4, "3"),
        ("jj55", "sn100pn.snt", 5, "4"),
        ("jj55", "sn100.snt", 5, "6"),
        ("sdpf-m", "sdpf-m.snt", 5, "2"),
        ("sdpf-m", "unknown.snt", 5, "2"),
    ] {
        assert_eq!(count(space, snt, orbits).unwrap(), levels, "{snt}");
    }
    assert_refused(count("jj44", "gxpf1a.snt", 4), "not those of jj44");
}

#[test]
fn a_reference_nucleus_is_not_taken_for_a_core() {
    let beryllium = |text: &str| {
        Space::from_reader(text.as_bytes(), "operator")?.nucleus("10Be".parse()?).count()
    };
    let right = beryllium(SNT).unwrap();
    assert!(right.notes().is_empty());
    for reference in ["4 5", "4 6", "2 4", "1 2"] {
        let table = beryllium(&SNT.replace(" 2 2 2 2", &format!("2 2 {reference}"))).unwrap();
        assert!(table.rows().eq(right.rows()) && table.notes()[0].contains("Z = 2, N = 2"));
    }
    assert_refused(beryllium("1 1 7 7\n1 0 1 1 -1\n2 0 1 1 1\n"), "reference nucleus");
    // Closed subshells are cores too: 12C below p1/2, and 88Sr below p1/2, g9/2 and d5/2.
    for text in
        ["1 1 6 6\n1 0 1 1 -1\n2 0 1 1 1\n", "2 1 38 50\n1 1 1 1 -1\n2 0 4 9 -1\n3 1 2 5 1\n"]
    {
        assert!(model(text.as_bytes()).unwrap().notes().is_empty());
    }
}

#[test]
fn the_cores_and_weights_of_other_programs() {
    let read = |text: &str| Space::from_reader(text.as_bytes(), "sample").unwrap();
    for text in [ANTOINE, "title\n3\n2 101 103\n2 2\n"] {
        assert_eq!(
            total(&read(text).nucleus("8Be".parse().unwrap()).count().unwrap(), "total_levels"),
            "51"
        );
    }
    assert_eq!(
        total(&read(MFDN).valence(1, 1).max_weight(0).count().unwrap(), "total_levels"),
        "4"
    );
    assert_refused(
        read(&MFDN.replace("1.0", "1.3")).valence(1, 1).max_weight(0).count(),
        "whole-number",
    );
}

#[test]
fn only_the_header_of_an_snt_is_read() {
    let endless = std::io::Read::chain(SNT.as_bytes(), std::io::repeat(b'1'));
    assert!(Space::from_reader(endless, "endless").is_ok());
}

#[test]
fn a_malformed_file_names_its_line_and_what_belongs_there() {
    let cases = [
        (SNT.replace("3 0 1 1 1", "3 0 1 1 -1"), "sample, line 5: expected orbit 3 of 4"),
        (SNT.replace("2 0 1 3", "2 0 1 5"), "sample, line 4: expected an orbit whose"),
        (SNT.replace("2 0 1 3", "2 0 1 1"), "line 4: expected a new orbit"),
        (SNT.replace(" 2 2 2 2", "2 1 2 2"), "line 6: expected no more than the 3 orbits"),
        (SNT.replace(" 2 2 2 2", "2000000000 2 2 2"), "line 2: 2000000000 orbits are too many"),
        (SNT[..33].into(), "line 3: expected orbit 1 of 4"),
        (SPS.replace("1.5", "3"), "line 4: expected a j of the same kind"),
        (SPS.replace("0.5 1", "0.5"), "line 3: expected orbit 1 of 2"),
        (
            SPS.replace("\n2\n", "\n3\n"),
            "line 5: expected orbit 3 of 3 as \"n l j w\", but the file ends",
        ),
        (SP.replace("1 1 1 1", "1 0 1 1"), "line 6: expected orbit 1 of 2"),
        (SP.replace("1 2\n", "1 3\n"), "line 5: expected the number of groups"),
        (PTN.into(), "line 2: this looks like KSHELL's partitions"),
        ("6\nppnn\n".into(), "work file of NuShellX"),
        ("! usd\n-63 1.6 -3.9 -3.1\n".into(), "an interaction (.int)"),
        (ANTOINE.replace(" 1.6 2.3\n", " 1.6\n"), "line 4: expected 2 single-particle energies"),
        (MFDN.replace("1 2 1.0", "1 1 1.0"), "line 6: expected orbit 3 of 4"),
        (String::new(), "line 1: expected the start of a .snt"),
    ];
    for (text, words) in cases {
        assert_refused(model(text.as_bytes()), words);
    }
    let cases = [
        (
            PTN.replace("1 1 0\n", "1 1 0 0\n"),
            "line 4: expected partition 1 of the protons, with 2 occupations",
        ),
        (
            PTN.replace("1 1 1\n", "3 1 1\n").replace("1 1 0", "1 3 0"),
            "line 4: the partitions do not match",
        ),
        (PTN.replace("1 1 1\n", "1 1 -1\n"), "line 9: the partitions do not match the space"),
        (PTN.replace("2 0 1", "2 1 0"), "line 5: expected a new partition"),
        (PTN.replace("2 1\n", "1 2\n"), "the pair 1 2 is listed twice"),
        (PTN.replace("2 1\n", "3 1\n"), "line 11: expected pair 3 of 4"),
        (PTN.replace("\n4\n", "\n3\n"), "line 12: expected the end of the file"),
    ];
    for (text, words) in cases {
        assert_refused(partitions("malformed.ptn", text.as_bytes()), words);
    }
    assert_refused(expansion(LOG.replace(" 0 4", " 1 3").as_bytes()), "line 7: J = 1/2");
    assert_refused(expansion(LOG.replace("2s(2", "2s(3").as_bytes()), "line 3: cannot put 3");
    assert!(partitions("empty.ptn", b"1 1 -1\n0 0\n0\n").unwrap().is_empty());
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_damaged_file_is_read_or_refused(sample in 0usize..7, edits in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(&b"0123456789 -.,\n\r!*(ity\0\xff"[..]), 0u8..3), 1..4)) {
        let mut bytes = [SNT, SPS, SP, PTN, LOG, ANTOINE, MFDN][sample].as_bytes().to_vec();
        for (place, byte, kind) in edits {
            let place = place.index(bytes.len());
            bytes.splice(place..place + usize::from(kind > 0), (kind < 2).then_some(byte));
        }
        let outcome = match sample {
            3 => partitions("damaged.ptn", &bytes),
            4 => expansion(&bytes),
            _ => model(&bytes),
        };
        prop_assert!(outcome.err().is_none_or(|error| matches!(error.kind(), jcount::ErrorKind::Input | jcount::ErrorKind::Limit)));
    }
}
