//! Any text is refused, or is a system that prints, reads back and counts.
#![no_main]

use jcount::{Lines, System, Terms};
use jcount_fuzz::{accept, quick};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for system in
        [text.parse(), System::parse_jj(text), System::parse_bosons(text)].into_iter().flatten()
    {
        assert_eq!(system.to_string().parse::<System>().unwrap(), system);
        let levels = accept(system.levels().total().control(quick()).count());
        if let Some((levels, terms)) = levels
            .and_then(|levels| Some((levels, accept(Terms::of(&system).control(quick()).count())?)))
        {
            assert_eq!(levels.total("total_levels"), terms.total("total_levels"));
            accept(system.levels().seniority().control(quick()).count());
            accept(
                Lines::between(&system, &system).multipole("M1").unwrap().control(quick()).count(),
            );
        }
    }
});
