//! Texts that name something other than a configuration, and are refused by name.

use super::cursor::Cursor;
use crate::system::Core;
use crate::text::{atomic_number, element, quoted};
use crate::work::invalid;
use crate::{Error, Result};

fn not_a_configuration(c: &Cursor, name: &str) -> Error {
    let error = invalid!(
        "{} names an element or an ion, and jcount needs its configuration, like 3d6 4s. For a \
         nucleus, use the command space",
        quoted(name)
    );
    c.point(0, error)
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
        (!numeral.is_empty() && " :\0".contains(c.peek())).then(|| c.between(start, c.at))
    });
    found.map_or(Ok(()), |name| Err(not_a_configuration(c, &name)))
}

/// The better message for a text that was refused, if it opens like `Fe`, `Fe2+` or `56Ni`.
pub fn explained(c: &mut Cursor, error: Error) -> Error {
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
    if telling { not_a_configuration(c, &c.between(start, c.at)) } else { error }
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
            ['π', 'g', ..] if numbered || c.ahead(1) == '_' => 2,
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
