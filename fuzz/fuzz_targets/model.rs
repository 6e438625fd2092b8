//! The files that hold the orbits of a space.
#![no_main]

use jcount_fuzz::{accept, quick};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(space) = jcount::Space::from_reader(bytes, "fuzz") {
        let space = space.control(quick());
        accept(space.clone().valence(1, 2).isospin());
        accept(space.clone().valence(0, -1).max_weight(2).count());
        accept(space.nucleus("6Li".parse().unwrap()).hw("0..2".parse().unwrap()).scan());
    }
});
