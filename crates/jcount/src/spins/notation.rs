//! Reads `8x2 4x3/2`, which says how many spins there are of each size.
//!
//! Physicists also write 2 × 1 for one spin coupled to another, and (5/2)^4 for identical fermions.
//! Text that may be meant that way gets a note or a refusal, with the question for each reading.

use super::cluster::Sites;
use crate::text::{check_length, natural, pieces, plain, quoted, superscript};
use crate::work::{invalid, limits, message, too_large};
use crate::{HalfInt, Message, Result, Suggestion};

fn is_times(c: char) -> bool {
    "xX*×·".contains(c)
}

fn instead(text: String) -> Suggestion {
    Suggestion::amended().argument(text)
}

/// The sizes in the order in which they first occur, and a note if the text has another reading.
pub fn read(text: &str) -> Result<(Vec<Sites>, Option<Message>)> {
    check_length(text)?;
    let text = plain(text);
    // The blanks around a times sign separate nothing. They become `_`, which keeps every place.
    let joined = text.char_indices().map(|(place, c)| {
        let is_joint = || {
            text[..place].trim_end().ends_with(is_times)
                || text[place..].trim_start().starts_with(is_times)
        };
        if c == ' ' && is_joint() { '_' } else { c }
    });
    let (joined, mut cluster) = (joined.collect::<String>(), Vec::<Sites>::new());
    let items: Vec<_> =
        pieces(&joined, |c| " ,+⊗".contains(c)).filter(|(_, item)| !item.is_empty()).collect();
    let mut note = None;
    for &(place, item) in &items {
        let (before, after) = text.split_at(place);
        let is_decimal = before.strip_suffix(',').is_some_and(|before| {
            let number = before.trim_end_matches(|c: char| c.is_ascii_digit());
            number != before && !number.ends_with(['/', '.']) && item.trim_end_matches('0') == "5"
        });
        if is_decimal {
            let start = &before[..place - 1];
            let doubt = message!["the comma may be a decimal one"];
            let doubt = doubt.suggesting(instead(format!("{start}.{after}")));
            if item == "5" {
                let apart = instead(format!("{start} {after}"));
                return Err(invalid!([doubt]).at_byte(&text, place).suggesting(apart));
            }
            note = Some(message!["{item} is read as one more spin, but ", doubt]);
        }
        let found = sites(item, |meant| format!("{before}{meant}{}", &after[item.len()..]));
        let found =
            found.map_err(|error| in_words(&text).into_iter().fold(error, |e, s| e.suggesting(s)));
        for sites in found.map_err(|error| error.at_byte(&text, place))? {
            match cluster.iter_mut().find(|known| known.twice_s == sites.twice_s) {
                Some(known) => known.count += sites.count,
                None => cluster.extend((sites.count > 0).then_some(sites)),
            }
        }
    }
    if cluster.is_empty() {
        let text = quoted(&text);
        return Err(invalid!("{text} has no spins: write them like 30x5/2, or 8x2 4x3/2"));
    }
    let note = note.or_else(|| other_reading(text.trim(), items.len(), &cluster));
    Ok((cluster, note))
}

fn spin(text: &str) -> Result<HalfInt> {
    let spin: HalfInt =
        text.strip_prefix('(').and_then(|s| s.strip_suffix(')')).unwrap_or(text).parse()?;
    spin.require_momentum("s")?;
    if spin.0 > 2 * i128::from(limits::J) {
        return Err(too_large!("s = {spin} is too large: the limit is 10^15"));
    }
    Ok(spin)
}

