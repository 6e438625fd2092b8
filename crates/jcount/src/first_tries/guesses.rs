//! Recognises text that is not in the notation: a common slip, or the input of another question.
//!
//! A text with one meaning, such as `7/2 4`, is rewritten and answered. For any other, the error
//! suggests the question that was probably meant. A rewritten text is read before it is suggested,
//! so that no suggestion leads to a second refusal of the notation.

use crate::notation::{choice_sizes, typed_term};
use crate::system::{Coupling, System, Term};
use crate::text::{plain, quoted, superscript};
use crate::work::invalid;
use crate::work::setting::{
    ELECTRONS, FCIDUMP, GROUP, INPUT, J, L, M, NMAX, NUCLEUS, PARITY, PARTICLES, S, SHELL_J,
};
use crate::{Error, HalfInt, Nuclide, Setting, Space, Span, Spins, Suggestion};

/// Reads a text in the same way as the user's own was read.
pub type Reader<'a> = &'a dyn Fn(&str) -> Option<System>;

/// The words of a text like `j = 7/2, n = 4`, without its punctuation. Decimal commas are kept.
fn words(text: &str) -> Vec<String> {
    const FILLERS: [&str; 5] = ["fermions", "particles", "in", "with", "shell"];
    let text = plain(text).replace(['(', ')', '=', ';', ':'], " ");
    let parts = text.split_whitespace().flat_map(|word| match word.parse::<HalfInt>() {
        Ok(_) => vec![word],
        Err(_) => word.rsplitn(2, ',').collect::<Vec<_>>().into_iter().rev().collect(),
    });
    parts.filter(|word| !word.is_empty() && !FILLERS.contains(word)).map(String::from).collect()
}

fn is_count(word: &str) -> bool {
    word.parse::<u64>().is_ok()
}

/// The text in the notation, if it has only one meaning.
pub fn rewritten(text: &str) -> Option<String> {
    let is_half = |j: &str| j.ends_with("/2") || j.parse().is_ok_and(|j: HalfInt| !j.is_whole());
    match words(text).iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["j" | "J", j, "n" | "N", n] | ["n" | "N", n, "j" | "J", j] | [n, "j", j]
            if is_count(n) && j.parse::<HalfInt>().is_ok() =>
        {
            Some(format!("({j})^{n}"))
        }
        // With anything between the two but a blank or a comma, the number may be something else.
        [j, n] if is_half(j) && is_count(n) && !text.contains([':', '=']) => {
            Some(format!("({j})^{n}"))
        }
        // Some shells pass their quotes on, and `**` is the power of Fortran and Python.
        _ => Some(
            text.trim().trim_matches(['"', '\'']).trim_end_matches("fermions").replace("**", "^"),
        )
        .filter(|own| own != text.trim()),
    }
}

/// A better refusal than `error`, if the text shows what was meant.
pub fn explained(text: &str, error: Error, read: Reader) -> Error {
    let line = text.split(['\n', '\r']).map(plain).filter(|line| !line.trim().is_empty());
    let lines: Vec<_> = line.collect();
    if let Some(list) = (lines.len() > 1).then(|| read(&lines.join("|"))).flatten() {
        let error = invalid!(
            "the lines are read as one configuration, which they cannot be: join a list with |"
        );
        return error.suggesting(Suggestion::amended().argument(list));
    }
    let text = plain(text);
    let text = text.trim();
    let other = term_symbol(text, read)
        .or_else(|| nucleus(text))
        .or_else(|| molecular_shells(text))
        .or_else(|| energy(text))
        .or_else(|| model_space(text))
        .or_else(|| active_space(text))
        .or_else(|| file(text))
        .or_else(|| transition(text, read))
        .or_else(|| product(text, read))
        .or_else(|| settings(text, read));
    other.unwrap_or_else(|| suggesting(error, corrections(text), read))
}

/// What else a text like `4F` or `16O` may name, which was read as a subshell in capitals.
pub fn alternatives(text: &str, read: Reader) -> Vec<Suggestion> {
    let other = term_symbol(text.trim(), read).or_else(|| nucleus(text.trim()));
    other.map_or(Vec::new(), |other| other.message().suggestions().to_vec())
}

