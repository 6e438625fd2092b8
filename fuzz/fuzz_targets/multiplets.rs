//! The notations of `ci` and `spins`.
#![no_main]

use jcount::{Ci, IrrepOrder, Spins};
use jcount_fuzz::{accept, quick};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(spins) = text.parse::<Spins>().map(|spins| spins.control(quick()))
        && let Some(table) = accept(spins.count())
    {
        let again: Spins = table.system().parse().unwrap();
        let ring = accept(again.ring().control(quick()).count());
        assert!(ring.is_none_or(|ring| ring.totals() == table.totals()));
    }
    let (group, spaces) = text.split_once(';').unwrap_or(("", text));
    let ci = Ci::new(spaces.split(' ')).control(quick());
    let header = "&FCI NORB=6,NELEC=6,ORBSYM=1,2,2,2,1,1,SYMLZ=0,0,1,-1,1,-1 /";
    let file = Ci::from_reader(header.as_bytes(), "fuzz").unwrap().control(quick());
    let [ci, file] = [ci, file].map(|ci| {
        group.parse().into_iter().fold(ci, |ci, group| ci.group(group).order(IrrepOrder::Molpro))
    });
    accept(file.clone().spaces(spaces.split(' ')).count());
    accept(file.irrep(spaces).count());
    accept(ci.count());
    accept(ci.clone().electrons(5).ras(1, 2).count());
    accept(ci.electrons(6).cumulative().count());
});
