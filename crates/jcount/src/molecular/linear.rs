//! The names of the terms and the orbitals of a linear molecule, whose group is D∞h or C∞v.
//!
//! A term is named for Λ = |Lz|: Σ, Π, Δ, Φ, Γ, and then H, I, K... as in atoms. In D∞h it is also g
//! or u under inversion, and a Σ term is + or - under a reflection through the axis. A σ shell is one
//! orbital, and any other shell is two, of Lz = ±λ.

use super::point_group::{GROUPS, PointGroup, unadorned};
use super::subspace::{Orbitals, Symmetry, tally};
use crate::text::{ATOMIC_LETTERS, l_letter, leading_digits, quoted, superscript};
use crate::work::setting::GROUP;
use crate::work::{invalid, limits, too_large};
use crate::{Parity, Result, Suggestion};

/// For each Λ, its name in the rows and its Greek letters, with the signs that are pasted for them.
const GREEK: [(&str, &str); 5] =
    [("Sigma", "σΣς∑"), ("Pi", "πΠ∏"), ("Delta", "δΔ∆"), ("Phi", "φΦϕ"), ("Gamma", "γΓ")];

/// The name of a term, like `Sigma_g+` or `Pi`.
pub fn term_name(term: Symmetry, group: PointGroup) -> String {
    let lambda = term.lz.unsigned_abs();
    let mut name = match GREEK.get(lambda as usize) {
        Some((name, _)) => (*name).to_owned(),
        None => l_letter(lambda, ATOMIC_LETTERS).to_uppercase(),
    };
    name.extend(group.has_centre().then_some(["_g", "_u"][term.irrep]));
    name.extend(term.reflection.map(|sign| sign.to_string()));
    name
}

/// Shells as they are typed, like `2sg+su+pu`.
pub fn shell_names(orbitals: &Orbitals, group: PointGroup) -> String {
    let shells = orbitals.iter().filter(|(orbital, _)| orbital.lz >= 0).map(|(orbital, &count)| {
        let count = if count == 1 { String::new() } else { count.to_string() };
        let parity = if group.has_centre() { ["g", "u"][orbital.irrep] } else { "" };
        format!("{count}{}{parity}", l_letter(orbital.lz as u64, ATOMIC_LETTERS))
    });
    shells.collect::<Vec<_>>().join("+")
}

/// What a name says, before it is held against a group.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Name {
    lambda: u64,
    /// 0 for g, and 1 for u.
    parity: Option<usize>,
    reflection: Option<Parity>,
    /// PySCF names the two real orbitals of a shell apart, by an `x` or a `y`.
    component: Option<char>,
}

impl Name {
    /// Reads `Sigma_g+`, `Σ⁺g`, `\Pi_u`, `pu`, or PySCF's `A1g` and `E1ux`, in any case.
    pub fn parse(text: &str) -> Option<Name> {
        let spelled = |c: char| match GREEK.iter().find(|(_, letters)| letters.contains(c)) {
            Some((name, _)) => (*name).to_owned(),
            None => superscript(c).unwrap_or(c).to_string(),
        };
        let text = unadorned(text).replace(['\\', '^', '$', '(', ')'], "");
        let text = text.chars().map(spelled).collect::<String>().to_lowercase();
        let (mut name, rest) = Name::letter(&text)?;
        for c in rest.chars() {
            let is_repeated = match c {
                'g' | 'u' => name.parity.replace(usize::from(c == 'u')).is_some(),
                '+' => name.reflection.replace(Parity::Even).is_some(),
                '-' => name.reflection.replace(Parity::Odd).is_some(),
                'x' | 'y' if name.lambda > 0 => name.component.replace(c).is_some(),
                _ => return None,
            };
            if is_repeated {
                return None;
            }
        }
        Some(name)
    }

    /// Reads the part of a name that gives Λ, and returns the rest.
    fn letter(text: &str) -> Option<(Name, &str)> {
        let of = |lambda, reflection| Name { lambda, parity: None, reflection, component: None };
        let greek = GREEK.iter().zip(0..).find_map(|((name, _), lambda)| {
            Some((of(lambda, None), text.strip_prefix(&name.to_lowercase())?))
        });
        let first = text.chars().next()?;
        let after = &text[first.len_utf8()..];
        let (digits, rest) = leading_digits(after);
        match (first, digits.parse().ok()) {
            _ if greek.is_some() => greek,
            ('a', Some(1)) => Some((of(0, Some(Parity::Even)), rest)),
            ('a', Some(2)) => Some((of(0, Some(Parity::Odd)), rest)),
            ('e', Some(lambda @ 1..)) => Some((of(lambda, None), rest)),
            ('[', Some(lambda)) => Some((of(lambda, None), rest.strip_prefix(']')?)),
            _ => Some((of(ATOMIC_LETTERS.find(first)? as u64, None), after)),
        }
    }

