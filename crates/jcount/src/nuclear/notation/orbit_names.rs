//! The orbits of an occupation limit, as people and programs name them.

use crate::nuclear::model::{Model, Origin, SPECIES, SpaceOrbit};
use crate::text::{NUCLEAR_LETTERS, pieces, quoted, subscript};
use crate::work::setting::OCCUPY;
use crate::work::{invalid, message};
use crate::{HalfInt, Message, Result};

/// The oscillator shells that have a name, with their quanta. `p` alone is an l, which needs its n.
const SHELLS: [(&str, i64); 12] = [
    ("s-shell", 0),
    ("p-shell", 1),
    ("sd", 2),
    ("ds", 2),
    ("pf", 3),
    ("fp", 3),
    ("sdg", 4),
    ("gds", 4),
    ("pfh", 5),
    ("hfp", 5),
    ("sdgi", 6),
    ("igds", 6),
];

/// Rewrites a list of names, which blanks, commas or plus signs may separate, with commas alone.
/// It is `None` if there are no names.
pub fn list(text: &str) -> Result<Option<String>> {
    let words: Vec<_> = text.split(' ').filter(|word| !word.is_empty()).collect();
    let is_loose = |pair: &[&str]| {
        ["p", "n"].contains(&pair[0].rsplit(',').next().unwrap_or(""))
            && !pair[1].starts_with([',', '+'])
    };
    if let Some(pair) = words.windows(2).find(|pair| is_loose(pair)) {
        return Err(invalid!(
            "in {}, the letter before {} could be a species or an l: write p:0f7/2 for one species, \
             and put commas between orbits",
            quoted(text),
            quoted(pair[1])
        ));
    }
    let names: Vec<_> = text.split([',', ' ', '+']).filter(|name| !name.is_empty()).collect();
    Ok((!names.is_empty()).then(|| names.join(",").replace(":,", ":")))
}

/// 1 for each orbit that `names` lists, and 0 for the others.
pub fn members(names: &str, model: &Model) -> Result<Vec<i64>> {
    let mut weights = vec![0; model.orbits.len()];
    let known = || match model.orbits.len() {
        ..=60 => {
            format!("The protons have {}, and the neutrons {}", model.listing(0), model.listing(1))
        }
        _ => "Write a number from 1, or a name like f7/2, p:0f7/2 or pf".into(),
    };
    let mut last_species = None;
    for (byte, name) in pieces(names, |c| c == ',') {
        let refused = |why: String| invalid!(["in ", OCCUPY, ", {why}"]).at_byte(names, byte);
        let wanted = Name::parse(name)
            .ok_or_else(|| refused(format!("{} is not an orbit. {}", quoted(name), known())))?;
        if wanted.number.is_none() && wanted.species.is_none() && last_species.is_some() {
            return Err(refused(format!(
                "{name} follows an orbit of one species, and could mean that species or both: \
                 give it p: or n:, or put it first"
            )));
        }
        if model.lacks_n && (wanted.shell.is_some() || wanted.n.is_some()) {
            return Err(refused(format!("{name} needs the n of each orbit, which was not typed")));
        }
        last_species = wanted.species.or(last_species);
        let found = wanted.find(model);
        let mut nljs = found.iter().map(|&index| model.orbits[index].nlj);
        let first = nljs.next().ok_or_else(|| {
            let counts_n = (wanted.n.is_some() || wanted.shell.is_some()) && model.first_n() == 0;
            let convention = if counts_n { ", where n counts from 0" } else { "" };
            refused(format!("{name} fits no orbit of {}{convention}. {}", model.name, known()))
        })?;
        if let Some(other) = nljs.find(|other| other.n != first.n && wanted.shell.is_none()) {
            return Err(refused(format!(
                "{name} is ambiguous: it fits several orbits, such as {first} and {other}. Write \
                 its n too"
            )));
        }
        for index in found {
            if std::mem::replace(&mut weights[index], 1) == 1 {
                return Err(refused(format!("the orbit {name} is named twice")));
            }
        }
    }
    Ok(weights)
}

