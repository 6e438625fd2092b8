//! An FCIDUMP. However its labels are read, the irreps add up to the same total.
#![no_main]

use jcount::{Ci, IrrepOrder};
use jcount_fuzz::{accept, quick};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(ci) = Ci::from_reader(bytes, "fuzz") {
        let named = ci.clone().group("C2v".parse().unwrap()).order(IrrepOrder::Cotton);
        let linear = ci.clone().group("Dinfh".parse().unwrap()).control(quick());
        accept(linear.frozen(1).spaces(["2", "rest=0..2"]).count());
        let readings = [ci.clone().first_irrep(0).unwrap(), ci.clone().lz(), ci, named];
        let tables: Vec<_> =
            readings.into_iter().filter_map(|ci| accept(ci.control(quick()).count())).collect();
        assert!(tables.iter().all(|table| table.total("total") == tables[0].total("total")));
    }
});
