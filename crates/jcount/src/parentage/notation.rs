//! Pair energies, as users write them.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::text::{plain, quoted};
use crate::work::invalid;
use crate::{HalfInt, Result};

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

/// From `0=-3.11,2=-1.586`.
pub fn parse(text: &str) -> Result<Interaction> {
    let (clean, mut energies) =
        (plain(text).split('=').map(str::trim).collect::<Vec<_>>().join("="), Interaction::new());
    let mut before = "";
    let is_decimals = |item: &str| exact(&format!("0.{item}")).is_some();
    for item in clean
        .trim_matches([',', ';', ' '])
        .split([',', ';', ' '])
        .filter(|item| !item.is_empty() || clean.trim().is_empty())
    {
        let read = item.split_once('=').and_then(|(l, energy)| {
            Some((l.strip_prefix('V').unwrap_or(l).parse::<u32>().ok()?, exact(energy)?))
        });
        if read.is_none()
            && is_decimals(item)
            && clean.contains(&format!("{before},{item}"))
            && before.contains('=')
        {
            return Err(invalid!(
                "{} seems to have a decimal comma, but a comma separates the pair energies: write {before}.{item}",
                quoted(&format!("{before},{item}"))
            ));
        }
        before = item;
        let (l, energy) = read.ok_or_else(|| {
            invalid!("{} is not a pair energy: write L=V with a whole L and at most 100 digits, like 0=-3.11,2=1/3", quoted(item))
        })?;
        if energies.insert(2 * u64::from(l), energy).is_some() {
            return Err(invalid!("the pair energy of L = {l} is given twice"));
        }
    }
    if energies.is_empty() {
        Err(invalid!("there are no pair energies: write them like 0=-3.11,2=-1.586"))
    } else {
        Ok(energies)
    }
}

/// Doubled spins as text, with the middle of a long list left out.
pub fn listing(spins: &[u64]) -> String {
    let mut names: Vec<_> = spins.iter().map(|&twice| HalfInt(twice.into()).to_string()).collect();
    if names.len() > 8 {
        names.splice(6..names.len() - 1, ["...".into()]);
    }
    if names.is_empty() { "none".into() } else { names.join(", ") }
}
