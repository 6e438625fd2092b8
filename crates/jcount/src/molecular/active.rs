//! Shares the orbitals of an FCIDUMP among the frozen core and the spaces that the user asks for.
//!
//! The frozen orbitals come first, and each space then takes the next orbitals in the file's order.
//! A space that names irreps, like `3a1+b1`, takes the next of each irrep. What no space takes stays empty.

use super::files::Fcidump;
use super::naming::Naming;
use super::notation::{cas, is_rest, subspace, with_bounds};
use super::orbsym::Labelled;
use super::question::Ci;
use super::subspace::{Orbitals, Subspace, Symmetry, tally};
use crate::text::{natural, plain, quoted};
use crate::work::setting::{ELECTRONS, FROZEN, GROUP};
use crate::work::{invalid, message};
use crate::{Message, Result};

/// The part of a file that is counted.
pub struct Active {
    pub spaces: Vec<Subspace>,
    /// The electrons in those spaces.
    pub electrons: u64,
    pub frozen: Subspace,
    pub empty: Subspace,
}

pub fn split(
    file: &Fcidump,
    labelled: &Labelled,
    ci: &Ci,
    notes: &mut Vec<Message>,
) -> Result<Active> {
    let (name, all) = (&file.name, ci.electrons.unwrap_or(file.electrons));
    let (frozen, texts) = frozen_and_spaces(ci, all)?;
    let electrons =
        frozen.checked_mul(2).and_then(|held| all.checked_sub(held)).ok_or_else(|| {
            let pairs = all / 2;
            invalid!("{frozen} orbitals cannot be frozen: {all} electrons make only {pairs} pairs")
        })?;
    if frozen > 0 && ci.electrons.is_some() {
        notes.push(message![
            ELECTRONS,
            " replaces NELEC, and so includes the frozen electrons: {electrons} are left for the spaces"
        ]);
    }
    let mut left =
        Left { file, labelled, places: (0..labelled.orbitals.len()).collect(), is_cut: false };
    let frozen = Subspace { orbitals: left.next(frozen, "freezing")?, bounds: None };
    let mut spaces = Vec::new();
    for (number, text) in (1..).zip(&texts) {
        let (who, (orbitals, bounds)) = (format!("space {number}"), with_bounds(text)?);
        let orbitals = match natural(orbitals.trim(), "") {
            _ if is_rest(orbitals) && number < texts.len() => {
                return Err(invalid!(
                    "rest takes all the orbitals that are left, so it must be the last space"
                ));
            }
            _ if is_rest(orbitals) => left.next(left.places.len() as u64, &who)?,
            Ok(count) => left.next(count, &who)?,
            Err(_) => left.named(text, &who)?,
        };
        spaces.push(Subspace { orbitals, bounds });
    }
    if left.is_cut && file.labels.is_sorted() && file.labels.first() != file.labels.last() {
        notes.push(message![
            "the orbitals of {name} are sorted by irrep, so the first ones may not be the lowest in \
             energy. With ",
            GROUP,
            ", a space can name its irreps, like 3a1+b1"
        ]);
    }
    let empty = Subspace { orbitals: left.next(left.places.len() as u64, "")?, bounds: None };
    if let Naming::Terms(group) = labelled.naming {
        let sets = spaces.iter().zip(1..).map(|(space, number)| (space, format!("space {number}")));
        for (set, who) in [(&frozen, "the frozen core".into())].into_iter().chain(sets) {
            if let Some(lz) = set.unpaired_lz() {
                return Err(invalid!(
                    "{who} has an orbital of Lz = {lz} without its partner of Lz = {}, and so lacks \
                     the symmetry of {group}: keep the two orbitals of a shell together",
                    -lz
                ));
            }
        }
    }
    Ok(Active { spaces, electrons, frozen, empty })
}

