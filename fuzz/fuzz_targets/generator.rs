//! The answers and the log of GRASP's generator, and the scripts that hold them.
#![no_main]

use jcount::{Csfs, Filter, Hamiltonian};
use jcount_fuzz::{accept, quick};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let ask = |csfs: Csfs| match bytes.len() % 4 {
        0 => csfs.interacting(Hamiltonian::Coulomb),
        1 => csfs.filter(Filter::new().l(1)),
        _ => csfs,
    };
    accept(Csfs::from_reader(bytes, "fuzz").and_then(|csfs| ask(csfs).control(quick()).count()));
});
