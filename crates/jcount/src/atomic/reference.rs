//! One reference configuration of an active space, and what it lets each subshell hold.

use std::fmt;

use crate::error::invalid;
use crate::filling::{Allowed, Charge, Choice, Limit};
use crate::system::{Core, Flag, Subshell, Written};
use crate::text::quoted;
use crate::{Parity, Result};

#[derive(Clone, Debug)]
pub struct Reference {
    /// Each subshell named, with its electrons.
    entries: Vec<(Subshell, u64, Flag)>,
    /// A closed core in the reference's own text.
    core: Option<Core>,
    pub notes: Vec<String>,
}

impl Reference {
    pub fn parse(text: &str) -> Result<Reference> {
        let Written { system, flags, open_core } = Written::parse(text, false, false)?;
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
                    notes.push(format!(
                        "{group} is not full, so its flag c acts as *, as in GRASP; i would \
                         keep its electrons"
                    ));
                    flag = Flag::Active;
                }
                Flag::Pairs if electrons > 0 => {
                    return Err(invalid!(
                        "the flag d is for an empty subshell, and {group} is not empty"
                    ));
                }
                Flag::AtLeast(least) if least > capacity => {
                    return Err(invalid!(
                        "{subshell} cannot keep at least {least} electrons: it holds at most \
                         {capacity}"
                    ));
                }
                _ => {}
            }
            entries.push((*subshell, electrons, flag));
        }
        Ok(Reference { entries, core: system.core.filter(|_| !open_core), notes })
    }

    /// The reference with `shared` as its core. What its own core has beyond that becomes inactive.
    pub fn over(&self, shared: Option<Core>) -> Result<Reference> {
        let in_core = |subshell: Subshell| shared.is_some_and(|core| core.holds(subshell));
        if let (Some(core), Some((subshell, ..))) =
            (shared, self.entries.iter().find(|entry| in_core(entry.0)))
        {
            return Err(invalid!(
                "{subshell} in the reference {self} overlaps the core {core}: leave it out, or \
                 take a smaller core"
            ));
        }
        let own =
            self.core.into_iter().flat_map(Core::subshells).filter(|&subshell| !in_core(subshell));
        let entries = own
            .map(|subshell| (subshell, subshell.capacity(), Flag::Inactive))
            .chain(self.entries.iter().copied());
        Ok(Reference { entries: entries.collect(), core: None, notes: self.notes.clone() })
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
                    Some(Flag::AtLeast(lo)) => Allowed { lo, ..open },
                    Some(Flag::Pairs) => Allowed { even_only: true, ..open },
                    None if active.iter().any(|top| top.l == orbit.l && top.n >= orbit.n) => {
                        Allowed { even_only: excitations < 0, ..open }
                    }
                    None => Allowed::exactly(0),
                };
                (allowed, Charge { weight: 1, free: electrons })
            })
            .unzip();
        Choice { allowed, limits: vec![Limit { charges, lo: 0, hi: most as i64 }] }
    }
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