/// Suggests those of some texts that can be read.
fn suggesting(error: Error, texts: impl IntoIterator<Item = String>, read: Reader) -> Error {
    let mut systems: Vec<_> = texts.into_iter().filter_map(|text| read(&text)).collect();
    systems.dedup();
    systems.iter().fold(error, |error, own| error.suggesting(Suggestion::amended().argument(own)))
}

/// Texts that differ from the user's by one common slip. Each keeps every choice in braces.
fn corrections(text: &str) -> Vec<String> {
    let choices = choice_sizes(text);
    // `3d 6 4s 2`
    let is_gap = |c| c == ' ' || c == ',' && choices.is_empty();
    let typed = text.split(is_gap).filter(|word| !word.is_empty()).map(String::from);
    let powers = typed.reduce(|all, word| all + if is_count(&word) { "^" } else { " " } + &word);
    let mut all = vec![
        powers.unwrap_or_default(),
        text.replace('\\', "/"),
        text.replace('[', "(").replace(']', ")"),
    ];
    all.extend([" + ", " or ", " and ", ",", ";", "/"].map(|joint| text.replace(joint, "|")));
    match &words(text)[..] {
        [n, j] if is_count(n) => all.push(format!("({j})^{n}")),
        [key, l, other, n] if key == "l" && other.eq_ignore_ascii_case("n") => {
            all.push(format!("[{l}]^{n}"))
        }
        _ => {}
    }
    // The 4 of a final `5D4` is its J.
    if let Some((configuration, last)) = text.rsplit_once(' ')
        && let Some(term) = typed_term(last)
    {
        let bare = last.trim_end_matches(|c: char| c.is_ascii_digit());
        all.push(match term.twice_j.is_none() && bare != last {
            true => format!("{configuration} ({bare}<{}>)", &last[bare.len()..]),
            false => format!("{configuration} ({term})"),
        });
    }
    all.retain(|own| own != text && choice_sizes(own) == choices);
    all
}

/// `4F`, with the simplest configuration that has that term just once.
fn term_symbol(text: &str, read: Reader) -> Option<Error> {
    let term = typed_term(text).filter(|_| !text.contains(' '))?;
    let Coupling::LS { twice_s, twice_l, .. } = term.coupling else { return None };
    let term = Term { coupling: Coupling::LS { twice_s, twice_l, tag: None }, ..term };
    let subshells = (0..4).flat_map(|l| (1..=2 * l + 2).map(move |n| format!("[{l}]{n}")));
    let mut texts = ["", "s ", "p "].into_iter().flat_map(|first| {
        subshells.clone().map(move |subshell| format!("{first}{subshell} ({term})"))
    });
    let example = texts.find_map(|text| read(&text).filter(|system| system.notes.is_empty()))?;
    let error = invalid!(
        "{} is a term symbol, and jcount starts from a configuration: put the term in brackets \
         after one that has it",
        quoted(text)
    );
    Some(error.suggesting(Suggestion::amended().argument(example)))
}

/// `24Mg` or `sd 24Mg`. Something like `f15` is an overfull subshell, and not fluorine.
fn nucleus(text: &str) -> Option<Error> {
    let nuclide = |name: &str| {
        let is_subshell =
            name.chars().filter(|c| c.is_alphabetic()).map(char::is_lowercase).eq([true]);
        name.parse::<Nuclide>().ok().filter(|_| !is_subshell)
    };
    let (nuclide, model) = nuclide(text).map(|own| (own, own.usual_space())).or_else(|| {
        let (model, name) = text.split_once(' ')?;
        Some((nuclide(name)?, Some(model))).filter(|_| Space::named(model).is_ok())
    })?;
    let space = match model {
        Some(model) => Suggestion::of("space").argument(model),
        None => Suggestion::of("space").with(NMAX.to(2)),
    };
    let error = invalid!(
        "{nuclide} is a nucleus, whose levels are counted in a model space. For the electrons of an \
         element, give their configuration"
    );
    Some(error.suggesting(space.with(NUCLEUS.to(nuclide))))
}

