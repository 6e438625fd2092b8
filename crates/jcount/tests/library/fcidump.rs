//! FCIDUMP files: their headers, and the dialects that their first integrals give away.

use std::io::{self, Read};

use jcount::{Ci, IrrepOrder, Table};

use crate::{assert_refused, column};

fn read(text: &str) -> jcount::Result<Ci> {
    Ci::from_reader(text.as_bytes(), "FCIDUMP")
}

fn c2v(text: &str) -> Ci {
    read(text).unwrap().group("C2v".parse().unwrap())
}

fn labelled(labels: &str) -> Ci {
    read(&format!("&FCI NORB={},NELEC=3,ORBSYM={labels} /", labels.split(',').count())).unwrap()
}

fn named(text: &str, group: &str) -> Table {
    Ci::new([text]).electrons(3).group(group.parse().unwrap()).count().unwrap()
}

fn sorted(table: &Table) -> Vec<String> {
    let mut rows: Vec<_> = table.rows().map(|row| format!("{row:?}")).collect();
    rows.sort();
    rows
}

#[test]
fn a_namelist_is_read_in_any_of_its_forms() {
    let want = sorted(&named("3a1+b2", "C2v"));
    for text in [
        " &FCI NORB=  4,NELEC= 3,MS2= 1,\n  ORBSYM=1,1,3,1,\n  ISYM=1,\n &END\n  0.47E+01 1 1 1 1\n",
        "&fci norb = 4 nelec = 3 orbsym = 2*1 3\n1/",
        "$FCI\r\nNORB=4\r\nNELEC=3\r\nUHF=.FALSE.\r\nORBSYM=1 1 3 1\r\nISYM=0\r\n$END",
        "water ! a title\n&FCI NORB=4,NELEC=3,ORBSYM=2*1,3,1,996*0, ! padded\nSYML=4*-20,SYMLZ=4*0&END",
        "\u{feff}&FCI TITLE='a/b=c &END',NORB=4,NELEC=3,MS2=1,IUHF=1,TREL=F,NPROP=1 1 1,ORBSYM=1,1,3,1\n/\n\0\0",
    ] {
        let table = c2v(text).order(IrrepOrder::Molpro).count().unwrap();
        assert_eq!((sorted(&table), table.notes()), (want.clone(), &[][..]), "{text}");
    }
}

#[test]
fn an_endless_file_is_answered() {
    struct Endless(std::iter::Cycle<std::str::Bytes<'static>>);
    impl Read for Endless {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            buffer.fill_with(|| self.0.next().unwrap());
            Ok(buffer.len())
        }
    }
    for line in ["0.5 1 1 1 1\n", "\n", "! a comment\n"] {
        let file = "&FCI NORB=8,NELEC=6,UHF=1 /\n".as_bytes().chain(Endless(line.bytes().cycle()));
        let table = Ci::from_reader(file, "FCIDUMP").unwrap().count().unwrap();
        assert_eq!(table.get(0), Some(1176u32.into()));
    }
    let endless = "&FCI NORB=8,NELEC=6\n&END\n".as_bytes().chain(io::repeat(b'1'));
    let table = Ci::from_reader(endless, "FCIDUMP").unwrap().count().unwrap();
    assert_eq!((column(&table, "irrep")[0].as_str(), table.get(0)), ("1", Some(1176u32.into())));
    assert_refused(Ci::from_reader(io::repeat(b'\n'), "blank"), "no &FCI to open a header within");
}

