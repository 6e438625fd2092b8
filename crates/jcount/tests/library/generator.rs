//! `csfs` beside GRASP's rcsfgenerate (9006157), whose runs gave the figures here.

use jcount::{Csfs, Table};

use crate::{assert_refused, column};

/// Answers with a bar for each line end.
fn read(answers: &str) -> jcount::Result<Table> {
    Csfs::from_reader(answers.replace('¦', "\n").as_bytes(), "answers")?.count()
}

fn counts(answers: &str) -> String {
    column(&read(answers).unwrap(), "count").join(" ")
}

fn notes(answers: &str) -> String {
    read(answers).unwrap().notes().join("\n")
}

#[test]
fn what_the_generator_does_on_purpose() {
    for references in [
        "0¦1s(2,c)2s(2,*)¦1s(2,*)2p(2,*)",
        "0¦1s(2,c)2s(2,*)¦2p(2,*)",
        "1¦1s(2,i)2s(2,*)",
        "1¦1s(1,*)2s(2,*)",
        "0¦1s(2,i)2s(2,d)",
        "0¦1s(2,i)2s(2,*)2p(0,3)",
        "0¦1s(2)2s(2)¦1s(2,i)2s(2,*)",
    ] {
        assert_eq!(
            counts(&format!("*¦{references}¦¦3s,3p,3d¦0,4¦2¦n")),
            "11 10 14",
            "{references}"
        );
    }
    assert_eq!(counts("*¦0¦1s(2,i)2s(2,*)2p(1,2)¦¦3s,3p,3d¦1,3¦2¦n"), "33 49");
    assert_eq!(counts("*¦0¦1s(2,*)2s(2,*)¦¦4s,3s,3p¦0,4¦2¦n"), "30 40 35");
    assert_refused(read("*¦0¦1s(2)2s(2)¦¦3s¦0,0¦2¦n"), "flags");
}

#[test]
fn every_form_of_the_answers() {
    for answers in [
        "0¦1s(2,*)2s(2,*)¦¦3s,3p¦0,4¦2¦n",
        "default¦0 none¦1s(2,*)2s(2,*)¦*¦3s, 3p¦0¦4¦2¦*",
        "1¦0¦1s(2,*)2s(2,*)¦¦3s,3p¦0 4 7¦2 1¦quit",
        "*¦0¦1s(2,*)2s(2,*)¦¦4s 4p¦3s,3p¦0,¦4¦2¦N",
        "*¦0¦1s(2,*)2s(2,*)¦¦2s¦0,4¦0¦Yes¦1s(2,*)2s(2,*)¦*¦3sp¦0,4¦2¦no",
    ] {
        assert_eq!(counts(answers), "30 40 35", "{answers}");
        assert_eq!(notes(answers), "");
    }
    let short = |active| Csfs::new(["2p2"], active, 2).and_then(|csfs| csfs.count());
    assert_eq!(short("7sp6d5fg").unwrap().system(), short("7s,7p,6d,5f,5g").unwrap().system());
    assert_refused(short("7ps"), "higher l");
}

#[test]
fn a_note_tells_what_the_generator_would_write() {
    for (answers, words) in [
        ("5¦5g(9,*)¦¦5g¦1,99¦0", "31 CSFs, not 3275: it puts at most 2"),
        ("5¦5g(5,*)¦¦5g¦1,99¦0", "254 CSFs, not 639"),
        ("0¦1s(2,i)2s(2,*)¦1s(2,c)2p(2,*)¦¦3s,3p,3d¦0,4¦2", "449 CSFs, not 35: it reads a c"),
        ("5¦4f(11,10)6s(1,*)¦4f(11,10)5d(1,*)¦*¦6s,6p,5d,4f¦18,18¦2", "3787 CSFs, not 299"),
        ("0¦1s(2,*)¦¦3d,3p,3s¦0,20¦2", "9 CSFs, not 50: it takes the highest l"),
        ("0¦1s(2,i)2s(2,*)3d(1,*)¦¦4s,4p¦3,5¦2", "loses 3d"),
        ("0¦1s(1,*)10m(1,*)¦¦10m¦16,20¦0", "misreads the l of 10m"),
        ("0¦1s(2,*)¦¦16s¦0,0¦2", "stops at n = 15"),
        ("0¦1s(2,*)¦¦2s,2p¦0,0¦2¦y¦1s(2,*)¦¦3s,3p¦0,4¦2", "merges lists"),
        (
            "0¦1s(2,i)2s(2,i)2p(6,i)3s(2,i)3p(6,i)3d(10,i)4s(2,i)4p(6,i)4d(10,i)5s(2,*)5p(6,*)6s(2,*)¦¦7s,7p,6d,4f¦0,4¦3",
            "more than 20",
        ),
    ] {
        let notes = notes(&format!("*¦{answers}¦n"));
        assert!(
            notes.starts_with("GRASP's generator") && notes.contains(words),
            "{answers}: {notes}"
        );
    }
}

