//! Turns an FCIDUMP's ORBSYM into irreps. Molpro numbers them from 1, and PySCF may from 0.

use super::fcidump::Header;
use super::point_group::{ByIrrep, IRREPS, IrrepOrder, PointGroup};
use super::question::Question;
use crate::Result;
use crate::work::invalid;

/// How the irreps of a question are written.
#[derive(Clone, Copy, Debug)]
pub enum Naming {
    Nothing,
    /// By name, and listed in this order.
    Names(PointGroup, IrrepOrder),
    /// By the numbers of a file, from this one on.
    Numbers(u64),
}

pub struct Labelled {
    pub orbitals: ByIrrep,
    pub naming: Naming,
    /// How the labels were read, for the head of the table.
    pub reading: String,
}

/// The label of the totally symmetric irrep.
fn first_label(header: &Header, question: &Question, notes: &mut Vec<String>) -> Result<u64> {
    let Header { name, labels, .. } = header;
    let times = |wanted: u64| labels.iter().filter(|&&label| label == wanted).count();
    match question.first_irrep {
        Some(first) => return Ok(first),
        // 8 is no label of PySCF's. All zeros give the same counts either way, if they get no names.
        None if times(8) > 0 || (times(0) == labels.len() && question.group.is_none()) => {
            return Ok(1);
        }
        None => {}
    }
    if times(0) > 0 && question.order == Some(IrrepOrder::Cotton) {
        notes.push("ORBSYM has a 0, and is read as PySCF's labels from 0. If it is 1-based, give --first-irrep 1".into());
        return Ok(0);
    }
    if times(0) > 0 {
        return Err(invalid!(
            "ORBSYM in {name} has a 0, so it may be 0-based or 1-based: give --first-irrep 0 for \
             PySCF's labels from 0, or --first-irrep 1 if a zero marks an orbital of unknown symmetry"
        ));
    }
    // The totally symmetric orbitals come first, and are the commonest.
    let is_usual = labels.first().is_none_or(|&first| first == 1)
        && (2..8).all(|label| times(label) <= times(1));
    if !is_usual || question.order == Some(IrrepOrder::Cotton) {
        notes.push(
            "ORBSYM is read as 1-based, as Molpro writes it. It could be 0-based, with no totally \
             symmetric orbital: for PySCF's labels from 0, give --first-irrep 0"
                .into(),
        );
    }
    Ok(1)
}

pub fn read(header: &Header, question: &Question, notes: &mut Vec<String>) -> Result<Labelled> {
    let Header { name, labels, .. } = header;
    let (first, mut orbitals) = (first_label(header, question, notes)?, [0; IRREPS]);
    let naming = match question.group {
        None => Naming::Numbers(first),
        Some(group) if first == 1 => {
            Naming::Names(group, question.order.unwrap_or(IrrepOrder::Molpro))
        }
        Some(group) => Naming::Names(group, group.order(question.order, "ORBSYM from 0")?),
    };
    if labels.is_empty() || labels.iter().any(|&label| label < first) {
        let why = if labels.is_empty() {
            "has no ORBSYM"
        } else {
            "has a 0 in its 1-based ORBSYM, for an unknown symmetry"
        };
        if let Some(group) = question.group.filter(|group| group.size() > 1) {
            return Err(invalid!(
                "{name} {why}, so its orbitals have no irreps of {group}: leave out --group"
            ));
        }
        notes.extend(
            labels.first().map(|_| format!("{name} {why}, so it is counted without symmetry")),
        );
        orbitals[0] = header.orbitals;
        return Ok(Labelled { orbitals, naming, reading: "no symmetry".into() });
    }
    let size = question.group.map_or(IRREPS, PointGroup::size);
    for &label in labels {
        // The last digit of PySCF's label for an atom or a linear molecule is that of the subgroup.
        let place = if first == 0 { label % 10 } else { label - 1 };
        if place >= size as u64 {
            return Err(match question.group {
                Some(group) if place < IRREPS as u64 => invalid!(
                    "ORBSYM in {name} has the label {label}, but {group} has {size} irreps, from {first}"
                ),
                _ if first == 1 => invalid!(
                    "ORBSYM in {name} has the label {label}, but D2h has 8 irreps: for PySCF's labels from 0, give --first-irrep 0"
                ),
                _ => invalid!(
                    "ORBSYM in {name} has the label {label}, which is none of PySCF's from 0"
                ),
            });
        }
        orbitals[naming.irrep_at(place as usize)] += 1;
    }
    if labels.iter().any(|&label| label > 9) {
        notes.push("labels above 9 are read as PySCF's for an atom or a linear molecule, and counted in D2h or C2v by their last digit".into());
    }
    if let Some(group) = question.group
        && labels.iter().all(|&label| label - first < size as u64 / 2)
    {
        notes.push(format!(
            "ORBSYM uses only the first half of the irreps of {group}. If the file is of a smaller \
             group, the names are not its own"
        ));
    }
    if matches!(naming, Naming::Numbers(0)) && header.state.contains("ISYM") {
        notes.push("the irreps keep their labels from 0, so the totally symmetric one is 0, even where ISYM calls it 1".into());
    }
    let reading = match naming {
        Naming::Names(group, order) => format!("from {first}, as {}", group.listing(order)),
        _ => format!("from {first}"),
    };
    Ok(Labelled { orbitals, naming, reading })
}

impl Naming {
    /// The irrep at a place of a list.
    pub fn irrep_at(self, place: usize) -> usize {
        if let Naming::Names(group, order) = self { group.irrep_at(place, order) } else { place }
    }
}
