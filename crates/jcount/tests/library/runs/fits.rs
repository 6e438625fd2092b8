//! The steps of a scan that fit a memory.

use jcount::{Filter, Memory, Precision, Space};

use super::no_core;
use crate::{assert_refused, column, total};

#[test]
fn a_scan_marks_the_last_step_that_fits() {
    let last = |space: Space, memory: &str| {
        space.fits(memory.parse().unwrap()).scan().unwrap().about().last().unwrap().1.to_string()
    };
    // The dimensions are 1, 59 and 952, and 6Li at Nmax 2 has 33476 elements.
    let helium = no_core("4He", 4);
    assert_eq!(
        [last(helium.clone(), "944B"), last(helium.clone(), "943B"), last(helium.clone(), "15B")],
        ["2", "0", "none"]
    );
    assert_eq!(last(helium.clone().vectors(1).precision(Precision::Single), "3.808kB"), "4");
    let lithium = no_core("6Li", 4).elements();
    assert_eq!([last(lithium.clone(), "267808B"), last(lithium.vectors(1), "267808B")], ["2", "0"]);
    let both = helium.parity(None);
    let sum = total(&both.count().unwrap(), "both_parities");
    let joined = both.filter(Filter::new().total());
    assert_eq!(column(&joined.scan().unwrap(), "total_levels")[4], sum);
    assert_eq!(column(&joined.fits(Memory::from(1)).scan().unwrap(), "m_scheme")[4], sum);
    assert_eq!(
        ["64GiB", "1.5 tb", "0B"].map(|text| text.parse::<Memory>().unwrap().to_string()),
        ["64GiB", "1500GB", "0B"]
    );
    for bad in ["256", "256G", "GB", "1.2.3GB", "-1GB", "1XB", "1iB"] {
        assert_refused(bad.parse::<Memory>(), bad);
    }
}

/// KSHELL's front end (41ea03a) keeps up to 200 vectors, where two are counted by default.
#[test]
fn a_note_says_how_many_vectors_would_fit() {
    let note = |space: Space, memory: &str| {
        space.fits(memory.parse().unwrap()).scan().unwrap().notes().concat()
    };
    let room = |step: u8, vectors: u8| {
        format!("At step {step}, the number of vectors that would fit is {vectors}")
    };
    // The dimensions are 1, 59 and 952. 6Li at Nmax 2 has 800 states, and 33476 elements of 8 bytes.
    let helium = no_core("4He", 4);
    assert!(note(helium.clone(), "1MB").contains("only that of 2 Lanczos vectors"));
    assert!(note(helium.clone(), "1MB").contains("200"));
    assert!(note(helium.clone(), "1MB").ends_with(&room(4, 131)));
    assert!(note(helium.clone(), "15231B").ends_with(&room(2, 32)));
    assert!(note(helium.clone().precision(Precision::Single), "15231B").ends_with(&room(4, 3)));
    assert!(note(helium.clone(), "15B").ends_with(&room(0, 1)));
    assert!(note(no_core("6Li", 4).elements(), "287008B").ends_with(&room(2, 3)));
    assert!(note(no_core("6Li", 4).elements(), "1B").ends_with(&room(0, 0)));
    assert!(helium.scan().unwrap().notes().is_empty());
}
