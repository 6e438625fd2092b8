//! `space`: the dimensions of a nuclear shell-model space.

use std::sync::{Arc, OnceLock};

use jcount::door::PartitionOrder;
use jcount::{Folder, Message, Nuclide, Setting, Space, Suggestion};

use super::shared::{MOMENTS, STATISTICAL, filtered};
use crate::answer::Answer;
use crate::host::Host;
use crate::option::Kind::{Choice, Energy, File, Memory, Number, Output, Switch, Text};
use crate::option::{InPython, Many, Opt};
use crate::question::{Given, Question};
use crate::refusal::{Failure, Refusal, named, refuse};
use crate::value::Value;

pub const SPACE: Question = Question {
    name: "space",
    about: "Count the M-scheme, J-scheme and isospin dimensions of a nuclear shell-model space",
    examples: "  jcount space pf --nucleus 56Ni -J 0+
  jcount space pf --nucleus 56Ni --occupy f7/2=8..16 --scan
  jcount space sd --protons 6 --neutrons 6 --isospin
  jcount space --orbits 0p1/2,0d5/2,1s1/2 --core 12C --nucleus 16O
  jcount space --nucleus 12C --nmax 12 --scan --fits 256GB
  jcount space --nucleus 6Li --nmax 8 --elements

In each row, count is the levels of that J, and m_scheme the states that have M = J.
With --nmax, the parity is by default that of the states at X.",
    own: &[ORBITS_AND_NUCLEUS, TRUNCATIONS, VIEWS, RUN],
    filters: &["J", "M", "parity", "total", "plot"],
    complete: &[&["space"], &["orbits"], &["nmax"], &["emax"], &["list"]],
    interpret: Some(sort_arguments),
    lacks,
    answer,
    ..Question::PLAIN
};

const ORBITS_AND_NUCLEUS: &[Opt] = &[
    Opt::new("space", File, "Model space")
        .argument(Many::Phrase)
        .value("NAME|FILE", "sd")
        .help("A named space, or a file of KSHELL, BIGSTICK, NuShellX, ANTOINE, TAURUS or MFDn; the nucleus may follow it"),
    Opt::new("orbits", Text, "Typed orbits")
        .value("ORBITS", "0d5/2,1s1/2")
        .help("A space typed out, like 0p1/2,0d5/2,1s1/2 with n from 0; p: or n: gives an orbit to one species"),
    Opt::new("list", Switch, "List the named spaces")
        .in_python(InPython::Call("jcount.spaces()"))
        .help("Show the named spaces"),
    Opt::new("nucleus", Text, "Nucleus")
        .value("NUCLEUS", "56Ni")
        .help("The nucleus, like 56Ni; the space must have a core"),
    Opt::new("protons", Number, "Valence protons")
        .value("Z", "2")
        .help("Valence protons, or none; a negative number counts holes"),
    Opt::new("neutrons", Number, "Valence neutrons")
        .value("N", "2")
        .help("Valence neutrons, or none; a negative number counts holes"),
    Opt::new("core", Text, "Core")
        .value("NUCLEUS", "16O")
        .help("The core of typed orbits, or of a file that has none, like 16O"),
    Opt::new("emax", Number, "emax")
        .value("K", "2")
        .help("No core: every oscillator orbit with 2n+l up to K"),
];

const TRUNCATIONS: &[Opt] = &[
    Opt::new("nmax", Number, "Nmax")
        .value("X", "2")
        .help("No core: the states up to X quanta above the least, in all orbits or in those of the space"),
    Opt::new("hw", Number, "Quanta above the least")
        .value("LO..HI", "0..2")
        .help("Bound the quanta 2n+l above the least possible"),
    Opt::new("occupy", Text, "Occupation limits")
        .repeatable()
        .value("ORBITS=LO..HI", "f7/2=12..16")
        .help("Bound a summed occupation, like 1,5=12..16, f7/2=12.., p:0f7/2=6..8 or pf=0..2; repeatable"),
    Opt::new("max_weight", Number, "Most weight")
        .value("X", "1")
        .help("Bound the .sps weights above their least sum; a negative X bounds nothing"),
    Opt::new("max_weight_protons", Number, "Most weight of protons")
        .value("X", "0")
        .help("The same, for the protons alone"),
    Opt::new("max_weight_neutrons", Number, "Most weight of neutrons")
        .value("X", "0")
        .help("The same, for the neutrons alone"),
    Opt::new("partitions", File, "Partitions")
        .help("Keep exactly the partitions of a KSHELL .ptn file, which also gives Z, N and the parity"),
    Opt::new("monopole", Energy, "Monopole energy in MeV")
        .value("E", "7.5")
        .help("Keep the partitions within E MeV of the lowest monopole energy, by the .snt's interaction"),
    Opt::new("intrinsic", Switch, "Intrinsic levels only")
        .help("With --nmax: only the levels that are free of centre-of-mass motion"),
];

