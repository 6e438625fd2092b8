//! Planning a run of a shell-model program. The twins list every determinant of a small space.

mod elements;
mod fits;
mod interactions;
mod intrinsic;
mod listed;
mod partitions;

use std::path::PathBuf;

use jcount::{Filter, Space};

use crate::assert_refused;

/// A file that is removed again.
struct Saved(PathBuf);

impl Saved {
    fn new(text: impl AsRef<[u8]>) -> Saved {
        static NEXT: std::sync::atomic::AtomicU32 = std::sync::atomic::AtomicU32::new(0);
        let number = NEXT.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        let path = std::env::temp_dir().join(format!("jcount-run-{}-{number}", std::process::id()));
        std::fs::write(&path, text).unwrap();
        Saved(path)
    }

    fn space(&self) -> Space {
        Space::read(&self.0).unwrap()
    }
}

impl Drop for Saved {
    fn drop(&mut self) {
        std::fs::remove_file(&self.0).unwrap();
    }
}

fn written(space: &Space) -> (Vec<Vec<i64>>, Saved) {
    let mut text = Vec::new();
    space.write_partitions(&mut text).unwrap();
    let lines = str::from_utf8(&text).unwrap().lines().filter(|line| !line.starts_with('#'));
    (
        lines
            .map(|line| line.split_whitespace().map(|field| field.parse().unwrap()).collect())
            .collect(),
        Saved::new(&text),
    )
}

fn no_core(nucleus: &str, nmax: u64) -> Space {
    Space::nmax(nmax).unwrap().nucleus(nucleus.parse().unwrap())
}

#[test]
fn what_cannot_be_planned_is_refused_by_name() {
    let (sd, helium) = (Space::named("sd").unwrap().valence(2, 2), no_core("4He", 4));
    assert_refused(sd.clone().monopole(1.0).unwrap().elements().count(), "`monopole`");
    assert_refused(sd.clone().partitions("a.ptn").elements().count(), "`partitions`");
    assert_refused(sd.clone().elements().isospin(), "`isospin`");
    assert_refused(sd.clone().elements().filter(Filter::new().j(0)).count(), "`Filter::m`");
    assert_refused(sd.clone().intrinsic().count(), "`nmax`");
    assert_refused(sd.clone().within_nmax(2), "`hw` = 0..2");
    assert_refused(sd.clone().core("4He".parse().unwrap()), "Z = 8");
    assert_refused(sd.write_partitions(Vec::new()), ".snt");
    assert_refused(sd.monopole(f64::NAN), "NaN");
    assert_refused(helium.occupy("0s=2..4").unwrap().intrinsic().count(), "no other truncation");
    let cut = Space::emax(3).unwrap().within_nmax(4).unwrap().valence(2, 2);
    assert_refused(cut.intrinsic().count(), "lacks 2s1/2");
    assert_refused(no_core("208Pb", 40).elements().count(), "limit");
    assert_refused(no_core("4He", 100).elements().count(), "limit");
    let both = Saved::new("0 2 0 0\n1 0 0 1 1\n2 0 1 1 1\n");
    assert_refused(both.space().valence(0, 1).write_partitions(Vec::new()), "one parity");
}
