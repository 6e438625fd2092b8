//! Any system that is read can be counted, and its terms agree with its levels.
#![no_main]

use jcount::{Lines, System, Terms};
use jcount_fuzz::{accept, quick};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for system in
        [text.parse(), System::parse_jj(text), System::parse_bosons(text)].into_iter().flatten()
    {
        let levels = accept(system.levels().total().control(quick()).count());
        if let Some((levels, terms)) = levels
            .and_then(|levels| Some((levels, accept(Terms::of(&system).control(quick()).count())?)))
        {
            assert_eq!(levels.total("total_levels"), terms.total("total_levels"));
            accept(Lines::between(&system, &"2p2".parse().unwrap()).control(quick()).count());
            accept(system.levels().seniority().control(quick()).count());
            accept(
                Lines::between(&system, &system).multipole("M1").unwrap().control(quick()).count(),
            );
        }
    }
});
