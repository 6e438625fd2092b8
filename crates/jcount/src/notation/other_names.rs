//! Recognises the names of elements and of molecular orbitals, which look like configurations or
//! nearly so, and refuses them with a message that says what they are.

use super::cursor::Cursor;
use crate::system::Core;
use crate::text::{atomic_number, element, quoted};
use crate::work::invalid;
use crate::{Error, Result, Suggestion};

/// The ground configuration of a neutral atom, as the NIST Atomic Spectra Database gives it.
fn ground_configuration(z: u64) -> Option<String> {
    // After each core, subshells fill in this order, which is Madelung's rule.
    const PERIODS: [(u64, &str); 7] = [
        (0, "1s"),
        (2, "[He] 2s 2p"),
        (10, "[Ne] 3s 3p"),
        (18, "[Ar] 4s 3d 4p"),
        (36, "[Kr] 5s 4d 5p"),
        (54, "[Xe] 6s 4f 5d 6p"),
        (86, "[Rn] 7s 5f 6d"),
    ];
    const EXCEPTIONS: &str = "Cr 3d5 4s,Cu 3d10 4s,Nb 4d4 5s,Mo 4d5 5s,Ru 4d7 5s,Rh 4d8 5s,Pd 4d10,\
        Ag 4d10 5s,La 5d 6s2,Ce 4f 5d 6s2,Gd 4f7 5d 6s2,Pt 4f14 5d9 6s,Au 4f14 5d10 6s,Ac 6d 7s2,\
        Th 6d2 7s2,Pa 5f2 6d 7s2,U 5f3 6d 7s2,Np 5f4 6d 7s2,Cm 5f7 6d 7s2,Lr 5f14 7s2 7p";
    let name = format!("{} ", element(z).filter(|_| z <= 108)?);
    let (inner, period) = PERIODS.into_iter().rfind(|&(inner, _)| inner < z)?;
    let (core, order) = period.split_at(period.find(|c: char| c.is_ascii_digit())?);
    if let Some(outer) = EXCEPTIONS.split(',').find_map(|entry| entry.strip_prefix(&name)) {
        return Some(format!("{core}{outer}"));
    }
    let (mut left, mut outer) = (z - inner, Vec::new());
    for subshell in order.split(' ') {
        let electrons = left.min(4 * "spdf".find(&subshell[1..])? as u64 + 2);
        outer.extend((electrons > 0).then(|| format!("{subshell}{electrons}")));
        left -= electrons;
    }
    outer.sort_by_key(|subshell| subshell.as_bytes()[0]);
    Some(format!("{core}{}", outer.join(" ")))
}

/// The refusal of a `name` such as `Fe II`, whose element has this `symbol`.
fn not_a_configuration(c: &Cursor, name: &str, symbol: &str) -> Error {
    let error =
        invalid!("{} names an element or an ion, and jcount needs its configuration", quoted(name));
    let is_neutral = name.trim_end_matches(" I").eq_ignore_ascii_case(symbol);
    c.point(
        0,
        match atomic_number(symbol).and_then(ground_configuration) {
            Some(ground) if is_neutral => error
                .followed_by(", such as that of its ground state")
                .suggesting(Suggestion::amended().argument(ground)),
            Some(ground) => error.followed_by(format!(". That of the neutral atom is {ground}")),
            None => error.followed_by(", like 3d6 4s"),
        },
    )
}

/// The symbol of an element, in its proper case.
fn symbol(c: &mut Cursor) -> Option<String> {
    let length = if c.ahead(1).is_ascii_lowercase() { 2 } else { 1 };
    let word = c.between(c.at, c.at + length);
    c.at += length;
    (element(atomic_number(&word)?)? == word).then_some(word)
}