#[test]
fn labels_from_0_or_from_1_are_never_guessed() {
    let d2h = |ci: Ci| ci.group("D2h".parse().unwrap());
    assert_refused(labelled("0,0,5").count(), "0-based or 1-based");
    assert_refused(d2h(labelled("0,0,0")).count(), "0-based or 1-based");
    assert_refused(d2h(labelled("0,0,5")).first_irrep(0).unwrap().count(), "`order`");
    let from_zero = labelled("0,0,5").first_irrep(0).unwrap().count().unwrap();
    assert_eq!(column(&from_zero, "irrep"), ["0", "5", "5"]);
    let pyscf = read("&FCI NORB=2,NELEC=2,ORBSYM=0,1,ISYM=1 /").unwrap().first_irrep(0).unwrap();
    assert!(pyscf.count().unwrap().notes()[0].contains("symmetric one is 0"));
    for (ci, same, note) in [
        (d2h(labelled("0,0,5")).order(IrrepOrder::Cotton), "2ag+b1u", "PySCF's labels from 0"),
        (d2h(labelled("1,1,3")), "2ag+b2u", "smaller group"),
        (d2h(labelled("5,2,3")), "b1u+b3u+b2u", "could be 0-based"),
        (d2h(labelled("0,10,15")).order(IrrepOrder::Cotton), "2ag+b1u", "last digit"),
    ] {
        let table = ci.count().unwrap();
        assert_eq!(sorted(&table), sorted(&named(same, "D2h")));
        assert!(table.notes().concat().contains(note), "{:?}", table.notes());
    }
    for ci in [labelled("1,0,2").first_irrep(1).unwrap(), labelled("8,0,2"), labelled("0,0,0")] {
        let table = ci.count().unwrap();
        assert_eq!(column(&table, "count"), ["8", "1"]);
        assert!(table.notes()[0].contains("without symmetry"));
    }
    assert!(labelled("5,8,3").count().unwrap().notes().is_empty());
    assert_refused(labelled("1,1,11").count(), "`first_irrep` = 0");
    assert_refused(labelled("1,1,5").group("C2v".parse().unwrap()).count(), "C2v has 4 irreps");
    assert_refused(labelled("1,1,2").irrep("B1").count(), "from 1 to 8");
}

#[test]
fn spin_orbitals_are_paired() {
    let uhf = read("&FCI NORB=8,NELEC=3,UHF=.TRUE.,ORBSYM=1,1,1,3,3,1,1,1 /").unwrap();
    let table = uhf.group("C2v".parse().unwrap()).count().unwrap();
    assert_eq!(sorted(&table), sorted(&named("3a1+b2", "C2v")));
    assert!(table.notes()[0].contains("4 spatial"));
}

#[test]
fn a_damaged_header_is_refused_by_name() {
    for (text, words) in [
        ("", "not an FCIDUMP"),
        ("&FCI NORB=2,NELEC=2,ORBSYM=1,", "cut short"),
        ("&FCI NORB=2,NELEC=2,\n0.5 1 1 1 1\n", "line 2: the integrals begin"),
        ("&FCI NELEC=2 /", "no NORB"),
        ("&FCI NORB=2,NELEC=-2 /", "negative"),
        ("&FCI NORB=2,NELEC=1,1 /", "one whole number"),
        ("&FCI NORB=2,NELEC=2,\nNORB=3 /", "line 2: NORB is given twice"),
        ("&FCI NORB=3,NELEC=2,ORBSYM=1,1 /", "2 labels, but NORB is 3"),
        ("&FCI NORB=1,NELEC=2,ORBSYM=4000000000*1 /", "but NORB is 1"),
        ("&FCI NORB=2,NELEC=2,ORBSYM=1,A1 /", "whole numbers"),
        ("&FCI NORB=2,NELEC=2,ORBSYM(2)=2 /", "part of a list"),
        ("&FCI NORB=2000000000,NELEC=2 /", "the limit is 10000"),
        ("&FCI NORB=2,NELEC=2,UHF=T,ORBSYM=1,2 /", "do not pair up"),
        ("&FCI NORB=2,NELEC=2,TREL=.TRUE. /", "spinors"),
        ("&FCI NORB=2,NELEC=2,NPROP=2 2 2 /", "k-point"),
        ("&FCI NORB=2,0,NELEC=2,0 /", "no decimal comma"),
        ("&FCI NORB=2,NELEC=2,ORBSYM=1,0 2,0 /", "4 labels, but NORB is 2"),
        ("&FCI NORB=2,NELEC=2,ORBSYM=1,-1 /", "negative label"),
        ("&FCI 2 2 /", "expected a name"),
    ] {
        assert_refused(read(text), words);
    }
}

/// The singlets of two electrons in n spatial orbitals are n(n + 1)/2.
#[track_caller]
fn assert_spatial(text: &str, n: u32, note: Option<&str>) {
    let table = read(text).unwrap().count().unwrap();
    assert_eq!(table.get(0), Some((n * (n + 1) / 2).into()), "{text}");
    match note {
        Some(words) => assert!(table.notes().concat().contains(words), "{:?}", table.notes()),
        None => assert_eq!(table.notes(), [""; 0]),
    }
}

