//! What the header of an FCIDUMP says of its orbitals and electrons.

use super::namelist::{self, Entry};
use crate::Result;
use crate::text::{LineReader, quoted};
use crate::work::{invalid, limits, too_large};

#[derive(Clone, Debug)]
pub struct Header {
    pub name: String,
    pub electrons: u64,
    /// The spatial orbitals.
    pub orbitals: u64,
    /// Their labels as they are written, or none.
    pub labels: Vec<u64>,
    /// MS2 and ISYM, as far as they are given.
    pub state: String,
    pub notes: Vec<String>,
}

struct Entries<'a> {
    all: Vec<Entry>,
    file: &'a str,
}

impl Entries<'_> {
    fn get<T>(&self, name: &str, read: impl FnOnce(&Entry) -> Result<T>) -> Result<Option<T>> {
        let mut same = self.all.iter().filter(|entry| entry.name.split('(').next() == Some(name));
        let Some(first) = same.next() else { return Ok(None) };
        let (entry, read) =
            match same.find(|other| other.values != first.values || other.name != name) {
                _ if first.name != name => (
                    first,
                    Err(invalid!(
                        "{} sets part of a list: write {name}= and all of it",
                        quoted(&first.name)
                    )),
                ),
                Some(other) => (other, Err(invalid!("{name} is given twice, and the two differ"))),
                None => (first, read(first)),
            };
        read.map(Some)
            .map_err(|error| error.within(format_args!("{}, line {}", self.file, entry.line)))
    }

    fn count(&self, name: &str) -> Result<u64> {
        let count = self.get(name, |entry| {
            u64::try_from(entry.number()?).map_err(|_| invalid!("{name} is negative"))
        });
        count?.ok_or_else(|| invalid!("the header of {} has no {name}", self.file))
    }

    fn has_any(&self, name: &str, wanted: fn(i64) -> bool) -> Result<bool> {
        let runs = self.get(name, Entry::runs)?.unwrap_or_default();
        Ok(runs.iter().any(|&(_, number)| wanted(number)))
    }
}

/// A label for each orbital. Fortran writes a whole array, so zeros may follow them.
fn labels(entry: &Entry, orbitals: u64) -> Result<Vec<u64>> {
    let (mut labels, mut found, mut last_used) = (Vec::new(), 0, 0);
    for (times, label) in entry.runs()? {
        let label =
            u64::try_from(label).map_err(|_| invalid!("ORBSYM has the negative label {label}"))?;
        labels.extend((found..orbitals.min(found + times)).map(|_| label));
        found += times;
        last_used = if label > 0 { found } else { last_used };
    }
    if found < orbitals || last_used > orbitals {
        return Err(invalid!("ORBSYM has {found} labels, but NORB is {orbitals}"));
    }
    Ok(labels)
}

pub fn read(mut lines: LineReader) -> Result<Header> {
    let entries = Entries { all: namelist::read(&mut lines)?, file: lines.name() };
    let (name, mut notes) = (lines.name().to_owned(), Vec::new());
    let (mut orbitals, electrons) = (entries.count("NORB")?, entries.count("NELEC")?);
    if entries.get("TREL", Entry::is_true)? == Some(true) {
        return Err(invalid!(
            "{name} holds relativistic spinors (TREL), which have no total spin to count by"
        ));
    }
    if entries.has_any("NPROP", |cells| cells > 1)? {
        return Err(invalid!(
            "{name} labels its orbitals by k-point (NPROP), and not by the irreps of D2h or a subgroup"
        ));
    }
    let has_spin_orbitals = entries.get("UHF", Entry::is_true)? == Some(true);
    if orbitals > limits::ORBITALS << u8::from(has_spin_orbitals) {
        return Err(too_large!(
            "{name} has too many orbitals, {orbitals}: the limit is {}",
            limits::ORBITALS
        ));
    }
    let mut labels = entries.get("ORBSYM", |entry| labels(entry, orbitals))?.unwrap_or_default();
    if has_spin_orbitals {
        let [up, down] = [0, 1].map(|spin| {
            let mut own: Vec<_> = labels.iter().skip(spin).step_by(2).copied().collect();
            own.sort_unstable();
            own
        });
        if orbitals % 2 == 1 || up != down {
            return Err(invalid!(
                "{name} says UHF=.TRUE., so NORB counts spin orbitals, up and down in turn; but they \
                 do not pair up by irrep. Give the spatial orbitals in place of the file"
            ));
        }
        notes.push(format!(
            "under UHF=.TRUE., NORB = {orbitals} counts spin orbitals, so there are {} spatial \
             ones. If it counts spatial orbitals, take UHF out of the header",
            orbitals / 2
        ));
        (orbitals, labels) = (orbitals / 2, labels.iter().step_by(2).copied().collect());
    }
    if entries.has_any("SYMLZ", |lz| lz != 0)? {
        notes
            .push("the rows are not split by SYMLZ, so a run at one Lz has a smaller space".into());
    }
    let mut state = Vec::new();
    for key in ["MS2", "ISYM"] {
        state.extend(entries.get(key, Entry::number)?.map(|number| format!("{key}={number}")));
    }
    Ok(Header { name, electrons, orbitals, labels, state: state.join(", "), notes })
}
