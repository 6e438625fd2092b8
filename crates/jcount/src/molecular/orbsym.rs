//! Turns the labels in an FCIDUMP's ORBSYM into irreps, and adds each orbital's Lz if that is wanted.
//!
//! A file seldom says how it numbers them. Most programs follow Molpro's order from 1, Q-Chem
//! follows Cotton's order from 1, and PySCF may follow Cotton's from 0. A wrong order changes only
//! the names of the rows, but a wrong first label changes the counts, so the integrals are asked.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::files::{Fcidump, Verdict, place_of};
use super::naming::Naming;
use super::point_group::{IRREPS, IrrepOrder, PointGroup};
use super::question::Ci;
use super::subspace::{Subspace, Symmetry, tally};
use crate::work::setting::{FIRST_IRREP, GROUP, ORDER};
use crate::work::{Remedy, invalid, message};
use crate::{Error, ErrorKind, Message, Result};

/// A file's orbitals, with their symmetries.
pub struct Labelled {
    /// In the file's order.
    pub orbitals: Vec<Symmetry>,
    pub naming: Naming,
    /// The label of the totally symmetric irrep.
    pub first: u64,
    /// How the labels were read, for the head of the table.
    pub reading: String,
}

fn times(file: &Fcidump, wanted: u64) -> usize {
    file.labels.iter().filter(|&&label| label == wanted).count()
}

/// The label of the totally symmetric irrep.
fn first_label(file: &Fcidump, ci: &Ci, notes: &mut Vec<Message>) -> Result<u64> {
    let (name, zeros) = (&file.name, times(file, 0));
    let is_cotton = ci.order == Some(IrrepOrder::Cotton);
    if let Some(first) = ci.first_irrep {
        return Ok(first);
    }
    // 8 is no label of PySCF's. All zeros give the same counts either way, if they get no names.
    if times(file, 8) > 0 || (zeros == file.labels.len() && ci.group.is_none()) {
        return Ok(1);
    }
    let [from_0, from_1] = file.verdicts;
    // These two writers count from 1, and Q-Chem has a 0 for an unknown symmetry.
    let may_be_from_0 = file.group.is_none() && !file.is_like_qchem;
    if may_be_from_0 && from_0 == Verdict::Obeyed && (zeros > 0 || from_1.is_broken()) {
        if zeros == 0 {
            notes.push(message![
                "ORBSYM has no 0, but is read as PySCF's labels from 0, since the integrals obey \
                 those and contradict labels from 1"
            ]);
        }
        return Ok(0);
    }
    if zeros > 0 && is_cotton {
        notes.push(message![
            "ORBSYM has a 0, and is read as PySCF's labels from 0. If it is 1-based, give ",
            FIRST_IRREP.to(1)
        ]);
        return Ok(0);
    }
    if zeros > 0 {
        let doubt =
            if from_0.is_broken() { ". Its integrals contradict labels from 0" } else { "" };
        return Err(invalid!([
            "ORBSYM in {name} has a 0, so it may be 0-based or 1-based: give ",
            FIRST_IRREP.to(0),
            " for PySCF's labels from 0, or ",
            FIRST_IRREP.to(1),
            " if a zero marks an orbital of unknown symmetry{doubt}"
        ]));
    }
    // The totally symmetric orbitals usually come first, and are the commonest.
    let is_usual = file.labels.first().is_none_or(|&first| first == 1)
        && (2..8).all(|label| times(file, label) <= times(file, 1));
    if (!is_usual || is_cotton) && may_be_from_0 && !from_0.is_broken() {
        notes.push(message![
            "ORBSYM is read as 1-based, as Molpro writes it. It could be 0-based, with no totally \
             symmetric orbital: for PySCF's labels from 0, give ",
            FIRST_IRREP.to(0)
        ]);
    }
    Ok(1)
}

/// The note for labels from `first` that the integrals contradict.
fn contradiction(file: &Fcidump, first: u64) -> Option<Message> {
    let Verdict::Broken { integrals, first: [i, j, k, l] } = file.verdicts[first as usize] else {
        return None;
    };
    let name = &file.name;
    let example = if k == 0 { format!("h({i} {j})") } else { format!("({i} {j}|{k} {l})") };
    Some(message![
        "the integrals of {name} contradict ORBSYM: read from {first}, it forbids {integrals} of those \
         seen, such as {example}. The rows of one irrep are therefore no block of the Hamiltonian, \
         and only their sums over all irreps hold"
    ])
}

