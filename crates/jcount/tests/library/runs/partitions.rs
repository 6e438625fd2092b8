//! Writing KSHELL's .ptn files, and reading them back.

use proptest::prelude::*;

use super::listed::{Case, by_m, cases};
use super::{Saved, written};
use crate::{seeded, tally, total};

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_ptn_lists_the_partitions_of_the_determinants_and_reads_back(case in cases()) {
        let (all, file) = (case.determinants(), case.file());
        let (lines, ptn) = written(&case.space(&file));
        prop_assert_eq!(&lines, &case.partitions(&all));
        prop_assert_eq!(tally(&file.space().partitions(&ptn.0).count().unwrap(), &["J"], "m_scheme"), by_m(&all));
        let (_, whole) = written(&Case { hw: None, occupy: Vec::new(), ..case.clone() }.space(&file));
        prop_assert_eq!(written(&case.space(&file).partitions(&whole.0)).0, lines);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_pipe_serves_for_both_the_count_and_the_partitions() {
    use std::io::Write;
    use std::os::fd::AsRawFd;

    use jcount::Space;

    use crate::assert_refused;
    let piped = |text: &[u8]| {
        let (reader, mut writer) = std::io::pipe().unwrap();
        writer.write_all(text).unwrap();
        (format!("/dev/fd/{}", reader.as_raw_fd()), reader)
    };
    // The interaction lies partly within the first buffer that the header's reader takes.
    let remarks = "! a remark\n".repeat(3000);
    let snt = format!("0 2 8 8\n1 0 2 5 1\n2 1 0 1 1\n2 0\n1 1 -3.9\n{remarks}2 2 -3.2\n0 0\n");
    let (path, _open) = piped(snt.as_bytes());
    let space = Space::read(path).unwrap().valence(0, 2).monopole(1.0).unwrap();
    assert_eq!(total(&space.count().unwrap(), "total_levels"), "5");
    let (lines, ptn) = written(&space);

    let (path, _open) = piped(&std::fs::read(&ptn.0).unwrap());
    let file = Saved::new(snt);
    let space = file.space().partitions(path);
    assert_eq!(total(&space.count().unwrap(), "total_levels"), "5");
    assert_eq!(written(&space).0, lines);

    let (path, _open) = piped(b"0 2 1\n1 1\nbroken\n");
    let space = file.space().partitions(path);
    assert_refused(space.count(), "line 3");
    assert_refused(space.count(), "used up");
}

#[test]
fn a_species_without_orbits_reads_back() {
    let file = Saved::new("0 2 8 8\n1 0 2 5 1\n2 1 0 1 1\n");
    let (lines, ptn) = written(&file.space().valence(0, 2));
    assert_eq!(lines[1..4], [vec![1, 3], vec![1], vec![1, 0, 2]]);
    assert_eq!(total(&file.space().partitions(&ptn.0).count().unwrap(), "total_levels"), "6");
}
