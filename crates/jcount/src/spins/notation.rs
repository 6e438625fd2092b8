//! Reads `8x2 4x3/2`: how many spins there are of each size.

use super::cluster::Sites;
use crate::text::{check_length, natural, pieces, plain, pointing, quoted, superscript};
use crate::work::{invalid, limits, too_large};
use crate::{HalfInt, Result};

fn is_times(c: char) -> bool {
    "xX*×·".contains(c)
}

fn sites(item: &str) -> Result<Sites> {
    if item.contains(|c| c == '^' || superscript(c).is_some()) {
        return Err(invalid!(
            "a power, as in (5/2)^4, means identical particles in one shell, which levels counts: \
             for four distinguishable spins, write 4x5/2"
        ));
    }
    let (count, spin) = item.split_once(is_times).unwrap_or(("1", item));
    let count = natural(count.trim_end_matches('_'), "the number of spins, as in 30x5/2")?;
    let spin = spin.trim_start_matches('_');
    let spin: HalfInt =
        spin.strip_prefix('(').and_then(|s| s.strip_suffix(')')).unwrap_or(spin).parse()?;
    spin.require_momentum("s")?;
    if spin.0 > 2 * i128::from(limits::J) {
        return Err(too_large!("s = {spin} is too large: the limit is 10^15"));
    }
    Ok(Sites { count, twice_s: spin.0 as u64 })
}

/// The sizes in the order in which they first occur, and any note on the reading.
pub fn read(text: &str) -> Result<(Vec<Sites>, Option<String>)> {
    check_length(text)?;
    let text = plain(text);
    // The blanks around a times sign part nothing. They are replaced, so that every place stays.
    let joined = text.char_indices().map(|(place, c)| {
        let is_joint = || {
            text[..place].trim_end().ends_with(is_times)
                || text[place..].trim_start().starts_with(is_times)
        };
        if c == ' ' && is_joint() { '_' } else { c }
    });
    let (joined, mut cluster) = (joined.collect::<String>(), Vec::<Sites>::new());
    for (place, item) in pieces(&joined, |c| " ,+".contains(c)).filter(|(_, item)| !item.is_empty())
    {
        let at = |error| pointing(&text, place, error);
        let (before, comma) =
            text[..place].strip_suffix(',').map_or(("", false), |before| (before, true));
        if comma && item == "5" && before.ends_with(|c: char| c.is_ascii_digit()) {
            return Err(at(invalid!(
                "the comma may be a decimal one: write 2.5 for one spin, or 2 5 for two"
            )));
        }
        let sites = sites(item).map_err(at)?;
        match cluster.iter_mut().find(|known| known.twice_s == sites.twice_s) {
            Some(known) => known.count += sites.count,
            None => cluster.extend((sites.count > 0).then_some(sites)),
        }
    }
    if cluster.is_empty() {
        return Err(invalid!(
            "{} has no spins: write them like 30x5/2, or 8x2 4x3/2",
            quoted(&text)
        ));
    }
    let note = match cluster[..] {
        [Sites { count: 1, twice_s }, ref rest @ ..]
            if twice_s > 2 && twice_s % 2 == 0 && rest.len() < 2 && !text.contains(is_times) =>
        {
            let (n, s) = (twice_s / 2, HalfInt(rest.first().map_or(1, |next| next.twice_s.into())));
            Some(format!("{n} is one spin of s = {n}: for {n} spins of {s}, write {n}x{s}"))
        }
        _ => None,
    };
    Ok((cluster, note))
}