/// The nucleus with these protons and neutrons.
pub fn nuclide(protons: u32, neutrons: u32) -> Nuclide {
    Nuclide::new([protons.into(), neutrons.into()])
}

/// The filters that pick an LS term such as `3P*`. One with an index, such as `2D1`, has none.
pub fn term_settings(text: &str) -> Option<Vec<Setting>> {
    let term = typed_term(text)?;
    let Coupling::LS { twice_s, twice_l, tag: None } = term.coupling else { return None };
    let momenta = [(L, Some(twice_l)), (S, Some(twice_s)), (J, term.twice_j)].into_iter();
    let momenta = momenta.filter_map(|(setting, twice)| Some(setting.to(HalfInt(twice?.into()))));
    Some(momenta.chain(term.parity.map(|parity| PARITY.to(parity))).collect())
}

/// `π^2` or `3σg 1πu^3`, which `ci` counts as a space for each shell.
fn molecular_shells(text: &str) -> Option<Error> {
    const LETTERS: [(&str, &str); 4] = [("σ", "sigma"), ("π", "pi"), ("δ", "delta"), ("φ", "phi")];
    let shell = |word: &str| {
        let word: String = word.chars().map(|c| superscript(c).unwrap_or(c)).collect();
        let word = word.replace(['(', ')', '{', '}', '\\', '$', '_', '^'], "");
        // The number in front only tells one orbital of a symmetry from the others.
        let word = word.trim_start_matches(|c: char| c.is_ascii_digit());
        let (name, rest) = LETTERS.iter().find_map(|(letter, name)| {
            Some((name, word.strip_prefix(letter).or(word.strip_prefix(name))?))
        })?;
        let (parity, electrons) = rest.split_at(usize::from(rest.starts_with(['g', 'u'])));
        let electrons = if electrons.is_empty() { 1 } else { electrons.parse::<u8>().ok()? };
        let joint = if parity.is_empty() { "" } else { "_" };
        Some((format!("{name}{joint}{parity}"), u64::from(electrons)))
    };
    let shells: Vec<_> = text.split_whitespace().map(shell).collect::<Option<_>>()?;
    let group = if shells.first()?.0.contains('_') { "Dinfh" } else { "Cinfv" };
    let spaces = shells.iter().map(|(name, electrons)| match shells.len() {
        1 => name.clone(),
        _ => format!("{name}={electrons}..{electrons}"),
    });
    let electrons = ELECTRONS.to(shells.iter().map(|shell| shell.1).sum::<u64>());
    let ci = spaces.fold(Suggestion::of("ci"), Suggestion::argument).with(electrons);
    let error = invalid!(
        "{} has the molecular orbitals of a linear molecule, whose terms have no L or J",
        quoted(text)
    );
    Some(error.suggesting(ci.with(GROUP.to(group))))
}

/// `47394e`, as NIST names a level that has no known configuration.
fn energy(text: &str) -> Option<Error> {
    let number = text.strip_suffix(['e', '°'])?;
    let error = invalid!("{text} names a level by its energy and parity, and has no configuration");
    (number.len() > 2 && is_count(number)).then_some(error)
}

/// `jj44`, or the name of any other space of the shell model.
fn model_space(text: &str) -> Option<Error> {
    let space = Suggestion::of("space").argument(text).with(NUCLEUS);
    let error = invalid!("{} is a model space of nuclei", quoted(text));
    Space::named(text).is_ok().then(|| error.suggesting(space))
}

/// `CAS(6,8)`, `cas 6 8` or `(6e,8o)`.
fn active_space(text: &str) -> Option<Error> {
    let lower = text.to_lowercase();
    let name: String = lower.chars().filter(char::is_ascii_alphabetic).collect();
    let name = name.trim_end_matches(['e', 'o']);
    let is_space = ["cas", "casscf", "casci", "fci"].contains(&name)
        || name.is_empty() && lower.contains('e') && lower.contains('o');
    let numbers = lower.split(|c: char| !c.is_ascii_digit()).filter(|own| !own.is_empty());
    let [first, second] = numbers.collect::<Vec<_>>()[..] else { return None };
    let has_orbitals_first = lower.contains(&format!("{first}o")) && first != second;
    let (electrons, orbitals) = if has_orbitals_first { (second, first) } else { (first, second) };
    is_space.then(|| {
        invalid!("{} is the active space of a molecule, which has spin but no J", quoted(text))
            .suggesting(Suggestion::of("ci").argument(format!("CAS({electrons},{orbitals})")))
    })
}