#[test]
fn what_norb_counts_under_uhf_is_told_by_the_integrals() {
    for (uhf, integrals, spatial, why) in [
        ("1", "5.0E-01 1 1 1 1\n5.0E-01 1 1 5 5\n0.0 0 0 0 0", 4, "index 5"),
        (".TRUE.", "0.5D0 8 8 8 8", 4, "index 8"),
        ("T", "0,5 1 1 1 1\n\n0,5 8 8 8 8", 4, "index 8"),
        ("1", "0.5 1 1 1 1", 4, "CP2K"),
        ("1", "0.5 4 4 4 4\n0.7 0 0 0 0", 2, "spin orbitals"),
        (".TRUE.", "0.5 4 4 4 4", 2, "spin orbitals"),
        (".TRUE.", "0.5 4 4 4 4\n0.0 0 0 0 0\n0.5 4 4 4 4\n0.0 0 0 0 0", 4, "blocks"),
    ] {
        assert_spatial(
            &format!("&FCI NORB=4,NELEC=2,UHF={uhf} /\n{integrals}"),
            spatial,
            Some(why),
        );
    }
    assert_spatial("&FCI NORB=3,NELEC=2,UHF=1 /\n0.5 6 6 6 6", 3, Some("index 6"));
    assert_spatial("&FCI NORB=3,NELEC=2 /\n0.5 6 6 6 6", 3, Some("index 6"));
}

/// A file of four orbitals, with (11|22) and (12|21) as given, and each value written by `form`.
fn four_orbitals(keys: &str, [coulomb, exchange]: [f64; 2], form: fn(f64) -> String) -> String {
    let all = [
        (0.67, "1 1 1 1"),
        (coulomb, "2 2 1 1"),
        (0.66, "1 1 3 3"),
        (0.45, "1 1 4 4"),
        (exchange, "1 2 2 1"),
        (0.18, "3 1 3 1"),
    ];
    let lines = all.map(|(value, indices)| format!("{} {indices}\n", form(value)));
    format!("&FCI NORB=4,NELEC=2,{keys} /\n{}", lines.concat())
}

#[test]
fn spinors_are_never_counted_as_spatial_orbitals() {
    let real = |x| format!("{x:.3}");
    let columns = |x| format!("{x:.3} 0.0");
    let bracketed = |x| format!("({x:.3},0.0)");
    let (paired, unpaired, degenerate) = ([0.67, 0.0], [0.5, 0.1], [0.67, 0.2]);
    for text in [
        four_orbitals("MS2=0", paired, columns),
        // The Breit interaction makes the two spinors of a pair differ a little.
        four_orbitals("MS2=0", [0.672, 0.004], columns),
        four_orbitals("MS2=0", paired, bracketed),
        four_orbitals("IUHF=1,ORBSYM=1,2,1,2", paired, real),
        "&FCI NORB=4,NELEC=2 /\n0.5 0.0 1 1 1 1".into(),
        "&FCI NORB=4,NELEC=2 /\n0,5 0,0 1 1 1 1".into(),
    ] {
        assert_refused(read(&text), "spinors");
        assert_refused(read(&text), "C(4,2) = 6 determinants");
    }
    assert_spatial(&four_orbitals("MS2=0,IGENERAL=1", paired, real), 2, Some("same density"));
    assert_spatial("&FCI NORB=4,NELEC=2 /\n(0.5,0.0) 1 1 1 1", 4, Some("If it counts spinors"));
    assert_spatial(&four_orbitals("MS2=0", unpaired, columns), 4, Some("If it counts spinors"));
    assert_spatial("&FCI NORB=4,NELEC=2,IUHF=1 /", 4, Some("DIRAC"));
    for text in [
        four_orbitals("MS2=0,IGENERAL=1", unpaired, real),
        four_orbitals("MS2=0", degenerate, real),
        four_orbitals("MS2=0", degenerate, bracketed),
        "&FCI NORB=4,NELEC=2 /\n0,5 1 1 1 1".into(),
        // A lattice model whose U and V are equal.
        "&FCI NORB=4,NELEC=2 /\n4.0 1 1 1 1\n4.0 1 1 2 2".into(),
    ] {
        assert_spatial(&text, 4, None);
    }
}

#[test]
fn the_order_of_the_labels_is_told_or_doubted() {
    let (qchem, other) = ("\nISYM=1 UHF=.FALSE.\n", "\nUHF=.FALSE.,\nISYM=1,\n");
    for (labels, rest, same, note) in [
        ("1,1,3,4,3", qchem, "2a1+2b1+b2", Some("read in Cotton's order")),
        ("1,1,3,4,3", other, "2a1+2b2+a2", Some("`order` = cotton")),
        ("1,1,3,2,3", qchem, "2a1+2b2+b1", Some("`order` = cotton")),
        ("1,1,3,2,3", other, "2a1+2b2+b1", None),
        ("1,1,3,4,3", ",PNTGRP='c2v'", "2a1+2b2+a2", None),
    ] {
        let table = c2v(&format!("&FCI NORB=5,NELEC=3,ORBSYM={labels}{rest} /")).count().unwrap();
        assert_eq!(sorted(&table), sorted(&named(same, "C2v")), "{labels}{rest}");
        assert_eq!(table.notes().len(), usize::from(note.is_some()));
        assert!(note.is_none_or(|note| table.notes()[0].contains(note)), "{:?}", table.notes());
    }
}

