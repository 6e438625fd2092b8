//! `ci`: the CSFs and determinants of a molecule.

use jcount::Ci;

use super::shared::filtered;
use crate::answer::Answer;
use crate::host::{self, Host};
use crate::option::Kind::{Choice, File, Number, Pair, Switch, Text};
use crate::option::{Many, Opt};
use crate::question::{Given, Question};
use crate::refusal::Failure;

const GROUPS: &[(&str, &str)] = &[
    ("D2h", ""),
    ("C2v", ""),
    ("C2h", ""),
    ("D2", ""),
    ("Cs", ""),
    ("Ci", ""),
    ("C2", ""),
    ("C1", ""),
    ("Dinfh", "D∞h"),
    ("Cinfv", "C∞v"),
];

const ORDERS: &[(&str, &str)] = &[("cotton", "Cotton: Psi4, PySCF"), ("molpro", "Molpro")];

pub const CI: Question = Question {
    name: "ci",
    about: "Count the CSFs and determinants of a molecule's CI space, by total spin and irrep",
    examples: r#"  jcount ci "CAS(6,8)"
  jcount ci -N 10 2ag+b3u+b2u+2b1u+b2g+b3g --group D2h --irrep Ag -S 0
  jcount ci -N 10 3,0,1,1 4,0,1,3=0..2 --group C2v --order cotton
  jcount ci -N 10 2 6 16 --ras 2,2
  jcount ci -N 10 4=3..5 4=6..8 4 --cumulative
  jcount ci -N 10 2sg+2su+pu+pg --group Dinfh -S 0

In each row, count is the CSFs of spin S, and determinants those that have M_S = S.
S is the spin, not the multiplicity: a singlet has -S 0.
For CISD of a file with 5 occupied orbitals, one of them frozen: --fcidump FILE --frozen 1 4 rest=0..2"#,
    own: &[&[
        Opt::new("spaces", Text, "Orbitals")
            .argument(Many::Words)
            .value("SPACE", "CAS(6,8)")
            .help("CAS(electrons,orbitals); or spaces, each ORBITALS or ORBITALS=LO..HI with bounds on its electrons. ORBITALS is like 8, or with --group like 3a1+b1+2b2, 3,0,1,2 or 2sg+pu. With a file, a number takes its next orbitals, and rest all that are left"),
        Opt::new("n", Number, "Electrons")
            .value("N", "6")
            .help("The electrons in all the spaces together"),
        Opt::new("fcidump", File, "FCIDUMP")
            .help("Take the orbitals and electrons from an FCIDUMP; - is standard input"),
        Opt::new("frozen", Number, "Frozen orbitals of a file")
            .value("K", "1")
            .help("Fill the file's first K orbitals, and drop them with their electrons"),
        Opt::new("lz", Switch, "By a file's Lz")
            .help("Split the rows by Lz, from the file's SYMLZ, KSYM or Dice labels"),
        Opt::new("group", Choice(GROUPS), "Point group").value("GROUP", "C2v").help("The point group; Dinfh and Cinfv count the terms of a linear molecule"),
        Opt::new("order", Choice(ORDERS), "Order of irreps")
            .value("ORDER", "cotton")
            .help("The order of irreps in a list of numbers: Cotton's, as in Psi4 and PySCF, or Molpro's"),
        Opt::new("first_irrep", Choice(&[("0", ""), ("1", "")]), "A file's first irrep")
            .value("N", "1")
            .help("Whether the file's ORBSYM numbers the irreps from 0, as PySCF may, or from 1"),
        Opt::new("ras", Pair, "RAS holes, electrons")
            .value("H,P", "2,2")
            .help("Of three spaces, the first has at most H holes and the last at most P electrons"),
        Opt::new("cumulative", Switch, "Cumulative bounds, as in GAS")
            .help("Each bound is on its space and all before it together, as in OpenMolcas's GAS"),
        Opt::new("irrep", Number, "Only irrep")
            .value("IRREP", "A1")
            .help("Keep only this irrep: its name, its number, or a term like 3B1u, which also keeps its spin"),
    ]],
    filters: &["S", "total", "plot"],
    complete: &[&["spaces"], &["fcidump"]],
    interpret: Some(file_before_spaces),
    answer,
    ..Question::PLAIN
};

/// Reads `ci water.fcidump 5 rest=0..2`. No space has a name like that of such a file.
fn file_before_spaces(given: &mut Given) -> Result<(), Failure> {
    if let ([first, _, ..], false) = (given.peek("spaces"), given.has("fcidump"))
        && first.text().to_lowercase().contains("dump")
    {
        let mut file = given.remove("spaces");
        given.give_named("spaces", file.split_off(1));
        given.give_named("fcidump", file);
    }
    Ok(())
}

fn answer(given: &mut Given, host: &dyn Host) -> Result<Answer, Failure> {
    let spaces = given.each::<String>("spaces")?;
    let ci = match &given.values("fcidump")[..] {
        [file] => host::read(host, file, Ci::from_reader)?.spaces(spaces),
        _ => Ci::new(spaces),
    };
    let ci = given.set(ci, "frozen", Ci::frozen)?;
    let ci = given.switch(ci, "lz", Ci::lz);
    let ci = given.set(ci, "n", Ci::electrons)?;
    let ci = given.set(ci, "group", Ci::group)?;
    let ci = given.set(ci, "order", Ci::order)?;
    let ci = given.try_set(ci, "first_irrep", Ci::first_irrep)?;
    let ci = given.set(ci, "ras", |ci, (holes, electrons)| ci.ras(holes, electrons))?;
    let ci = given.switch(ci, "cumulative", Ci::cumulative);
    let ci = given.set(ci, "irrep", |ci, irrep: String| ci.irrep(&irrep))?;
    filtered(given, host, |filter, control| ci.filter(filter).control(control).count())
}
