//! The short texts: numbers, ranges, nuclides, amounts of memory, active sets and occupation limits.
#![no_main]

use jcount::{Bounds, Csfs, Energies, Memory, Nuclide, Space, Span, SpinParity, System};
use jcount_fuzz::{accept, quick};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(span) = text.parse::<Span>() {
        assert_eq!(span.to_string().parse::<Span>().unwrap(), span);
        accept("(7/2)^3".parse::<System>().unwrap().states().at(span).count());
        accept("(7/2)^4".parse::<System>().unwrap().levels().approx().at(span).count());
    }
    if let Ok(bounds) = text.parse::<Bounds>() {
        assert_eq!(bounds.to_string().parse::<Bounds>().unwrap(), bounds);
    }
    if let Ok(nuclide) = text.parse::<Nuclide>() {
        assert_eq!(nuclide.to_string().parse::<Nuclide>().unwrap(), nuclide);
    }
    if let Ok(memory) = text.parse::<Memory>() {
        assert!(memory.to_string().parse::<Memory>().ok().is_none_or(|again| again == memory));
    }
    if let Ok(j) = text.parse::<SpinParity>() {
        assert_eq!(j.to_string().parse::<SpinParity>().unwrap(), j);
    }
    accept(Energies::of(&"(3/2)^2".parse().unwrap()).pairs(text).and_then(|own| own.count()));
    drop(Csfs::new(["1s2"], text, 2));
    accept(
        Space::named("psd")
            .unwrap()
            .valence(1, 1)
            .control(quick())
            .occupy(text)
            .and_then(|space| space.scan()),
    );
});
