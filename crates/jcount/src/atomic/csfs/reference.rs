//! One reference configuration of an active space, and what it lets each subshell hold.

use std::fmt;

use crate::filling::{Allowed, Charge, Choice, SumBounds};
use crate::notation::{Flag, Written, each_configuration};
use crate::system::{Core, Subshell};
use crate::text::quoted;
use crate::work::setting::{L, S};
use crate::work::{invalid, limits, message, too_large};
use crate::{Message, Parity, Reading, Result};

/// A subshell that a reference names, with its electrons.
pub type Entry = (Subshell, u64, Flag);

/// Whether a subshell has a hole, or may get one.
pub fn is_open(&&(subshell, electrons, flag): &&Entry) -> bool {
    electrons < subshell.capacity() || !matches!(flag, Flag::Closed | Flag::Inactive)
}

#[derive(Clone, Debug)]
pub struct Reference {
    pub entries: Vec<Entry>,
    /// A closed core in the reference's own text.
    core: Option<Core>,
    pub notes: Vec<Message>,
}

pub fn check_references(count: usize) -> Result<()> {
    if count > limits::REFERENCES {
        return Err(too_large!(
            "there are too many references: the limit is {}",
            limits::REFERENCES
        ));
    }
    Ok(())
}

impl Reference {
    /// The references in some texts, each of which may be a list.
    pub fn parse_all(texts: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Vec<Reference>> {
        let mut references = Vec::new();
        for text in texts {
            each_configuration(text.as_ref(), |text| {
                references.push(Reference::parse(text)?);
                check_references(references.len())
            })?;
        }
        Ok(references)
    }

    pub fn parse(text: &str) -> Result<Reference> {
        let Written { system, flags, open_core } = Written::parse(text, Reading::Whole)?;
        if let Some(parent) = system.parents.first() {
            let (term, shown) = (&parent.term, quoted(text));
            return Err(invalid!([
                "a reference is a whole configuration: leave ({term}) out of {shown}. For the CSFs of \
                 one LS term, give ",
                L,
                " and ",
                S
            ]));
        }
        let opened = system.core.filter(|_| open_core).into_iter().flat_map(Core::subshells);
        let mut entries: Vec<_> =
            opened.map(|subshell| (subshell, subshell.capacity(), Flag::Active)).collect();
        let mut notes = system.notes.clone();
        for (group, mut flag) in system.groups.iter().zip(flags) {
            let ([subshell @ Subshell { n: Some(_), twice_j: None, .. }], None) =
                (&group.members[..], group.species)
            else {
                return Err(invalid!(
                    "a reference is made of whole nl subshells, like 1s(2,i)2s(2,*) or 1s2 2s2, \
                     and {group} in {} is none",
                    quoted(text)
                ));
            };
            let (electrons, capacity) = (group.particles, subshell.capacity());
            match flag {
                Flag::Closed if electrons < capacity => {
                    notes.push(message!(
                        "{group} is not full, so its flag c acts as *, as in GRASP; i would \
                         keep its electrons"
                    ));
                    flag = Flag::Active;
                }
                Flag::Pairs if electrons > 0 => {
                    notes.push(message!(
                        "{group} is not empty, so its flag d acts as *, as in GRASP"
                    ));
                    flag = Flag::Active;
                }
                Flag::AtLeast(least) if least > electrons => notes.push(message!(
                    "the minimum {least} of {subshell} is lowered to its {electrons} electrons, as \
                     in GRASP"
                )),
                _ => {}
            }
            entries.push((*subshell, electrons, flag));
        }
        Ok(Reference { entries, core: system.core.filter(|_| !open_core), notes })
    }

    /// The reference with `shared` as its core. What its own core has beyond that becomes inactive,
    /// and what it says of the shared one is ignored.
    pub fn over(&self, shared: Option<Core>) -> Reference {
        let written = self.core.into_iter().flat_map(Core::subshells);
        let written = written.map(|subshell| (subshell, subshell.capacity(), Flag::Inactive));
        let (inside, entries): (Vec<_>, Vec<_>) = written
            .chain(self.entries.iter().copied())
            .partition(|entry| shared.is_some_and(|core| core.holds(entry.0)));
        let mut notes = self.notes.clone();
        for (core, (subshell, ..)) in shared.iter().cycle().zip(inside.iter().filter(is_open)) {
            notes.push(message!(
                "{subshell} lies in the core {core} and stays closed, as in GRASP: take a smaller \
                 core to open it"
            ));
        }
        Reference { entries, core: None, notes }
    }

    /// Refuses a reference that has a hole in the core.
    pub fn check_core(&self, core: Core) -> Result<()> {
        let has_hole = |entry: &&Entry| core.holds(entry.0) && entry.1 < entry.0.capacity();
        self.entries.iter().find(has_hole).map_or(Ok(()), |(subshell, ..)| {
            Err(invalid!(
                "{subshell} in the reference {self} overlaps the core {core}: leave it out, or \
                 take a smaller core"
            ))
        })
    }

    /// The subshells that have the flag c.
    pub fn closed(&self) -> impl Iterator<Item = Subshell> {
        self.entries.iter().filter(|entry| entry.2 == Flag::Closed).map(|entry| entry.0)
    }

    /// Closes the subshells that the first reference has closed, whatever this one says of them.
    pub fn close(&mut self, closed: &[Subshell]) {
        for &subshell in closed.iter().rev() {
            let full = (subshell, subshell.capacity(), Flag::Closed);
            match self.entries.iter_mut().find(|entry| entry.0 == subshell) {
                Some(entry) if is_open(&&*entry) => {
                    *entry = full;
                    self.notes.push(message!(
                        "{subshell} has the flag c in the first reference, which closes it in all, \
                         as in GRASP: give it i there to open it later"
                    ));
                }
                Some(_) => {}
                None => self.entries.insert(0, full),
            }
        }
    }

    pub fn subshells(&self) -> impl Iterator<Item = Subshell> {
        self.entries.iter().map(|entry| entry.0)
    }

    pub fn electrons(&self) -> u64 {
        self.entries.iter().map(|entry| entry.1).sum()
    }

    pub fn parity(&self) -> Parity {
        self.entries.iter().fold(Parity::Even, |all, (subshell, electrons, _)| {
            all.times(subshell.parity().pow(*electrons))
        })
    }

    /// The configurations over `orbits` that this reference yields, of both parities.
    pub fn choice(&self, orbits: &[Subshell], active: &[Subshell], excitations: i64) -> Choice {
        let most = excitations.unsigned_abs().min(self.electrons());
        let (allowed, charges) = orbits
            .iter()
            .map(|&orbit| {
                let named = self.entries.iter().find(|entry| entry.0 == orbit);
                let electrons = named.map_or(0, |entry| entry.1);
                let open = Allowed { hi: electrons + most, ..Allowed::ANY };
                let allowed = match named.map(|entry| entry.2) {
                    Some(Flag::Active) => open,
                    Some(Flag::Inactive | Flag::Closed) => Allowed::exactly(electrons),
                    Some(Flag::AtLeast(lo)) => Allowed { lo: lo.min(electrons), ..open },
                    Some(Flag::Pairs) => Allowed { even_only: true, ..open },
                    None if is_active(active, orbit) => {
                        Allowed { even_only: excitations < 0, ..open }
                    }
                    None => Allowed::exactly(0),
                };
                (allowed, Charge { weight: 1, free: electrons })
            })
            .unzip();
        Choice { allowed, limits: vec![SumBounds { charges, lo: 0, hi: most as i64 }] }
    }
}

/// Whether an active set reaches a subshell. Of two entries for one l, the last holds.
pub fn is_active(active: &[Subshell], subshell: Subshell) -> bool {
    active.iter().rfind(|top| top.l == subshell.l).is_some_and(|top| top.n >= subshell.n)
}

impl fmt::Display for Reference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.core {
            Some(core) => write!(f, "[{core}]")?,
            None if self.entries.is_empty() => f.write_str("the core alone")?,
            None => {}
        }
        self.entries.iter().try_for_each(|(subshell, electrons, flag)| {
            let flag = match flag {
                Flag::Active => "*".into(),
                Flag::Inactive => "i".into(),
                Flag::Closed => "c".into(),
                Flag::Pairs => "d".into(),
                Flag::AtLeast(least) => least.to_string(),
            };
            write!(f, "{subshell}({electrons},{flag})")
        })
    }
}