    /// Whether it has a g or a u if, and only if, the group has a centre of inversion.
    pub fn suits(self, group: PointGroup) -> bool {
        self.parity.is_some() == group.has_centre()
    }

    /// Reads a name, and refuses one that the group does not have.
    fn in_group(text: &str, group: PointGroup, examples: [&str; 2]) -> Result<(Name, Symmetry)> {
        let (shown, example) = (quoted(text), examples[usize::from(group.has_centre())]);
        let name = Name::parse(text).ok_or_else(|| {
            let other = GROUPS.iter().find(|other| other.find(text).is_some());
            let but = other.map_or(String::new(), |other| format!(", but of {other}"));
            invalid!("{shown} is not an irrep of {group}{but}: write {example}")
        })?;
        if name.parity.is_none() && group.has_centre() {
            return Err(invalid!([
                "{shown} needs a g or a u, since {group} has a centre of inversion: write \
                 {example}. For a molecule without one, give ",
                GROUP.to("Cinfv")
            ]));
        }
        if !name.suits(group) {
            let error = invalid!("{shown} has a g or a u, but {group} has no centre of inversion");
            return Err(error.suggesting(Suggestion::amended().with(GROUP.to("Dinfh"))));
        }
        if name.lambda > 0 && name.reflection.is_some() {
            return Err(invalid!("{shown} cannot be + or -: only a Sigma term is"));
        }
        let lz = i64::try_from(name.lambda).unwrap_or(i64::MAX);
        Ok((name, Symmetry::new(name.parity.unwrap_or(0), lz)))
    }
}

/// Reads the name of a term, without its multiplicity.
pub fn term(text: &str, group: PointGroup) -> Result<Symmetry> {
    let examples = ["Sigma+, Sigma-, Pi or Delta", "Sigma_g+, Sigma_u-, Pi_u or Delta_g"];
    let (name, symmetry) = Name::in_group(text, group, examples)?;
    if name.lambda == 0 && name.reflection.is_none() {
        let [plus, minus] = Parity::BOTH
            .map(|sign| term_name(Symmetry { reflection: Some(sign), ..symmetry }, group));
        return Err(invalid!("{} needs a sign: write {plus} or {minus}", quoted(text)));
    }
    Ok(Symmetry { reflection: name.reflection, ..symmetry })
}

/// The shells of one space, gathered as they are read.
#[derive(Default)]
pub struct Shells(Vec<(Symmetry, Option<char>, u64)>);

impl Shells {
    pub fn add(&mut self, text: &str, count: u64, group: PointGroup) -> Result<()> {
        let examples = ["shells like 3s+2p+d", "shells like 2sg+2su+pu+pg"];
        let ((name, shell), shown) = (Name::in_group(text, group, examples)?, quoted(text));
        if name.lambda > limits::L {
            return Err(too_large!("{shown} has too large an Lz: the limit is {}", limits::L));
        }
        if name.reflection == Some(Parity::Odd) && count > 0 {
            return Err(invalid!("{shown} is Sigma-, which no single orbital can be"));
        }
        let overlaps = |other: Option<char>| other.zip(name.component).is_none_or(|(a, b)| a == b);
        if count > 0 && self.0.iter().any(|&(known, other, _)| known == shell && overlaps(other)) {
            return Err(invalid!(
                "{text} is given twice: 3{text} means three shells of that kind, not the third"
            ));
        }
        self.0.extend((count > 0).then_some((shell, name.component, count)));
        Ok(())
    }

    pub fn orbitals(self, group: PointGroup) -> Result<Orbitals> {
        let mut orbitals = Vec::new();
        for &(shell, component, count) in &self.0 {
            let mirrored = Symmetry { lz: -shell.lz, ..shell };
            // The x and the y orbital of a shell span the same space as those of Lz = ±λ.
            orbitals.extend((component != Some('y')).then_some((shell, count)));
            orbitals.extend((component != Some('x') && shell.lz > 0).then_some((mirrored, count)));
        }
        let orbitals = tally(orbitals);
        let count = |orbital: Symmetry, sign: i64| {
            orbitals.get(&Symmetry { lz: sign * orbital.lz, ..orbital })
        };
        match self.0.iter().find(|(shell, ..)| count(*shell, 1) != count(*shell, -1)) {
            Some(&(shell, ..)) => Err(invalid!(
                "the x and the y orbitals of {} differ in number, but a shell has one of each",
                term_name(shell, group)
            )),
            None => Ok(orbitals),
        }
    }
}