/// Where the names follow a convention that the user may not share.
pub fn notes(text: &str, model: &Model) -> Vec<Message> {
    let names: Vec<_> = text.split(',').filter_map(Name::parse).collect();
    let mut notes = Vec::new();
    let numbered = model
        .orbits
        .iter()
        .filter(|orbit| names.iter().any(|name| name.number == Some(orbit.number)));
    let describe = |orbit: &SpaceOrbit| {
        format!("{} is {} of the {}", orbit.number, orbit.nlj, SPECIES[orbit.species])
    };
    let numbered = numbered.map(describe).collect::<Vec<_>>().join(", ");
    let why = match model.origin {
        _ if numbered.is_empty() => None,
        Origin::Named | Origin::Oscillator => {
            Some("a .snt file may number them otherwise, so names like p:f7/2 are safer")
        }
        _ if model.from_zero => Some("numbers count from 1, although this file counts from 0"),
        _ if model.one_list || model.origin == Origin::Typed => {
            Some("a number is the orbit of one species, and the neutrons' follow the protons'")
        }
        _ => None,
    };
    notes.extend(why.map(|why| format!("{numbered}: {why}")));
    if model.origin == Origin::Sp && names.iter().any(|name| name.n.is_some()) {
        notes.push("n counts from 0, although this .sp file counts it from 1".into());
    }
    if model.origin == Origin::Sps && names.iter().any(|name| name.shell.is_some()) {
        let base = model.first_n();
        notes.push(format!(
            "a shell is found by taking the n of this .sps file as radial, from {base}"
        ));
    }
    let has_zero = model.orbits.iter().any(|orbit| orbit.nlj.n == 0);
    if model.origin == Origin::Typed && !has_zero && names.iter().any(|name| name.shell.is_some()) {
        notes.push("a shell is found by taking the n of the typed orbits to count from 0".into());
    }
    // Of all the j that could be written with a decimal comma, only this one fits another orbit.
    if format!("{text},").contains("p1,5,") {
        notes.push("p1,5 is read as p1/2 and the orbit number 5: for j = 1.5, write p3/2".into());
    }
    notes.into_iter().map(|note| message!["in ", OCCUPY, ", {note}"]).collect()
}

/// The j of a single orbit, such as `0f7/2`.
pub fn j_of(name: &str) -> Option<HalfInt> {
    Name::parse(name)?.j.filter(|j| !j.is_whole())
}

/// What a name says of some orbits.
#[derive(Default)]
pub struct Name {
    pub number: Option<usize>,
    pub species: Option<usize>,
    /// The quanta of a whole shell.
    pub shell: Option<i64>,
    pub n: Option<u64>,
    pub l: Option<u64>,
    /// j, or for a half-integer j its numerator alone, as in `f7`.
    pub j: Option<HalfInt>,
}

impl Name {
    pub fn parse(text: &str) -> Option<Name> {
        if let Ok(number) = text.parse() {
            return Some(Name { number: Some(number), ..Name::default() });
        }
        let lower = text.to_lowercase();
        let text: String = lower
            .chars()
            .map(|c| subscript(c).unwrap_or(c))
            .filter(|c| !"_{}()".contains(*c))
            .collect();
        let of_species = |prefixes: &[(&str, usize)]| {
            prefixes.iter().find_map(|&(prefix, species)| {
                Some(Name { species: Some(species), ..Name::of_both(text.strip_prefix(prefix)?)? })
            })
        };
        // KSHELL prints `p_0f7/2`, and imsrg `p0f7`. In `pf` and `p3/2`, the p is an l.
        let is_short = text.chars().filter(char::is_ascii_alphabetic).count() > 1
            && (lower.get(1..2) == Some("_") || text.contains(|c: char| c.is_ascii_digit()));
        of_species(&[("p:", 0), ("n:", 1), ("π:", 0), ("ν:", 1), ("π", 0), ("ν", 1)])
            .or_else(|| of_species(&[("p", 0), ("n", 1)]).filter(|_| is_short))
            .or_else(|| Name::of_both(&text))
    }

    fn of_both(text: &str) -> Option<Name> {
        let named = |name: &str| text == name || text.strip_suffix("-shell") == Some(name);
        if let Some(&(_, quanta)) = SHELLS.iter().find(|(name, _)| named(name)) {
            return Some(Name { shell: Some(quanta), ..Name::default() });
        }
        let (n, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit())?);
        let l = NUCLEAR_LETTERS.find(rest.chars().next()?)? as u64;
        Some(Name {
            n: if n.is_empty() { None } else { Some(n.parse().ok()?) },
            l: Some(l),
            j: if rest.len() == 1 { None } else { Some(rest[1..].parse().ok()?) },
            ..Name::default()
        })
    }

    /// The indices of the model's orbits that it fits.
    fn find(&self, model: &Model) -> Vec<usize> {
        let base = model.first_n() as i64;
        let fits = |&SpaceOrbit { number, species, nlj, .. }: &SpaceOrbit| {
            let twice_j = i128::from(nlj.twice_j);
            self.number.is_none_or(|own| own == number)
                && self.species.is_none_or(|own| own == species)
                && self.shell.is_none_or(|quanta| quanta + 2 * base == nlj.quanta())
                && self.n.is_none_or(|n| n == nlj.n)
                && self.l.is_none_or(|l| l == nlj.l)
                && self.j.is_none_or(|j| j.0 == twice_j || (twice_j % 2 == 1 && j.0 == 2 * twice_j))
        };
        (0..model.orbits.len()).filter(|&index| fits(&model.orbits[index])).collect()
    }
}
