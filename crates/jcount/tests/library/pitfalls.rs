//! The notes of `csfs` on a core or an active set that is probably not the one that was meant.

use jcount::Csfs;

fn notes(reference: &str, core: &str, active: &str, excitations: i64) -> String {
    let csfs = Csfs::new([reference], active, excitations).unwrap();
    let csfs = if core.is_empty() { csfs } else { csfs.core(core).unwrap() };
    let mut notes = csfs.count().unwrap().notes().to_vec();
    // Where the generator departs from its rules is another matter.
    notes.retain(|note| !note.starts_with("GRASP's generator"));
    notes.join("\n")
}

#[test]
fn an_empty_inner_subshell_gets_the_core_of_its_element() {
    for (reference, core, empty, cure) in [
        ("4f4 6s", "", "1s 2s 2p 3s 3p 3d 4s 4p 4d 5s 5p", "give `core` = Xe"),
        ("4f4 6s", "Kr", "4d 5s 5p", "give `core` = Xe"),
        ("[Kr] 4f4 6s", "", "4d 5s 5p", "give `core` = Xe"),
        ("4f2", "Cd", "5p", "give `core` = Xe"),
        ("5f3 6d 7s2", "Xe", "4f 5d 6s 6p", "give `core` = Rn"),
        ("3d6 4s2", "Ne", "3s 3p", "give `core` = Ar"),
        ("3s2", "", "1s 2s 2p", "give `core` = Ne"),
        (
            "5d6 6s2",
            "Kr",
            "4d 5s 5p 4f",
            "`core` = Xe and name 4f in the reference, with the flag i",
        ),
        ("5d6 6s2", "Xe", "4f", "name 4f in the reference, with the flag i"),
        ("[Xe] 5d2 6s2", "", "4f", "flag i"),
        ("5s2 5p6 5d10 6s", "Kr", "4d 4f", "flag i"),
        ("6s2 6p", "Xe", "4f 5d", "flag i"),
        ("4f14 6s2 6p2", "Xe", "5d", "flag i"),
        ("6d3 7s2", "Rn", "5f", "flag i"),
        ("3s2 3p6 4s2 4p", "Ne", "3d", "flag i"),
        ("4p2", "Ar", "3d 4s", "flag i"),
    ] {
        let note = notes(reference, core, "7spdf", 1);
        let (_, named) = note.split_once(" taken as").unwrap().0.split_once("subshell").unwrap();
        let named = named.trim_start_matches('s').trim_end_matches("are").trim_end_matches("is");
        assert!(named.trim() == empty && note.ends_with(cure), "{reference}: {note}");
    }
}

#[test]
fn an_ordinary_reference_gets_no_note() {
    for (core, references) in [
        ("", "1s2 2s2|1s2 2p2|1s 3d|1s2 2s2 2p5 3d|[Xe] 4f7 6s2"),
        ("Ne", "3p|3s 3d|3s2 3p6 4s2"),
        ("Ar", "4s2|4s 4p|3d5 4p|3d10 4p|3d10 4s2 4p2"),
        ("Kr", "5s2|4d 5s2|4d10 4f5|4d9 4f"),
        ("Xe", "6s2|6s 6p|5d 6s2|4f 5d 6s2|4f7 6s2 6p|4f14 5d6 6s2|4f(0,i) 5d6 6s2"),
        ("Hg", "6p3"),
        ("Rn", "7s2|6d2 7s2|5f3 6d 7s2"),
    ] {
        for reference in references.split('|') {
            assert_eq!(notes(reference, core, "7spdf", 1), "", "{reference}");
        }
    }
    // No electron can reach 4f in these.
    assert_eq!(notes("5d6 6s2", "Xe", "7spd", 1) + &notes("5d6 6s2", "Xe", "7spdf", 0), "");
}

#[test]
fn an_active_set_that_is_named_by_its_top_gets_a_note() {
    for (active, meant) in [("7g", "7spdfg"), ("3p", "3sp"), ("7g,6h", "7spdfg,6h")] {
        assert!(notes("1s2 2s2", "", active, 2).contains(&format!("write {meant}")), "{active}");
    }
    for active in ["7s", "4p,3d", "4d,4f", "5spdf"] {
        assert_eq!(notes("1s2 2s2", "", active, 2), "", "{active}");
    }
}