/// The order of labels from 1, where the user gave none. The likelier of the two is the one that
/// puts fewer orbitals into the irrep of which molecules have the fewest, such as A2 in C2v.
fn likely_order(file: &Fcidump, group: PointGroup, notes: &mut Vec<Message>) -> IrrepOrder {
    use IrrepOrder::{Cotton, Molpro};
    if !group.has_two_orders() || file.group.is_some() || times(file, 1) == file.labels.len() {
        return Molpro;
    }
    let rare = |order| group.place_of_rarest(order).map(|place| times(file, place as u64 + 1));
    let (molpro, cotton) = (group.listing(Molpro), group.listing(Cotton));
    match rare(Molpro).cmp(&rare(Cotton)) {
        Ordering::Less if !file.is_like_qchem => {}
        Ordering::Greater if file.is_like_qchem => {
            notes.push(message![
                "ORBSYM is read in Cotton's order, {cotton}, since the header and the labels look \
                 like Q-Chem's. For {molpro}, give ",
                ORDER.to("molpro")
            ]);
            return Cotton;
        }
        _ => notes.push(message![
            "ORBSYM is read in Molpro's order, {molpro}, but may be in Q-Chem's. For {cotton}, give ",
            ORDER.to("cotton")
        ]),
    }
    Molpro
}

/// The group whose names the rows get. The file's own serves only for an irrep asked for by name.
fn group(file: &Fcidump, ci: &Ci) -> Result<Option<PointGroup>> {
    match (ci.group, file.group) {
        (Some(given), Some(own)) if given != own => Err(invalid!([
            format!(
                "by its header, the labels of {} are irreps of {own}, not of {given}",
                file.name
            ),
            ": give ",
            GROUP.to(own)
        ])),
        (None, own) if ci.irrep.iter().any(|text| text.contains(char::is_alphabetic)) => Ok(own),
        (given, _) => Ok(given),
    }
}

pub fn read(file: &Fcidump, ci: &Ci, notes: &mut Vec<Message>) -> Result<Labelled> {
    let linear = ci.group.filter(|group| group.is_linear());
    if linear.is_none() && !ci.lz {
        notes.extend(file.lz.unused.clone());
        return irreps(file, ci, notes);
    }
    let (name, key) = (&file.name, file.lz.key);
    let lz = file.lz.values.as_ref().map_err(|why| {
        let instead = ". Without them, type the shells in place of the file, like 2sg+2su+pu+pg";
        Error::new(ErrorKind::Input, why.clone()).followed_by(instead)
    })?;
    let step = if file.labels_down.is_some() { 2 } else { 1 };
    let lz: Vec<_> = lz.iter().copied().step_by(step).collect();
    if lz.iter().all(|&lz| lz == 0) && key != "ORBSYM" {
        notes.push(message![
            "{key} gives every orbital Lz = 0, as it also does if the program did not work Lz out"
        ]);
    }
    let mut labelled = match linear {
        Some(group) => g_or_u(file, &lz, group, ci, notes)?,
        None => irreps(file, ci, notes)?,
    };
    labelled.orbitals.iter_mut().zip(&lz).for_each(|(own, &lz)| own.lz = lz);
    labelled.reading += &format!("; Lz from {key}");
    let whole = |orbitals| Subspace { orbitals: tally(orbitals), bounds: None };
    let without_irreps = |own: &Symmetry| (Symmetry::new(0, own.lz), 1);
    let orbitals = || labelled.orbitals.iter();
    if linear.is_none()
        && whole(Vec::from_iter(orbitals().map(without_irreps))).unpaired_lz().is_none()
        && let Some(lz) = whole(Vec::from_iter(orbitals().map(|&own| (own, 1)))).unpaired_lz()
    {
        let lz = lz.abs();
        notes.push(message![
            "in {name} the orbitals of Lz = ±{lz} differ in ORBSYM, which therefore has more than g \
             and u. Those irreps are no symmetry together with Lz: add up the rows of each Lz"
        ]);
    }
    Ok(labelled)
}

/// Whether the labels are NECI's four: 1 and 2 for g and u where Lz is even, and 3 and 4 where it is odd.
fn has_four_labels(file: &Fcidump, lz: &[i64]) -> bool {
    let orbitals = BTreeSet::from_iter(file.labels.iter().copied().zip(lz.iter().copied()));
    // The labels of C2v are also 3 and 4 where Lz is odd, but they differ within a shell.
    let fits = |&(label, lz): &(u64, i64)| {
        matches!((label, lz % 2 == 0), (1 | 2, true) | (3 | 4, false))
            && orbitals.contains(&(label, -lz))
    };
    file.lz.key == "SYMLZ" && orbitals.iter().all(fits) && orbitals.iter().any(|own| own.0 > 2)
}

