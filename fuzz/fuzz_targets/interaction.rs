//! The interaction of a `.snt` file.
#![no_main]

use jcount_fuzz::{accept, quick};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let path = std::env::temp_dir().join(format!("jcount-fuzz-{}.snt", std::process::id()));
    std::fs::write(&path, bytes).unwrap();
    if let Ok(space) = jcount::Space::read(&path) {
        let space = space.valence(1, 2).control(quick());
        accept(space.clone().elements().count());
        let space = space.monopole(3.0).unwrap();
        accept(space.scan());
        drop(space.parity(Some(jcount::Parity::Even)).write_partitions(std::io::sink()));
    }
});