/// Refuses a text that opens with the name of a spectrum. `Ne V` would pass for a core and l = 16.
pub fn check_spectrum(c: &mut Cursor) -> Result<()> {
    let found = c.look(|c| {
        c.skip_blanks();
        let (start, symbol) = (c.at, symbol(c)?);
        let apart = c.skip_blanks();
        // Astronomers set the numeral in small capitals, which paste as small letters.
        let numeral = match c.peek() {
            'i' | 'v' | 'x' if apart => c.take_while(|c| "ivxl".contains(c)),
            _ if apart || symbol.len() == 2 => c.take_while(|c| "IVXLC".contains(c)),
            _ => return None,
        };
        (!numeral.is_empty() && " :\0".contains(c.peek())).then(|| (c.between(start, c.at), symbol))
    });
    found.map_or(Ok(()), |(name, symbol)| Err(not_a_configuration(c, &name, &symbol)))
}

/// The better message for a text that was refused, if it opens like `Fe`, `Fe2+` or `56Ni`.
pub fn explained(c: &mut Cursor, error: Error) -> Error {
    let whole = c.between(0, usize::MAX);
    if whole.len() == 2 && atomic_number(&whole).is_some() {
        return not_a_configuration(c, &whole, &whole);
    }
    c.at = 0;
    c.skip_blanks();
    let start = c.at;
    let mass = c.take_while(|c| c.is_ascii_digit() || "^{}".contains(c));
    let Some(symbol) = symbol(c) else { return error };
    let rest = c.take_while(|c| c.is_ascii_digit() || "^{}+-".contains(c));
    let is_core = Core::ALL.iter().any(|core| core.name() == symbol);
    // One capital is more often a letter for l, or an X-ray shell.
    let telling = match (symbol.len(), c.at_end()) {
        (1, true) => rest.is_empty() && (mass.is_empty() || "BC".contains(&symbol)),
        (1, false) => false,
        (_, at_end) => at_end || (!is_core && c.peek() == ' '),
    };
    if telling { not_a_configuration(c, &c.between(start, c.at), &symbol) } else { error }
}

/// Refuses the label of a point group, such as `t2g`, `1πu` or `2px`, at the start of an item.
pub fn check_orbital(c: &mut Cursor) -> Result<()> {
    let at = c.at;
    let after_letter = at > 0 && c.char_at(at - 1).is_ascii_alphabetic();
    let found = c.look(|c| {
        let bracket = c.eat("(");
        let numbered = !c.digits().is_empty();
        let ahead = c.between(c.at, c.at + 10).replace('_', "").to_lowercase();
        let word: Vec<char> = ahead.chars().chain(['\0'; 4]).collect();
        let ends = |length: usize| !word[length].is_ascii_alphabetic() || word[length] == 'e';
        let length = match word[..4] {
            ['a' | 'b' | 'e' | 't', '1'..='3', 'g' | 'u', _] => 3,
            ['a' | 'b' | 'e' | 'σ' | 'δ' | 'φ', 'g' | 'u', ..] if ends(2) => 2,
            ['π', 'u' | '*', ..] => 2,
            ['π', 'g', ..] if numbered || c.ahead(1) == '_' || bracket && word[2] == ')' => 2,
            ['a' | 'b', '1'..='3', ..] if ends(2) => 2,
            ['t', '1' | '2', '^', _] => 2,
            ['e', '1'..='4' | '^', ..] if ends(2) => 1,
            ['σ' | 'δ' | 'φ', ..] | ['π', '^', ..] => 1,
            ['π', ..] if numbered => 1,
            // In brackets or after a letter, two letters are two subshells.
            _ if bracket || after_letter => return None,
            ['s' | 'p' | 'd' | 'g' | 'h', 'g' | 'u', ..]
                if ends(2) && c.ahead(1).is_lowercase() =>
            {
                2
            }
            ['d', 'x' | 'y', 'y' | 'z', _] => 3,
            ['p' | 'd', 'x' | 'y' | 'z', ..] => 2,
            _ => return None,
        };
        Some(String::from_iter(&word[..length]))
    });
    found.map_or(Ok(()), |name| {
        let error = invalid!(
            "{name} is a crystal-field or molecular orbital, which has no angular momentum: give \
             the subshell of the free atom, like 3d3"
        );
        Err(c.point(at, error))
    })
}
