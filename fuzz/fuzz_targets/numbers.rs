//! The short texts: numbers, ranges, nuclides, active sets and occupation limits.
#![no_main]

use jcount::{Bounds, Csfs, Nuclide, Space, Span, System};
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