/// The number of frozen orbitals, and the text of each space. `CAS(6,8)` gives both.
fn frozen_and_spaces(ci: &Ci, all: u64) -> Result<(u64, Vec<String>)> {
    let text = plain(&ci.spaces.join(" "));
    let Some([electrons, orbitals]) = cas(&text, ci) else {
        let texts = ci.spaces.iter().map(|text| plain(text));
        let whole = ci.spaces.is_empty().then(|| "rest".into());
        return Ok((ci.frozen.unwrap_or(0), texts.chain(whole).collect()));
    };
    let (electrons, shown) = (natural(&electrons, "the electrons")?, quoted(&text));
    let inactive = all.checked_sub(electrons).filter(|inactive| inactive % 2 == 0);
    let frozen = inactive.ok_or_else(|| {
        invalid!("{shown} does not suit {all} electrons: those outside it must fill whole orbitals")
    })? / 2;
    if let Some(other) = ci.frozen.filter(|&other| other != frozen) {
        return Err(invalid!([
            "{shown} leaves {frozen} orbitals frozen, not {other}: leave out ",
            FROZEN
        ]));
    }
    Ok((frozen, vec![orbitals]))
}

/// The orbitals that nothing has taken yet.
struct Left<'a> {
    file: &'a Fcidump,
    labelled: &'a Labelled,
    /// Their places in the file, from 0.
    places: Vec<usize>,
    /// Whether the order of the file has decided anything.
    is_cut: bool,
}

impl Left<'_> {
    /// Takes the next `count` orbitals for `who`.
    fn next(&mut self, count: u64, who: &str) -> Result<Orbitals> {
        let (name, norb, left) = (&self.file.name, self.file.orbitals, self.places.len() as u64);
        if count > left {
            return Err(invalid!(
                "{who} takes {count} orbitals, and so passes NORB: only {left} of the {norb} in {name} are left"
            ));
        }
        self.is_cut |= 0 < count && count < left;
        let taken: Vec<_> = self.places.drain(..count as usize).collect();
        self.check_spins(&taken, who)?;
        Ok(tally(taken.into_iter().map(|place| (self.labelled.orbitals[place], 1))))
    }

    /// Takes the next orbitals of each irrep that `text` names.
    fn named(&mut self, text: &str, who: &str) -> Result<Orbitals> {
        let Labelled { orbitals, naming, .. } = self.labelled;
        let (wanted, by_lz) = match *naming {
            Naming::Names(group, order) => (subspace(text, Some(group), Some(order))?, false),
            Naming::Terms(group) => (subspace(text, Some(group), None)?, true),
            _ => (subspace(text, None, None)?, false),
        };
        let (mut lacking, mut taken) = (wanted.orbitals.clone(), Vec::new());
        self.places.retain(|&place| {
            let orbital = orbitals[place];
            let symmetry = if by_lz { orbital } else { Symmetry::new(orbital.irrep, 0) };
            let Some(count @ 1..) = lacking.get_mut(&symmetry) else { return true };
            *count -= 1;
            taken.push(orbital);
            false
        });
        let lacking = Subspace { orbitals: tally(lacking), bounds: None };
        if lacking.size() > 0 {
            let (wanted, lacking) = (naming.written(&wanted), naming.written(&lacking));
            let name = &self.file.name;
            return Err(invalid!(
                "{who} takes {wanted}, which is {lacking} more than {name} has left"
            ));
        }
        Ok(tally(taken.into_iter().map(|orbital| (orbital, 1))))
    }

    /// In a file of spin orbitals, the two spins may list their orbitals in different orders. There is
    /// a total spin only if both get orbitals of the same symmetries.
    fn check_spins(&self, places: &[usize], who: &str) -> Result<()> {
        let Fcidump { name, labels, labels_down: Some(labels_down), lz, .. } = self.file else {
            return Ok(());
        };
        let has_lz = self.labelled.orbitals.iter().any(|orbital| orbital.lz != 0);
        let lz = lz.values.as_ref().ok().filter(|_| has_lz);
        let [up, down] = [(0, labels), (1, labels_down)].map(|(spin, labels)| {
            let symmetry = |&place: &usize| (labels.get(place), lz.map(|lz| lz[2 * place + spin]));
            let mut all: Vec<_> = places.iter().map(symmetry).collect();
            all.sort_unstable();
            all
        });
        if up != down {
            return Err(invalid!(
                "{who} takes other symmetries for the spins up than for the spins down, which {name} \
                 lists in different orders. Name the irreps of each space, like 3a1+b1"
            ));
        }
        Ok(())
    }
}