const VIEWS: &[Opt] = &[
    Opt::new("isospin", Switch, "By isospin")
        .help("Split the levels, or each step of a scan, by isospin T"),
    Opt::new("scan", Switch, "Scan the truncation")
        .help("Loosen the truncation step by step, and give each M-scheme dimension"),
    Opt::new("chart", Switch, "Chart of all nuclei")
        .help("Give the M-scheme dimension for all nuclei that the space can hold"),
    MOMENTS,
    STATISTICAL,
];

/// What a calculation in the space would need.
const RUN: &[Opt] = &[
    Opt::new("elements", Switch, "Non-zero matrix elements")
        .help("Count the non-zero elements of a two-body Hamiltonian, as MFDn does, at the lowest M or at -M"),
    Opt::new("fits", Memory, "Memory to fit in")
        .value("MEMORY", "256GB")
        .help("Mark the runs, or the steps of a scan, whose Lanczos vectors fit in this memory, like 256GB, or with --elements whose matrix does"),
    Opt::new("vectors", Number, "Lanczos vectors")
        .value("N", "200")
        .help("The Lanczos vectors that must fit [default: 2, or none with --elements]"),
    Opt::new("precision", Choice(&[("single", ""), ("double", "")]), "Precision")
        .value("PRECISION", "single")
        .help("Of stored numbers; BIGSTICK's are single [default: double vectors, and a single matrix]"),
    Opt::new("write_partitions", Output, "Write partitions")
        .value("FILE.ptn", "run.ptn")
        .help("Also write the space for KSHELL; it needs a .snt file and one parity"),
];

/// Sorts the arguments into a space, orbits and a nucleus, as in `sd 24Mg` or `24Mg sd`, and proposes
/// a space for a nucleus that has none.
fn sort_arguments(given: &mut Given) -> Result<(), Failure> {
    // Beside the list of spaces, most options have no effect, and so cannot clash with each other.
    if given.has("list") {
        let list = Given::new(given.question).asked(Some(Setting::named("list")));
        given.set_aside(|setting| list.allows(setting));
    }
    let nuclide = |value: &Value| value.text().parse::<Nuclide>().ok();
    // One text may hold both, if it starts with a named space and so is no file.
    if let [both] = given.peek("space")
        && let Some((name, rest)) = both.text().into_owned().split_once(' ')
        && Space::named(name).is_ok()
        && rest.parse::<Nuclide>().is_ok()
    {
        given.give_named("space", [name, rest].map(|text| Value::Text(text.into())).into());
    }
    // A shell splits orbits that have blanks between them, and a list of them may lack its flag.
    // No name of a space, and hardly any of a file, reads as orbits.
    while let [next, rest @ ..] = &given.peek("space").to_vec()[..]
        && (given.has("orbits") || next.text().contains(',') && !next.path().exists())
        && Space::of_orbits(&next.text()).is_ok()
        && Space::named(&next.text()).is_err()
    {
        let orbits: Vec<_> = given.peek("orbits").iter().chain([next]).map(Value::text).collect();
        given.give_named("orbits", vec![Value::Text(orbits.join(","))]);
        given.give_named("space", rest.into());
    }
    if given.peek("space").len() > 1 {
        let mut words = given.remove("space");
        if nuclide(&words[0]).is_some() && nuclide(&words[1]).is_none() {
            words.swap(0, 1);
        }
        if words.len() > 2 || given.has("nucleus") {
            let fault = "space takes one model space, and after it at most a nucleus";
            return refuse(
                Message::from(fault)
                    .then(". For valence numbers, give ")
                    .then(named("protons"))
                    .then(" and ")
                    .then(named("neutrons")),
            );
        }
        given.give_named("nucleus", words.split_off(1));
        given.give_named("space", words);
    }
    // Where an option gives the orbits, a lone argument that is no space can only be the nucleus.
    let needs_no_name = ["orbits", "nmax", "emax"].iter().any(|name| given.has(name));
    if let ([lone], true) = (given.peek("space"), needs_no_name)
        && nuclide(lone).is_some()
        && !given.has("nucleus")
        && Space::named(&lone.text()).is_err()
        && !lone.path().exists()
    {
        let lone = given.remove("space");
        given.give_named("nucleus", lone);
    }
    let has_orbits = given.question.complete.concat().iter().any(|name| given.has(name));
    if let (false, Some(nucleus)) = (has_orbits, given.peek("nucleus").first().and_then(nuclide)) {
        let fault = Message::from(format!("{nucleus} needs a model space, or "));
        let fault = fault.then(named("nmax")).then(" for a calculation without a core");
        let valence = nucleus.usual_space().map(|space| Suggestion::amended().argument(space));
        let no_core = Suggestion::amended().with(Setting::named("nmax").to(2));
        return refuse(valence.into_iter().chain([no_core]).fold(fault, Message::suggesting));
    }
    Ok(())
}

