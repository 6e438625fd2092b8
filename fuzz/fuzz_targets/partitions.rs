//! `.ptn` files.
#![no_main]

use jcount_fuzz::{accept, quick};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let path = std::env::temp_dir().join(format!("jcount-fuzz-{}.ptn", std::process::id()));
    std::fs::write(&path, bytes).unwrap();
    accept(jcount::Space::named("p").unwrap().partitions(&path).control(quick()).count());
});
