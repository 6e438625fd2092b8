//! The header of an FCIDUMP.

use std::io::{self, Read};

use jcount::{Ci, IrrepOrder, Table};

use crate::{assert_refused, column};

fn read(text: &str) -> jcount::Result<Ci> {
    Ci::from_reader(text.as_bytes(), "FCIDUMP")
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
        "\u{feff}&FCI TITLE='a/b=c &END',NORB=4,NELEC=3,IUHF=1,TREL=F,NPROP=1 1 1,ORBSYM=1,1,3,1\n/\n\0\0",
    ] {
        let table = read(text).unwrap().group("C2v".parse().unwrap()).count().unwrap();
        assert_eq!((sorted(&table), table.notes()), (want.clone(), &[][..]), "{text}");
    }
}

#[test]
fn nothing_is_read_past_the_header() {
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
    assert_refused(d2h(labelled("0,0,5")).first_irrep(0).unwrap().count(), "--order");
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
    assert_refused(labelled("1,1,11").count(), "--first-irrep 0");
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
        ("&FCI NORB=2,NELEC=1,1 /", "one number"),
        ("&FCI NORB=2,NELEC=2,\nNORB=3 /", "line 2: NORB is given twice"),
        ("&FCI NORB=3,NELEC=2,ORBSYM=1,1 /", "2 labels, but NORB is 3"),
        ("&FCI NORB=1,NELEC=2,ORBSYM=4000000000*1 /", "but NORB is 1"),
        ("&FCI NORB=2,NELEC=2,ORBSYM=1,A1 /", "whole numbers"),
        ("&FCI NORB=2,NELEC=2,ORBSYM(2)=2 /", "part of a list"),
        ("&FCI NORB=2000000000,NELEC=2 /", "the limit is 10000"),
        ("&FCI NORB=2,NELEC=2,UHF=T,ORBSYM=1,2 /", "do not pair up"),
        ("&FCI NORB=2,NELEC=2,TREL=.TRUE. /", "spinors"),
        ("&FCI NORB=2,NELEC=2,NPROP=2 2 2 /", "k-point"),
        ("&FCI 2 2 /", "expected a name"),
    ] {
        assert_refused(read(text), words);
    }
}
