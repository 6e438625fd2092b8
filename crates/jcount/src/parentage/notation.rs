//! Pair energies as users write them, such as `0=-3.11,2=1/3`.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::text::{plain, quoted};
use crate::work::invalid;
use crate::work::setting::PAIRS;
use crate::{Error, HalfInt, Result, Suggestion};

/// The energy of each doubled L. One that is not there is 0.
pub type Interaction = BTreeMap<u64, BigRational>;

/// A decimal or a fraction, exactly.
fn exact(text: &str) -> Option<BigRational> {
    let whole = |digits: &str| {
        Some(digits)
            .filter(|digits| digits.len() <= 100 && !digits.contains('_'))?
            .parse::<BigInt>()
            .ok()
    };
    if let Some((above, below)) = text.split_once('/') {
        return Some(BigRational::new(
            whole(above)?,
            whole(below).filter(|below| *below > BigInt::ZERO)?,
        ));
    }
    let (number, power) = text.split_once(['e', 'E', 'd', 'D']).unwrap_or((text, "0"));
    let (digits, decimals) = number.split_once('.').unwrap_or((number, ""));
    let power = power.parse::<i32>().ok().filter(|power| (-100..=100).contains(power))?;
    let all = whole(&[digits, decimals].concat())
        .filter(|_| decimals.bytes().all(|byte| byte.is_ascii_digit()))?;
    Some(BigRational::from_integer(10.into()).pow(power - decimals.len() as i32) * all)
}

/// Reads items `L=V` that stand between commas, semicolons or blanks. `spins` are the doubled L of
/// the shell, which only serve to word a suggestion.
pub fn parse(text: &str, spins: &[u64]) -> Result<Interaction> {
    const SEPARATORS: [char; 3] = [',', ';', ' '];
    let clean = plain(text).split('=').map(str::trim).collect::<Vec<_>>().join("=");
    let items: Vec<_> = clean.split(SEPARATORS).filter(|item| !item.is_empty()).collect();
    let (mut energies, mut start) = (Interaction::new(), 0);
    for (index, item) in items.iter().enumerate() {
        start += clean[start..].find(item).unwrap_or(0);
        let read = item.split_once('=').and_then(|(l, energy)| {
            let l = l.strip_prefix(['V', 'v']).map_or(l, |l| l.trim_start_matches('_'));
            Some((l.parse::<u32>().ok()?, exact(energy)?))
        });
        let Some((l, energy)) = read else {
            let is_decimals = index > 0 && clean[..start].ends_with(',') && !item.contains('.');
            let error = match exact(&format!("0.{item}")).filter(|_| is_decimals) {
                Some(_) => decimal_comma(&clean),
                None => malformed(item, &items, spins),
            };
            return Err(error.at_byte(&clean, start));
        };
        if energies.insert(2 * u64::from(l), energy).is_some() {
            return Err(
                invalid!("the pair energy of L = {l} is given twice").at_byte(&clean, start)
            );
        }
        start += item.len();
    }
    if energies.is_empty() {
        return Err(invalid!("there are no pair energies: write them like 0=-3.11,2=-1.586"));
    }
    Ok(energies)
}

/// Suggests the text with a point for every comma that is followed by digits and no `=`.
fn decimal_comma(text: &str) -> Error {
    let mended = text.split(',').fold(String::new(), |before, piece| {
        let item = piece.split([';', ' ']).next().unwrap_or(piece);
        let is_decimals = item.starts_with(|c: char| c.is_ascii_digit()) && !item.contains('=');
        let separator = if before.is_empty() {
            ""
        } else if is_decimals {
            "."
        } else {
            ","
        };
        before + separator + piece
    });
    invalid!(
        "this seems to be a decimal comma, but a comma separates two pair energies: write a point"
    )
    .suggesting(Suggestion::amended().with(PAIRS.to(mended)))
}

/// Where the items are one bare number for each L, suggests them with their labels.
fn malformed(item: &str, items: &[&str], spins: &[u64]) -> Error {
    let error = invalid!(
        "{} is not a pair energy: write L=V with a whole L and at most 100 digits, like 0=-3.11,2=1/3",
        quoted(item)
    );
    if items.len() != spins.len() || items.iter().any(|item| exact(item).is_none()) {
        return error;
    }
    let labelled: Vec<_> =
        spins.iter().zip(items).map(|(l, item)| format!("{}={item}", l / 2)).collect();
    error.suggesting(Suggestion::amended().with(PAIRS.to(labelled.join(","))))
}

/// Doubled spins as text, with the middle of a long list left out.
pub fn listing(spins: &[u64]) -> String {
    let mut names: Vec<_> = spins.iter().map(|&twice| HalfInt(twice.into()).to_string()).collect();
    if names.len() > 8 {
        names.splice(6..names.len() - 1, ["...".into()]);
    }
    if names.is_empty() { "none".into() } else { names.join(", ") }
}