#[test]
fn pntgrp_names_the_irreps() {
    // Forte's test gasci-3 has 133 determinants.
    let forte = "&FCI NORB=7,NELEC=10,ORBSYM=1,1,1,1,2,3,3,PNTGRP=C2V /";
    for (irrep, label) in [("A1", "A1"), ("1", "1")] {
        let table = read(forte).unwrap().irrep(irrep).count().unwrap();
        assert_eq!(
            [&column(&table, "irrep")[0], &column(&table, "determinants")[0]],
            [label, "133"]
        );
    }
    assert_eq!(column(&c2v(forte).irrep("3").count().unwrap(), "irrep")[0], "B2");
    assert_refused(read(forte).unwrap().group("D2".parse().unwrap()).count(), "irreps of C2v");
    for group in ["D6h", "Cs"] {
        let table = read(&forte.replace("C2V", group)).unwrap().count().unwrap();
        assert!(table.notes()[0].contains("PNTGRP is not used"));
    }
}

#[test]
fn labels_that_do_not_split_the_rows_are_named() {
    for (keys, note) in [
        ("SYMLZ=0,0,1,-1", Some("SYMLZ gives the Lz")),
        ("KSYM=0,0,1,-1,KMOD=0", Some("KSYM gives the Lz")),
        ("KSYM=0,1,2,3,KMOD=4", Some("momentum modulo 4")),
        ("KSYM=4*0,SYMLZ=4*0", None),
    ] {
        assert_spatial(&format!("&FCI NORB=4,NELEC=2,{keys} /"), 4, note);
    }
    let dice = labelled("1,2,6,-6,5,-5,1").group("Ci".parse().unwrap()).count().unwrap();
    assert_eq!(sorted(&dice), sorted(&named("4ag+3au", "Ci")));
    assert!(dice.notes()[0].contains("not by Lz"));
}

fn linear(text: &str) -> jcount::Result<Table> {
    read(text)?.group("Dinfh".parse().unwrap()).count()
}

#[test]
fn the_linear_molecules_of_dice_and_neci_are_read() {
    for (header, shells) in [
        ("NORBS=6, NELEC=3, MS2=1\nORBSYM=1,2,6,-6,7,-7\nISYM=1\nKSYM\n", "sg+su+pu+dg"),
        ("NORB=3, NELEC=3\nORBSYM=1,2,1,\nKSYM\nISYM=1\n", "2sg+su"),
        ("NORB=2, NELEC=3\nORBSYM=1,1,\nKSYM\n", "2sg"),
        ("NORB=8 NELEC=3 ORBSYM=1,2,4,4,3,3,2,2 SYMLZ=0,0,-1,1,-1,1,2,-2", "sg+su+pu+pg+du"),
        ("NORB=4 NELEC=3 ORBSYM=1,4,2,4 SYMLZ=0,-1,0,1", "sg+su+pu"),
    ] {
        let table = linear(&format!("&FCI {header} &END")).unwrap();
        assert_eq!((sorted(&table), table.notes()), (sorted(&named(shells, "Dinfh")), &[][..]));
    }
    let gerade = linear("&FCI NORB=3 NELEC=3 ORBSYM=1,3,3 SYMLZ=0,-1,1 /").unwrap();
    assert_eq!(sorted(&gerade), sorted(&named("sg+pg", "Dinfh")));
    assert!(gerade.notes()[0].contains("read as g"));
    // The labels of C2v tell the two orbitals of a shell apart, and not g from u.
    assert_refused(linear("&FCI NORB=3 NELEC=3 ORBSYM=1,4,3 SYMLZ=0,-1,1 /"), "g from u");
    assert_refused(read("&FCI NORB=2,NORBS=3,NELEC=2 /"), "given twice");
}

#[test]
fn minus_twenty_is_no_lz() {
    let text = "&FCI NORB=3,NELEC=2,ORBSYM=1,1,1,SYMLZ=-20,1,-20 /";
    assert_spatial(text, 3, None);
    assert_refused(read(text).unwrap().lz().count(), "no definite Lz");
    assert_refused(linear(text), "no definite Lz");
}
