//! What an FCIDUMP says of its electrons, its orbitals and their symmetry.

use super::dialect::{Basis, Evidence};
use super::integrals::Sample;
use super::lz::{LzLabels, is_from_dice};
use super::namelist::{Entry, Namelist};
use super::selection::Verdict;
use crate::text::{LineReader, quoted};
use crate::work::{invalid, limits, message, too_large};
use crate::{Message, PointGroup, Result};

#[derive(Clone, Debug)]
pub struct Fcidump {
    pub name: String,
    pub electrons: u64,
    /// The number of spatial orbitals.
    pub orbitals: u64,
    /// The label of each from ORBSYM. It is empty if the file has no ORBSYM.
    pub labels: Vec<u64>,
    /// What the integrals say of those labels, if they count from 0 and if they count from 1.
    pub verdicts: [Verdict; 2],
    pub lz: LzLabels,
    /// In a file of spin orbitals, the labels of the spins down. Those above are of the spins up.
    pub labels_down: Option<Vec<u64>>,
    /// The group of the labels, if the file gives it away.
    pub group: Option<PointGroup>,
    /// Whether the header is laid out as Q-Chem writes it, with a line for just ISYM and UHF.
    pub is_like_qchem: bool,
    /// Twice the M_S of the state that the file was written for, and its irrep.
    pub ms2: Option<i64>,
    pub isym: Option<i64>,
    pub notes: Vec<Message>,
}

impl Fcidump {
    pub fn read(mut lines: LineReader) -> Result<Fcidump> {
        let header = Namelist::read(&mut lines)?;
        let (name, mut notes) = (header.file.clone(), Vec::new());
        let (norb, electrons) = (header.count("NORB")?, header.count("NELEC")?);
        if header.has_any("NPROP", |cells| cells > 1)? {
            return Err(invalid!(
                "{name} labels its orbitals by k-point (NPROP), and not by the irreps of D2h or a subgroup"
            ));
        }
        // NORB may yet turn out to count each orbital twice.
        if norb > 2 * limits::ORBITALS {
            let limit = limits::ORBITALS;
            return Err(too_large!("{name} has too many orbitals, {norb}: the limit is {limit}"));
        }
        let labels = header.get("ORBSYM", |entry| labels(entry, norb))?.unwrap_or_default();
        let integrals = &Sample::read(&mut lines)?;
        let evidence = Evidence { header: &header, integrals, norb, electrons, labels: &labels };
        let basis = evidence.basis(&mut notes)?;
        let mut lz = LzLabels::read(&header, &labels, norb)?;
        let is_from_dice = is_from_dice(&header, &labels);
        // Dice's label of a g orbital is odd, and that of a u orbital is even.
        let label = |label: &i64| if is_from_dice { 2 - label.abs() % 2 } else { *label } as u64;
        let labels: Vec<_> = labels.iter().map(label).collect();
        // Orbitals that have an Lz or a momentum are complex, and need not obey the rule for real ones.
        let verdicts = match lz.unused {
            Some(_) => Default::default(),
            None => [0, 1].map(|first| Verdict::of(integrals, &labels, first)),
        };
        let (labels, labels_down) = match basis {
            Basis::Spatial => (labels, None),
            Basis::SpinOrbitals([up, down]) => {
                if let Ok(values) = &mut lz.values {
                    let in_turn = up.iter().zip(&down).flat_map(|(&up, &down)| [up, down]);
                    *values = in_turn.map(|place| values[place]).collect();
                }
                let at = |places: Vec<usize>| {
                    places.into_iter().filter_map(|place| labels.get(place).copied()).collect()
                };
                (at(up), Some(at(down)))
            }
        };
        let group = match is_from_dice {
            true => Some("Ci".parse()?),
            false => named_group(&header, &labels, &mut notes),
        };
        let line = |key| header.entry(key).map(|entry| entry.line);
        let is_like_qchem =
            line("UHF").is_some() && line("UHF") == line("ISYM") && line("UHF") != line("NORB");
        let (ms2, isym) = (header.get("MS2", Entry::number)?, header.get("ISYM", Entry::number)?);
        let orbitals = if labels_down.is_some() { norb / 2 } else { norb };
        Ok(Fcidump {
            name,
            electrons,
            orbitals,
            labels,
            verdicts,
            lz,
            labels_down,
            group,
            is_like_qchem,
            ms2,
            isym,
            notes,
        })
    }
}

/// The label of each orbital in ORBSYM.
fn labels(entry: &Entry, norb: u64) -> Result<Vec<i64>> {
    let labels = entry.each_orbital(norb)?;
    let is_dices = |label: &i64| matches!(label, 1 | 2) || label.abs() >= 5;
    match labels.iter().find(|&&label| label < 0) {
        Some(label) if !labels.iter().all(is_dices) => Err(invalid!(
            "ORBSYM has the negative label {label}, but its labels are not Dice's for a linear \
             molecule, which are 1, 2 and ±5, ±6 and so on"
        )),
        _ => Ok(labels),
    }
}

/// The group that Forte and Psi4 write as PNTGRP, if the labels can be its irreps.
fn named_group(header: &Namelist, labels: &[u64], notes: &mut Vec<Message>) -> Option<PointGroup> {
    let text = header.entry("PNTGRP")?.values.concat().replace('\'', "");
    let fits = |group: &PointGroup| {
        !group.is_linear() && labels.iter().all(|&label| label <= group.size() as u64)
    };
    let group = text.parse().ok().filter(fits);
    if group.is_none() {
        let text = quoted(&text);
        notes.push(message![
            "PNTGRP is not used, since {text} is not D2h or a subgroup that has the labels of ORBSYM"
        ]);
    }
    group
}