#[test]
fn no_note_where_a_departure_does_not_bite() {
    for answers in [
        "0¦1s(2,*)2s(2,*)¦¦6s,6p,6d,6f,6g,6h¦0,4¦2",
        "0¦1s(2,*)¦¦5s,5p,5d,5f,5g¦0,4¦4",
        "0¦1s(2,c)2s(2,*)¦1s(2,c)2p(2,*)¦¦3s,3p,3d¦0,4¦2",
        "0¦1s(2,i)2s(2,i)¦1s(2,c)2p(2,i)¦¦2s,2p¦0,4¦0",
        "2¦3s(2,*)¦¦4p,4s¦0,4¦2",
        "0¦1s(2,i)2s(1,i)¦¦2s¦1,1¦0¦y¦1s(2,i)2p(1,i)¦¦1s,2p¦1,3¦0",
        "0¦1s(2,i)2s(1,i)¦¦2s¦1,1¦0¦y¦1s(2,i)3d(1,i)¦¦3d¦3,5¦0",
        "0¦1s(2,c)2s(2,c)2p(6,c)3s(2,c)3p(6,c)3d(10,i)4s(2,i)4p(6,i)4d(10,i)5s(2,*)5p(6,*)6s(2,*)¦¦7s,7p,6d,4f¦0,4¦2",
        "5¦6s(2,*)¦¦7s,7p,6d,5f¦0,0¦2",
        "0¦1s(2,*)3s(1,*)¦¦4s,4p¦1,1¦2",
    ] {
        assert_eq!(notes(&format!("*¦{answers}¦n")), "", "{answers}");
    }
}

#[test]
fn inner_subshells_that_are_taken_as_empty_get_a_note() {
    let notes = |reference: &str, core: &str| {
        let csfs = Csfs::new(reference.split('|'), "5s,5p,5d", 2).unwrap();
        let csfs = if core.is_empty() { csfs } else { csfs.core(core).unwrap() };
        csfs.count().unwrap().notes().concat()
    };
    assert!(
        notes("3s2", "").contains("1s 2s 2p are taken as empty")
            && notes("3s2", "").ends_with("`core` = Ne")
    );
    assert!(notes("3d6 4s2", "Ne").ends_with("`core` = Ar"));
    assert!(notes("4s2 4p2", "Ar").contains("3d is taken as empty"));
    assert!(notes("3s2|3p2", "Ne").contains("quote"));
    assert_eq!(
        [notes("4s2", "Ar"), notes("3p", "Ne"), notes("1s2 2p2", ""), notes("[Ne] 3s2", "")]
            .concat(),
        ""
    );
}

#[test]
fn a_decimal_comma_gets_a_note() {
    for (numbers, words) in [
        ("0,0¦1s(2,*)¦¦2s¦0,0¦2", "is read as 0,"),
        ("0¦1s(2,*)¦¦2s¦0,0 4,0¦2", "is read as 0 and 0,"),
        ("0¦1s(2,*)¦¦2s¦0¦4,0¦2", "is read as 4,"),
        ("0¦1s(2,*)¦¦2s¦0,0¦4,0¦2", "line 7: \"4,0\" is read as 4,"),
        ("0¦1s(2,*)¦¦2s¦0,0¦1,5", "is read as 1,"),
    ] {
        assert!(notes(&format!("*¦{numbers}¦n")).contains(words), "{numbers}");
    }
    assert_refused(read("*¦0¦1s(2,0,*)¦¦2s¦0,0¦2¦n"), "line 3");
    assert_refused(read("*¦0¦1s(2,*)¦¦2,0s¦0,0¦2¦n"), "line 5");
}

#[test]
fn a_list_of_csfs_is_named_for_what_it_is() {
    assert_refused(
        read("Core subshells:¦¦Peel subshells:¦  1s¦CSF(s):¦  1s ( 2)¦"),
        "is a CSF list",
    );
}
