//! Options under the names that other programs and physicists give them, such as `--nelec` or `-Z`.
//!
//! A likeness of spelling counts only where it is a slip of one letter, since `--three-body` is much
//! like `--threads`. Whatever is found here is tried before it is suggested.

use jcount::door::{nuclide, term_settings};
use jcount::{HalfInt, Setting, Span};

use crate::option::{Kind, Opt};
use crate::question::{Given, Question};
use crate::trials::Trials;

/// Names that people try, and what they mean: the first of these options that the question has,
/// perhaps with a value. A name with several rows has several meanings, the likeliest first.
/// One in capitals holds only in capitals, since t is a truncation.
const OTHER_NAMES: &[(&str, &[&str])] = &[
    ("n", &["n", "neutrons"]),
    ("electrons nelec nel nelectrons particles fermions", &["n"]),
    ("z", &["protons"]),
    ("spin", &["S", "j", "J"]),
    ("s", &["S", "j"]),
    ("multiplicity mult spin_multiplicity", &["S"]),
    ("singlet", &["S=0"]),
    ("doublet", &["S=1/2"]),
    ("triplet", &["S=1"]),
    ("term", &["irrep", "L"]),
    ("jz mj", &["M"]),
    ("p pi", &["parity"]),
    ("even positive", &["parity=+"]),
    ("odd negative", &["parity=-"]),
    ("a nuclide isotope", &["nucleus"]),
    ("f file", &["input", "fcidump", "space"]),
    ("snt sps interaction model_space", &["space"]),
    ("config", &["system", "configuration", "references"]),
    ("orbitals norb", &["orbits", "spaces", "active"]),
    ("sym symmetry point_group pointgroup", &["group"]),
    ("sym symmetry wfnsym isym", &["irrep"]),
    ("T", &["isospin"]),
    ("bethe edgeworth", &["statistical"]),
    ("sum", &["total"]),
    ("memory mem ram", &["fits"]),
    ("ptn", &["partitions"]),
    ("momentum", &["k"]),
    ("periodic pbc", &["ring"]),
];

/// A flag or a keyword that a question lacks, with any value that it was given.
pub struct Tried {
    /// As it was typed.
    pub name: String,
    /// `None` for a switch.
    pub value: Option<String>,
}

fn plain(name: &str) -> String {
    name.trim_start_matches('-').replace('-', "_").to_lowercase()
}

/// Whether a word is a name, but for one letter that is lacking, extra, or swapped with the next.
/// A wrong letter is no slip, since it makes `--photons` of `--protons`. Nor has a short name any.
pub fn is_slip(word: &str, name: &str) -> bool {
    let (word, name) = (word.as_bytes(), name.as_bytes());
    let alike = word.iter().zip(name).take_while(|(one, other)| one == other).count();
    let (long_enough, word, name) =
        (word.len().max(name.len()) > 3, &word[alike..], &name[alike..]);
    let is_swapped = matches!((word, name), ([a, b, rest @ ..], [c, d, more @ ..]) if (a, b, rest) == (d, c, more));
    word == name
        || long_enough && (is_swapped || word.get(1..) == Some(name) || name.get(1..) == Some(word))
}

/// The options that a name may stand for, each with the value that the name itself implies.
fn meanings(question: &Question, name: &str) -> Vec<(&'static Opt, Option<&'static str>)> {
    let (typed, name) = (name.trim_start_matches('-'), plain(name));
    let option = |meant: &&'static str| match meant.split_once('=') {
        Some((option, value)) => Some((question.option(option)?, Some(value))),
        None => Some((question.option(meant)?, None)),
    };
    let rows = OTHER_NAMES
        .iter()
        .filter(|(names, _)| names.split(' ').any(|own| own == name || own == typed));
    let listed: Vec<_> = rows.filter_map(|(_, meant)| meant.iter().find_map(option)).collect();
    let slips = question.options().filter(|own| is_slip(&name, &own.name.to_lowercase()));
    if listed.is_empty() { slips.map(|option| (option, None)).collect() } else { listed }
}

/// Whether the word after an unknown flag is its value. A number is, even after what would be a switch.
pub fn takes_value(question: &Question, name: &str, next: &str) -> bool {
    let is_switch =
        |&(option, value): &(&Opt, Option<_>)| option.kind == Kind::Switch || value.is_some();
    !meanings(question, name).first().is_some_and(is_switch) || next.parse::<Span>().is_ok()
}

