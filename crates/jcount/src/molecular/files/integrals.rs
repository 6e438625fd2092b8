//! Reads the first integrals of an FCIDUMP, and says what they show about its orbitals.
//!
//! A file may hold gigabytes of them, so only a bounded sample is read. No count depends on their
//! values, and a line that is no integral therefore ends the sample without an error.

use std::collections::BTreeMap;

use crate::text::LineReader;
use crate::work::limits;
use crate::{ErrorKind, Result};

/// How the value of an integral is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Real,
    /// `(0.5,0.0)`, as the programs for periodic systems write a complex number.
    Bracketed,
    /// `0.5 0.0`, as DIRAC and block2 write one.
    TwoColumns,
}

/// The integral (ij|kl). One of a single electron has k = l = 0, and the core energy has all 0.
pub struct Integral {
    form: Form,
    real_part: f64,
    indices: [u64; 4],
}

impl Integral {
    pub fn parse(line: &str) -> Option<Integral> {
        // In a line without a point or a bracket, a comma is a decimal one.
        let comma = if line.contains(['.', '(']) { " " } else { "." };
        let text = line.replace(',', comma).replace(['(', ')', ';'], " ").replace(['D', 'd'], "e");
        let fields: Vec<_> = text.split_whitespace().collect();
        let (value, indices) = fields.split_last_chunk::<4>()?;
        let form = match value.len() {
            _ if line.contains('(') => Form::Bracketed,
            1 => Form::Real,
            2 => Form::TwoColumns,
            _ => return None,
        };
        let [i, j, k, l] = indices.map(|index| index.parse().ok());
        Some(Integral { form, real_part: value.first()?.parse().ok()?, indices: [i?, j?, k?, l?] })
    }
}

/// Whether orbital 1 has a partner, which differs from it only by a flip of the spin.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Partner {
    Orbital(u64),
    Absent,
    Unknown,
}

pub struct Sample(Vec<Integral>);

impl Sample {
    pub fn read(lines: &mut LineReader) -> Result<Sample> {
        let (mut integrals, mut bytes) = (Vec::new(), 0);
        while bytes < limits::INTEGRALS {
            let line = match lines.verbatim() {
                Ok(Some(line)) => line,
                Err(error) if error.kind() == ErrorKind::Io => return Err(error),
                _ => break,
            };
            bytes += line.data.len() + line.comment.len() + 1;
            match Integral::parse(&line.data) {
                Some(integral) => integrals.push(integral),
                None if line.data.contains(char::is_alphanumeric) => break,
                None => {}
            }
        }
        Ok(Sample(integrals))
    }

    pub fn form(&self) -> Form {
        let mut forms = self.0.iter().map(|integral| integral.form);
        forms.find(|&form| form != Form::Real).unwrap_or(Form::Real)
    }

    pub fn largest_index(&self) -> u64 {
        self.0.iter().flat_map(|integral| integral.indices).max().unwrap_or(0)
    }

    /// The lines with four zeros. One ends a file, and Molpro also puts one after each spin's block.
    pub fn ends(&self) -> usize {
        self.0.iter().filter(|integral| integral.indices == [0; 4]).count()
    }

    /// Looks for the partner j of orbital 1, among so many `orbitals`.
    ///
    /// The two spins of an orbital, and the two spinors of a Kramers pair, have the same density and
    /// no exchange: (11|jj) = (11|11), and (1j|j1) = 0. No two spatial orbitals have both.
    pub fn partner(&self, orbitals: u64) -> Partner {
        let (mut coulomb, mut exchange) = (BTreeMap::new(), BTreeMap::new());
        for &Integral { real_part, indices, .. } in &self.0 {
            let (map, j) = match indices {
                [1, 1, j, l] | [j, l, 1, 1] if j == l => (&mut coulomb, j),
                [1, j, 1, l] | [1, j, l, 1] | [j, 1, 1, l] | [j, 1, l, 1] if j == l => {
                    (&mut exchange, j)
                }
                _ => continue,
            };
            if (1..=orbitals).contains(&j) {
                map.entry(j).or_insert(real_part.abs());
            }
        }
        let Some(&own) = coulomb.get(&1) else { return Partner::Unknown };
        let within = |tolerance: f64| {
            let misfit = |j| (coulomb[j] - own).abs() + exchange.get(j).unwrap_or(&0.0);
            coulomb.keys().skip(1).find(|j| misfit(j) < tolerance * own)
        };
        match within(1e-6) {
            // A lattice model has no exchange at all, and may well have (11|22) = (11|11).
            Some(&j) if exchange.values().any(|&value| value > 1e-6 * own) => Partner::Orbital(j),
            // The Breit interaction, or an open shell, leaves a Kramers pair only nearly alike.
            _ if coulomb.len() as u64 == orbitals && within(0.1).is_none() => Partner::Absent,
            _ => Partner::Unknown,
        }
    }
}
