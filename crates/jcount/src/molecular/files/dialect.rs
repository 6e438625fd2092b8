//! Decides what NORB counts: spatial orbitals, spin orbitals or relativistic spinors.
//!
//! | Writer | Evidence | NORB counts |
//! |---|---|---|
//! | Psi4, HANDE, NECI | `UHF=.TRUE.`, and no index passes NORB | Spin orbitals, up and down in turn |
//! | CP2K | `UHF=1`, and the indices run to 2 NORB | Spatial orbitals |
//! | Molpro | `IUHF=1`, and a block of integrals for each spin | Spatial orbitals |
//! | block2, for general spin orbitals | Real integrals, in which orbital 1 has a [`Partner`] | Spin orbitals |
//! | The same, for an open shell | Two [`Classes`] of orbitals that no integral joins | Spin orbitals |
//! | DIRAC; block2, for spinors | Complex integrals in two columns, or `IUHF=1` without MS2 | Spinors, unless orbital 1 has no partner |
//! | QCMaquis, for real time | Imaginary parts of 0, and orbital 1 has exchange with every other | Spatial orbitals |
//!
//! block2's `IGENERAL=1` is no evidence: it only says that the integrals lack permutational symmetry.

use super::classes::Classes;
use super::integrals::{Form, Partner, Sample};
use super::namelist::{Entry, Namelist};
use crate::work::{invalid, message};
use crate::{BigUint, Error, Message, Result, Suggestion};

/// What NORB counts. A file of spinors is refused, since they have no total spin.
pub enum Basis {
    Spatial,
    /// With the places in the file, from 0, of the orbitals of each spin.
    SpinOrbitals([Vec<usize>; 2]),
}

/// What the file says, before any of it is interpreted.
pub struct Evidence<'a> {
    pub header: &'a Namelist,
    pub integrals: &'a Sample,
    pub norb: u64,
    pub electrons: u64,
    pub labels: &'a [i64],
}

impl Evidence<'_> {
    /// Adds a note wherever the answer rests on an assumption.
    pub fn basis(&self, notes: &mut Vec<Message>) -> Result<Basis> {
        let Evidence { header, integrals, norb, electrons, labels } = *self;
        if header.get("TREL", Entry::is_true)? == Some(true) {
            return Err(self.spinors("TREL is true"));
        }
        if header.get("UHF", Entry::is_true)? == Some(true) {
            return self.unrestricted(notes);
        }
        let (has_iuhf, index) = (header.entry("IUHF").is_some(), integrals.largest_index());
        if index > norb << u8::from(has_iuhf) {
            notes.push(message![
                "an integral has the index {index}, but the orbitals are taken from NORB = {norb}"
            ]);
        }
        if electrons > norb {
            return Ok(Basis::Spatial);
        }
        let relativistic = match integrals.form() {
            Form::Real if has_iuhf && header.entry("MS2").is_none() => {
                Some("the header has IUHF and no MS2, like DIRAC's")
            }
            Form::Real => None,
            _ => Some("the integrals are complex"),
        };
        let is_two_columns = integrals.form() == Form::TwoColumns;
        let partner = integrals.partner(norb);
        if let (Partner::Orbital(j), Some(_)) = (partner, relativistic) {
            return Err(self.spinors(&format!("orbitals 1 and {j} are a Kramers pair")));
        }
        let classes = Classes::find(integrals, norb as usize, labels);
        let why = "the orbitals fall into two classes that no integral seen joins";
        if let Some(Classes { places, are_spins: true }) = classes {
            return self.spin_orbitals(places, why, notes);
        }
        match (partner, relativistic) {
            (Partner::Unknown, Some(sign)) if is_two_columns => {
                Err(self.spinors(sign).suggesting(self.cas(norb)))
            }
            (Partner::Unknown | Partner::Absent, Some(sign))
                if partner == Partner::Unknown || is_two_columns =>
            {
                notes.push(message![
                    "{sign}, but NORB is taken to count spatial orbitals. If it counts spinors, \
                     there is no total spin, and there are ",
                    self.determinants()
                ]);
                Ok(Basis::Spatial)
            }
            // Orbitals of two irreps can share a density, and their exchange may lie past the sample.
            (Partner::Orbital(j), None) if labels.first() == labels.get(j as usize - 1) => {
                let why = format!("orbitals 1 and {j} have the same density and no exchange");
                self.spin_orbitals(self.in_turn(), &why, notes)
            }
            _ if classes.is_some() => {
                notes.push(message![
                    "{why}, as two spins would, but NORB = {norb} is taken to count spatial \
                     orbitals. If it counts spin orbitals, give half as many in place of the file"
                ]);
                Ok(Basis::Spatial)
            }
            _ => Ok(Basis::Spatial),
        }
    }

    fn unrestricted(&self, notes: &mut Vec<Message>) -> Result<Basis> {
        let (norb, index) = (self.norb, self.integrals.largest_index());
        let is_like_cp2k = self.header.entry("UHF").is_some_and(|uhf| uhf.values == ["1"]);
        let why = match self.integrals.ends() {
            _ if index > norb => format!("an integral has the index {index}, as in CP2K's files"),
            2.. => "the integrals come in blocks, as in Molpro's files".into(),
            // CP2K writes the spins up first, so the sample may end before any spin down.
            0 if is_like_cp2k => "UHF=1 is how CP2K marks its files".into(),
            _ => {
                let why = "UHF is true and no index seen passes NORB";
                return self.spin_orbitals(self.in_turn(), why, notes);
            }
        };
        notes.push(message!["NORB = {norb} is taken to count spatial orbitals, since {why}"]);
        Ok(Basis::Spatial)
    }

    /// The places of the two spins where they alternate.
    fn in_turn(&self) -> [Vec<usize>; 2] {
        [0, 1].map(|spin| (spin..self.norb as usize).step_by(2).collect())
    }

    fn spin_orbitals(
        &self,
        places: [Vec<usize>; 2],
        why: &str,
        notes: &mut Vec<Message>,
    ) -> Result<Basis> {
        let (norb, file) = (self.norb, &self.header.file);
        let [up, down] = places.each_ref().map(|places| {
            let mut own: Vec<_> = places.iter().map(|&place| self.labels.get(place)).collect();
            own.sort_unstable();
            own
        });
        if up != down {
            return Err(invalid!(
                "NORB in {file} seems to count spin orbitals, since {why}; but those up and down \
                 do not pair up by irrep. Give the spatial orbitals in place of the file"
            ));
        }
        notes.push(message![
            "NORB = {norb} is taken to count spin orbitals, since {why}. That makes ",
            format!("{} spatial orbitals", norb / 2)
        ]);
        Ok(Basis::SpinOrbitals(places))
    }

    fn spinors(&self, why: &str) -> Error {
        let pairs = self.norb.div_ceil(2);
        invalid!(
            "NORB in {} is taken to count relativistic spinors, since {why}. They have no total \
             spin to count by, and give {}. As Kramers pairs they make {pairs} orbitals",
            self.header.file,
            self.determinants()
        )
        .suggesting(self.cas(pairs))
    }

    fn cas(&self, orbitals: u64) -> Suggestion {
        Suggestion::of("ci").argument(format!("CAS({},{orbitals})", self.electrons))
    }

    /// The size of the space if NORB counts spinors. A long number is left as its formula.
    fn determinants(&self) -> String {
        let (n, k) = (self.norb, self.electrons);
        let value = (n <= 200).then(|| num_integer::binomial(BigUint::from(n), k.into()));
        format!("C({n},{k}){} determinants", value.map_or(String::new(), |c| format!(" = {c}")))
    }
}
