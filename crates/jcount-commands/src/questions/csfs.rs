//! `csfs`: the size of an atom's active-space expansion.

use jcount::Csfs;

use super::shared::filtered;
use crate::answer::Answer;
use crate::host::{self, Host};
use crate::option::Kind::{Choice, File, Number, Switch, Text};
use crate::option::{Many, Opt};
use crate::question::{Given, Question};
use crate::refusal::Failure;

const CORES: &[(&str, &str)] = &[
    ("He", ""),
    ("Ne", ""),
    ("Ar", ""),
    ("Kr", ""),
    ("Xe", ""),
    ("Rn", ""),
    ("Cd", ""),
    ("Hg", ""),
];

const HAMILTONIANS: &[(&str, &str)] =
    &[("coulomb", "Dirac-Coulomb"), ("breit", "Dirac-Coulomb-Breit")];

const ORDERS: &[(&str, &str)] = &[
    ("default", "Default: 1s 2s 2p 3s"),
    ("reverse", "Reverse: 3s 2p 2s 1s"),
    ("symmetry", "Symmetry: 1s 2s 3s 2p"),
];

pub const CSFS: Question = Question {
    name: "csfs",
    about: "Count the configuration state functions of an active-space expansion",
    examples: r#"  jcount csfs "1s(2,i)2s(2,*)" --active 4s,4p,4d,4f --excitations 2 -J 0..2
  jcount csfs "3d6 4s2" --core Ar --active 6s,6p,6d,6f --excitations 2
  jcount csfs "1s2 2s2" --active 3spd --active 4spdf --excitations 2 --total
  jcount csfs "1s2 2s2 2p4" --active 4s,4p,4d --excitations 2 -J 0..2 --interacting coulomb
  jcount csfs "1s2 2s2 2p5" --active 4s,4p,4d,4f --excitations 2 -L 1 -S 1/2

A subshell's flag is * (active), i (inactive), c (closed), d (pairs only) or its least occupation.
With -L or -S, the CSFs are those of LS coupling. S is the spin, not the multiplicity."#,
    own: &[&[
        Opt::new("references", Text, "References")
            .argument(Many::List)
            .value("REFERENCES", "1s2 2s2")
            .help(r#"One argument for each reference, like "1s(2,i)2s(2,*)" or "1s2 2s2""#),
        Opt::new("active", Text, "Active set")
            .repeatable()
            .value("SET", "4s,4p,4d,4f")
            .help("The highest n for each l, like 5s,4p,3d or 7spdf; several are layers, and replace that of --input"),
        Opt::new("excitations", Number, "Excitations")
            .value("X", "2")
            .help("The most electrons moved; if negative, subshells outside a reference hold pairs only"),
        Opt::new("core", Choice(CORES), "Closed core").value("CORE", "He").help(r#"A closed core, by its name or written out like "1s2 2s2 2p6""#),
        Opt::new("input", File, "Log or script of rcsfgenerate")
            .help("Read the answers or the log of GRASP's rcsfgenerate, or a script that runs it; - is standard input"),
        Opt::new("any_parity", Switch, "Both parities from each reference")
            .help("Let each reference yield both parities, as AMBiT and pCI do"),
        Opt::new("interacting", Choice(HAMILTONIANS), "Kept by rcsfinteract")
            .value("HAMILTONIAN", "coulomb")
            .help("Count only the CSFs that GRASP's rcsfinteract keeps, with the references as its multireference"),
        Opt::new("order", Choice(ORDERS), "Orbital order")
            .value("ORDER", "reverse")
            .help("The generator's orbital order, which changes what rcsfinteract keeps; it replaces that of --input"),
        Opt::new("by_configuration", Switch, "By configuration")
            .help("Split the count by nl configuration; with --total, each has one row"),
    ]],
    filters: &["J", "L", "S", "parity", "total", "plot"],
    complete: &[&["references", "active", "excitations"], &["input"]],
    answer,
    ..Question::PLAIN
};

fn answer(given: &mut Given, host: &dyn Host) -> Result<Answer, Failure> {
    let layers: Vec<String> = given.each("active")?;
    let csfs = match (&given.values("input")[..], given.get("excitations")?) {
        ([file], _) => {
            host::read(host, file, |text, name| Csfs::from_reader_in(text, name, &host.folder()))?
        }
        (_, most) => Csfs::new(given.each::<String>("references")?, &layers[0], most.unwrap_or(0))?,
    };
    let csfs = given.try_set(csfs, "core", |csfs, core: String| csfs.core(&core))?;
    let csfs = given.switch(csfs.layers(&layers)?, "any_parity", Csfs::any_parity);
    let csfs = given.switch(csfs, "by_configuration", Csfs::by_configuration);
    let csfs = given.set(csfs, "interacting", Csfs::interacting)?;
    let csfs = given.set(csfs, "order", Csfs::order)?;
    filtered(given, host, |filter, control| csfs.filter(filter).control(control).count())
}