/// The orbitals of a linear molecule, which have the given `lz`. ORBSYM only tells g from u.
fn g_or_u(
    file: &Fcidump,
    lz: &[i64],
    group: PointGroup,
    ci: &Ci,
    notes: &mut Vec<Message>,
) -> Result<Labelled> {
    if ci.first_irrep.is_some() {
        return Err(invalid!([FIRST_IRREP, " cannot go with {group}, whose rows are terms"]));
    }
    let (naming, mut orbitals) =
        (Naming::Terms(group), vec![Symmetry::default(); file.orbitals as usize]);
    if !group.has_centre() {
        return Ok(Labelled { orbitals, naming, first: 1, reading: "ORBSYM unused".into() });
    }
    let labels = Vec::from_iter(BTreeSet::from_iter(file.labels.iter().copied()));
    let (odd, reading) = match labels[..] {
        _ if has_four_labels(file, lz) => {
            if labels == [1, 3] {
                notes.push(message![
                    "the label 3 stands just where Lz is odd, so it is read as g, as NECI means it. \
                     If it is u, type the shells in place of the file"
                ]);
            }
            (vec![2, 4], "1 and 3 as g, 2 and 4 as u".into())
        }
        [1, u] => (vec![u], format!("1 as g, {u} as u")),
        _ if file.lz.key == "ORBSYM" => (vec![2], "1 as g, 2 as u".into()),
        _ => {
            let name = &file.name;
            return Err(invalid!([
                "ORBSYM in {name} does not tell g from u, for which it needs 1 and just one other \
                 label, or NECI's 1 to 4: give ",
                GROUP.to("Cinfv")
            ]));
        }
    };
    notes.extend(contradiction(file, 1));
    let is_odd = file.labels.iter().map(|label| odd.contains(label));
    orbitals.iter_mut().zip(is_odd).for_each(|(own, is_odd)| own.irrep = is_odd.into());
    Ok(Labelled { orbitals, naming, first: 1, reading })
}

/// The orbitals by their irreps of D2h or a subgroup.
fn irreps(file: &Fcidump, ci: &Ci, notes: &mut Vec<Message>) -> Result<Labelled> {
    let Fcidump { name, labels, .. } = file;
    let (first, group) = (first_label(file, ci, notes)?, group(file, ci)?);
    let naming = match (group, ci.order) {
        (None, _) => Naming::Numbers(first),
        (Some(group), None) if first == 1 => Naming::Names(group, likely_order(file, group, notes)),
        // Labels that the integrals show to start from 0 are PySCF's.
        (Some(group), None) if ci.first_irrep.is_none() => Naming::Names(group, IrrepOrder::Cotton),
        (Some(group), order) => Naming::Names(group, group.order(order, "ORBSYM from 0")?),
    };
    let mut orbitals = vec![Symmetry::default(); file.orbitals as usize];
    if labels.is_empty() || labels.iter().any(|&label| label < first) {
        let why = match labels.is_empty() {
            true => "has no ORBSYM",
            false => "has a 0 in its 1-based ORBSYM, for an unknown symmetry",
        };
        if let Some(group) = group.filter(|group| group.size() > 1) {
            let error = invalid!("{name} {why}, so its orbitals have no irreps of {group}");
            return Err(error.advising(ci.group.map(|_| Remedy::LeaveOut(GROUP)).as_slice()));
        }
        if !labels.is_empty() || ci.first_irrep.is_some() {
            notes.push(message!["{name} {why}, so it is counted without symmetry"]);
        }
        return Ok(Labelled { orbitals, naming, first, reading: "no symmetry".into() });
    }
    let irreps = naming.irreps();
    for (&label, orbital) in labels.iter().zip(&mut orbitals) {
        let place = place_of(label, first).unwrap_or_default();
        let Some(&irrep) = irreps.get(place as usize) else {
            let (start, size) = (message!["ORBSYM in {name} has the label {label}"], irreps.len());
            return Err(match group {
                Some(group) if place < IRREPS as u64 => {
                    invalid!([start, ", but {group} has {size} irreps, from {first}"])
                }
                _ if first == 1 => {
                    let advice = ", but D2h has 8 irreps: for PySCF's labels from 0, give ";
                    invalid!([start, advice, FIRST_IRREP.to(0)])
                }
                _ => invalid!([start, ", which is none of PySCF's from 0"]),
            });
        };
        orbital.irrep = irrep;
    }
    notes.extend(contradiction(file, first));
    if labels.iter().any(|&label| label > 9) {
        notes.push(message![
            "labels above 9 are read as PySCF's for an atom or a linear molecule. They are counted \
             in D2h or C2v by their last digit, and the rows are not split by Lz"
        ]);
    }
    if let (Some(group), None) = (group, file.group)
        && labels.iter().all(|&label| label - first < group.size() as u64 / 2)
    {
        notes.push(message![
            "ORBSYM uses only the first half of the irreps of {group}. If the file is of a smaller \
             group, the names are not its own"
        ]);
    }
    if matches!(naming, Naming::Numbers(0)) && file.isym.is_some() {
        notes.push(message![
            "the irreps keep their labels from 0, so the totally symmetric one is 0, even where \
             ISYM calls it 1"
        ]);
    }
    let reading = match (naming, file.group) {
        (Naming::Names(group, order), _) => format!("from {first}, as {}", group.listing(order)),
        (Naming::Numbers(1), Some(own)) => {
            format!("from 1, as {} of {own}", own.listing(ci.order.unwrap_or(IrrepOrder::Molpro)))
        }
        _ => format!("from {first}"),
    };
    Ok(Labelled { orbitals, naming, first, reading })
}
