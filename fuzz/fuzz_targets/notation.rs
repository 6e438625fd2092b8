//! Any text is refused, or is a system that prints and reads back. Nothing is counted, for speed.
#![no_main]

use jcount::System;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for system in
        [text.parse(), System::parse_jj(text), System::parse_bosons(text)].into_iter().flatten()
    {
        assert_eq!(system.to_string().parse::<System>().unwrap(), system);
    }
});