/// Partitions fit only the space that they were made for, so no other is suggested.
fn lacks(given: &Given, folder: &Folder) -> Option<Message> {
    let space = Space::named_in_partitions(&given.peek("partitions").first()?.path(), folder);
    let fault = named("partitions")
        .then(" has no orbits of its own: give its .snt file too, or the name of its space");
    let suggestion = space.map(|space| Suggestion::amended().argument(space.display()));
    Some(suggestion.into_iter().fold(fault, Message::suggesting))
}

fn builder(given: &mut Given, folder: &Folder) -> Result<Space, Failure> {
    let space = match (given.path("space"), given.get::<String>("orbits")?, given.get("emax")?) {
        (Some(name), ..) => Space::open_in(name, folder)?,
        (_, Some(orbits), _) => Space::of_orbits(&orbits)?,
        (.., Some(emax)) => Space::emax(emax)?,
        _ => Space::nmax(given.get("nmax")?.unwrap_or(0))?,
    };
    let space = given.try_set(space, "core", Space::core)?;
    let space = given.try_set(space, "nmax", Space::within_nmax)?;
    let space = match (given.get("protons")?, given.get("neutrons")?) {
        (None, None) => given.set(space, "nucleus", Space::nucleus)?,
        (protons, neutrons) => space.valence(protons.unwrap_or(0), neutrons.unwrap_or(0)),
    };
    let space = given.set(space, "parity", Space::parity)?;
    let space = given.set(space, "hw", Space::hw)?;
    let space = given.set(space, "max_weight", Space::max_weight)?;
    let space = given.set(space, "max_weight_protons", Space::max_weight_protons)?;
    let space = given.set(space, "max_weight_neutrons", Space::max_weight_neutrons)?;
    let space = given.try_set(space, "occupy", |space, limit: String| space.occupy(&limit))?;
    let space = match given.path("partitions") {
        Some(path) => space.partitions_in(path, folder),
        None => space,
    };
    let space = given.try_set(space, "monopole", Space::monopole)?;
    let space = given.switch(space, "intrinsic", Space::intrinsic);
    let space = given.switch(space, "elements", Space::elements);
    let space = given.set(space, "fits", Space::fits)?;
    let space = given.set(space, "vectors", Space::vectors)?;
    given.set(space, "precision", Space::precision)
}

fn answer(given: &mut Given, host: &dyn Host) -> Result<Answer, Failure> {
    if given.is_on("list") {
        return Ok(Space::list().into());
    }
    let view = match ["isospin", "scan", "chart"].map(|name| given.is_on(name)) {
        [true, true, _] => Space::scan_by_isospin,
        [true, ..] => Space::isospin,
        [_, true, _] => Space::scan,
        [.., true] => Space::chart,
        _ if given.is_on("moments") => Space::moments,
        _ if given.is_on("statistical") => Space::statistical,
        _ => Space::count,
    };
    let space = builder(given, &host.folder())?;
    let Some(target) = given.path("write_partitions") else {
        return filtered(given, host, |filter, control| {
            view(&space.filter(filter).control(control))
        });
    };
    let (source, unwritten) =
        (given.path("space"), |error| Refusal::unwritten(target.display(), &error));
    host.probe(&target).map_err(unwritten)?;
    let order = Arc::new(PartitionOrder { command: given.command(), pairs: OnceLock::new() });
    let answer = filtered(given, host, |filter, control| {
        let space = space.filter(filter).control(control).on_order(order.clone());
        let table = view(&space)?;
        host.write_partitions(&space, source.as_deref(), &target).map_err(unwritten)??;
        Ok::<_, Failure>(table)
    })?;
    if order.pairs.get() == Some(&0) {
        given
            .notes
            .push("the space is empty, and KSHELL will stop at the file that was written".into());
    }
    Ok(answer)
}