/// The spins of one item. `rewritten` gives the whole text with something else in its place.
fn sites(item: &str, rewritten: impl Fn(String) -> String) -> Result<Vec<Sites>> {
    let of = |count, s: HalfInt| Sites { count, twice_s: s.0 as u64 };
    let count = |digits: &str| natural(digits, "the number of spins, as in 30x5/2");
    if let Some(start) = item.find(|c| c == '^' || superscript(c).is_some()) {
        let power = item[start..].chars().filter(|c| !"^{}".contains(*c));
        let n = count(&power.map(|c| superscript(c).unwrap_or(c)).collect::<String>())?;
        let s = spin(&item[..start])?;
        // More than 2s + 1 cannot be fermions in one shell.
        if i128::from(n) > s.0 + 1 {
            return Ok(vec![of(n, s)]);
        }
        return Err(invalid!(
            "a power means identical fermions in one shell: for distinguishable spins, write {n}x{s}"
        )
        .suggesting(instead(rewritten(format!("{n}x{s}"))))
        .suggesting(Suggestion::of("levels").argument(format!("({s})^{n}"))));
    }
    let factors: Vec<_> = item.split(is_times).map(|factor| factor.trim_matches('_')).collect();
    let is_half = |text: &str| spin(text).is_ok_and(|s| !s.is_whole());
    match factors[..] {
        [word] if word.contains(char::is_alphabetic) => {
            Err(invalid!("{} is not a spin: write 8x1/2 for eight spins of 1/2", quoted(word)))
        }
        [s] => Ok(vec![of(1, spin(s)?)]),
        // No number of spins is a half-integer, so this is a product of spins.
        [first, .., last] if is_half(first) && (is_half(last) || factors.len() > 2) => {
            factors.iter().map(|s| Ok(of(1, spin(s)?))).collect()
        }
        [s, n] if is_half(s) && count(n).is_ok() => Err(invalid!(
            "the number of spins comes first, as in 30x5/2, and spins to couple are listed with blanks"
        )
        .suggesting(instead(rewritten(format!("{n}x{s}"))))
        .suggesting(instead(rewritten(format!("1x{s} 1x{n}"))))),
        [n, s] => Ok(vec![of(count(n)?, spin(s)?)]),
        _ => Err(invalid!("spins to couple are listed with blanks")
            .suggesting(instead(rewritten(factors.join(" "))))),
    }
}

/// The question that was meant by `N=8 S=1/2`, `8 spin-1/2` or `8(1/2)`.
fn in_words(text: &str) -> Option<Suggestion> {
    let numbers = text.split(|c: char| !c.is_ascii_digit() && c != '/' && c != '.');
    let [mut n, mut s] = numbers.filter(|number| !number.is_empty()).collect::<Vec<_>>()[..] else {
        return None;
    };
    if text.trim_start().starts_with(['s', 'S']) {
        (n, s) = (s, n);
    }
    let has_words = text.contains(['s', 'S', '(']) && !text.contains('^');
    (has_words && n.parse::<u64>().is_ok() && spin(s).is_ok()).then(|| instead(format!("{n}x{s}")))
}

/// A note for text of so many `items` that is often meant otherwise: `8`, `8 1/2` or `2 x 1`.
fn other_reading(text: &str, items: usize, cluster: &[Sites]) -> Option<Message> {
    let spin = |sites: &Sites| HalfInt(sites.twice_s.into());
    let signs = text.matches(is_times).count();
    match cluster {
        [first @ Sites { count: 1, twice_s: 4.. }, rest @ ..]
            if spin(first).is_whole() && rest.len() < 2 && signs == 0 && !text.contains('⊗') =>
        {
            let (n, s) = (spin(first), rest.first().map_or(HalfInt(1), spin));
            let note = message!["{n} is read as one spin of s = {n}, and not as {n} spins of {s}"];
            Some(note.suggesting(instead(format!("{n}x{s}"))))
        }
        // Written as jcount writes it, or with ten spins or more, it is hardly a product.
        [only @ Sites { count: n @ 1..10, .. }]
            if (items, signs) == (1, 1)
                && text.starts_with(&n.to_string())
                && !text[1..].starts_with(['/', '.', '½'])
                && (*n == 1 || !text[1..].starts_with('x')) =>
        {
            let (text, s) = (quoted(text), spin(only));
            let note = message![
                "{text} is read as {only}, where {n} is the number of spins, and not as a spin {n} \
                 coupled to a spin {s}"
            ];
            Some(note.suggesting(instead(format!("1x{n} 1x{s}"))))
        }
        _ => None,
    }
}
