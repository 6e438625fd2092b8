//! The orbits of a space, in a file or typed.
#![no_main]

use jcount_fuzz::{accept, quick};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let typed = |_| jcount::Space::of_orbits(&String::from_utf8_lossy(bytes));
    if let Ok(space) = jcount::Space::from_reader(bytes, "fuzz").or_else(typed) {
        let space = space.control(quick());
        accept(space.clone().valence(1, 2).isospin());
        accept(space.clone().valence(0, -1).max_weight(2).count());
        accept(space.nucleus("6Li".parse().unwrap()).hw("0..2".parse().unwrap()).scan());
    }
});