fn file(text: &str) -> Option<Error> {
    let lower = text.to_lowercase();
    let is_path = ["/", "./", "../", "~/"].iter().any(|start| text.starts_with(start));
    let suggestion = match lower.rsplit_once('.').map_or("", |(_, extension)| extension) {
        _ if lower.contains("fcidump") => Suggestion::of("ci").with(FCIDUMP.to(text)),
        "snt" | "sps" => Suggestion::of("space").argument(text).with(NUCLEUS),
        "sh" | "inp" | "log" => Suggestion::of("csfs").with(INPUT.to(text)),
        "txt" | "csv" | "dat" | "list" | "lst" => Suggestion::amended().with(INPUT.to(text)),
        _ if is_path => Suggestion::amended().with(INPUT.to(text)),
        _ => return None,
    };
    let error =
        invalid!("{} looks like the name of a file, and not like a configuration", quoted(text));
    Some(error.suggesting(suggestion))
}

/// `2p -> 3d`
fn transition(text: &str, read: Reader) -> Option<Error> {
    let arrows = ["-->", "->", "=>", "→", "⟶", " - ", " to "];
    let (first, second) = arrows.iter().find_map(|arrow| text.split_once(arrow))?;
    let lines = Suggestion::of("lines").argument(read(first)?).argument(read(second)?);
    Some(invalid!("{} is a transition between two configurations", quoted(text)).suggesting(lines))
}

/// `8x2`, `4 × 7/2` or `7/2*4`.
fn product(text: &str, read: Reader) -> Option<Error> {
    let (a, b) = text.split_once(['x', '×', '*']).map(|(a, b)| (a.trim(), b.trim()))?;
    let (n, j) = if is_count(a) { (a, b) } else { (b, a) };
    let spins = format!("{n}x{j}");
    // `2*9` is an overfull shell of electrons.
    if !is_count(n) || spins.parse::<Spins>().is_err() || (text.contains('*') && is_count(j)) {
        return None;
    }
    let error = invalid!(
        "{} is a product, which means distinguishable spins: identical particles in one shell take \
         a power",
        quoted(text)
    );
    let error = error.suggesting(Suggestion::of("spins").argument(spins));
    Some(suggesting(error, [format!("({j})^{n}")], read))
}

/// Settings that were typed into the system: `3d6 J=2`, or the sweep `7/2..11/2 4`.
fn settings(text: &str, read: Reader) -> Option<Error> {
    if let [j, n] = &words(text)[..]
        && j.contains("..")
        && j.parse::<Span>().is_ok()
        && is_count(n)
    {
        let sweep = Suggestion::of("levels").with(SHELL_J.to(j)).with(PARTICLES.to(n));
        return Some(invalid!(["a range of j is given with ", SHELL_J]).suggesting(sweep));
    }
    let (before, value) = text.rsplit_once('=').map(|(a, b)| (a.trim_end(), b.trim()))?;
    let filters = [('J', J), ('M', M), ('L', L), ('S', S)];
    let (system, setting) = filters.into_iter().find_map(|(letter, setting)| {
        Some((before.strip_suffix(letter)?.trim_end_matches([' ', ',']), setting.to(value)))
    })?;
    // Braces around a whole text only group it, so `{5d,6s} J=2` would lose its choice.
    let system = Some(system).filter(|own| choice_sizes(own) == choice_sizes(text))?;
    let system = read(system).or_else(|| read(&rewritten(system)?))?;
    let error = invalid!(["a filter is not part of the system: give ", setting.clone()]);
    Some(error.suggesting(Suggestion::amended().argument(system).with(setting)))
}