impl Tried {
    /// The option that is likeliest to be meant.
    pub fn nearest(&self, question: &Question) -> Option<&'static Opt> {
        meanings(question, &self.name).first().map(|meaning| meaning.0)
    }

    /// Whether programs differ on what it means, so that any suggestion might be a false one.
    fn is_doubtful(&self, question: &Question, option: &Opt) -> bool {
        let is_spin = plain(&self.name) == "spin";
        match option.name {
            // PySCF and Molpro mean 2S by the spin, and OpenMolcas means 2S + 1.
            "S" => is_spin,
            // Only of a nucleus is J called the spin.
            "J" => is_spin && question.name != "space",
            // Each program numbers the irreps in its own way and has its own unit of memory, and
            // `-p 1` may be a proton.
            "irrep" | "fits" | "parity" => {
                self.value.as_ref().is_some_and(|own| own.bytes().all(|byte| byte.is_ascii_digit()))
            }
            _ => false,
        }
    }

    /// Each way to say the same with the question's own options. None loses the value.
    fn readings(&self, question: &Question) -> Vec<Vec<Setting>> {
        let name = plain(&self.name);
        let reading = |(option, implied): (&Opt, Option<&str>)| {
            let setting = Setting::named(option.name);
            Some(match (option.kind, implied, self.value.as_deref()) {
                (Kind::Switch, _, None) => vec![setting],
                (Kind::Switch, ..) | (_, Some(_), Some(_)) | (_, None, None) => return None,
                (.., Some(term)) if name == "term" && option.name == "L" => term_settings(term)?,
                // A multiplicity is 2S + 1.
                (.., Some(value)) if name.contains("mult") && option.name == "S" => {
                    let twice = value.parse::<u32>().ok()?.checked_sub(1)?;
                    vec![setting.to(HalfInt::from_twice(twice.into()))]
                }
                (_, Some(value), _) | (.., Some(value)) => vec![setting.to(value)],
            })
        };
        let meanings = meanings(question, &self.name).into_iter();
        meanings.filter(|own| !self.is_doubtful(question, own.0)).filter_map(reading).collect()
    }
}

impl Given {
    /// The question that is answered with these unknown options under their own names, if there is one.
    pub fn renamed(&self, unknown: &[Tried], trials: &Trials) -> Option<Given> {
        let number = |letter: &str| {
            let tried = unknown
                .iter()
                .find(|own| plain(&own.name) == letter && self.question.name == "space");
            tried?.value.as_ref()?.parse::<u32>().ok()
        };
        // Z, N and A are those of the whole nucleus, unless the space cannot hold that one.
        let (z, n, a) = (number("z"), number("n"), number("a"));
        let rest = |part: Option<u32>| a?.checked_sub(part?);
        let whole = z
            .or(rest(n))
            .zip(n.or(rest(z)))
            .filter(|&(z, n)| a.is_none() || rest(Some(z)) == Some(n));
        if let Some((z, n)) = whole {
            let is_other = |own: &&Tried| !["z", "n", "a"].contains(&&*plain(&own.name));
            let given = self.extended(&[Setting::named("nucleus").to(nuclide(z, n))]);
            let others: Vec<_> = unknown.iter().filter(is_other).collect();
            if let Some(meant) = given.and_then(|given| given.with_each(&others, trials)) {
                return Some(meant);
            }
        }
        // Alone, Z or N could as well be the nucleus's as the valence number.
        let is_alone = z.is_some() != n.is_some() && !self.has("protons") && !self.has("neutrons");
        if is_alone { None } else { self.with_each(&Vec::from_iter(unknown), trials) }
    }

    fn with_each(&self, unknown: &[&Tried], trials: &Trials) -> Option<Given> {
        let [first, rest @ ..] = unknown else { return trials.answered(self.clone()) };
        let readings = first.readings(self.question);
        readings.iter().find_map(|settings| self.extended(settings)?.with_each(rest, trials))
    }

    /// The question with more settings, unless one would replace what the user gave.
    fn extended(&self, settings: &[Setting]) -> Option<Given> {
        let mut given = self.clone();
        for setting in settings {
            let option = self.question.option(setting.name()).filter(|own| !self.has(own.name))?;
            given.add(option, setting.value());
        }
        Some(given)
    }
}
