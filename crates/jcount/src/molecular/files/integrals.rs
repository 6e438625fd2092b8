//! Reads the first integrals of an FCIDUMP, and says what they show about its orbitals.
//!
//! A file may hold gigabytes of them, so only a bounded sample is read. No count depends on their
//! values, and a line that is no integral therefore ends the sample without an error.

use std::collections::BTreeMap;

use crate::text::LineReader;
use crate::work::limits;
use crate::{ErrorKind, Result};

/// A smaller integral may be the noise of orbitals that are not quite converged.
const NOISE: f64 = 1e-5;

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
    is_real: bool,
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
        let (real_part, imaginary) = value.split_first()?;
        let is_real = imaginary.iter().all(|part| part.parse() == Ok(0.0));
        let (real_part, indices) = (real_part.parse().ok()?, [i?, j?, k?, l?]);
        Some(Integral { form, real_part, is_real, indices })
    }
}

/// Whether orbital 1 has a partner, which differs from it only by a flip of the spin.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Partner {
    Orbital(u64),
    /// The orbitals are odd in number. Or else the imaginary parts are all 0, and orbital 1 has
    /// exchange with every other, as a spatial orbital does.
    Impossible,
    /// No other orbital has its density.
    Absent,
    Unknown,
}

/// The first integrals of a file.
pub struct Sample {
    integrals: Vec<Integral>,
    is_cut: bool,
}

/// The places, from 0, of two orbitals that have these indices.
fn places(i: u64, j: u64) -> Option<[usize; 2]> {
    let place = |index: u64| usize::try_from(index.checked_sub(1)?).ok();
    Some([place(i)?, place(j)?])
}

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
        Ok(Sample { integrals, is_cut: bytes >= limits::INTEGRALS })
    }

    /// Whether no integral is left out. Those of two electrons come first, so a file that ends in
    /// one may have been cut short.
    pub fn is_whole(&self) -> bool {
        !self.is_cut && self.integrals.last().is_some_and(|last| last.indices[2] == 0)
    }

    /// The indices of each h(ij) and (ij|kl) that is more than noise.
    pub fn non_zero(&self) -> impl Iterator<Item = [u64; 4]> {
        let counts = |own: &&Integral| own.real_part.abs() > NOISE && own.indices[1] != 0;
        self.integrals.iter().filter(counts).map(|integral| integral.indices)
    }

    /// The places of the pairs ij and kl of those integrals.
    pub fn pairs(&self) -> impl Iterator<Item = [usize; 2]> {
        self.non_zero().flat_map(|[i, j, k, l]| [places(i, j), places(k, l)]).flatten()
    }

    /// The places of i and j in each Coulomb integral (ii|jj), with its size.
    pub fn coulomb(&self) -> impl Iterator<Item = ([usize; 2], f64)> {
        self.integrals.iter().filter_map(
            |&Integral { real_part, indices: [i, j, k, l], .. }| {
                Some((places(i, k).filter(|_| i == j && k == l)?, real_part.abs()))
            },
        )
    }

    /// Whether any two orbitals have an exchange integral, as those of a lattice model do not.
    pub fn has_exchange(&self) -> bool {
        self.non_zero().any(|[i, j, k, l]| i != j && ([i, j] == [k, l] || [i, j] == [l, k]))
    }

    pub fn form(&self) -> Form {
        let mut forms = self.integrals.iter().map(|integral| integral.form);
        forms.find(|&form| form != Form::Real).unwrap_or(Form::Real)
    }

    pub fn largest_index(&self) -> u64 {
        self.integrals.iter().flat_map(|integral| integral.indices).max().unwrap_or(0)
    }

    /// The lines with four zeros. One ends a file, and Molpro also puts one after each spin's block.
    pub fn ends(&self) -> usize {
        self.integrals.iter().filter(|integral| integral.indices == [0; 4]).count()
    }

    /// Looks for the partner j of orbital 1, among so many `orbitals`.
    ///
    /// The two spins of an orbital, and the two spinors of a Kramers pair, have the same density and
    /// no exchange: (11|jj) = (11|11), and (1j|j1) = 0. No two spatial orbitals have both.
    pub fn partner(&self, orbitals: u64) -> Partner {
        if orbitals % 2 == 1 {
            return Partner::Impossible;
        }
        let (mut coulomb, mut exchange) = (BTreeMap::new(), BTreeMap::new());
        for &Integral { real_part, indices, .. } in &self.integrals {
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
        let misfit = |j: &u64| (coulomb[j] - own).abs() + exchange.get(j).unwrap_or(&0.0);
        let exchanges = |j: &u64| exchange.get(j).is_some_and(|&value| value > 1e-6 * own);
        let others = || coulomb.keys().skip(1);
        // The Breit interaction, or an open shell, leaves a Kramers pair only nearly alike. With
        // imaginary parts of 0, an exchange integral excuses all but the closest likeness.
        let is_real = self.form() != Form::Real && self.integrals.iter().all(|own| own.is_real);
        let is_unlike = |j| misfit(j) >= own * if is_real && exchanges(j) { 0.02 } else { 0.1 };
        let seen = coulomb.len() as u64;
        match others().find(|j| misfit(j) < 1e-6 * own) {
            // A lattice model has no exchange at all, and may well have (11|22) = (11|11).
            Some(&j) if exchange.values().any(|&value| value > 1e-6 * own) => Partner::Orbital(j),
            _ if !others().all(is_unlike) => Partner::Unknown,
            _ if is_real && seen == orbitals && others().all(exchanges) => Partner::Impossible,
            // The partner comes next, or else opens the second half of the orbitals.
            _ if seen == orbitals || (is_real && seen > orbitals / 2) => Partner::Absent,
            _ => Partner::Unknown,
        }
    }
}
