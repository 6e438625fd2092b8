//! The answers and the log of GRASP's generator, and the scripts that hold them.
#![no_main]

use jcount_fuzz::{accept, quick};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    accept(jcount::Csfs::from_reader(bytes, "fuzz").and_then(|csfs| csfs.control(quick()).count()));
});
