//! Notes on a text that is read as one configuration, but whose commas, tabs or lines may part several.

use super::cursor::Cursor;
use super::item::Item;
use super::occupation::Form;
use super::orbital::Orbital;

/// The most subshells that one option between commas is taken to have.
const LONGEST_CHOICE: usize = 3;

pub fn note(c: &Cursor, items: &[Item]) -> Option<String> {
    several(c, items).or_else(|| choices(c, items))
}

/// A text that may be a list: it has several lines, or commas or tabs cut it into equal parts.
fn several(c: &Cursor, items: &[Item]) -> Option<String> {
    let breaks = ['\n', '\r', '\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'];
    let is_cut =
        |a: &Item, b: &Item| c.typed(a.end, b.at).trim_end_matches(' ').ends_with([',', '\t']);
    let parts = || items.chunk_by(|a, b| !is_cut(a, b) || a.species != b.species);
    let sizes = || parts().map(particles);
    let what = if c.typed(0, usize::MAX).trim().contains(breaks) {
        "the lines"
    } else if (2..items.len()).contains(&parts().count()) && sizes().min() == sizes().max() {
        "the parts between the commas or tabs"
    } else {
        return None;
    };
    Some(format!("{what} are read as one configuration: for a list of several, join them with |"))
}

fn particles(items: &[Item]) -> u64 {
    items.iter().map(|item| item.occupation.particles).sum()
}

/// Commas that may offer a choice of subshells, as papers write `2p5 3s,3p,3d` for three
/// configurations. Each side of such a comma holds equally many particles.
///
/// ampsci's `Xe,4f1,5d1` is not meant so: it has nothing but commas, and gives every occupation.
fn choices(c: &Cursor, items: &[Item]) -> Option<String> {
    let has_comma = |from: usize, to: usize| c.between(from, to).trim_end().ends_with(',');
    let is_cut = |a: &Item, b: &Item| {
        has_comma(a.end, b.at) && (a.species, a.statistics) == (b.species, b.statistics)
    };
    let parts: Vec<_> = items.chunk_by(|a, b| !is_cut(a, b)).collect();
    let first = items.first()?.at;
    let has_blanks = c.between(0, first).contains(']') && !has_comma(0, first)
        || items
            .windows(2)
            .any(|pair| pair[0].at < pair[1].at && !has_comma(pair[0].end, pair[1].at));
    let is_choice = |left: &[Item], right: &[Item], right_part: &[Item]| {
        let mut both = left.iter().chain(right);
        let [one, other] = [left, right].map(|items| items[0].orbitals[0].subshell);
        // In jj coupling a comma is the usual joint, as in `(2p1/2,3d3/2)<2>`.
        let is_bracketed = || {
            let before = c.between(0, right[0].at);
            before.matches(['(', '[']).count() > before.matches([')', ']']).count()
        };
        if one.twice_j.is_some() && (!has_blanks || is_bracketed()) {
            return false;
        }
        if !has_blanks {
            return both.all(|item| item.occupation.form == Form::Absent);
        }
        // Full subshells are more often just grouped by shell, as in `2s2 2p6, 3s2 3p6`.
        both.any(|item| (1..item.capacity()).contains(&item.occupation.particles))
            || right_part.len() == 1 && one.l == other.l
    };
    let head = |part, size| heads(part).find(|head| particles(head) == size);
    let (index, left) = parts.windows(2).enumerate().find_map(|(index, pair)| {
        let mut tails =
            (0..pair[0].len()).rev().take(LONGEST_CHOICE).map(|start| &pair[0][start..]);
        let is_option = |left: &&[Item]| {
            head(pair[1], particles(left)).is_some_and(|right| is_choice(left, right, pair[1]))
        };
        Some((index, tails.find(is_option)?))
    })?;
    let mut options = vec![left];
    for &part in &parts[index + 1..] {
        let Some(option) = head(part, particles(left)) else { break };
        options.push(option);
        if option.len() < part.len() {
            break;
        }
    }
    let end = |option: &[Item]| option[option.len() - 1].end;
    let (before, after) = (c.between(0, left[0].at), c.between(end(options.last()?), usize::MAX));
    let each = options.iter().enumerate().take(3).map(|(place, option)| {
        let mut own = c.between(option[0].at, end(option));
        // The p and the d of `3s,p,d` have the n of the s, but `np` stands for any n.
        let Orbital { subshell, at, .. } = option[0].orbitals[0];
        let mut earlier = options[..place].iter().copied().flatten().rev();
        if let Some(n) = earlier.find_map(|item| item.orbitals[0].subshell.n)
            && subshell.n.is_none()
            && subshell.l.is_some_and(|l| l < n)
            && at == option[0].at
            && own.starts_with(|c: char| c.is_ascii_alphabetic() && c != 'n')
        {
            own = format!("{n}{own}");
        }
        let parts = [&before, &own, &after];
        parts.map(|part| part.trim_matches([' ', '.', ','])).join(" ").trim().to_owned()
    });
    let list =
        each.chain((options.len() > 3).then(|| "...".into())).collect::<Vec<_>>().join(" | ");
    Some(format!(
        "the subshells between the commas are read as one configuration: if they are a choice, \
         write {list}"
    ))
}

/// The first item of some, the first two, and so on, as far as one option of a choice may reach.
fn heads(items: &[Item]) -> impl Iterator<Item = &[Item]> {
    (1..=items.len().min(LONGEST_CHOICE)).map(|end| &items[..end])
}
